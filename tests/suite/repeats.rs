//! Sign-ups that come twice, and sign-ups with someone else's address.

use crate::support::*;

pub fn rival(email: &str) -> Value {
    json!({ "email": email, "password": NEW_PASSWORD })
}

#[tokio::test]
async fn the_same_key_and_body_give_the_same_user_for_a_day() {
    let app = TestApp::start().await;
    let send = |body: Value| app.post("auth/register", body).header("Idempotency-Key", "one");
    let replies = at_once(8, |_| send(credentials("ann@example.com"))).await;
    assert_eq!(statuses(&replies), [201; 8]);
    assert!(replies.iter().all(|reply| reply["userId"] == replies[0]["userId"]));
    send(credentials("bob@example.com")).await.is(409);
    app.verify("ann@example.com").await;

    app.pass_almost("24h");
    let in_the_body = but(&credentials("ann@example.com"), json!({ "request_id": "one" }));
    app.post("auth/register", in_the_body).await.is(201).has(json!({ "userId": replies[0]["userId"] }));
    app.assert_no_message("ann@example.com").await;
    app.pass("1s");
    send(credentials("bob@example.com")).await.is(201);
}

#[tokio::test]
async fn a_repeat_gets_tokens_only_while_its_password_is_right() {
    let app = TestApp::with("default", "verification.email = 'optional'").await;
    let send = || app.post("auth/register", credentials("ann@example.com")).header("Idempotency-Key", "one");
    send().await.is(201);
    let again = Person::from(send().await.is(201));
    app.post("me/password", json!({ "currentPassword": PASSWORD, "newPassword": NEW_PASSWORD }))
        .by(&again)
        .await
        .is(200);
    app.patch("me", json!({ "name": "A later name" })).by(&again).await.is(200);
    assert!(send().await.is(201).has(json!({ "user": { "name": null } }))["accessToken"].is_null());
    assert_eq!(app.times(&again.id, "LoginFailed").await, 0);
}

#[tokio::test]
async fn a_double_submit_learns_the_first_ones_id_for_a_minute() {
    let app = TestApp::start().await;
    let id = app.register(credentials("ann@example.com")).await;
    app.pass_almost("1m");
    let again = || app.post("auth/register", credentials("ann@example.com"));
    again().await.fails(409, "ALREADY_REGISTERED").has(json!({ "userId": id, "canResend": true }));
    app.pass("1s");
    assert!(again().await.has(json!({ "canResend": true }))["userId"].is_null());
    app.verify("ann@example.com").await;
    app.login("ann@example.com").await;
    app.assert_no_message("ann@example.com").await;
}

#[tokio::test]
async fn a_stale_unverified_account_is_erased_and_replaced() {
    let app = TestApp::start().await;
    let stale =
        app.register(but(&credentials("ann@example.com"), json!({ "name": "Mallory", "username": "mallory" }))).await;
    let old_link = app.site.mail.next("ann@example.com").await.token();
    app.user("bob@example.com").await;
    app.pass_almost("24h");
    app.post("auth/register", credentials("ann@example.com")).await.is(409).has(json!({ "canResend": true }));
    app.pass("1s");
    app.post("auth/register", but(&rival("eve@example.com"), json!({ "username": "mallory" }))).await.is(409);
    app.post("auth/register", rival("bob@example.com")).await.is(409);

    assert_eq!(
        statuses(&at_once(4, |_| app.post("auth/register", rival("ann@example.com"))).await),
        [201, 409, 409, 409]
    );
    assert_eq!(app.events_of(&stale).await.last().unwrap(), "Erased");
    assert_eq!(tables::holding(app.store(), "mallory").await, [""; 0]);
    app.open_link(&old_link).await.fails(400, "TOKEN_INVALID");
    app.verify("ann@example.com").await;
    app.try_login("ann@example.com", NEW_PASSWORD).await.is(200);
    tables::assert_sound(app.store()).await;
}
