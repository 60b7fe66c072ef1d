//! No account can be used to flood a person or the log.

use crate::support::{browser::Browser, *};

const PHONES: [&str; 3] = ["+15550100100", "+15550100101", "+15550100102"];

async fn set_phone(app: &TestApp, person: &Person, phone: Value) -> Reply {
    app.patch("me", json!({ "phone": phone, "currentPassword": PASSWORD })).by(person).await
}

async fn texts(app: &TestApp, about: &str) -> usize {
    let mut count = 0;
    for phone in PHONES {
        count += app.texts_to(phone).await.iter().filter(|text| text.contains(about)).count();
    }
    count
}

#[tokio::test]
async fn the_sixth_change_that_needs_a_notice_by_sms_is_refused_and_no_notice_is_dropped() {
    let app = TestApp::start().await;
    let ann = app.join(but(&credentials("ann@example.com"), json!({ "phone": PHONES[0] }))).await;
    for n in 1..=5 {
        set_phone(&app, &ann, json!(PHONES[n % 2])).await.is(200);
    }
    let refused = set_phone(&app, &ann, json!(PHONES[2])).await.fails(429, "RATE_LIMIT_EXCEEDED");
    assert_eq!(refused.header("retry-after"), "3600");
    app.patch("me", json!({ "name": "Ann" })).by(&ann).await.has(json!({ "phone": PHONES[1] }));
    assert_eq!(texts(&app, "was changed").await, 5);

    // What the user has spent does not tie an admin's hands.
    app.patch(&format!("admin/users/{}", ann.id), json!({ "phone": PHONES[0] })).by(app.admin().await).await.is(200);
    app.pass("1h");
    set_phone(&app, &app.login("ann@example.com").await, json!(PHONES[2])).await.is(200);
}

#[tokio::test]
async fn a_user_causes_five_codes_an_hour_however_they_ask() {
    let app = TestApp::start().await;
    let ann = app.join(but(&credentials("ann@example.com"), json!({ "phone": PHONES[0] }))).await;
    app.verify_phone(&ann, PHONES[0]).await;
    for n in 0..10 {
        set_phone(&app, &ann, json!(PHONES[1 + n % 2])).await.is(if n < 4 {
            200
        } else if n % 2 == 0 {
            429
        } else {
            200
        });
    }
    assert_eq!(app.times(&ann.id, "OtpIssued").await, 5);

    let bob = app.user("bob@example.com").await;
    for n in 0..8 {
        set_phone(&app, &bob, json!(format!("+1555010020{n}"))).await;
        app.call("POST", "me/phone/code").by(&bob).await;
        set_phone(&app, &bob, Value::Null).await;
    }
    assert_eq!(app.times(&bob.id, "OtpIssued").await, 5);
}

#[tokio::test]
async fn many_accounts_on_two_nodes_share_one_recipients_budget() {
    let app = TestApp::start().await;
    let nodes = [&app, &app.another_node().await];
    let mut people = Vec::new();
    for n in 0..8 {
        let own = format!("+1555010030{n}");
        let person = app.join(but(&credentials(&format!("user{n}@example.com")), json!({ "phone": own }))).await;
        app.verify_phone(&person, &own).await;
        people.push(person);
    }
    let replies = at_once(8, |n| set_phone(nodes[n % 2], &people[n], json!(PHONES[0]))).await;
    assert_eq!(statuses(&replies), [200, 200, 200, 200, 200, 429, 429, 429]);
    assert_eq!(replies[7].header("retry-after"), "3600");
    assert_eq!(texts(&app, "code").await, 5);
    assert_eq!(tables::holding(app.store(), PHONES[0]).await, ["profiles"]);
}

#[tokio::test]
async fn signing_up_and_leaving_again_does_not_renew_a_recipients_budget() {
    let app = TestApp::with("civic", "").await;
    let body = json!({ "name": "Ann", "role": "citizen", "phone": PHONES[0] });
    for _ in 0..5 {
        let id = app.register(body.clone()).await;
        let ann = Person::from(app.enter_code(&id, &app.code_by_sms(PHONES[0]).await).await);
        app.call("DELETE", "me").by(&ann).await.is(200);
    }
    app.post("auth/register", body).await.fails(429, "RATE_LIMIT_EXCEEDED");
}

