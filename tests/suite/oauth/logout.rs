//! How logins to applications end, and how the applications hear of it.

use super::*;
use crate::support::{
    browser::Browser,
    client::contains,
    mock::{Mock, answer},
    relying::*,
    *,
};

const AFTER: &str = "https://wiki.example.com/bye";

async fn with_a_listener() -> (TestApp, Mock) {
    let wiki = Mock::start().await;
    (
        with_wiki(&format!("post_logout_redirect_uris = ['{AFTER}']\nbackchannel_logout_uri = '{}/out'", wiki.url))
            .await,
        wiki,
    )
}

async fn assert_told(app: &TestApp, wiki: &Mock, tokens: &Reply) {
    let id = claims(&tokens.text_at("/id_token"));
    let token_of = |call: &mock::Call| call.fields()["logout_token"].as_str().unwrap().to_owned();
    let (header, told) =
        app.verified(&token_of(&wiki.next(|call| claims(&token_of(call))["sid"] == id["sid"]).await)).await;
    let events = json!({ "http://schemas.openid.net/event/backchannel-logout": {} });
    assert!(contains(&told, &json!({ "iss": app.url, "aud": "wiki", "sub": id["sub"], "events": events })), "{told}");
    assert!(header.typ.as_deref() == Some("logout+jwt") && told.get("nonce").is_none() && told["jti"].is_string());
}

#[tokio::test]
async fn an_application_logs_its_user_out_with_an_expired_hint_and_is_told_until_it_listens() {
    let (app, wiki) = with_a_listener().await;
    let mut statuses = [503, 200].into_iter();
    wiki.respond(move |_| answer(statuses.next().unwrap(), json!({})));
    let (_, browser) = app.visitor(ANN).await;
    let (tokens, offline) = (app.enter(&browser, &[]).await, app.enter(&browser, &[("scope", "offline_access")]).await);
    app.pass("2h");
    let hint = tokens.text_at("/id_token");
    let wish = |uri| encode(&[("id_token_hint", &hint), ("post_logout_redirect_uri", uri), ("state", "a b")]);
    browser
        .visit(&format!("/oauth/logout?{}", wish(BACK)))
        .await
        .is(400)
        .says("not among the post_logout_redirect_uris");
    let posted = app.call("POST", "/oauth/logout").raw(wish(AFTER)).await;
    assert_eq!(browser.follow(posted).await.next(), format!("{AFTER}?state=a%20b"));

    browser.visit("/account").await.is(303);
    app.renew(&tokens, &[]).await.objects(400, "invalid_grant");
    app.renew(&offline, &[]).await.is(200);
    for _ in 0..2 {
        assert_told(&app, &wiki, &tokens).await;
    }
    app.settle().await;
    assert!(wiki.take(|_| true).is_none());
    assert_eq!(browser.visit(&format!("/oauth/logout?{}", wish(AFTER))).await.next(), format!("{AFTER}?state=a%20b"));
}

#[tokio::test]
async fn a_link_alone_logs_nobody_out() {
    let (app, _wiki) = with_a_listener().await;
    let ((_, browser), (_, others)) = (app.visitor(ANN).await, app.visitor("eve@example.com").await);
    let foreign = format!("id_token_hint={}", app.enter(&others, &[]).await.text_at("/id_token"));
    let named = encode(&[("client_id", "wiki"), ("post_logout_redirect_uri", AFTER)]);
    for query in ["", &foreign, &named] {
        browser.visit(&format!("/oauth/logout?{query}")).await.is(200).says("Yes, log out");
    }
    browser.visit(&format!("/oauth/logout?{}", encode(&[("post_logout_redirect_uri", AFTER)]))).await.is(400);
    browser.visit("/account").await.is(200);
    assert_eq!(browser.submit("/oauth/logout/confirm", &[("request", &named)]).await.next(), AFTER);
    browser.visit("/account").await.is(303);
    others.visit("/account").await.is(200);
}

