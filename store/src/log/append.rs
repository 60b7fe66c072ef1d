//! Appending events. Everything that a command changes goes into one batch:
//! events at the expected sequence, claims, outbox rows and the snapshot.
//!
//! The commit is ours because postgres-es cannot share its transaction, and the
//! snapshot is ours because cqrs-es 0.5 applies new events to its own twice.

use std::sync::Arc;

use cqrs_es::{DomainEvent, event_sink::EventSink};
use serde_json::json;

use super::{
    Loaded, Recorded, Stored,
    envelope::{EventRow, Metadata, Payload, Seal, shortened},
};
use crate::{
    Error, Result, Store, args,
    db::{Batch, Insert, RawJson, Tip},
    keys::{Cipher, random},
    sql,
};

/// Snapshots fall on round numbers, because postgres-es writes the number into its query's text.
pub(super) const SNAPSHOT_EVERY: i64 = 20;

const EVENTS: Insert =
    Insert::into("events (aggregate_type, aggregate_id, sequence, event_type, event_version, payload, metadata)");
const OUTBOX: Insert = Insert::into("outbox (aggregate_type, aggregate_id, sequence, digest)");
const SNAPSHOTS: Insert = Insert {
    into: "snapshots (aggregate_type, aggregate_id, last_sequence, current_snapshot, payload)",
    on_conflict: "ON CONFLICT (aggregate_type, aggregate_id) DO UPDATE SET \
        last_sequence = excluded.last_sequence, current_snapshot = excluded.current_snapshot, payload = excluded.payload",
};

/// Events that are on their way into a stream, and the aggregate after them.
pub struct Change<A: Stored> {
    pub after: Loaded<A>,
    pub events: Vec<Recorded<A>>,
}

impl<A: Stored> Loaded<A> {
    /// The events that the aggregate answers `command` with. Nothing is stored.
    pub async fn decide(&self, command: A::Command, services: &A::Services) -> Result<Vec<A::Event>, A::Error> {
        let sink = EventSink::default();
        self.state.clone().handle(command, services, &sink).await?;
        Ok(sink.collect().await)
    }

    /// Makes `batch` fail with `Conflict` if this stream, which it does not change, has moved on.
    pub fn hold(&self, batch: &mut Batch) {
        batch.stakes.advances.push((self.id, self.tip(), self.tip()));
    }

    fn seal(&self) -> Result<&Seal> {
        self.seal.as_deref().ok_or_else(|| Error::Unreadable(format!("the key of {} is gone or damaged", self.id)))
    }

    fn tip(&self) -> Tip {
        Tip { sequence: self.sequence, stamp: self.stamp }
    }
}

impl Store {
    /// Adds to `batch` all that appending `events` takes. Its commit fails with
    /// `Conflict` if the stream has moved on from `before`.
    pub fn append<A: Stored>(&self, batch: &mut Batch, before: &Loaded<A>, events: Vec<A::Event>) -> Result<Change<A>> {
        let mut change = Change { after: before.clone(), events: Vec::new() };
        if events.is_empty() {
            return Ok(change);
        }
        let (id, last) = (before.id, before.sequence + events.len() as i64);
        if before.sequence == 0 {
            let key = random::<32>();
            batch.stakes.begun.push((id, A::TYPE, last, self.keys.master.wrap(&id.to_string(), &key)));
            change.after.seal = Some(Arc::new(Seal { id, cipher: Cipher::new(&key)? }));
        } else {
            change.after.stamp = i64::from_be_bytes(random());
            batch.stakes.advances.push((id, before.tip(), Tip { sequence: last, stamp: change.after.stamp }));
        }

        let (mut snapshot, mut waypoints) = (None, Vec::new());
        for event in events {
            let recorded = self.record(batch, &mut change.after, event)?;
            if recorded.sequence % SNAPSHOT_EVERY == 0 && !before.is_stand_in {
                snapshot = Some((
                    recorded.sequence,
                    change.after.seal()?.close("snapshot", recorded.sequence, &change.after.state)?,
                ));
            }
            waypoints.extend(change.after.waypoint()?);
            change.events.push(recorded);
        }
        self.move_claims(batch, id, &before.state, &change.after.state);
        if change.after.state.is_erased() {
            forget::<A>(batch, id);
            change.after.seal = None;
            return Ok(change);
        }
        waypoints.into_iter().for_each(|waypoint| waypoint.keep(batch));
        if let Some((sequence, sealed)) = snapshot {
            let payload = json!({ "version": A::SNAPSHOT_VERSION, "sealed": sealed });
            batch.insert(SNAPSHOTS, args![A::TYPE, id.to_string(), sequence, sequence / SNAPSHOT_EVERY, &payload]);
        }
        Ok(change)
    }

    fn record<A: Stored>(&self, batch: &mut Batch, stream: &mut Loaded<A>, event: A::Event) -> Result<Recorded<A>> {
        stream.sequence += 1;
        stream.state.apply(event.clone());
        let (sequence, at, kept) = (stream.sequence, A::time_of(&event), !stream.state.is_erased());
        let mut bare = event.clone();
        let client = A::client_of(&mut bare).map(std::mem::take).filter(|client| kept && *client != Default::default());
        let client = client.map(|client| self.keep_client(batch, stream.seal()?, sequence, at, &client)).transpose()?;
        let (id, summary) = (stream.id.to_string(), stream.state.summary(&event));
        let payload = Payload {
            summary: shortened(&summary, A::TYPE, &id),
            sealed: kept.then(|| stream.seal()?.close("event", sequence, &bare)).transpose()?,
        };
        let row = EventRow {
            aggregate_type: A::TYPE.into(),
            aggregate_id: id,
            sequence,
            event_type: event.event_type(),
            event_version: event.event_version(),
            payload: serde_json::to_string(&payload)?,
            metadata: serde_json::to_string(&Metadata { at, client })?,
        };
        batch.insert(OUTBOX, args![A::TYPE, row.aggregate_id.as_str(), sequence, &row.digest(&self.keys.ledger)[..]]);
        let (payload_text, metadata_text) = (RawJson(row.payload), RawJson(row.metadata));
        batch.insert(
            EVENTS,
            args![
                A::TYPE,
                row.aggregate_id,
                sequence,
                row.event_type.as_str(),
                row.event_version,
                payload_text,
                metadata_text
            ],
        );
        Ok(Recorded { sequence, at, event_type: row.event_type, summary, event: kept.then_some(event) })
    }
}

/// Without its key a stream's events stay in the log, and only their summaries can be read.
fn forget<A: Stored>(batch: &mut Batch, id: uuid::Uuid) {
    batch.push(sql!("UPDATE streams SET wrapped_key = NULL WHERE id = $1", id));
    batch.push(sql!("DELETE FROM snapshots WHERE aggregate_type = $1 AND aggregate_id = $2", A::TYPE, id.to_string()));
    batch.push(sql!("DELETE FROM waypoints WHERE stream_id = $1", id));
    // The claims too, since a stand-in does not know them.
    for table in ["claims", "active_admins", "deliveries", "repeats", "locked_guesses", "episodes"] {
        batch.push(sql!(format!("DELETE FROM {table} WHERE user_id = $1"), id));
    }
}
