//! TLS to PostgreSQL, NATS and SMTP, each under a private authority.

use crate::support::{
    servers::{Nats, Postgres},
    *,
};

/// Puts TLS before the plain SMTP sink, and gives its port.
async fn smtps(issued: &rcgen::CertifiedKey<rcgen::KeyPair>, sink: std::net::SocketAddr) -> u16 {
    let (acceptor, listener) = (smtp::acceptor(issued), tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap());
    let port = listener.local_addr().unwrap().port();
    tokio::spawn(async move {
        while let Ok((stream, _)) = listener.accept().await {
            if let Ok(mut secure) = acceptor.accept(stream).await {
                tokio::io::copy_bidirectional(&mut secure, &mut tokio::net::TcpStream::connect(sink).await.unwrap())
                    .await
                    .ok();
            }
        }
    });
    port
}

#[tokio::test]
#[ignore = "needs PostgreSQL and nats-server: run scripts/test-cluster"]
async fn the_main_job_runs_over_tls_and_a_stranger_is_not_trusted() {
    let issue = || rcgen::generate_simple_self_signed(["127.0.0.1".into()]).unwrap();
    let (issued, mut postgres, mut nats) = (issue(), Postgres::start().await, Nats::stopped());
    let mut site = Site::on(Some(&postgres.url()), None, "default", "").await;
    let [cert, key, stranger] =
        [("cert", issued.cert.pem()), ("key", issued.signing_key.serialize_pem()), ("other", issue().cert.pem())].map(
            |(name, pem)| {
                std::fs::write(site.path(name), &pem).unwrap();
                postgres.give(name, &pem);
                site.path(name).display().to_string()
            },
        );
    postgres.crash().await;
    postgres.give("pg_hba.conf", "hostssl all all 127.0.0.1/32 trust\n");
    postgres.options = ["--ssl=on", "--ssl_cert_file=cert", "--ssl_key_file=key"].map(String::from).into();
    postgres.resume().await;
    nats.options =
        ["--tls", "--tlscert", &cert, "--tlskey", &key, "--user", "door", "--pass", "p@ss"].map(String::from).into();
    nats.resume().await;

    let database = site.settings().database.url.unwrap().expose().to_string();
    site.set("DATABASE__URL", format!("{database}?sslmode=verify-full&sslrootcert={stranger}"));
    site.run(&["serve"]).await.fails_with("certificate");
    site.set("DATABASE__URL", format!("{database}?sslmode=verify-full&sslrootcert={cert}"));
    site.set("NATS__URL", nats.url().replace("nats://", "tls://door:p%40ss@"));
    site.set("NATS__CA", &cert);
    site.set("MAIL__SMTP_URL", format!("smtps://127.0.0.1:{}", smtps(&issued, site.mail.address).await));
    site.set("MAIL__CA", &stranger);

    let app = site.start().await;
    app.register(credentials("ann@example.com")).await;
    eventually("the mail server is distrusted", async || {
        (app.count("deliveries WHERE last_error LIKE '%certificate%'").await == 1).then_some(())
    })
    .await;
    let app = app.restart(|site| site.set("MAIL__CA", &cert)).await;
    app.verify("ann@example.com").await;
    app.login("ann@example.com").await;
}
