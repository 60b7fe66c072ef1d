//! Notes that the read models must be rebuilt before they are served, as after a restore.

use crate::{
    Result,
    db::{Db, Sql},
    sql,
};

pub(crate) fn rebuild_is_due() -> Sql {
    sql!("INSERT INTO markers (name) VALUES ('rebuild') ON CONFLICT DO NOTHING")
}

pub async fn is_rebuild_due(db: &Db) -> Result<bool> {
    Ok(!db.read(sql!("SELECT 1 FROM markers WHERE name = 'rebuild'")).await?.is_empty())
}

pub async fn rebuilt(db: &Db) -> Result<()> {
    db.fenced().write(sql!("DELETE FROM markers WHERE name = 'rebuild'")).await.map(drop)
}
