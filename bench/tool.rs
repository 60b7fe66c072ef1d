//! The parts of the benchmark that need Doorlog's own code or a NATS client. Each prints one number.
//! Settings come from the environment, as the server's do.

use std::time::{Duration, Instant};

use anyhow::{Context as _, Result, ensure};
use async_nats::jetstream::consumer::{DeliverPolicy, pull::OrderedConfig};
use clap::Parser;
use doorlog::{
    app::{feed::CloudEvent, hashing::Hasher},
    clock,
    config::{Settings, Sources},
};
use doorlog_domain::{
    forms::Details,
    span::Span,
    user::{Account, Action, Client, Context, Credential, Origin, PasswordCheck, User, UserCommand, UserEvent},
    values::{Email, Password, PasswordHash},
};
use doorlog_store::{Store, db::Batch, log::Loaded, sql};
use futures_util::StreamExt;
use uuid::Uuid;

const PASSWORD: &str = "plum tree at dusk 7!";
const AGENT: &str =
    "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36";

#[derive(Parser)]
enum Job {
    /// Hashes per second on all cores, with nothing around them
    HashRate { seconds: u64 },
    /// Writes users `first..last` with `events` events each, straight into the store. Prints the logins written
    Seed { first: usize, last: usize, events: usize },
    /// Events given their position each second, out of `events` that all wait for one
    Sequence { events: usize },
    /// The p99 in ms from command to JetStream consumer, at 200 commands a second
    Latency { url: String, tokens_file: String, seconds: usize },
}

#[tokio::main]
async fn main() -> Result<()> {
    rustls::crypto::aws_lc_rs::default_provider().install_default().ok();
    let settings = Settings::load(&Sources { environment: std::env::vars().collect(), ..Sources::default() })?;
    let figure = match Job::parse() {
        Job::HashRate { seconds } => hash_rate(&settings, Duration::from_secs(seconds))?,
        Job::Seed { first, last, events } => seed(&settings, first..last, events).await?,
        Job::Sequence { events } => sequence(&settings, events).await?,
        Job::Latency { url, tokens_file, seconds } => {
            latency(&settings, &url, &std::fs::read_to_string(tokens_file)?, seconds).await?
        }
    };
    println!("{figure}");
    Ok(())
}

fn password() -> Result<Password> {
    Password::parse(PASSWORD).map_err(anyhow::Error::msg)
}

fn hash_rate(settings: &Settings, time: Duration) -> Result<f64> {
    let (password, cores, began) = (password()?, std::thread::available_parallelism()?.get(), Instant::now());
    let hash_on = || {
        let mut hasher = Hasher::new(settings.policy.hashing.clone());
        std::iter::from_fn(|| hasher.hash(&password).ok()).take_while(|_| began.elapsed() < time).count()
    };
    let hashes: usize = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..cores).map(|_| scope.spawn(hash_on)).collect();
        threads.into_iter().filter_map(|thread| thread.join().ok()).sum()
    });
    Ok(hashes as f64 / time.as_secs_f64())
}

async fn seed(settings: &Settings, users: std::ops::Range<usize>, events: usize) -> Result<f64> {
    let store = doorlog::storage::open(settings).await?;
    let hash = Hasher::new(settings.policy.hashing.clone()).hash(&password()?).map_err(anyhow::Error::msg)?;
    let (mut batch, mut pending, mut logins) = (Batch::default(), 0, 0);
    for number in users {
        let mut stream = Loaded::<User>::new(Uuid::new_v4());
        for chunk in life(settings, stream.id, number, &hash, events)?.chunks(1000) {
            logins +=
                chunk.iter().filter(|event| matches!(event.fact, doorlog_domain::user::Fact::LoggedIn { .. })).count();
            let change = store.append(&mut batch, &stream, chunk.to_vec())?;
            doorlog_projections::project(&mut batch, &change);
            (stream, pending) = (change.after, pending + chunk.len());
            if pending >= 1000 * (1 + 9 * usize::from(events < 1000)) {
                flush(&store, std::mem::take(&mut batch)).await?;
                pending = 0;
            }
        }
    }
    flush(&store, batch).await?;
    store.db.write(sql!("UPDATE checkpoints SET position = (SELECT position FROM ledger_head)")).await?;
    store.db.close().await;
    Ok(logins as f64)
}

