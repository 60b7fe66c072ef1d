//! Applications in the API, in the settings and in a backup.

use doorlog::config::{Settings, Sources};

use super::*;
use crate::support::{relying::*, *};

#[tokio::test]
async fn a_secret_is_shown_once_and_rotated_with_an_overlap() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let made = app
        .post("admin/applications", json!({ "id": "job", "grants": ["client_credentials"] }))
        .by(&admin)
        .await
        .is(201);
    let works = async |made: &Reply| {
        let fields =
            [("grant_type", "client_credentials"), ("client_id", "job"), ("client_secret", &made.text_at("/secret"))];
        app.oauth("token", &fields).await.status == 200
    };
    let rotate =
        async |overlap| app.post("admin/applications/job/secret", json!({ "overlap": overlap })).by(&admin).await;
    rotate("31d").await.names(&["overlap"]);
    rotate("1h").await.is(200);
    let second = rotate("5m").await.is(200);
    app.pass_almost("5m");
    assert!(works(&made).await && works(&second).await);
    app.pass("1s");
    assert!(!works(&made).await && works(&second).await);
    let third = rotate("0s").await;
    assert!(!works(&second).await && works(&third).await);

    assert!(app.get("admin/applications/job/access").by(&admin).await.items().is_empty());

    let secret = third.text_at("/secret");
    for route in ["admin/applications", "admin/applications/job", "admin/applications/job/history"] {
        assert!(!app.get(route).by(&admin).await.is(200).text.contains("\"secret\""));
    }
    assert_eq!(tables::holding(app.store(), &secret).await, [""; 0]);
    let feed = app.get("events").by(SERVICE_KEY).await;
    let last = json!({ "type": "doorlog.application.secret_changed", "subject": "job", "data": { "actor": admin.id } });
    assert!(client::contains(feed.items().last().unwrap(), &last));
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn bad_rules_are_named_and_an_id_that_is_taken_again_inherits_nothing() {
    let app = with_wiki("").await;
    let (admin, (ann, browser)) = (app.admin().await, app.visitor(ANN).await);
    let shop = json!({ "id": "shop", "redirectUris": [BACK], "consent": true, "public": true });
    let create = async |changes| app.post("admin/applications", but(&shop, changes)).by(&admin).await;
    let bad = json!({ "id": "..", "redirectUris": ["https://*.example.com/"], "roles": ["nobody"], "group": ["a"], "consent": "yes", "scopes": ["doorlog:all"] });
    create(bad).await.names(&["id", "redirectUris", "roles", "group", "consent", "scopes"]);
    create(json!({ "grants": ["client_credentials"] })).await.names(&["grants"]);
    create(json!({ "resources": ["urn:\0"] })).await.names(&["resources"]);
    create(json!({ "id": "wiki" })).await.fails(409, "INVALID_STATE");
    app.patch("admin/applications/wiki", json!({ "label": "x" })).by(&admin).await.fails(409, "INVALID_STATE");
    app.call("DELETE", "admin/applications/wiki").by(&admin).await.fails(409, "INVALID_STATE");

    let made = create(json!({})).await.is(201);
    let edited = app.patch("admin/applications/shop", but(&made.body, json!({ "label": "Shop" }))).by(&admin).await;
    edited.has(json!({ "label": "Shop", "consent": true, "public": true }));
    let (ask, as_shop) = (
        authorize(&[&[("client_id", "shop")], PKCE].concat()),
        [("client_id", "shop"), ("client_secret", ""), ("code_verifier", VERIFIER)],
    );
    let tokens = app.redeem(&browser.choose(&browser.go(&ask).await, "yes").await.code(), &as_shop).await.is(200);
    app.call("DELETE", "admin/applications/shop").by(&admin).await.is(200);
    create(json!({})).await.is(201);
    assert!(!app.is_active(&tokens).await && app.get("me/applications").by(&ann).await.items().is_empty());
    app.renew(&tokens, &as_shop).await.objects(400, "invalid_grant");
    browser.go(&ask).await.says("Allow shop?");
}

#[test]
fn a_mistake_in_the_settings_names_its_key() {
    let load = |pairs: &[(&str, &str)]| {
        let usual = [("APPLICATIONS__WIKI__REDIRECT_URIS", r#"["https://wiki.example.com/cb"]"#)];
        let environment =
            usual.iter().chain(pairs).map(|(name, value)| (format!("DOORLOG_{name}"), value.to_string())).collect();
        Settings::load(&Sources { environment, ..Sources::default() })
    };
    let settings = load(&[("APPLICATIONS__WIKI__SECRET", SECRET), ("APPLICATIONS__WIKI__CONSENT", "true")]).unwrap();
    assert!(settings.applications["wiki"].consent && !settings.to_toml().unwrap().contains(SECRET));
    for (name, value) in [
        ("APPLICATIONS__WIKI__SECRET", "short"),
        ("APPLICATIONS__WIKI__REDIRECT_URIS", r#"["wiki.example.com/cb"]"#),
        ("APPLICATIONS__WIKI__GRANTS", r#"["password"]"#),
        ("APPLICATIONS__WIKI__ROLES", r#"["nobody"]"#),
        ("APPLICATIONS__WIKI__BACKCHANNEL_LOGOUT_URI", "ftp://wiki.example.com"),
        ("APPLICATIONS__WIKI__REDIRECT_URI", "x"),
        ("OAUTH__OPEN_SCOPES", r#"["doorlog:account"]"#),
        ("OAUTH__OPEN_RESOURCES", r#"["mcp"]"#),
    ] {
        let message = format!("{:#}", load(&[(name, value)]).unwrap_err());
        assert!(message.starts_with(&name.to_lowercase().replace("__", ".")), "{message}");
    }
}

#[tokio::test]
async fn logins_outlive_a_restart_and_a_restore_but_not_their_section() {
    let app = with_wiki("").await;
    let (_, browser) = app.visitor(ANN).await;
    let (first, events) = (app.enter(&browser, &[]).await, app.count("events").await);
    let app = app.restart(|_| {}).await;
    let second = app.renew(&first, &[]).await.is(200);
    assert_eq!(app.count("events").await, events);

    let (file, target) = (app.site.path("backup"), Site::new("default", &section("wiki", "")).await);
    app.site.run(&["backup", file.to_str().unwrap()]).await.succeeds();
    target.run(&["restore", file.to_str().unwrap()]).await.succeeds();
    let restored = target.start().await;
    assert!(restored.is_active(&second).await);
    restored.renew(&second, &[]).await.is(200);

    std::fs::write(app.site.path("doorlog.toml"), "").unwrap();
    assert!(!app.restart(|_| {}).await.is_active(&second).await);
}
