//! The binary from its first run on, with no settings.

use std::{os::unix::fs::PermissionsExt, path::Path};

use crate::support::{
    process::{Node, doorlog, run},
    slow_request::SlowRequest,
    *,
};

async fn serve(folder: &Path) -> Node {
    Node::start(doorlog(folder, &[], &["--listen", "127.0.0.1:0"]), folder).await
}

async fn create_admin(folder: &Path, password: &str) -> process::Ran {
    run(
        doorlog(folder, &[], &["admin", "create", "--email", "root@example.com", "--password-stdin"]),
        &format!("{password}\n"),
    )
    .await
}

#[tokio::test]
async fn the_first_run_needs_nothing_and_its_data_survives_a_restart() {
    let folder = tempfile::tempdir().unwrap();
    let mut node = serve(folder.path()).await;
    node.get("/health/ready").await.is(200);
    node.post("auth/register", credentials("ann@example.com")).await.is(201);
    let token = eventually("the link is printed", async || {
        node.console().split_once("Mail to ann@example.com").map(|(_, rest)| smtp::token_in(rest))
    })
    .await;
    let data = folder.path().join("doorlog-data");
    let file = std::fs::read_dir(data.join("inbox")).unwrap().next().unwrap().unwrap().path();
    assert_eq!(smtp::parse(std::fs::read_to_string(file).unwrap(), Vec::new()).token(), token);
    node.get(&format!("/verify-email?token={token}")).await.is(200);
    node.post("auth/verify-email", json!({ "token": token })).await.is(200);
    let ann = Person::from(node.post("auth/login", credentials("ann@example.com")).await);

    create_admin(folder.path(), "short").await.fails_with("password: Password must be");
    create_admin(folder.path(), PASSWORD).await.succeeds();
    create_admin(folder.path(), PASSWORD).await.fails_with("already registered");
    node.stop().await;
    assert!(
        ![&token, &ann.token, PASSWORD, "ann@example.com"].iter().any(|secret| node.log().contains(secret)),
        "{}",
        node.log()
    );
    for (name, mode) in [("", 0o700), ("master.key", 0o600), ("doorlog.db", 0o600)] {
        assert_eq!(data.join(name).metadata().unwrap().permissions().mode() & 0o777, mode, "{name}");
    }

    let node = serve(folder.path()).await;
    node.get("me").by(&ann).await.is(200);
    let admin = Person::from(node.post("auth/login", credentials("root@example.com")).await);
    assert_eq!(node.get("admin/users").by(&admin).await.items().len(), 2);
    assert_eq!(std::fs::read_dir(data.join("inbox")).unwrap().count(), 1);
}

#[tokio::test]
async fn sigterm_finishes_an_open_request() {
    let site = Site::new("default", "").await;
    let mut node = site.spawn().await;
    let open =
        SlowRequest::begin(&node, "POST /api/v1/auth/register", "accept: */*", credentials("ann@example.com")).await;

    node.signal("TERM");
    eventually("no new connection is taken", async || tokio::net::TcpStream::connect(node.address()).await.err()).await;
    assert_eq!(open.finish().await.0, 201);
    assert_eq!(node.exit_code().await, Some(0));
    site.start().await.verify("ann@example.com").await;
}

#[tokio::test]
async fn a_wrong_or_missing_master_key_or_a_newer_schema_stops_start_up() {
    let mut site = Site::new("default", "").await;
    let store = site.store().await;
    site.set("MASTER_KEY", site.run(&["keys", "generate"]).await.succeeds().trim());
    site.run(&["serve"]).await.fails_with("master key is not the one");
    site.unset("MASTER_KEY");
    site.run(&["serve"]).await.fails_with("master_key: ");
    assert!(!site.path("data/master.key").exists());

    site.set("MASTER_KEY", MASTER_KEY);
    store.db.write(doorlog_store::sql!("INSERT INTO doorlog_migrations VALUES (9999)")).await.unwrap();
    site.run(&["serve"]).await.fails_with("written by a newer Doorlog");
}

