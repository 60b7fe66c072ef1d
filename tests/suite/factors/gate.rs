//! No way round the factor, and what a ticket is good for.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

use super::{ANN, INVALID, REQUIRED};
use crate::support::{browser::Browser, provider::Provider, *};

#[tokio::test]
async fn no_way_in_gives_a_session_without_the_factor() {
    let provider = Provider::start("acme").await;
    let toml = format!(
        "api.extra_routes = ['short', 'commerce']\npages.return_to = ['https://app.example.com/']\n{}",
        provider.settings()
    );
    let app = TestApp::with("default", &toml).await;
    let ann = app.user(ANN).await;
    let older = Browser::logged_in(&app, ANN).await;
    let held = app.enrol_app(&ann).await;
    let logins = app.times(&ann.id, "LoggedIn").await;

    app.post("/api/login", credentials(ANN)).await.fails(403, REQUIRED);
    let commerce = app
        .post("/api/ecommerce/auth/login", credentials(ANN))
        .await
        .is(403)
        .has(json!({ "success": false, "code": REQUIRED }));
    let (_, back) = provider.trip(&app, json!({ "sub": "1", "email": ANN, "email_verified": true })).await;
    assert_eq!(back.header("location"), "/second-factor");

    let challenge = URL_SAFE_NO_PAD.encode(aws_lc_rs::digest::digest(&aws_lc_rs::digest::SHA256, b"verifier"));
    older.visit(&format!("/login?return_to=https://app.example.com/&code_challenge={challenge}")).await.is(200);
    let code = older.submit("/continue", &[]).await.header("refresh").split("code=").nth(1).unwrap().to_owned();
    app.post("auth/exchange", json!({ "code": code, "codeVerifier": "verifier" })).await.fails(403, REQUIRED);
    assert_eq!(app.times(&ann.id, "LoggedIn").await, logins);
    app.second_step(&commerce.text_at("/ticket"), &app.next_code(&held)).await.is(200);

    app.reset(&app.reset_token(ANN).await, NEW_PASSWORD).await.is(200);
    app.try_login(ANN, NEW_PASSWORD).await.fails(403, REQUIRED);
}

#[tokio::test]
async fn a_user_without_a_password_enrols_after_a_fresh_login_and_a_code_is_then_not_enough() {
    const PHONE: &str = "+15550100100";
    let app = TestApp::with("civic", "").await;
    let id = app.register(json!({ "name": "Ann", "role": "citizen", "phone": PHONE })).await;
    let ann = Person::from(app.enter_code(&id, &app.code_by_sms(PHONE).await).await);
    app.pass("10m");
    app.post("me/totp", json!({})).by(&ann).await.names(&["currentPassword"]);
    let by_code = async || {
        app.post("auth/login/code", json!({ "phone": PHONE })).await.is(200);
        json!({ "phone": PHONE, "otp": app.code_by_sms(PHONE).await })
    };
    let held = app.enrol_app(Person::from(app.post("auth/login", by_code().await).await)).await;
    assert!(app.text_to(PHONE).await.contains("An authenticator app was added"));

    let login = by_code().await;
    let ticket = app.post("auth/login", login.clone()).await.fails(403, REQUIRED).text_at("/ticket");
    app.post("auth/login", login).await.is(400);
    app.second_step(&ticket, &app.next_code(&held)).await.is(200);
}

