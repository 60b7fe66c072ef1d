//! The queue of mail and text messages. A row names an event, a kind of message
//! and a recipient's role; it holds no address, text or secret, and goes once it is sent.
//!
//! A node takes a row by moving `due_at` ahead and keeps moving it while it
//! sends, so the row of a dead node simply falls due again. Only taking passes the fence:
//! a node that is shut out must still record what it has sent, or that would go twice.

use doorlog_domain::{Time, span::Span};
use uuid::Uuid;

use crate::{
    Result, args,
    db::{Batch, Db, Insert, Row, Tx},
    sql,
};

const COLUMNS: &str =
    "id, position, kind, recipient, user_id, sequence, status, attempts, due_at, last_error, created_at";
const LEASE: Span = Span::seconds(8);
const ADD: Insert = Insert {
    into: "deliveries (id, position, kind, recipient, user_id, sequence, status, attempts, due_at, last_error, created_at)",
    on_conflict: "ON CONFLICT DO NOTHING",
};

pub const WAITING: &str = "waiting";
pub const PARKED: &str = "parked";
pub const HELD_AFTER_RESTORE: &str = "Held after a restore: it may have been sent already";

#[derive(Clone, Debug)]
pub struct Delivery {
    pub id: Uuid,
    pub position: i64,
    pub kind: String,
    pub recipient: String,
    pub user_id: Option<Uuid>,
    pub sequence: i64,
    pub parked: bool,
    pub attempts: i64,
    pub due_at: Time,
    pub last_error: Option<String>,
    pub created_at: Time,
}

fn read(row: &Row) -> Result<Delivery> {
    Ok(Delivery {
        id: row.get("id")?,
        position: row.get("position")?,
        kind: row.get("kind")?,
        recipient: row.get("recipient")?,
        user_id: row.get("user_id")?,
        sequence: row.get("sequence")?,
        parked: row.get::<String>("status")? == PARKED,
        attempts: row.get("attempts")?,
        due_at: row.get("due_at")?,
        last_error: row.get("last_error")?,
        created_at: row.get("created_at")?,
    })
}

pub fn add(batch: &mut Batch, new: Delivery) {
    let state = if new.parked { PARKED } else { WAITING };
    let Delivery { id, position, kind, recipient, user_id, sequence, attempts, due_at, last_error, created_at, .. } =
        new;
    batch.insert(
        ADD,
        args![id, position, kind, recipient, user_id, sequence, state, attempts, due_at, last_error, created_at],
    );
}

/// Takes up to `count` due rows for this node.
pub async fn take(db: &Db, count: i64, now: Time) -> Result<Vec<Delivery>> {
    const DUE: &str = "SELECT id FROM deliveries WHERE status = 'waiting' AND due_at <= $1 ORDER BY due_at LIMIT $2";
    if db.read(sql!(DUE, now, 1_i64)).await?.is_empty() {
        return Ok(Vec::new());
    }
    // The outer condition is checked again under the row's lock, so two nodes never take one row.
    let take = format!(
        "UPDATE deliveries SET due_at = $3, attempts = attempts + 1 WHERE id IN ({DUE}) AND status = 'waiting' AND due_at <= $1 RETURNING {COLUMNS}"
    );
    db.fenced().write(sql!(take, now, count, now + LEASE)).await?.iter().map(read).collect()
}

pub async fn keep(db: &Db, taken: &Delivery, now: Time) -> Result<()> {
    db.write(sql!(
        "UPDATE deliveries SET due_at = $1 WHERE id = $2 AND attempts = $3",
        now + LEASE,
        taken.id,
        taken.attempts
    ))
    .await
    .map(drop)
}

pub async fn finish(db: &Db, taken: &Delivery) -> Result<()> {
    db.write(sql!("DELETE FROM deliveries WHERE id = $1", taken.id)).await.map(drop)
}

/// Without `retry_at` the message is parked until an admin retries it.
pub async fn fail(db: &Db, taken: &Delivery, error: &str, retry_at: Option<Time>) -> Result<()> {
    const FAIL: &str =
        "UPDATE deliveries SET status = $1, due_at = $2, last_error = $3 WHERE id = $4 AND attempts = $5";
    let state = if retry_at.is_some() { WAITING } else { PARKED };
    db.write(sql!(FAIL, state, retry_at.unwrap_or(taken.due_at), error, taken.id, taken.attempts)).await.map(drop)
}

/// Makes a parked message due. A waiting one is left alone, since a node may be sending it.
pub async fn retry(db: &Db, id: Uuid, now: Time) -> Result<Option<Delivery>> {
    let mut tx = db.fenced().begin().await?;
    let retried = retry_in(&mut tx, id, now).await?;
    tx.commit().await.map(|()| retried)
}

/// As `retry`, within a transaction.
pub async fn retry_in(tx: &mut Tx, id: Uuid, now: Time) -> Result<Option<Delivery>> {
    const RETRY: &str = "UPDATE deliveries SET due_at = CASE WHEN status = 'parked' THEN $1 ELSE due_at END, \
        attempts = CASE WHEN status = 'parked' THEN 0 ELSE attempts END, status = 'waiting' WHERE id = $2";
    tx.fetch(sql!(format!("{RETRY} RETURNING {COLUMNS}"), now, id)).await?.first().map(read).transpose()
}

pub async fn retry_all_in(tx: &mut Tx, now: Time) -> Result<u64> {
    tx.execute(sql!("UPDATE deliveries SET due_at = $1, attempts = 0, status = 'waiting' WHERE status = 'parked'", now))
        .await
}

/// Makes due what was put off by a clock that has since been put back. No wait is longer than `longest`.
pub async fn pull_forward(db: &Db, now: Time, longest: Span) -> Result<()> {
    const PULL: &str = "UPDATE deliveries SET due_at = $1 WHERE status = 'waiting' AND due_at > $2";
    db.fenced().write(sql!(PULL, now, now + longest + Span::SKEW)).await.map(drop)
}

/// Newest first, before the given (creation time, id).
pub async fn list(db: &Db, state: Option<&str>, before: Option<(Time, Uuid)>, count: i64) -> Result<Vec<Delivery>> {
    let mut list = sql!(format!("SELECT {COLUMNS} FROM deliveries WHERE 1 = 1"));
    list.and("status = ?", state);
    if let Some((at, id)) = before {
        list.push(" AND (created_at, id) < (?, ?)", args![at, id]);
    }
    list.push(" ORDER BY created_at DESC, id DESC LIMIT ?", args![count]);
    db.read(list).await?.iter().map(read).collect()
}

/// The latest messages to a user, for their events after `sequence`, that have failed at least once.
pub async fn failing_for(db: &Db, user_id: Uuid, sequence: i64) -> Result<Vec<Delivery>> {
    const FAILING: &str = "user_id = $1 AND sequence > $2 AND recipient = 'user' AND last_error IS NOT NULL ORDER BY created_at DESC LIMIT 5";
    db.read(sql!(format!("SELECT {COLUMNS} FROM deliveries WHERE {FAILING}"), user_id, sequence))
        .await?
        .iter()
        .map(read)
        .collect()
}

pub async fn count(db: &Db, state: &str) -> Result<i64> {
    Ok(db.value(sql!("SELECT count(*) FROM deliveries WHERE status = $1", state)).await?.unwrap_or(0))
}
