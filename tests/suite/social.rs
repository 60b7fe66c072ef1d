//! Google and Facebook, against stand-ins written from their documentation.
//! `tests/browser` tries OpenID Connect against an independent provider.

use crate::support::{browser::Browser, provider::Provider, *};

struct Stage {
    app: TestApp,
    provider: Provider,
}

impl Stage {
    async fn with(name: &'static str, toml: &str) -> Self {
        let provider = Provider::start(name).await;
        Self { app: TestApp::with("default", &format!("{toml}\n{}", provider.settings())).await, provider }
    }

    async fn trip(&self, claims: Value) -> (Browser, Reply) {
        self.provider.trip(&self.app, claims).await
    }
}

fn ann() -> Value {
    json!({ "sub": "1001", "email": "ann@gmail.com", "email_verified": true, "name": "Ann" })
}

#[tokio::test]
async fn google_signs_up_a_verified_user_and_knows_them_again_by_subject() {
    let stage = Stage::with("google", "").await;
    let (browser, back) = stage.trip(ann()).await;
    assert_eq!(back.header("location"), "/register/social");
    browser.submit("/register/social", &[("introduced", ""), ("role", "admin")]).await.is(401);
    let done = browser
        .submit("/register/social", &[("introduced", ""), ("role", "user"), ("email", "victim@example.com")])
        .await;
    assert_eq!(done.header("location"), "/account");
    assert_eq!(
        stage
            .app
            .count("profiles WHERE email = 'ann@gmail.com' AND status = 'Active' AND email_verified_at IS NOT NULL")
            .await,
        1
    );

    let (browser, back) = stage.trip(but(&ann(), json!({ "email": "renamed@gmail.com" }))).await;
    assert_eq!(back.header("location"), "/account");
    browser.submit("/account/social/google/remove", &[]).await.is(303);
    assert_eq!(
        stage.trip(but(&ann(), json!({ "email": "renamed@gmail.com" }))).await.1.header("location"),
        "/register/social"
    );
    crate::feed::assert_fields_are_documented(&stage.app).await;
    tables::assert_sound(stage.app.store()).await;
}

#[tokio::test]
async fn an_id_token_for_another_login_app_or_issuer_is_refused() {
    let stage = Stage::with("google", "").await;
    for change in [
        json!({ "nonce": "other" }),
        json!({ "aud": "other" }),
        json!({ "azp": "other" }),
        json!({ "iss": "https://other.example" }),
        json!({ "exp": 1 }),
        json!({ "forged": true }),
    ] {
        stage.trip(but(&ann(), change)).await.1.is(403);
    }
}

#[tokio::test]
async fn a_vouched_email_takes_the_account_from_a_squatter_and_no_other_email_joins() {
    let stage = Stage::with("google", "verification.email = 'optional'").await;
    let app = &stage.app;
    let squatter = Person::from(app.post("auth/register", credentials("ann@example.com")).await);
    let elsewhere = but(&ann(), json!({ "email": "ann@example.com" }));
    for unvouched in [elsewhere.clone(), but(&elsewhere, json!({ "hd": "example.com", "email_verified": false }))] {
        assert_eq!(stage.trip(unvouched).await.1.header("location"), "/register/social");
    }
    assert_eq!(stage.trip(but(&elsewhere, json!({ "hd": "example.com" }))).await.1.header("location"), "/account");
    app.assert_logged_out(&squatter).await;
    app.try_login("ann@example.com", PASSWORD).await.is(401);

    // Someone who has proven a phone lists an email that is not theirs.
    let lurker = Person::from(
        app.post("auth/register", but(&credentials("bob@gmail.com"), json!({ "phone": "+15550100100" }))).await,
    );
    app.call("POST", "me/phone/code").by(&lurker).await.is(200);
    app.enter_code(&lurker.id, &app.code_by_sms("+15550100100").await).await.is(200);
    stage.trip(but(&ann(), json!({ "sub": "1002", "email": "bob@gmail.com" }))).await.1.is(409);
}

#[tokio::test]
async fn facebook_vouches_for_no_email_so_a_new_user_proves_it_and_a_squatter_loses_it() {
    let stage = Stage::with("facebook", "").await;
    let app = &stage.app;
    let sign_up = async |id: &str, email: &str| {
        let (browser, _) = stage.trip(json!({ "id": id, "email": email })).await;
        assert_eq!(
            browser.submit("/register/social", &[("introduced", ""), ("email", email)]).await.header("location"),
            "/code"
        );
        (browser, app.site.mail.next(email).await.code())
    };
    let (browser, code) = sign_up("1", "ann@example.com").await;
    assert_eq!(browser.submit("/code", &[("otp", &code)]).await.header("location"), "/account");
    assert_eq!(stage.trip(json!({ "id": "1" })).await.1.header("location"), "/account");

    sign_up("2", "bob@example.com").await;
    let (browser, back) = stage.trip(json!({ "id": "2" })).await;
    assert_eq!(back.header("location"), "/code");
    assert_eq!(browser.visit("/account").await.header("location"), "/login");
    app.reset(&app.reset_token("bob@example.com").await, PASSWORD).await.is(200);
    assert_eq!(stage.trip(json!({ "id": "2" })).await.1.header("location"), "/register/social");
}

#[tokio::test]
async fn a_link_is_announced_and_a_reset_names_and_can_remove_it() {
    let stage = Stage::with("google", "").await;
    let app = &stage.app;
    let id = app.user("ann@gmail.com").await.id;
    stage.trip(ann()).await;
    assert!(app.site.mail.next("ann@gmail.com").await.text.contains("Google"));

    app.post("auth/forgot-password", json!({ "email": "ann@gmail.com" })).await.is(200);
    let mail = app.site.mail.next("ann@gmail.com").await;
    assert!(mail.text.contains("Google") && mail.html.contains("Google"), "{}", mail.text);
    app.reset(&mail.token(), NEW_PASSWORD).await.is(200);
    assert!(app.site.mail.next("ann@gmail.com").await.text.contains("Google"));

    let (browser, token) = (Browser::open(app).await, app.reset_token("ann@gmail.com").await);
    let page = browser.visit(&format!("/reset-password?token={token}")).await.text;
    assert!(page.contains("Google") && page.contains("name=\"remove.google\""), "{page}");
    let form = |password| [("token", token.as_str()), ("newPassword", password), ("remove.google", "on")];
    assert!(
        browser.submit("/reset-password", &form("short")).await.is(400).text.contains("name=\"remove.google\" checked")
    );
    browser.submit("/reset-password", &form(PASSWORD)).await.is(303);
    assert!(!app.site.mail.next("ann@gmail.com").await.text.contains("Google"));
    assert_eq!((app.times(&id, "IdentityUnlinked").await, app.count("claims").await), (1, 1));

    stage.trip(ann()).await;
    let reset = json!({ "token": app.reset_token("ann@gmail.com").await, "newPassword": PASSWORD });
    app.post("auth/reset-password", but(&reset, json!({ "removeLogins": "google" }))).await.names(&["removeLogins"]);
    app.post("auth/reset-password", but(&reset, json!({ "removeLogins": ["gogle"] }))).await.names(&["removeLogins"]);
    app.post("auth/reset-password", but(&reset, json!({ "removeLogins": ["google"] }))).await.is(200);
    assert_eq!(app.times(&id, "IdentityUnlinked").await, 2);
}
