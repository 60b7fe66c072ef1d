//! Backups. They are made on SQLite and restored on the engine of the test run, and the other way round.

use std::path::Path;

use crate::support::*;

async fn embedded() -> Site {
    Site::on(None, None, "default", "").await
}

async fn restore(file: &Path, into: Site) -> TestApp {
    into.run(&["restore", file.to_str().unwrap()]).await.succeeds();
    into.start().await
}

#[tokio::test]
async fn a_live_installation_moves_between_engines_with_logins_and_sessions() {
    let source = embedded().await.start().await;
    let (admin, ann, gone) =
        (source.admin().await, source.user("ann@example.com").await, source.user("gone@example.com").await);
    source.call("DELETE", &format!("admin/users/{}", gone.id)).by(&admin).await.is(200);
    source.try_login("nobody", PASSWORD).await.is(401);
    let spent = ann.refresh.clone();
    let current = source.refresh(&source.refresh(&spent).await.text_at("/refreshToken")).await.text_at("/refreshToken");
    let link = source.reset_token("ann@example.com").await;
    let meanwhile = at_once(20, |_| source.try_login("ann@example.com", PASSWORD));
    tokio::join!(source.site.run(&["backup", "copy"]), meanwhile).0.succeeds();

    let moved = restore(&source.site.path("copy"), Site::new("default", "").await).await;
    tables::assert_sound(moved.store()).await;
    moved.site.run(&["backup", "copy"]).await.succeeds();
    let back = restore(&moved.site.path("copy"), embedded().await).await;
    for app in [moved, back] {
        app.get("me").by(&ann).await.has(json!({ "email": "ann@example.com" }));
        app.refresh(&current).await.is(200);
        app.refresh(&spent).await.is(401);
        app.login("ann@example.com").await;
        app.post("auth/register", credentials("ANN@example.com")).await.is(409);
        app.act(&admin, &admin.id, "suspend").await.is(409);
        assert_eq!(app.get("admin/logins?outcome=unknown_user").by(&admin).await.items().len(), 1);
        app.assert_no_message("ann@example.com").await;
        app.reset(&link, NEW_PASSWORD).await.is(200);
        app.user("gone@example.com").await;
        tables::assert_sound(app.store()).await;
    }
}

#[tokio::test]
async fn mail_that_was_unsent_at_the_backup_waits_for_an_admin() {
    let source = embedded().await.start().await;
    let admin = source.admin().await;
    source.site.mail.set_down(true);
    source.register(credentials("ann@example.com")).await;
    source.site.run(&["backup", "copy"]).await.succeeds();

    let app = restore(&source.site.path("copy"), Site::new("default", "").await).await;
    app.assert_no_message("ann@example.com").await;
    let held = app.get("admin/deliveries").by(&admin).await.has(json!({ "items": [{ "status": "parked" }] }));
    app.call("POST", &format!("admin/deliveries/{}/retry", held.text_at("/items/0/id"))).by(&admin).await.is(200);
    app.verify("ann@example.com").await;
}

#[tokio::test]
async fn a_damaged_cut_off_or_foreign_backup_is_refused_and_leaves_the_database_empty() {
    let source = embedded().await.start().await;
    source.user("ann@example.com").await;
    source.site.run(&["backup", "copy"]).await.succeeds();
    let good = std::fs::read_to_string(source.site.path("copy")).unwrap();
    assert!(!good.contains("ann@example.com"));
    let without_end = &good[..=good.trim_end().rfind('\n').unwrap()];

    let mut target = Site::new("default", "").await;
    let restore = async |site: &Site, content: &str| {
        std::fs::write(site.path("copy"), content).unwrap();
        site.run(&["restore", "copy"]).await
    };
    for (content, expected) in [
        ("", "does not begin"),
        ("id,email\n", "does not begin"),
        (&good[..good.len() / 2], "cut off"),
        (without_end, "cut off"),
        (&good.replacen("LoggedIn", "LoggedIm", 1), "checksum"),
        (&good.replacen("[\"user\",", "[\"user\"", 1), "damaged at line"),
        (&good.repeat(2), "damaged"),
        (&good.replacen("\"doorlog_backup\":2", "\"doorlog_backup\":99", 1), "newer Doorlog"),
    ] {
        restore(&target, content).await.fails_with(expected);
    }
    target.set("MASTER_KEY", target.run(&["keys", "generate"]).await.succeeds().trim());
    restore(&target, &good).await.fails_with("master key");

    target.set("MASTER_KEY", MASTER_KEY);
    restore(&target, &good).await.succeeds();
    restore(&target, &good).await.fails_with("not empty");
    target.start().await.login("ann@example.com").await;
}

