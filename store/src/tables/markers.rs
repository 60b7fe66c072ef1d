//! Notes about the whole database: that the read models must be rebuilt, as after a restore, and that it has had a backup.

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

pub async fn backed_up(db: &Db) -> Result<()> {
    db.fenced().write(sql!("INSERT INTO markers (name) VALUES ('backup') ON CONFLICT DO NOTHING")).await.map(drop)
}

pub async fn is_backed_up(db: &Db) -> Result<bool> {
    Ok(!db.read(sql!("SELECT 1 FROM markers WHERE name = 'backup'")).await?.is_empty())
}
