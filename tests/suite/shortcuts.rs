//! What only saves time must change no answer: the pieces of words, waypoints, and bulk work.

use doorlog_store::{Store, db::Db, sql};

use crate::support::*;

async fn found(app: &TestApp, admin: &Person, text: &str) -> Vec<Value> {
    let text: String = url::form_urlencoded::byte_serialize(text.as_bytes()).collect();
    app.get(&format!("admin/users?q={text}")).by(admin).await.is(200).column("id")
}

#[tokio::test]
async fn every_part_of_a_word_is_found_and_a_miss_reads_no_profile() {
    const EMAIL: &str = "wolfeschlegel.1-234@stein.org";
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let ann = app.join(but(&credentials(EMAIL), json!({ "name": "Quirinus" }))).await;
    app.patch("me", json!({ "name": "Пантелеймонівна" })).by(&ann).await.is(200);
    for word in [EMAIL, "пантелеймонівна"].map(|word| word.chars().collect::<Vec<_>>()) {
        for part in [4, 5, 14].into_iter().flat_map(|length| word.windows(length)).map(String::from_iter) {
            assert_eq!(found(&app, &admin, &part).await, [json!(ann.id)], "{part}");
        }
    }
    // Only a search that read the profiles would see this.
    app.execute("UPDATE profiles SET search = 'quirinus nobody'").await;
    for text in ["nobody", "quirinus", "irinus"] {
        assert!(found(&app, &admin, text).await.is_empty(), "{text}");
    }
}

async fn timeline(app: &TestApp, admin: &Person, id: &str) -> Vec<Value> {
    let (mut all, mut cursor) = (Vec::new(), String::new());
    loop {
        let page = app.get(&format!("admin/users/{id}/events?limit=11{cursor}")).by(admin).await.is(200);
        all.extend(page.items().iter().cloned());
        let Some(next) = page.body["nextCursor"].as_str() else { return all };
        cursor = format!("&cursor={next}");
    }
}

#[tokio::test]
async fn a_timeline_is_the_same_with_waypoints_without_them_and_with_damaged_ones() {
    let app = TestApp::start().await;
    let (admin, ann) = (app.admin().await, app.user("ann@example.com").await);
    for round in 0..220 {
        app.patch("me", json!({ "name": format!("Ann {round}") })).by(&ann).await.is(200);
    }
    let with = timeline(&app, &admin, &ann.id).await;
    assert_eq!((with.len(), app.count("waypoints").await), (app.events_of(&ann.id).await.len(), 2));
    for damage in ["UPDATE waypoints SET sequence = sequence + 1", "DELETE FROM waypoints"] {
        app.execute(damage).await;
        assert_eq!(timeline(&app, &admin, &ann.id).await, with, "{damage}");
    }

    app.site.run(&["rebuild"]).await.succeeds();
    app.execute("DELETE FROM events WHERE sequence = 150").await;
    let newest = app.get(&format!("admin/users/{}/events?limit=11", ann.id)).by(&admin).await.is(200);
    assert_eq!(newest.items()[..], with[..11]);
    app.call("DELETE", &format!("admin/users/{}", ann.id)).by(&admin).await.is(200);
    assert_eq!(app.count("waypoints").await, 0);
}

async fn indexes(store: &Store) -> Vec<String> {
    let query = match store.db {
        Db::Postgres(_) => "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1",
        Db::Sqlite { .. } => "SELECT sql FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL ORDER BY 1",
    };
    store.db.read(sql!(query)).await.unwrap().iter().map(|row| row.first().unwrap()).collect()
}

#[tokio::test]
async fn a_rebuild_leaves_the_indexes_as_they_were_and_the_next_start_finishes_one_that_died() {
    let site = Site::new("default", "").await;
    let store = site.store().await;
    let before = indexes(&store).await;
    site.run(&["rebuild"]).await.succeeds();
    assert_eq!(indexes(&store).await, before);

    store.drop_indexes(&["profiles_by_age", "login_history_by_ip"]).await.unwrap();
    assert_eq!(indexes(&store).await.len(), before.len() - 2);
    assert_eq!(indexes(site.start().await.store()).await, before);
}

#[tokio::test]
async fn an_import_judges_each_row_by_all_before_it_while_those_are_still_being_stored() {
    let site = Site::new("default", "").await;
    let address = |n| if n % 500 == 499 { n - 490 } else { n };
    let rows: String = (0..2200).map(|n| format!("{n},user{}@example.com,staff\n", address(n))).collect();
    std::fs::write(site.path("users"), format!("id,email,groups\n{rows}")).unwrap();
    let ran = site.run(&["users", "import", "users"]).await.fails_with("line 1501: email");
    assert!(ran.out.starts_with("Added 2196 users"), "{}", ran.out);
    let store = site.store().await;
    assert_eq!(tables::rows(&store, "group_members").await.len(), 2196);
    tables::assert_sound(&store).await;
}

#[tokio::test]
async fn an_update_gives_a_row_the_address_that_an_earlier_one_has_freed() {
    let site = Site::new("default", "").await;
    for (first, second) in [("ann", "ben"), ("anna", "ann")] {
        let rows =
            format!("id,email\nfirst-of-the-two-ids,{first}@example.com\nlast-of-the-two-ids,{second}@example.com\n");
        std::fs::write(site.path("users"), rows).unwrap();
        site.run(&["users", "import", "users", "--update"]).await.succeeds();
    }
    assert!(tables::holding(&site.store().await, "ben@example.com").await.is_empty());
}

#[tokio::test]
async fn a_phone_that_is_only_a_note_is_found_as_it_was_last_edited() {
    let app = TestApp::with("default", "phones.free_text = true").await;
    let (admin, ann) = (app.admin().await, app.user("ann@example.com").await);
    for phone in ["555 0100 123", "555 0177 987"] {
        app.patch("me", json!({ "phone": phone })).by(&ann).await.is(200);
        assert_eq!(found(&app, &admin, phone).await, [json!(ann.id)]);
    }
    assert!(tables::holding(app.store(), "5550100123").await.is_empty());
}
