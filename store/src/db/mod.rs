//! One handle over both engines.

mod batch;
mod connect;
mod fence;
mod grants;
mod group_commit;
mod indexes;
mod migrate;
mod row;
mod sql;
mod stakes;
mod together;
mod tx;

use sqlx::{PgPool, SqlitePool};

pub use batch::{Batch, Insert};
pub(crate) use fence::Fence;
pub(crate) use group_commit::GroupCommit;
pub(crate) use migrate::schema_of;
pub use migrate::{FORMAT, Migrations, SCHEMA, format_of, require_current};
pub use row::{Column, Row};
pub use sql::{Arg, RawJson, Sql};
pub(crate) use stakes::Tip;
pub use together::Together;
pub use tx::Tx;

use crate::{Error, Result};

/// Its own writes pass no fence; those of a [`Store`](crate::Store) do.
#[derive(Clone)]
pub enum Db {
    Postgres(PgPool),
    /// SQLite has one writer at a time, so writes queue for one connection.
    Sqlite {
        readers: SqlitePool,
        writer: SqlitePool,
    },
}

impl Db {
    pub fn engine(&self) -> &'static str {
        match self {
            Self::Postgres(_) => "PostgreSQL",
            Self::Sqlite { .. } => "SQLite",
        }
    }

    pub async fn read(&self, sql: Sql) -> Result<Vec<Row>> {
        match self {
            Self::Postgres(pool) => in_time(sql.fetch_postgres(pool)).await,
            Self::Sqlite { readers, .. } => sql.fetch_sqlite(readers).await,
        }
    }

    /// The first column of the first row, if there is a row.
    pub async fn value<T: Column>(&self, sql: Sql) -> Result<Option<T>> {
        self.read(sql).await?.first().map(Row::first).transpose()
    }

    /// Runs one statement as a transaction of its own, and gives the rows that it returns.
    pub async fn write(&self, sql: Sql) -> Result<Vec<Row>> {
        match self {
            Self::Postgres(pool) => in_time(sql.fetch_postgres(pool)).await,
            Self::Sqlite { writer, .. } => sql.fetch_sqlite(writer).await,
        }
    }

    /// Commits the whole batch or none of it.
    pub async fn commit(&self, batch: Batch) -> Result<()> {
        self.commit_in(self.begin(), batch).await
    }

    async fn commit_in(&self, begin: impl Future<Output = Result<Tx>>, batch: Batch) -> Result<()> {
        let commit = async {
            let mut tx = begin.await?;
            tx.run(batch).await?;
            tx.commit().await
        };
        self.patiently(commit).await
    }

    async fn patiently<T>(&self, work: impl Future<Output = Result<T>>) -> Result<T> {
        match self {
            Self::Postgres(_) => in_time(work).await,
            Self::Sqlite { .. } => work.await,
        }
    }

    /// For a long job to call between transactions. SQLite's write lock is not fair, so
    /// while a server runs, the job stands back for a part of the time that it held the lock.
    pub async fn yield_to_servers(&self, held_since: std::time::Instant) -> Result<()> {
        if let Self::Sqlite { .. } = self
            && !self.read(crate::sql!("SELECT 1 FROM nodes LIMIT 1")).await?.is_empty()
        {
            tokio::time::sleep(held_since.elapsed().min(std::time::Duration::from_millis(150))).await;
        }
        Ok(())
    }

    /// Sets the size of SQLite's cache for writing. A transaction that outgrows it writes its pages more than once.
    /// The write-ahead log may grow to eight times that before it is copied to the database.
    pub async fn set_write_cache(&self, mebibytes: u32) -> Result<()> {
        if let Self::Sqlite { writer, .. } = self {
            let (kibibytes, pages) = (mebibytes * 1024, 8 * mebibytes * 256);
            let script = format!("PRAGMA cache_size = -{kibibytes}; PRAGMA wal_autocheckpoint = {pages}");
            sqlx::Executor::execute(writer, script.as_str()).await?;
        }
        Ok(())
    }

    /// Empties SQLite's write-ahead log, whose old pages still hold what was erased.
    /// It does not wait for a long reader, such as a backup; the log is overwritten in time anyway.
    pub async fn scrub(&self) -> Result<()> {
        if let Self::Sqlite { writer, .. } = self {
            let restore = connect::SQLITE_PATIENCE.as_millis();
            let script =
                format!("PRAGMA busy_timeout = 250; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA busy_timeout = {restore}");
            let writer = writer.clone();
            tx::to_its_end(async move { sqlx::Executor::execute(&writer, script.as_str()).await }).await?;
        }
        Ok(())
    }

    pub async fn close(&self) {
        match self {
            Self::Postgres(pool) => pool.close().await,
            Self::Sqlite { readers, writer } => {
                readers.close().await;
                writer.close().await;
            }
        }
    }
}

/// Gives up on a PostgreSQL that keeps its connections open and answers nothing.
pub(crate) async fn in_time<T, E: Into<Error>>(work: impl Future<Output = Result<T, E>>) -> Result<T> {
    let outcome = tokio::time::timeout(std::time::Duration::from_secs(5), work).await;
    outcome.map_err(|_| Error::Unavailable("no answer in five seconds".into()))?.map_err(Into::into)
}
