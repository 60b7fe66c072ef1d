//! What clients send at their defaults.

use base64::{Engine, engine::general_purpose::STANDARD};

use crate::support::*;

#[tokio::test]
async fn a_service_may_show_its_key_by_basic() {
    const KEY: &str = "a key with + and %41 and : in it, of some length";
    let app = TestApp::with("default", &format!("services.shop.key = '{KEY}'")).await;
    let ann = app.user("ann@example.com").await;
    let ask = |key: &str| {
        let basic = format!("Basic {}", STANDARD.encode(format!("shop:{key}")));
        app.call("POST", "introspect").header("authorization", &basic).form(&[("token", &ann.token)])
    };
    for key in [KEY.to_owned(), url::form_urlencoded::byte_serialize(KEY.as_bytes()).collect()] {
        ask(&key).await.has(json!({ "active": true }));
    }
    for key in ["", &KEY[1..]] {
        ask(key).await.fails(401, "AUTH_INVALID");
    }
}

#[tokio::test]
async fn a_401_names_an_error_only_where_a_token_was_shown() {
    let app = TestApp::start().await;
    let ann = app.user("ann@example.com").await;
    app.pass("15m");
    assert_eq!(app.get("me").await.header("www-authenticate"), r#"Bearer realm="doorlog""#);
    for (token, why) in [("junk", "not valid"), (&ann.token, "expired")] {
        let refused = app.get("me").by(token).await.is(401);
        let challenge = refused.header("www-authenticate");
        assert!(challenge.starts_with(r#"Bearer realm="doorlog", error="invalid_token", "#) && challenge.contains(why));
    }
}

#[tokio::test]
async fn an_app_with_its_own_scheme_may_send_tracing_headers() {
    let app = TestApp::with("default", "server.cors_origins = ['capacitor://localhost', 'ionic://localhost']").await;
    let asking = app.call("OPTIONS", "me").header("origin", "capacitor://localhost");
    let allowed = asking.header("access-control-request-method", "GET").await.is(200);
    assert_eq!(allowed.header("access-control-allow-origin"), "capacitor://localhost");
    assert!(
        ["traceparent", "tracestate", "baggage", "*"]
            .iter()
            .all(|name| allowed.header("access-control-allow-headers").contains(name))
    );
}
