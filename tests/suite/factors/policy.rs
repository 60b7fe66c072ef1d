//! Roles that need a factor, trusted devices, and the reset for a lost one.

use super::{ANN, REQUIRED};
use crate::support::{
    authenticator::{Key, totp},
    browser::Browser,
    *,
};

const SETUP: &str = "SECOND_FACTOR_SETUP_REQUIRED";

#[tokio::test]
async fn a_role_that_needs_a_factor_enrols_at_its_next_login() {
    let app = TestApp::start().await;
    let (before, ann) = (app.admin().await, app.user(ANN).await);
    let app = app.restart(|site| site.set("SECOND_FACTOR__REQUIRED_FOR", r#"["admin"]"#)).await;
    app.assert_logged_out(&before).await;

    let ticket = app.try_login("root@example.com", PASSWORD).await.fails(403, SETUP).text_at("/ticket");
    for route in ["me", "me/factors", "admin/users"] {
        app.get(route).by(&ticket).await.is(401);
    }
    app.second_step(&ticket, "123456").await.is(401);
    let secret = app.post("me/totp", json!({})).by(&ticket).await.text_at("/secret");
    let done = app.post("me/totp/confirm", json!({ "code": totp(&secret, app.site.clock.now()) })).by(&ticket).await;
    let root = done.text_at("/accessToken");
    app.post("me/totp", json!({})).by(&ticket).await.is(401);
    app.call("DELETE", "me/totp").by(&root).await.fails(409, "INVALID_STATE");

    app.get("me").by(&ann).await.is(200);
    app.patch(&format!("admin/users/{}", ann.id), json!({ "role": "admin" })).by(&root).await.is(200);
    app.assert_logged_out(&ann).await;
    let ticket = app.try_login(ANN, PASSWORD).await.fails(403, SETUP).text_at("/ticket");
    let done = app.enrol_key(&ticket, &mut Key::new(&app)).await;
    app.get("admin/users").by(done.text_at("/accessToken")).await.is(200);
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn a_sign_up_that_logs_in_at_once_does_not_pass_it() {
    let app = TestApp::with("commerce", "second_factor.required_for = ['seller']").await;
    let new = app.post("auth/register", but(&credentials(ANN), json!({ "username": "ann", "role": "seller" }))).await;
    assert!(new.is(201)["accessToken"].is_null());
    app.try_login(ANN, PASSWORD).await.fails(403, "EMAIL_NOT_VERIFIED");
    app.verify(ANN).await;
    app.try_login(ANN, PASSWORD).await.fails(403, SETUP);
    let form = [("role", "seller"), ("username", "bob"), ("email", "bob@example.com"), ("password", PASSWORD)];
    assert_eq!(Browser::open(&app).await.submit("/register", &form).await.header("location"), "/check-mail");
}

#[tokio::test]
async fn a_new_app_ends_the_devices_that_the_old_one_trusted() {
    let app = TestApp::start().await;
    let held = app.enrol_app(app.user(ANN).await).await;
    let body = json!({ "ticket": app.ticket(ANN).await, "code": app.next_code(&held), "trustDevice": true });
    let login = app.post("auth/login/second-factor", body).await;
    app.enrol_app(login.text_at("/accessToken")).await;
    app.post("auth/login", but(&credentials(ANN), json!({ "deviceToken": login["deviceToken"] })))
        .await
        .fails(403, REQUIRED);
}

#[tokio::test]
async fn a_trusted_device_skips_the_factor_until_it_is_revoked_and_is_no_recent_proof() {
    let app = TestApp::start().await;
    let (held, bob) = (app.enrol_app(app.user(ANN).await).await, app.user("bob@example.com").await);
    app.enrol_app(&bob).await;
    let trust = async |app: &TestApp| {
        let body = json!({ "ticket": app.ticket(ANN).await, "code": app.next_code(&held), "trustDevice": true });
        app.post("auth/login/second-factor", body).await.is(200)["deviceToken"].clone()
    };
    let on = |device: &Value, email| app.post("auth/login", but(&credentials(email), json!({ "deviceToken": device })));

    let device = trust(&app).await;
    on(&device, "bob@example.com").await.fails(403, REQUIRED);
    let ann = Person::from(on(&device, ANN).await);
    app.post("me/recovery-codes", json!({})).by(&ann).await.fails(403, "CONFIRMATION_REQUIRED");
    let id = app.get("me/devices").by(&ann).await.text_at("/items/0/id");
    app.call("DELETE", &format!("me/devices/{id}")).by(&bob).await.is(404);
    app.call("DELETE", &format!("me/devices/{id}")).by(&ann).await.is(200);
    on(&device, ANN).await.fails(403, REQUIRED);

    let device = trust(&app).await;
    app.reset(&app.reset_token(ANN).await, PASSWORD).await.is(200);
    on(&device, ANN).await.fails(403, REQUIRED);
    let device = trust(&app).await;
    app.pass_almost("30d");
    on(&device, ANN).await.is(200);
    app.pass("1s");
    on(&device, ANN).await.fails(403, REQUIRED);

    let app = app.restart(|site| site.set("SECOND_FACTOR__TRUST_DEVICE", "0s")).await;
    assert!(trust(&app).await.is_null());
}

#[tokio::test]
async fn an_admin_or_the_command_line_resets_lost_factors() {
    let app = TestApp::with("default", "lifetimes.access_token = '2h'").await;
    let (admin, ann) = (app.admin().await, app.user(ANN).await);
    let console = Browser::logged_in(&app, "root@example.com").await;
    assert!(console.visit("/admin").await.text.contains("have no second factor"));
    app.enrol_app(&ann).await;
    app.enrol_app(&admin).await;
    assert!(!console.visit("/admin").await.text.contains("have no second factor"));

    app.act(&admin, &ann.id, "reset-factors").await.is(200);
    app.assert_logged_out(&ann).await;
    app.login(ANN).await;
    app.settle().await;
    assert!(app.site.mail.unread(ANN).iter().any(|mail| mail.subject.contains("An administrator removed")));

    app.pass("10m");
    app.act(&admin, &admin.id, "reset-factors").await.fails(403, "CONFIRMATION_REQUIRED");
    app.site.run(&["admin", "reset-factors", "--email", "nobody@example.com"]).await.fails_with("not found");
    app.site.run(&["admin", "reset-factors", "--email", "root@example.com"]).await.succeeds();
    app.assert_logged_out(&admin).await;
    app.login("root@example.com").await;
}
