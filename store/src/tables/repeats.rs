//! Recognises a sign-up, code or token that was seen before. A record is two keyed hashes and a user id, never the answer.

use doorlog_domain::Time;
use uuid::Uuid;

use crate::{
    Error, Result, Store,
    db::{Batch, Db, Sql},
    sql,
};

pub struct Repeat {
    pub user_id: Uuid,
    pub same_body: bool,
}

pub async fn find(db: &Db, request: &[u8], body: &[u8], now: Time) -> Result<Option<Repeat>> {
    let rows =
        db.read(sql!("SELECT user_id, body FROM repeats WHERE request = $1 AND expires_at > $2", request, now)).await?;
    rows.first()
        .map(|row| Ok(Repeat { user_id: row.get("user_id")?, same_body: row.get::<Vec<u8>>("body")? == body }))
        .transpose()
}

/// Changes no row if the same request has a record that still holds.
pub fn record(request: &[u8], body: &[u8], user_id: Uuid, now: Time, until: Time) -> Sql {
    const RECORD: &str = "INSERT INTO repeats (request, body, user_id, expires_at) VALUES ($1, $2, $3, $4) \
        ON CONFLICT (request) DO UPDATE SET body = $2, user_id = $3, expires_at = $4 WHERE repeats.expires_at <= $5";
    sql!(RECORD, request, body, user_id, until, now)
}

impl Store {
    /// False if `id` is noted already, on any node.
    pub async fn note_once(&self, id: Uuid, user_id: Uuid, now: Time, until: Time) -> Result<bool> {
        let mut note = Batch::default();
        note.require(record(id.as_bytes(), &[], user_id, now, until), Error::Conflict);
        match self.commit_alone(note).await {
            Err(Error::Conflict) => Ok(false),
            noted => noted.map(|()| true),
        }
    }
}
