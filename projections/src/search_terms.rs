//! `search_terms`: the beginnings by which a user can be found without reading every profile.

use std::collections::BTreeSet;

use doorlog_domain::{
    profile::Profile,
    user::{Fact, User},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row},
    sql,
};
use uuid::Uuid;

use crate::{Projector, Stretch};

pub(crate) const PROJECTOR: Projector<User> = Projector { table: "search_terms", stream_column: "user_id", project };

const ADD: Insert = Insert { into: "search_terms (term, user_id)", on_conflict: "ON CONFLICT DO NOTHING" };
const LONGEST_TERM: usize = 64;
/// Text that this many users share is found sooner by reading profiles in order.
const MOST_MATCHES: i64 = 1000;

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    use Fact::{CredentialsCleared, EmailChanged, PhoneChanged, ProfileUpdated, Registered};
    let mut facts = stretch.events.iter().filter_map(|recorded| Some(&recorded.event.as_ref()?.fact));
    let renames = facts.any(|fact| {
        matches!(
            fact,
            Registered { .. }
                | ProfileUpdated { .. }
                | EmailChanged { .. }
                | PhoneChanged { .. }
                | CredentialsCleared { .. }
        )
    });
    if stretch.has_past() && (renames || stretch.erases()) {
        batch.delete("search_terms WHERE user_id", stretch.id);
    }
    if renames && stretch.state.exists() {
        for term in search_text(&Profile::of(stretch.state)).split_whitespace().map(term).collect::<BTreeSet<_>>() {
            batch.insert(ADD, args![term, stretch.id]);
        }
    }
}

pub(crate) fn search_text(p: &Profile) -> String {
    let parts = [&p.name, &p.first_name, &p.last_name, &p.username, &p.email, &p.phone];
    parts.into_iter().flatten().map(|part| part.to_lowercase()).collect::<Vec<_>>().join("\n")
}

fn term(word: &str) -> String {
    word.chars().take(LONGEST_TERM).collect()
}

/// The users with a term that begins with the longest word of `text`; `None` if there are none or very many.
pub(crate) async fn candidates(db: &Db, text: &str) -> Result<Option<Vec<Uuid>>> {
    let Some(start) = text.split_whitespace().max_by_key(|word| word.len()).map(term) else { return Ok(None) };
    const BEGINNING: &str = "SELECT user_id FROM search_terms WHERE term >= $1 AND term < $2 ORDER BY term LIMIT $3";
    let rows = db.read(sql!(BEGINNING, start.as_str(), format!("{start}{}", char::MAX), MOST_MATCHES + 1)).await?;
    (1..=MOST_MATCHES).contains(&(rows.len() as i64)).then(|| rows.iter().map(Row::first).collect()).transpose()
}