#[tokio::test]
async fn a_ticket_is_one_users_for_one_login_within_five_minutes() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let (ann, bob) = (app.user(ANN).await, app.user("bob@example.com").await);
    let (held, bobs) = (app.enrol_app(&ann).await, app.enrol_app(&bob).await);
    let mut codes = held.recovery_codes.iter();

    let ticket = app.ticket(ANN).await;
    app.get("me").by(&ticket).await.is(401);
    app.post("me/totp", json!({})).by(&ticket).await.is(401);
    app.second_step(&ticket, &bobs.recovery_codes[0]).await.fails(401, INVALID);
    app.second_step(&ann.token, &app.next_code(&held)).await.fails(401, INVALID);
    app.second_step(&ticket, codes.next().unwrap()).await.is(200);
    let spare = codes.next().unwrap();
    app.second_step(&ticket, spare).await.fails(401, INVALID);

    let ticket = app.ticket(ANN).await;
    app.pass("5m");
    app.second_step(&ticket, spare).await.fails(401, INVALID);
    let ticket = app.ticket(ANN).await;
    app.reset(&app.reset_token(ANN).await, PASSWORD).await.is(200);
    app.second_step(&ticket, spare).await.fails(401, INVALID);
    let ticket = app.ticket(ANN).await;
    for action in ["suspend", "reinstate"] {
        app.act(&admin, &ann.id, action).await.is(200);
    }
    app.second_step(&ticket, spare).await.fails(401, INVALID);
    app.second_step(&app.ticket(ANN).await, spare).await.is(200);
}

#[tokio::test]
async fn a_squatter_gets_no_factor_and_an_account_with_one_is_never_cleared() {
    let seller = but(&credentials(ANN), json!({ "username": "ann", "role": "seller" }));
    let app = TestApp::with("commerce", "").await;
    let ann = Person::from(app.post("auth/register", seller.clone()).await);
    app.post("me/totp", json!({ "currentPassword": PASSWORD })).by(&ann).await.fails(409, "INVALID_STATE");

    let app = TestApp::with("commerce", "verification.email = 'off'").await;
    let ann = Person::from(app.post("auth/register", seller).await);
    app.enrol_app(&ann).await;
    app.reset(&app.reset_token(ANN).await, NEW_PASSWORD).await.is(200);
    assert_eq!(app.times(&ann.id, "CredentialsCleared").await, 0);
    app.try_login(ANN, NEW_PASSWORD).await.fails(403, REQUIRED);
}

#[tokio::test]
async fn rides_eases_nothing_for_a_user_with_a_factor() {
    const PHONE: &str = "+15550100100";
    let app = TestApp::with("rides", "").await;
    let body = but(&credentials(ANN), json!({ "firstName": "Ann", "lastName": "Lee", "phone": PHONE }));
    let ann = Person::from(app.post("auth/register", body).await);
    app.verify_phone(&ann, PHONE).await;
    let earlier = app.reset_token(ANN).await;
    app.enrol_app(&ann).await;
    app.reset(&earlier, NEW_PASSWORD).await.fails(400, "TOKEN_INVALID");
    app.patch("me", json!({ "email": "eve@example.com" })).by(&ann).await.names(&["currentPassword"]);
    app.post("auth/forgot-password", json!({ "email": ANN })).await.is(200);
    assert!(app.texts_to(PHONE).await.iter().any(|text| text.contains("token=")));
}

#[tokio::test]
async fn a_social_login_goes_only_with_the_factor_and_never_as_the_last_way_in() {
    let provider = Provider::start("acme").await;
    let app = TestApp::with("default", &format!("lifetimes.access_token = '1h'\n{}", provider.settings())).await;
    let ann = app.user(ANN).await;
    let (browser, _) = provider.trip(&app, json!({ "sub": "1", "email": ANN, "email_verified": true })).await;
    let held = app.enrol_app(&ann).await;
    let disconnect = || browser.submit("/account/social/acme/remove", &[]);
    assert_eq!(disconnect().await.header("location"), "/account/confirm");
    browser.submit("/account/confirm", &[("code", &app.next_code(&held))]).await.is(303);
    browser.submit("/account/factors/password/remove", &[("currentPassword", PASSWORD)]).await.is(303);
    disconnect().await.is(303);
    assert!(browser.visit("/account/security").await.text.contains("your last way to log in"));
    assert_eq!(app.times(&ann.id, "IdentityUnlinked").await, 0);
}
