//! Signs and verifies what applications get. A new key is published for an hour before it signs,
//! so a client that has cached the list knows it in time.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use aws_lc_rs::{
    rand::SystemRandom,
    rsa,
    signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair, RSA_PKCS1_SHA256},
};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD as BASE64};
use doorlog_domain::{Time, application::Algorithm, span::Span};
use doorlog_store::keys::IssuingKey;
use jsonwebtoken::{DecodingKey, Validation};
use secrecy::ExposeSecret;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::app::{
    App, Failure, Result,
    runtime::{
        recent::Recent,
        signing::{fingerprint, public_half},
    },
};

const PUBLISHED_AHEAD: Span = Span::hours(1);
/// A replaced key stays this long, since an ID token comes back as a hint long after it has expired.
const KEPT: Span = Span::days(30);
const READ_EVERY: Duration = Duration::from_secs(2);

/// The `typ` of a token. Each is taken only as its own kind.
pub(super) const ACCESS: &str = "at+jwt";
pub(super) const ID: &str = "JWT";
pub(super) const LOGOUT: &str = "logout+jwt";

enum Pair {
    Rsa(rsa::KeyPair),
    Ecdsa(EcdsaKeyPair),
}

struct Key {
    id: String,
    algorithm: Algorithm,
    created_at: Time,
    pair: Pair,
    decoding: DecodingKey,
    jwk: Value,
}

impl TryFrom<IssuingKey> for Key {
    type Error = aws_lc_rs::error::KeyRejected;

    fn try_from(IssuingKey { id, algorithm, pkcs8, created_at }: IssuingKey) -> Result<Self, Self::Error> {
        let (decoding, jwk, pair) = match algorithm {
            Algorithm::RS256 => {
                let pair = rsa::KeyPair::from_pkcs8(pkcs8.expose_secret())?;
                let rsa::PublicKeyComponents::<Vec<u8>> { n, e } = pair.public_key().into();
                let jwk = json!({ "kty": "RSA", "alg": algorithm, "use": "sig", "kid": id, "n": BASE64.encode(&n), "e": BASE64.encode(&e) });
                (DecodingKey::from_rsa_raw_components(&n, &e), jwk, Pair::Rsa(pair))
            }
            Algorithm::ES256 => {
                let pair = EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, pkcs8.expose_secret())?;
                let (decoding, jwk) = public_half(&id, &pair);
                (decoding, jwk, Pair::Ecdsa(pair))
            }
        };
        Ok(Self { id, algorithm, created_at, pair, decoding, jwk })
    }
}

/// Read when first needed, so an installation without applications makes no such keys.
pub(in crate::app) struct Keys {
    held: tokio::sync::Mutex<Option<(Instant, Arc<Vec<Key>>)>>,
    /// Tokens whose signature has verified. Whether one is revoked is never remembered.
    verified: Recent<[u8; 32], ()>,
}

impl Default for Keys {
    fn default() -> Self {
        Self { held: Default::default(), verified: Recent::holding(28_000) }
    }
}

impl App {
    /// Newest first. While the database is away, the keys last read still serve.
    async fn issuing_keys(&self) -> Result<Arc<Vec<Key>>> {
        let mut held = self.issuing.held.lock().await;
        let read = async {
            let keys = self.store.issuing_keys(self.now()).await?.into_iter().map(Key::try_from);
            Ok::<_, Failure>(Arc::new(keys.collect::<Result<Vec<_>, _>>().map_err(Failure::internal)?))
        };
        let keys = match &*held {
            Some((at, keys)) if at.elapsed() < READ_EVERY => return Ok(keys.clone()),
            Some((_, keys)) => {
                let fresh = tokio::time::timeout(Duration::from_millis(500), read).await;
                fresh.ok().and_then(Result::ok).unwrap_or_else(|| keys.clone())
            }
            None => read.await?,
        };
        *held = Some((Instant::now(), keys.clone()));
        Ok(keys)
    }

    pub(crate) async fn oauth_jwks(&self) -> Result<Value> {
        Ok(json!({ "keys": self.issuing_keys().await?.iter().map(|key| &key.jwk).collect::<Vec<_>>() }))
    }

    pub(crate) async fn retire_issuing_keys(&self) -> Result<()> {
        let kept = PUBLISHED_AHEAD.delta() + KEPT.max(self.policy().lifetimes.access_token).delta();
        Ok(self.store.retire_issuing_keys(self.now() - kept).await?)
    }

    pub(super) async fn sign(&self, kind: &str, algorithm: Algorithm, claims: &Value) -> Result<String> {
        let keys = self.issuing_keys().await?;
        let fitting = || keys.iter().filter(|key| key.algorithm == algorithm);
        let key =
            fitting().find(|key| key.created_at + PUBLISHED_AHEAD <= self.now()).or_else(|| fitting().next_back());
        let key = key.ok_or_else(|| Failure::internal("there is no key for applications"))?;
        let header = json!({ "typ": kind, "alg": algorithm, "kid": key.id });
        let signed = format!("{}.{}", BASE64.encode(header.to_string()), BASE64.encode(claims.to_string()));
        let (random, message) = (SystemRandom::new(), signed.as_bytes());
        let signature = match &key.pair {
            Pair::Ecdsa(pair) => pair.sign(&random, message).map(|signature| BASE64.encode(signature)),
            Pair::Rsa(pair) => {
                let mut signature = vec![0; pair.public_modulus_len()];
                pair.sign(&RSA_PKCS1_SHA256, &random, message, &mut signature).map(|()| BASE64.encode(signature))
            }
        };
        Ok(format!("{signed}.{}", signature.map_err(Failure::internal)?))
    }

    /// The claims of a token of this kind that these keys signed. Its expiry is for the caller to judge.
    pub(super) async fn read_signed<T: DeserializeOwned>(&self, kind: &str, token: &str) -> Result<Option<T>> {
        let header = jsonwebtoken::decode_header(token).ok().filter(|header| header.typ.as_deref() == Some(kind));
        let Some(id) = header.and_then(|header| header.kid) else { return Ok(None) };
        let verify = |key: &Key| {
            let print = fingerprint(token);
            if self.issuing.verified.get(&print).is_some() {
                return serde_json::from_slice(&BASE64.decode(token.split('.').nth(1)?).ok()?).ok();
            }
            let mut validation = Validation::new(match key.algorithm {
                Algorithm::RS256 => jsonwebtoken::Algorithm::RS256,
                Algorithm::ES256 => jsonwebtoken::Algorithm::ES256,
            });
            (validation.validate_exp, validation.validate_aud) = (false, false);
            let claims = jsonwebtoken::decode(token, &key.decoding, &validation).ok()?.claims;
            self.issuing.verified.put(print, ());
            Some(claims)
        };
        Ok(self.issuing_keys().await?.iter().find(|key| key.id == id).and_then(verify))
    }
}
