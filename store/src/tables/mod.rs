//! The plain tables: state that is worth keeping for a while, but is no history.

pub mod checkpoints;
pub mod deliveries;
pub mod markers;
pub mod nodes;
pub mod rate_limits;
pub mod refresh;
pub mod repeats;
pub mod unknown_logins;

use doorlog_domain::{Time, span::Span};

use crate::{Result, db::Db, sql};

/// Deletes the rows that have run out.
pub async fn sweep(db: &Db, now: Time) -> Result<()> {
    for table in ["refresh_generations", "rate_limits", "repeats", "nodes"] {
        // A node whose clock is a little behind may still honour the row.
        db.fenced()
            .write(sql!(format!("DELETE FROM {table} WHERE expires_at < $1"), now - Span::minutes(5).delta()))
            .await?;
    }
    db.fenced().write(sql!("DELETE FROM unknown_logins WHERE at < $1", now - unknown_logins::KEPT_FOR.delta())).await?;
    Ok(())
}
