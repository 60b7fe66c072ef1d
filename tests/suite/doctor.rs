//! `doorlog doctor`

use base64::{Engine, engine::general_purpose::STANDARD};

use crate::support::{
    mock::{Mock, answer},
    provider::Provider,
    *,
};

#[tokio::test]
async fn it_passes_a_sound_installation_and_changes_nothing() {
    let site = Site::new("default", "").await;
    assert!(site.run(&["doctor"]).await.succeeds().contains("first start"));
    assert!(!site.path("data").exists());
    site.run(&["backup", "copy"]).await.fails_with("error");

    let mut site = site.start().await.stop().await;
    site.set("SERVER__LISTEN", format!("127.0.0.1:{}", servers::free_port()));
    let app = site.start().await;
    app.user("ann@example.com").await;
    app.settle().await;
    let events = app.count("events").await;
    let said = app.site.run(&["doctor", "--mail-to", "ops@example.com"]).await.succeeds();
    assert!(said.lines().count() == 7 && said.lines().all(|line| line.starts_with("ok ")), "{said}");
    assert!(app.site.mail.next("ops@example.com").await.subject.contains("test"));
    assert_eq!((app.count("events").await, app.site.sms.take(|_| true).is_none()), (events, true));

    let (mut astray, other) = (Site::on(None, None, "default", "").await, TestApp::start().await);
    astray.set("SERVER__LISTEN", app.address());
    astray.set("SERVER__PUBLIC_URL", &other.url);
    astray.set("DATA_DIR", astray.path("doorlog.toml/data").display().to_string());
    let said = astray.run(&["doctor"]).await.fails_with("2 of the checks").out;
    assert!(said.contains("another installation") && said.contains("Set data_dir"), "{said}");
}

#[tokio::test]
async fn each_failure_has_its_mend_and_no_secret() {
    let (provider, proxy) = (Provider::start("acme").await, Mock::start().await);
    provider.act_as_provider(json!({}), json!({}));
    let site = Site::new("default", &provider.settings()).await;
    let mut site = site.start().await.stop().await;
    assert!(site.run(&["doctor"]).await.succeeds().contains("/social/acme/callback"));

    site.set("MASTER_KEY", STANDARD.encode([7; 32]));
    site.set("NATS__URL", format!("nats://door:hunter2@127.0.0.1:{}", servers::free_port()));
    site.set("MAIL__SMTP_URL", format!("smtp://mailer:hunter2@{}", site.mail.address));
    site.mail.refuse(Some(("AUTH", "535 5.7.8 hunter2 is not accepted")));
    for (key, value) in
        [("PROVIDER", "twilio"), ("ACCOUNT_SID", "AC1"), ("AUTH_TOKEN", "hunter2"), ("FROM", "+15005550006")]
    {
        site.set(&format!("SMS__{key}"), value);
    }
    site.sms.respond(|_| answer(401, json!({ "code": 20003 })));
    site.set("SOCIAL__ACME__CLIENT_SECRET", "hunter2");
    site.set("SERVER__PUBLIC_URL", &proxy.url);
    proxy.respond(|_| {
        axum::response::IntoResponse::into_response((
            [("date", "Mon, 01 Jan 2001 00:00:00 GMT")],
            answer(502, json!({})),
        ))
    });

    let ran = site.run(&["doctor"]).await.fails_with("7 of the checks failed");
    for (subject, mend) in [
        ("database", "master_key"),
        ("NATS", "nats.url"),
        ("mail", "password in mail.smtp_url"),
        ("SMS", "sms.auth_token"),
        ("social.acme", "client_secret"),
        ("public URL", "server.public_url"),
        ("clock", "network time"),
    ] {
        let next = ran.out.lines().skip_while(|line| !line.starts_with(&format!("FAIL  {subject}: "))).nth(1);
        assert!(next.is_some_and(|line| line.contains(mend)), "{subject} in {}", ran.out);
    }
    assert!(!format!("{ran:?}").contains("hunter2"));
}
