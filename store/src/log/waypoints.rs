//! A stream's state at every hundredth event, sealed, so that a page of a long history is not replayed from its start.
//! They only save time: a backup leaves them out, and a rebuild makes them anew.

use super::{Loaded, Stored};
use crate::{
    Result, Store, args,
    db::{Arg, Batch, Insert},
    sql,
};

const EVERY: i64 = 100;
const KEEP: Insert = Insert {
    into: "waypoints (stream_id, sequence, version, sealed)",
    on_conflict: "ON CONFLICT (stream_id, sequence) DO UPDATE SET version = excluded.version, sealed = excluded.sealed",
};

pub struct Waypoint(Vec<Arg>);

impl Waypoint {
    pub fn keep(self, batch: &mut Batch) {
        batch.insert(KEEP, self.0);
    }
}

impl<A: Stored> Loaded<A> {
    /// The waypoint that falls on this very sequence, if one does.
    pub fn waypoint(&self) -> Result<Option<Waypoint>> {
        let is_due = self.sequence % EVERY == 0 && !self.is_stand_in && !self.state.is_erased();
        let Some(seal) = self.seal.as_ref().filter(|_| is_due) else { return Ok(None) };
        let sealed = seal.close_bytes("waypoint", self.sequence, &self.state)?;
        Ok(Some(Waypoint(args![self.id, self.sequence, A::SNAPSHOT_VERSION, sealed])))
    }
}

impl Store {
    /// Takes a stream from its start to the last waypoint before event `first`, if there is one that opens.
    pub(super) async fn skip_towards<A: Stored>(&self, stream: &mut Loaded<A>, first: i64) -> Result<()> {
        const LAST: &str = "SELECT sequence, sealed FROM waypoints \
            WHERE stream_id = $1 AND version = $2 AND sequence < $3 ORDER BY sequence DESC LIMIT 1";
        match &stream.seal {
            _ if first <= EVERY => {}
            // An erased stream has no state to arrive at.
            None => stream.sequence = first - 1,
            Some(seal) => {
                for row in self.db.read(sql!(LAST, stream.id, A::SNAPSHOT_VERSION, first)).await? {
                    let sequence = row.get("sequence")?;
                    if let Ok(state) = seal.open_bytes("waypoint", sequence, &row.get::<Vec<u8>>("sealed")?) {
                        (stream.state, stream.sequence) = (state, sequence);
                    }
                }
            }
        }
        Ok(())
    }
}
