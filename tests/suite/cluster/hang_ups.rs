//! Clients that hang up, and a database that is slow or away, behind a relay.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
    time::Duration,
};

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_store::{db::Db, sql};
use proptest::{
    strategy::{Strategy, ValueTree},
    test_runner::TestRunner,
};
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt},
    net::{
        TcpListener, TcpStream,
        tcp::{OwnedReadHalf, OwnedWriteHalf},
    },
    time::sleep,
};

use crate::support::{browser::Browser, servers::Postgres, *};

/// Stands before PostgreSQL.
#[derive(Default)]
struct Relay {
    /// While set, each BEGIN is held back.
    slow: AtomicBool,
    /// How often PostgreSQL has said that a BEGIN came inside a transaction.
    nested: AtomicUsize,
}

impl Relay {
    async fn before(self: Arc<Self>, port: u16) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("postgres://postgres@{}", listener.local_addr().unwrap());
        tokio::spawn(async move {
            while let Ok((client, _)) = listener.accept().await {
                let server = TcpStream::connect(("127.0.0.1", port)).await.unwrap();
                client.set_nodelay(true).and(server.set_nodelay(true)).unwrap();
                let ((asked, answer), (answered, ask)) = (client.into_split(), server.into_split());
                tokio::spawn(self.clone().pass_on(asked, ask));
                tokio::spawn(self.clone().pass_on(answered, answer));
            }
        });
        url
    }

    async fn pass_on(self: Arc<Self>, mut from: OwnedReadHalf, mut to: OwnedWriteHalf) {
        let mut bytes = vec![0; 1 << 16];
        while let Ok(count @ 1..) = from.read(&mut bytes).await {
            let text = String::from_utf8_lossy(&bytes[..count]);
            self.nested.fetch_add(text.matches("already a transaction in progress").count(), SeqCst);
            if self.slow.load(SeqCst) && text.contains("BEGIN ISOLATION") {
                sleep(Duration::from_millis(25)).await;
            }
            to.write_all(&bytes[..count]).await.ok();
        }
    }
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs PostgreSQL: run scripts/test-cluster"]
async fn hanging_up_at_random_moments_on_every_route_loses_no_answered_write() {
    let (postgres, relay) = (Postgres::start().await, Arc::new(Relay::default()));
    let url = relay.clone().before(postgres.port).await;
    let site = Site::on(
        Some(&url),
        None,
        "default",
        "rate_limits.login = '9999/1h'\napi.extra_routes = ['short', 'commerce']",
    )
    .await;
    let app = site.start().await;
    let (admin, ann) = (app.admin().await, app.user("ann@example.com").await);
    let cookies = Browser::logged_in(&app, "root@example.com").await.cookies();

    let mut lines: Vec<_> =
        ["/account", "/account/security", "/account/export", "/admin", "/admin/users", "/admin/logins", "/social/none"]
            .map(|page| format!("GET {page}"))
            .into();
    for (path, item) in app.get("/openapi.json").await["paths"].as_object().unwrap() {
        let path = path.replace("{id}", &uuid::Uuid::nil().to_string()).replace("{name}", "none");
        lines.extend(item.as_object().unwrap().keys().map(|method| format!("{} {path}", method.to_uppercase())));
    }
    lines.extend(std::iter::repeat_n("GET /api/v1/events".to_owned(), 20));
    // These come last, since they end the token.
    lines.sort_by_key(|line| line.ends_with("/logout"));

    relay.slow.store(true, SeqCst);
    let (mut random, edits) = (TestRunner::deterministic(), AtomicUsize::new(0));
    for line in lines.iter().flat_map(|line| [line, line]) {
        // An event that waits for its position makes the feed begin a transaction.
        app.patch("me", json!({ "name": format!("Ann {}", edits.fetch_add(1, SeqCst)) })).by(&ann).await.is(200);
        let is_for_services = ["/events", "/introspect", "/metrics"].iter().any(|end| line.ends_with(end));
        let token = if is_for_services { SERVICE_KEY } else { &admin.token };
        let request = format!(
            "{line} HTTP/1.1\r\nhost: x\r\nauthorization: Bearer {token}\r\ncookie: {cookies}\r\ncontent-length: 0\r\n\r\n"
        );
        let mut stream = TcpStream::connect(app.address()).await.unwrap();
        stream.write_all(request.as_bytes()).await.unwrap();
        sleep(Duration::from_micros((0..30_000_u64).new_tree(&mut random).unwrap().current())).await;
    }
    relay.slow.store(false, SeqCst);

    let database = app.site.settings().database.url.unwrap().expose().path().to_owned();
    let witness = Db::postgres(&format!("{}{database}", postgres.url()), 2).await.unwrap();
    for answered in 1..=30 {
        app.try_login("nobody@example.com", PASSWORD).await.is(401);
        assert_eq!(witness.value(sql!("SELECT count(*) FROM unknown_logins")).await.unwrap(), Some::<i64>(answered));
    }
    const OPEN: &str = "SELECT count(*) FROM pg_stat_activity WHERE state LIKE 'idle in transaction%'";
    eventually("no transaction is open", async || {
        (witness.value(sql!(OPEN)).await.unwrap() == Some(0_i64)).then_some(())
    })
    .await;
    assert_eq!(relay.nested.load(SeqCst), 0);
    tables::assert_sound(app.store()).await;
}

/// Each try at a database that is away takes two seconds, so requests that took turns would outlast the client's minute.
#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs PostgreSQL: run scripts/test-cluster"]
async fn requests_do_not_queue_up_behind_a_database_that_is_away() {
    let mut postgres = Postgres::start().await;
    let app = Site::on(Some(&postgres.url()), None, "default", "").await.start().await;
    let ann = app.user("ann@example.com").await;
    postgres.crash().await;

    let under_an_unknown_key = format!("{}.e30.AAAA", URL_SAFE_NO_PAD.encode(r#"{"alg":"ES256","kid":"unknown"}"#));
    let (by_token, by_id) = tokio::join!(
        at_once(50, |_| app.get("me").by(&under_an_unknown_key)),
        at_once(50, |_| app.post("auth/resend", json!({ "userId": ann.id })))
    );
    assert_eq!([statuses(&by_token), statuses(&by_id)], [[503; 50]; 2]);
    postgres.resume().await;
    app.get("me").by(&under_an_unknown_key).await.is(401);
}
