//! Discovery and the code flow, in cases modelled on the OpenID conformance suite's Config and Basic plans.

use super::*;
use crate::support::{browser::Browser, client::contains, relying::*, *};

#[tokio::test]
async fn both_documents_name_endpoints_that_answer_and_public_keys_only() {
    let app = with_wiki("").await;
    let document =
        app.get("/.well-known/openid-configuration").header("origin", "https://any.example").await.has(json!({
            "issuer": app.url, "response_types_supported": ["code"], "code_challenge_methods_supported": ["S256"],
            "subject_types_supported": ["public"], "id_token_signing_alg_values_supported": ["RS256", "ES256"],
        }));
    assert_eq!(document.header("access-control-allow-origin"), "https://any.example");
    assert_eq!(app.get("/.well-known/oauth-authorization-server").await.body, document.body);
    assert!(document.body.get("registration_endpoint").is_none());
    for (name, url) in document.body.as_object().unwrap().iter().filter(|(name, _)| name.ends_with("_endpoint")) {
        let reply = app.call("POST", url.as_str().unwrap()).await;
        assert!([303, 400, 401].contains(&reply.status), "{name}: {}", reply.status);
    }
    let keys = app.get(&document.text_at("/jwks_uri")).await;
    let members = |key: &Value| key.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ");
    let mut members: Vec<_> = keys["keys"].as_array().unwrap().iter().map(members).collect();
    members.sort();
    assert_eq!(members, ["alg crv kid kty use x y", "alg e kid kty n use"]);
}

