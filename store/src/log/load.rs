//! Loading an aggregate: its snapshot and the few events after it, read through
//! postgres-es or sqlite-es. The time this takes does not grow with the stream.

use std::sync::Arc;

use cqrs_es::persist::{PersistedEventRepository, SerializedEvent, SerializedSnapshot};
use postgres_es::PostgresEventRepository;
use secrecy::ExposeSecret;
use sqlite_es::SqliteEventRepository;
use uuid::Uuid;

use super::{Recorded, Stored, envelope::Seal};
use crate::{
    Error, Result, Store,
    db::{Db, in_time},
    keys::Cipher,
    sql,
};

/// An aggregate as of `sequence`. One that never existed, or was erased, has the default state.
#[derive(Clone)]
pub struct Loaded<A> {
    pub id: Uuid,
    pub sequence: i64,
    pub state: A,
    pub(super) stamp: i64,
    pub(super) seal: Option<Arc<Seal>>,
    pub(super) is_stand_in: bool,
}

impl<A: Stored> Loaded<A> {
    /// A stream that has no event yet.
    pub fn new(id: Uuid) -> Self {
        Self { id, sequence: 0, state: A::default(), stamp: 0, seal: None, is_stand_in: false }
    }

    /// Whether its state was put together by other means, because the stream cannot be read.
    pub fn is_stand_in(&self) -> bool {
        self.is_stand_in
    }

    /// Applies the stream's next event.
    pub(super) fn advance(&mut self, stored: SerializedEvent) -> Result<Recorded<A>> {
        let recorded = Recorded::<A>::open(stored, self.seal.as_deref())?;
        if recorded.sequence != self.sequence + 1 {
            return Err(Error::Unreadable(format!(
                "event {} of {} is missing; run `doorlog log verify`",
                self.sequence + 1,
                self.id
            )));
        }
        self.sequence = recorded.sequence;
        match &recorded.event {
            Some(event) => self.state.apply(event.clone()),
            None => (self.state, self.seal) = (A::default(), None),
        }
        Ok(recorded)
    }
}

impl Store {
    pub async fn load<A: Stored>(&self, id: Uuid) -> Result<Loaded<A>> {
        match self.load_as_stored(id).await {
            // What looks like damage may have been written under a newer schema or key.
            Err(error) if error.is_damage() => self.fence.look().await.and(Err(error)),
            loaded => loaded,
        }
    }

    /// Whether its stream still ends where it did when it was loaded.
    pub async fn is_current<A: Stored>(&self, loaded: &Loaded<A>) -> Result<bool> {
        let stream = self.stream::<A>(loaded.id).await?;
        Ok(stream.is_some_and(|stream| (stream.sequence, stream.stamp) == (loaded.sequence, loaded.stamp)))
    }

    async fn load_as_stored<A: Stored>(&self, id: Uuid) -> Result<Loaded<A>> {
        let Some(stream) = self.stream::<A>(id).await? else { return Ok(Loaded::new(id)) };
        let mut loaded = self.at_start::<A>(&stream)?;
        let Some(seal) = loaded.seal.clone() else { return Ok(Loaded { sequence: stream.sequence, ..loaded }) };

        if stream.sequence >= super::append::SNAPSHOT_EVERY
            && let Some(snapshot) =
                self.snapshot::<A>(id).await.or_else(|error| if error.is_damage() { Ok(None) } else { Err(error) })?
            && snapshot.aggregate["version"] == A::SNAPSHOT_VERSION
        {
            let sequence = snapshot.current_sequence as i64;
            // A snapshot only saves time, so one that does not open is passed over.
            if let Ok(state) =
                seal.open("snapshot", sequence, snapshot.aggregate["sealed"].as_str().unwrap_or_default())
            {
                (loaded.state, loaded.sequence) = (state, sequence);
            }
        }
        if loaded.sequence < stream.sequence {
            for stored in self.events_after::<A>(id, loaded.sequence).await? {
                loaded.advance(stored)?;
            }
        }
        if loaded.sequence < stream.sequence {
            return Err(Error::Unreadable(format!("the last events of {id} are missing; run `doorlog log verify`")));
        }
        Ok(loaded)
    }

    /// A stream that cannot be read, at its end, for the caller to give a state. Events can be appended to it,
    /// but no snapshot is taken. If its key is what is damaged, it can only be erased.
    pub async fn stand_in<A: Stored>(&self, id: Uuid) -> Result<Loaded<A>> {
        let stream = self.stream::<A>(id).await?.ok_or_else(|| Error::Unreadable(format!("stream {id} is missing")))?;
        let seal = self.at_start::<A>(&stream).ok().and_then(|start| start.seal);
        Ok(Loaded { sequence: stream.sequence, stamp: stream.stamp, seal, is_stand_in: true, ..Loaded::new(id) })
    }

    pub(super) async fn stream<A: Stored>(&self, id: Uuid) -> Result<Option<super::Stream>> {
        let one = sql!(format!("{} WHERE id = $1 AND kind = $2", super::Stream::SELECT), id, A::TYPE);
        self.db.read(one).await?.first().map(super::Stream::read).transpose()
    }

    /// The stream before its first event, with its key if it still has one.
    pub(super) fn at_start<A: Stored>(&self, stream: &super::Stream) -> Result<Loaded<A>> {
        let unwrap = |wrapped: &Vec<u8>| -> Result<_> {
            let key = self.keys.master.unwrap(&stream.id.to_string(), wrapped)?;
            Ok(Arc::new(Seal { id: stream.id, cipher: Cipher::new(key.expose_secret())? }))
        };
        let seal = stream.wrapped_key.as_ref().map(unwrap).transpose()?;
        Ok(Loaded { stamp: stream.stamp, seal, ..Loaded::new(stream.id) })
    }

    async fn snapshot<A: Stored>(&self, id: Uuid) -> Result<Option<SerializedSnapshot>> {
        let id = id.to_string();
        Ok(match &self.db {
            Db::Postgres(pool) => in_time(PostgresEventRepository::new(pool.clone()).get_snapshot::<A>(&id)).await?,
            Db::Sqlite { readers, .. } => SqliteEventRepository::new(readers.clone()).get_snapshot::<A>(&id).await?,
        })
    }

    async fn events_after<A: Stored>(&self, id: Uuid, sequence: i64) -> Result<Vec<SerializedEvent>> {
        let (id, sequence) = (id.to_string(), sequence as usize);
        Ok(match &self.db {
            Db::Postgres(pool) => {
                in_time(PostgresEventRepository::new(pool.clone()).get_last_events::<A>(&id, sequence)).await?
            }
            Db::Sqlite { readers, .. } => {
                SqliteEventRepository::new(readers.clone()).get_last_events::<A>(&id, sequence).await?
            }
        })
    }
}
