//! A statement with its values, not yet tied to an engine.

use std::{borrow::Cow, fmt::Write, net::IpAddr};

use chrono::SecondsFormat;
use doorlog_domain::Time;
use sqlx::{
    Encode, PgExecutor, Postgres, Sqlite, SqliteExecutor, Type,
    encode::IsNull,
    error::BoxDynError,
    postgres::{PgArgumentBuffer, PgArguments, PgTypeInfo, types::Oid},
    query::Query,
    sqlite::SqliteArguments,
};
use uuid::Uuid;

use super::{Db, Row};
use crate::Result;

/// A statement and the values of its `$1`, `$2`, ...
#[macro_export]
macro_rules! sql {
    ($text:expr $(, $value:expr)* $(,)?) => { $crate::db::Sql::new($text, $crate::args![$($value),*]) };
}

/// The values of one row.
#[macro_export]
macro_rules! args {
    ($($value:expr),* $(,)?) => { vec![$($crate::db::Arg::from($value)),*] };
}

#[derive(Clone, Debug)]
pub struct Sql {
    pub(super) text: Cow<'static, str>,
    pub(super) args: Vec<Arg>,
}

/// JSON as text, stored byte for byte.
#[derive(Clone, Debug)]
pub struct RawJson(pub String);

/// A null keeps its type, which PostgreSQL needs.
#[derive(Clone, Debug)]
pub enum Arg {
    Int(Option<i64>),
    Bool(Option<bool>),
    Text(Option<String>),
    Bytes(Option<Vec<u8>>),
    Uuid(Option<Uuid>),
    Time(Option<Time>),
    Ip(Option<IpAddr>),
    Json(Option<RawJson>),
}

macro_rules! arg_from {
    ($($source:ty => $variant:ident),+) => {$(
        impl From<$source> for Arg {
            fn from(value: $source) -> Self {
                Self::$variant(Some(value.into()))
            }
        }
        impl From<Option<$source>> for Arg {
            fn from(value: Option<$source>) -> Self {
                Self::$variant(value.map(Into::into))
            }
        }
    )+};
}

arg_from!(i64 => Int, bool => Bool, String => Text, &str => Text, Vec<u8> => Bytes, &[u8] => Bytes);
arg_from!(Uuid => Uuid, Time => Time, IpAddr => Ip, RawJson => Json);

impl From<&serde_json::Value> for Arg {
    fn from(value: &serde_json::Value) -> Self {
        RawJson(value.to_string()).into()
    }
}

impl Sql {
    pub fn new(text: impl Into<Cow<'static, str>>, args: Vec<Arg>) -> Self {
        Self { text: text.into(), args }
    }

    /// Appends `text`, in which each `?` stands for the next of `args`.
    pub fn push(&mut self, text: &str, args: Vec<Arg>) -> &mut Self {
        let mut number = self.args.len();
        let out = self.text.to_mut();
        for (index, piece) in text.split('?').enumerate() {
            if index > 0 {
                number += 1;
                write!(out, "${number}").ok();
            }
            out.push_str(piece);
        }
        self.args.extend(args);
        self
    }

    /// Appends a condition with one `?`, if there is a value for it.
    pub fn and(&mut self, condition: &str, value: Option<impl Into<Arg>>) -> &mut Self {
        match value {
            Some(value) => self.push(&format!(" AND {condition}"), vec![value.into()]),
            None => self,
        }
    }

    /// Appends the condition that `ip` lies from the first to the last address of `range`, if there is one.
    pub fn and_ip_in(&mut self, db: &Db, range: Option<(IpAddr, IpAddr)>) -> &mut Self {
        let Some((first, last)) = range else { return self };
        let column = if matches!(db, Db::Postgres(_)) { "ip" } else { "ip COLLATE address" };
        self.push(&format!(" AND {column} BETWEEN ? AND ?"), crate::args![first, last])
    }

    /// The query that counts this one's rows, and stops at `most`.
    pub fn counted(self, most: i64) -> Self {
        Self::new(format!("SELECT count(*) FROM ({} LIMIT {most}) AS counted", self.text), self.args)
    }

    /// Appends `(?, ?, ...)`.
    pub fn push_list(&mut self, args: Vec<Arg>) -> &mut Self {
        self.push(&format!("({})", vec!["?"; args.len()].join(", ")), args)
    }

