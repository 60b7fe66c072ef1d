//! The ledger: one order for all events, without gaps, each chained to the one before.
//!
//! Positions are given after the commit, to whatever the outbox shows. A serial
//! column, a clock or a transaction id would skip a late commit or stall behind an open one.

use doorlog_domain::Time;
use serde_json::Value;

use super::{
    envelope::{EventRow, Metadata, Payload, in_full},
    hex,
};
use crate::{
    Error, Result, Store, args,
    db::{Batch, Db, Insert, Row, Sql},
    keys::Mac,
    sql,
};

const LEDGER: Insert = Insert::into("ledger (position, kind, aggregate_id, sequence, hash)");

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Head {
    pub position: i64,
    pub hash: Vec<u8>,
}

impl Head {
    pub(super) const SELECT: &str = "SELECT position, last_hash FROM ledger_head";

    pub(super) fn read(rows: &[Row]) -> Result<Self> {
        let row = rows.first().ok_or_else(|| Error::Unreadable("the ledger has no head".into()))?;
        Ok(Self { position: row.get("position")?, hash: row.get("last_hash")? })
    }

    pub(super) fn next(&self, key: &Mac, digest: &[u8]) -> Self {
        let position = self.position + 1;
        Self { position, hash: key.of(&[b"link", &self.hash, &position.to_be_bytes(), digest]).into() }
    }
}

/// What anyone outside may know of an event.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub position: i64,
    pub hash: String,
    pub aggregate_type: String,
    pub aggregate_id: String,
    pub sequence: i64,
    pub event_type: String,
    pub at: Time,
    pub summary: Value,
}

impl Entry {
    /// The type of an entry whose event is gone or damaged. It keeps its place, so that the rest flows.
    pub const UNREADABLE: &str = "Unreadable";

    fn read(row: &Row) -> Result<Self> {
        let content = EventRow::read(row)?.and_then(|event| {
            let Payload { summary, .. } = serde_json::from_str(&event.payload).ok()?;
            let Metadata { at, .. } = serde_json::from_str(&event.metadata).ok()?;
            (summary.is_object() && event.event_type.bytes().all(|b| b.is_ascii_alphabetic())).then_some((
                event.event_type,
                at,
                in_full(summary, &event.aggregate_type, &event.aggregate_id),
            ))
        });
        let (event_type, at, summary) =
            content.unwrap_or_else(|| (Self::UNREADABLE.into(), Time::default(), serde_json::json!({})));
        Ok(Self {
            position: row.get("position")?,
            hash: hex(&row.get::<Vec<u8>>("hash")?),
            aggregate_type: row.get("aggregate_type")?,
            aggregate_id: row.get("aggregate_id")?,
            sequence: row.get("sequence")?,
            event_type,
            at,
            summary,
        })
    }
}

/// The next `count` rows of the ledger, each with its event.
pub(super) fn stretch(db: &Db, after: i64, count: i64) -> Sql {
    const ITS_EVENT: &str = "e.aggregate_type = l.kind AND e.aggregate_id = l.aggregate_id AND e.sequence = l.sequence";
    let join = match db {
        // PostgreSQL would take a plain join for a large one, and read every event.
        Db::Postgres(_) => format!(
            "LATERAL (SELECT event_type, event_version, payload, metadata FROM events e WHERE {ITS_EVENT} LIMIT 1) e ON true"
        ),
        Db::Sqlite { .. } => format!("events e ON {ITS_EVENT}"),
    };
    let columns =
        format!("l.position, l.hash, l.kind AS aggregate_type, l.aggregate_id, l.sequence, {}", EventRow::CONTENT);
    sql!(
        format!("SELECT {columns} FROM ledger l LEFT JOIN {join} WHERE l.position > $1 ORDER BY l.position LIMIT $2"),
        after,
        count
    )
}

impl Store {
    pub async fn head(&self) -> Result<Head> {
        Head::read(&self.db.read(sql!(Head::SELECT)).await?)
    }

    /// How many committed events wait for their position.
    pub async fn unsequenced(&self) -> Result<i64> {
        Ok(self.db.value(sql!("SELECT count(*) FROM outbox")).await?.unwrap_or(0))
    }

    pub async fn entries_after(&self, position: i64, count: i64) -> Result<Vec<Entry>> {
        self.db.read(stretch(&self.db, position, count)).await?.iter().map(Entry::read).collect()
    }

    /// Gives positions to a batch of committed events, if any wait. Gives the head, and whether more may wait.
    pub async fn sequence(&self) -> Result<(Head, bool)> {
        const LOOK: &str =
            "SELECT position, last_hash, (SELECT id FROM outbox ORDER BY id LIMIT 1) AS waiting FROM ledger_head";
        let seen = self.db.read(sql!(LOOK)).await?;
        match seen.first().map(|row| row.get::<Option<i64>>("waiting")).transpose()?.flatten() {
            Some(_) => self.sequence_waiting().await,
            None => Ok((Head::read(&seen)?, false)),
        }
    }

    /// As `sequence`, for a caller that knows of a commit. Any node may call it; the head's row lock lets one in at a time.
    pub async fn sequence_waiting(&self) -> Result<(Head, bool)> {
        const BATCH: i64 = 512;
        let mut tx = self.begin().await?;
        let mut head = Head::read(&tx.lock(sql!(Head::SELECT)).await?)?;
        // A stream's commits follow one another, so its outbox ids rise with its sequence.
        const TAKE: &str = "DELETE FROM outbox WHERE id IN (SELECT id FROM outbox ORDER BY id LIMIT $1) \
            RETURNING id, aggregate_type, aggregate_id, sequence, digest";
        let mut rows = tx.fetch(sql!(TAKE, BATCH)).await?;
        rows.sort_by_cached_key(|row| row.get::<i64>("id").ok());

        let mut batch = Batch::default();
        for row in &rows {
            head = head.next(&self.keys.ledger, &row.get::<Vec<u8>>("digest")?);
            let (kind, id, sequence): (String, String, i64) =
                (row.get("aggregate_type")?, row.get("aggregate_id")?, row.get("sequence")?);
            batch.insert(LEDGER, args![head.position, kind, id, sequence, head.hash.as_slice()]);
        }
        batch.push(sql!("UPDATE ledger_head SET position = $1, last_hash = $2", head.position, head.hash.as_slice()));
        tx.run(batch).await?;
        tx.commit().await?;
        Ok((head, rows.len() as i64 == BATCH))
    }

    /// Gives a position to everything that is committed.
    pub async fn sequence_all(&self) -> Result<Head> {
        loop {
            if let (head, false) = self.sequence().await? {
                return Ok(head);
            }
        }
    }
}
