//! The keys that sign what applications get. They are not those of Doorlog's own tokens, so neither kind passes for the other.

use aws_lc_rs::{
    encoding::AsDer,
    error::Unspecified,
    rsa,
    signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair},
};
use doorlog_domain::{Time, application::Algorithm};
use secrecy::SecretSlice;

use super::random;
use crate::{Error, Result, Store, db::Row, log::hex, sql};

const ALGORITHMS: [Algorithm; 2] = [Algorithm::RS256, Algorithm::ES256];

pub struct IssuingKey {
    pub id: String,
    pub algorithm: Algorithm,
    pub pkcs8: SecretSlice<u8>,
    pub created_at: Time,
}

impl Store {
    /// Newest first. Makes the first of each algorithm if there is none.
    pub async fn issuing_keys(&self, now: Time) -> Result<Vec<IssuingKey>> {
        let held = self.stored_issuing_keys().await?;
        let lacking: Vec<_> = ALGORITHMS.into_iter().filter(|it| held.iter().all(|key| key.algorithm != *it)).collect();
        for algorithm in &lacking {
            // Every node names the first key alike, so that only one is kept.
            let id = hex(&self.keys.tokens.of(&[b"first key", <&str>::from(algorithm).as_bytes()])[..8]);
            self.add_issuing_key(&id, *algorithm, now).await?;
        }
        if lacking.is_empty() { Ok(held) } else { self.stored_issuing_keys().await }
    }

    /// False if there were none to replace.
    pub async fn rotate_issuing_keys(&self, now: Time) -> Result<bool> {
        let Some(newest) = self.stored_issuing_keys().await?.first().map(|key| key.created_at) else {
            return Ok(false);
        };
        for algorithm in ALGORITHMS {
            self.add_issuing_key(&hex(&random::<8>()), algorithm, now.max(newest + chrono::TimeDelta::microseconds(1)))
                .await?;
        }
        Ok(true)
    }

    /// Removes the keys whose successor was made before `cutoff`.
    pub async fn retire_issuing_keys(&self, cutoff: Time) -> Result<()> {
        const RETIRE: &str = "DELETE FROM server_keys WHERE purpose IN ('RS256', 'ES256') AND created_at < \
            (SELECT max(created_at) FROM server_keys next WHERE next.purpose = server_keys.purpose AND next.created_at < $1)";
        self.write(sql!(RETIRE, cutoff)).await.map(drop)
    }

    async fn stored_issuing_keys(&self) -> Result<Vec<IssuingKey>> {
        const ALL: &str = "SELECT name, purpose, wrapped_key, created_at FROM server_keys \
            WHERE purpose IN ('RS256', 'ES256') ORDER BY created_at DESC, name";
        let key = |row: &Row| {
            let id: String = row.get("name")?;
            let pkcs8 = self.keys.master.unwrap(&id, &row.get::<Vec<u8>>("wrapped_key")?)?;
            Ok(IssuingKey {
                id,
                algorithm: row.word("purpose")?.unwrap_or_default(),
                pkcs8,
                created_at: row.get("created_at")?,
            })
        };
        self.db.read(sql!(ALL)).await?.iter().map(key).collect()
    }

    async fn add_issuing_key(&self, id: &str, algorithm: Algorithm, now: Time) -> Result<()> {
        const ADD: &str = "INSERT INTO server_keys (name, purpose, wrapped_key, created_at) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING";
        let made = tokio::task::spawn_blocking(move || generate(algorithm)).await.ok().and_then(Result::ok);
        let pkcs8 = made.ok_or_else(|| Error::Unreadable("a key could not be made".into()))?;
        let wrapped = self.keys.master.wrap(id, secrecy::ExposeSecret::expose_secret(&pkcs8));
        self.write(sql!(ADD, id, <&str>::from(algorithm), wrapped, now)).await.map(drop)
    }
}

fn generate(algorithm: Algorithm) -> Result<SecretSlice<u8>, Unspecified> {
    let pkcs8 = match algorithm {
        Algorithm::RS256 => rsa::KeyPair::generate(rsa::KeySize::Rsa2048)?.as_der()?.as_ref().to_vec(),
        Algorithm::ES256 => EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING)?.to_pkcs8v1()?.as_ref().to_vec(),
    };
    Ok(pkcs8.into())
}