    /// Appends ` IN (?, ?, ...)` for one value or more. The last is repeated up to a power of two, so that few shapes need preparing.
    pub fn push_in(&mut self, values: impl IntoIterator<Item = impl Into<Arg>>) -> &mut Self {
        let mut args: Vec<Arg> = values.into_iter().map(Into::into).collect();
        args.resize(args.len().next_power_of_two(), args.last().cloned().unwrap_or(Arg::Text(None)));
        self.push(" IN ", Vec::new()).push_list(args)
    }

    /// Appends `(?, ?), (?, ?), ...`.
    pub fn push_rows(&mut self, rows: impl Iterator<Item = Vec<Arg>>) -> &mut Self {
        for (index, row) in rows.enumerate() {
            self.push(if index == 0 { "" } else { ", " }, Vec::new()).push_list(row);
        }
        self
    }

    pub(super) fn for_postgres(&self) -> Query<'_, Postgres, PgArguments> {
        self.args.iter().fold(sqlx::query(&self.text), |query, arg| match arg {
            Arg::Int(value) => query.bind(value),
            Arg::Bool(value) => query.bind(value),
            Arg::Text(value) => query.bind(value),
            Arg::Bytes(value) => query.bind(value),
            Arg::Uuid(value) => query.bind(value),
            Arg::Time(value) => query.bind(value),
            Arg::Ip(value) => query.bind(value),
            Arg::Json(value) => query.bind(value),
        })
    }

    /// So that it can undo a failed insert alone, SQLite copies each page that it changes to a temporary file.
    pub(super) fn without_undo(&mut self) -> &mut Self {
        if let Some(rest) = self.text.strip_prefix("INSERT INTO") {
            self.text = format!("INSERT OR FAIL INTO{rest}").into();
        }
        self
    }

    /// The text with `?` for `$1`, `$2`, ..., if it has each once and in order.
    fn unnumbered(&self) -> Option<String> {
        let mut pieces = self.text.split('$');
        let (mut text, mut count) = (String::from(pieces.next()?), 0);
        for piece in pieces {
            let (number, rest) = piece.split_at(piece.bytes().take_while(u8::is_ascii_digit).count());
            count += 1;
            if number.parse() != Ok(count) {
                return None;
            }
            text.extend(["?", rest]);
        }
        (count == self.args.len()).then_some(text)
    }

    pub(super) fn for_sqlite(&mut self) -> Query<'_, Sqlite, SqliteArguments<'_>> {
        // To bind a numbered value, SQLite goes through the names of all those before it.
        if let Some(text) = (self.args.len() > 16).then(|| self.unnumbered()).flatten() {
            self.text = text.into();
        }
        self.args.iter().fold(sqlx::query(&self.text), |query, arg| match arg {
            Arg::Int(value) => query.bind(value),
            Arg::Bool(value) => query.bind(value),
            Arg::Text(value) => query.bind(value.as_deref()),
            Arg::Bytes(value) => query.bind(value.as_deref()),
            Arg::Uuid(value) => query.bind(value.map(|id| id.to_string())),
            // SQLite compares times as text, so every one has the same width.
            Arg::Time(value) => query.bind(value.map(|time| time.to_rfc3339_opts(SecondsFormat::Micros, true))),
            Arg::Ip(value) => query.bind(value.map(|ip| ip.to_string())),
            Arg::Json(value) => query.bind(value.as_ref().map(|json| json.0.as_str())),
        })
    }

    pub(super) async fn fetch_postgres(&self, on: impl PgExecutor<'_>) -> Result<Vec<Row>> {
        Ok(self.for_postgres().fetch_all(on).await?.into_iter().map(Row::Postgres).collect())
    }

    pub(super) async fn fetch_sqlite(mut self, on: impl SqliteExecutor<'_>) -> Result<Vec<Row>> {
        Ok(self.for_sqlite().fetch_all(on).await?.into_iter().map(Row::Sqlite).collect())
    }
}

impl Type<Postgres> for RawJson {
    fn type_info() -> PgTypeInfo {
        const JSON: Oid = Oid(114);
        PgTypeInfo::with_oid(JSON)
    }
}

impl Encode<'_, Postgres> for RawJson {
    fn encode_by_ref(&self, buffer: &mut PgArgumentBuffer) -> Result<IsNull, BoxDynError> {
        buffer.extend_from_slice(self.0.as_bytes());
        Ok(IsNull::No)
    }
}
