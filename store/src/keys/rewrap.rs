//! A change of master key: every wrapped key is wrapped anew, all or none.

use doorlog_domain::Time;
use secrecy::ExposeSecret;
use uuid::Uuid;

use super::MasterKey;
use crate::{Progress, Result, Store, sql, tables::nodes};

impl Store {
    /// Refuses while a server runs, since it would stop serving. Any other process that holds the old key stops at its next write.
    pub async fn rewrap(self, new: &MasterKey, now: Time, progress: &dyn Progress) -> Result<()> {
        let rewrap = |name: &str, wrapped: Vec<u8>| -> Result<_> {
            Ok(new.wrap(name, self.keys.master.unwrap(name, &wrapped)?.expose_secret()))
        };
        let mut tx = self.db.begin_long().await?;
        tx.shut_out_writers().await?;
        let mut tx = self.fence.admit(tx).await?;
        nodes::require_none(&mut tx, now).await?;
        tx.replace_key_generation().await?;
        for row in tx.lock(sql!("SELECT name, wrapped_key FROM server_keys")).await? {
            let name: String = row.get("name")?;
            let wrapped = rewrap(&name, row.get("wrapped_key")?)?;
            tx.execute(sql!("UPDATE server_keys SET wrapped_key = $1 WHERE name = $2", wrapped, name)).await?;
        }
        progress.expect(tx.value(sql!("SELECT count(wrapped_key) FROM streams")).await?.unwrap_or(0_i64) as u64);
        let mut after = Uuid::nil();
        loop {
            const PAGE: &str =
                "SELECT id, wrapped_key FROM streams WHERE id > $1 AND wrapped_key IS NOT NULL ORDER BY id LIMIT 500";
            let rows = tx.lock(sql!(PAGE, after)).await?;
            for row in &rows {
                after = row.get("id")?;
                let wrapped = rewrap(&after.to_string(), row.get("wrapped_key")?)?;
                tx.execute(sql!("UPDATE streams SET wrapped_key = $1 WHERE id = $2", wrapped, after)).await?;
            }
            if rows.is_empty() {
                return tx.commit().await;
            }
            progress.advance(rows.len() as u64);
        }
    }
}
