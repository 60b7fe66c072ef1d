//! Okta, Entra, Apple and GitHub. Each stand-in answers as that provider's documentation describes.

use axum::response::Response;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use rcgen::KeyPair;

use crate::support::{
    browser::Browser,
    mock::{Call, Mock, answer},
    *,
};

const TENANT: &str = "9188040d-6c67-4c5b-b112-36a304b66dad";

fn jwk(key: &KeyPair) -> Value {
    let (x, y) = key.public_key_raw()[1..].split_at(32);
    json!({ "kty": "EC", "crv": "P-256", "x": URL_SAFE_NO_PAD.encode(x), "y": URL_SAFE_NO_PAD.encode(y) })
}

/// The endpoints that all OpenID Connect providers share.
#[derive(Clone)]
struct OpenId {
    url: String,
    issuer: String,
    claims: Value,
    userinfo: Option<Value>,
}

impl OpenId {
    fn responder(self, nonce: &Value) -> impl FnMut(&Call) -> Response + Send + use<> {
        let (Self { url, issuer, claims, userinfo }, key) =
            (self, KeyPair::generate_for(&rcgen::PKCS_ECDSA_P256_SHA256).unwrap());
        let standard = json!({ "iss": issuer, "aud": "our-app", "sub": "1", "nonce": nonce, "exp": doorlog::clock::wall().timestamp() + 600 });
        let signer = EncodingKey::from_ec_der(&key.serialize_der());
        let id_token = jsonwebtoken::encode(&Header::new(Algorithm::ES256), &but(&standard, claims), &signer).unwrap();
        move |call| match call.uri.path().rsplit('/').next().unwrap() {
            "openid-configuration" => answer(
                200,
                json!({
                    "issuer": issuer, "authorization_endpoint": format!("{url}/authorize"), "token_endpoint": format!("{url}/token"),
                    "jwks_uri": format!("{url}/keys"), "userinfo_endpoint": userinfo.as_ref().map(|_| format!("{url}/userinfo")),
                    "token_endpoint_auth_methods_supported": ["client_secret_post"],
                }),
            ),
            "keys" => answer(200, json!({ "keys": [jwk(&key)] })),
            "token" => answer(200, json!({ "access_token": "access", "id_token": id_token })),
            _ => answer(200, userinfo.clone().unwrap()),
        }
    }

    async fn log_in(&self, app: &Client, mock: &Mock) -> Reply {
        mock.respond(self.clone().responder(&Value::Null));
        let (browser, asked) = leave(app, "acme").await;
        mock.respond(self.clone().responder(&asked["nonce"]));
        browser.visit(&format!("/social/acme/callback?code=c&state={}", asked["state"].as_str().unwrap())).await
    }
}

async fn leave(app: &Client, name: &str) -> (Browser, Value) {
    let browser = Browser::open(app).await;
    let away = url::Url::parse(browser.visit(&format!("/social/{name}")).await.is(303).header("location")).unwrap();
    (browser, away.query_pairs().map(|(key, value)| (key.into_owned(), Value::from(value))).collect())
}

async fn with_ann(name: &str, issuer: &str) -> TestApp {
    let toml = format!("[social.{name}]\nclient_id = 'our-app'\nclient_secret = 'shh'\nissuer = '{issuer}'");
    let app = TestApp::with("default", &toml).await;
    app.user("ann@example.com").await;
    app
}

#[tokio::test]
async fn okta_says_only_at_userinfo_that_an_email_is_verified() {
    let mock = Mock::start().await;
    let app = with_ann("acme", &mock.url).await;
    for (email, verified, page) in [
        ("ann@example.com", false, "/register/social"),
        ("eve@example.com", true, "/register/social"),
        ("ann@example.com", true, "/account"),
    ] {
        let userinfo = Some(json!({ "sub": "1", "email": email, "email_verified": verified }));
        let okta = OpenId {
            url: mock.url.clone(),
            issuer: mock.url.clone(),
            claims: json!({ "email": "ann@example.com" }),
            userinfo,
        };
        assert_eq!(okta.log_in(&app, &mock).await.header("location"), page);
    }
}

#[tokio::test]
async fn entra_names_its_tenant_in_each_token_and_vouches_only_for_a_domains_owner() {
    let mock = Mock::start().await;
    let of = |tenant: &str| format!("{}/{tenant}/v2.0", mock.url);
    for (asked, named) in [("common", "{tenantid}"), ("consumers", TENANT)] {
        let app = with_ann("acme", &of(asked)).await;
        let log_in = async |more| {
            let claims = but(&json!({ "iss": of(TENANT), "tid": TENANT, "email": "ann@example.com" }), more);
            OpenId { url: mock.url.clone(), issuer: of(named), claims, userinfo: None }.log_in(&app, &mock).await
        };
        log_in(json!({ "iss": of("00000000-0000-0000-0000-000000000001") })).await.is(403);
        log_in(json!({ "iss": of("{tenantid}"), "tid": "{tenantid}" })).await.is(403);
        assert_eq!(log_in(json!({ "email_verified": asked == "common" })).await.header("location"), "/register/social");
        assert_eq!(log_in(json!({ "xms_edov": true })).await.header("location"), "/account");
    }
}

