//! `sslmode=verify-ca` for a server whose certificate has another name, as at Cloud SQL, or is its own authority.
//! sqlx 0.8 refuses both and takes no verifier of ours, so it talks to a private socket, and TLS is added here.

use std::{io, os::unix::fs::PermissionsExt, sync::Arc, time::Duration};

use anyhow::{Context, Result};
use rustls::{
    ClientConfig, DigitallySignedStruct, Error, RootCertStore, SignatureScheme,
    client::{
        danger::{HandshakeSignatureValid, ServerCertVerified, ServerCertVerifier},
        verify_server_cert_signed_by_trust_anchor,
    },
    crypto::{WebPkiSupportedAlgorithms, aws_lc_rs, verify_tls12_signature, verify_tls13_signature},
    pki_types::{CertificateDer, PrivateKeyDer, ServerName, UnixTime, pem::PemObject},
    server::ParsedCertificate,
};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{TcpStream, UnixListener},
};
use tokio_rustls::{TlsConnector, client::TlsStream};
use url::Url;

use super::postgres::Parameters;

pub fn would_help(parameters: &Parameters, error: &anyhow::Error) -> bool {
    parameters.get("sslmode").is_some_and(|mode| mode == "verify-ca")
        && parameters.contains_key("sslrootcert")
        && format!("{error:#}").contains("invalid peer certificate")
}

/// Gives the parameters that lead through the tunnel. It lasts as long as the runtime.
pub async fn start(url: &Url, mut parameters: Parameters) -> Result<Parameters> {
    let named = parameters.remove("hostaddr").or(parameters.remove("host"));
    let host = named.unwrap_or_else(|| url.host_str().unwrap_or_default().trim_matches(['[', ']']).into());
    let port = parameters.get("port").and_then(|port| port.parse().ok()).or(url.port()).unwrap_or(5432);
    let server = Arc::new(Server { tls: connector(&parameters)?, host, port });
    server.connect().await?;

    let folder = tempfile::Builder::new().permissions(PermissionsExt::from_mode(0o700)).tempdir();
    let folder = folder.context("sslmode=verify-ca needs a temporary folder for this server; set TMPDIR")?;
    let listener = UnixListener::bind(folder.path().join(format!(".s.PGSQL.{port}")))?;
    let through =
        [("host", folder.path().display().to_string()), ("port", port.to_string()), ("sslmode", "disable".into())];
    parameters.extend(through.map(|(name, value)| (name.into(), value)));
    tokio::spawn(async move {
        let _kept = folder;
        loop {
            let Ok((mut near, _)) = listener.accept().await else {
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            let server = server.clone();
            tokio::spawn(async move { tokio::io::copy_bidirectional(&mut near, &mut server.connect().await?).await });
        }
    });
    Ok(parameters)
}

struct Server {
    tls: TlsConnector,
    host: String,
    port: u16,
}

impl Server {
    async fn connect(&self) -> io::Result<TlsStream<TcpStream>> {
        const SSL_REQUEST: [u8; 8] = [0, 0, 0, 8, 4, 210, 22, 47];
        let handshake = async {
            let mut socket = TcpStream::connect((self.host.as_str(), self.port)).await?;
            socket.set_nodelay(true)?;
            socket.write_all(&SSL_REQUEST).await?;
            if socket.read_u8().await? != b'S' {
                return Err(io::Error::other("the server does not support TLS"));
            }
            self.tls.connect(ServerName::try_from(self.host.clone()).map_err(io::Error::other)?, socket).await
        };
        tokio::time::timeout(Duration::from_secs(10), handshake).await?
    }
}

fn connector(parameters: &Parameters) -> Result<TlsConnector> {
    let certificates = |name: &'static str| {
        CertificateDer::pem_file_iter(&parameters[name]).and_then(Iterator::collect::<Result<Vec<_>, _>>).context(name)
    };
    let (provider, mut authorities) = (aws_lc_rs::default_provider(), RootCertStore::empty());
    let given = certificates("sslrootcert")?;
    authorities.add_parsable_certificates(given.clone());
    let verifier = AnyName { given, authorities, algorithms: provider.signature_verification_algorithms };
    let builder = ClientConfig::builder_with_provider(provider.into()).with_safe_default_protocol_versions()?;
    let builder = builder.dangerous().with_custom_certificate_verifier(Arc::new(verifier));
    let config = match parameters.get("sslkey").filter(|_| parameters.contains_key("sslcert")) {
        Some(key) => builder
            .with_client_auth_cert(certificates("sslcert")?, PrivateKeyDer::from_pem_file(key).context("sslkey")?)?,
        None => builder.with_no_client_auth(),
    };
    Ok(Arc::new(config).into())
}

/// Trusts the given authorities alone: without the name, a public one would vouch for anybody.
#[derive(Debug)]
struct AnyName {
    given: Vec<CertificateDer<'static>>,
    authorities: RootCertStore,
    algorithms: WebPkiSupportedAlgorithms,
}

impl ServerCertVerifier for AnyName {
    fn verify_server_cert(
        &self,
        own: &CertificateDer<'_>,
        chain: &[CertificateDer<'_>],
        _: &ServerName<'_>,
        _: &[u8],
        now: UnixTime,
    ) -> Result<ServerCertVerified, Error> {
        // `openssl req -x509` marks a certificate as an authority, which rustls takes from no server.
        if self.given.iter().any(|given| given == own) {
            return Ok(ServerCertVerified::assertion());
        }
        verify_server_cert_signed_by_trust_anchor(
            &ParsedCertificate::try_from(own)?,
            &self.authorities,
            chain,
            now,
            self.algorithms.all,
        )?;
        Ok(ServerCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        own: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls12_signature(message, own, signed, &self.algorithms)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        own: &CertificateDer<'_>,
        signed: &DigitallySignedStruct,
    ) -> Result<HandshakeSignatureValid, Error> {
        verify_tls13_signature(message, own, signed, &self.algorithms)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.algorithms.supported_schemes()
    }
}
