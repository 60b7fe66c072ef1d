//! Which servers are running. Each renews its row every few seconds.

use doorlog_domain::{Time, span::Span};
use uuid::Uuid;

use crate::{
    Error, Result,
    db::{Db, Sql, Tx},
    sql,
};

pub fn renewal(id: Uuid, now: Time) -> Sql {
    const RENEW: &str =
        "INSERT INTO nodes (id, expires_at) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET expires_at = $2";
    sql!(RENEW, id, now + Span::seconds(10))
}

pub async fn renew(db: &Db, id: Uuid, now: Time) -> Result<()> {
    db.fenced().write(renewal(id, now)).await.map(drop)
}

pub async fn leave(db: &Db, id: Uuid) -> Result<()> {
    db.write(sql!("DELETE FROM nodes WHERE id = $1", id)).await.map(drop)
}

pub async fn count(db: &Db, now: Time) -> Result<i64> {
    Ok(db.value(sql!("SELECT count(*) FROM nodes WHERE expires_at > $1", now)).await?.unwrap_or(0))
}

pub(crate) async fn require_none(tx: &mut Tx, now: Time) -> Result<()> {
    if tx.fetch(sql!("SELECT 1 FROM nodes WHERE expires_at > $1", now)).await?.is_empty() {
        Ok(())
    } else {
        Err(Error::InUse)
    }
}