#[tokio::test]
async fn apple_posts_back_without_cookies_and_takes_a_signed_secret() {
    let (mock, key) = (Mock::start().await, KeyPair::generate_for(&rcgen::PKCS_ECDSA_P256_SHA256).unwrap());
    let toml =
        format!("[social.apple]\nclient_id = 'our-app'\nteam_id = 'TEAM'\nkey_id = 'KEY'\nissuer = '{}'", mock.url);
    let mut site = Site::new("default", &toml).await;
    site.set("SOCIAL__APPLE__PRIVATE_KEY", "hunter2");
    assert!(!site.run(&["config", "check"]).await.fails_with("social.apple.private_key").err.contains("hunter2"));
    site.set("SOCIAL__APPLE__PRIVATE_KEY", key.serialize_pem());
    let app = site.start().await;
    let claims = json!({ "email": "x7@privaterelay.appleid.com", "email_verified": "true" });
    let apple = OpenId { url: mock.url.clone(), issuer: mock.url.clone(), claims, userinfo: None };
    mock.respond(apple.clone().responder(&Value::Null));
    let (browser, asked) = leave(&app, "apple").await;
    assert!(client::contains(&asked, &json!({ "response_mode": "form_post", "scope": "openid email name" })));

    mock.respond(apple.responder(&asked["nonce"]));
    let user = r#"{"name":{"firstName":"Ann","lastName":"Lee"},"email":"eve@example.com"}"#;
    let form = [("code", "c"), ("state", asked["state"].as_str().unwrap()), ("user", user)];
    let posted = app.call("POST", "/social/apple/callback").form(&form).await.is(303);
    let next = browser.visit(&format!("/social/apple/{}", posted.header("location"))).await;
    let page = browser.visit(next.header("location")).await.text;
    assert!(page.contains("Ann Lee") && page.contains("x7@privaterelay") && !page.contains("eve@"));

    let secret =
        mock.next(|call| call.uri.path() == "/token").await.fields()["client_secret"].as_str().unwrap().to_owned();
    let mut rules = Validation::new(Algorithm::ES256);
    rules.set_audience(&["https://appleid.apple.com"]);
    let secret =
        jsonwebtoken::decode::<Value>(&secret, &DecodingKey::from_ec_der(key.public_key_raw()), &rules).unwrap();
    assert_eq!(secret.header.kid.as_deref(), Some("KEY"));
    assert!(client::contains(&secret.claims, &json!({ "iss": "TEAM", "sub": "our-app" })));
}

#[tokio::test]
async fn github_vouches_for_a_verified_primary_email() {
    let mock = Mock::start().await;
    let app = with_ann("github", &mock.url).await;
    for (code, verified, page) in [("bad", true, ""), ("c", false, "/register/social"), ("c", true, "/account")] {
        mock.respond(move |call| match call.uri.path() {
            "/login/oauth/access_token" if call.headers["accept"] != "application/json" => answer(200, json!("a=form")),
            "/login/oauth/access_token" if call.fields()["code"] == "c" => {
                answer(200, json!({ "access_token": "gho_1" }))
            }
            "/login/oauth/access_token" => answer(200, json!({ "error": "bad_verification_code" })),
            "/api/v3/user" if call.headers["authorization"] == "Bearer gho_1" => {
                answer(200, json!({ "id": 7, "name": null, "email": null }))
            }
            "/api/v3/user/emails" => answer(
                200,
                json!([
                    { "email": "old@example.com", "primary": false, "verified": true },
                    { "email": "ann@example.com", "primary": true, "verified": verified },
                ]),
            ),
            _ => answer(404, json!({ "message": "Not Found" })),
        });
        let (browser, asked) = leave(&app, "github").await;
        assert_eq!(asked["scope"], "user:email");
        let back = browser
            .visit(&format!("/social/github/callback?code={code}&state={}", asked["state"].as_str().unwrap()))
            .await;
        assert_eq!(back.header("location"), page);
    }
}

#[tokio::test]
async fn a_providers_error_is_logged_and_not_called_a_cancellation() {
    let provider = provider::Provider::start("acme").await;
    provider.act_as_provider(json!({}), json!({}));
    let site = Site::new("default", &provider.settings()).await;
    let node = site.spawn().await;
    for (error, told) in [("invalid_scope", "The provider refused"), ("access_denied", "cancelled")] {
        let (browser, asked) = leave(&node, "acme").await;
        browser
            .visit(&format!("/social/acme/callback?error={error}&state={}", asked["state"].as_str().unwrap()))
            .await
            .is(303);
        assert!(browser.visit("/login").await.text.contains(told) && node.log().contains(error));
    }
}
