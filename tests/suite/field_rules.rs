//! A role's and a field's rules hold on every way to them, and after the policy has changed.

use crate::support::{browser::Browser, *};

fn roles(name: &str) -> String {
    format!("roles = [{{ name = 'patient' }}, {{ name = '{name}', needs_approval = true }}]")
}

#[tokio::test]
async fn a_role_that_the_policy_has_lost_lets_nobody_past_approval_and_is_named() {
    let app = TestApp::with("default", &roles("doctor")).await;
    let (admin, id) =
        (app.admin().await, app.register(but(&credentials("kim@example.com"), json!({ "role": "doctor" }))).await);
    let token = app.site.mail.next("kim@example.com").await.token();
    let app = app.restart(|site| std::fs::write(site.path("doorlog.toml"), roles("physician")).unwrap()).await;

    app.open_link(&token).await.has(json!({ "status": "PendingApproval" }));
    app.try_login("kim@example.com", PASSWORD).await.fails(403, "PENDING_APPROVAL");
    let log = app.site.spawn().await.log();
    assert!(log.contains("doctor") && !log.contains("admin"), "{log}");
    app.act(&admin, &id, "approve").await.is(200);
    app.login("kim@example.com").await;
}

#[tokio::test]
async fn what_was_approved_is_changed_only_by_an_admin() {
    let app = TestApp::with("civic", "").await;
    let admin = app.admin().await;
    for id in ["north", "south"] {
        app.call("PUT", &format!("admin/catalogs/constituencies/{id}"))
            .json(json!({ "name": id }))
            .by(&admin)
            .await
            .is(200);
    }
    let politician = json!({ "name": "Pat", "role": "politician", "constituency": "north" });
    let id = app.register(but(&credentials("pat@example.com"), politician)).await;
    app.verify("pat@example.com").await;
    app.act(&admin, &id, "approve").await.is(200);

    let pat = app.login("pat@example.com").await;
    app.patch("me", json!({ "constituency": "south" })).by(&pat).await.names(&["constituency"]);
    app.patch("me", json!({ "constituency": "north", "name": "Patricia" })).by(&pat).await.is(200);
    let page = Browser::logged_in(&app, "pat@example.com").await.visit("/account").await.text;
    assert!(page.contains("north") && !page.contains("name=\"field.constituency\""), "{page}");
    app.patch(&format!("admin/users/{id}"), json!({ "constituency": "south" })).by(&admin).await.is(200);
}

#[tokio::test]
async fn clearing_an_object_does_not_reset_a_member_that_only_admins_write() {
    let policy = "roles = [{ name = 'user', fields = [{ name = 'shop', type = 'object', fields = [{ name = 'title' }, \
        { name = 'review', type = 'object', fields = [{ name = 'strikes', type = 'integer', default = 0, write = 'admin' }] }] }] }]";
    let app = TestApp::with("default", policy).await;
    let (admin, shop) = (app.admin().await, json!({ "shop": { "title": "Ann's", "review": {} } }));
    let ann = app.join(but(&credentials("ann@example.com"), shop)).await;
    app.patch("me", json!({ "shop": null })).by(&ann).await.has(json!({ "shop": null }));

    let (of_ann, struck) =
        (format!("admin/users/{}", ann.id), json!({ "shop": { "title": "Ann's", "review": { "strikes": 2 } } }));
    app.patch(&of_ann, struck).by(&admin).await.is(200);
    for (blank, named) in [(json!(null), "shop"), (json!(""), "shop"), (json!({ "review": null }), "shop.review")] {
        app.patch("me", json!({ "shop": blank })).by(&ann).await.names(&[named]);
    }
    Browser::logged_in(&app, "ann@example.com").await.submit("/account", &[("field.shop.title", "")]).await.is(303);
    app.get("me").by(&ann).await.has(json!({ "shop": { "title": null, "review": { "strikes": 2 } } }));
    app.patch(&of_ann, json!({ "shop": null })).by(&admin).await.has(json!({ "shop": null }));
}

#[tokio::test]
async fn the_admin_routes_ask_an_admin_for_the_password_as_their_own_routes_do() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let (own, change) = (format!("admin/users/{}", admin.id), json!({ "email": "new@example.com" }));
    app.patch(&own, change.clone()).by(&admin).await.names(&["currentPassword"]);
    app.patch(&own, but(&change, json!({ "currentPassword": "wrong" })))
        .by(&admin)
        .await
        .fails(401, "INVALID_CREDENTIALS");
    app.patch(&own, json!({ "name": "Root" })).by(&admin).await.is(200);

    let (browser, page) = (Browser::logged_in(&app, "root@example.com").await, format!("/{own}"));
    assert!(
        browser.submit(&page, &[("email", "new@example.com")]).await.is(400).text.contains("name=\"currentPassword\"")
    );
    browser.submit(&page, &[("email", "new@example.com"), ("currentPassword", PASSWORD)]).await.is(303);
    app.get("me").by(&admin).await.has(change);

    app.server.app.create_admin("second@example.com", PASSWORD).await.unwrap();
    app.call("DELETE", &own).by(&admin).await.names(&["currentPassword"]);
    app.call("DELETE", &own).json(json!({ "currentPassword": PASSWORD })).by(&admin).await.is(200);
}

#[tokio::test]
async fn a_phone_from_before_free_text_can_be_edited_and_is_no_way_in_afterwards() {
    let app = TestApp::with("default", "verification.email = 'optional'").await;
    let sign_up = async |email, phone| {
        Person::from(app.post("auth/register", but(&credentials(email), json!({ "phone": phone }))).await)
    };
    let (ann, bob) =
        (sign_up("ann@example.com", "+15550100100").await, sign_up("bob@example.com", "+15550100101").await);
    let app = app.restart(|site| site.set("PHONES__FREE_TEXT", true)).await;
    for (person, phone) in [(&ann, json!("ask at the desk")), (&bob, Value::Null)] {
        app.patch("me", json!({ "phone": phone })).by(person).await.has(json!({ "phone": phone }));
        app.get("me").by(person).await.has(json!({ "phone": phone }));
    }
    app.try_login("+15550100100", PASSWORD).await.is(401);
    tables::assert_sound(app.store()).await;
}
