//! One damaged row takes no power from an admin, and stays in sight.

use crate::support::{browser::Browser, *};

const DAMAGES: [&str; 4] = [
    "UPDATE events SET payload = '[]' WHERE sequence = 1 AND aggregate_id",
    "UPDATE events SET event_version = '0', payload = '{\"summary\": {}, \"sealed\": \"AAAA\"}' WHERE sequence = 3 AND aggregate_id",
    "DELETE FROM events WHERE sequence = 2 AND aggregate_id",
    "DELETE FROM events WHERE sequence = 4 AND aggregate_id",
];

/// Ann is damaged, and the node has never seen her whole.
async fn with_damage(damage: &str) -> (TestApp, Person, Person) {
    let app = TestApp::start().await;
    let (admin, ann) = (app.admin().await, app.user("ann@example.com").await);
    app.settle().await;
    app.execute(&format!("{damage} = '{}'", ann.id)).await;
    (app.restart(|_| {}).await, admin, ann)
}

async fn assert_erases(app: &TestApp, admin: &Person, ann: &Person) {
    app.call("DELETE", &format!("admin/users/{}", ann.id)).by(admin).await.is(200);
    assert_eq!(tables::holding(app.store(), "ann@example.com").await, [""; 0]);
    assert_eq!(app.count("streams WHERE wrapped_key IS NULL").await, 1);
    app.call("DELETE", &format!("admin/users/{}", ann.id)).by(admin).await.is(404);
    app.user("ann@example.com").await;
}

#[tokio::test]
async fn an_admin_can_suspend_and_erase_a_damaged_user_and_verify_still_names_the_damage() {
    for damage in DAMAGES {
        let (app, admin, ann) = with_damage(damage).await;
        let named = app.site.run(&["log", "verify"]).await.fails_with("position").err;
        let page = Browser::logged_in(&app, "root@example.com").await.visit(&format!("/admin/users/{}", ann.id)).await;
        assert!(page.text.contains("value=\"suspend\"") && page.text.contains("log verify"), "{}", page.text);

        app.act(&admin, &ann.id, "suspend").await.has(json!({ "status": "Suspended", "email": "ann@example.com" }));
        app.assert_logged_out(&ann).await;
        assert_ne!(app.try_login("ann@example.com", PASSWORD).await.status, 200);
        // Enough to pass the place of a snapshot, which would make a guessed state the true one.
        for _ in 0..8 {
            app.act(&admin, &ann.id, "reinstate").await.has(json!({ "status": "Active" }));
            app.act(&admin, &ann.id, "suspend").await.is(200);
        }
        assert_eq!(app.count("snapshots").await, 0);

        assert_erases(&app, &admin, &ann).await;
        assert_eq!(app.site.run(&["log", "verify"]).await.fails_with("position").err, named);
    }
}

#[tokio::test]
async fn a_damaged_user_can_be_erased_after_a_restore_has_passed_over_them() {
    let (source, admin, ann) = with_damage(DAMAGES[0]).await;
    source.site.run(&["backup", "copy"]).await.succeeds();
    let target = Site::new("default", "").await;
    target.run(&["restore", source.site.path("copy").to_str().unwrap()]).await.fails_with("cannot be read");
    assert_erases(&target.start().await, &admin, &ann).await;
}

#[tokio::test]
async fn a_user_whose_key_is_damaged_can_be_erased() {
    let (app, admin, ann) = with_damage("DELETE FROM snapshots WHERE aggregate_id").await;
    let noise = doorlog_store::sql!(
        "UPDATE streams SET wrapped_key = $1 WHERE id = $2",
        vec![7_u8; 60],
        ann.id.parse::<uuid::Uuid>().unwrap()
    );
    app.store().db.write(noise).await.unwrap();
    app.act(&admin, &ann.id, "suspend").await.fails(409, "INVALID_STATE");
    assert_erases(&app, &admin, &ann).await;
}

#[tokio::test]
async fn a_damaged_user_can_log_out() {
    let (app, _, ann) = with_damage(DAMAGES[0]).await;
    app.call("POST", "auth/logout").by(&ann).await.is(200);
    app.assert_logged_out(&ann).await;
}
