//! Readies the database for a job that writes the rows of very many users.

use std::time::SystemTime;

use doorlog_store::{
    Result, Store,
    tables::{markers, nodes},
};

/// These do not go by user, so each row would rewrite a page of its own.
const SCATTERED: &[&str] = &[
    "login_history_by_time ON login_history (at, user_id, sequence)",
    "login_history_by_ip ON login_history (ip, at)",
    "audit_rows_by_time ON audit_rows (at, user_id, sequence)",
    "profiles_by_age ON profiles (created_at, id)",
    "profiles_by_status ON profiles (status, created_at, id)",
    "profiles_by_role ON profiles (role, created_at, id)",
    "search_terms_by_term ON search_terms (term)",
];

pub struct Bulk<'a> {
    store: &'a Store,
    /// Whether no server was running when it began.
    pub(crate) is_alone: bool,
    has_marked: bool,
}

impl<'a> Bulk<'a> {
    /// A job that `writes_most` of the rows, with no server running, makes the scattered indexes last.
    pub async fn begin(store: &'a Store, writes_most: bool) -> Result<Self> {
        let is_alone = nodes::count(&store.db, SystemTime::now().into()).await? == 0;
        let has_marked = is_alone && writes_most && !markers::is_rebuild_due(&store.db).await?;
        if is_alone && writes_most {
            store.drop_indexes(SCATTERED).await?;
        }
        store.db.set_write_cache(32).await?;
        Ok(Self { store, is_alone, has_marked })
    }

    pub async fn end(self) -> Result<()> {
        // First, since SQLite takes as much again to sort an index.
        self.store.db.set_write_cache(2).await?;
        self.store.restore_indexes(SCATTERED).await?;
        if self.has_marked {
            markers::rebuilt(&self.store.db).await?;
        }
        self.store.db.scrub().await
    }
}
