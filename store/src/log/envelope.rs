//! How an event is stored: the whole of it sealed under its stream's key, and a
//! summary in the clear. Without the key, the summary is all that is left.

use base64::{Engine, engine::general_purpose::STANDARD};
use cqrs_es::{
    Aggregate, DomainEvent,
    persist::{EventUpcaster, SerializedEvent},
};
use doorlog_domain::{Time, user::User};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value;
use uuid::Uuid;

use super::{
    Stored,
    packing::{pack, unpack},
};
use crate::{
    Error, Result,
    db::Row,
    keys::{Cipher, Mac},
};

/// An event at its place in its stream.
#[derive(Clone, Debug)]
pub struct Recorded<A: Stored> {
    pub sequence: i64,
    pub at: Time,
    pub event_type: String,
    pub summary: Value,
    /// `None` once the stream is erased.
    pub event: Option<A::Event>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Payload {
    pub summary: Value,
    /// The event that erases a stream has none.
    pub sealed: Option<String>,
}

/// A user's summary is stored without the stream's id: `userId` is left out, and as the `actor` it is empty.
pub(super) fn shortened(summary: &Value, kind: &str, id: &str) -> Value {
    let mut summary = summary.clone();
    if let Some(fields) = summary.as_object_mut().filter(|_| kind == User::TYPE) {
        fields.remove("userId");
        fields.get_mut("actor").filter(|actor| *actor == id).into_iter().for_each(|actor| *actor = "".into());
    }
    summary
}

pub(super) fn in_full(mut summary: Value, kind: &str, id: &str) -> Value {
    if let Some(fields) = summary.as_object_mut().filter(|_| kind == User::TYPE) {
        fields.entry("userId").or_insert_with(|| id.into());
        fields.get_mut("actor").filter(|actor| *actor == "").into_iter().for_each(|actor| *actor = id.into());
    }
    summary
}

#[derive(Serialize, Deserialize)]
pub(super) struct Metadata {
    pub at: Time,
    /// The digest of its row in `event_clients`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub client: Option<String>,
}

/// Seals and opens what one stream holds.
pub(super) struct Seal {
    pub id: Uuid,
    pub cipher: Cipher,
}

impl Seal {
    /// `kind` and `sequence` are bound in, so a sealed part cannot be moved to another place.
    pub fn close(&self, kind: &str, sequence: i64, content: &impl Serialize) -> Result<String> {
        self.close_bytes(kind, sequence, content).map(|sealed| STANDARD.encode(sealed))
    }

    pub fn close_bytes(&self, kind: &str, sequence: i64, content: &impl Serialize) -> Result<Vec<u8>> {
        Ok(self.cipher.seal(&self.context(kind, sequence), &pack(self.id, &serde_json::to_vec(content)?)))
    }

    pub fn open<T: DeserializeOwned>(&self, kind: &str, sequence: i64, sealed: &str) -> Result<T> {
        self.open_bytes(kind, sequence, &STANDARD.decode(sealed).unwrap_or_default())
    }

    pub fn open_bytes<T: DeserializeOwned>(&self, kind: &str, sequence: i64, sealed: &[u8]) -> Result<T> {
        let context = self.context(kind, sequence);
        let plain = self.cipher.open(&context, sealed);
        let json = plain.as_ref().and_then(|plain| unpack(self.id, plain.expose_secret()));
        let json =
            json.ok_or_else(|| Error::Unreadable(format!("{context} does not open; run `doorlog log verify`")))?;
        Ok(serde_json::from_slice(&json)?)
    }

    fn context(&self, kind: &str, sequence: i64) -> String {
        format!("{kind} {sequence} of {}", self.id)
    }
}

impl<A: Stored> Recorded<A> {
    pub(super) fn open(mut stored: SerializedEvent, seal: Option<&Seal>) -> Result<Self> {
        let (sequence, event_type) = (stored.sequence as i64, stored.event_type.clone());
        let Payload { summary, sealed } = serde_json::from_value(stored.payload.take())?;
        let Metadata { at, .. } = serde_json::from_value(stored.metadata.take())?;
        let summary = in_full(summary, A::TYPE, &stored.aggregate_id);
        let event = seal.zip(sealed).map(|(seal, sealed)| Self::unseal(stored, seal, &sealed)).transpose()?;
        Ok(Self { sequence, at, event_type, summary, event })
    }

    fn unseal(mut stored: SerializedEvent, seal: &Seal, sealed: &str) -> Result<A::Event> {
        let sequence = stored.sequence as i64;
        let applies = |upcaster: &&dyn EventUpcaster, to: &SerializedEvent| {
            upcaster.can_upcast(&to.event_type, &to.event_version)
        };
        let event: A::Event = if A::UPCASTERS.iter().any(|upcaster| applies(upcaster, &stored)) {
            stored.payload = seal.open("event", sequence, sealed)?;
            for upcaster in A::UPCASTERS {
                stored = if applies(upcaster, &stored) { upcaster.upcast(stored) } else { stored };
            }
            serde_json::from_value(stored.payload)?
        } else {
            seal.open("event", sequence, sealed)?
        };
        if event.event_version() != stored.event_version {
            let SerializedEvent { event_type, event_version, .. } = stored;
            return Err(Error::Unreadable(format!(
                "{event_type} version {event_version} was written by a newer Doorlog"
            )));
        }
        Ok(event)
    }
}

/// A row of `events` as its very bytes.
pub(super) struct EventRow {
    pub aggregate_type: String,
    pub aggregate_id: String,
    pub sequence: i64,
    pub event_type: String,
    pub event_version: String,
    pub payload: String,
    pub metadata: String,
}

impl EventRow {
    /// What `read` needs of `events e`, beside the three columns of the key.
    pub const CONTENT: &str =
        "e.event_type, e.event_version, CAST(e.payload AS text) AS payload, CAST(e.metadata AS text) AS metadata";

    /// `None` where an outer join found no event.
    pub fn read(row: &Row) -> Result<Option<Self>> {
        let Some(event_type) = row.get("event_type")? else { return Ok(None) };
        Ok(Some(Self {
            aggregate_type: row.get("aggregate_type")?,
            aggregate_id: row.get("aggregate_id")?,
            sequence: row.get("sequence")?,
            event_type,
            event_version: row.get("event_version")?,
            payload: row.get("payload")?,
            metadata: row.get("metadata")?,
        }))
    }

    /// Taken in the commit, so an event is protected before it has a position.
    pub fn digest(&self, key: &Mac) -> [u8; 32] {
        key.of(&[
            b"event",
            self.aggregate_type.as_bytes(),
            self.aggregate_id.as_bytes(),
            &self.sequence.to_be_bytes(),
            self.event_type.as_bytes(),
            self.event_version.as_bytes(),
            self.payload.as_bytes(),
            self.metadata.as_bytes(),
        ])
    }

    pub fn parse(self) -> Result<SerializedEvent> {
        Ok(SerializedEvent {
            aggregate_id: self.aggregate_id,
            sequence: self.sequence as usize,
            aggregate_type: self.aggregate_type,
            event_type: self.event_type,
            event_version: self.event_version,
            payload: serde_json::from_str(&self.payload)?,
            metadata: serde_json::from_str(&self.metadata)?,
        })
    }
}
