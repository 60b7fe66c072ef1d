//! Paging by the last row's key, so that new rows neither repeat nor hide old ones.

use std::{fmt, str::FromStr};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use chrono::Datelike;
use doorlog_domain::Time;
use doorlog_store::{
    Result, args,
    db::{Db, Sql},
};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

/// A count stops here, so that it stays quick in a large table.
pub const MOST_COUNTED: i64 = 10_000;

/// How many rows these queries have together; more than `MOST_COUNTED` stands for any greater number.
pub(crate) async fn count(db: &Db, queries: Vec<Sql>) -> Result<i64> {
    let mut count = 0;
    for query in queries {
        count += db.value::<i64>(query.counted(MOST_COUNTED + 1)).await?.unwrap_or(0);
    }
    Ok(count)
}

/// A row's place in a list that runs from new to old.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cursor {
    pub at: Time,
    pub id: Uuid,
    pub sequence: i64,
}

impl fmt::Display for Cursor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes =
            [&self.at.timestamp_micros().to_be_bytes()[..], self.id.as_bytes(), &self.sequence.to_be_bytes()].concat();
        out.write_str(&URL_SAFE_NO_PAD.encode(bytes))
    }
}

impl FromStr for Cursor {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let bytes = URL_SAFE_NO_PAD.decode(text).ok()?;
            let (micros, rest) = bytes.split_first_chunk()?;
            let (id, sequence) = rest.split_first_chunk()?;
            let at = Time::from_timestamp_micros(i64::from_be_bytes(*micros))
                .filter(|at| (1..=9999).contains(&at.year()))?;
            Some(Self { at, id: Uuid::from_bytes(*id), sequence: i64::from_be_bytes(sequence.try_into().ok()?) })
        };
        parse().ok_or_else(|| "Cursor must be the nextCursor of an earlier answer".into())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Paging {
    pub limit: usize,
    pub before: Option<Cursor>,
}

impl Paging {
    pub const fn first(limit: usize) -> Self {
        Self { limit, before: None }
    }

    /// One more than the limit, to learn whether a next page exists.
    pub fn rows_to_fetch(&self) -> i64 {
        self.limit as i64 + 1
    }

    /// Ends a query whose rows are keyed by `columns`: a time, an id and perhaps a sequence.
    pub(crate) fn close(&self, sql: &mut Sql, columns: &[&str]) {
        if let Some(Cursor { at, id, sequence }) = self.before {
            let mut key = args![at, id, sequence];
            key.truncate(columns.len());
            // The first condition is implied by the second, and is the one that every index can seek by.
            sql.push(&format!(" AND {} <= ? AND ({}) < ", columns[0], columns.join(", ")), args![at]).push_list(key);
        }
        sql.push(&format!(" ORDER BY {} DESC LIMIT ?", columns.join(" DESC, ")), args![self.rows_to_fetch()]);
    }

    /// Makes a page of rows that are in order and number `rows_to_fetch` or fewer.
    pub fn page<T>(&self, mut rows: Vec<(Cursor, T)>) -> Page<T> {
        let more = rows.len() > self.limit;
        rows.truncate(self.limit);
        let next_cursor = rows.last().filter(|_| more).map(|(cursor, _)| *cursor);
        Page { items: rows.into_iter().map(|(_, item)| item).collect(), next_cursor }
    }
}

#[derive(Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Page<T> {
    pub items: Vec<T>,
    #[schema(value_type = Option<String>)]
    pub next_cursor: Option<Cursor>,
}

impl<T> Page<T> {
    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> Page<U> {
        Page { items: self.items.into_iter().map(convert).collect(), next_cursor: self.next_cursor }
    }
}

impl Serialize for Cursor {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
