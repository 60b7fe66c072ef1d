//! A running server: the listener, the routes with their layers, and the workers.

mod layers;
mod listener;

use std::{net::SocketAddr, sync::Arc};

use anyhow::{Context, Result};
use doorlog_projections::{factors, profiles};
use doorlog_store::{Store, tables::markers};
use tokio::{net::TcpListener, task::JoinHandle};

use crate::{
    api,
    app::{App, Failure},
    clock::Clock,
    config::Settings,
    oauth, storage,
    subscribers::Workers,
    web,
};

pub struct Server {
    pub app: Arc<App>,
    pub address: SocketAddr,
    listener: JoinHandle<()>,
    workers: Workers,
}

impl Server {
    /// Migrates, and returns once requests are being served. Port 0 takes any free port.
    pub async fn start(mut settings: Settings, clock: Clock) -> Result<Self> {
        choose_tls_provider();
        let tls = settings.server.tls.as_ref().map(listener::tls_acceptor).transpose()?;
        let wanted = settings.server.listen;
        let socket = listener::bind(wanted).with_context(|| format!("server.listen: cannot listen on {wanted}"))?;
        let address = socket.local_addr()?;
        settings.server.listen = address;

        // Before the migration, which shuts out the nodes of an older version.
        check_files(&settings)?;
        let store = storage::open(&settings).await?;
        if markers::is_rebuild_due(&store.db).await? {
            tracing::info!("rebuilding the read models");
            for stream in doorlog_projections::rebuild(&store, None, &()).await?.damaged {
                tracing::error!(%stream, "passed over a stream that cannot be read; run `doorlog log verify`");
            }
        }
        name_unknown_roles(&store, &settings).await;
        name_stranded_passkeys(&store, &settings).await;
        let app = App::new(settings, store, clock).await?;
        app.record_applications().await.context("applications")?;
        let workers = Workers::start(&app).await?;
        Ok(Self { listener: serve(&app, socket, tls), app, address, workers })
    }

    /// Finishes open requests and messages that are being sent, then closes the database.
    pub async fn stop(self) {
        self.app.signals.stopping.cancel();
        self.listener.await.ok();
        self.workers.stop().await;
        tokio::time::timeout(std::time::Duration::from_secs(3), self.app.store.db.close()).await.ok();
    }
}

async fn name_unknown_roles(store: &Store, settings: &Settings) {
    for (role, users) in profiles::count_by_role(&store.db).await.unwrap_or_default() {
        if !settings.policy.knows_role(&role) {
            tracing::warn!(
                role,
                users,
                "the policy does not declare this role, so it has no fields and its new users wait for approval"
            );
        }
    }
}

async fn name_stranded_passkeys(store: &Store, settings: &Settings) {
    let rp_id = settings.rp_id().unwrap_or_default();
    for (made_for, passkeys) in factors::other_hosts(&store.db, &rp_id).await.unwrap_or_default() {
        tracing::warn!(
            made_for,
            passkeys,
            rp_id,
            "passkeys.rp_id has changed, and passkeys work only for the host that they were made for"
        );
    }
}

fn serve(app: &Arc<App>, socket: TcpListener, tls: Option<tokio_rustls::TlsAcceptor>) -> JoinHandle<()> {
    let routes = api::router(&app.settings)
        .merge(web::router(app, api::openapi::served))
        .fallback(web::unknown_route)
        .method_not_allowed_fallback(async || Failure::WrongMethod);
    let router =
        layers::wrap(api::reword_failures(routes, &app.settings), oauth::router(app), app).with_state(app.clone());
    tokio::spawn(listener::accept(
        socket,
        tls,
        router,
        app.settings.server.client_timeout.duration(),
        app.signals.stopping.clone(),
    ))
}

/// Two providers are linked in, so rustls must be told which to use.
pub(crate) fn choose_tls_provider() {
    rustls::crypto::aws_lc_rs::default_provider().install_default().ok();
}

/// Reads the files that the settings name, as a start would, and connects to nothing.
pub(crate) fn check_files(settings: &Settings) -> Result<()> {
    settings.server.tls.as_ref().map(listener::tls_acceptor).transpose()?;
    crate::providers::mail::Mailer::new(settings)?;
    crate::providers::social::Provider::all(settings)?;
    crate::templates::Templates::load(settings).map(drop)
}
