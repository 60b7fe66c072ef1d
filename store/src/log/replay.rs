//! Reading whole histories, a page at a time, for timelines and rebuilds.

use std::ops::RangeInclusive;

use serde_json::Value;
use uuid::Uuid;

use super::{
    Clients, Loaded, Recorded, Stored,
    envelope::{EventRow, in_full},
};
use crate::{
    Result, Store, args,
    db::{Row, Sql, Tx},
    sql,
};

const PAGE: i64 = 1000;

/// A row of `streams`.
#[derive(PartialEq)]
pub struct Stream {
    pub id: Uuid,
    pub sequence: i64,
    pub(super) stamp: i64,
    pub(super) wrapped_key: Option<Vec<u8>>,
}

impl Stream {
    pub(super) const SELECT: &str = "SELECT id, sequence, commit_stamp, wrapped_key FROM streams";

    pub(super) fn read(row: &Row) -> Result<Self> {
        Ok(Self {
            id: row.get("id")?,
            sequence: row.get("sequence")?,
            stamp: row.get("commit_stamp")?,
            wrapped_key: row.get("wrapped_key")?,
        })
    }

    /// Takes the lock that commits take, on the next streams in order of id.
    pub async fn lock_after<A: Stored>(tx: &mut Tx, after: Uuid, count: i64) -> Result<Vec<Self>> {
        let next = format!("{} WHERE id > $1 AND kind = $2 ORDER BY id LIMIT $3", Self::SELECT);
        tx.lock(sql!(next, after, A::TYPE, count)).await?.iter().map(Self::read).collect()
    }
}

/// One stream, replayed from its first event without any snapshot.
pub struct Replay<A> {
    pub current: Loaded<A>,
    pub last_sequence: i64,
}

impl<A: Stored> Replay<A> {
    pub fn is_done(&self) -> bool {
        self.current.sequence >= self.last_sequence
    }

    /// The query for the next events; `apply` takes its rows in order.
    pub fn next_page(&self) -> Sql {
        let from = self.current.sequence;
        events_of::<A>(self.current.id, from + 1, (from + PAGE).min(self.last_sequence))
    }

    /// The query for all events of several short streams, stream by stream.
    pub fn all_of(streams: &[Stream]) -> Sql {
        let mut sql = select::<A>();
        sql.push(" AND aggregate_id", args![]).push_in(streams.iter().map(|stream| stream.id.to_string()));
        sql.push(" ORDER BY aggregate_id, sequence", args![]);
        sql
    }

    pub fn apply(&mut self, row: &Row) -> Result<Recorded<A>> {
        self.current.advance(serialized(row)?)
    }

    /// As `apply`, with the event's address and user agent while they are kept.
    pub fn apply_with(&mut self, row: &Row, clients: &Clients) -> Result<Recorded<A>> {
        let mut recorded = self.apply(row)?;
        if let Some((client, seal)) = recorded.event.as_mut().and_then(A::client_of).zip(self.current.seal.as_deref()) {
            clients.restore(client, row, recorded.sequence, seal);
        }
        Ok(recorded)
    }

    /// Fails where a page came back empty before the stream's end.
    pub fn missing(&self) -> crate::Error {
        crate::Error::Unreadable(format!(
            "event {} of {} is missing; run `doorlog log verify`",
            self.current.sequence + 1,
            self.current.id
        ))
    }
}

impl Store {
    pub fn replay_of<A: Stored>(&self, stream: &Stream) -> Result<Replay<A>> {
        Ok(Replay { current: self.at_start(stream)?, last_sequence: stream.sequence })
    }

    /// The next streams that are not erased, in order of id.
    pub async fn ids_after<A: Stored>(&self, after: Uuid, count: i64) -> Result<Vec<Uuid>> {
        const NEXT: &str =
            "SELECT id FROM streams WHERE id > $1 AND kind = $2 AND wrapped_key IS NOT NULL ORDER BY id LIMIT $3";
        self.db.read(sql!(NEXT, after, A::TYPE, count)).await?.iter().map(Row::first).collect()
    }

    /// Shows `visit` each event with the state after it, until it answers false.
    /// Gives `None` if there is no such stream.
    pub async fn replay<A: Stored>(&self, id: Uuid, visit: impl FnMut(Recorded<A>, &A) -> bool) -> Result<Option<()>> {
        self.replay_over(id, 1..=i64::MAX, visit).await
    }

    /// As `replay`, for the events of `wanted` and perhaps some before them.
    pub async fn replay_over<A: Stored>(
        &self,
        id: Uuid,
        wanted: RangeInclusive<i64>,
        mut visit: impl FnMut(Recorded<A>, &A) -> bool,
    ) -> Result<Option<()>> {
        let Some(stream) = self.stream::<A>(id).await? else { return Ok(None) };
        let mut replay = Replay { current: self.at_start(&stream)?, last_sequence: stream.sequence.min(*wanted.end()) };
        self.skip_towards(&mut replay.current, *wanted.start()).await?;
        while !replay.is_done() {
            let rows = self.db.read(replay.next_page()).await?;
            if rows.is_empty() {
                return Err(replay.missing());
            }
            let clients = self.clients_of(&rows).await?;
            for row in &rows {
                if !visit(replay.apply_with(row, &clients)?, &replay.current.state) {
                    return Ok(Some(()));
                }
            }
        }
        Ok(Some(()))
    }

    /// The summaries that can be read of a stream's last events, newest first.
    pub async fn last_summaries<A: Stored>(&self, of: &Loaded<A>) -> Result<Vec<Value>> {
        let rows = self.db.read(events_of::<A>(of.id, of.sequence - PAGE, of.sequence)).await?;
        let id = of.id.to_string();
        let summary = |row| Some(in_full(serialized(row).ok()?.payload.get("summary")?.clone(), A::TYPE, &id));
        Ok(rows.iter().rev().filter_map(summary).collect())
    }

    /// One event of a loaded stream; `None` if the stream is erased.
    pub async fn event<A: Stored>(&self, of: &Loaded<A>, sequence: i64) -> Result<Option<A::Event>> {
        let rows = self.db.read(events_of::<A>(of.id, sequence, sequence)).await?;
        let Some(row) = rows.first() else { return Ok(None) };
        Ok(Recorded::<A>::open(serialized(row)?, of.seal.as_deref())?.event)
    }
}

fn select<A: Stored>() -> Sql {
    sql!(
        format!(
            "SELECT aggregate_type, aggregate_id, sequence, {} FROM events e WHERE aggregate_type = $1",
            EventRow::CONTENT
        ),
        A::TYPE
    )
}

fn events_of<A: Stored>(id: Uuid, first: i64, last: i64) -> Sql {
    let mut sql = select::<A>();
    sql.push(
        " AND aggregate_id = ? AND sequence BETWEEN ? AND ? ORDER BY sequence",
        args![id.to_string(), first, last],
    );
    sql
}

fn serialized(row: &Row) -> Result<cqrs_es::persist::SerializedEvent> {
    EventRow::read(row)?.ok_or_else(|| crate::Error::Unreadable("an event has no type".into()))?.parse()
}
