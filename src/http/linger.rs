//! Reads on, for a moment, a body that was refused. Closing a socket with unread
//! data resets it, and a client that is still sending would lose the answer.

use std::time::Duration;

use axum::body::BodyDataStream;
use futures_util::StreamExt;

const MOST_BYTES: usize = 32 << 20;

pub fn drain(mut body: BodyDataStream) {
    tokio::spawn(tokio::time::timeout(Duration::from_secs(2), async move {
        let mut read = 0;
        while let (Some(Ok(chunk)), true) = (body.next().await, read < MOST_BYTES) {
            read += chunk.len();
        }
    }));
}
