//! Mail and text messages on their way out.

use axum::response::IntoResponse;
use base64::{Engine, engine::general_purpose::STANDARD};

use crate::support::{mock::answer, *};

async fn until_failed(app: &TestApp, admin: &Person, cause: &str) -> Value {
    eventually(&format!("a delivery fails with {cause}"), async || {
        let deliveries = app.get("admin/deliveries").by(admin).await;
        deliveries
            .items()
            .iter()
            .find(|item| item["lastError"].as_str().is_some_and(|error| error.contains(cause)))
            .cloned()
    })
    .await
}

#[tokio::test]
async fn a_mail_has_the_same_link_in_both_parts_and_the_headers_that_providers_demand() {
    let app = TestApp::with("default", "mail.from = 'Äcme <hello@acme.example>'\nbrand.name = 'Äcme & Co'").await;
    app.register(credentials("ann@example.com")).await;
    let mail = app.site.mail.next("ann@example.com").await;
    assert!(mail.subject.starts_with("Welcome to Äcme & Co") && mail.text.contains("24 hours"));
    assert!(
        mail.html.contains(&format!("href=\"{}\"", mail.link()))
            && mail.html.contains(">Verify your email address</a>"),
        "{}",
        mail.html
    );
    let head = format!("\r\n{}", mail.raw.split("\r\n\r\n").next().unwrap());
    for header in ["From", "To", "Subject", "Date", "Message-ID", "MIME-Version", "Auto-Submitted"] {
        assert_eq!(head.matches(&format!("\r\n{header}: ")).count(), 1, "{header} in {head}");
    }
    assert!(head.contains("@acme.example>") && head.contains("multipart/alternative") && mail.raw.is_ascii());
    assert!(mail.raw.lines().all(|line| line.len() <= 998));
}

#[tokio::test]
async fn smtp_down_then_451_then_250_delivers_once() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    app.site.mail.set_down(true);
    app.site.mail.answer("ann@example.com", &["451 try later"]);
    app.register(credentials("ann@example.com")).await;
    app.login("root@example.com").await;
    until_failed(&app, &admin, "SMTP").await;
    app.site.mail.set_down(false);
    let waiting = until_failed(&app, &admin, "451").await;
    assert!(waiting["status"] == "waiting" && waiting["attempts"].as_i64() >= Some(2), "{waiting}");
    app.verify("ann@example.com").await;
    app.assert_no_message("ann@example.com").await;
}

#[tokio::test]
async fn a_550_parks_that_mail_alone_until_an_admin_retries() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    app.site.mail.answer("ann@example.com", &["550 <ann@example.com> unknown"]);
    let id = app.register(credentials("ann@example.com")).await;
    app.user("bob@example.com").await;
    app.assert_no_message("ann@example.com").await;
    let parked = app
        .get("admin/deliveries?status=parked")
        .by(&admin)
        .await
        .has(json!({ "items": [{ "userId": id, "kind": "verify_email", "attempts": 1 }] }));
    assert!(parked.text.contains("550") && !parked.text.contains("ann@"));
    app.get("admin/status").by(&admin).await.has(json!({ "deliveries": { "waiting": 0, "parked": 1 } }));

    app.call("POST", &format!("admin/deliveries/{}/retry", parked.text_at("/items/0/id"))).by(&admin).await.is(200);
    app.verify("ann@example.com").await;
}

#[tokio::test]
async fn our_own_deadline_ends_a_silent_server() {
    let app = TestApp::with("default", "mail.timeout = '2s'").await;
    let admin = app.admin().await;
    app.site.mail.answer("ann@example.com", &[smtp::SILENCE]);
    app.register(credentials("ann@example.com")).await;
    until_failed(&app, &admin, "did not finish in time").await;
    app.verify("ann@example.com").await;
}

#[tokio::test]
async fn a_link_that_has_expired_or_been_replaced_is_not_sent() {
    let app = TestApp::start().await;
    app.site.mail.set_down(true);
    app.register(credentials("ann@example.com")).await;
    app.pass("24h");
    for _ in 0..3 {
        app.post("auth/forgot-password", json!({ "email": "ann@example.com" })).await.is(200);
    }
    app.site.mail.set_down(false);
    app.settle().await;
    let [only] = &app.site.mail.unread("ann@example.com")[..] else { panic!("expected one mail") };
    app.reset(&only.token(), NEW_PASSWORD).await.is(200);
}

#[tokio::test]
async fn an_unreadable_event_is_parked_and_the_rest_flows() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let site = app.stop().await;
    let offline = doorlog::app::App::new(site.settings(), site.store().await, site.clock.clone()).await.unwrap();
    for email in ["one@example.com", "two@example.com"] {
        let body = serde_json::from_value(credentials(email)).unwrap();
        let new =
            offline.register(&Default::default(), Err(doorlog::app::Failure::AuthRequired), None, &body).await.unwrap();
        let payload = if email.starts_with("one") { "[]" } else { "{\"summary\":{},\"sealed\":\"AAAA\"}" };
        let damage = format!(
            "UPDATE events SET payload = '{payload}' WHERE aggregate_id = '{}' AND sequence = 2",
            new.profile.id
        );
        offline.store.db.write(doorlog_store::sql!(damage)).await.unwrap();
    }

    let app = site.start().await;
    app.user("ann@example.com").await;
    app.settle().await;
    let parked = app.get("admin/deliveries").by(&admin).await;
    assert_eq!(parked.column("status"), ["parked", "parked"]);
    assert_eq!(parked.text.matches("doorlog log verify").count(), 2);
    assert_eq!(app.get("events").by(SERVICE_KEY).await.items().len() as i64, app.count("events").await);
}

