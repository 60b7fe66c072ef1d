//! The test app: production wiring on a database of its own, with a held clock,
//! and mail and text messages captured over SMTP and HTTP.
//!
//! It runs on SQLite, or on the servers that `TEST_POSTGRES_URL` and `TEST_NATS_URL` name.

pub mod authenticator;
pub mod browser;
pub mod client;
pub mod mock;
pub mod process;
pub mod provider;
pub mod relying;
pub mod servers;
pub mod slow_request;
pub mod smtp;
mod stories;
pub mod tables;

use std::{ops::Deref, path::PathBuf, sync::Arc, time::Duration};

use chrono::{SubsecRound, TimeDelta};
use doorlog::{
    clock::{self, Clock},
    config::{Settings, Sources},
    server::Server,
};
use doorlog_domain::span::Span;
use doorlog_store::{Store, db::Db, sql};
pub use serde_json::{Value, json};
use tempfile::TempDir;
use uuid::Uuid;

pub use client::{Client, Reply};
pub use stories::{Person, credentials};

pub const PASSWORD: &str = "plum tree at dusk 7!";
pub const NEW_PASSWORD: &str = "pear tree at dawn 8!";
pub const SERVICE_KEY: &str = "a service key of more than 32 characters";
pub const MASTER_KEY: &str = "dGhpcnR5LXR3byBieXRlcyBmb3IgdGhlIHRlc3RzISE=";

/// Everything around a server: its settings, its storage, and the other end of its messages.
pub struct Site {
    pub folder: TempDir,
    pub environment: Vec<(String, String)>,
    pub mail: smtp::Sink,
    pub sms: mock::Mock,
    pub clock: Clock,
}

impl Site {
    /// On the engines that the test run is for. Limits per address are off unless `toml` names them.
    pub async fn new(preset: &str, toml: &str) -> Self {
        let (postgres, nats) = (std::env::var("TEST_POSTGRES_URL").ok(), std::env::var("TEST_NATS_URL").ok());
        Self::on(postgres.as_deref(), nats.as_deref(), preset, toml).await
    }

    pub async fn on(postgres: Option<&str>, nats: Option<&str>, preset: &str, toml: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("doorlog.toml"), toml).unwrap();
        let (mail, sms) = (smtp::Sink::start().await, mock::Mock::start().await);
        let mut site =
            Self { environment: Vec::new(), clock: Clock::held_at(clock::wall().trunc_subsecs(0)), folder, mail, sms };
        let unique = format!("test_{}", Uuid::new_v4().simple());
        site.set("CONFIG", site.path("doorlog.toml").display());
        site.set("DATA_DIR", site.path("data").display());
        site.set("PRESET", preset);
        site.set("MASTER_KEY", MASTER_KEY);
        site.set("SERVER__LISTEN", "127.0.0.1:0");
        site.set("SERVICES__TESTS__KEY", SERVICE_KEY);
        site.set("MAIL__SMTP_URL", format!("smtp://{}", site.mail.address));
        site.set("SMS__PROVIDER", "webhook");
        site.set("SMS__URL", site.sms.url.clone());
        site.set("RATE_LIMITS__ENABLED", toml.contains("rate_limits"));
        if let Some(server) = postgres {
            let admin = Db::postgres(&format!("{server}/postgres"), 2).await.unwrap();
            create_database(&admin, &unique).await;
            site.set("DATABASE__URL", format!("{server}/{unique}"));
        }
        if let Some(server) = nats {
            site.set("NATS__URL", server);
            site.set("NATS__STREAM", unique);
        }
        site
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn set(&mut self, key: &str, value: impl ToString) {
        self.unset(key);
        self.environment.push((format!("DOORLOG_{key}"), value.to_string()));
    }

    pub fn unset(&mut self, key: &str) {
        self.environment.retain(|(name, _)| *name != format!("DOORLOG_{key}"));
    }

    pub fn settings(&self) -> Settings {
        Settings::load(&Sources { environment: self.environment.clone(), ..Sources::default() }).unwrap()
    }

    pub async fn store(&self) -> Store {
        doorlog::storage::open(&self.settings()).await.unwrap()
    }

    pub async fn start(self) -> TestApp {
        TestApp::node_of(Arc::new(self), None).await
    }
}

