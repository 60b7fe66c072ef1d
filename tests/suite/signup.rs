//! Signing up and verifying, under the default preset.

use crate::support::*;

#[tokio::test]
async fn a_newcomer_signs_up_verifies_logs_in_and_sees_that_login() {
    let app = TestApp::start().await;
    let body = json!({ "email": "ann@example.com", "password": PASSWORD, "name": "Ann", "username": "ann" });
    let new = app.post("auth/register", body).await.is(201).has(json!({
        "status": "PendingVerification",
        "user": { "email": "ann@example.com", "role": "user", "emailVerified": false, "phone": null, "verificationMethod": "password" },
    }));
    assert!(new["accessToken"].is_null());
    let keys: Vec<_> = new["user"]
        .as_object()
        .unwrap()
        .keys()
        .filter(|key| !doorlog_domain::profile::KEYS.contains(&key.as_str()))
        .collect();
    assert_eq!((new["user"].as_object().unwrap().len(), keys), (23, vec![&"locale".to_owned()]));
    app.try_login("ann", PASSWORD)
        .await
        .fails(403, "EMAIL_NOT_VERIFIED")
        .has(json!({ "message": "Email is not verified" }));

    app.verify("ann@example.com").await.has(json!({ "verified": true, "status": "Active" }));
    let login = app.post("auth/login", credentials("ann@example.com")).header("user-agent", "curl/8").await;
    let ann = Person::from(login.has(json!({ "tokenType": "Bearer", "expiresIn": 900 })));
    app.get("me")
        .by(&ann)
        .await
        .is(200)
        .has(json!({ "id": new["userId"], "name": "Ann", "isVerified": true, "status": "Active" }));
    app.get("me/logins").by(&ann).await.has(json!({
        "items": [
            { "userId": ann.id, "outcome": "success", "method": "password", "ip": "127.0.0.1", "userAgent": "curl/8" },
            { "outcome": "not_verified" },
        ],
        "nextCursor": null,
    }));
}

#[tokio::test]
async fn an_address_is_one_account_however_it_is_typed() {
    let app = TestApp::start().await;
    let ann = app.user("ann@example.com").await;
    assert_eq!(app.login(" Ann@Example.COM ").await.id, ann.id);
    app.post("auth/register", credentials(" Ann@Example.COM ")).await.fails(409, "ALREADY_REGISTERED");
    app.post("auth/forgot-password", json!({ "email": " Ann@Example.COM " })).await.is(200);
    app.reset(&app.site.mail.next("ann@example.com").await.token(), NEW_PASSWORD).await.is(200);
}

#[tokio::test]
async fn any_valid_address_works_end_to_end() {
    let app = TestApp::start().await;
    for (typed, delivered, typed_later) in [
        ("o'neil+tag/x=1@sub.example.co.uk", "o'neil+tag/x=1@sub.example.co.uk", "O'Neil+Tag/X=1@sub.example.co.uk"),
        ("uwe@bücher.example", "uwe@xn--bcher-kva.example", "UWE@xn--bcher-kva.example"),
        ("олена@приклад.укр", "олена@xn--80aikifvh.xn--j1amh", "ОЛЕНА@приклад.укр"),
        ("\"ann, bob@x\"@example.com", "\"ann, bob@x\"@example.com", "\"Ann, Bob@x\"@example.com"),
    ] {
        let id = app.register(credentials(typed)).await;
        let mail = app.site.mail.next(delivered).await;
        assert_eq!(mail.recipients, [delivered]);
        app.open_link(&mail.token()).await.is(200);
        app.try_login(typed_later, PASSWORD).await.has(json!({ "user": { "id": id, "email": typed } }));
    }
}

#[tokio::test]
async fn real_names_are_kept_and_stay_text_in_mail() {
    let app = TestApp::start().await;
    for (index, name) in
        ["Олена", "李明", "Nguyễn", "Müller, Ann", "<b>x</b> <eve@example.com>"].into_iter().enumerate()
    {
        let email = format!("user{index}@example.com");
        app.post("auth/register", but(&credentials(&email), json!({ "name": name })))
            .await
            .has(json!({ "user": { "name": name } }));
        let mail = app.site.mail.next(&email).await;
        assert_eq!(mail.recipients, [email]);
        assert!(mail.text.contains(name) && !mail.html.contains("<b>"), "{mail:?}");
    }
}