#[tokio::test]
async fn each_mail_is_sent_by_one_node() {
    let app = TestApp::start().await;
    let nodes = [app.another_node().await, app.another_node().await, app];
    at_once(30, |n| nodes[n % 3].post("auth/register", credentials(&format!("user{n}@example.com")))).await;
    nodes[0].settle().await;
    assert_eq!(
        (0..30).map(|n| nodes[0].site.mail.unread(&format!("user{n}@example.com")).len()).collect::<Vec<_>>(),
        [1; 30]
    );
}

fn by_phone(number: &str) -> Value {
    json!({ "name": "Ann", "role": "citizen", "phone": number })
}

/// The stand-in answers as Twilio's reference for the Message resource and its error codes describes.
#[tokio::test]
async fn twilio_gets_its_form_and_its_429_is_retried_and_its_400_parked() {
    const SID: &str = "AC00000000000000000000000000000000";
    let mut site =
        Site::new("civic", &format!("[sms]\naccount_sid = '{SID}'\nauth_token = 'shh'\nfrom = '+15005550006'")).await;
    site.set("SMS__PROVIDER", "twilio");
    let mut busy = true;
    site.sms.respond(move |call| {
        let error = |status, code, message: &str| {
            answer(status, json!({ "code": code, "message": message, "more_info": format!("https://www.twilio.com/docs/errors/{code}"), "status": status }))
        };
        match call.fields()["To"].as_str() {
            _ if call.headers["authorization"] != format!("Basic {}", STANDARD.encode(format!("{SID}:shh"))) => error(401, 20003, "Authenticate"),
            _ if call.uri.path() != format!("/2010-04-01/Accounts/{SID}/Messages.json") => error(404, 20404, "Not found"),
            Some("+15005550001") => error(400, 21211, "Invalid 'To' Phone Number: +15005550001"),
            _ if std::mem::take(&mut busy) => error(429, 20429, "Too Many Requests"),
            _ => answer(201, json!({ "sid": "SM00000000000000000000000000000000", "status": "queued", "error_code": null })),
        }
    });
    let app = site.start().await;
    let admin = app.admin().await;
    app.register(by_phone("+15005550001")).await;
    let id = app.register(by_phone("+15550100100")).await;
    app.settle().await;

    let to_ann = || app.site.sms.take(|call| call.fields()["To"] == "+15550100100").map(|call| call.fields());
    let (refused, accepted) = (to_ann().unwrap(), to_ann().unwrap());
    assert_eq!((&refused, to_ann(), &accepted["From"]), (&accepted, None, &json!("+15005550006")));
    app.enter_code(&id, &smtp::code_in(accepted["Body"].as_str().unwrap())).await.is(200);
    let parked =
        app.get("admin/deliveries").by(&admin).await.has(json!({ "items": [{ "status": "parked", "attempts": 1 }] }));
    assert!(parked.text.contains("21211") && !parked.text.contains("5005550001"));
}

#[tokio::test]
async fn twilio_takes_an_api_key_and_trouble_with_our_number_is_not_parked() {
    let toml = "[sms]\naccount_sid = 'AC1'\nkey_sid = 'SK1'\nauth_token = 'shh'\nfrom = '+15005550006'";
    let mut site = Site::new("civic", toml).await;
    site.set("SMS__PROVIDER", "twilio");
    let mut replies = [answer(400, json!({ "code": 21606 })), answer(201, json!({}))].into_iter();
    site.sms.respond(move |_| replies.next().unwrap());
    let app = site.start().await;
    app.register(by_phone("+15550100100")).await;
    app.settle().await;
    let call = app.site.sms.next(|_| true).await;
    assert_eq!(call.uri.path(), "/2010-04-01/Accounts/AC1/Messages.json");
    assert_eq!(call.headers["authorization"], format!("Basic {}", STANDARD.encode("SK1:shh")));
    assert_eq!(app.count("deliveries").await, 0);
}

#[tokio::test]
async fn a_webhook_is_tried_again_after_a_500_and_not_before_its_retry_after() {
    let app = TestApp::with("civic", "sms.auth_token = 'shh'").await;
    let admin = app.admin().await;
    let mut failed = false;
    app.site.sms.respond(move |_| match std::mem::replace(&mut failed, true) {
        false => answer(500, json!({})),
        true => ([("retry-after", "600")], answer(429, json!({}))).into_response(),
    });
    app.register(by_phone("+15550100100")).await;
    let waiting = until_failed(&app, &admin, "429").await;
    let next: doorlog_domain::Time = serde_json::from_value(waiting["nextAttemptAt"].clone()).unwrap();
    assert!(next > app.site.clock.now() + chrono::TimeDelta::seconds(599));
    let (first, second) = (app.site.sms.next(|_| true).await, app.site.sms.next(|_| true).await);
    assert_eq!((&first.body, &first.headers["idempotency-key"]), (&second.body, &second.headers["idempotency-key"]));
    assert_eq!(first.headers["authorization"], "Bearer shh");
}

#[tokio::test]
async fn an_approval_notice_waits_for_the_first_admin() {
    let app = TestApp::with("default", "roles = [{ name = 'vet', needs_approval = true }]").await;
    app.register(credentials("ann@example.com")).await;
    app.verify("ann@example.com").await;
    eventually("the notice waits", async || {
        (app.count("deliveries WHERE last_error LIKE '%no admin%'").await == 1).then_some(())
    })
    .await;
    app.admin().await;
    assert!(app.site.mail.next("root@example.com").await.subject.contains("needs approval"));
}
