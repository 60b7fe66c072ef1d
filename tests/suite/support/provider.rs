//! A stand-in for Google and Facebook, written from their documentation.

use aws_lc_rs::{
    digest, hmac,
    signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use jsonwebtoken::{Algorithm, EncodingKey, Header};

use super::{
    Client, Reply, Value,
    browser::Browser,
    but, json,
    mock::{Call, Mock, answer},
};

pub struct Provider {
    mock: Mock,
    name: &'static str,
}

impl Provider {
    pub async fn start(name: &'static str) -> Self {
        Self { mock: Mock::start().await, name }
    }

    /// Its section of a settings file.
    pub fn settings(&self) -> String {
        format!("[social.{}]\nclient_id = 'our-app'\nclient_secret = 'shh'\nissuer = '{}'", self.name, self.mock.url)
    }

    /// Goes to the provider, which then says `claims`, and comes back.
    pub async fn trip(&self, app: &Client, claims: Value) -> (Browser, Reply) {
        let browser = Browser::open(app).await;
        self.act_as_provider(json!({}), claims.clone());
        let away =
            url::Url::parse(browser.visit(&format!("/social/{}", self.name)).await.is(303).header("location")).unwrap();
        let asked: Value = away.query_pairs().map(|(key, value)| (key.into_owned(), Value::from(value))).collect();
        let callback = format!(
            "{}?code=the-code&state={}",
            url::Url::parse(asked["redirect_uri"].as_str().unwrap()).unwrap().path(),
            asked["state"].as_str().unwrap()
        );
        self.act_as_provider(asked, claims);
        Browser::open(app).await.visit(&callback).await.is(403);
        let back = browser.visit(&callback).await;
        (browser, back)
    }

    pub fn act_as_provider(&self, asked: Value, claims: Value) {
        let (url, pair) = (self.mock.url.clone(), EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap());
        let signer = if claims["forged"] == true {
            &EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING).unwrap()
        } else {
            &pair
        };
        let standard = json!({ "iss": url, "aud": "our-app", "exp": doorlog::clock::wall().timestamp() + 600, "nonce": asked["nonce"] });
        let key = EncodingKey::from_ec_der(signer.to_pkcs8v1().unwrap().as_ref());
        let id_token =
            jsonwebtoken::encode(&Header::new(Algorithm::ES256), &but(&standard, claims.clone()), &key).unwrap();
        let point = pair.public_key().as_ref();
        let jwk = json!({ "kty": "EC", "crv": "P-256", "x": URL_SAFE_NO_PAD.encode(&point[1..33]), "y": URL_SAFE_NO_PAD.encode(&point[33..]) });
        self.mock.respond(move |call: &Call| {
            let sent = call.fields();
            let challenge = URL_SAFE_NO_PAD.encode(digest::digest(&digest::SHA256, sent["code_verifier"].as_str().unwrap_or_default().as_bytes()));
            let in_order = sent["code"] == "the-code" && sent["redirect_uri"] == asked["redirect_uri"] && asked["code_challenge"] == challenge;
            let proof = doorlog_store::log::hex(hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, b"shh"), b"access").as_ref());
            match call.uri.path() {
                "/.well-known/openid-configuration" => answer(200, json!({
                    "issuer": url, "authorization_endpoint": format!("{url}/auth"), "token_endpoint": format!("{url}/token"),
                    "jwks_uri": format!("{url}/certs"), "token_endpoint_auth_methods_supported": ["client_secret_post"],
                })),
                "/certs" => answer(200, json!({ "keys": [jwk] })),
                "/token" if sent["client_secret"] != "shh" => answer(400, json!({ "error": "invalid_client" })),
                "/token" | "/oauth/access_token" if in_order && sent["client_secret"] == "shh" => {
                    answer(200, json!({ "access_token": "access", "token_type": "bearer", "expires_in": 3599, "id_token": id_token }))
                }
                "/me" if sent["access_token"] == "access" && sent["appsecret_proof"] == proof => answer(200, claims.clone()),
                _ => answer(400, json!({ "error": "invalid_grant" })),
            }
        });
    }
}
