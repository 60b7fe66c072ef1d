//! Chores on a timer.

use std::time::Duration;

use anyhow::Result;
use doorlog_domain::span::Span;
use doorlog_store::tables::{self, deliveries, nodes};
use uuid::Uuid;

use super::{Worker, courier::LONGEST_WAIT};
use crate::{app::App, clock};

/// Says that this node is alive, and follows a rotation of the signing key.
pub struct Heartbeat(pub Uuid);

impl Worker for Heartbeat {
    fn name(&self) -> &'static str {
        "heartbeat"
    }

    async fn step(&mut self, app: &App) -> Result<()> {
        tokio::time::sleep(Duration::from_secs(2)).await;
        app.store.write(nodes::renewal(self.0, clock::wall())).await?;
        Ok(app.signer.reload().await?)
    }
}

pub struct Sweeper;

impl Worker for Sweeper {
    fn name(&self) -> &'static str {
        "sweeper"
    }

    async fn step(&mut self, app: &App) -> Result<()> {
        app.forget_idle_users();
        tables::sweep(&app.store.db, app.now()).await?;
        deliveries::pull_forward(&app.store.db, clock::wall(), LONGEST_WAIT).await?;
        // A node signs with a replaced key until its next heartbeat; the margin covers that many times over.
        let last_token_dead = app.policy().lifetimes.access_token.delta() + Span::minutes(5).delta();
        app.store.retire_signing_keys(app.now() - last_token_dead).await?;
        app.retire_issuing_keys().await?;
        app.remove_unused_clients().await?;
        app.signals.report(self.name(), None);
        tokio::time::sleep(Duration::from_secs(60)).await;
        Ok(())
    }
}
