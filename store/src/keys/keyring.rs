//! The server's own secret keys. The first node to start makes them.

use doorlog_domain::Time;
use secrecy::ExposeSecret;

use super::{Mac, MasterKey, random};
use crate::{
    Error, Result,
    db::{Db, Fence},
    sql,
};

pub struct Keyring {
    pub(crate) master: MasterKey,
    /// Hides identifiers, addresses and request bodies in the tables that look them up.
    pub claims: Mac,
    pub(crate) ledger: Mac,
    /// Derives links, codes and refresh tokens.
    pub tokens: Mac,
}

impl Keyring {
    pub(crate) async fn load(fence: &Fence, master: MasterKey, now: Time) -> Result<Self> {
        let claims = mac(fence, &master, "claims", now).await?;
        let ledger = mac(fence, &master, "ledger", now).await?;
        let tokens = mac(fence, &master, "tokens", now).await?;
        Ok(Self { master, claims, ledger, tokens })
    }

    /// Whether this database has been used with some master key.
    pub async fn exists(db: &Db) -> Result<bool> {
        Ok(!db.read(sql!("SELECT 1 FROM server_keys LIMIT 1")).await?.is_empty())
    }
}

async fn mac(fence: &Fence, master: &MasterKey, name: &str, now: Time) -> Result<Mac> {
    let stored = || fence.db.value::<Vec<u8>>(sql!("SELECT wrapped_key FROM server_keys WHERE name = $1", name));
    if stored().await?.is_none() {
        const ADD: &str = "INSERT INTO server_keys (name, purpose, wrapped_key, created_at) VALUES ($1, 'mac', $2, $3) ON CONFLICT DO NOTHING";
        fence.write(sql!(ADD, name, master.wrap(name, &random::<32>()), now)).await?;
    }
    let wrapped = stored().await?.ok_or_else(|| Error::Unreadable(format!("the {name} key is missing")))?;
    Ok(Mac::new(master.unwrap(name, &wrapped)?.expose_secret()))
}
