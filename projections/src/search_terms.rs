//! `search_terms`: the words, and pieces of words, by which a user can be found without reading every profile.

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

const ADD: Insert = Insert::into("search_terms (term, user_id, editable)");
const LONGEST_TERM: usize = 64;
/// A piece begins at every fourth letter of a word. So whatever lies inside it has one that begins in its first four.
const STRIDE: usize = 4;
const LONGEST_PIECE: usize = 12;
/// Text that this many users share is found sooner by reading profiles in order.
const MOST_MATCHES: usize = 1000;

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    use Fact::{
        CredentialsCleared, EmailChanged, EmailRespelled, PhoneChanged, ProfileUpdated, Registered, Reimported,
    };
    let renames = stretch.facts().any(|fact| matches!(fact, ProfileUpdated { .. }));
    let changes_all = stretch.facts().any(|fact| {
        matches!(
            fact,
            Registered { .. }
                | Reimported { .. }
                | EmailChanged { .. }
                | EmailRespelled { .. }
                | PhoneChanged { .. }
                | CredentialsCleared { .. }
        )
    });
    if stretch.has_past() && (changes_all || stretch.erases()) {
        batch.delete("search_terms WHERE user_id", stretch.id);
    } else if stretch.has_past() && renames {
        batch.delete("search_terms WHERE editable = true AND user_id", stretch.id);
    }
    if (changes_all || renames) && stretch.state.exists() {
        let profile = Profile::of(stretch.state);
        let mut add = |texts: Vec<String>, editable: bool| {
            let terms: BTreeSet<_> = texts.iter().flat_map(|text| text.split_whitespace()).flat_map(terms).collect();
            terms.into_iter().for_each(|term| batch.insert(ADD, args![term, stretch.id, editable]));
        };
        // A phone that is no contact is a note, which an edit changes.
        let (noted, contact) =
            if stretch.state.phone.is_none() { (phone(&profile), vec![]) } else { (vec![], phone(&profile)) };
        add([names(&profile), noted].concat(), true);
        if changes_all {
            add([searchable([&profile.email, &profile.former_id]), contact].concat(), false);
        }
    }
}

fn terms(word: &str) -> impl Iterator<Item = String> {
    // Each half of a double name begins a word too.
    let halves = word.split('-').skip(1).filter(|_| !word.contains('@'));
    halves.chain([word]).map(term).chain(pieces(word).step_by(STRIDE).skip(1))
}

/// The piece that begins at each letter. Its space keeps it apart from the beginnings of words.
fn pieces(word: &str) -> impl Iterator<Item = String> {
    word.char_indices().map(|(at, _)| std::iter::once(' ').chain(word[at..].chars().take(LONGEST_PIECE)).collect())
}

fn searchable<const N: usize>(parts: [&Option<String>; N]) -> Vec<String> {
    parts.into_iter().flatten().map(|part| typed::searchable(part)).collect()
}

fn names(p: &Profile) -> Vec<String> {
    searchable([&p.name, &p.first_name, &p.last_name, &p.username])
}

fn phone(p: &Profile) -> Vec<String> {
    let as_number = p.phone.as_deref().and_then(digits).filter(|number| Some(number) != p.phone.as_ref());
    searchable([&p.phone]).into_iter().chain(as_number).collect()
}

pub(crate) fn search_text(p: &Profile) -> String {
    [names(p), searchable([&p.email, &p.former_id]), phone(p)].concat().join("\n")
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

/// The users with a word that begins with the longest of `words`. Where there are none, all who may have that, or the
/// longest of `as_typed`, anywhere. `None` if there are very many.
pub(crate) async fn candidates(db: &Db, words: &[String], as_typed: &str) -> Result<Option<Vec<Uuid>>> {
    let Some(longest) = words.iter().max_by_key(|word| word.len()) else { return Ok(None) };
    let by_beginning = with_a_term_from(db, [term(longest)].into()).await?;
    if by_beginning.as_ref().is_none_or(|found| !found.is_empty()) {
        return Ok(by_beginning);
    }
    let both = [longest, as_typed.split_whitespace().max_by_key(|word| word.len()).unwrap_or(longest)];
    if both.iter().any(|word| word.chars().count() < STRIDE) {
        return Ok(None);
    }
    with_a_term_from(db, both.iter().flat_map(|word| pieces(word).take(STRIDE).chain([term(word)])).collect()).await
}

async fn with_a_term_from(db: &Db, starts: BTreeSet<String>) -> Result<Option<Vec<Uuid>>> {
    let mut query = sql!("");
    for (index, start) in starts.iter().enumerate() {
        let part = format!(
            "{}SELECT user_id FROM (SELECT user_id FROM search_terms WHERE term >= ? AND term < ? ORDER BY term LIMIT {}) AS t",
            if index == 0 { "" } else { " UNION ALL " },
            MOST_MATCHES + 1
        );
        query.push(&part, args![start.as_str(), format!("{start}{}", char::MAX)]);
    }
    let rows = db.read(query).await?;
    (rows.len() <= MOST_MATCHES).then(|| rows.iter().map(Row::first).collect()).transpose()
}