async fn sequence(settings: &Settings, events: usize) -> Result<f64> {
    let store = doorlog::storage::open(settings).await?;
    let hash = Hasher::new(settings.policy.hashing.clone()).hash(&password()?).map_err(anyhow::Error::msg)?;
    let first = store.sequence_all().await?.position;
    for number in 0..events.div_ceil(100) {
        let (mut batch, id) = (Batch::default(), Uuid::new_v4());
        store.append(&mut batch, &Loaded::<User>::new(id), life(settings, id, usize::MAX - number, &hash, 100)?)?;
        store.commit(batch).await?;
    }
    let began = Instant::now();
    Ok((store.sequence_all().await?.position - first) as f64 / began.elapsed().as_secs_f64())
}

async fn flush(store: &Store, batch: Batch) -> Result<()> {
    let mut tx = store.db.begin_long().await?;
    tx.run(batch).await?;
    tx.commit().await?;
    store.sequence_all().await?;
    Ok(())
}

/// A sign-up and then one login a day up to now, decided by the real rules.
fn life(settings: &Settings, id: Uuid, number: usize, hash: &PasswordHash, length: usize) -> Result<Vec<UserEvent>> {
    let account = Account {
        origin: Origin::Operator,
        role: "user".into(),
        email: Email::parse(&format!("user{number}@example.com")).ok(),
        details: Details { name: Some(format!("Given{} Family{number}x", number % 500)), ..Details::default() },
        password_hash: Some(hash.clone()),
        ..Account::default()
    };
    let mut action = Action::Register { id, account: Box::new(account), vouched: None };
    let (mut user, mut events) = (User::default(), Vec::new());
    let step = if length > 1000 { Span::hours(25).delta() / 8 } else { Span::hours(25).delta() };
    let mut now = clock::wall() - step * length as i32;
    while events.len() < length {
        let client =
            Client::new(Some([10, (number >> 16) as u8, (number >> 8) as u8, number as u8].into()), Some(AGENT));
        let context = Context { now, client, nonce: Uuid::new_v4(), session: Uuid::new_v4(), ..Context::default() };
        for event in user.decide(UserCommand { context, action }, &settings.policy)? {
            user.evolve(&event);
            events.push(event);
        }
        let check = PasswordCheck::Done { against: Some(hash.clone()), right: true, upgrade: None };
        (action, now) = (Action::LogIn { credential: Credential::Password(check), remember: false }, now + step);
    }
    Ok(events)
}

/// An event's time is taken before its commit, so the figure includes the commit.
async fn latency(settings: &Settings, url: &str, tokens: &str, seconds: usize) -> Result<f64> {
    let nats = async_nats::connect(settings.nats.url.as_ref().context("nats.url")?.expose().as_str()).await?;
    let stream = async_nats::jetstream::new(nats).get_stream(&settings.nats.stream).await?;
    let consumer =
        stream.create_consumer(OrderedConfig { deliver_policy: DeliverPolicy::New, ..Default::default() }).await?;
    let count = 200 * seconds;
    let delay = |message: Result<async_nats::jetstream::Message, _>| -> Result<f64> {
        let event: CloudEvent = serde_json::from_slice(&message?.payload)?;
        Ok((clock::wall() - event.time).as_seconds_f64() * 1000.0)
    };
    let received = tokio::time::timeout(
        Duration::from_secs(seconds as u64 + 30),
        consumer.messages().await?.take(count).map(delay).collect::<Vec<_>>(),
    );
    let send = async {
        let (client, mut beat) = (reqwest::Client::new(), tokio::time::interval(Duration::from_millis(5)));
        for token in tokens.lines().cycle().take(count) {
            beat.tick().await;
            tokio::spawn(
                client
                    .patch(format!("{url}/api/v1/me"))
                    .bearer_auth(token)
                    .json(&serde_json::json!({ "name": Uuid::new_v4() }))
                    .send(),
            );
        }
    };
    let mut delays =
        tokio::join!(received, send).0.context("events are missing")?.into_iter().collect::<Result<Vec<_>>>()?;
    ensure!(delays.len() == count, "the stream ended early");
    delays.sort_by(f64::total_cmp);
    Ok(delays[count * 99 / 100])
}
