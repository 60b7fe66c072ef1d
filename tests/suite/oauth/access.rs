//! Who may enter, and the record of it.

use super::*;
use crate::support::{browser::Browser, relying::*, *};

async fn put(app: &TestApp, admin: &Person, method: &str, path: &str) {
    app.call(method, &format!("admin/{path}")).by(admin).await.is(200);
}

#[tokio::test]
async fn a_group_is_asked_for_at_every_login_and_refresh() {
    let app = with_wiki(&format!("groups = ['editors']\n{}", section("panel", "roles = ['admin']"))).await;
    let (admin, (ann, browser)) = (app.admin().await, app.visitor(ANN).await);
    browser.go(&authorize(&[("client_id", "panel")])).await.is(403).says("the role Admin, and yours is User");
    let page = browser.go(&authorize(&[])).await.is(403).says("members of the group editors");
    assert_eq!(browser.choose(&page, "yes").await.status, 403);
    assert_eq!(browser.choose(&page, "no").await.sent_back()["error"], "access_denied");
    assert_eq!(browser.visit(&authorize(&[("prompt", "none")])).await.sent_back()["error"], "access_denied");
    let refusals = app.get("admin/logins?application=panel").by(&admin).await;
    refusals.has(json!({ "items": [{ "userId": ann.id, "outcome": "refused" }] }));

    let membership = format!("users/{}/groups/editors", ann.id);
    app.call("PUT", &format!("admin/{membership}")).by(&admin).await.fails(404, "NOT_FOUND");
    put(&app, &admin, "PUT", "groups/editors").await;
    for leaving in [&membership, "groups/editors"] {
        put(&app, &admin, "PUT", &membership).await;
        app.get("admin/users?group=editors").by(&admin).await.has(json!({ "items": [{ "id": ann.id }] }));
        let tokens = app.enter(&browser, &[("scope", "openid groups offline_access")]).await;
        assert_eq!(claims(&tokens.text_at("/id_token"))["groups"], json!(["editors"]));
        put(&app, &admin, "DELETE", leaving).await;
        assert!(!app.is_active(&tokens).await);
        app.renew(&tokens, &[]).await.objects(400, "invalid_grant").says("groups");
    }
    put(&app, &admin, "PUT", "groups/editors").await;
    app.get("admin/groups").by(&admin).await.has(json!({ "items": [{ "name": "editors", "members": 0 }] }));
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn a_required_factor_is_enrolled_or_shown_first() {
    let app = with_wiki("second_factor = true").await;
    let (ann, browser) = app.visitor(ANN).await;
    browser.go(&authorize(&[])).await.is(403).says("needs a second factor");
    assert_eq!(browser.visit(&authorize(&[("prompt", "none")])).await.sent_back()["error"], "interaction_required");
    let onward = browser.visit("/account/factors").await.attribute("href", "/oauth/continue/");
    let held = app.enrol_app(&ann).await;
    browser.go(&onward).await.says("<h1>Log in");
    browser.log_in_and_go_on(ANN).await;
    browser.follow(browser.submit("/second-factor", &[("code", &app.next_code(&held))]).await).await.code();
}

#[tokio::test]
async fn an_unproven_email_is_proven_first_or_marked_for_an_application_that_takes_it() {
    let app = with_wiki(&(section("forum", "unverified_email = true") + "[verification]\nemail = 'off'")).await;
    app.register(credentials(ANN)).await;
    let (browser, scope) = (Browser::logged_in(&app, ANN).await, ("scope", "openid email"));
    app.userinfo(&app.enter(&browser, &[scope, ("client_id", "forum")]).await)
        .await
        .has(json!({ "email_verified": false }));
    app.enter(&browser, &[]).await;

    let page = browser.go(&authorize(&[scope])).await.is(403).says("is not verified yet");
    browser
        .follow(browser.submit(&page.attribute("action", "/oauth/continue/"), &[]).await)
        .await
        .says("Check your mail");
    let opened = browser.submit("/verify-email", &[("token", &app.site.mail.next(ANN).await.token())]).await;
    let tokens = app.redeem(&browser.follow(opened).await.code(), &[]).await;
    app.userinfo(&tokens).await.has(json!({ "email": ANN, "email_verified": true }));

    let change = json!({ "email": "boss@example.com", "currentPassword": PASSWORD });
    app.patch("me", change).by(app.login(ANN).await).await.is(200);
    assert!(!app.userinfo(&tokens).await.is(200).text.contains("boss"));
}

#[tokio::test]
async fn consent_is_remembered_until_more_is_asked_for_or_it_is_withdrawn() {
    let app = with_wiki("consent = true").await;
    let (ann, browser) = app.visitor(ANN).await;
    assert_eq!(browser.visit(&authorize(&[("prompt", "none")])).await.sent_back()["error"], "consent_required");
    let page = browser.go(&authorize(&[])).await.says("Allow wiki?");
    assert_eq!(page.header("x-frame-options"), "DENY");
    let forged = [("answer", "yes"), ("user", &ann.id)];
    browser.request("POST", &page.attribute("action", "/oauth/continue/")).form(&forged).await.is(403);
    assert_eq!(browser.choose(&page, "no").await.sent_back()["error"], "access_denied");

    for scope in ["openid email", "openid offline_access"] {
        let page = browser.go(&authorize(&[("scope", scope)])).await.is(200);
        browser.choose(&page, "yes").await.code();
    }
    let tokens = app.enter(&browser, &[("scope", "email offline_access"), ("prompt", "none")]).await;
    browser.go(&authorize(&[("prompt", "consent")])).await.says("Allow wiki?");
    let listed = json!({ "items": [{ "id": "wiki", "consented": true, "logins": 3, "scopes": ["email", "offline_access", "openid"] }] });
    app.get("me/applications").by(&ann).await.has(listed);
    app.call("DELETE", "me/applications/wiki").by(&ann).await.is(200);
    app.call("DELETE", "me/applications/wiki").by(&ann).await.fails(404, "NOT_FOUND");
    app.renew(&tokens, &[]).await.objects(400, "invalid_grant");
    browser.go(&authorize(&[])).await.says("Allow wiki?");
    for (event, times) in
        [("ConsentGiven", 2), ("ConsentWithdrawn", 1), ("ApplicationRefused", 1), ("ApplicationLoggedOut", 1)]
    {
        assert_eq!(app.times(&ann.id, event).await, times, "{event}");
    }
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn the_log_says_who_could_enter_at_an_earlier_time_and_who_did() {
    let app = with_wiki("groups = ['editors']").await;
    let admin = app.admin().await;
    let ((ann, anns), (bob, _), (cy, cys)) =
        (app.visitor(ANN).await, app.visitor("bob@example.com").await, app.visitor("cy@example.com").await);
    put(&app, &admin, "PUT", "groups/editors").await;
    let minute = || {
        app.pass("1m");
        app.site.clock.now().format("%FT%TZ").to_string()
    };
    let before = minute();
    minute();
    for user in [&ann, &bob] {
        put(&app, &admin, "PUT", &format!("users/{}/groups/editors", user.id)).await;
    }
    let start = minute();
    app.enter(&anns, &[]).await;
    cys.go(&authorize(&[])).await.is(403);
    let end = minute();
    minute();
    app.act(&admin, &bob.id, "suspend").await.is(200);
    let later = minute();
    minute();
    std::fs::write(app.site.path("doorlog.toml"), section("wiki", "")).unwrap();
    let app = app.restart(|_| {}).await;

    let ask = async |query: String| {
        let (mut found, mut cursor) = (Vec::new(), String::new());
        loop {
            let page =
                app.get(&format!("admin/applications/wiki/access?limit=2&{query}&cursor={cursor}")).by(&admin).await;
            let row = |it: &Value| json!([it["userId"], it["couldEnter"], it["entries"], it["refusals"]]).to_string();
            found.extend(page.items().iter().map(row));
            let Some(next) = page["nextCursor"].as_str() else { break };
            cursor = next.into();
        }
        found.sort();
        found
    };
    let rows = |rows: &[(&Person, bool, u32, u32)]| {
        let mut rows: Vec<_> =
            rows.iter().map(|(who, could, did, not)| json!([who.id, could, did, not]).to_string()).collect();
        rows.sort();
        rows
    };
    assert_eq!(ask(format!("to={before}")).await, rows(&[]));
    assert_eq!(
        ask(format!("from={start}&to={end}")).await,
        rows(&[(&ann, true, 1, 0), (&bob, true, 0, 0), (&cy, false, 0, 1)])
    );
    assert_eq!(ask(format!("to={later}")).await, rows(&[(&ann, true, 0, 0)]));
    assert_eq!(ask(String::new()).await, rows(&[(&admin, true, 0, 0), (&ann, true, 0, 0), (&cy, true, 0, 0)]));
    app.get("admin/applications/wiki/access?from=March").by(&admin).await.names(&["from"]);
}

#[tokio::test]
async fn a_browser_that_logs_in_again_and_again_displaces_only_its_own_grants() {
    let app = with_wiki("").await;
    let (ann, busy) = app.visitor(ANN).await;
    let quiet = app.enter(&Browser::logged_in(&app, ANN).await, &[]).await;
    for _ in 0..25 {
        busy.visit(&authorize(&[("prompt", "none")])).await.code();
    }
    assert!(app.is_active(&quiet).await);
    assert_eq!((app.count("grants").await, app.times(&ann.id, "ApplicationLoggedOut").await), (21, 0));
    tables::assert_sound(app.store()).await;
}
