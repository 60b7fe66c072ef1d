//! Passkeys through the API, with answers that no browser would give.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

use super::{ANN, INVALID};
use crate::support::{
    authenticator::{BACKED_UP, Key, PRESENT, VERIFIED},
    *,
};

#[tokio::test]
async fn a_synced_passkey_logs_in_alone_even_during_a_lock_and_each_answer_works_once() {
    let app = TestApp::start().await;
    let (ann, mut key) = (app.user(ANN).await, Key::new(&app));
    let added =
        app.enrol_key(&ann, &mut key).await.has(json!({ "name": "Passkey", "logsInAlone": true, "lastUsedAt": null }));
    assert_eq!(added["recoveryCodes"].as_array().unwrap().len(), 10);
    app.lock(ANN).await;
    for flags in [VERIFIED | BACKED_UP, VERIFIED] {
        key.flags = flags;
        app.login_by_key(&key, json!({})).await.has(json!({ "user": { "id": ann.id } }));
    }
    let (answer, nodes) =
        (key.sign(&app.post("auth/passkey/options", json!({})).await), [&app, &app.another_node().await]);
    assert_eq!(statuses(&at_once(3, |_| app.post("auth/passkey", answer.clone())).await), [200, 401, 401]);
    nodes[1].post("auth/passkey", answer).await.fails(401, INVALID);

    let route = format!("me/passkeys/{}", added.text_at("/id"));
    app.patch(&route, json!({ "name": "Laptop" }))
        .by(&ann)
        .await
        .has(json!({ "name": "Laptop", "lastUsedAt": app.site.clock.now() }));
    for (count, status) in [(7, 200), (7, 401), (6, 401), (0, 401), (8, 200)] {
        key.count = count;
        app.login_by_key(&key, json!({})).await.is(status);
    }
}

#[tokio::test]
async fn without_user_verification_it_is_only_a_second_factor() {
    let app = TestApp::start().await;
    let (ann, mut key) = (app.user(ANN).await, Key::new(&app));
    key.flags = PRESENT;
    app.enrol_key(&ann, &mut key).await.has(json!({ "logsInAlone": false }));
    app.login_by_key(&key, json!({})).await.fails(401, INVALID);
    app.login_by_key(&key, json!({ "ticket": app.ticket(ANN).await })).await.is(200);
    // A thief gives it a PIN. Only beside the password does that come to count.
    key.flags = VERIFIED;
    app.login_by_key(&key, json!({})).await.fails(401, INVALID);
    app.login_by_key(&key, json!({ "ticket": app.ticket(ANN).await })).await.is(200);
    app.login_by_key(&key, json!({})).await.is(200);
}

#[tokio::test]
async fn the_password_can_go_and_the_last_way_in_cannot() {
    let app = TestApp::start().await;
    let (ann, mut key) = (app.user(ANN).await, Key::new(&app));
    let drop_it = || app.call("DELETE", "me/password").json(json!({ "currentPassword": PASSWORD })).by(&ann);
    drop_it().await.fails(409, "INVALID_STATE");
    let route = format!("me/passkeys/{}", app.enrol_key(&ann, &mut key).await.text_at("/id"));
    drop_it().await.is(200);
    app.try_login(ANN, PASSWORD).await.is(401);
    app.call("DELETE", &route).by(&ann).await.fails(409, "INVALID_STATE");

    app.pass("10m");
    let ceremony = app.post("auth/passkey/options", json!({})).by(&ann).await;
    app.post("me/confirm", key.sign(&ceremony)).by(&ann).await.is(200);
    assert!(app.enrol_key(&ann, &mut Key::new(&app)).await["recoveryCodes"].is_null());
    app.call("DELETE", &route).by(&ann).await.is(200);
    app.login_by_key(&key, json!({})).await.fails(401, INVALID);
}

