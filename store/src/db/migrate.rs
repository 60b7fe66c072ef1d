//! Brings the schema up to date, in one transaction and under a lock that ends
//! with it: nodes may start together, and a pooler may sit in between.

use std::time::Duration;

use super::{Db, Tx};
use crate::{Error, Result, sql};

/// The schema of each format, from format 1 on. A schema's version is how many scripts have run.
const SCHEMAS: [i64; 2] = [3, 13];
/// The format and the schema that this version reads and writes.
pub const FORMAT: u32 = SCHEMAS.len() as u32;
pub const SCHEMA: i64 = SCHEMAS[SCHEMAS.len() - 1];

/// With the waits below, about five minutes.
const MOST_TRIES: usize = 100;

/// The scripts of each engine, oldest first.
pub struct Migrations {
    pub postgres: &'static [&'static str],
    pub sqlite: &'static [&'static str],
}

pub fn format_of(schema: i64) -> Result<u32> {
    let format = (1..).zip(SCHEMAS).find(|(_, of_format)| *of_format == schema);
    format.map(|(format, _)| format).ok_or(mismatch(schema))
}

pub(crate) fn schema_of(format: u32) -> Option<i64> {
    SCHEMAS.get(format.checked_sub(1)? as usize).copied()
}

pub fn require_current(schema: i64) -> Result<()> {
    if schema == SCHEMA { Ok(()) } else { Err(mismatch(schema)) }
}

fn mismatch(found: i64) -> Error {
    if found > SCHEMA {
        Error::NewerSchema { found, known: SCHEMA }
    } else {
        Error::OlderSchema { found, known: SCHEMA }
    }
}

/// The kind and name of each table and view that the scripts make.
fn relations(scripts: &'static [&'static str]) -> impl Iterator<Item = (&'static str, &'static str)> {
    scripts.iter().flat_map(|script| script.lines()).filter_map(|line| match line.split(' ').collect::<Vec<_>>()[..] {
        ["CREATE", kind @ ("TABLE" | "VIEW"), name, ..] => Some((kind, name)),
        _ => None,
    })
}

impl Db {
    /// The schema's version; 0 where there is none. It changes nothing.
    pub async fn schema(&self) -> Result<i64> {
        self.freeze().await?.schema().await
    }

    /// It does not wait long for a table, since all other use of that table would queue up behind it; it tries again.
    pub async fn migrate(&self, migrations: &Migrations) -> Result<()> {
        for _ in 0..MOST_TRIES {
            match self.try_migrate(migrations).await {
                Err(Error::Locked | Error::Conflict) => {
                    tracing::warn!("the migration waits for a table that is in use, as by a backup");
                    tokio::time::sleep(Duration::from_secs(1)).await;
                }
                done => return done,
            }
        }
        Err(Error::Locked)
    }

    async fn try_migrate(&self, migrations: &Migrations) -> Result<()> {
        let mut tx = self.begin_long().await?;
        let (found, known) = (tx.lock_schema().await?, tx.scripts(migrations).len() as i64);
        if found > known {
            return Err(Error::NewerSchema { found, known });
        }
        if found < known {
            tx.on_postgres("SET LOCAL lock_timeout = 2000").await?;
            tx.shut_out_writers().await?;
            tx.migrate_to(migrations, known).await?;
        }
        tx.commit().await
    }
}

impl Tx {
    pub(crate) async fn schema(&mut self) -> Result<i64> {
        if !self.has_table("doorlog_migrations").await? {
            return Ok(0);
        }
        Ok(self.value(sql!("SELECT count(*) FROM doorlog_migrations")).await?.unwrap_or(0))
    }

    /// Keeps others from changing the schema, and gives its version.
    pub(crate) async fn lock_schema(&mut self) -> Result<i64> {
        const LOCK: i64 = i64::from_be_bytes(*b"\0doorlog");
        self.on_postgres(&format!("SELECT pg_advisory_xact_lock({LOCK}); SET LOCAL client_min_messages = warning"))
            .await?;
        self.schema().await
    }

    /// Waits for the writes that have passed the fence, and holds back the next until this transaction ends.
    pub(crate) async fn shut_out_writers(&mut self) -> Result<()> {
        if self.has_table("installation").await? {
            self.on_postgres("LOCK TABLE installation IN ACCESS EXCLUSIVE MODE").await?;
        }
        Ok(())
    }

    pub(crate) async fn migrate_to(&mut self, migrations: &Migrations, schema: i64) -> Result<()> {
        self.script("CREATE TABLE IF NOT EXISTS doorlog_migrations (version bigint PRIMARY KEY)").await?;
        let found = self.schema().await?;
        for (version, script) in (1..=schema).zip(self.scripts(migrations)).skip(found as usize) {
            self.script(script).await?;
            self.execute(sql!("INSERT INTO doorlog_migrations (version) VALUES ($1)", version)).await?;
        }
        if found < schema && matches!(self, Self::Postgres(_)) {
            let made = relations(self.scripts(migrations)).map(|(_, name)| name);
            self.close_to_the_public(made.chain(["doorlog_migrations", "outbox_id_seq"])).await?;
        }
        Ok(())
    }

    /// Drops the views and then the tables that the scripts make, and nothing else.
    pub(crate) async fn drop_schema(&mut self, migrations: &Migrations) -> Result<()> {
        let found = (self.schema().await? as usize).min(self.scripts(migrations).len());
        let (views, tables): (Vec<_>, Vec<_>) =
            relations(&self.scripts(migrations)[..found]).partition(|(kind, _)| *kind == "VIEW");
        // PostgreSQL lets views that are built on each other go only together.
        let together = if matches!(self, Self::Postgres(_)) { usize::MAX } else { 1 };
        for some in views.chunks(together).chain(tables.rchunks(1)) {
            let names: Vec<_> = some.iter().map(|(_, name)| *name).collect();
            self.script(&format!("DROP {} IF EXISTS {}", some[0].0, names.join(", "))).await?;
        }
        self.script("DELETE FROM doorlog_migrations").await
    }

    fn scripts(&self, migrations: &Migrations) -> &'static [&'static str] {
        match self {
            Self::Postgres(_) => migrations.postgres,
            Self::Sqlite(_) => migrations.sqlite,
        }
    }

    async fn has_table(&mut self, name: &str) -> Result<bool> {
        let query = match self {
            Self::Postgres(_) => {
                "SELECT 1 FROM pg_tables WHERE tablename = $1 AND schemaname = ANY (current_schemas(false))"
            }
            Self::Sqlite(_) => "SELECT 1 FROM sqlite_master WHERE name = $1",
        };
        Ok(!self.fetch(sql!(query, name)).await?.is_empty())
    }

    pub(super) async fn on_postgres(&mut self, statements: &str) -> Result<()> {
        if let Self::Postgres(_) = self { self.script(statements).await } else { Ok(()) }
    }
}
