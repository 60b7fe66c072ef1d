//! What users hold. These are written from RFC 6238 and WebAuthn, to give odd answers on demand;
//! `tests/browser` uses oathtool and Chromium's own authenticator.

use aws_lc_rs::{
    digest::{SHA256, digest},
    hmac,
    rand::SystemRandom,
    signature::{ECDSA_P256_SHA256_ASN1_SIGNING, EcdsaKeyPair, KeyPair},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_domain::Time;

use super::{PASSWORD, Person, Reply, TestApp, Value, json};

pub fn totp(secret: &str, at: Time) -> String {
    let bits: Vec<_> = secret
        .bytes()
        .map(|b| if b >= b'A' { b - b'A' } else { b - b'2' + 26 })
        .flat_map(|five| (0..5).rev().map(move |n| five >> n & 1))
        .collect();
    let key: Vec<u8> = bits.chunks_exact(8).map(|byte| byte.iter().fold(0, |all, bit| all << 1 | bit)).collect();
    let tag =
        hmac::sign(&hmac::Key::new(hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY, &key), &(at.timestamp() / 30).to_be_bytes());
    let start = usize::from(tag.as_ref()[19] & 15);
    format!("{:06}", (u32::from_be_bytes(tag.as_ref()[start..start + 4].try_into().unwrap()) & 0x7fff_ffff) % 1_000_000)
}

pub struct AuthenticatorApp {
    pub secret: String,
    pub recovery_codes: Vec<String>,
}

pub const PRESENT: u8 = 0x01;
pub const VERIFIED: u8 = 0x05;
pub const BACKED_UP: u8 = 0x18;

pub struct Key {
    pair: EcdsaKeyPair,
    id: [u8; 16],
    user: Value,
    pub origin: String,
    pub flags: u8,
    pub count: u32,
}

impl Key {
    pub fn new(app: &TestApp) -> Self {
        let pair = EcdsaKeyPair::generate(&ECDSA_P256_SHA256_ASN1_SIGNING).unwrap();
        let origin = app.server.app.settings.public_url().replace("127.0.0.1", "localhost");
        Self { pair, id: doorlog_store::keys::random(), user: Value::Null, origin, flags: VERIFIED, count: 0 }
    }

    fn client_data(&self, kind: &str, options: &Value) -> String {
        json!({ "type": kind, "challenge": options["challenge"], "origin": self.origin }).to_string()
    }

    fn data(&self, rp_id: &Value, more_flags: u8) -> Vec<u8> {
        [
            digest(&SHA256, rp_id.as_str().unwrap().as_bytes()).as_ref(),
            &[self.flags | more_flags],
            &self.count.to_be_bytes(),
        ]
        .concat()
    }

    /// The body that answers a ceremony for a new passkey.
    pub fn create(&mut self, ceremony: &Reply) -> Value {
        let (options, point) = (&ceremony["publicKey"], self.pair.public_key().as_ref());
        self.user = options["user"]["id"].clone();
        let cose =
            [&[0xa5, 1, 2, 3, 0x26, 0x20, 1, 0x21, 0x58, 32], &point[1..33], &[0x22, 0x58, 32], &point[33..]].concat();
        let data = [&self.data(&options["rp"]["id"], 0x40)[..], &[0; 16], &[0, 16], &self.id, &cose].concat();
        let object = [&b"\xa3\x63fmt\x64none\x67attStmt\xa0\x68authData\x58"[..], &[data.len() as u8], &data].concat();
        let client_data = URL_SAFE_NO_PAD.encode(self.client_data("webauthn.create", options));
        self.body(
            ceremony,
            json!({ "clientDataJSON": client_data, "attestationObject": URL_SAFE_NO_PAD.encode(object) }),
        )
    }

    pub fn sign(&self, ceremony: &Reply) -> Value {
        let options = &ceremony["publicKey"];
        let (client_data, data) = (self.client_data("webauthn.get", options), self.data(&options["rpId"], 0));
        let signature = self
            .pair
            .sign(&SystemRandom::new(), &[&data, digest(&SHA256, client_data.as_bytes()).as_ref()].concat())
            .unwrap();
        let [client_data, data, signature] =
            [client_data.as_bytes(), &data, signature.as_ref()].map(|bytes| URL_SAFE_NO_PAD.encode(bytes));
        self.body(ceremony, json!({ "clientDataJSON": client_data, "authenticatorData": data, "signature": signature, "userHandle": self.user }))
    }

    fn body(&self, ceremony: &Reply, response: Value) -> Value {
        let id = URL_SAFE_NO_PAD.encode(self.id);
        json!({ "ticket": ceremony["ticket"], "credential": { "id": id, "rawId": id, "type": "public-key", "response": response } })
    }
}

impl TestApp {
    pub async fn enrol_app(&self, bearer: impl AsRef<str>) -> AuthenticatorApp {
        let secret = self.post("me/totp", json!({ "currentPassword": PASSWORD })).by(&bearer).await.text_at("/secret");
        let done = self
            .post("me/totp/confirm", json!({ "code": totp(&secret, self.site.clock.now()) }))
            .by(&bearer)
            .await
            .is(200);
        AuthenticatorApp { secret, recovery_codes: serde_json::from_value(done["recoveryCodes"].clone()).unwrap() }
    }

    /// Waits for the next step, since no code works twice.
    pub fn next_code(&self, held: &AuthenticatorApp) -> String {
        self.pass("30s");
        totp(&held.secret, self.site.clock.now())
    }

    pub async fn ticket(&self, identifier: &str) -> String {
        self.try_login(identifier, PASSWORD).await.fails(403, "SECOND_FACTOR_REQUIRED").text_at("/ticket")
    }

    pub async fn second_step(&self, ticket: &str, code: &str) -> Reply {
        let field = if code.len() == 6 { "code" } else { "recoveryCode" };
        self.post("auth/login/second-factor", json!({ "ticket": ticket, field: code })).await
    }

    pub async fn login_with(&self, identifier: &str, held: &AuthenticatorApp) -> Person {
        let code = self.next_code(held);
        self.second_step(&self.ticket(identifier).await, &code).await.into()
    }

    pub async fn creation(&self, bearer: impl AsRef<str>) -> Reply {
        self.post("me/passkeys/options", json!({ "currentPassword": PASSWORD })).by(bearer).await.is(200)
    }

    pub async fn enrol_key(&self, bearer: impl AsRef<str>, key: &mut Key) -> Reply {
        self.post("me/passkeys", key.create(&self.creation(&bearer).await)).by(&bearer).await.is(201)
    }

    /// `asking` is `{}`, or has a login's ticket.
    pub async fn login_by_key(&self, key: &Key, asking: Value) -> Reply {
        self.post("auth/passkey", key.sign(&self.post("auth/passkey/options", asking).await.is(200))).await
    }
}