#[tokio::test]
async fn a_stranger_cannot_drain_the_budget_and_a_drained_one_stops_no_reset() {
    let app = TestApp::with("civic", "lockout.duration = '1s'").await;
    let id = app.register(json!({ "name": "Ann", "role": "citizen", "phone": PHONES[0], "password": PASSWORD })).await;
    app.enter_code(&id, &app.code_by_sms(PHONES[0]).await).await.is(200);
    for _ in 0..7 {
        app.post("auth/forgot-password", json!({ "phone": PHONES[0] })).await.is(200);
        // A link that the next one has replaced is not sent.
        app.settle().await;
        app.lock(PHONES[0]).await;
        app.pass("1s");
    }
    let sent = app.texts_to(PHONES[0]).await;
    let count = |about: &str| sent.iter().filter(|text| text.contains(about)).count();
    assert_eq!((count("token="), count("locked"), app.times(&id, "Locked").await), (5, 5, 7));

    let ann = app.login(PHONES[0]).await;
    for n in 0..6 {
        let change = json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD });
        app.post("me/password", change).by(&ann).await.is(if n < 5 { 200 } else { 429 });
    }
    assert_eq!(texts(&app, "was changed").await, 5);
}

#[tokio::test]
async fn guesses_after_the_twentieth_of_a_lock_are_counted_and_are_no_events() {
    let app = TestApp::start().await;
    let (admin, ann) = (app.admin().await, app.user("ann@example.com").await);
    app.lock("ann@example.com").await;
    let nodes = [&app, &app.another_node().await];
    for reply in at_once(50, |n| nodes[n % 2].try_login("ann@example.com", PASSWORD)).await {
        assert_eq!(reply.fails(423, "ACCOUNT_LOCKED").header("retry-after"), "900");
    }
    assert_eq!(app.times(&ann.id, "LoginFailed").await, 5 + 20);

    let total = |reply: Reply| reply.column("count").iter().filter_map(Value::as_i64).sum::<i64>();
    assert_eq!(total(app.get("admin/logins?outcome=locked&ip=127.0.0.1").by(&admin).await), 50);
    assert_eq!(total(app.get("me/logins").by(&ann).await), 1 + 5 + 50);
    assert_eq!(total(app.get("me/logins").by(&admin).await), 1);
    let console = Browser::logged_in(&app, "root@example.com").await;
    assert!(console.visit("/admin/logins").await.text.contains("30 times"));
    assert!(console.visit("/admin").await.text.contains("55 failed"));

    // The next lock has twenty events of its own.
    app.act(&admin, &ann.id, "unlock").await.is(200);
    app.lock("ann@example.com").await;
    app.try_login("ann@example.com", PASSWORD).await.is(423);
    assert_eq!(app.times(&ann.id, "LoginFailed").await, 25 + 5 + 1);
    tables::assert_sound(app.store()).await;
    app.call("DELETE", &format!("admin/users/{}", ann.id)).by(&admin).await.is(200);
    assert_eq!(app.count("locked_guesses").await, 0);
}

#[tokio::test]
async fn counted_guesses_are_swept_after_thirty_days() {
    let app = TestApp::start().await;
    app.user("ann@example.com").await;
    app.lock("ann@example.com").await;
    at_once(21, |_| app.try_login("ann@example.com", PASSWORD)).await;
    for (time, left) in [("30d", 1), ("1s", 0)] {
        app.pass(time);
        doorlog_store::tables::sweep(&app.store().db, app.site.clock.now()).await.unwrap();
        assert_eq!(app.count("locked_guesses").await, left);
    }
}

#[tokio::test]
async fn guesses_at_a_dead_code_stop_being_events() {
    let app = TestApp::with("civic", "").await;
    let id = app.register(json!({ "name": "Ann", "role": "citizen", "phone": PHONES[0] })).await;
    app.pass("5m");
    for _ in 0..30 {
        app.enter_code(&id, "000000").await.fails(400, "OTP_EXPIRED");
    }
    assert_eq!(app.times(&id, "OtpFailed").await, 20);
}