#[tokio::test]
async fn settings_are_checked_and_shown_without_touching_the_disk() {
    let folder = tempfile::tempdir().unwrap();
    let command = |environment: &[_], arguments: &[&str]| run(doorlog(folder.path(), environment, arguments), "");
    assert!(command(&[], &["config", "check", "--preset", "civic"]).await.succeeds().contains("valid"));
    assert!(command(&[], &["--preset", "rides", "config", "show"]).await.succeeds().contains("access_token = \"1h\""));
    for arguments in [&["config", "check"][..], &["serve"]] {
        command(&[("DOORLOG_LOCKOUT__TRIES".into(), "3".into())], arguments)
            .await
            .fails_with("lockout.tries: unknown setting");
    }
    command(&[], &["log", "verify"]).await.fails_with("there is no database");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[tokio::test]
async fn a_rewrap_changes_the_master_key_and_nothing_else() {
    let app = TestApp::start().await;
    let ann = app.user("ann@example.com").await;
    let new_key = app.site.run(&["keys", "generate"]).await.succeeds();
    std::fs::write(app.site.path("new.key"), &new_key).unwrap();
    let rewrap = ["keys", "rewrap", "--new-key-file", "new.key"];
    app.site.run(&rewrap).await.fails_with("stop it first");

    let mut site = app.stop().await;
    site.run(&rewrap).await.succeeds();
    site.run(&["log", "verify"]).await.fails_with("master key is not the one");
    site.set("MASTER_KEY", new_key.trim());
    let app = site.start().await;
    app.get("me").by(&ann).await.is(200);
    app.login("ann@example.com").await;
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn a_rewrap_without_arguments_replaces_the_key_file() {
    let folder = tempfile::tempdir().unwrap();
    create_admin(folder.path(), PASSWORD).await.succeeds();
    let key = || std::fs::read(folder.path().join("doorlog-data/master.key")).unwrap();
    let old = key();
    run(doorlog(folder.path(), &[], &["keys", "rewrap"]), "").await.succeeds();
    assert_ne!(key(), old);
    serve(folder.path()).await.post("auth/login", credentials("root@example.com")).await.is(200);
}

#[tokio::test]
async fn no_command_or_advice_destroys_the_master_key() {
    let folder = tempfile::tempdir().unwrap();
    let node = serve(folder.path()).await;
    let command = |environment: &[_], arguments: &[&str]| run(doorlog(folder.path(), environment, arguments), "");
    command(&[], &["keys", "rewrap"]).await.fails_with("stop it first");
    let wrong = command(&[("DOORLOG_MASTER_KEY".into(), MASTER_KEY.into())], &["log", "verify"])
        .await
        .fails_with("not the one");
    assert!(!wrong.err.contains("rename"));
    for precious in ["doorlog-data/master.key", "doorlog-data/doorlog.db"] {
        command(&[], &["backup", precious]).await.fails_with("is no backup");
    }
    for _ in 0..2 {
        command(&[], &["backup", "copy"]).await.succeeds();
    }
    node.get("/health/ready").await.is(200);
}

#[tokio::test]
async fn a_rewrap_writes_the_new_key_through_a_link() {
    let folder = tempfile::tempdir().unwrap();
    create_admin(folder.path(), PASSWORD).await.succeeds();
    let (link, kept) = (folder.path().join("doorlog-data/master.key"), folder.path().join("kept.key"));
    std::fs::rename(&link, &kept).unwrap();
    std::os::unix::fs::symlink("../kept.key", &link).unwrap();
    run(doorlog(folder.path(), &[], &["keys", "rewrap"]), "").await.succeeds();
    assert!(link.is_symlink());
    run(doorlog(folder.path(), &[], &["log", "verify"]), "").await.succeeds();
}

#[tokio::test]
async fn it_starts_on_a_system_without_certificates_while_it_calls_nobody() {
    let mut site = Site::on(None, None, "default", "").await;
    site.unset("SMS__PROVIDER");
    site.unset("SMS__URL");
    let empty = site.path("no-certificates");
    std::fs::create_dir(&empty).unwrap();
    site.environment.push(("SSL_CERT_DIR".into(), empty.display().to_string()));
    site.spawn().await.get("/health/ready").await.is(200);
}
