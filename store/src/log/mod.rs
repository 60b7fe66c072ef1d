//! The event log: loading an aggregate, appending to it, and the ledger that orders all events.

mod append;
mod claims;
mod clients;
mod envelope;
mod ledger;
mod load;
mod packing;
mod replay;
mod stored;
mod verify;
mod waypoints;

pub use append::Change;
pub use clients::Clients;
pub use envelope::Recorded;
pub use ledger::{Entry, Head};
pub use load::Loaded;
pub use replay::{Replay, Stream};
pub use stored::{Stored, catalog_id, stream_id};
pub use verify::{Fault, Verdict};
pub use waypoints::Waypoint;

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}
