//! Reads a backup's file, and refuses one that is not whole.

use std::io::{BufRead, Read};

use aws_lc_rs::digest::{Context, SHA256};

use super::{
    Line,
    tables::{Column, SERVER_KEYS, Table, parse, tables_of},
};
use crate::{
    Error, Result,
    db::{Arg, FORMAT},
    keys::MasterKey,
    log::hex,
};

const LONGEST_LINE: u64 = 64 << 20;

pub fn begins_as_one(file: impl BufRead) -> bool {
    Reader::new(file, None).is_ok()
}

/// Reads the whole file without touching a database. Gives its number of rows
/// if it is whole and `master` opens it.
pub fn inspect(file: impl BufRead, master: &MasterKey) -> Result<u64> {
    let (mut reader, mut rows) = (Reader::new(file, Some(master))?, 0);
    while let Some(item) = reader.next()? {
        rows += u64::from(matches!(item, Item::Row(_)));
    }
    Ok(rows)
}

pub(super) enum Item {
    /// The rows that follow are this table's, and have these of its columns.
    Table(&'static Table, Vec<Column>),
    Row(Vec<Arg>),
}

pub(super) struct Reader<'a, R> {
    pub format: u32,
    file: R,
    checksum: Context,
    line_number: u64,
    table: Option<(&'static Table, Vec<Column>)>,
    master: Option<&'a MasterKey>,
    opens: bool,
}

impl<'a, R: BufRead> Reader<'a, R> {
    pub fn new(file: R, master: Option<&'a MasterKey>) -> Result<Self> {
        let mut reader =
            Self { format: 0, file, checksum: Context::new(&SHA256), line_number: 0, table: None, master, opens: true };
        match reader.line() {
            Ok(Line::Header { doorlog_backup: format @ 1..=FORMAT }) => Ok(Self { format, ..reader }),
            Ok(Line::Header { .. }) => Err(Error::BadBackup("it was written by a newer Doorlog".into())),
            Err(cause @ Error::Io(_)) => Err(cause),
            _ => Err(Error::BadBackup("it does not begin as a Doorlog backup does".into())),
        }
    }

    /// `None` once the checksum at the end has matched.
    pub fn next(&mut self) -> Result<Option<Item>> {
        match self.line()? {
            Line::Row(values) => {
                let row = self
                    .table
                    .as_ref()
                    .and_then(|(_, columns)| parse(columns, values))
                    .ok_or_else(|| self.damaged())?;
                self.try_the_key(&row);
                Ok(Some(Item::Row(row)))
            }
            Line::Table { table, columns } => {
                let table = tables_of(self.format).find(|known| known.name == table).ok_or_else(|| self.damaged())?;
                let columns: Option<Vec<_>> = columns.iter().map(|name| table.column(self.format, name)).collect();
                let columns = columns.ok_or_else(|| self.damaged())?;
                self.table = Some((table, columns.clone()));
                Ok(Some(Item::Table(table, columns)))
            }
            Line::End { sha256 } if sha256 != hex(self.checksum.clone().finish().as_ref()) => {
                Err(Error::BadBackup("it is damaged: its checksum does not match".into()))
            }
            // A wrong key is told last, since damage to a key would look the same.
            Line::End { .. } if self.file.fill_buf()?.is_empty() => {
                self.opens.then_some(None).ok_or(Error::WrongMasterKey)
            }
            Line::End { .. } | Line::Header { .. } => Err(self.damaged()),
        }
    }

    fn try_the_key(&mut self, row: &[Arg]) {
        let (Some(master), Some((table, columns))) = (self.master, &self.table) else { return };
        let cell = |wanted: &str| columns.iter().position(|(name, _)| *name == wanted).map(|index| &row[index]);
        if table.name == SERVER_KEYS.name
            && let (Some(Arg::Text(Some(name))), Some(Arg::Bytes(Some(wrapped)))) = (cell("name"), cell("wrapped_key"))
        {
            self.opens &= master.unwrap(name, wrapped).is_ok();
        }
    }

    fn line(&mut self) -> Result<Line> {
        let mut bytes = Vec::new();
        self.file.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut bytes)?;
        self.line_number += 1;
        if bytes.last() != Some(&b'\n') {
            return Err(Error::BadBackup(format!("it is cut off at line {}", self.line_number)));
        }
        let line = serde_json::from_slice(&bytes).map_err(|_| self.damaged())?;
        if !matches!(line, Line::End { .. }) {
            self.checksum.update(&bytes);
        }
        Ok(line)
    }

    fn damaged(&self) -> Error {
        Error::BadBackup(format!("it is damaged at line {}", self.line_number))
    }
}
