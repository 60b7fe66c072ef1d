//! The sections of the settings that say how the server runs. `docs/settings.md` explains each key.

use std::{
    net::{IpAddr, SocketAddr},
    path::PathBuf,
};

use doorlog_domain::span::Span;
use ipnet::IpNet;
use lettre::message::Mailbox;
use serde::{Deserialize, Serialize};
use url::Url;

use super::{Secret, SecretUrl};

/// Declares a section with the default of each key beside it.
macro_rules! section {
    ($name:ident { $($key:ident: $type:ty = $default:expr),+ $(,)? }) => {
        #[derive(Clone, Debug, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct $name { $(pub $key: $type),+ }

        impl Default for $name {
            fn default() -> Self {
                Self { $($key: $default),+ }
            }
        }
    };
}
pub(super) use section;

section!(Server {
    listen: SocketAddr = ([127, 0, 0, 1], 8080).into(),
    public_url: Option<Url> = None,
    allow_plain_http: bool = false,
    trusted_proxies: Vec<Network> = Vec::new(),
    cors_origins: Vec<String> = Vec::new(),
    client_timeout: Span = Span::seconds(20),
    hash_threads: Option<usize> = None,
    hash_queue: usize = 256,
    templates_dir: Option<PathBuf> = None,
    tls: Option<Tls> = None,
});

section!(Database {
    url: Option<SecretUrl> = None,
    connections: u32 = 16,
});

section!(Nats {
    url: Option<SecretUrl> = None,
    credentials: Option<Secret> = None,
    ca: Option<PathBuf> = None,
    stream: String = "DOORLOG".into(),
    subject_prefix: Option<String> = None,
    replicas: usize = 1,
    retention: Option<Span> = None,
    max_bytes: Option<u64> = None,
});

section!(Mail {
    smtp_url: Option<SecretUrl> = None,
    ca: Option<PathBuf> = None,
    from: String = "Doorlog <no-reply@doorlog.localhost>".into(),
    admin_to: Vec<String> = Vec::new(),
    timeout: Span = Span::seconds(20),
});

section!(Sms {
    provider: SmsProvider = SmsProvider::Inbox,
    url: Option<SecretUrl> = None,
    account_sid: Option<String> = None,
    key_sid: Option<String> = None,
    auth_token: Option<Secret> = None,
    from: Option<String> = None,
    timeout: Span = Span::seconds(10),
});

section!(Links {
    verify_email: Option<String> = None,
    reset_password: Option<String> = None,
    invitation: Option<String> = None,
});

section!(Locale {
    default: String = "en".into(),
    dir: Option<PathBuf> = None,
});

section!(Passkeys {
    rp_id: Option<String> = None,
    origins: Vec<String> = Vec::new(),
});

section!(Tokens { audience: String = "doorlog".into() });

section!(Api {
    duplicate_status: u16 = 409,
    extra_routes: Vec<ExtraRoutes> = Vec::new(),
});

section!(Brand {
    name: String = "Doorlog".into(),
    color: String = "#2f5bd7".into(),
    logo_url: Option<Url> = None,
    terms_url: Option<Url> = None,
    privacy_url: Option<Url> = None,
});

section!(Pages {
    return_to: Vec<Url> = Vec::new(),
    home_url: Option<Url> = None,
});

section!(Log { level: LogLevel = LogLevel::Info, format: LogFormat = LogFormat::Text });

impl Mail {
    /// People write a name with a comma or a dot without the quotes that a header needs.
    pub(crate) fn sender(&self) -> Option<Mailbox> {
        self.from.parse().ok().or_else(|| {
            let (name, address) = self.from.trim().strip_suffix('>')?.rsplit_once('<')?;
            let name = Some(name.trim().trim_matches('"')).filter(|name| !name.contains(char::is_control))?;
            Some(Mailbox::new(Some(name.into()), address.trim().parse().ok()?))
        })
    }
}

impl Nats {
    /// The first token of every subject. Streams on one server must not share subjects.
    pub fn prefix(&self) -> String {
        self.subject_prefix.clone().unwrap_or_else(|| self.stream.to_lowercase())
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tls {
    pub cert: PathBuf,
    pub key: PathBuf,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Service {
    pub key: Secret,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SmsProvider {
    Inbox,
    Webhook,
    Twilio,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ExtraRoutes {
    Short,
    Commerce,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LogLevel {
    Error,
    Warn,
    Info,
    Debug,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LogFormat {
    Text,
    Json,
}

/// A CIDR, or one address.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub struct Network(pub IpNet);

impl TryFrom<String> for Network {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let network = text.parse().ok().or_else(|| text.parse::<IpAddr>().ok().map(IpNet::from));
        network.map(Self).ok_or("expected a network such as 10.0.0.0/8")
    }
}
