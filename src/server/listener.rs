//! Accepts connections, plain or TLS, gives slow clients a time limit, and ends gracefully.

use std::{io, net::SocketAddr, sync::Arc, time::Duration};

use anyhow::{Context, Result, ensure};
use axum::Router;
use hyper::{Request, body::Incoming, server::conn::http1};
use hyper_util::{
    rt::{TokioIo, TokioTimer},
    server::graceful::{GracefulShutdown, Watcher},
};
use rustls::pki_types::{CertificateDer, PrivateKeyDer, pem::PemObject};
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::{TcpListener, TcpSocket},
    time::timeout,
};
use tokio_rustls::TlsAcceptor;
use tokio_util::sync::CancellationToken;
use tower::ServiceExt;

use crate::{config::Tls, http::client_address::Peer};

const LAST_REQUESTS: Duration = Duration::from_secs(25);
const LARGEST_HEAD: usize = 64 * 1024;

pub fn bind(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    // A burst of connections waits in this queue, and not for a client's second try.
    socket.listen(4096)
}

pub fn tls_acceptor(files: &Tls) -> Result<TlsAcceptor> {
    let about_chain = || format!("server.tls.cert: no PEM certificate can be read from {}", files.cert.display());
    let chain: Vec<_> =
        CertificateDer::pem_file_iter(&files.cert).and_then(Iterator::collect).with_context(about_chain)?;
    ensure!(!chain.is_empty(), about_chain());
    let key = PrivateKeyDer::from_pem_file(&files.key).ok();
    let key =
        key.with_context(|| format!("server.tls.key: no PEM private key can be read from {}", files.key.display()))?;
    let provider = rustls::crypto::aws_lc_rs::default_provider().into();
    let builder = rustls::ServerConfig::builder_with_provider(provider).with_safe_default_protocol_versions()?;
    let config = builder.with_no_client_auth().with_single_cert(chain, key);
    Ok(Arc::new(config.context("server.tls.key: does not fit the certificate")?).into())
}

pub async fn accept(
    socket: TcpListener,
    tls: Option<TlsAcceptor>,
    router: Router,
    patience: Duration,
    stopping: CancellationToken,
) {
    let connections = GracefulShutdown::new();
    while let Some(accepted) = stopping.run_until_cancelled(socket.accept()).await {
        let (stream, peer) = match accepted {
            Ok(accepted) => accepted,
            Err(cause) => {
                tracing::warn!("cannot accept a connection: {cause}");
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            }
        };
        stream.set_nodelay(true).ok();
        let connection =
            Connection { peer: Peer(peer.ip()), router: router.clone(), patience, watcher: connections.watcher() };
        match tls.clone() {
            None => drop(tokio::spawn(connection.serve(stream))),
            Some(tls) => drop(tokio::spawn(async move {
                if let Ok(Ok(stream)) = timeout(patience, tls.accept(stream)).await {
                    connection.serve(stream).await;
                }
            })),
        }
    }
    drop(socket);
    timeout(LAST_REQUESTS, connections.shutdown()).await.ok();
}

struct Connection {
    peer: Peer,
    router: Router,
    patience: Duration,
    watcher: Watcher,
}

impl Connection {
    async fn serve(self, stream: impl AsyncRead + AsyncWrite + Unpin + Send + 'static) {
        let Self { peer, router, patience, watcher } = self;
        let service = hyper::service::service_fn(move |mut request: Request<Incoming>| {
            request.extensions_mut().insert(peer);
            router.clone().oneshot(request)
        });
        let mut builder = http1::Builder::new();
        builder.timer(TokioTimer::new()).header_read_timeout(patience).max_buf_size(LARGEST_HEAD);
        // A connection that breaks is its client's affair.
        watcher.watch(builder.serve_connection(TokioIo::new(stream), service)).await.ok();
    }
}
