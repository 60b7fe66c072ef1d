//! Logins for identifiers that no account has. What was typed is not kept: it may be a password.

use std::net::IpAddr;

use doorlog_domain::{Time, span::Span, user::LoginMethod};
use uuid::Uuid;

use crate::{Result, db::Db, sql};

pub const KEPT_FOR: Span = Span::days(30);

pub async fn record(db: &Db, id: Uuid, at: Time, method: LoginMethod, ip: Option<IpAddr>) -> Result<()> {
    db.fenced()
        .write(sql!(
            "INSERT INTO unknown_logins (id, at, method, ip) VALUES ($1, $2, $3, $4)",
            id,
            at,
            <&str>::from(method),
            ip
        ))
        .await
        .map(drop)
}
