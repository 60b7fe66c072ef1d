//! Writes a backup from a view of one moment, while servers go on.

use std::io::Write;

use aws_lc_rs::digest::{Context, SHA256};

use super::{
    Line,
    tables::{SERVER_KEYS, tables_of},
};
use crate::{
    Progress, Result,
    db::{Db, format_of},
    keys::MasterKey,
    log::hex,
    sql,
};

/// Whether `master` opens the database, whatever its format. It changes nothing.
pub async fn check_master_key(db: &Db, master: &MasterKey) -> Result<()> {
    let mut view = db.freeze().await?;
    let format = format_of(view.schema().await?)?;
    view.scan(SERVER_KEYS.select(format), |row| {
        master.unwrap(&row.get::<String>("name")?, &row.get::<Vec<u8>>("wrapped_key")?).map(drop)
    })
    .await
}

/// Writes the format that the database has. Gives the number of events written.
pub async fn backup(db: &Db, out: &mut (impl Write + Send), progress: &dyn Progress) -> Result<u64> {
    let mut view = db.freeze().await?;
    let format = format_of(view.schema().await?)?;
    let mut rows = 0;
    let mut events = 0;
    for table in tables_of(format) {
        let count = view.value(sql!(format!("SELECT count(*) FROM {}", table.name))).await?.unwrap_or(0_i64) as u64;
        rows += count;
        events = if table.name == "events" { count } else { events };
    }
    progress.expect(rows);

    let mut checksum = Context::new(&SHA256);
    let mut write = |line: Line| -> Result<()> {
        let mut bytes = serde_json::to_vec(&line)?;
        bytes.push(b'\n');
        checksum.update(&bytes);
        Ok(out.write_all(&bytes)?)
    };
    write(Line::Header { doorlog_backup: format })?;
    for table in tables_of(format) {
        write(Line::Table { table: table.name.into(), columns: table.names_in(format).map(String::from).collect() })?;
        view.scan(table.select(format), |row| {
            progress.advance(1);
            write(Line::Row(table.spell(&row)?))
        })
        .await?;
    }
    writeln!(out, "{}", serde_json::to_string(&Line::End { sha256: hex(checksum.finish().as_ref()) })?)?;
    Ok(events)
}
