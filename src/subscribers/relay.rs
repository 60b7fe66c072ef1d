//! Publishes the ledger to JetStream, in order and without gaps.
//!
//! JetStream acknowledges before it syncs, so the relay trusts no memory of its
//! own: it resumes from the stream's last event. Each message names the stream
//! sequence and the message that it must follow, so any number of nodes may relay at once.

use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use async_nats::jetstream::{
    message::PublishMessage,
    stream::{RawMessageErrorKind, Stream},
};
use doorlog_store::{
    log::Entry,
    tables::checkpoints::{self, RELAY},
};

use super::{Worker, jetstream::Broker, wait_for_ledger};
use crate::app::{
    App,
    feed::{CloudEvent, topic},
};

const BATCH: i64 = 256;
/// How often the stream is looked at even though nothing has failed.
const LOOK_AGAIN: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
struct Place {
    position: i64,
    /// Differs from the position if others have published to the stream, or it was purged.
    stream_sequence: u64,
    found_at: Instant,
}

pub struct Relay {
    broker: Broker,
    place: Option<Place>,
}

impl Relay {
    pub fn new(broker: Broker) -> Self {
        Self { broker, place: None }
    }

    async fn find_place(&self, app: &App) -> Result<Place> {
        let stream = self.broker.stream().await?;
        let info = stream.cached_info();
        let (stream_sequence, expires) = (info.state.last_sequence, !info.config.max_age.is_zero());
        let position = match last_event(&stream).await? {
            Some((position, hash)) => {
                let ours = app.store.entries_after(position - 1, 1).await?;
                if ours.first().is_none_or(|entry| entry.hash != hash) {
                    bail!(
                        "the stream {name} holds another history than this database (they differ at position {position}), as after \
                         restoring an older backup. Nothing is published. Delete the stream (`nats stream rm {name}`) to have it \
                         filled again from the log, or set nats.stream to a new name",
                        name = self.broker.settings.stream
                    );
                }
                position
            }
            // All its events have aged out, as they were meant to.
            None if expires => checkpoints::get(&app.store.db, RELAY).await?.position.min(stream_sequence as i64),
            None => 0,
        };
        checkpoints::note(&app.store.db, RELAY, position).await?;
        Ok(Place { position, stream_sequence, found_at: Instant::now() })
    }

    async fn publish(&self, app: &App, place: Place, entries: &[Entry]) -> Result<()> {
        let (source, prefix) = (app.settings.public_url(), self.broker.settings.prefix());
        let mut acknowledgements = Vec::new();
        for (follows, entry) in (place.stream_sequence..).zip(entries) {
            let mut message = PublishMessage::build()
                .payload(serde_json::to_vec(&CloudEvent::new(entry, &source))?.into())
                .header("Content-Type", "application/cloudevents+json")
                .message_id(entry.position.to_string())
                .expected_last_sequence(follows);
            if !acknowledgements.is_empty() {
                message = message.expected_last_message_id((entry.position - 1).to_string());
            }
            let subject = format!("{prefix}.{}", topic(&entry.aggregate_type, &entry.event_type));
            acknowledgements.push((follows + 1, self.broker.context.send_publish(subject, message).await?));
        }
        for (expected, acknowledgement) in acknowledgements {
            ensure!(acknowledgement.await?.sequence == expected, "the stream took an event for a copy");
        }
        Ok(())
    }
}

impl Worker for Relay {
    fn name(&self) -> &'static str {
        RELAY
    }

    async fn step(&mut self, app: &App) -> Result<()> {
        let remembered = self.place.take().filter(|place| place.found_at.elapsed() < LOOK_AGAIN);
        let mut place = match remembered {
            Some(place) => place,
            None => self.find_place(app).await?,
        };
        let entries = app.store.entries_after(place.position, BATCH).await?;
        match self.publish(app, place, &entries).await {
            Ok(()) => {}
            // Most likely another node was quicker. A lasting fault shows on the next, fresh try.
            Err(_) if remembered.is_some() => return Ok(()),
            Err(error) => return Err(error),
        }
        place.position = entries.last().map_or(place.position, |entry| entry.position);
        place.stream_sequence += entries.len() as u64;
        self.place = Some(place);
        wait_for_ledger(app, place.position, LOOK_AGAIN).await;
        Ok(())
    }
}

/// The position and hash of the stream's last event, passing over messages that are none.
async fn last_event(stream: &Stream) -> Result<Option<(i64, String)>> {
    let state = &stream.cached_info().state;
    for sequence in (state.first_sequence.max(1)..=state.last_sequence).rev() {
        match stream.get_raw_message(sequence).await {
            Ok(message) => {
                if let Some(place) = place_of(&message.payload) {
                    return Ok(Some(place));
                }
            }
            Err(error) if error.kind() == RawMessageErrorKind::NoMessageFound => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(None)
}

/// The position and hash that a message names, if it is one of our events.
pub fn place_of(payload: &[u8]) -> Option<(i64, String)> {
    let event: CloudEvent = serde_json::from_slice(payload).ok()?;
    Some((event.data["position"].as_i64().filter(|position| *position > 0)?, event.data["hash"].as_str()?.to_owned()))
}
