//! How far each reader of the ledger has come. A subscriber's position is also
//! a floor: an event at or below it never becomes a message again.

use crate::{
    Error, Result,
    db::{Batch, Db, Row},
    sql,
};

/// The reader that publishes to NATS.
pub const RELAY: &str = "relay";

#[derive(Clone, Debug)]
pub struct Checkpoint {
    pub name: String,
    pub position: i64,
    /// Messages for events up to here may have gone out before a restore, so they wait for an admin.
    pub held_through: i64,
}

fn read(row: &Row) -> Result<Checkpoint> {
    Ok(Checkpoint { name: row.get("name")?, position: row.get("position")?, held_through: row.get("held_through")? })
}

pub async fn all(db: &Db) -> Result<Vec<Checkpoint>> {
    db.read(sql!("SELECT name, position, held_through FROM checkpoints ORDER BY name"))
        .await?
        .iter()
        .map(read)
        .collect()
}

pub async fn get(db: &Db, name: &str) -> Result<Checkpoint> {
    let found = all(db).await?.into_iter().find(|checkpoint| checkpoint.name == name);
    found.ok_or_else(|| Error::Unreadable(format!("there is no checkpoint for {name}")))
}

/// The commit fails with `Conflict` if another node has moved the checkpoint.
pub fn advance(batch: &mut Batch, from: &Checkpoint, to: i64) {
    const ADVANCE: &str = "UPDATE checkpoints SET position = $1 WHERE name = $2 AND position = $3";
    batch.require(sql!(ADVANCE, to, from.name.as_str(), from.position), Error::Conflict);
}

/// For a reader whose true position is kept elsewhere, and may go back.
pub async fn note(db: &Db, name: &str, position: i64) -> Result<()> {
    if get(db, name).await?.position != position {
        db.fenced().write(sql!("UPDATE checkpoints SET position = $1 WHERE name = $2", position, name)).await?;
    }
    Ok(())
}
