//! Whoever acts is checked in the commit, however long ago their request began.

use crate::support::{browser::Browser, slow_request::SlowRequest, *};

async fn begin(app: &TestApp, who: &Person, method: &str, path: &str, body: Value) -> SlowRequest {
    SlowRequest::begin(app, &format!("{method} /api/v1/{path}"), &format!("authorization: Bearer {}", who.token), body)
        .await
}

async fn two_admins(app: &TestApp) -> (Person, Person) {
    app.server.app.create_admin("eve@example.com", PASSWORD).await.unwrap();
    (app.admin().await, app.login("eve@example.com").await)
}

#[tokio::test]
async fn an_admin_who_is_suspended_or_demoted_meanwhile_changes_nothing() {
    for (ending, status) in [("suspend", 401), ("demote", 403)] {
        let app = TestApp::with("civic", "").await;
        let other_node = app.another_node().await;
        let (root, eve) = two_admins(&app).await;
        let citizen = |email| but(&credentials(email), json!({ "name": "Fred", "role": "citizen" }));
        let friend = app.join(citizen("fred@example.com")).await;
        let (of_eve, of_friend) = (format!("admin/users/{}", eve.id), format!("admin/users/{}", friend.id));
        let open = [
            begin(&app, &eve, "POST", &format!("{of_eve}/reinstate"), json!({})).await,
            begin(&app, &eve, "PATCH", &of_eve, json!({ "role": "admin" })).await,
            begin(&app, &eve, "PATCH", &of_friend, json!({ "role": "admin" })).await,
            begin(&app, &eve, "PATCH", &of_friend, json!({})).await,
            begin(&app, &eve, "POST", &format!("admin/users/{}/logout", root.id), json!({})).await,
            begin(&app, &eve, "POST", "auth/register", but(&citizen("new@example.com"), json!({ "role": "admin" })))
                .await,
            begin(&app, &eve, "PUT", "admin/catalogs/constituencies/north", json!({ "name": "North" })).await,
        ];
        match ending {
            "suspend" => other_node.act(&root, &eve.id, "suspend").await.is(200),
            _ => other_node.patch(&of_eve, json!({ "role": "citizen" })).by(&root).await.is(200),
        };

        let events = app.count("events").await;
        for (n, request) in open.into_iter().enumerate() {
            assert_eq!(request.finish().await.0, status, "request {n} after {ending}");
        }
        assert_eq!((app.count("events").await, app.count("active_admins").await), (events, 1));
    }
}

#[tokio::test]
async fn a_user_whose_session_ends_meanwhile_changes_nothing() {
    let app = TestApp::start().await;
    let ann = app.user("ann@example.com").await;
    let open = begin(&app, &ann, "PATCH", "me", json!({ "name": "Mallory" })).await;
    app.call("POST", "auth/logout").by(&ann).await.is(200);
    assert_eq!(open.finish().await.0, 401);
    assert_eq!(app.times(&ann.id, "ProfileUpdated").await, 0);
}

#[tokio::test]
async fn a_stale_form_of_the_console_does_nothing_and_shows_nothing() {
    let app = TestApp::start().await;
    let (root, eve) = two_admins(&app).await;
    let ann = app.user("ann@example.com").await;
    app.site.mail.answer("bob@example.com", &["550 no such user"]);
    app.register(credentials("bob@example.com")).await;
    app.settle().await;
    let parked = app.get("admin/deliveries").by(&root).await.text_at("/items/0/id");

    let browser = Browser::logged_in(&app, "eve@example.com").await;
    let mut open = Vec::new();
    for (path, fields) in [
        (format!("users/{}", ann.id), "name=Mallory"),
        (format!("users/{}", ann.id), "email=no-address"),
        (format!("users/{}/erase", ann.id), "confirm=on"),
        (format!("deliveries/{parked}/retry"), ""),
    ] {
        let (cookies, body) = (format!("cookie: {}", browser.cookies()), format!("csrf={}&{fields}", browser.csrf));
        open.push(SlowRequest::begin(&app, &format!("POST /admin/{path}"), &cookies, body).await);
    }
    app.act(&root, &eve.id, "suspend").await.is(200);
    for request in open {
        assert!(!request.finish().await.1.contains("ann@example.com"));
    }
    app.get("me").by(&ann).await.has(json!({ "name": null }));
    app.assert_no_message("bob@example.com").await;
}
