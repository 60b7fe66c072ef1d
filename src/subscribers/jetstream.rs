//! The connection to NATS, and the stream. It uses nothing newer than nats-server 2.9.

use std::time::Duration;

use anyhow::{Context as _, Result, anyhow, ensure};
use async_nats::{
    ConnectOptions,
    connection::State,
    jetstream::{
        self, Context, ErrorCode,
        context::CreateStreamErrorKind,
        stream::{Config, StorageType, Stream},
    },
};
use percent_encoding::percent_decode_str;
use url::{Position, Url};

use crate::config::Nats;

/// Short, because the relay's expected-sequence header is what prevents copies,
/// and a purged stream cannot be filled again until its ids have left this window.
const DUPLICATE_WINDOW: Duration = Duration::from_secs(5);

#[derive(Clone)]
pub struct Broker {
    client: async_nats::Client,
    pub context: Context,
    pub settings: Nats,
}

impl Broker {
    /// Does not wait for the server: Doorlog starts and serves without it.
    pub async fn connect(settings: &Nats) -> Result<Option<Self>> {
        Self::connect_with(ConnectOptions::new().retry_on_initial_connect(), settings).await
    }

    pub async fn connect_with(options: ConnectOptions, settings: &Nats) -> Result<Option<Self>> {
        let Some(urls) = &settings.url else { return Ok(None) };
        // The servers of one cluster share their users.
        let url = urls.expose_all().find(|url| !url.username().is_empty()).unwrap_or(urls.expose());
        let mut options = options
            .name("doorlog")
            .ping_interval(Duration::from_secs(5))
            .reconnect_delay_callback(|attempt| Duration::from_millis(100 * attempt.saturating_sub(1).min(10) as u64));
        let plain = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
        options = match (url.username(), url.password()) {
            ("", _) => options,
            (token, None) => options.token(plain(token)),
            (user, Some(password)) => options.user_and_password(plain(user), plain(password)),
        };
        let bare = |url: &Url| format!("{}://{}", url.scheme(), &url[Position::BeforeHost..]);
        let servers: Vec<_> = urls.expose_all().map(bare).collect();
        if let Some(credentials) = &settings.credentials {
            options = options.credentials(&format!("{}\n", credentials.expose())).context("nats.credentials")?;
        }
        if let Some(authority) = &settings.ca {
            ensure!(authority.is_file(), "nats.ca: {} is not a file", authority.display());
            options = options.add_root_certificates(authority.clone()).require_tls(true);
        }
        let client = options.connect(servers).await.context("nats.url")?;
        let mut context = jetstream::new(client.clone());
        context.set_timeout(Duration::from_secs(3));
        Ok(Some(Self { client, context, settings: settings.clone() }))
    }

    /// The stream with its state of this moment. A lost one is made again.
    pub async fn stream(&self) -> Result<Stream> {
        ensure!(
            self.client.connection_state() == State::Connected,
            "not connected to NATS; check that it runs, and nats.url"
        );
        let config = Config {
            name: self.settings.stream.clone(),
            subjects: vec![format!("{}.>", self.settings.prefix())],
            storage: StorageType::File,
            num_replicas: self.settings.replicas,
            max_age: self.settings.retention.map(|span| span.duration()).unwrap_or_default(),
            max_bytes: self.settings.max_bytes.map_or(0, |bytes| bytes as i64),
            duplicate_window: DUPLICATE_WINDOW,
            ..Config::default()
        };
        self.context.get_or_create_stream(config).await.map_err(|error| match error.kind() {
            CreateStreamErrorKind::JetStream(refusal)
                if refusal.error_code() == ErrorCode::STREAM_MAX_BYTES_REQUIRED =>
            {
                anyhow!("this NATS account demands a size for each stream; set nats.max_bytes")
            }
            _ => error.into(),
        })
    }
}
