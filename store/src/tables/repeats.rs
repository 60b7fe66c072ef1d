//! Recognises a sign-up, code or token that was seen before. A record is two keyed hashes and a user id, never the answer.

use std::collections::HashMap;

use doorlog_domain::Time;
use uuid::Uuid;

use crate::{
    Error, Result, Store,
    db::{Batch, Db, Row, Sql, Together},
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

/// Until when an id is noted.
pub(crate) type Notes = Together<Uuid, Option<Time>>;

pub(crate) fn notes(db: &Db) -> Notes {
    Together::on(db, ends)
}

async fn ends(db: Db, ids: Vec<Uuid>) -> Result<Vec<Result<Option<Time>>>> {
    let mut query = sql!("SELECT request, expires_at FROM repeats WHERE request");
    query.push_in(ids.iter().map(|id| &id.as_bytes()[..]));
    let end = |row: &Row| Ok((row.get("request")?, row.get("expires_at")?));
    let ends: HashMap<Vec<u8>, Time> = db.read(query).await?.iter().map(end).collect::<Result<_>>()?;
    Ok(ids.iter().map(|id| Ok(ends.get(&id.as_bytes()[..]).copied())).collect())
}

impl Store {
    pub async fn is_noted(&self, id: Uuid, now: Time) -> Result<bool> {
        Ok(self.notes.ask(id).await?.is_some_and(|end| now < end))
    }

    /// False if `id` is noted already, on any node.
    pub async fn note_once(&self, id: Uuid, user_id: Uuid, now: Time, until: Time) -> Result<bool> {
        let mut note = Batch::default();
        note.require(record(id.as_bytes(), &[], user_id, now, until), Error::Conflict);
        match self.commit(note).await {
            Err(Error::Conflict) => Ok(false),
            noted => noted.map(|()| true),
        }
    }
}
