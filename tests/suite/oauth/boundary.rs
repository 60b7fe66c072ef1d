//! No kind of token passes for another.

use super::*;
use crate::support::{browser::Browser, relying::*, *};

const ALL: &str = "scopes = ['openid', 'doorlog:account', 'doorlog:admin', 'doorlog:events']\n\
    grants = ['authorization_code', 'refresh_token', 'client_credentials']\nresources = ['https://api.example.com']";

#[tokio::test]
async fn what_an_admin_gives_an_application_is_no_token_for_doorlog() {
    let app = with_wiki(ALL).await;
    let admin = app.admin().await;
    let browser = Browser::logged_in(&app, "root@example.com").await;
    let tokens = app.enter(&browser, &[]).await;
    let elsewhere =
        app.enter(&browser, &[("scope", "openid doorlog:admin"), ("resource", "https://api.example.com")]).await;
    let (id_token, refresh) = (tokens.text_at("/id_token"), tokens.text_at("/refresh_token"));
    for token in [&tokens.text_at("/access_token"), &elsewhere.text_at("/access_token"), &id_token, &refresh] {
        for route in ["me", "admin/users", "events"] {
            app.get(route).by(token).await.fails(401, "AUTH_INVALID");
        }
        app.post("introspect", json!({ "token": token })).by(SERVICE_KEY).await.has(json!({ "active": false }));
        app.refresh(token).await.fails(401, "AUTH_INVALID");
    }
    for token in [&admin.token, &admin.refresh, &id_token] {
        app.get("/oauth/userinfo").by(token).await.objects(401, "invalid_token");
        app.oauth("introspect", &[("token", token)]).await.has(json!({ "active": false }));
        app.renew(&tokens, &[("refresh_token", token)]).await.objects(400, "invalid_grant");
    }
    browser.visit(&format!("/oauth/logout?id_token_hint={}", tokens.text_at("/access_token"))).await.is(400);
    let own = app.get("/.well-known/jwks.json").await.has(json!({ "keys": [{}] }));
    assert!(!app.get("/oauth/jwks").await.text.contains(&own.text_at("/keys/0/x")));
}

#[tokio::test]
async fn the_account_scope_changes_no_credential_or_contact_even_with_the_password() {
    let app = with_wiki(ALL).await;
    let (ann, browser) = app.visitor(ANN).await;
    let tokens = app.enter(&browser, &[("scope", "doorlog:account doorlog:admin doorlog:events")]).await;
    let token = tokens.has(json!({ "scope": "doorlog:account" })).text_at("/access_token");
    assert_eq!(claims(&token)["aud"], "doorlog");
    app.patch("me", json!({ "name": "Ann" })).by(&token).await.has(json!({ "name": "Ann" }));
    let before = app.events_of(&ann.id).await;
    let body = json!({ "currentPassword": PASSWORD, "password": PASSWORD, "newPassword": NEW_PASSWORD });
    for route in [
        "POST me/password",
        "DELETE me/password",
        "POST me/totp",
        "POST me/passkeys/options",
        "POST me/confirm",
        "POST me/recovery-codes",
        "DELETE me",
    ] {
        let (method, path) = route.split_once(' ').unwrap();
        app.call(method, path).json(body.clone()).by(&token).await.fails(403, "FORBIDDEN");
    }
    for contact in [json!({ "email": "eve@example.com" }), json!({ "phone": "+447400123456" })] {
        app.patch("me", but(&contact, json!({ "currentPassword": PASSWORD }))).by(&token).await.fails(403, "FORBIDDEN");
    }
    app.get("admin/users").by(&token).await.fails(403, "FORBIDDEN");
    app.get("events").by(&token).await.fails(403, "FORBIDDEN");
    assert_eq!(app.events_of(&ann.id).await, before);

    app.call("POST", "auth/logout").by(&token).await.is(200);
    app.get("me").by(&token).await.fails(401, "AUTH_INVALID");
    browser.visit("/account").await.is(200);
}

#[tokio::test]
async fn the_admin_scope_needs_an_admin_now_and_a_machine_gets_only_events() {
    let app = with_wiki(ALL).await;
    let (root, (ann, browser), bob) = (app.admin().await, app.visitor(ANN).await, app.user("bob@example.com").await);
    let set_role =
        async |role| app.patch(&format!("admin/users/{}", ann.id), json!({ "role": role })).by(&root).await.is(200);
    set_role("admin").await;
    let token = async |scope| app.enter(&browser, &[("scope", scope)]).await.text_at("/access_token");
    let (admin, account) = (token("doorlog:admin doorlog:events").await, token("doorlog:account").await);
    app.get("admin/users").by(&account).await.fails(403, "FORBIDDEN");
    app.get("me").by(&admin).await.fails(403, "FORBIDDEN");
    app.get("events").by(&admin).await.is(200);
    app.call("POST", &format!("admin/users/{}/suspend", bob.id)).by(&admin).await.is(200);
    app.patch(&format!("admin/users/{}", bob.id), json!({ "email": "eve@example.com" }))
        .by(&admin)
        .await
        .fails(403, "FORBIDDEN");
    app.post("admin/applications", json!({ "id": "mine", "redirectUris": [BACK] }))
        .by(&admin)
        .await
        .fails(403, "FORBIDDEN");
    set_role("user").await;
    for route in ["admin/users", "events"] {
        app.get(route).by(&admin).await.fails(403, "FORBIDDEN");
    }

    for scope in ["", "doorlog:admin doorlog:account doorlog:events"] {
        let tokens = app.oauth("token", &[("grant_type", "client_credentials"), ("scope", scope)]).await;
        let machine = tokens.has(json!({ "scope": "doorlog:events" })).text_at("/access_token");
        app.get("events").by(&machine).await.is(200);
        for route in ["me", "admin/users", "/metrics", &format!("users/{}", bob.id)] {
            app.get(route).by(&machine).await.fails(403, "FORBIDDEN");
        }
    }
}
