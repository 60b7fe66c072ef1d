//! What applications and devices have asked for, while their users log in. Any node can take a request up.

use doorlog_domain::{Time, span::Span};
use uuid::Uuid;

use crate::{Result, Store, db::Row, sql};

/// What a device learns when it asks.
pub enum Poll {
    TooSoon,
    Waiting,
    /// The grant; `None` if the user was refused or said no.
    Answered(Option<Uuid>),
    /// It has had its answer.
    Gone,
}

impl Store {
    pub async fn keep_authorization(&self, id: Uuid, request: &str, until: Time) -> Result<()> {
        const KEEP: &str = "INSERT INTO authorizations (id, request, expires_at) VALUES ($1, $2, $3)";
        self.write(sql!(KEEP, id, request, until)).await.map(drop)
    }

    /// The request, while it waits for its answer.
    pub async fn open_authorization(&self, id: Uuid, now: Time) -> Result<Option<String>> {
        const OPEN: &str = "SELECT request FROM authorizations WHERE id = $1 AND answer IS NULL AND expires_at > $2";
        self.db.value(sql!(OPEN, id, now)).await
    }

    /// False if it had an answer already.
    pub async fn answer_authorization(&self, id: Uuid, grant: Option<Uuid>) -> Result<bool> {
        const ANSWER: &str =
            "UPDATE authorizations SET answer = $1, request = '' WHERE id = $2 AND answer IS NULL RETURNING id";
        Ok(!self.write(sql!(ANSWER, grant.unwrap_or_default(), id)).await?.is_empty())
    }

    /// An answer is given out once. A poll within `pause` of the last is too soon.
    pub async fn poll_authorization(&self, id: Uuid, pause: Span, now: Time) -> Result<Poll> {
        let rows = self.db.read(sql!("SELECT answer, polled_at FROM authorizations WHERE id = $1", id)).await?;
        let Some(row) = rows.first() else { return Ok(Poll::Gone) };
        if row.get::<Option<Uuid>>("answer")?.is_some() {
            let taken = self.write(sql!("DELETE FROM authorizations WHERE id = $1 RETURNING answer", id)).await?;
            let answer: Option<Uuid> = taken.first().map(Row::first).transpose()?;
            return Ok(answer.map_or(Poll::Gone, |grant| Poll::Answered(Some(grant).filter(|id| !id.is_nil()))));
        }
        if row.get::<Option<Time>>("polled_at")?.is_some_and(|last| pause.runs(last, now)) {
            return Ok(Poll::TooSoon);
        }
        self.write(sql!("UPDATE authorizations SET polled_at = $1 WHERE id = $2", now, id)).await?;
        Ok(Poll::Waiting)
    }
}
