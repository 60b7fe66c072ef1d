//! Wake-ups between a node's requests and its workers. They only save time:
//! every worker also polls, which is how it hears of other nodes' work.

use std::{collections::BTreeMap, sync::Mutex};

use tokio::sync::{Notify, watch};
use tokio_util::sync::CancellationToken;

#[derive(Default)]
pub struct Signals {
    pub committed: Notify,
    pub queued: Notify,
    /// The ledger's last position, as this node last saw it.
    pub head: watch::Sender<i64>,
    pub stopping: CancellationToken,
    /// What is holding up each worker that is held up.
    troubles: Mutex<BTreeMap<&'static str, String>>,
}

impl Signals {
    /// Notes how a worker's round went, and logs when that changes.
    pub fn report(&self, worker: &'static str, trouble: Option<String>) {
        let mut troubles = self.troubles.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        match trouble {
            Some(cause) if troubles.get(worker) != Some(&cause) => {
                tracing::warn!(worker, "held up: {cause}");
                troubles.insert(worker, cause);
            }
            None if troubles.remove(worker).is_some() => tracing::info!(worker, "running again"),
            _ => {}
        }
    }

    pub fn troubles(&self) -> BTreeMap<&'static str, String> {
        self.troubles.lock().unwrap_or_else(|poisoned| poisoned.into_inner()).clone()
    }
}
