//! Who may change a schema, and what a change leaves working.

use doorlog_store::{
    db::{Db, Migrations},
    sql,
};

use super::fixture;
use crate::support::*;

/// The database as it is, which nothing has migrated.
pub async fn bare(site: &Site) -> Db {
    match site.settings().database.url {
        Some(url) => Db::postgres(url.expose().as_str(), 2).await.unwrap(),
        None => {
            std::fs::create_dir_all(site.path("data")).unwrap();
            Db::sqlite(&site.path("data/doorlog.db")).await.unwrap()
        }
    }
}

pub async fn version(db: &Db) -> i64 {
    db.value(sql!("SELECT count(*) FROM doorlog_migrations")).await.unwrap().unwrap()
}

macro_rules! first_format {
    ($engine:literal) => {
        &[
            include_str!(concat!("../../../migrations/", $engine, "/0001_log.sql")),
            include_str!(concat!("../../../migrations/", $engine, "/0002_working_tables.sql")),
            include_str!(concat!("../../../migrations/", $engine, "/0003_read_models.sql")),
        ]
    };
}

#[tokio::test]
async fn only_migrate_serve_and_restore_change_an_existing_schema() {
    let site = Site::new("default", "").await;
    let db = bare(&site).await;
    db.migrate(&Migrations { postgres: first_format!("postgres"), sqlite: first_format!("sqlite") }).await.unwrap();
    std::fs::write(site.path("users"), "email\nann@example.com\n").unwrap();

    site.run(&["backup", "copy"]).await.succeeds();
    assert!(std::fs::read_to_string(site.path("copy")).unwrap().starts_with("{\"doorlog_backup\":1}"));
    for command in ["log verify", "rebuild", "keys rotate", "users import users", "users import users --dry-run"] {
        site.run(&command.split(' ').collect::<Vec<_>>()).await.fails_with("doorlog migrate");
    }
    assert_eq!(version(&db).await, 3);

    assert!(site.run(&["migrate"]).await.succeeds().contains("format 2"));
    assert!(site.run(&["migrate"]).await.succeeds().contains("already"));
    site.run(&["users", "import", "users"]).await.succeeds();
}

#[tokio::test]
async fn an_added_column_disturbs_no_running_node_backup_or_restore() {
    let mut site = Site::new("default", "").await;
    site.set("DATABASE__CONNECTIONS", 2);
    let app = site.start().await;
    let admin = app.admin().await;
    let widen = async |store: &doorlog_store::Store| {
        for table in tables::names(store).await {
            store.db.write(sql!(format!("ALTER TABLE {table} ADD COLUMN later text"))).await.unwrap();
        }
    };
    for round in 0..2 {
        let ann = app.user(&format!("ann{round}@example.com")).await;
        for path in [
            "me",
            "me/sessions",
            "me/logins",
            "admin/users",
            "admin/users?q=root",
            "admin/logins",
            "admin/audit",
            "admin/deliveries",
        ]
        .repeat(4)
        {
            app.get(path).by(&admin).await.is(200);
        }
        app.get(&format!("admin/users/{}", ann.id)).by(&admin).await.is(200);
        app.get("events").by(SERVICE_KEY).await.is(200);
        if round == 0 {
            widen(app.store()).await;
        }
    }
    app.site.run(&["backup", "copy"]).await.succeeds();

    let target = Site::new("default", "").await;
    let store = target.store().await;
    widen(&store).await;
    store
        .db
        .write(sql!("INSERT INTO checkpoints (name, position, held_through) VALUES ('seeded', 0, 0)"))
        .await
        .unwrap();
    target.run(&["restore", app.site.path("copy").to_str().unwrap()]).await.succeeds();
    let seeded = doorlog_store::tables::checkpoints::get(&store.db, "seeded").await.unwrap();
    assert_eq!(seeded.position, app.count("events").await);
}

#[tokio::test]
async fn an_event_of_an_unknown_type_is_parked_and_never_passed_over_in_silence() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let site = app.stop().await;
    let store = site.store().await;
    for statement in
        ["UPDATE events SET event_type = 'Teleported' WHERE sequence = 2", "UPDATE checkpoints SET position = 0"]
    {
        store.db.write(sql!(statement)).await.unwrap();
    }
    let app = site.start().await;
    app.settle().await;
    app.get("admin/deliveries").by(&admin).await.has(json!({ "items": [{ "position": 2, "status": "parked" }] }));
}

#[tokio::test]
async fn the_library_restores_an_older_backup_into_a_schema_that_it_has_migrated() {
    let site = Site::new("civic", "").await;
    let db = doorlog::storage::connect(&site.settings()).await.unwrap();
    let file = std::io::BufReader::new(std::fs::File::open(fixture::path("every-event-1.jsonl")).unwrap());
    doorlog_store::backup::restore(&db, file, doorlog::clock::wall(), &()).await.unwrap();
    let app = site.start().await;
    app.login("root@example.com").await;
    tables::assert_sound(app.store()).await;
}
