//! The device flow.

use super::*;
use crate::support::{browser::Browser, relying::*, *};

const TV: &str = "[applications.tv]\ngrants = ['device_code', 'refresh_token']";
const AS_TV: Fields = &[("client_id", "tv"), ("client_secret", "")];

async fn begin(app: &TestApp) -> Reply {
    app.oauth("device", &[AS_TV, &[("scope", "openid email")]].concat()).await.is(200)
}

async fn poll(app: &TestApp, begun: &Reply) -> Reply {
    let (code, grant) = (begun.text_at("/device_code"), "urn:ietf:params:oauth:grant-type:device_code");
    app.oauth("token", &[AS_TV, &[("grant_type", grant), ("device_code", &code)]].concat()).await
}

async fn type_in(browser: &Browser, code: &str) -> Reply {
    browser.follow(browser.submit("/device", &[("user_code", code)]).await).await
}

#[tokio::test]
async fn a_device_waits_is_slowed_down_and_gets_its_tokens_once() {
    let app = with_wiki(TV).await;
    let (other, ann, browser) = (app.another_node().await, app.user(ANN).await, Browser::open(&app).await);
    app.oauth("device", &[]).await.objects(400, "unauthorized_client");
    let begun = begin(&app)
        .await
        .has(json!({ "interval": 5, "expires_in": 600, "verification_uri": format!("{}/device", app.url) }));
    poll(&other, &begun).await.objects(400, "authorization_pending");
    poll(&app, &begun).await.objects(400, "slow_down");
    app.pass("5s");
    poll(&app, &begun).await.objects(400, "authorization_pending");

    let code = begun.text_at("/user_code");
    browser.go(&begun.text_at("/verification_uri_complete")).await.says("<h1>Log in");
    browser.log_in_and_go_on(ANN).await.says(&code);
    let page = type_in(&browser, &format!(" {} ", code.to_lowercase().replace('-', " "))).await.says(&code);
    browser.choose(&page, "yes").await.says("The device is connected");
    let replies = at_once(4, |index| poll([&app, &other][index % 2], &begun)).await;
    assert_eq!(statuses(&replies), [200, 400, 400, 400]);
    app.userinfo(&replies[0]).await.has(json!({ "sub": ann.id, "email": ANN }));
    app.renew(&replies[0], AS_TV).await.is(200);
    type_in(&browser, &code).await.is(400);

    let again = begin(&app).await;
    let page = type_in(&browser, &again.text_at("/user_code")).await.says("Allow tv?");
    browser.choose(&page, "no").await.says("not connected");
    poll(&app, &again).await.objects(400, "access_denied");
    let late = begin(&app).await;
    app.pass("10m");
    poll(&app, &late).await.objects(400, "expired_token");
    type_in(&browser, &late.text_at("/user_code")).await.is(400);
}

#[tokio::test]
async fn guesses_at_codes_are_limited_for_each_user() {
    let app = with_wiki(TV).await;
    let ((_, guesser), (_, owner)) = (app.visitor("eve@example.com").await, app.visitor(ANN).await);
    let code = begin(&app).await.text_at("/user_code");
    for _ in 0..10 {
        type_in(&guesser, "AAAA-AAAA").await.is(400).says("wrong, used or expired");
    }
    type_in(&guesser, &code).await.is(429);
    type_in(&owner, &code).await.is(200);
}
