//! Mail relays as operators set them up, and as they answer.

use crate::support::*;

fn self_signed() -> rcgen::CertifiedKey<rcgen::KeyPair> {
    rcgen::generate_simple_self_signed(["127.0.0.1".into()]).unwrap()
}

async fn site_with(url: &str, toml: &str) -> Site {
    let mut site = Site::new("default", toml).await;
    site.set("MAIL__SMTP_URL", url.replace("PORT", &site.mail.address.port().to_string()));
    site
}

#[tokio::test]
async fn a_plain_url_upgrades_and_greets_by_the_public_name() {
    let toml = "server.public_url = 'https://id.example.com'\nmail.from = 'Acme, Inc. <no-reply@example.com>'";
    for query in ["", "?starttls=true"] {
        let site = site_with(&format!("smtp://mailer:BEv0%2FVz+1F@127.0.0.1:PORT{query}"), toml).await;
        site.mail.offer_starttls(smtp::acceptor(&self_signed()));
        let node = site.spawn().await;
        node.post("auth/register", credentials("ann@example.com")).await.is(201);
        let raw = site.mail.next("ann@example.com").await.raw;
        let parsed = mail_parser::MessageParser::default().parse(&raw).unwrap();
        let senders: Vec<_> = parsed.from().unwrap().iter().map(|from| (from.name(), from.address())).collect();
        assert_eq!(senders, [(Some("Acme, Inc."), Some("no-reply@example.com"))]);

        let heard = site.mail.heard();
        assert!(heard.contains(&"tls AUTH PLAIN AG1haWxlcgBCRXYwL1Z6KzFG".into()), "{heard:?}");
        assert!(
            heard
                .iter()
                .all(|line| line.starts_with("tls ") || ["EHLO id.example.com", "STARTTLS"].contains(&line.as_str()))
        );
        assert_eq!(node.log().contains("\"starttls\" does nothing"), !query.is_empty());
        assert!(!node.log().contains("MAIL IS") && !node.log().contains("mail.from"));
    }
}

/// 0.0.0.0 reaches this machine's own listener, without being a loopback address.
#[tokio::test]
async fn a_relay_with_broken_tls_keeps_working_and_off_loopback_the_log_says_so() {
    for (has_tls, refusal, words) in [
        (false, None, "NOT ENCRYPTED"),
        (true, None, "CERTIFICATE THAT DOES NOT VERIFY"),
        (true, Some(("STAR", smtp::SILENCE)), "NOT ENCRYPTED"),
        (true, Some(("STAR", "454 4.7.0 TLS not available")), "NOT ENCRYPTED"),
    ] {
        let site = site_with("smtp://0.0.0.0:PORT", "mail.timeout = '8s'").await;
        if has_tls {
            site.mail.offer_starttls(smtp::acceptor(&self_signed()));
        }
        site.mail.refuse(refusal);
        let node = site.spawn().await;
        node.post("auth/register", credentials("ann@example.com")).await.is(201);
        site.mail.next("ann@example.com").await;
        assert!(node.log().contains(words) && node.log().contains("mail.from: relays refuse"), "{}", node.log());
    }
}

#[tokio::test]
async fn where_tls_is_demanded_nothing_goes_without_it() {
    let mut site = site_with("smtp://mailer:shh@127.0.0.1:PORT?tls=required", "").await;
    let try_it = ["doctor", "--mail-to", "ann@example.com"];
    assert!(site.run(&try_it).await.fails_with("1 of the checks").out.contains("STARTTLS"));
    let issued = self_signed();
    site.mail.offer_starttls(smtp::acceptor(&issued));
    assert!(site.run(&try_it).await.fails_with("1 of the checks").out.contains("mail.ca"));
    assert!(site.mail.heard().iter().all(|line| !line.contains("AUTH")));
    std::fs::write(site.path("ca"), issued.cert.pem()).unwrap();
    site.set("MAIL__CA", "ca");
    site.run(&try_it).await.succeeds();
    site.mail.next("ann@example.com").await;
}

#[tokio::test]
async fn the_senders_trouble_waits_and_shows_in_the_status() {
    let app = site_with("smtp://mailer:hunter2@127.0.0.1:PORT", "").await.start().await;
    let admin = app.admin().await;
    let troubles = [
        ("HELLO", "554 no service for you"),
        ("AUTH", "550 hunter2 AG1haWxlcgBodW50ZXIy is wrong"),
        ("MAIL", "553 who are you"),
        ("RCPT", "550 5.4.5 Daily user sending limit exceeded"),
        ("RCPT", "553 5.7.1 Sender address rejected: not owned by user"),
        ("RCPT", "550 Sender verify failed"),
        ("RCPT", "504 5.5.2 Helo command rejected: need fully-qualified hostname"),
        ("RCPT", "550 Unable to relay"),
        ("DATA", "550 5.4.5 Daily quota exceeded"),
        ("BODY", "554 Message rejected: Email address is not verified"),
    ];
    for (n, (step, reply)) in troubles.into_iter().enumerate() {
        let email = format!("user{n}@example.com");
        app.site.mail.refuse(Some((step, reply)));
        app.register(credentials(&email)).await;
        let status = eventually(reply, async || {
            let status = app.get("admin/status").by(&admin).await;
            status["troubles"]["mail"].as_str()?.contains(&reply[..3]).then_some(status)
        })
        .await;
        assert!(!status.text.contains("hunter2") && !status.text.contains("AG1h"), "{}", status.text);
        app.site.mail.refuse(None);
        app.site.mail.next(&email).await;
        app.settle().await;
    }
    assert_eq!(app.get("admin/status").by(&admin).await["troubles"], json!({}));
}

#[tokio::test]
async fn the_recipients_trouble_is_parked_and_the_console_retries_all() {
    let app = TestApp::start().await;
    app.admin().await;
    let troubles = [
        ("RCPT", "550 <bob@dailynews.example> No such user"),
        ("RCPT", "552 5.2.2 Mailbox full"),
        ("BODY", "550 5.2.1 Disabled"),
    ];
    for (n, refusal) in troubles.into_iter().enumerate() {
        app.site.mail.refuse(Some(refusal));
        app.register(credentials(&format!("user{n}@example.com"))).await;
        app.settle().await;
    }
    app.site.mail.refuse(None);
    let root = browser::Browser::logged_in(&app, "root@example.com").await;
    let page = root.visit("/admin/deliveries").await.text;
    assert!(page.contains("3 parked") && page.contains("Retry all"));
    root.submit("/admin/deliveries/retry", &[]).await.is(303);
    for n in 0..3 {
        app.verify(&format!("user{n}@example.com")).await;
    }
}

#[tokio::test]
async fn a_links_token_is_a_parameter_where_the_application_reads_them() {
    for (base, start) in [
        ("https://app.example.com/?lang=de#/reset", "https://app.example.com/?lang=de#/reset?token="),
        ("https://app.example.com/#/reset?lang=de", "https://app.example.com/#/reset?lang=de&token="),
        ("https://app.example.com/reset?", "https://app.example.com/reset?token="),
    ] {
        let app = TestApp::with("default", &format!("links.verify_email = '{base}'")).await;
        app.register(credentials("ann@example.com")).await;
        app.open_link(app.site.mail.next("ann@example.com").await.link().strip_prefix(start).unwrap()).await.is(200);
    }
}
