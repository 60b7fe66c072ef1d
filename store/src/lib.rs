//! The storage of Doorlog: the sealed event log, its ledger, and the plain tables beside it.
//!
//! Statements are written once for SQLite and PostgreSQL. What differs
//! between them stays inside this crate, and nothing relies on a connection's state.

pub mod backup;
pub mod db;
mod error;
pub mod keys;
pub mod log;
pub mod tables;

pub use error::{Error, Result};

use db::{Batch, Db, Fence, GroupCommit, Row, Sql, Together, Tx};
use keys::{Keyring, MasterKey};

/// An open, migrated database and the keys that it holds. Its writes fail once either has been replaced.
#[derive(Clone)]
pub struct Store {
    pub db: Db,
    pub keys: std::sync::Arc<Keyring>,
    fence: Fence,
    commits: GroupCommit,
    rotations: Together<tables::refresh::Presented, bool>,
    token_counter: tables::token_counts::Counter,
    notes: tables::repeats::Notes,
}

impl Store {
    /// Makes the server's keys on first use; fails if `master` is not the key that wrapped them.
    pub async fn open(db: Db, master: MasterKey, now: doorlog_domain::Time) -> Result<Self> {
        let fence = Fence::around_todays_keys(&db).await?;
        let keys = Keyring::load(&fence, master, now).await?.into();
        Ok(Self {
            commits: GroupCommit::start(&fence),
            rotations: tables::refresh::group_rotations(&fence),
            token_counter: tables::token_counts::counter(&fence),
            notes: tables::repeats::notes(&db),
            db,
            keys,
            fence,
        })
    }

    /// Commits a command's batch, whole or not at all, perhaps in one transaction with others.
    pub async fn commit(&self, batch: Batch) -> Result<()> {
        self.commits.commit(batch).await
    }

    /// As `commit`, in a transaction of its own.
    pub async fn commit_alone(&self, batch: Batch) -> Result<()> {
        self.fence.commit(batch).await
    }

    /// Runs one statement as a transaction of its own, and gives the rows that it returns.
    pub async fn write(&self, sql: Sql) -> Result<Vec<Row>> {
        self.fence.write(sql).await
    }

    pub async fn begin(&self) -> Result<Tx> {
        self.fence.begin().await
    }

    /// Fails if a write would: the database is away or full, or its schema or master key has been replaced.
    pub async fn check_writable(&self) -> Result<()> {
        self.fence.check_writable().await
    }

    /// Whether the last write or check found the schema or the master key replaced.
    pub fn is_shut_out(&self) -> bool {
        self.fence.is_shut_out()
    }
}

/// Hears how far a long job has come.
pub trait Progress: Send + Sync {
    fn expect(&self, total: u64);
    fn advance(&self, done: u64);
}

impl Progress for () {
    fn expect(&self, _: u64) {}
    fn advance(&self, _: u64) {}
}