async fn create_database(admin: &Db, name: &str) {
    let Db::Postgres(pool) = admin else { unreachable!() };
    sqlx::query(&format!("CREATE DATABASE {name}")).execute(pool).await.unwrap();
    admin.close().await;
}

pub struct TestApp {
    pub site: Arc<Site>,
    pub server: Server,
    client: Client,
}

impl Deref for TestApp {
    type Target = Client;

    fn deref(&self) -> &Client {
        &self.client
    }
}

impl TestApp {
    pub async fn start() -> Self {
        Self::with("default", "").await
    }

    pub async fn with(preset: &str, toml: &str) -> Self {
        Site::new(preset, toml).await.start().await
    }

    pub async fn node_of(site: Arc<Site>, own_clock: Option<Clock>) -> Self {
        let server = Server::start(site.settings(), own_clock.unwrap_or_else(|| site.clock.clone())).await.unwrap();
        Self { client: Client::new(format!("http://{}", server.address)), site, server }
    }

    /// A second server on the same storage.
    pub async fn another_node(&self) -> Self {
        Self::node_of(self.site.clone(), None).await
    }

    pub async fn stop(self) -> Site {
        self.server.stop().await;
        Arc::into_inner(self.site).expect("no other node runs")
    }

    /// Starts again on the same data, with other settings.
    pub async fn restart(self, change: impl FnOnce(&mut Site)) -> Self {
        let mut site = self.stop().await;
        change(&mut site);
        site.start().await
    }

    pub fn store(&self) -> &Store {
        &self.server.app.store
    }

    pub fn pass(&self, time: &str) {
        self.site.clock.advance(time.parse::<Span>().unwrap().delta());
    }

    /// Moves the clock to one second before `time` has passed.
    pub fn pass_almost(&self, time: &str) {
        self.pass(time);
        self.site.clock.advance(TimeDelta::seconds(-1));
    }

    /// Waits until every event is handled and every message sent or parked.
    pub async fn settle(&self) {
        eventually("the subscribers catch up", async || {
            let health = self.server.app.health().await.unwrap();
            let lagging = health.subscribers.iter().any(|subscriber| subscriber.lag > 0 && subscriber.name != "relay");
            (!lagging && health.deliveries.waiting == 0).then_some(())
        })
        .await;
    }

    pub async fn count(&self, table: &str) -> i64 {
        self.store().db.value(sql!(format!("SELECT count(*) FROM {table}"))).await.unwrap().unwrap()
    }

    pub async fn execute(&self, statement: &str) {
        self.store().db.write(sql!(statement.to_owned())).await.unwrap();
    }

    /// The types of a user's events, oldest first.
    pub async fn events_of(&self, id: &str) -> Vec<String> {
        let rows = self
            .store()
            .db
            .read(sql!("SELECT event_type FROM events WHERE aggregate_id = $1 ORDER BY sequence", id))
            .await
            .unwrap();
        rows.iter().map(|row| row.first().unwrap()).collect()
    }

    pub async fn times(&self, id: &str, event_type: &str) -> usize {
        self.events_of(id).await.iter().filter(|stored| *stored == event_type).count()
    }
}

/// Polls until `probe` gives a value. The deadline only keeps a broken build from hanging.
pub async fn eventually<T>(what: &str, mut probe: impl AsyncFnMut() -> Option<T>) -> T {
    let deadline = tokio::time::Instant::now() + Duration::from_secs(90);
    loop {
        if let Some(value) = probe().await {
            return value;
        }
        assert!(tokio::time::Instant::now() < deadline, "waited in vain until {what}");
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
}

/// Sends all requests at once, and gives the answers ordered by status.
pub async fn at_once<F: IntoFuture<Output = Reply>>(count: usize, request: impl Fn(usize) -> F) -> Vec<Reply> {
    let mut replies = futures_util::future::join_all((0..count).map(|index| request(index).into_future())).await;
    replies.sort_by_key(|reply| reply.status);
    replies
}

pub fn statuses(replies: &[Reply]) -> Vec<u16> {
    replies.iter().map(|reply| reply.status).collect()
}

/// `base` with the members of `changes` laid over it.
pub fn but(base: &Value, changes: Value) -> Value {
    let mut merged = base.clone();
    merged.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    merged
}
