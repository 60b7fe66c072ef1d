//! Episodes, their mail, and blocks. `domain/tests/rules/weeks.rs` tries the rules on simulated weeks.

use super::*;
use crate::support::browser::Browser;

const ROOT: &str = "root@example.com";
const ATTACKER: &str = "198.51.100.7";

async fn watched() -> (TestApp, Person) {
    let app = TestApp::with("default", &format!("{BEHIND_PROXY}\nnotices.attacks = true")).await;
    let admin = app.admin().await;
    app.user(ANN).await;
    (app, admin)
}

async fn spray(app: &TestApp, accounts: std::ops::Range<usize>) {
    for n in accounts {
        login_from(app, ATTACKER, CHROME, &format!("u{n}@example.com"), "guess").await.is(401);
    }
}

async fn assert_no_episode_opens(app: &TestApp) {
    app.server.app.look_for_attacks().await.unwrap();
    app.assert_no_message(ROOT).await;
}

#[tokio::test]
async fn one_address_on_many_accounts_is_one_mail_and_its_success_another() {
    let (app, _) = watched().await;
    let other = app.another_node().await;
    spray(&app, 0..9).await;
    spray(&app, 0..2).await;
    assert_no_episode_opens(&app).await;
    spray(&app, 9..10).await;
    let mail = app.site.mail.next(ROOT).await;
    let link = mail.text.lines().find_map(|line| line.find("/admin/logins?").map(|start| &line[start..])).unwrap();
    let console = Browser::logged_in(&app, ROOT).await;
    assert!(mail.text.contains("Accounts: 10") && console.visit(link).await.is(200).text.contains("12 logins"));
    spray(&app, 10..13).await;
    assert_no_episode_opens(&other).await;
    assert!(console.visit("/admin").await.text.contains("198.51.100.7 failed on 13 accounts"));

    login_from(&app, ATTACKER, CHROME, ANN, PASSWORD).await.is(200);
    assert!(app.site.mail.next(ROOT).await.text.contains("a right password came"));
    assert!(!app.get("events?limit=200").by(SERVICE_KEY).await.text.contains(ATTACKER));

    app.pass("2h");
    assert_no_episode_opens(&app).await;
    assert!(!Browser::logged_in(&app, ROOT).await.visit("/admin").await.text.contains("of an attack"));
    spray(&app, 0..10).await;
    assert!(app.site.mail.next(ROOT).await.text.contains("Accounts: 10"));
    crate::feed::assert_fields_are_documented(&app).await;
}

#[tokio::test]
async fn many_addresses_on_one_account_are_told_and_the_owners_own_login_is_not() {
    let (app, _) = watched().await;
    for n in 0..5 {
        login_from(&app, &format!("2001:db8:{n}::1"), CHROME, ANN, "guess").await;
    }
    assert!(app.site.mail.next(ROOT).await.text.contains("Addresses: 5"));
    app.pass("31m");
    app.login(ANN).await;
    assert_no_episode_opens(&app).await;
}

#[tokio::test]
async fn a_success_is_told_though_it_takes_its_run_below_the_threshold() {
    let (app, _) = watched().await;
    login_from(&app, ATTACKER, CHROME, ANN, "guess").await.is(401);
    spray(&app, 0..9).await;
    assert!(app.site.mail.next(ROOT).await.text.contains("Accounts: 10"));
    login_from(&app, ATTACKER, CHROME, ANN, PASSWORD).await.is(200);
    assert!(app.site.mail.next(ROOT).await.text.contains("a right password came"));
}

#[tokio::test]
async fn a_surge_of_text_messages_is_told() {
    let (app, _) = watched().await;
    for _ in 0..49 {
        doorlog_store::tables::sms_counts::add_one(&app.store().db, app.site.clock.now()).await.unwrap();
    }
    assert_no_episode_opens(&app).await;
    app.join(but(&credentials("bob@example.com"), json!({ "phone": "+15550100100" }))).await;
    app.post("me/phone/code", json!({})).by(&app.login("bob@example.com").await).await.is(200);
    assert!(app.site.mail.next(ROOT).await.text.contains("This hour: 50"));
}

#[tokio::test]
async fn a_block_keeps_out_logins_sign_ups_and_messages_for_its_time_and_never_the_admin() {
    let (app, admin) = watched().await;
    let (other, inside) = (app.another_node().await, app.login(ANN).await);
    let block = async |body| app.post("admin/blocks", body).by(&admin).await;
    for own in ["127.0.0.1", "127.0.0.0/8", "::ffff:127.0.0.1", "0.0.0.0/0", "nonsense"] {
        block(json!({ "address": own })).await.names(&["address"]);
    }
    block(json!({ "address": ATTACKER, "duration": "2y" })).await.names(&["duration"]);
    let made = block(json!({ "address": "198.51.100.9/24", "duration": "5m" })).await.is(201);
    assert_eq!(app.get("admin/blocks").by(&admin).await.column("address"), ["198.51.100.0/24"]);

    for path in ["auth/login", "auth/login/code", "auth/register", "auth/forgot-password", "auth/resend"] {
        other.post(path, credentials(ANN)).header("x-forwarded-for", ATTACKER).await.fails(403, "FORBIDDEN");
    }
    let move_away = other.patch("me", json!({ "email": "other@example.com", "currentPassword": PASSWORD }));
    move_away.by(&inside).header("x-forwarded-for", ATTACKER).await.fails(403, "FORBIDDEN");
    other.get("me").by(&inside).header("x-forwarded-for", ATTACKER).await.is(200);
    login_from(&other, "198.51.101.7", CHROME, ANN, PASSWORD).await.is(200);
    assert!(!app.get("events?limit=200").by(SERVICE_KEY).await.text.contains("198.51"));
    app.call("DELETE", &format!("admin/blocks/{}", made.text_at("/id"))).by(&admin).await.is(200);
    login_from(&other, ATTACKER, CHROME, ANN, PASSWORD).await.is(200);

    let console = Browser::logged_in(&app, ROOT).await;
    console.submit("/admin/blocks", &[("address", "2001:db8::/32"), ("duration", "1h")]).await.is(303);
    console.submit("/admin/blocks", &[("address", ATTACKER), ("duration", "1d")]).await.is(303);
    assert!(console.visit("/admin/blocks").await.text.contains(ATTACKER));
    login_from(&app, "2001:db8::5", CHROME, ANN, PASSWORD).await.is(403);
    assert!(app.site.run(&["admin", "unblock", ATTACKER]).await.succeeds().starts_with("Lifted 1 block:"));
    app.site.run(&["admin", "unblock", ATTACKER]).await.fails_with("no block covers");
    app.pass("1h");
    login_from(&app, "2001:db8::5", CHROME, ANN, PASSWORD).await.is(200);
    crate::feed::assert_fields_are_documented(&app).await;
}
