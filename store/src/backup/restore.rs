//! Reads a backup into an empty database, in one transaction. Afterwards the read models are due for a rebuild.

use std::io::BufRead;

use doorlog_domain::Time;

use super::{
    read::{Item, Reader},
    tables::tables_of,
};
use crate::{
    Error, Progress, Result,
    db::{Arg, Db, FORMAT, Migrations, SCHEMA, Tx, require_current, schema_of},
    keys::MasterKey,
    sql,
    tables::{deliveries::HELD_AFTER_RESTORE, markers, nodes},
};

const ROWS_PER_STATEMENT: usize = 64;

/// Loads the file at its own format and then migrates, so that its rows get what a live database's would.
/// An empty schema of a later format is made anew for that.
pub async fn restore_and_migrate(
    db: &Db,
    migrations: &Migrations,
    file: impl BufRead,
    master: &MasterKey,
    now: Time,
    progress: &dyn Progress,
) -> Result<()> {
    let reader = Reader::new(file, Some(master))?;
    let (format, mut tx) = (reader.format, db.begin_long().await?);
    let (found, wanted) = (take_over(&mut tx, now).await?, schema_of(format).unwrap_or(SCHEMA));
    if found > wanted {
        tx.drop_schema(migrations).await?;
    }
    tx.migrate_to(migrations, wanted).await?;
    load(&mut tx, reader, format, progress).await?;
    tx.migrate_to(migrations, SCHEMA).await?;
    finish(tx).await
}

/// Loads a file of any format straight into a migrated database.
pub async fn restore(db: &Db, file: impl BufRead, now: Time, progress: &dyn Progress) -> Result<()> {
    let (reader, mut tx) = (Reader::new(file, None)?, db.begin_long().await?);
    require_current(take_over(&mut tx, now).await?)?;
    load(&mut tx, reader, FORMAT, progress).await?;
    finish(tx).await
}

/// Makes sure that the database is empty and nobody else's. Gives its schema's version.
async fn take_over(tx: &mut Tx, now: Time) -> Result<i64> {
    let found = tx.lock_schema().await?;
    if found > SCHEMA {
        return Err(Error::NewerSchema { found, known: SCHEMA });
    }
    if found > 0 {
        tx.shut_out_writers().await?;
        nodes::require_none(tx, now).await?;
        if !tx.fetch(sql!("SELECT 1 FROM streams LIMIT 1")).await?.is_empty() {
            return Err(Error::NotEmpty);
        }
    }
    Ok(found)
}

/// `format` is the database's.
async fn load(tx: &mut Tx, mut reader: Reader<'_, impl BufRead>, format: u32, progress: &dyn Progress) -> Result<()> {
    for table in tables_of(format).filter(|table| table.name != "checkpoints") {
        tx.execute(sql!(format!("DELETE FROM {}", table.name))).await?;
    }
    tx.execute(sql!("UPDATE checkpoints SET position = -1")).await?;

    let mut pending = Pending::default();
    while let Some(item) = reader.next()? {
        match item {
            Item::Table(table, columns) => {
                pending.flush(tx).await?;
                let names: Vec<_> = columns.iter().map(|(name, _)| table.name_in(format, name)).collect();
                pending.head = format!("INSERT INTO {} ({}) VALUES ", table.name, names.join(", "));
                pending.tail = if table.name == "checkpoints" {
                    " ON CONFLICT (name) DO UPDATE SET position = excluded.position"
                } else {
                    ""
                };
            }
            Item::Row(row) => {
                pending.rows.push(row);
                progress.advance(1);
                if pending.rows.len() == ROWS_PER_STATEMENT {
                    pending.flush(tx).await?;
                }
            }
        }
    }
    pending.flush(tx).await?;
    // A subscriber that the backup does not know starts at the head, so it sends no old mail.
    tx.execute(sql!("UPDATE checkpoints SET position = (SELECT count(*) FROM events) WHERE position = -1"))
        .await
        .map(drop)
}

#[derive(Default)]
struct Pending {
    head: String,
    rows: Vec<Vec<Arg>>,
    tail: &'static str,
}

impl Pending {
    async fn flush(&mut self, tx: &mut Tx) -> Result<()> {
        if !self.rows.is_empty() {
            let mut insert = sql!(self.head.clone());
            insert.push_rows(self.rows.drain(..)).push(self.tail, Vec::new());
            tx.execute(insert).await?;
        }
        Ok(())
    }
}

async fn finish(mut tx: Tx) -> Result<()> {
    // The installation that was backed up went on running, and may have sent whatever was unsent then.
    tx.execute(sql!(
        "UPDATE deliveries SET status = 'parked', last_error = $1 WHERE status = 'waiting'",
        HELD_AFTER_RESTORE
    ))
    .await?;
    tx.execute(sql!("UPDATE checkpoints SET held_through = (SELECT count(*) FROM events)")).await?;
    tx.execute(markers::rebuild_is_due()).await?;
    tx.replace_key_generation().await?;
    tx.commit().await
}
