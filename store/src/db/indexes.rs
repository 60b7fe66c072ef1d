//! Taking indexes away for a bulk job, and making them again. An index is given as `name ON table (column, ...)`.

use crate::{Error, Result, Store, sql, tables::markers};

fn name_of(index: &str) -> &str {
    index.split(' ').next().unwrap_or(index)
}

impl Store {
    /// It also marks a rebuild as due, so that the next start makes them again if this job dies.
    /// Where a table is in use, or this role does not own it, nothing changes.
    pub async fn drop_indexes(&self, indexes: &[&str]) -> Result<()> {
        let mut tx = self.fence.admit(self.db.begin_impatient().await?).await?;
        tx.execute(markers::rebuild_is_due()).await?;
        for index in indexes {
            match tx.script(&format!("DROP INDEX IF EXISTS {}", name_of(index))).await {
                Err(Error::Locked | Error::Conflict | Error::Statement(_)) => return Ok(()),
                dropped => dropped?,
            }
        }
        tx.commit().await
    }

    /// Makes those that are missing.
    pub async fn restore_indexes(&self, indexes: &[&str]) -> Result<()> {
        let find = match self.db {
            super::Db::Postgres(_) => "SELECT 1 WHERE to_regclass($1) IS NOT NULL",
            super::Db::Sqlite { .. } => "SELECT 1 FROM sqlite_master WHERE name = $1",
        };
        for index in indexes {
            if self.db.read(sql!(find, name_of(index))).await?.is_empty() {
                let mut tx = self.fence.admit(self.db.begin_long().await?).await?;
                tx.lock_schema().await?;
                tx.script(&format!("CREATE INDEX IF NOT EXISTS {index}")).await?;
                tx.commit().await?;
            }
        }
        Ok(())
    }
}