#[tokio::test]
async fn whatever_ends_the_other_sessions_ends_offline_logins_too() {
    let (app, wiki) = with_a_listener().await;
    let admin = app.admin().await;
    for way in ["password", "reset", "suspend", "logout", "reset-factors", "erase"] {
        let email = format!("{way}@example.com");
        let (user, browser) = app.visitor(&email).await;
        let tokens = app.enter(&browser, &[("scope", "openid offline_access")]).await;
        let change = json!({ "currentPassword": PASSWORD, "newPassword": NEW_PASSWORD });
        let done = match way {
            "password" => app.post("me/password", change).by(&user).await,
            "reset" => app.reset(&app.reset_token(&email).await, NEW_PASSWORD).await,
            "erase" => app.call("DELETE", &format!("admin/users/{}", user.id)).by(&admin).await,
            _ => {
                app.enrol_app(&user).await;
                app.act(&admin, &user.id, way).await
            }
        };
        done.is(200);
        assert!(!app.is_active(&tokens).await, "{way}");
        app.renew(&tokens, &[]).await.objects(400, "invalid_grant");
        assert_told(&app, &wiki, &tokens).await;
    }
    app.settle().await;
    assert!(wiki.take(|_| true).is_none() && app.count("grants").await == 0);
    assert_eq!(tables::holding(app.store(), "erase@example.com").await, [""; 0]);
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn only_an_offline_login_outlives_its_session_and_it_too_ends() {
    let app = with_wiki("").await;
    app.user(ANN).await;
    let browser = Browser::logged_in(&app, ANN).await;
    let (tokens, offline) = (app.enter(&browser, &[]).await, app.enter(&browser, &[("scope", "offline_access")]).await);
    app.pass("89d");
    app.renew(&tokens, &[]).await.objects(400, "invalid_grant");
    let offline = app.renew(&offline, &[]).await.is(200);
    app.pass("1d");
    app.renew(&offline, &[]).await.objects(400, "invalid_grant");
}

#[tokio::test]
async fn a_hint_ends_its_session_in_a_browser_that_has_lost_the_cookie() {
    let (app, wiki) = with_a_listener().await;
    app.user(ANN).await;
    app.user("bob@example.com").await;
    for (logged_in_as, ends) in [(None, true), (Some(ANN), true), (Some("bob@example.com"), false)] {
        let tokens = app.enter(&Browser::logged_in(&app, ANN).await, &[]).await;
        let request = format!("id_token_hint={}", tokens.text_at("/id_token"));
        let reply = match logged_in_as {
            None => app.get(&format!("/oauth/logout?{request}")).await,
            Some(email) => {
                Browser::logged_in(&app, email).await.submit("/oauth/logout/confirm", &[("request", &request)]).await
            }
        };
        assert_eq!((reply.status, app.is_active(&tokens).await), (303, !ends));
        if ends {
            assert_told(&app, &wiki, &tokens).await;
        }
    }
}

#[tokio::test]
async fn a_logout_gives_up_the_way_to_an_application_but_a_change_of_account_does_not() {
    let app = with_wiki("roles = ['admin']").await;
    let (_, browser) = app.visitor(ANN).await;
    app.admin().await;
    browser.go(&authorize(&[])).await.is(403);
    browser.submit("/logout", &[]).await.is(303);
    browser.log_in_and_go_on(ANN).await.is(200).says("Profile");
    let tab = browser.go(&authorize(&[])).await.attribute(r#"name="tab" value"#, "");
    browser.submit("/logout", &[("tab", &tab)]).await.is(303);
    browser.log_in_and_go_on("root@example.com").await.code();
}

#[tokio::test]
async fn an_offline_login_ends_when_the_application_loses_that_scope() {
    let app = with_wiki("").await;
    let offline = app.enter(&app.visitor(ANN).await.1, &[("scope", "openid offline_access")]).await;
    std::fs::write(app.site.path("doorlog.toml"), section("wiki", "scopes = ['openid']")).unwrap();
    app.restart(|_| {}).await.renew(&offline, &[]).await.objects(400, "invalid_grant");
}
