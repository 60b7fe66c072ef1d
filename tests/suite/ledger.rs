//! `doorlog log verify` against someone with write access to the database.

use crate::support::*;

/// A stopped installation whose ledger has Ann's four events, then Bob's four. Also gives their ids and the last hash.
async fn eight_events() -> (Site, [String; 2], String) {
    let app = TestApp::start().await;
    let ids = [app.user("ann@example.com").await.id, app.user("bob@example.com").await.id];
    app.settle().await;
    let hash = app.get("events?after=7").by(SERVICE_KEY).await.text_at("/items/0/data/hash");
    (app.stop().await, ids, hash)
}

async fn tamper(site: &Site, ids: &[String; 2], statements: &str) {
    let store = site.store().await;
    for statement in
        statements.replace("ANN", &format!("'{}'", ids[0])).replace("BOB", &format!("'{}'", ids[1])).split(';')
    {
        store.db.write(doorlog_store::sql!(statement.to_owned())).await.unwrap();
    }
}

const COPY: &str = "INSERT INTO events SELECT aggregate_type, aggregate_id, 5, event_type, event_version, payload, metadata \
    FROM events WHERE aggregate_id = ANN AND sequence = 4";

#[tokio::test]
async fn verify_names_where_an_event_was_changed_removed_reordered_or_inserted() {
    for (statements, expected) in [
        (
            "UPDATE events SET event_type = 'Approved' WHERE aggregate_id = ANN AND sequence = 3",
            "position 3: its event was changed",
        ),
        (
            "UPDATE events SET metadata = '{\"at\":\"2001-01-01T00:00:00Z\"}' WHERE aggregate_id = BOB AND sequence = 2",
            "position 6:",
        ),
        ("UPDATE events SET payload = '{}' WHERE aggregate_id = BOB AND sequence = 4", "position 8:"),
        ("DELETE FROM events WHERE aggregate_id = ANN AND sequence = 2", "position 2: its event was removed"),
        (
            "DELETE FROM events WHERE aggregate_id = ANN AND sequence = 4; DELETE FROM ledger WHERE position = 4",
            "position 4: it is missing",
        ),
        (
            "UPDATE ledger SET position = 99 WHERE position = 4; UPDATE ledger SET position = 4 WHERE position = 5; \
             UPDATE ledger SET position = 5 WHERE position = 99",
            "position 4: its event was changed, moved",
        ),
        (COPY, "event 5 of"),
        (
            &format!(
                "{COPY}; INSERT INTO ledger SELECT 9, 'user', ANN, 5, last_hash FROM ledger_head; UPDATE ledger_head SET position = 9"
            ),
            "position 9:",
        ),
        (
            &format!(
                "{COPY}; INSERT INTO outbox (aggregate_type, aggregate_id, sequence, digest) SELECT 'user', ANN, 5, last_hash FROM ledger_head"
            ),
            "position 9:",
        ),
        (
            "DELETE FROM ledger WHERE position = 8; DELETE FROM events WHERE aggregate_id = BOB AND sequence = 4",
            "position 8: the ledger ends",
        ),
    ] {
        let (site, ids, _) = eight_events().await;
        tamper(&site, &ids, statements).await;
        site.run(&["log", "verify"]).await.fails_with(expected);
    }
}

#[tokio::test]
async fn a_neatly_cut_tail_shows_only_against_a_subscribers_copy() {
    let (site, ids, hash) = eight_events().await;
    let against =
        async |hash: &str| site.run(&["log", "verify", "--expect-position", "8", "--expect-hash", hash]).await;
    assert!(against(&hash).await.succeeds().contains(&format!("position 8, hash {hash}")));
    against(&"0".repeat(64)).await.fails_with("position 8: its hash is not the expected one");

    let cut = "DELETE FROM ledger WHERE position = 8; DELETE FROM events WHERE aggregate_id = BOB AND sequence = 4; \
        UPDATE ledger_head SET position = 7, last_hash = (SELECT hash FROM ledger WHERE position = 7)";
    tamper(&site, &ids, cut).await;
    site.run(&["log", "verify"]).await.fails_with("has lost its last events");
    tamper(&site, &ids, "UPDATE streams SET sequence = 3 WHERE id = BOB").await;
    site.run(&["log", "verify"]).await.succeeds();
    against(&hash).await.fails_with("position 8: the ledger ends");
}
