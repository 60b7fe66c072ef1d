//! `search_terms`: the beginnings by which a user can be found without reading every profile.

use std::collections::BTreeSet;

use doorlog_domain::{
    profile::Profile,
    user::{Fact, User},
    values::{Phone, typed},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row},
    sql,
};
use uuid::Uuid;

use crate::{Projector, Stretch};

pub(crate) const PROJECTOR: Projector<User> = Projector::new("search_terms", "user_id", project);

const ADD: Insert = Insert { into: "search_terms (term, user_id)", on_conflict: "ON CONFLICT DO NOTHING" };
const LONGEST_TERM: usize = 64;
/// Text that this many users share is found sooner by reading profiles in order.
const MOST_MATCHES: i64 = 1000;

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    use Fact::{
        CredentialsCleared, EmailChanged, EmailRespelled, PhoneChanged, ProfileUpdated, Registered, Reimported,
    };
    let renames = stretch.facts().any(|fact| {
        matches!(
            fact,
            Registered { .. }
                | Reimported { .. }
                | ProfileUpdated { .. }
                | EmailChanged { .. }
                | EmailRespelled { .. }
                | PhoneChanged { .. }
                | CredentialsCleared { .. }
        )
    });
    if stretch.has_past() && (renames || stretch.erases()) {
        batch.delete("search_terms WHERE user_id", stretch.id);
    }
    if renames && stretch.state.exists() {
        let text = search_text(&Profile::of(stretch.state));
        // Each half of a double name begins a word too.
        let words = text
            .split_whitespace()
            .flat_map(|word| word.split('-').skip(1).filter(|_| !word.contains('@')).chain([word]));
        for term in words.map(term).collect::<BTreeSet<_>>() {
            batch.insert(ADD, args![term, stretch.id]);
        }
    }
}

pub(crate) fn search_text(p: &Profile) -> String {
    let parts = [&p.name, &p.first_name, &p.last_name, &p.username, &p.email, &p.phone, &p.former_id];
    let as_number = p.phone.as_deref().and_then(digits).filter(|number| Some(number) != p.phone.as_ref());
    parts.into_iter().flatten().map(|part| typed::searchable(part)).chain(as_number).collect::<Vec<_>>().join("\n")
}

/// What a profile must hold to be found by `text`. A phone number is one word, however it is spaced.
pub(crate) fn words(text: &str) -> Vec<String> {
    const MOST_WORDS: usize = 12;
    let number = Phone::parse(text).ok().map(String::from).or_else(|| digits(text));
    match number {
        // As it is dialled within its country.
        Some(number) if number.len() > 8 => vec![number.trim_start_matches('0').into()],
        Some(number) => vec![number],
        None => typed::searchable(text).split_whitespace().take(MOST_WORDS).map(String::from).collect(),
    }
}

/// The digits and the plus of a text that is a phone number, or a part of one, with its punctuation.
fn digits(text: &str) -> Option<String> {
    let number = typed::number(text).replace(|c| " -./()".contains(c), "");
    let digits = number.strip_prefix('+').unwrap_or(&number);
    (digits.len() > 3 && digits.bytes().all(|b| b.is_ascii_digit())).then_some(number)
}

fn term(word: &str) -> String {
    word.chars().take(LONGEST_TERM).collect()
}

/// The users with a term that begins with the longest of `words`; `None` if there are none or very many.
pub(crate) async fn candidates(db: &Db, words: &[String]) -> Result<Option<Vec<Uuid>>> {
    let Some(start) = words.iter().max_by_key(|word| word.len()).map(|word| term(word)) else { return Ok(None) };
    const BEGINNING: &str = "SELECT user_id FROM search_terms WHERE term >= $1 AND term < $2 ORDER BY term LIMIT $3";
    let rows = db.read(sql!(BEGINNING, start.as_str(), format!("{start}{}", char::MAX), MOST_MATCHES + 1)).await?;
    (1..=MOST_MATCHES).contains(&(rows.len() as i64)).then(|| rows.iter().map(Row::first).collect()).transpose()
}
