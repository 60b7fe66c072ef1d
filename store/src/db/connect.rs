//! Opening either engine with the settings that the guarantees rest on.

use std::{net::IpAddr, path::Path, time::Duration};

use sqlx::{
    ConnectOptions, Connection, SqliteConnection,
    postgres::{PgConnectOptions, PgPoolOptions},
    sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous},
};

use super::Db;
use crate::{Error, Result};

/// How long a request waits for a database that is away.
const POSTGRES_PATIENCE: Duration = Duration::from_secs(2);
/// How long a write waits for another process, such as a CLI command.
pub(super) const SQLITE_PATIENCE: Duration = Duration::from_secs(15);

const STATEMENTS: usize = 200;

impl Db {
    pub async fn postgres(url: &str, connections: u32) -> Result<Self> {
        // PgBouncer refuses the float setting that sqlx sends by default.
        let options = url
            .parse::<PgConnectOptions>()?
            .extra_float_digits(None)
            .statement_cache_capacity(STATEMENTS)
            .disable_statement_logging();
        // A pool reports only that it timed out; a plain connection says why.
        let attempt = tokio::time::timeout(5 * POSTGRES_PATIENCE, options.connect()).await;
        attempt.map_err(|_| Error::Unavailable("no answer".into()))??.close().await?;
        let pool = PgPoolOptions::new()
            .max_connections(connections)
            .acquire_timeout(POSTGRES_PATIENCE)
            .test_before_acquire(false)
            // A connection that was used a moment ago is spared the round trip.
            .before_acquire(|connection, pooled| {
                Box::pin(
                    async move { Ok(pooled.idle_for < Duration::from_millis(500) || connection.ping().await.is_ok()) },
                )
            });
        Ok(Self::Postgres(pool.connect_lazy_with(options)))
    }

    pub async fn sqlite(file: &Path) -> Result<Self> {
        let options = SqliteConnectOptions::new()
            .filename(file)
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full)
            .statement_cache_capacity(STATEMENTS)
            .busy_timeout(SQLITE_PATIENCE)
            // Overwrites what is deleted, so an erased key does not linger in a free page.
            .pragma("secure_delete", "ON")
            .pragma("wal_autocheckpoint", "4096")
            .collation("address", |one, other| one.parse::<IpAddr>().ok().cmp(&other.parse().ok()))
            .disable_statement_logging();
        let pool = |size| {
            SqlitePoolOptions::new()
                .max_connections(size)
                .acquire_timeout(SQLITE_PATIENCE)
                .test_before_acquire(false)
                .after_release(|connection, _| Box::pin(is_out_of_its_transaction(connection)))
        };
        let writer = pool(1).connect_with(options.clone()).await?;
        Ok(Self::Sqlite { readers: pool(4).connect_lazy_with(options), writer })
    }
}

/// On a full disk SQLite rolls back by itself. The ROLLBACK of sqlx then fails, and it takes the
/// connection to be in a transaction for ever, so such a one is closed.
async fn is_out_of_its_transaction(connection: &mut SqliteConnection) -> sqlx::Result<bool> {
    if connection.is_in_transaction() {
        // Answered after the ROLLBACK that a drop has queued.
        connection.ping().await?;
    }
    Ok(!connection.is_in_transaction())
}
