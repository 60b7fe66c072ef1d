//! The keys that sign access tokens. The newest signs; older ones verify until their tokens have expired.

use aws_lc_rs::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair};
use doorlog_domain::Time;
use secrecy::ExposeSecret;

use super::random;
use crate::{Error, Result, Store, db::Row, log::hex, sql};

pub struct SigningKey {
    pub id: String,
    pub pair: EcdsaKeyPair,
    pub created_at: Time,
}

impl Store {
    /// Newest first. Makes the first key if there is none.
    pub async fn signing_keys(&self, now: Time) -> Result<Vec<SigningKey>> {
        const ALL: &str = "SELECT name, wrapped_key, created_at FROM server_keys WHERE purpose = 'signing' ORDER BY created_at DESC, name";
        let mut rows = self.db.read(sql!(ALL)).await?;
        if rows.is_empty() {
            // Every node names the first key alike, so that only one is kept.
            self.add_signing_key(&hex(&self.keys.tokens.of(&[b"first signing key"])[..8]), now).await?;
            rows = self.db.read(sql!(ALL)).await?;
        }
        rows.iter().map(|row| self.signing_key(row)).collect()
    }

    /// Gives the new key's id.
    pub async fn rotate_signing_key(&self, now: Time) -> Result<String> {
        let newest = self.signing_keys(now).await?.first().map_or(now, |key| key.created_at);
        let id = hex(&random::<8>());
        self.add_signing_key(&id, now.max(newest + chrono::TimeDelta::microseconds(1))).await?;
        Ok(id)
    }

    /// Removes the keys that were replaced before `cutoff`.
    pub async fn retire_signing_keys(&self, cutoff: Time) -> Result<()> {
        const RETIRE: &str = "DELETE FROM server_keys WHERE purpose = 'signing' AND created_at < \
            (SELECT max(created_at) FROM server_keys WHERE purpose = 'signing' AND created_at < $1)";
        self.write(sql!(RETIRE, cutoff)).await.map(drop)
    }

    async fn add_signing_key(&self, id: &str, now: Time) -> Result<()> {
        const ADD: &str = "INSERT INTO server_keys (name, purpose, wrapped_key, created_at) VALUES ($1, 'signing', $2, $3) ON CONFLICT DO NOTHING";
        let pkcs8 = EcdsaKeyPair::generate(&ECDSA_P256_SHA256_FIXED_SIGNING)
            .and_then(|pair| pair.to_pkcs8v1())
            .map_err(bad_key)?;
        self.write(sql!(ADD, id, self.keys.master.wrap(id, pkcs8.as_ref()), now)).await.map(drop)
    }

    fn signing_key(&self, row: &Row) -> Result<SigningKey> {
        let id: String = row.get("name")?;
        let pkcs8 = self.keys.master.unwrap(&id, &row.get::<Vec<u8>>("wrapped_key")?)?;
        let pair =
            EcdsaKeyPair::from_pkcs8(&ECDSA_P256_SHA256_FIXED_SIGNING, pkcs8.expose_secret()).map_err(bad_key)?;
        Ok(SigningKey { id, pair, created_at: row.get("created_at")? })
    }
}

fn bad_key(cause: impl std::fmt::Display) -> Error {
    Error::Unreadable(format!("signing key: {cause}"))
}
