//! Feeds a subscriber from a durable pull consumer, which all nodes share.
//!
//! A message says how far the subscriber may go; what the events hold is read
//! from the ledger. So a message that another node holds, a lost one or a forged one changes nothing.

use std::time::Duration;

use anyhow::{Result, anyhow};
use async_nats::jetstream::{
    Message,
    consumer::{AckPolicy, DeliverPolicy, PullConsumer, pull},
};
use doorlog_store::{
    db::Batch,
    tables::{checkpoints, deliveries},
};
use futures_util::StreamExt;

use super::{
    Worker,
    jetstream::Broker,
    messages::Kind,
    relay::place_of,
    subscriber::{GATHER, Subscriber, delivery},
};
use crate::app::App;

const BATCH: usize = 500;
const PULL: Duration = Duration::from_secs(1);
/// After this long, what a dead node held goes to another.
const ACK_WAIT: Duration = Duration::from_secs(5);

pub struct Consumer {
    broker: Broker,
    subscriber: &'static Subscriber,
}

impl Consumer {
    pub fn new(broker: Broker, subscriber: &'static Subscriber) -> Self {
        Self { broker, subscriber }
    }

    /// Asked for before every pull, so that a lost consumer is made again.
    async fn consumer(&self) -> Result<PullConsumer> {
        let name = format!("doorlog-{}", self.subscriber.name);
        let config = pull::Config {
            durable_name: Some(name.clone()),
            deliver_policy: DeliverPolicy::All,
            ack_policy: AckPolicy::All,
            ack_wait: ACK_WAIT,
            ..pull::Config::default()
        };
        Ok(self.broker.stream().await?.get_or_create_consumer(&name, config).await?)
    }

    async fn handle(&self, app: &App, messages: &[Message]) -> Result<()> {
        let mut through = 0;
        for message in messages {
            match place_of(&message.payload) {
                Some((position, _)) => through = through.max(position),
                None => park(app, message).await?,
            }
        }
        self.subscriber.handle_through(app, through).await?;
        match messages.last() {
            Some(last) => last.ack().await.map_err(|cause| anyhow!(cause)),
            None => Ok(()),
        }
    }
}

impl Worker for Consumer {
    fn name(&self) -> &'static str {
        self.subscriber.name
    }

    async fn step(&mut self, app: &App) -> Result<()> {
        let consumer = self.consumer().await?;
        // After a crash NATS may remember a consumer's place beyond the events that it kept.
        // Such a consumer hears nothing for a while, so an idle one goes by the stream's state.
        if consumer.cached_info().num_pending == 0 {
            let relayed = checkpoints::get(&app.store.db, checkpoints::RELAY).await?.position;
            self.subscriber.handle_through(app, relayed).await?;
        }
        let mut pulled = consumer.batch().max_messages(BATCH).expires(PULL).messages().await?.ready_chunks(BATCH);
        while let Ok(Some(chunk)) = tokio::time::timeout(2 * PULL, pulled.next()).await {
            let messages: Vec<_> = chunk.into_iter().collect::<Result<_, _>>().map_err(|cause| anyhow!(cause))?;
            self.handle(app, &messages).await?;
            if messages.len() < BATCH / 4 {
                tokio::time::sleep(GATHER).await;
            }
        }
        Ok(())
    }
}

/// Shows admins a message that is no event, once, and lets the rest flow.
async fn park(app: &App, message: &Message) -> Result<()> {
    let sequence = message.info().map_err(|cause| anyhow!(cause))?.stream_sequence;
    let obstacle = format!("Message {sequence} of the stream is not a Doorlog event");
    let mut batch = Batch::default();
    deliveries::add(&mut batch, delivery(Kind::Unreadable, format!("stream:{sequence}"), Some(&obstacle)));
    Ok(app.store.commit_alone(batch).await?)
}
