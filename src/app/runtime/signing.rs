//! Signs and verifies access tokens with ES256. The keys are read again every
//! few seconds, and at once for a token that names an unknown one, so nodes follow a rotation.

use std::{
    sync::{Arc, RwLock},
    time::{Duration, Instant},
};

use aws_lc_rs::{
    digest::{SHA256, digest},
    rand::SystemRandom,
    signature::{EcdsaKeyPair, KeyPair},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_store::{Store, keys::SigningKey};
use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::{
    app::{Failure, Result, runtime::recent::Recent},
    clock::Clock,
};

/// Made-up key ids cause no more reads than one in this time.
const RELOAD_PAUSE: Duration = Duration::from_millis(100);

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Claims {
    pub iss: String,
    pub aud: String,
    pub sub: Uuid,
    #[serde(rename = "userId")]
    pub user_id: Uuid,
    pub sid: Uuid,
    pub role: String,
    pub email_verified: bool,
    pub iat: i64,
    pub exp: i64,
}

struct Key {
    id: String,
    /// The encoded header of its tokens.
    header: String,
    pair: EcdsaKeyPair,
    decoding: DecodingKey,
    jwk: Value,
}

/// What verifies an ES256 key's signatures: here, and as a JWK elsewhere.
pub(in crate::app) fn public_half(id: &str, pair: &EcdsaKeyPair) -> (DecodingKey, Value) {
    // The uncompressed point: 0x04, x, y.
    let public = pair.public_key().as_ref();
    let (x, y) = (URL_SAFE_NO_PAD.encode(&public[1..33]), URL_SAFE_NO_PAD.encode(&public[33..]));
    let jwk = json!({ "kty": "EC", "crv": "P-256", "alg": "ES256", "use": "sig", "kid": id, "x": x, "y": y });
    (DecodingKey::from_ec_der(public), jwk)
}

pub(in crate::app) fn fingerprint(token: &str) -> [u8; 32] {
    let hash = digest(&SHA256, token.as_bytes());
    std::array::from_fn(|index| hash.as_ref()[index])
}

impl From<SigningKey> for Key {
    fn from(key: SigningKey) -> Self {
        let (decoding, jwk) = public_half(&key.id, &key.pair);
        Self {
            header: URL_SAFE_NO_PAD.encode(json!({ "typ": "JWT", "alg": "ES256", "kid": key.id }).to_string()),
            decoding,
            jwk,
            id: key.id,
            pair: key.pair,
        }
    }
}

pub struct Signer {
    store: Store,
    clock: Clock,
    /// Newest first.
    keys: RwLock<Arc<Vec<Key>>>,
    /// The last read on demand: when it began, or when it failed, and how it went.
    reloaded: tokio::sync::Mutex<(Instant, doorlog_store::Result<()>)>,
    /// The session and expiry of tokens whose signature has verified, by their SHA-256. Whether a session is live is never remembered.
    verified: Recent<[u8; 32], (Uuid, i64)>,
}

impl Signer {
    pub async fn load(store: &Store, clock: Clock) -> doorlog_store::Result<Self> {
        let signer = Self {
            store: store.clone(),
            clock,
            keys: RwLock::default(),
            reloaded: (Instant::now(), Ok(())).into(),
            verified: Recent::holding(28_000),
        };
        signer.reload().await?;
        Ok(signer)
    }

    pub async fn reload(&self) -> doorlog_store::Result<()> {
        let keys = self.store.signing_keys(self.clock.now()).await?.into_iter().map(Key::from).collect();
        *self.keys.write().unwrap_or_else(|poisoned| poisoned.into_inner()) = Arc::new(keys);
        Ok(())
    }

    /// Returns once the keys are no older than this call. Those who waited behind a read that failed share its failure.
    async fn catch_up(&self) -> doorlog_store::Result<()> {
        let asked = Instant::now();
        let (time, outcome) = &mut *self.reloaded.lock().await;
        if *time < asked {
            tokio::time::sleep(RELOAD_PAUSE.saturating_sub(time.elapsed())).await;
            let began = Instant::now();
            *outcome = self.reload().await;
            *time = if outcome.is_ok() { began } else { Instant::now() };
        }
        outcome.clone()
    }

    fn keys(&self) -> Arc<Vec<Key>> {
        self.keys.read().unwrap_or_else(|poisoned| poisoned.into_inner()).clone()
    }

    /// While the database is away, the keys last read still serve.
    pub async fn jwks(&self) -> Value {
        tokio::time::timeout(Duration::from_millis(500), self.catch_up()).await.ok();
        json!({ "keys": self.keys().iter().map(|key| &key.jwk).collect::<Vec<_>>() })
    }

    /// `jsonwebtoken::encode` would parse and check the key again for each token.
    pub fn sign(&self, claims: &Claims) -> Result<String> {
        let keys = self.keys();
        let key = keys.first().ok_or_else(|| Failure::internal("there is no signing key"))?;
        let claims = URL_SAFE_NO_PAD.encode(serde_json::to_vec(claims).map_err(Failure::internal)?);
        let signed = format!("{}.{claims}", key.header);
        let signature = key.pair.sign(&SystemRandom::new(), signed.as_bytes()).map_err(Failure::internal)?;
        Ok(format!("{signed}.{}", URL_SAFE_NO_PAD.encode(signature)))
    }

    pub async fn session_of(&self, token: &str) -> Result<Uuid> {
        let hash = fingerprint(token);
        if let Some((session, _)) = self.verified.get(&hash).filter(|(_, exp)| self.clock.now().timestamp() < *exp) {
            return Ok(session);
        }
        let claims = self.verify(token).await?;
        self.verified.put(hash, (claims.sid, claims.exp));
        Ok(claims.sid)
    }

    /// Checks the signature and the expiry. `iat` is not judged, since another node's clock may be ahead.
    /// Nor are `iss` and `aud`: only this installation has the key, and its address may change.
    pub async fn verify(&self, token: &str) -> Result<Claims> {
        // An application's token names a key that is never here, and must not wait for a read.
        let header = jsonwebtoken::decode_header(token).ok().filter(|header| header.typ.as_deref() != Some("at+jwt"));
        let id = header.and_then(|header| header.kid).ok_or(Failure::AuthInvalid)?;
        if self.keys().iter().all(|key| key.id != id) {
            self.catch_up().await?;
        }
        let keys = self.keys();
        let key = keys.iter().find(|key| key.id == id).ok_or(Failure::AuthInvalid)?;
        let mut validation = Validation::new(Algorithm::ES256);
        (validation.validate_exp, validation.validate_aud) = (false, false);
        let claims: Claims =
            jsonwebtoken::decode(token, &key.decoding, &validation).map_err(|_| Failure::AuthInvalid)?.claims;
        if self.clock.now().timestamp() < claims.exp { Ok(claims) } else { Err(Failure::AuthExpired) }
    }
}
