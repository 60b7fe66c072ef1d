//! The token endpoint, introspection, revocation and keys.

use super::*;
use crate::support::{client::contains, relying::*, *};

#[tokio::test]
async fn a_secret_is_taken_raw_or_encoded_and_a_wrong_one_is_named() {
    let app = with_wiki("grants = ['client_credentials']\nscopes = ['openid', 'read', 'write']").await;
    let by_basic = async |id: &str, secret: &str| {
        app.call("POST", "/oauth/token")
            .header("authorization", &basic(id, secret))
            .form(&[("grant_type", "client_credentials")])
            .await
    };
    by_basic("wiki", SECRET).await.has(json!({ "scope": "read write" }));
    by_basic("wiki", &encode(&[("", SECRET)])[1..]).await.is(200);
    let refused = by_basic("wiki", "wrong").await.objects(401, "invalid_client").says("another secret");
    assert!(refused.header("www-authenticate").starts_with("Basic"));
    assert!(!by_basic(&"x".repeat(40), SECRET).await.objects(401, "invalid_client").text.contains("xxx"));
    let machine = ("grant_type", "client_credentials");
    app.oauth("token", &[machine, ("client_secret", "")]).await.objects(401, "invalid_client");
    app.oauth("token", &[("grant_type", "password")]).await.objects(400, "unsupported_grant_type");
    app.oauth("token", &[("grant_type", "refresh_token")]).await.objects(400, "unauthorized_client");
    app.oauth("token", &[machine, machine]).await.objects(400, "invalid_request");
    app.post("/oauth/token", json!({ "grant_type": "client_credentials" }))
        .await
        .objects(400, "invalid_request")
        .says("not JSON");
    app.call("POST", "/oauth/token").raw(vec![b'a'; 70_000]).await.objects(413, "invalid_request");
    app.get("/oauth/token").await.objects(405, "invalid_request");

    let events = app.count("events").await;
    let tokens = app.oauth("token", &[machine, ("scope", "read openid")]).await.has(json!({ "scope": "read" }));
    assert!(tokens.body.get("refresh_token").is_none() && tokens.body.get("id_token").is_none());
    assert_eq!(
        (claims(&tokens.text_at("/access_token"))["sub"].clone(), app.count("events").await),
        (json!("wiki"), events)
    );
    app.userinfo(&tokens).await.objects(403, "insufficient_scope");
    app.get("admin/applications/wiki/history")
        .by(app.admin().await)
        .await
        .has(json!({ "machineTokens": [{ "count": 3 }] }));
    assert!(app.is_active(&tokens).await);
    app.oauth("revoke", &[("token", &tokens.text_at("/access_token"))]).await.is(200);
    assert!(!app.is_active(&tokens).await);
}

#[tokio::test]
async fn a_code_is_bound_to_its_client_address_verifier_and_minute() {
    let app = with_wiki(&section("shop", "")).await;
    let (_, browser) = app.visitor(ANN).await;
    let (code, proof) = (browser.visit(&authorize(PKCE)).await.code(), ("code_verifier", VERIFIER));
    let wrong: &[Fields] = &[
        &[],
        &[("code_verifier", "another verifier")],
        &[proof, ("client_id", "shop")],
        &[proof, ("redirect_uri", "")],
        &[proof, ("redirect_uri", "https://wiki.example.com/other")],
        &[proof, ("code", "forged")],
    ];
    for changes in wrong {
        app.redeem(&code, changes).await.objects(400, "invalid_grant");
    }
    let plain = browser.visit(&authorize(&[])).await.code();
    app.redeem(&plain, &[proof]).await.objects(400, "invalid_grant");
    app.pass_almost("60s");
    let tokens = app.redeem(&code, &[proof]).await.is(200);
    app.pass("1s");
    app.redeem(&plain, &[]).await.objects(400, "invalid_grant").says("expired");

    app.redeem(&code, &[proof]).await.objects(400, "invalid_grant");
    app.userinfo(&tokens).await.objects(401, "invalid_token");
    app.renew(&tokens, &[]).await.objects(400, "invalid_grant");
}

#[tokio::test]
async fn a_code_that_two_nodes_get_at_once_works_once() {
    let app = with_wiki("").await;
    let (other, (ann, browser)) = (app.another_node().await, app.visitor(ANN).await);
    let code = browser.visit(&authorize(&[])).await.code();
    let replies = at_once(8, |index| [&app, &other][index % 2].redeem(&code, &[])).await;
    assert_eq!(statuses(&replies), [200, 400, 400, 400, 400, 400, 400, 400]);
    assert!(!other.is_active(&replies[0]).await);
    assert_eq!(app.times(&ann.id, "GrantRevoked").await, 1);
}

