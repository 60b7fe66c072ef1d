//! Authenticator apps and recovery codes.

use chrono::TimeDelta;

use super::{ANN, INVALID};
use crate::support::{authenticator::totp, *};

#[tokio::test]
async fn an_app_is_enrolled_and_then_asked_for_and_each_step_is_recorded() {
    let app = TestApp::with("default", "brand.name = 'Town Hall'").await;
    let ann = app.user(ANN).await;
    app.post("me/totp", json!({})).by(&ann).await.names(&["currentPassword"]);
    app.post("me/totp", json!({ "currentPassword": "not the password" })).by(&ann).await.is(401);
    let offer = app.post("me/totp", json!({ "currentPassword": PASSWORD })).by(&ann).await;
    let start =
        format!("otpauth://totp/Town%20Hall:ann%40example.com?secret={}&issuer=Town%20Hall&", offer.text_at("/secret"));
    assert!(offer.text_at("/uri").starts_with(&start));
    let late = totp(&offer.text_at("/secret"), app.site.clock.now() - TimeDelta::seconds(60));
    app.post("me/totp/confirm", json!({ "code": late })).by(&ann).await.names(&["code"]);
    app.login(ANN).await;

    let held = app.enrol_app(&ann).await;
    assert!(app.site.mail.next(ANN).await.subject.contains("An authenticator app was added"));
    app.get("me/factors").by(&ann).await.has(json!({ "totp": true, "passkeys": [], "recoveryCodesRemaining": 10 }));
    app.try_login(ANN, PASSWORD).await.has(json!({ "methods": ["totp", "recovery_code"] }));
    let ann = app.login_with(ANN, &held).await;
    app.get("me/logins?limit=2").by(&ann).await.has(json!({ "items": [
        { "outcome": "success", "method": "password", "amr": ["pwd", "otp", "mfa"] }, { "outcome": "second_factor_required", "amr": ["pwd"] },
    ] }));

    app.settle().await;
    let (feed, admin) = (app.get("events").by(SERVICE_KEY).await.text, app.admin().await);
    assert!(feed.contains("doorlog.user.totp_enrolled") && feed.contains(r#""amr":["pwd","otp","mfa"]"#));
    let timeline = app.get(&format!("admin/users/{}/events", ann.id)).by(&admin).await.text;
    let mut shown = [feed, timeline, app.get("me/export").by(&ann).await.text].concat();
    for table in doorlog_projections::names().into_iter().chain(["events"]) {
        shown += &tables::rows(app.store(), table).await.concat();
    }
    assert!(!shown.contains(&held.secret) && !shown.contains(&held.recovery_codes[0]));

    app.call("DELETE", "me/totp").by(&ann).await.is(200);
    app.login(ANN).await;
    app.get("me/factors").by(&ann).await.has(json!({ "totp": false, "recoveryCodesRemaining": 0 }));
    tables::assert_sound(app.store()).await;
}

#[tokio::test]
async fn the_steps_before_and_after_are_good_and_none_works_twice_on_any_node() {
    let app = TestApp::start().await;
    let held = app.enrol_app(app.user(ANN).await).await;
    let code = |steps: i64| totp(&held.secret, app.site.clock.now() + TimeDelta::seconds(30 * steps));
    for (steps, status) in [(0, 401), (2, 401), (1, 200), (1, 401), (-2, 401), (-1, 200)] {
        app.second_step(&app.ticket(ANN).await, &code(steps)).await.is(status);
    }

    app.pass("5m");
    let nodes = [&app, &app.another_node().await];
    for code in [code(0), held.recovery_codes[0].to_uppercase().replace('-', " ")] {
        let tickets = [app.ticket(ANN).await, app.ticket(ANN).await];
        assert_eq!(statuses(&at_once(2, |n| nodes[n].second_step(&tickets[n], &code)).await), [200, 401]);
    }
    app.settle().await;
    assert!(app.site.mail.unread(ANN).last().unwrap().subject.contains("A recovery code was used"));
}

#[tokio::test]
async fn wrong_codes_have_a_count_of_their_own_and_the_wait_doubles_up_to_a_day() {
    let app = TestApp::start().await;
    let held = app.enrol_app(app.user(ANN).await).await;
    for minutes in [15, 30, 60, 120, 240, 480, 960, 1440, 1440] {
        for miss in 0..5 {
            if (minutes, miss) == (15, 3) {
                app.reset(&app.reset_token(ANN).await, PASSWORD).await.is(200);
            }
            app.second_step(&app.ticket(ANN).await, "not-a-recovery-code").await.fails(401, INVALID);
        }
        let waiting =
            app.second_step(&app.ticket(ANN).await, &held.recovery_codes[0]).await.fails(423, "ACCOUNT_LOCKED");
        assert_eq!(waiting.header("retry-after"), (minutes * 60).to_string());
        app.pass(&format!("{minutes}m"));
    }
    app.login_with(ANN, &held).await;
}

#[tokio::test]
async fn an_old_session_must_confirm_before_a_sensitive_change() {
    let app = TestApp::with("default", "lifetimes.access_token = '2h'").await;
    let ann = app.user(ANN).await;
    let held = app.enrol_app(&ann).await;
    app.pass("10m");
    let body = json!({ "currentPassword": PASSWORD, "newPassword": NEW_PASSWORD, "email": "eve@example.com" });
    let sensitive = [
        "POST me/recovery-codes",
        "DELETE me/totp",
        "POST me/totp",
        "POST me/passkeys/options",
        "POST me/password",
        "DELETE me",
    ];
    for (method, route) in sensitive.map(|call| call.split_once(' ').unwrap()) {
        app.call(method, route).json(body.clone()).by(&ann).await.fails(403, "CONFIRMATION_REQUIRED");
    }
    app.patch("me", json!({ "currentPassword": PASSWORD, "email": "eve@example.com" })).by(&ann).await.is(403);
    app.patch("me", json!({ "phone": "+15550100100" })).by(&ann).await.is(403);
    app.post("me/confirm", json!({ "currentPassword": PASSWORD })).by(&ann).await.names(&["code"]);
    app.post("me/confirm", json!({ "recoveryCode": "wrong" })).by(&ann).await.fails(401, INVALID);
    app.post("me/confirm", json!({ "code": app.next_code(&held) })).by(&ann).await.is(200);

    let new = app.post("me/recovery-codes", json!({})).by(&ann).await.text_at("/recoveryCodes/9");
    app.second_step(&app.ticket(ANN).await, &held.recovery_codes[0]).await.is(401);
    app.second_step(&app.ticket(ANN).await, &new).await.is(200);
}

#[tokio::test]
async fn factors_outlive_a_backup_and_go_with_erasure() {
    let app = TestApp::start().await;
    let ann = app.user(ANN).await;
    let (held, mut key) = (app.enrol_app(&ann).await, authenticator::Key::new(&app));
    app.enrol_key(&ann, &mut key).await;
    app.site.run(&["backup", "copy"]).await.succeeds();
    let mut target = Site::new("default", "").await;
    target.clock = app.site.clock.clone();
    target.set("SERVER__PUBLIC_URL", &key.origin);
    target.run(&["restore", app.site.path("copy").to_str().unwrap()]).await.succeeds();

    let app = target.start().await;
    app.login_by_key(&key, json!({})).await.is(200);
    app.second_step(&app.ticket(ANN).await, &held.recovery_codes[0]).await.is(200);
    let (ann, ticket) = (app.login_with(ANN, &held).await, app.ticket(ANN).await);
    assert_eq!(app.count("factors").await, 2);
    app.call("DELETE", "me").json(json!({ "currentPassword": PASSWORD })).by(&ann).await.is(200);
    assert_eq!(app.count("factors").await, 0);
    app.second_step(&ticket, &held.recovery_codes[1]).await.fails(401, INVALID);
    app.login_by_key(&key, json!({})).await.fails(401, INVALID);
    tables::assert_sound(app.store()).await;
}