#[tokio::test]
async fn a_ticket_makes_one_passkey_even_if_that_is_removed_again() {
    let app = TestApp::start().await;
    let ann = app.user(ANN).await;
    let made = Key::new(&app).create(&app.creation(&ann).await);
    let id = app.post("me/passkeys", made.clone()).by(&ann).await.text_at("/id");
    app.call("DELETE", &format!("me/passkeys/{id}")).by(&ann).await.is(200);
    app.post("me/passkeys", made).by(&ann).await.names(&["ticket"]);
}

#[tokio::test]
async fn a_bad_answer_is_refused_and_changes_nothing() {
    let app = TestApp::start().await;
    let (ann, bob) = (app.user(ANN).await, app.user("bob@example.com").await);
    let (mut key, mut bobs, mut stray) = (Key::new(&app), Key::new(&app), Key::new(&app));
    app.enrol_key(&ann, &mut key).await;
    app.enrol_key(&bob, &mut bobs).await;
    let (ticket, creation) = (app.ticket(ANN).await, app.creation(&ann).await);
    assert_eq!(creation["publicKey"]["excludeCredentials"].as_array().unwrap().len(), 1);
    let events = app.count("events").await;
    let with = |body: &Value, part: &str, bytes: &[u8]| {
        let mut changed = body.clone();
        changed["credential"]["response"][part] = URL_SAFE_NO_PAD.encode(bytes).into();
        changed
    };
    let part = |body: &Value, part: &str| {
        URL_SAFE_NO_PAD.decode(body["credential"]["response"][part].as_str().unwrap()).unwrap()
    };

    let good = stray.create(&creation);
    let object = part(&good, "attestationObject");
    let cut = (0..object.len()).map(|length| object[..length].to_vec());
    for bytes in cut.chain([vec![0x81; 40_000], vec![0xa1; 40_000], [&object[..], &[0]].concat()]) {
        app.post("me/passkeys", with(&good, "attestationObject", &bytes)).by(&ann).await.names(&["credential"]);
    }
    app.post("me/passkeys", good.clone()).by(&bob).await.names(&["ticket"]);
    app.post("me/passkeys", but(&good, json!({ "ticket": app.creation(&ann).await["ticket"] })))
        .by(&ann)
        .await
        .names(&["credential"]);
    app.post("me/passkeys", key.create(&creation)).by(&ann).await.fails(409, "INVALID_STATE");
    stray.origin = "https://evil.example".into();
    app.post("me/passkeys", stray.create(&creation)).by(&ann).await.names(&["credential"]);

    let options = || app.post("auth/passkey/options", json!({ "ticket": ticket }));
    let good = key.sign(&options().await);
    for name in ["authenticatorData", "clientDataJSON", "signature"] {
        let whole = part(&good, name);
        for length in (0..whole.len()).step_by(5) {
            app.post("auth/passkey", with(&good, name, &whole[..length])).await.fails(401, INVALID);
        }
    }
    app.post("auth/passkey", but(&good, json!({ "ticket": options().await["ticket"] }))).await.fails(401, INVALID);
    app.post("auth/passkey", but(&good, json!({ "credential": [] }))).await.names(&["credential"]);
    app.post("auth/passkey", bobs.sign(&options().await)).await.fails(401, INVALID);
    key.origin = "https://evil.example".into();
    app.post("auth/passkey", key.sign(&options().await)).await.fails(401, INVALID);
    assert_eq!(app.count("events").await, events);
    app.post("auth/passkey", good).await.is(200);
}

#[tokio::test]
async fn further_origins_are_a_setting_and_a_changed_host_is_named_at_start_up() {
    let toml = "server.public_url = 'https://id.example.com'\npasskeys = { rp_id = 'example.com', origins = ['https://shop.example.com'] }";
    let app = TestApp::with("default", toml).await;
    let mut key = Key::new(&app);
    app.enrol_key(app.user(ANN).await, &mut key).await;
    key.origin = "https://shop.example.com".into();
    app.login_by_key(&key, json!({})).await.is(200);
    let mut site = app.stop().await;
    assert!(!site.spawn().await.log().contains("rp_id"));
    site.set("PASSKEYS__RP_ID", "id.example.com");
    assert!(site.spawn().await.log().contains("passkeys.rp_id has changed"));
}
