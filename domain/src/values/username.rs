//! A username. It holds a letter and no `@`, so it is never taken for a phone or an email.

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{text::is_mark, typed};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Username(String);

impl Username {
    pub fn parse(given: &str) -> Result<Self, String> {
        let text = typed::visible(given);
        if text.is_empty() && given.contains(typed::is_invisible) {
            return Err("Username holds only invisible characters".into());
        }
        if !(3..=50).contains(&text.chars().count()) {
            return Err("Username must be 3 to 50 characters long".into());
        }
        if !text.chars().all(|c| c.is_alphanumeric() || is_mark(c) || "._-".contains(c)) {
            return Err("Username may hold only letters, digits, dots, hyphens and underscores".into());
        }
        if !text.chars().any(char::is_alphabetic) {
            return Err("Username must hold a letter".into());
        }
        Ok(Self(text))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Stored claims are hashes of this, so it cannot change; `Claim::alike` holds the wider rule.
    pub fn canonical(&self) -> String {
        Self::canonical_of(&self.0)
    }

    pub(super) fn canonical_of(text: &str) -> String {
        text.nfkc().collect::<String>().to_lowercase()
    }
}
