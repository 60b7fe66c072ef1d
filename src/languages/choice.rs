//! Which of the languages comes nearest to a wish.

use doorlog_domain::values::text;

use super::Languages;

/// More tags than anyone lists.
const MOST_WISHES: usize = 20;

/// `zh-Hant-TW`, `zh-Hant`, `zh`.
pub(super) fn lineage(tag: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(tag), |tag| Some(tag.rsplit_once('-')?.0))
}

impl Languages {
    /// The same language, in another region if need be.
    pub fn nearest(&self, wish: &str) -> Option<&str> {
        let wish = text::locale(wish).ok()?;
        let exact = lineage(&wish).find_map(|tag| self.tags().find(|held| *held == tag));
        exact.or_else(|| self.tags().find(|held| lineage(held).last() == lineage(&wish).last()))
    }

    /// From OpenID Connect's `ui_locales`: tags between spaces, the best first.
    pub fn first_of(&self, wishes: &str) -> Option<&str> {
        wishes.split_whitespace().take(MOST_WISHES).find_map(|wish| self.nearest(wish))
    }

    /// From a browser's `Accept-Language`.
    pub fn accepted(&self, header: &str) -> Option<&str> {
        let weighed = |part: &str| {
            let (wish, weight) = part.split_once(';').unwrap_or((part, "q=1"));
            let weight: f32 = weight.trim().strip_prefix(['q', 'Q'])?.strip_prefix('=')?.parse().ok()?;
            Some((self.nearest(wish)?, weight)).filter(|_| weight > 0.0)
        };
        let wishes = header.split(',').take(MOST_WISHES).filter_map(weighed);
        wishes.reduce(|best, next| if next.1 > best.1 { next } else { best }).map(|(tag, _)| tag)
    }
}