#[tokio::test]
async fn refresh_tokens_rotate_and_a_late_reuse_ends_the_login() {
    let app = with_wiki(&section("shop", "")).await;
    let (other, (_, browser)) = (app.another_node().await, app.visitor(ANN).await);
    let first = app.enter(&browser, &[("scope", "openid email"), ("nonce", "n")]).await;
    app.renew(&first, &[("client_id", "shop")]).await.objects(400, "invalid_grant");
    app.renew(&first, &[("scope", "profile")]).await.objects(400, "invalid_scope");
    app.pass("20m");
    app.userinfo(&first).await.objects(401, "invalid_token");
    let second = other.renew(&first, &[("scope", "openid profile")]).await.has(json!({ "scope": "openid" }));
    let (then, now) = (claims(&first.text_at("/id_token")), claims(&second.text_at("/id_token")));
    assert!(["sub", "sid", "auth_time"].iter().all(|claim| then[claim] == now[claim]) && now.get("email").is_none());
    app.renew(&first, &[]).await.is(200);
    for (tokens, active) in [(&first, false), (&second, true)] {
        app.oauth("introspect", &[("token", &tokens.text_at("/refresh_token"))]).await.has(json!({ "active": active }));
    }
    let third = app.renew(&second, &[]).await.has(json!({ "scope": "openid email" }));
    app.pass("2m");
    app.renew(&second, &[]).await.objects(400, "invalid_grant");
    other.renew(&third, &[]).await.objects(400, "invalid_grant");
    assert!(!other.is_active(&third).await);
}

#[tokio::test]
async fn resources_give_the_audience_and_only_those_concerned_may_ask_or_revoke() {
    let (api, files) = ("https://api.example.com", "https://files.example.com/v1");
    let others = section("api", &format!("resources = ['{api}']")) + &section("shop", "");
    let app = with_wiki(&format!("resources = ['{api}', '{files}']\n{others}")).await;
    let (ann, browser) = app.visitor(ANN).await;
    let aud = |tokens: &Reply| claims(&tokens.text_at("/access_token"))["aud"].clone();
    let both = app.enter(&browser, &[("resource", api), ("resource", files)]).await;
    assert_eq!(aud(&both), json!([api, files]));
    let one = app.renew(&both, &[("resource", api)]).await;
    assert_eq!(aud(&one), api);
    let narrow = app.enter(&browser, &[("resource", api)]).await;
    assert_eq!(aud(&app.renew(&narrow, &[("resource", &format!("{api}/"))]).await), api);
    app.renew(&narrow, &[("resource", files)]).await.objects(400, "invalid_target");

    let token = one.text_at("/access_token");
    let about = app.oauth("introspect", &[("token", &token), ("client_id", "api")]).await.body;
    assert!(contains(
        &about,
        &json!({ "active": true, "sub": ann.id, "client_id": "wiki", "scope": "openid", "aud": api })
    ));
    assert_eq!(
        app.oauth("introspect", &[("token", &token), ("client_id", "shop")]).await.body,
        json!({ "active": false })
    );
    app.call("POST", "/oauth/introspect").form(&[("token", &token)]).await.objects(401, "invalid_client");
    for token in [&token, &one.text_at("/refresh_token"), "unknown"] {
        app.oauth("revoke", &[("token", token), ("client_id", "shop")]).await.is(200);
    }
    assert!(app.is_active(&one).await);
    app.oauth("revoke", &[("token", &token)]).await.is(200);
    assert!(!app.is_active(&one).await && app.is_active(&both).await);
    app.oauth("revoke", &[("token", &one.text_at("/refresh_token"))]).await.is(200);
    assert!(!app.is_active(&both).await && app.is_active(&narrow).await);
}

#[tokio::test]
async fn a_browser_app_gets_cors_headers_on_failures_too_and_other_origins_get_none() {
    let app = with_wiki("[applications.dev]\nredirect_uris = ['http://127.0.0.1/cb', 'capacitor://localhost/cb']\n[server]\ncors_origins = ['https://front.example']").await;
    for (origin, allowed) in [
        ("https://wiki.example.com", true),
        ("http://127.0.0.1:5173", true),
        ("https://wiki.example.co", false),
        ("null", false),
        ("capacitor://localhost", true),
    ] {
        let failing = app.call("POST", "/oauth/token").header("origin", origin).await.is(400);
        let asking = app
            .call("OPTIONS", "/oauth/userinfo")
            .header("origin", origin)
            .header("access-control-request-method", "GET")
            .await;
        for reply in [failing, asking] {
            assert_eq!(reply.header("access-control-allow-origin"), if allowed { origin } else { "" });
        }
        assert_eq!(app.get("me").header("origin", origin).await.header("access-control-allow-origin"), "");
    }
}

#[tokio::test]
async fn a_new_key_is_published_an_hour_before_it_signs_and_the_old_one_goes_after_a_month() {
    let app = with_wiki("").await;
    let (_, browser) = app.visitor(ANN).await;
    let mut tokens = app.enter(&browser, &[("scope", "openid offline_access")]).await;
    let key_of = async |tokens: &Reply| app.verified(&tokens.text_at("/id_token")).await.0.kid;
    let published = async |app: &TestApp| app.get("/oauth/jwks").await["keys"].as_array().unwrap().len();
    let (old, hint) = (key_of(&tokens).await, tokens.text_at("/id_token"));
    assert!(
        app.store()
            .rotate_issuing_keys(app.site.clock.now() + "1s".parse::<doorlog_domain::span::Span>().unwrap())
            .await
            .unwrap()
    );
    eventually("the keys are published", async || (published(&app).await == 4).then_some(())).await;
    app.pass("59m");
    tokens = app.renew(&tokens, &[]).await;
    assert_eq!(key_of(&tokens).await, old);
    app.pass("2m");
    assert!(key_of(&app.renew(&tokens, &[]).await).await != old && app.is_active(&tokens).await);
    app.verified(&hint).await;

    app.pass("30d");
    let app = app.restart(|_| {}).await;
    eventually("the old keys are gone", async || (published(&app).await == 2).then_some(())).await;
}
