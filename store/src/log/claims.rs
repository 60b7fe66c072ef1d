//! Rules that span users, guarded in the commit itself and never through a read
//! model: an identifier has one owner, and one active admin always remains.

use std::collections::{HashMap, HashSet};

use doorlog_domain::values::Claim;
use uuid::Uuid;

use super::Stored;
use crate::{Error, Result, Store, db::Batch, sql};

impl Store {
    /// Whoever holds this very claim, or else a look-alike of it.
    pub async fn owner(&self, claim: &Claim) -> Result<Option<Uuid>> {
        for hash in self.hashes_of(claim) {
            if let Some(owner) = self.db.value(sql!("SELECT user_id FROM claims WHERE hash = $1", hash)).await? {
                return Ok(Some(owner));
            }
        }
        Ok(None)
    }

    /// The owner of each claim, in their order.
    pub async fn owners(&self, claims: &[Claim]) -> Result<Vec<Option<Uuid>>> {
        let hashes: Vec<_> = claims.iter().map(|claim| self.hashes_of(claim)).collect();
        let mut held = sql!("SELECT hash, user_id FROM claims WHERE hash");
        held.push_in(hashes.concat());
        let rows = if claims.is_empty() { Vec::new() } else { self.db.read(held).await? };
        let owners: HashMap<Vec<u8>, Uuid> =
            rows.iter().map(|row| Ok((row.get("hash")?, row.get("user_id")?))).collect::<Result<_>>()?;
        Ok(hashes.iter().map(|hashes| hashes.iter().find_map(|hash| owners.get(hash).copied())).collect())
    }

    /// Those of `ids` that have a stream, erased or not.
    pub async fn existing(&self, ids: impl ExactSizeIterator<Item = Uuid>) -> Result<HashSet<Uuid>> {
        if ids.len() == 0 {
            return Ok(HashSet::new());
        }
        let mut existing = sql!("SELECT id FROM streams WHERE id");
        existing.push_in(ids);
        self.db.read(existing).await?.iter().map(|row| row.first()).collect()
    }

    pub async fn active_admins(&self) -> Result<Vec<Uuid>> {
        self.db
            .read(sql!("SELECT user_id FROM active_admins ORDER BY user_id"))
            .await?
            .iter()
            .map(|row| row.first())
            .collect()
    }

    /// Gives accounts of format 1 the claims on their look-alikes, where nobody has them.
    pub fn claim_look_alikes(&self, batch: &mut Batch, state: &impl Stored) {
        const TAKE: &str = "INSERT INTO claims (hash, user_id, kind) SELECT $1, user_id, kind FROM claims WHERE hash = $2 ON CONFLICT DO NOTHING";
        for claim in state.claims() {
            if let Some(alike) = claim.alike() {
                batch.push(sql!(TAKE, self.claim_hash(&alike), self.claim_hash(&claim)));
            }
        }
    }

    fn hashes_of(&self, claim: &Claim) -> Vec<Vec<u8>> {
        std::iter::once(claim).chain(&claim.alike()).map(|claim| self.claim_hash(claim)).collect()
    }

    fn claim_hash(&self, claim: &Claim) -> Vec<u8> {
        self.keys.claims.of(&[b"claim", claim.kind.as_bytes(), claim.value.as_bytes()]).into()
    }

    pub(super) fn move_claims<A: Stored>(&self, batch: &mut Batch, id: Uuid, before: &A, after: &A) {
        let (held, wanted) = (before.claims(), after.claims());
        for claim in held.iter().filter(|claim| !wanted.contains(claim)) {
            batch.stakes.released.push((id, claim.kind.clone()));
        }
        for claim in wanted.iter().filter(|claim| !held.contains(claim)) {
            batch.stakes.claimed.extend(self.hashes_of(claim).into_iter().map(|hash| (claim.kind.clone(), hash, id)));
        }

        match (before.is_active_admin(), after.is_active_admin()) {
            (false, true) => batch.push(sql!("INSERT INTO active_admins (user_id) VALUES ($1)", id)),
            (true, false) => {
                // The lock comes first, so that two admins cannot each count on the other.
                batch.push(sql!("UPDATE markers SET name = name WHERE name = 'admins'"));
                const LEAVE: &str = "DELETE FROM active_admins WHERE user_id = $1 AND EXISTS (SELECT 1 FROM active_admins WHERE user_id <> $1)";
                batch.require(sql!(LEAVE, id), Error::LastAdmin);
            }
            _ => {}
        }
    }
}
