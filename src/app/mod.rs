//! The use cases, shared by the API, the pages and the command line.
//!
//! Each checks its input, lets the domain decide, and commits the events with
//! their read models in one transaction. None waits for NATS or for mail.

mod account;
mod admin;
mod audit;
mod caller;
mod factors;
mod failure;
mod login;
pub(crate) mod oauth;
pub mod query;
pub(crate) mod runtime;
mod signup;
mod watch;

use std::{collections::BTreeMap, sync::Arc};

use doorlog_domain::{Object, Time, policy::Policy, profile::Profile, user::User};
use doorlog_store::Store;

pub use account::applications::OwnApplication;
pub use admin::{
    applications::ApplicationView,
    blocks::BlockView,
    operations::{DeliveryView, Health},
    support::Diagnosis,
    webhooks::{WebhookStatus, WebhookTest},
};
pub use audit::{access::Access, feed, history::TimelineEntry};
pub use caller::{Admin, Caller, Principal};
pub use factors::{Ceremony, DeviceView, Enrolled, Enroller, FactorsView, PasskeyView, TotpOffer};
pub use failure::{Duplicate, Failure, Result, Waiting};
pub use login::{
    handoff::Return,
    sessions::{Started, Tokens},
    social::{Introduced, WaysIn},
};
pub use runtime::{hashing, limits::Allowance};
pub(crate) use signup::description::{describe, describe_fields};
pub use signup::{first_admin::SETUP_LINK_LIFETIME, registration::Registered, verification::Verified};
pub(crate) use watch::{episodes::EpisodeView, new_places::Warning};

use crate::{clock::Clock, config::Settings, providers, templates::Templates};
use runtime::{metrics, queues, recent, signals, signing};

pub struct App {
    pub settings: Settings,
    pub store: Store,
    pub clock: Clock,
    pub(crate) templates: Templates,
    pub(crate) signals: signals::Signals,
    pub(crate) signer: signing::Signer,
    issuing: oauth::keys::Keys,
    captcha: Option<providers::captcha::Checker>,
    breaches: Option<providers::breaches::Breaches>,
    social: Vec<providers::social::Provider>,
    pub(crate) webhooks: BTreeMap<String, providers::webhook::Sender>,
    pub(crate) hashing: hashing::Pool,
    queues: queues::Queues,
    live_sessions: doorlog_projections::sessions::Finder,
    clients: doorlog_projections::applications::Finder,
    grants: doorlog_projections::grants::Finder,
    /// Users as this node last committed them. A commit at a stale sequence fails, so a stale one does no harm.
    recent_users: recent::Recent<uuid::Uuid, doorlog_store::log::Loaded<User>>,
    pub(crate) openapi: std::sync::OnceLock<serde_json::Value>,
    pub(crate) metrics: metrics::Metrics,
}

impl App {
    pub async fn new(settings: Settings, store: Store, clock: Clock) -> anyhow::Result<Arc<Self>> {
        Ok(Arc::new(Self {
            templates: Templates::load(&settings)?,
            signals: signals::Signals::default(),
            signer: signing::Signer::load(&store, clock.clone()).await?,
            issuing: Default::default(),
            captcha: providers::captcha::Checker::new(&settings)?,
            breaches: providers::breaches::Breaches::new(&settings.policy.password)?,
            social: providers::social::Provider::all(&settings)?,
            webhooks: (settings.webhooks.iter())
                .map(|(name, webhook)| Ok((name.clone(), providers::webhook::Sender::new(webhook)?)))
                .collect::<anyhow::Result<_>>()?,
            hashing: hashing::Pool::start(&settings)?,
            live_sessions: doorlog_projections::sessions::finder(&store.db),
            clients: doorlog_projections::applications::finder(&store.db),
            grants: doorlog_projections::grants::finder(&store.db),
            recent_users: recent::Recent::holding(2048),
            metrics: metrics::Metrics::default(),
            openapi: Default::default(),
            queues: queues::Queues::default(),
            settings,
            store,
            clock,
        }))
    }

    pub fn policy(&self) -> &Policy {
        &self.settings.policy
    }

    pub fn now(&self) -> Time {
        self.clock.now()
    }

    /// A profile as clients get it.
    pub fn show(&self, profile: &Profile) -> Object {
        profile.shown(self.policy(), self.now())
    }

    fn show_user(&self, user: &User) -> Object {
        self.show(&Profile::of(user))
    }
}