#[tokio::test]
async fn a_link_works_once_and_until_it_expires() {
    let app = TestApp::start().await;
    app.register(credentials("ann@example.com")).await;
    app.register(credentials("bob@example.com")).await;
    let (ann, bob) =
        (app.site.mail.next("ann@example.com").await.token(), app.site.mail.next("bob@example.com").await.token());
    app.pass_almost("24h");
    app.reset(&ann, NEW_PASSWORD).await.fails(400, "TOKEN_INVALID");
    app.open_link(&ann).await.is(200);
    app.open_link(&ann).await.fails(400, "ALREADY_VERIFIED");
    app.pass("1s");
    app.open_link(&bob).await.fails(403, "TOKEN_EXPIRED");
}

#[tokio::test]
async fn the_first_link_still_works_after_a_resend() {
    let app = TestApp::start().await;
    let id = app.register(credentials("ann@example.com")).await;
    let first = app.site.mail.next("ann@example.com").await.token();
    app.pass_almost("60s");
    assert_eq!(
        app.post("auth/resend", json!({ "userId": id })).await.fails(429, "RATE_LIMIT_EXCEEDED").header("retry-after"),
        "1"
    );
    app.pass("1s");
    app.post("auth/resend", json!({ "userId": id })).await.is(200);
    assert_ne!(app.site.mail.next("ann@example.com").await.token(), first);
    app.open_link(&first).await.is(200);
    app.post("auth/resend", json!({ "userId": id })).await.fails(400, "ALREADY_VERIFIED");
}

#[tokio::test]
async fn asking_by_identifier_tells_nothing_about_an_account() {
    let app = TestApp::start().await;
    app.user("ann@example.com").await;
    app.register(credentials("bob@example.com")).await;
    for route in ["auth/resend", "auth/forgot-password", "auth/login/code"] {
        let unknown = app.post(route, json!({ "identifier": "nobody@example.com" })).await.is(200).text;
        for identifier in ["ann@example.com", "bob@example.com", "not an identifier!"] {
            assert_eq!(app.post(route, json!({ "identifier": identifier })).await.is(200).text, unknown);
        }
    }
}

#[tokio::test]
async fn a_mail_scanner_does_not_spend_a_link() {
    let app = TestApp::start().await;
    app.register(credentials("ann@example.com")).await;
    let mail = app.site.mail.next("ann@example.com").await;
    app.call("HEAD", &mail.link()).await.is(200);
    assert!(app.get(&mail.link()).await.is(200).text.contains(&mail.token()));
    app.try_login("ann@example.com", PASSWORD).await.is(403);
    app.call("POST", "/verify-email").form(&[("token", &mail.token())]).await.is(200);
    app.login("ann@example.com").await;

    let token = app.reset_token("ann@example.com").await;
    app.get(&format!("/reset-password?token={token}")).await.is(200);
    app.call("POST", "/reset-password").form(&[("token", &token), ("newPassword", "short")]).await.is(400);
    app.call("POST", "/reset-password").form(&[("token", &token), ("newPassword", NEW_PASSWORD)]).await.is(303);
    app.try_login("ann@example.com", NEW_PASSWORD).await.is(200);
}

#[tokio::test]
async fn links_come_from_the_settings_and_never_from_the_host_header() {
    let app = TestApp::with(
        "default",
        "links.reset_password = 'myapp://reset?from=mail'\nserver.public_url = 'https://id.example.com/'",
    )
    .await;
    app.post("auth/register", credentials("ann@example.com")).header("host", "evil.example").await.is(201);
    assert!(
        app.site.mail.next("ann@example.com").await.link().starts_with("https://id.example.com/verify-email?token=")
    );
    app.post("auth/forgot-password", json!({ "email": "ann@example.com" })).await.is(200);
    assert!(app.site.mail.next("ann@example.com").await.link().starts_with("myapp://reset?from=mail&token="));
}

#[tokio::test]
async fn with_verification_off_a_sign_up_logs_in_and_sends_nothing() {
    let app = TestApp::with("default", "verification.email = 'off'").await;
    let ann = Person::from(app.post("auth/register", credentials("ann@example.com")).await.is(201));
    app.get("me").by(&ann).await.has(json!({ "status": "Active", "emailVerified": false }));
    app.assert_no_message("ann@example.com").await;
}
