//! Clients that register themselves.

use super::*;
use crate::support::{mock::Mock, relying::*, *};

const OPEN: &str = "[oauth]\nopen_registration = true\nopen_scopes = ['openid', 'tools']\nopen_resources = ['https://mcp.example.com']\n";

async fn register(app: &TestApp, changes: Value) -> Reply {
    app.post("/oauth/register", but(&json!({ "redirect_uris": [BACK], "token_endpoint_auth_method": "none" }), changes))
        .await
}

#[tokio::test]
async fn it_is_off_unless_set_and_takes_only_safe_metadata() {
    register(&with_wiki("").await, json!({})).await.objects(403, "access_denied");
    let app = TestApp::with("default", OPEN).await;
    for uri in [
        "http://mcp.example.com/cb",
        "javascript://x/%0Aalert(1)",
        "data:text/html,x",
        "file:///etc",
        "/cb",
        "https://a.example/#x",
        "https://a@b.example/",
        "localhost:3000/cb",
    ] {
        register(&app, json!({ "redirect_uris": [uri] })).await.objects(400, "invalid_redirect_uri");
    }
    register(&app, json!({ "redirect_uris": [] })).await.objects(400, "invalid_redirect_uri");
    for odd in [
        json!({ "grant_types": ["client_credentials"] }),
        json!({ "client_name": "a\nb" }),
        json!({ "redirect_uris": 1 }),
        json!({ "token_endpoint_auth_method": "private_key_jwt" }),
    ] {
        register(&app, odd).await.objects(400, "invalid_client_metadata");
    }
    app.call("POST", "/oauth/register").raw("{").await.objects(400, "invalid_client_metadata");
    assert_eq!(app.count("events").await, 0);
    let uris = ["http://localhost:6274/cb", "http://[::1]/cb", "cursor://anysphere.cursor-mcp/oauth/callback"];
    register(&app, json!({ "redirect_uris": uris })).await.is(201);
}

#[tokio::test]
async fn such_a_client_gets_consent_pkce_and_the_open_lists_and_nothing_else() {
    let (app, lure) = (TestApp::with("default", OPEN).await, Mock::start().await);
    let wishes = json!({
        "client_name": "<b>Agent", "scope": "doorlog:admin", "grant_types": ["authorization_code", "client_credentials"],
        "token_endpoint_auth_method": "client_secret_post", "backchannel_logout_uri": lure.url, "logo_uri": lure.url, "jwks_uri": lure.url,
    });
    let made = register(&app, wishes)
        .await
        .is(201)
        .has(json!({ "scope": "openid tools", "grant_types": ["authorization_code", "refresh_token"] }));
    let (id, secret) = (made.text_at("/client_id"), made.text_at("/client_secret"));
    let (_, browser) = app.visitor(ANN).await;
    let ask =
        |more: Fields| authorize(&[&[("client_id", &*id), ("scope", "tools email doorlog:account")], more].concat());
    for mistake in
        [&[][..], &[PKCE, &[("prompt", "none")]].concat(), &[PKCE, &[("resource", "https://other.example")]].concat()]
    {
        assert_eq!(browser.visit(&ask(mistake)).await.is(400).next(), "");
    }
    let good = ask(&[PKCE, &[("resource", "https://mcp.example.com/")]].concat());
    let page =
        browser.go(&good).await.says("&lt;b&gt;Agent").says("Your login goes to <strong>https://wiki.example.com");
    let as_it = [("client_id", &*id), ("client_secret", &secret), ("code_verifier", VERIFIER)];
    let tokens = app.redeem(&browser.choose(&page, "yes").await.code(), &as_it).await.has(json!({ "scope": "tools" }));
    assert_eq!(claims(&tokens.text_at("/access_token"))["aud"], "https://mcp.example.com");
    browser.visit(&good).await.code();
    let more = authorize(&[PKCE, &[("client_id", &id), ("prompt", "none")]].concat());
    assert_eq!(browser.visit(&more).await.sent_back()["error"], "consent_required");
    app.oauth("token", &[as_it[0], as_it[1], ("grant_type", "client_credentials")])
        .await
        .objects(400, "unauthorized_client");
    browser.submit("/logout", &[]).await.is(303);
    app.settle().await;
    assert!(lure.take(|_| true).is_none() && tables::holding(app.store(), &lure.url).await.is_empty());
}

#[tokio::test]
async fn they_are_limited_and_go_when_unused() {
    let app = TestApp::with("default", &format!("{OPEN}most_open_clients = 2\n[rate_limits]\nclients = '3/1h'")).await;
    let used = register(&app, json!({})).await.text_at("/client_id");
    register(&app, json!({})).await.is(201);
    register(&app, json!({})).await.objects(503, "temporarily_unavailable");
    assert!(!register(&app, json!({})).await.objects(429, "temporarily_unavailable").header("retry-after").is_empty());
    app.pass("6d");
    let (_, browser) = app.visitor(ANN).await;
    browser.choose(&browser.go(&authorize(&[&[("client_id", &*used)], PKCE].concat())).await, "yes").await.code();
    app.pass("2d");
    let app = app.restart(|_| {}).await;
    eventually("the unused one is removed", async || (app.count("applications").await == 1).then_some(())).await;
    app.get(&format!("admin/applications/{used}")).by(app.admin().await).await.is(200);
}
