//! The released binary itself, which `scripts/test-upgrade` builds and names in `TEST_RELEASED_BINARY`.

use std::{
    process::Stdio,
    sync::atomic::{AtomicBool, Ordering::SeqCst},
};

use doorlog::clock::Clock;
use tokio::io::AsyncReadExt;

use super::{
    schema::{bare, version},
    story,
};
use crate::support::{
    process::{Node, run},
    provider::Provider,
    *,
};

fn released() -> String {
    std::env::var("TEST_RELEASED_BINARY").expect("TEST_RELEASED_BINARY names the released binary")
}

async fn serve_released(site: &Site) -> Node {
    Node::start(site.command_of(&released(), &["serve"]), site.folder.path()).await
}

/// With `TEST_KEEP_FIXTURE=PATH` it also writes a fixture: `PATH.jsonl` and `PATH.json`.
#[tokio::test]
#[ignore = "needs the released binary: run scripts/test-upgrade"]
async fn its_database_and_backups_open_with_the_same_answers() {
    let provider = Provider::start("google").await;
    let mut site = story::site(&provider).await;
    let mut old = serve_released(&site).await;
    let story = story::tell(&site, &released(), &old, &provider).await;
    run(site.command_of(&released(), &["backup", "by-old"]), "").await.succeeds();
    if let Ok(path) = std::env::var("TEST_KEEP_FIXTURE") {
        std::fs::copy(site.path("by-old"), format!("{path}.jsonl")).unwrap();
        std::fs::write(format!("{path}.json"), json!(story).to_string()).unwrap();
    }
    site.run(&["backup", "by-new"]).await.succeeds();
    old.get("/health/ready").await.is(200);
    old.stop().await;

    for file in ["by-old", "by-new"] {
        let mut target = story::site(&provider).await;
        target.clock = Clock::system();
        target.run(&["restore", site.path(file).to_str().unwrap()]).await.succeeds();
        story.assert_goes_on(&target.start().await).await;
    }
    let way_back = story::site(&provider).await;
    let restore = |file| way_back.command_of(&released(), &["restore", site.path(file).to_str().unwrap()]);
    site.run(&["migrate"]).await.succeeds();
    site.run(&["backup", "after"]).await.succeeds();
    run(restore("after"), "").await.fails_with("newer Doorlog");
    run(restore("by-new"), "").await.succeeds();
    run(site.command_of(&released(), &["serve"]), "").await.fails_with("newer Doorlog");

    site.mail.set_down(false);
    site.clock = Clock::system();
    let app = site.start().await;
    story.assert_goes_on(&app).await;
    assert_eq!(provider.trip(&app, story::pats_login()).await.1.header("location"), "/account");
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs the released binary: run scripts/test-upgrade"]
async fn left_running_beside_a_new_node_it_never_corrupts_skips_or_sends_twice() {
    let provider = Provider::start("google").await;
    let site = Site::new("default", &provider.settings()).await;
    let (old, done) = (serve_released(&site).await, AtomicBool::new(false));
    old.post("auth/register", credentials("pat@gmail.com")).await.is(201);
    old.post("auth/verify-email", json!({ "token": site.mail.next("pat@gmail.com").await.token() })).await.is(200);
    let pat = Person::from(old.post("auth/login", credentials("pat@gmail.com")).await);

    let load = async |node: &Client, name: &str| {
        let mut answered = Vec::new();
        for email in (0..300).map(|n| format!("{name}{n}@example.com")).take_while(|_| !done.load(SeqCst)) {
            if node.post("auth/register", credentials(&email)).await.status == 201 {
                answered.push(email);
            }
        }
        answered
    };
    let upgrade = async {
        let first = site.mail.next("old5@example.com").await;
        let new = site.spawn().await;
        // An event whose mail the released node does not know, and must leave to the new one.
        provider.trip(&new, story::pats_login()).await;
        let finish = async {
            site.mail.next("pat@gmail.com").await;
            site.mail.next("new9@example.com").await;
            done.store(true, SeqCst);
        };
        let answered = tokio::join!(load(&new, "new"), finish).0;
        new.post("auth/verify-email", json!({ "token": first.token() })).await.is(200);
        (new, answered)
    };
    let (by_old, (mut new, by_new)) = tokio::join!(load(&old, "old"), upgrade);

    old.get("/health/ready").await.is(503);
    let store = site.store().await;
    let events = tables::rows(&store, "events").await;
    old.patch("me", json!({ "name": "Pat" })).by(&pat).await.is(500);
    old.post("auth/register", credentials("late@example.com")).await.is(500);
    assert_eq!(tables::rows(&store, "events").await, events);

    new.stop().await;
    let app = site.start().await;
    app.settle().await;
    for email in by_old.iter().chain(&by_new) {
        let read_already = ["old5@example.com", "new9@example.com"].contains(&email.as_str());
        assert_eq!(app.site.mail.unread(email).len() + usize::from(read_already), 1, "{email}");
    }
    app.assert_no_message("pat@gmail.com").await;
    assert_eq!(app.count("deliveries").await, 0);
    tables::assert_sound(app.store()).await;
    if app.site.settings().nats.url.is_some() {
        servers::assert_stream_is_whole(&app.site.settings(), app.store()).await;
    }
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs the released binary: run scripts/test-upgrade"]
async fn its_import_that_outlives_a_migration_and_a_rewrap_stores_nothing_unreadable() {
    let mut site = Site::new("default", "").await;
    serve_released(&site).await.stop().await;
    let db = bare(&site).await;
    std::fs::write(site.path("new.key"), site.run(&["keys", "generate"]).await.succeeds()).unwrap();
    // The import stands still, with the store open, until its complaints about the bad rows are read.
    std::fs::write(site.path("users"), format!("email\n{}ann@example.com\n", "no address\n".repeat(5000))).unwrap();
    let mut import =
        site.command_of(&released(), &["users", "import", "users"]).stderr(Stdio::piped()).spawn().unwrap();
    let (mut complaints, mut said) = (import.stderr.take().unwrap(), String::new());
    complaints.read_u8().await.unwrap();
    site.run(&["migrate"]).await.succeeds();
    site.run(&["keys", "rewrap", "--new-key-file", "new.key"]).await.succeeds();

    complaints.read_to_string(&mut said).await.unwrap();
    assert!(!import.wait().await.unwrap().success() && said.contains("column"), "{:?}", said.lines().last());
    assert!(version(&db).await > 3);
    site.set("MASTER_KEY", std::fs::read_to_string(site.path("new.key")).unwrap().trim());
    assert_eq!(tables::rows(&site.store().await, "streams").await, [""; 0]);
}

#[tokio::test]
#[ignore = "needs the released binary: run scripts/test-upgrade"]
async fn the_look_alikes_that_it_stored_each_keep_their_login_and_get_no_new_twin() {
    let site = Site::new("default", "verification.email = 'off'").await;
    let mut old = serve_released(&site).await;
    let accounts = [
        ("ann@example.com", "ipek.kaya"),
        ("\u{200b}ann@example.com", "İpek.kaya"),
        ("b\u{2060}ob@example.com", "İsmail"),
        ("old@example.c", "\u{3164}\u{3164}\u{3164}"),
    ];
    let mut ids = Vec::new();
    for (email, username) in accounts {
        let body = but(&credentials(email), json!({ "username": username, "name": "Lucía" }));
        ids.push(old.post("auth/register", body).await.is(201).text_at("/userId"));
    }
    old.stop().await;

    let app = site.start().await;
    for ((email, username), id) in accounts.into_iter().zip(&ids) {
        assert_eq!([&app.login(email).await.id, &app.login(username).await.id], [id, id]);
        let me = app.login(email).await;
        let profile = app.get("me").by(&me).await.body;
        app.call("PUT", "me").json(but(&profile, json!({ "lastName": "Roe" }))).by(&me).await.is(200);
    }
    assert_eq!(app.login("bob@example.com").await.id, ids[2]);
    app.post("auth/register", credentials("bob@example.com")).await.is(409);
    app.post("auth/register", but(&credentials("new@example.com"), json!({ "username": "ismail" }))).await.is(409);
    let twin = app.login("İpek.kaya").await;
    app.patch("me", json!({ "username": "ipek.kaya" })).by(&twin).await.is(409);
    app.call("DELETE", "me").json(json!({ "currentPassword": PASSWORD })).by(&twin).await.is(200);
    assert_eq!(app.login("ipek.kaya").await.id, ids[0]);
    assert_eq!(app.get("admin/users?q=lucia").by(app.admin().await).await.items().len(), 3);
}
