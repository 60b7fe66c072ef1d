//! Makes one stream's commands wait in turn on this node, so that they do not conflict with each other.

use std::time::Instant;

use tokio::sync::Mutex;
use uuid::Uuid;

use crate::app::{Failure, Result};

/// Each queue holds when a command of it last found the database away.
pub struct Queues(Vec<Mutex<Option<Instant>>>);

impl Default for Queues {
    fn default() -> Self {
        Self((0..1024).map(|_| Mutex::default()).collect())
    }
}

impl Queues {
    /// Those who have queued behind an outage are not made to wait through it again.
    pub async fn in_turn<T>(&self, stream: Uuid, command: impl Future<Output = Result<T>>) -> Result<T> {
        let asked = Instant::now();
        let mut outage = self.0[stream.as_u128() as usize % self.0.len()].lock().await;
        if outage.is_some_and(|noticed| asked < noticed) {
            return Err(Failure::Unavailable);
        }
        command.await.inspect_err(|failure| *outage = (*failure == Failure::Unavailable).then(Instant::now))
    }
}
