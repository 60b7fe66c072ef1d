//! Addresses and history that expire.

use doorlog_store::log::{Fault, Verdict};

use super::*;

const OLD: &str = "198.51.100.7";
const NEW: &str = "203.0.113.5";

async fn swept(app: &TestApp, gone: &str) {
    eventually("the sweep has run", async || (app.count(gone).await == 0).then_some(())).await;
}

async fn history(settings: &str) -> (TestApp, String) {
    let app = TestApp::with("default", &format!("{BEHIND_PROXY}\n{settings}")).await;
    let id = app.user(ANN).await.id;
    login_from(&app, OLD, "OldAgent/1", ANN, PASSWORD).await.is(200);
    login_from(&app, OLD, "OldAgent/1", ANN, "guess").await.is(401);
    login_from(&app, OLD, "OldAgent/1", "nobody@example.com", "guess").await.is(401);
    app.pass("2d");
    login_from(&app, NEW, CHROME, ANN, PASSWORD).await.is(200);
    (app, id)
}

#[tokio::test]
async fn old_addresses_leave_every_table_and_no_rebuild_brings_them_back() {
    let (app, id) = history("retention.addresses = '3d'").await;
    assert_eq!(tables::holding(app.store(), OLD).await, ["login_history", "unknown_logins"]);
    let rows = app.count("login_history").await;
    app.pass("2d");
    swept(&app, "unknown_logins WHERE ip IS NOT NULL").await;

    let app = app.restart(|site| site.set("retention.addresses", "100d")).await;
    tables::assert_sound(app.store()).await;
    for gone in [OLD, "OldAgent"] {
        assert_eq!(tables::holding(app.store(), gone).await, [""; 0]);
    }
    assert_eq!((app.count("login_history").await, app.count("event_clients").await), (rows, 1));
    let timeline = app.get(&format!("admin/users/{id}/events")).by(&app.admin().await).await.text;
    assert!(!timeline.contains(OLD) && timeline.contains(NEW) && timeline.contains(CHROME));
    crate::feed::assert_fields_are_documented(&app).await;
}

#[tokio::test]
async fn old_rows_of_history_go_while_the_events_stay() {
    let (app, id) = history("retention.history = '3d'").await;
    let events = app.events_of(&id).await;
    app.pass("2d");
    swept(&app, "unknown_logins").await;
    tables::assert_sound(app.store()).await;
    assert_eq!((app.count("login_history").await, app.count("audit_log").await), (1, 1));
    assert_eq!(app.events_of(&id).await, events);
}

#[tokio::test]
async fn a_record_that_no_sweep_accounts_for_fails_the_verification() {
    for damage in ["DELETE FROM event_clients", "UPDATE event_clients SET sealed = substr(sealed, 2)"] {
        let (app, _) = history("").await;
        app.execute(&format!("{damage} WHERE at = (SELECT max(at) FROM event_clients)")).await;
        let head = app.store().sequence_all().await.unwrap().position;
        assert_eq!(app.store().verify(None, &()).await.unwrap(), Verdict::Broken(Fault::AddressLost(head)));
    }
}

#[tokio::test]
async fn a_dry_run_counts_what_goes_and_an_older_backup_does_not_bring_it_back() {
    let app = TestApp::with("default", BEHIND_PROXY).await;
    app.user(ANN).await;
    login_from(&app, OLD, CHROME, ANN, PASSWORD).await.is(200);
    app.settle().await;
    let mut site = app.stop().await;
    site.run(&["retention"]).await.fails_with("neither");
    site.run(&["backup", "all"]).await.succeeds();
    tokio::time::sleep(std::time::Duration::from_millis(1100)).await;
    site.set("retention.addresses", "1s");

    let dry = site.run(&["retention", "--dry-run"]).await.succeeds();
    assert!(dry.contains("login_history: 2") && dry.contains("sessions: 2"), "{dry}");
    assert_eq!(tables::holding(&site.store().await, OLD).await, ["login_history", "sessions"]);
    assert_eq!(site.run(&["retention"]).await.succeeds(), dry.replace("Would remove", "Removed"));

    let restored = Site::new("default", "retention.addresses = '1s'").await;
    restored.run(&["restore", site.path("all").to_str().unwrap()]).await.succeeds();
    for site in [site, restored] {
        let store = site.store().await;
        tables::assert_sound(&store).await;
        assert!(
            tables::holding(&store, OLD).await.is_empty() && tables::rows(&store, "event_clients").await.is_empty()
        );
    }
}

#[tokio::test]
async fn the_addresses_inside_events_of_format_1_are_no_longer_shown() {
    let fixture = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/backup-1.jsonl");
    for (settings, is_shown) in [("", true), ("retention.addresses = '1s'", false)] {
        let site = Site::new("civic", settings).await;
        site.run(&["restore", fixture]).await.succeeds();
        let store = site.store().await;
        tables::assert_sound(&store).await;
        let holding = tables::holding(&store, "127.0.0.1").await;
        assert_eq!((holding.contains(&"login_history".into()), holding.is_empty()), (is_shown, !is_shown));
    }
}
