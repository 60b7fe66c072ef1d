//! The read models of Doorlog, one file each: its projector beside its queries.
//!
//! A projector is a pure function from events to statements. The one that runs
//! in a command's commit is the one that runs in a rebuild, so they cannot drift apart.

pub mod applications;
pub mod attempts;
pub mod audit_log;
mod bulk;
pub mod catalog_entries;
pub mod factors;
pub mod grants;
pub mod groups;
pub mod login_history;
mod page;
pub mod profiles;
mod rebuild;
pub mod retention;
mod search_terms;
pub mod sessions;

use doorlog_domain::{
    application::Application,
    catalog::Catalog,
    group::Group,
    user::{Fact, User},
};
use doorlog_store::{
    db::Batch,
    log::{Change, Recorded, Stored},
};
use uuid::Uuid;

pub use bulk::Bulk;
pub use page::{Cursor, MOST_COUNTED, Page, Paging};
pub use rebuild::{Rebuilt, names, rebuild};

/// Some events of one stream, in order, and the state after the last of them.
pub struct Stretch<'a, A: Stored> {
    pub id: Uuid,
    pub events: &'a [Recorded<A>],
    pub state: &'a A,
}

pub struct Projector<A: Stored> {
    pub table: &'static str,
    /// The table that it writes, where `table` is a view.
    rows_in: &'static str,
    /// The column that holds the id of the stream that a row came from.
    stream_column: &'static str,
    project: fn(&Stretch<'_, A>, &mut Batch),
}

impl<A: Stored> Projector<A> {
    const fn new(table: &'static str, stream_column: &'static str, project: fn(&Stretch<'_, A>, &mut Batch)) -> Self {
        Self { table, rows_in: table, stream_column, project }
    }
}

/// An aggregate with read models.
pub trait Projected: Stored {
    const PROJECTORS: &'static [Projector<Self>];
}

impl Projected for User {
    const PROJECTORS: &'static [Projector<Self>] = &[
        profiles::PROJECTOR,
        search_terms::PROJECTOR,
        sessions::PROJECTOR,
        // First, since an erasure moves the logins' audit rows out of the login history.
        audit_log::PROJECTOR,
        login_history::PROJECTOR,
        factors::PROJECTOR,
        grants::PROJECTOR,
        groups::MEMBERS,
    ];
}

impl Projected for Catalog {
    const PROJECTORS: &'static [Projector<Self>] = &[catalog_entries::PROJECTOR];
}

impl Projected for Application {
    const PROJECTORS: &'static [Projector<Self>] = &[applications::PROJECTOR];
}

impl Projected for Group {
    const PROJECTORS: &'static [Projector<Self>] = &[groups::PROJECTOR];
}

/// Adds to a commit what its events mean for every read model.
pub fn project<A: Projected>(batch: &mut Batch, change: &Change<A>) {
    let stretch = Stretch { id: change.after.id, events: &change.events, state: &change.after.state };
    for projector in A::PROJECTORS.iter().filter(|_| !change.events.is_empty()) {
        (projector.project)(&stretch, batch);
    }
}

impl Stretch<'_, User> {
    fn facts(&self) -> impl Iterator<Item = &Fact> {
        self.events.iter().filter_map(|recorded| Some(&recorded.event.as_ref()?.fact))
    }

    /// A stretch from the first event on has no earlier rows to remove.
    fn has_past(&self) -> bool {
        self.events.first().is_some_and(|first| first.sequence > 1)
    }

    /// Whether the user is erased in this stretch.
    fn erases(&self) -> bool {
        self.events.iter().any(|recorded| recorded.event_type == "Erased")
    }
}