#[tokio::test]
async fn a_login_begun_on_one_node_ends_on_another_with_the_claims_of_its_scopes() {
    let app = with_wiki("label = 'The <Wiki>'").await;
    let (other, ann) = (app.another_node().await, app.join(but(&credentials(ANN), json!({ "name": "Ann Lee" }))).await);
    let browser = Browser::open(&app).await;
    let state = json!({ "to": "/a b+c?d=é&e", "filler": "\"x\" ".repeat(400) }).to_string();
    let asked = [
        ("scope", "email unknown openid profile"),
        ("nonce", "n-1"),
        ("state", &state),
        ("login_hint", ANN),
        ("extra", "x"),
    ];
    browser.go(&authorize(&asked)).await.says("The &lt;Wiki&gt;").says(&format!("value=\"{ANN}\""));
    assert!(browser.cookies().len() < 2000);

    let logged_in = browser.submit("/login", &[("identifier", ANN), ("password", PASSWORD)]).await;
    let back = other.get(logged_in.next()).header("cookie", &browser.cookies()).await.is(303);
    assert!(back.next().starts_with(&format!("{BACK}?code=")));
    assert!(contains(&back.sent_back(), &json!({ "state": state, "iss": other.url })));
    let tokens =
        app.redeem(&back.code(), &[]).await.has(json!({ "token_type": "Bearer", "scope": "openid profile email" }));
    assert_eq!((tokens.header("cache-control"), tokens.header("pragma")), ("no-store", "no-cache"));

    let person = json!({ "sub": ann.id, "name": "Ann Lee", "email": ANN, "email_verified": true });
    let (header, id) = other.verified(&tokens.text_at("/id_token")).await;
    let now = app.site.clock.now().timestamp();
    let login = json!({ "iss": app.url, "aud": "wiki", "nonce": "n-1", "amr": ["pwd"], "auth_time": now, "iat": now });
    assert!(
        header.alg == jsonwebtoken::Algorithm::RS256 && contains(&id, &but(&person, login)) && id["sid"].is_string(),
        "{id}"
    );
    let (header, access) = other.verified(&tokens.text_at("/access_token")).await;
    assert_eq!((header.typ.as_deref(), header.alg), (Some("at+jwt"), jsonwebtoken::Algorithm::ES256));
    assert!(
        contains(&access, &json!({ "aud": "wiki", "client_id": "wiki", "sub": ann.id }))
            && access.get("email").is_none()
    );

    let token = tokens.text_at("/access_token");
    other.userinfo(&tokens).await.has(person.clone());
    app.call("POST", "/oauth/userinfo").by(&token).await.has(person.clone());
    app.call("POST", "/oauth/userinfo").form(&[("access_token", &token)]).await.has(person);
    assert_eq!(app.userinfo(&app.enter(&browser, &[]).await).await.body, json!({ "sub": ann.id }));
    let history = app.get("me/logins?limit=1").by(&ann).await;
    history.has(
        json!({ "items": [{ "method": "application", "application": "wiki", "applicationLabel": "The <Wiki>" }] }),
    );
    browser.go(logged_in.next()).await.is(409).says("Nothing more to do here");
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn an_address_that_is_not_registered_is_named_and_never_redirected_to() {
    let native = "[applications.native]\nredirect_uris = ['http://127.0.0.1/cb', 'com.example.app:/back']";
    let app = with_wiki(native).await;
    let (_, browser) = app.visitor(ANN).await;
    for uri in [
        &format!("{BACK}/"),
        &format!("{BACK}?a=b"),
        &format!("{BACK}#a"),
        &BACK.replace("wiki", "WIKI"),
        "https://evil.example/",
    ] {
        let page = browser.visit(&authorize(&[("redirect_uri", uri), ("prompt", "none")])).await.is(400);
        assert_eq!(page.says("is not registered for wiki").says(BACK).next(), "");
    }
    browser.visit(&authorize(&[("redirect_uri", "")])).await.is(400).says("redirect_uri is required");
    browser.visit(&authorize(&[("client_id", "no\0such")])).await.is(400).says("invalid_client");
    browser.visit(&format!("{}&redirect_uri=x", authorize(&[]))).await.is(400).says("more than once");
    browser.visit(&authorize(&[("state", &"s".repeat(4097))])).await.is(400).says("4096");

    for (uri, status) in [
        ("http://127.0.0.1:49152/cb", 303),
        ("com.example.app:/back", 303),
        ("http://localhost:49152/cb", 400),
        ("http://127.0.0.1:49152/cb2", 400),
        ("http://127.0.0.1:80@evil.example/cb", 400),
        ("http://127.0.0.1.evil.example/cb", 400),
    ] {
        let reply = browser
            .visit(&authorize(&[&[("client_id", "native"), ("redirect_uri", uri)], PKCE].concat()))
            .await
            .is(status);
        assert_eq!(reply.next().starts_with(&format!("{uri}?code=")), status == 303);
    }
}

#[tokio::test]
async fn other_mistakes_go_back_to_the_application_with_its_state() {
    let app = with_wiki(&format!("[applications.spa]\nredirect_uris = ['{BACK}']")).await;
    let browser = Browser::open(&app).await;
    let cases: &[(Fields, &str)] = &[
        (&[("response_type", "")], "invalid_request"),
        (&[("response_type", "token")], "unsupported_response_type"),
        (&[("response_type", "code id_token")], "unsupported_response_type"),
        (&[("response_mode", "fragment")], "invalid_request"),
        (&[("request", "e30.e30.")], "request_not_supported"),
        (&[("request_uri", "https://wiki.example.com/r")], "request_uri_not_supported"),
        (&[("prompt", "none")], "login_required"),
        (&[("prompt", "none login")], "invalid_request"),
        (&[("max_age", "-1")], "invalid_request"),
        (&[("id_token_hint", "a.b.c")], "invalid_request"),
        (&[("resource", "https://api.example.com/\"é")], "invalid_target"),
        (&[PKCE[0]], "invalid_request"),
        (&[PKCE[0], ("code_challenge_method", "plain")], "invalid_request"),
        (&[("client_id", "spa")], "invalid_request"),
    ];
    for (changes, error) in cases {
        let back = browser.visit(&authorize(changes)).await.is(303).sent_back();
        assert!(contains(&back, &json!({ "error": error, "state": "s1", "iss": app.url })), "{changes:?}: {back}");
        assert!(back["error_description"].as_str().unwrap().bytes().all(|b| b.is_ascii() && b != b'"'));
    }
    assert_eq!(app.count("authorizations").await, 0);
}

#[tokio::test]
async fn a_fresh_login_is_asked_for_once_and_other_applications_stay_in() {
    let app = with_wiki(&section("shop", "")).await;
    let guest = Browser::open(&app).await;
    assert!(guest.visit(&authorize(&[("prompt", "create")])).await.next().starts_with("/register?"));
    let (_, browser) = app.visitor(ANN).await;
    guest.go(&authorize(&[("prompt", "login"), ("max_age", "0")])).await.says("<h1>Log in");
    guest.log_in_and_go_on(ANN).await.code();

    let shop = app.enter(&browser, &[("client_id", "shop")]).await;
    let auth_time = |tokens: Reply| claims(&tokens.text_at("/id_token"))["auth_time"].as_i64().unwrap();
    let mut last = auth_time(app.enter(&browser, &[("prompt", "none")]).await);
    for demand in [("prompt", "login"), ("max_age", "0"), ("max_age", "20")] {
        app.pass("30s");
        assert_eq!(auth_time(app.enter(&browser, &[("max_age", "10000")]).await), last);
        let asked = browser.visit(&authorize(&[demand])).await;
        browser.follow(asked).await.says("<h1>Log in");
        // Passing the form by does not do.
        let kept = app
            .store()
            .db
            .value::<uuid::Uuid>(doorlog_store::sql!("SELECT id FROM authorizations ORDER BY expires_at DESC"));
        browser.go(&format!("/oauth/continue/{}", kept.await.unwrap().unwrap())).await.says("<h1>Log in");
        last += 30;
        assert_eq!(auth_time(app.redeem(&browser.log_in_and_go_on(ANN).await.code(), &[]).await), last);
    }
    assert!(app.is_active(&shop).await);
    browser.submit("/logout", &[]).await.is(303);
    assert!(!app.is_active(&shop).await);
}

#[tokio::test]
async fn a_hint_holds_the_login_to_its_user_also_when_it_has_expired() {
    let app = with_wiki("id_token_algorithm = 'ES256'").await;
    let ((_, anns), (_, bobs)) = (app.visitor(ANN).await, app.visitor("bob@example.com").await);
    let hint = app.enter(&anns, &[]).await.text_at("/id_token");
    assert_eq!(app.verified(&hint).await.0.alg, jsonwebtoken::Algorithm::ES256);
    app.pass("1h");
    let silent = authorize(&[("prompt", "none"), ("id_token_hint", &hint)]);
    anns.visit(&silent).await.code();
    assert_eq!(bobs.visit(&silent).await.sent_back()["error"], "login_required");
    bobs.go(&authorize(&[("id_token_hint", &hint)])).await.says("<h1>Log in");
    assert_eq!(bobs.log_in_and_go_on("bob@example.com").await.sent_back()["error"], "login_required");
}

#[tokio::test]
async fn a_request_may_be_posted_and_answered_by_a_post() {
    let app = with_wiki("").await;
    let (_, browser) = app.visitor(ANN).await;
    let query = authorize(&[("response_mode", "form_post"), ("state", "\"><x>")]).split_off("/oauth/authorize?".len());
    let page = browser.follow(app.call("POST", "/oauth/authorize").raw(query).await).await.is(200);
    assert_eq!(page.attribute("action", ""), BACK);
    assert!(
        page.header("content-security-policy").ends_with("frame-ancestors https://wiki.example.com")
            && !page.text.contains("<x>")
    );
    app.redeem(&page.attribute(r#"name="code" value"#, ""), &[]).await.is(200);
}

#[tokio::test]
async fn sign_up_proof_approval_and_a_second_factor_all_lead_back() {
    let app = with_wiki("[[roles]]\nname = 'user'\nneeds_approval = true").await;
    let (admin, browser) = (app.admin().await, Browser::open(&app).await);
    browser.go(&authorize(&[("prompt", "create")])).await.says("to go on to");
    let form = [("email", ANN), ("password", PASSWORD), ("confirmPassword", PASSWORD), ("role", "user")];
    browser.follow(browser.submit("/register", &form).await).await.says("Check your mail");
    let opened = browser.submit("/verify-email", &[("token", &app.site.mail.next(ANN).await.token())]).await;
    browser.follow(opened).await.says("Pending Approval");

    let id = app.get("admin/users?q=ann").by(&admin).await.text_at("/items/0/id");
    app.act(&admin, &id, "approve").await.is(200);
    let held = app.enrol_app(app.login(ANN).await).await;
    app.pass("3h");
    browser.log_in_and_go_on(ANN).await.says("One more step");
    let back = browser.follow(browser.submit("/second-factor", &[("code", &app.next_code(&held))]).await).await;
    assert_eq!(claims(&app.redeem(&back.code(), &[]).await.text_at("/id_token"))["amr"], json!(["pwd", "otp", "mfa"]));
}

#[tokio::test]
async fn a_second_person_signs_up_in_a_browser_where_someone_is_logged_in() {
    const BOB: &str = "bob@example.com";
    let app = with_wiki("").await;
    let (_, browser) = app.visitor(ANN).await;
    browser.go(&authorize(&[("prompt", "create")])).await.says("Create your account");
    let form = [("email", BOB), ("password", PASSWORD), ("confirmPassword", PASSWORD), ("role", "user")];
    let waiting = browser.follow(browser.submit("/register", &form).await).await.says("Check your mail");
    let cookies = waiting.headers.get_all("set-cookie").into_iter().map(|line| line.to_str().unwrap());
    assert_eq!(cookies.filter(|line| line.starts_with("doorlog_onward=") && line.contains("Max-Age=86400")).count(), 1);
    app.site.mail.next(BOB).await;
    app.pass("5m");
    browser.submit("/resend", &[]).await.is(303);
    let opened = browser.submit("/verify-email", &[("token", &app.site.mail.next(BOB).await.token())]).await;
    browser.follow(opened).await.says("<h1>Log in");
    let tokens = app.redeem(&browser.log_in_and_go_on(BOB).await.code(), &[]).await;
    assert_eq!(app.userinfo(&tokens).await["sub"], app.login(BOB).await.id);
}

#[tokio::test]
async fn a_social_sign_up_leads_back() {
    let google = provider::Provider::start("google").await;
    let app = with_wiki(&google.settings()).await;
    let browser = Browser::open(&app).await;
    browser.go(&authorize(&[("max_age", "0")])).await.says("Continue with Google");
    google.act_as_provider(json!({}), json!({}));
    let asked = browser.visit("/social/google").await.sent_back();
    let callback = format!("/social/google/callback?code=the-code&state={}", asked["state"].as_str().unwrap());
    google.act_as_provider(asked, json!({ "sub": "1001", "email": "ann@gmail.com", "email_verified": true }));
    browser.go(&callback).await.is(200);
    let back = browser.follow(browser.submit("/register/social", &[("introduced", ""), ("role", "user")]).await).await;
    assert_eq!(claims(&app.redeem(&back.code(), &[]).await.text_at("/id_token"))["amr"], json!(["fed"]));
}
