//! A process whose master key or format has been replaced writes nothing more.

use doorlog::import::{Listener, Options, import};
use doorlog_domain::span::Span;
use doorlog_store::{Progress, keys::MasterKey};

use crate::support::*;

/// Changes the key as if every server had been paused for long enough to count as gone. Gives the new key.
async fn rewrap(site: &Site) -> String {
    let text = site.run(&["keys", "generate"]).await.succeeds();
    let new = MasterKey::parse(&text.as_str().into()).unwrap();
    site.store().await.rewrap(&new, doorlog::clock::wall() + Span::hours(1), &()).await.unwrap();
    text.trim().into()
}

struct Silent;

impl Progress for Silent {
    fn expect(&self, _: u64) {}
    fn advance(&self, _: u64) {}
}

impl Listener for Silent {
    fn note(&self, _: &str) {}
}

#[tokio::test]
async fn a_command_that_was_paused_during_a_rewrap_stops_and_says_why() {
    let site = Site::new("default", "").await;
    let paused = site.store().await;
    rewrap(&site).await;

    std::fs::write(site.path("users"), "email\nann@example.com\n").unwrap();
    let (policy, now) = (site.settings().policy, doorlog::clock::wall());
    let imported = import(&site.path("users"), Some(&paused), &policy, &Options::default(), &Silent).await;
    let another = MasterKey::parse(&MASTER_KEY.into()).unwrap();
    for refusal in [
        imported.unwrap_err().to_string(),
        paused.rotate_signing_key(now).await.unwrap_err().to_string(),
        doorlog_projections::rebuild(&paused, None, &()).await.unwrap_err().to_string(),
        paused.clone().rewrap(&another, now, &()).await.unwrap_err().to_string(),
    ] {
        assert!(refusal.contains("master key has been replaced"), "{refusal}");
    }
    assert_eq!(tables::rows(&paused, "streams").await, [""; 0]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_node_under_load_during_a_rewrap_loses_no_answered_sign_up() {
    let mut site = Site::new("default", "verification.email = 'off'").await;
    let node = site.spawn().await;
    let ann = Person::from(node.post("auth/register", credentials("ann@example.com")).await);
    let sign_up_until_refused = async |lane: usize| {
        let mut answered = Vec::new();
        for email in (0..200).map(|n| format!("user{lane}.{n}@example.com")) {
            match node.post("auth/register", credentials(&email)).await {
                reply if reply.status == 201 => answered.push(email),
                reply => return (answered, reply.status),
            }
        }
        (answered, 201)
    };
    let (key, one, other) = tokio::join!(rewrap(&site), sign_up_until_refused(0), sign_up_until_refused(1));
    assert_eq!((one.1, other.1), (503, 503));
    node.get("/health/ready").await.fails(503, "UNAVAILABLE");
    node.post("auth/login", credentials("ann@example.com")).await.is(503);
    node.post("auth/refresh", json!({ "refreshToken": ann.refresh })).await.is(503);
    assert!(node.log().contains("master key has been replaced"), "{}", node.log());

    site.set("MASTER_KEY", key);
    let app = site.start().await;
    for email in one.0.iter().chain(&other.0) {
        app.login(email).await;
    }
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn a_node_does_nothing_on_a_newer_schema() {
    let app = TestApp::start().await;
    let ann = app.user("ann@example.com").await;
    app.site.mail.set_down(true);
    app.register(credentials("bob@example.com")).await;
    eventually("a message waits", async || (app.count("deliveries WHERE last_error <> ''").await == 1).then_some(()))
        .await;
    app.execute("INSERT INTO doorlog_migrations VALUES (9999)").await;

    let (db, now, events) = (&app.store().db, doorlog::clock::wall(), app.count("events").await);
    app.patch("me", json!({ "name": "Ann" })).by(&ann).await.fails(503, "UNAVAILABLE");
    app.try_login("nobody@example.com", PASSWORD).await.is(503);
    app.refresh(&ann.refresh).await.is(503);
    app.get("/health/ready").await.is(503);
    app.get("/health/live").await.is(200);
    for refusal in [
        doorlog_store::tables::deliveries::take(db, 1, now + Span::hours(1)).await.unwrap_err(),
        doorlog_store::tables::checkpoints::note(db, "user-messages", 99).await.unwrap_err(),
        app.store().sequence_waiting().await.unwrap_err(),
    ] {
        assert!(refusal.to_string().contains("newer Doorlog"), "{refusal}");
    }
    assert_eq!(app.count("events").await, events);
}

#[tokio::test]
async fn a_process_from_before_a_restore_does_not_write_with_its_own_keys() {
    let source = TestApp::start().await;
    source.user("ann@example.com").await;
    source.site.run(&["backup", "copy"]).await.succeeds();
    let target = Site::new("default", "").await;
    let paused = target.store().await;
    target.run(&["restore", source.site.path("copy").to_str().unwrap()]).await.succeeds();
    paused.sequence_waiting().await.unwrap_err();
}
