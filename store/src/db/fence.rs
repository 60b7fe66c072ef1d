//! Keeps a process that is older, or was paused, from writing under a schema or master key that has been replaced.
//!
//! Each write reads `installation` in its own transaction. On PostgreSQL that read holds a shared lock
//! until the commit, and whatever replaces the schema or the keys takes the exclusive one first.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use super::{Batch, Db, Row, Sql, Tx, require_current};
use crate::{Error, Result, keys::random, sql};

const LOOK: &str = "SELECT (SELECT count(*) FROM doorlog_migrations) AS version, key_generation FROM installation";

#[derive(Clone)]
pub(crate) struct Fence {
    pub db: Db,
    /// `None` for writes in which no key has a part.
    key_generation: Option<i64>,
    seen: Arc<Seen>,
}

#[derive(Default)]
struct Seen {
    shut_out: AtomicBool,
    /// A write has found the database away or full, and no probe has succeeded since.
    stalled: AtomicBool,
}

impl Db {
    /// For the plain tables, which depend on the schema alone.
    pub(crate) fn fenced(&self) -> Fence {
        Fence { db: self.clone(), key_generation: None, seen: Arc::default() }
    }
}

impl Fence {
    /// Made before any key is read, so that keys are never taken for newer than they are.
    pub async fn around_todays_keys(db: &Db) -> Result<Self> {
        require_current(db.schema().await?)?;
        Ok(Self { key_generation: db.value(sql!("SELECT key_generation FROM installation")).await?, ..db.fenced() })
    }

    /// Checks a transaction that has written nothing yet.
    pub async fn admit(&self, mut tx: Tx) -> Result<Tx> {
        self.judge(&tx.fetch(sql!(LOOK)).await?)?;
        Ok(tx)
    }

    pub async fn begin(&self) -> Result<Tx> {
        self.admit(self.db.begin().await?).await
    }

    /// Runs one statement as a transaction of its own, and gives the rows that it returns.
    pub async fn write(&self, sql: Sql) -> Result<Vec<Row>> {
        let write = async {
            let mut tx = self.begin().await?;
            let rows = tx.fetch(sql).await?;
            tx.commit().await.map(|()| rows)
        };
        self.noted(self.db.patiently(write).await)
    }

    pub async fn commit(&self, batch: Batch) -> Result<()> {
        self.noted(self.db.commit_in(self.begin(), batch).await)
    }

    pub async fn commit_impatiently(&self, batch: Batch) -> Result<()> {
        let begin = async { self.admit(self.db.begin_impatient().await?).await };
        self.noted(self.db.commit_in(begin, batch).await)
    }

    /// As a write would be judged, without one.
    pub async fn look(&self) -> Result<()> {
        self.judge(&self.db.read(sql!(LOOK)).await?)
    }

    /// After a failed write, only one that is larger than any command's shows that there is room again.
    pub async fn check_writable(&self) -> Result<()> {
        if !self.seen.stalled.load(Relaxed) {
            return self.look().await;
        }
        let mut probe = Batch::default();
        probe.push(sql!(
            "INSERT INTO write_probes (filler) VALUES ($1)",
            (0..64).flat_map(|_| random::<4096>()).collect::<Vec<_>>()
        ));
        probe.push(sql!("DELETE FROM write_probes"));
        self.commit(probe).await.inspect(|()| self.seen.stalled.store(false, Relaxed))
    }

    pub fn is_shut_out(&self) -> bool {
        self.seen.shut_out.load(Relaxed)
    }

    fn judge(&self, rows: &[Row]) -> Result<()> {
        let row = rows.first().ok_or_else(|| Error::Statement("the table installation is empty".into()))?;
        let generation: i64 = row.get("key_generation")?;
        let is_replaced = self.key_generation.is_some_and(|ours| ours != generation);
        let verdict =
            require_current(row.get("version")?).and(if is_replaced { Err(Error::KeyReplaced) } else { Ok(()) });
        self.seen.shut_out.store(verdict.is_err(), Relaxed);
        verdict
    }

    fn noted<T>(&self, outcome: Result<T>) -> Result<T> {
        if let Err(Error::Unavailable(_)) = outcome {
            self.seen.stalled.store(true, Relaxed);
        }
        outcome
    }
}

impl Tx {
    /// Shuts out every process that holds the keys from before this transaction.
    pub(crate) async fn replace_key_generation(&mut self) -> Result<()> {
        self.execute(sql!("UPDATE installation SET key_generation = $1", i64::from_be_bytes(random()))).await.map(drop)
    }
}
