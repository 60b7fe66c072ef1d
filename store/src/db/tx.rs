//! A transaction on either engine. Dropping it, or the future that begins it, rolls back.

use futures_util::TryStreamExt;
use sqlx::{Database, Executor, Pool, Postgres, Sqlite, Transaction};

use super::{Batch, Column, Db, Row, Sql};
use crate::{Error, Result};

const BEGIN: &str = "BEGIN ISOLATION LEVEL READ COMMITTED";
const FREED_IF_FROZEN: &str = "SET LOCAL idle_in_transaction_session_timeout = 8000";

pub enum Tx {
    Postgres(Transaction<'static, Postgres>),
    Sqlite(Transaction<'static, Sqlite>),
}

impl Db {
    /// A writing transaction. If its node freezes, PostgreSQL frees its locks within eight seconds.
    pub async fn begin(&self) -> Result<Tx> {
        self.begin_with(&[BEGIN, FREED_IF_FROZEN]).await
    }

    /// As `begin`, but it fails with `Locked` where it would wait long for a row.
    pub(super) async fn begin_impatient(&self) -> Result<Tx> {
        self.begin_with(&[BEGIN, FREED_IF_FROZEN, "SET LOCAL lock_timeout = 100"]).await
    }

    /// A writing transaction for a job that may take long between statements.
    pub async fn begin_long(&self) -> Result<Tx> {
        self.begin_with(&[BEGIN]).await
    }

    async fn begin_with(&self, on_postgres: &[&str]) -> Result<Tx> {
        Ok(match self {
            Self::Postgres(pool) => Tx::Postgres(begin(pool, on_postgres.join("; ")).await?),
            Self::Sqlite { writer, .. } => Tx::Sqlite(begin(writer, "BEGIN IMMEDIATE".into()).await?),
        })
    }

    /// A view of one moment, which holds up no writer.
    pub async fn freeze(&self) -> Result<Tx> {
        Ok(match self {
            Self::Postgres(pool) => {
                Tx::Postgres(begin(pool, "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY".into()).await?)
            }
            Self::Sqlite { readers, .. } => Tx::Sqlite(begin(readers, "BEGIN".into()).await?),
        })
    }
}

/// sqlx rolls back only once it has heard that BEGIN succeeded. Dropped before that, it would give the
/// connection back to the pool inside a transaction, where later writes are answered and never committed.
async fn begin<E: Database>(pool: &Pool<E>, statement: String) -> Result<Transaction<'static, E>> {
    let pool = pool.clone();
    to_its_end(async move { pool.begin_with(statement).await }).await
}

/// Runs `work` in a task of its own, so that it finishes even if the caller is dropped.
pub(super) async fn to_its_end<T: Send + 'static>(
    work: impl Future<Output = sqlx::Result<T>> + Send + 'static,
) -> Result<T> {
    Ok(tokio::spawn(work).await.map_err(|_| Error::Unavailable("its worker has stopped".into()))??)
}

impl Tx {
    pub async fn fetch(&mut self, sql: Sql) -> Result<Vec<Row>> {
        match self {
            Self::Postgres(tx) => sql.fetch_postgres(&mut **tx).await,
            Self::Sqlite(tx) => sql.fetch_sqlite(&mut **tx).await,
        }
    }

    /// Fetches rows and holds them against other writers. SQLite's transaction holds everything already.
    pub async fn lock(&mut self, mut sql: Sql) -> Result<Vec<Row>> {
        if let Self::Postgres(_) = self {
            sql.push(" FOR UPDATE", Vec::new());
        }
        self.fetch(sql).await
    }

    pub async fn value<T: Column>(&mut self, sql: Sql) -> Result<Option<T>> {
        self.fetch(sql).await?.first().map(Row::first).transpose()
    }

    /// Gives the number of rows that the statement changed. After an error, the transaction must be dropped.
    pub async fn execute(&mut self, mut sql: Sql) -> Result<u64> {
        Ok(match self {
            Self::Postgres(tx) => sql.for_postgres().execute(&mut **tx).await?.rows_affected(),
            Self::Sqlite(tx) => sql.without_undo().for_sqlite().execute(&mut **tx).await?.rows_affected(),
        })
    }

    /// Visits every row without holding them all.
    pub async fn scan(&mut self, mut sql: Sql, mut visit: impl FnMut(Row) -> Result<()>) -> Result<()> {
        let mut rows: futures_util::stream::BoxStream<'_, sqlx::Result<Row>> = match self {
            Self::Postgres(tx) => Box::pin(sql.for_postgres().fetch(&mut **tx).map_ok(Row::Postgres)),
            Self::Sqlite(tx) => Box::pin(sql.for_sqlite().fetch(&mut **tx).map_ok(Row::Sqlite)),
        };
        while let Some(row) = rows.try_next().await? {
            visit(row)?;
        }
        Ok(())
    }

    pub async fn run(&mut self, batch: Batch) -> Result<()> {
        for step in batch.into_steps(matches!(self, Self::Postgres(_))) {
            let changed = self.execute(step.sql).await?;
            if let Some((_, error)) = step.guard.filter(|(needed, _)| changed < *needed) {
                return Err(error);
            }
        }
        Ok(())
    }

    /// Until it has analysed a table, as after an import or a restore, PostgreSQL reads all of it to find a hundred keys.
    pub async fn keep_to_indexes(&mut self) -> Result<()> {
        self.on_postgres("SET LOCAL enable_seqscan = off; SET LOCAL jit = off").await
    }

    pub(super) async fn script(&mut self, statements: &str) -> Result<()> {
        match self {
            Self::Postgres(tx) => tx.execute(statements).await?.rows_affected(),
            Self::Sqlite(tx) => tx.execute(statements).await?.rows_affected(),
        };
        Ok(())
    }

    pub async fn commit(self) -> Result<()> {
        match self {
            Self::Postgres(tx) => tx.commit().await?,
            Self::Sqlite(tx) => tx.commit().await?,
        }
        Ok(())
    }
}
