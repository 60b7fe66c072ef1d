//! The stand-in answers with the fields that reCAPTCHA's and Turnstile's siteverify documentation lists.

use crate::support::{
    mock::{Mock, answer},
    *,
};

/// A token is the JSON of how its answer differs from a pass.
async fn guarded_by(provider: &str, url: Option<&str>) -> TestApp {
    let mock = Mock::start().await;
    mock.respond(|call| {
        let fields = call.fields();
        assert_eq!((&fields["secret"], &fields["remoteip"]), (&json!("shh"), &json!("127.0.0.1")));
        let pass = json!({ "success": true, "challenge_ts": "2030-01-01T00:00:00Z", "hostname": "127.0.0.1" });
        answer(200, but(&pass, serde_json::from_str(fields["response"].as_str().unwrap()).unwrap()))
    });
    let url = url.unwrap_or(&mock.url);
    TestApp::with(
        "default",
        &format!("[captcha]\nprovider = '{provider}'\nsite_key = 'site'\nsecret = 'shh'\nverify_url = '{url}'"),
    )
    .await
}

async fn send(app: &Client, route: &str, token: Value) -> Reply {
    app.post(route, but(&credentials("ann@example.com"), json!({ "captchaToken": token.to_string() }))).await
}

#[tokio::test]
async fn sign_up_and_login_need_a_token_that_was_solved_here() {
    for provider in ["recaptcha_v2", "turnstile"] {
        let app = guarded_by(provider, None).await;
        app.get("auth/policy").await.has(json!({ "captcha": { "provider": provider, "siteKey": "site" } }));
        for route in ["auth/register", "auth/login"] {
            app.post(route, credentials("ann@example.com")).await.fails(400, "CAPTCHA_FAILED");
            for bad in [
                json!({ "success": false, "error-codes": ["timeout-or-duplicate"] }),
                json!({ "hostname": "evil.example" }),
            ] {
                send(&app, route, bad).await.fails(400, "CAPTCHA_FAILED");
            }
        }
        assert_eq!(app.count("events").await, 0);
        send(&app, "auth/register", json!({})).await.is(201);
        send(&app, "auth/login", json!({})).await.fails(403, "EMAIL_NOT_VERIFIED");
    }
}

#[tokio::test]
async fn recaptcha_v3_needs_its_score_and_action() {
    let app = guarded_by("recaptcha_v3", None).await;
    for bad in [
        json!({ "score": 0.4, "action": "register" }),
        json!({ "score": 0.9, "action": "login" }),
        json!({ "action": "register" }),
    ] {
        send(&app, "auth/register", bad).await.fails(400, "CAPTCHA_FAILED");
    }
    send(&app, "auth/register", json!({ "score": 0.5, "action": "register" })).await.is(201);
}

#[tokio::test]
async fn a_provider_that_cannot_judge_is_a_503() {
    let broken = Mock::start().await;
    broken.respond(|_| answer(502, json!("Bad gateway")));
    let hangs_up = smtp::Sink::start().await;
    hangs_up.set_down(true);
    for url in [broken.url, format!("http://{}", hangs_up.address)] {
        send(&*guarded_by("turnstile", Some(&url)).await, "auth/login", json!({})).await.fails(503, "UNAVAILABLE");
    }
    let our_fault = json!({ "success": false, "error-codes": ["invalid-input-secret"] });
    send(&*guarded_by("turnstile", None).await, "auth/login", our_fault).await.fails(503, "UNAVAILABLE");
}

#[tokio::test]
async fn a_pass_that_is_only_for_want_of_quota_is_a_503_and_each_refusal_is_logged() {
    let site = guarded_by("recaptcha_v3", None).await.stop().await;
    let node = site.spawn().await;
    let good = json!({ "score": 0.9, "action": "register" });
    for (change, status, logged) in [
        (json!({ "error-codes": ["Over free quota."] }), 503, "Over free quota."),
        (json!({ "success": false, "error-codes": ["timeout-or-duplicate"] }), 400, "timeout-or-duplicate"),
        (json!({ "hostname": "evil.example" }), 400, "evil.example"),
        (json!({ "action": "login" }), 400, "action"),
        (json!({ "score": 0.1 }), 400, "min_score"),
    ] {
        send(&node, "auth/register", but(&good, change)).await.is(status);
        assert!(node.log().contains(logged), "{}", node.log());
    }
}

#[tokio::test]
async fn the_providers_test_keys_pass_on_loopback_only() {
    for (provider, reply) in [
        ("recaptcha_v2", json!({ "hostname": "testkey.google.com" })),
        (
            "turnstile",
            json!({ "hostname": "example.com", "action": "test", "metadata": { "result_with_testing_key": true } }),
        ),
    ] {
        let app = guarded_by(provider, None).await;
        send(&app, "auth/register", reply.clone()).await.is(201);
        let app = app.restart(|site| site.set("SERVER__PUBLIC_URL", "https://id.example.com")).await;
        send(&app, "auth/login", reply).await.fails(400, "CAPTCHA_FAILED");
    }
}
