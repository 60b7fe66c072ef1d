//! Logins for identifiers that no account has. What was typed is not kept: it may be a password.

use std::net::IpAddr;

use doorlog_domain::{Time, span::Span, user::LoginMethod};
use uuid::Uuid;

use crate::{Result, Store, db::Db, keys::random, sql};

pub const KEPT_FOR: Span = Span::days(30);

const ADD: &str = "INSERT INTO unknown_logins (id, at, method, ip, mark) VALUES ($1, $2, $3, $4, $5)";

pub async fn record(db: &Db, id: Uuid, at: Time, method: LoginMethod, ip: Option<IpAddr>) -> Result<()> {
    db.fenced().write(sql!(ADD, id, at, <&str>::from(method), ip, None::<i64>)).await.map(drop)
}

impl Store {
    /// As `record`, with 16 keyed bits of `typed`. They tell tries at one identifier from tries at many,
    /// and are too few to find it by.
    pub async fn record_unknown_login(
        &self,
        typed: &str,
        at: Time,
        method: LoginMethod,
        ip: Option<IpAddr>,
    ) -> Result<()> {
        let [high, low, ..] = self.keys.claims.of(&[b"unknown", typed.trim().to_lowercase().as_bytes()]);
        let (id, mark) = (uuid::Builder::from_random_bytes(random()).into_uuid(), u16::from_be_bytes([high, low]));
        self.db.fenced().write(sql!(ADD, id, at, <&str>::from(method), ip, i64::from(mark))).await.map(drop)
    }
}