#[tokio::test]
async fn a_damaged_stream_keeps_nobody_else_from_being_rebuilt_or_restored() {
    let source = TestApp::start().await;
    let ann = source.user("ann@example.com").await;
    let mut damaged = Vec::new();
    for (name, damage) in [
        ("bob", "UPDATE events SET payload = '[]' WHERE sequence = 2 AND aggregate_id"),
        ("cy", "DELETE FROM events WHERE sequence = 4 AND aggregate_id"),
    ] {
        let id = source.user(&format!("{name}@example.com")).await.id;
        source.settle().await;
        source.store().db.write(doorlog_store::sql!(format!("{damage} = '{id}'"))).await.unwrap();
        damaged.push(id);
    }
    source.site.run(&["rebuild"]).await.fails_with(&damaged[0]).fails_with(&damaged[1]);
    assert_eq!(source.count("profiles").await, 3);

    source.site.run(&["backup", "copy"]).await.succeeds();
    let target = Site::new("default", "").await;
    target.run(&["restore", source.site.path("copy").to_str().unwrap()]).await.fails_with("2 streams cannot be read");
    target.start().await.get("me").by(&ann).await.is(200);
}

/// The fixture is never remade: every later version must open it as it is.
#[tokio::test]
async fn a_backup_of_the_first_format_opens_whole() {
    let fixture = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/backup-1.jsonl"));
    let app = restore(fixture, Site::new("civic", "").await).await;
    tables::assert_sound(app.store()).await;
    let (admin, pat) = (app.login("root@example.com").await, app.login("pat@example.com").await);
    app.get("me")
        .by(&pat)
        .await
        .has(json!({ "name": "Pat Müller", "role": "politician", "constituency": "north", "phoneVerified": true }));
    app.get("catalogs/constituencies").await.has(json!({ "items": [{ "id": "north", "name": "North" }] }));
    app.get("admin/audit?type=Approved")
        .by(&admin)
        .await
        .has(json!({ "items": [{ "userId": pat.id, "reason": "Checked" }] }));
    assert_eq!(
        (app.count("profiles").await, app.count("snapshots").await, app.count("audit_log WHERE type = 'Erased'").await),
        (3, 1, 1)
    );
    app.login("old@example.com").await;
}

#[tokio::test]
async fn a_backup_is_written_through_a_link_and_a_pipe_and_restored_from_one() {
    let source = TestApp::start().await;
    source.user("ann@example.com").await;
    let site = &source.site;
    std::fs::create_dir(site.path("vault")).unwrap();
    std::os::unix::fs::symlink("vault/copy", site.path("latest")).unwrap();
    for _ in ["to a file that is not there yet", "to one that is"] {
        site.run(&["backup", "latest"]).await.succeeds();
        assert!(site.path("latest").is_symlink() && site.path("vault/copy").is_file());
    }
    std::os::unix::fs::symlink("doorlog.toml", site.path("draft.part")).unwrap();
    site.run(&["backup", "draft"]).await.succeeds();
    assert_eq!(std::fs::read_to_string(site.path("doorlog.toml")).unwrap(), "");

    let (pipe, target) = (site.path("pipe"), Site::new("default", "").await);
    process::make_pipe(&pipe);
    let (sending, receiving) = (["backup", "pipe"], ["restore", pipe.to_str().unwrap()]);
    let (sent, received) = tokio::join!(site.run(&sending), target.run(&receiving));
    assert!(sent.succeeds().contains("Wrote 4 events") && received.succeeds().contains("Restored"));
    target.start().await.login("ann@example.com").await;
}

#[tokio::test]
async fn a_dash_stands_for_standard_output_and_input() {
    let source = TestApp::start().await;
    source.user("ann@example.com").await;
    let whole = source.site.run(&["backup", "-"]).await.succeeds();
    let mut target = Site::new("default", "").await;
    let restore = async |site: &Site, input: &str| process::run(site.command(&["restore", "-"]), input).await;
    restore(&target, &whole[..whole.len() - 9]).await.fails_with("cut off");
    target.set("MASTER_KEY", target.run(&["keys", "generate"]).await.succeeds().trim());
    restore(&target, &whole).await.fails_with("master key");
    target.set("MASTER_KEY", MASTER_KEY);
    restore(&target, &whole).await.succeeds();
    target.start().await.login("ann@example.com").await;
}
