//! A clock that ran fast and is put back.

use chrono::TimeDelta;

use crate::support::*;

fn put_back(app: &TestApp) {
    app.site.clock.advance(TimeDelta::hours(-8));
}

#[tokio::test]
async fn no_lock_or_limit_outlasts_its_own_length() {
    let app = TestApp::with("default", "rate_limits.login = '8/5m'").await;
    app.user("ann@example.com").await;
    app.pass("8h");
    app.lock("ann@example.com").await;
    for status in [423, 423, 423, 429] {
        app.try_login("ann@example.com", PASSWORD).await.is(status);
    }
    put_back(&app);
    app.pass("15m");
    app.try_login("ann@example.com", PASSWORD).await.is(200).has(json!({ "user": { "lockedUntil": null } }));
}

#[tokio::test]
async fn a_node_that_is_a_little_behind_keeps_the_lock() {
    let app = TestApp::start().await;
    app.user("ann@example.com").await;
    app.lock("ann@example.com").await;
    app.site.clock.advance(TimeDelta::seconds(-5));
    app.try_login("ann@example.com", PASSWORD).await.is(423);
}

#[tokio::test]
async fn no_pause_or_budget_outlasts_its_own_length() {
    let app = TestApp::with("civic", "").await;
    app.pass("8h");
    let id = app.register(json!({ "name": "Ann", "role": "citizen", "phone": "+15550100100" })).await;
    let resend = || app.post("auth/resend", json!({ "userId": id }));
    let forgot = || app.post("auth/forgot-password", json!({ "phone": "+15550100100" }));
    for status in [200, 200, 200, 429] {
        app.pass("1m");
        resend().await.is(status);
    }
    for _ in 0..6 {
        forgot().await.is(200);
    }
    assert_eq!(app.times(&id, "PasswordResetRequested").await, 5);

    put_back(&app);
    app.pass("1h");
    resend().await.is(200);
    forgot().await.is(200);
    assert_eq!(app.times(&id, "PasswordResetRequested").await, 6);
}

#[tokio::test]
async fn no_grace_outlasts_its_own_length() {
    let app = TestApp::start().await;
    app.pass("8h");
    let ann = app.user("ann@example.com").await;
    app.refresh(&ann.refresh).await.is(200);
    put_back(&app);
    app.pass("2m");
    app.refresh(&ann.refresh).await.is(401);
}

#[tokio::test]
async fn a_message_that_was_put_off_does_not_wait_for_the_fast_clock() {
    let app = TestApp::start().await;
    app.site.mail.set_down(true);
    app.register(credentials("ann@example.com")).await;
    eventually("it is queued", async || (app.count("deliveries").await == 1).then_some(())).await;
    let site = app.stop().await;
    let later = doorlog::clock::wall() + TimeDelta::hours(8);
    site.store().await.db.write(doorlog_store::sql!("UPDATE deliveries SET due_at = $1", later)).await.unwrap();
    site.mail.set_down(false);
    site.start().await.verify("ann@example.com").await;
}
