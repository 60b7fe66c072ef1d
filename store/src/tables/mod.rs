//! The plain tables: state that is worth keeping for a while, but is no history.

pub mod authorizations;
pub mod blocks;
pub mod checkpoints;
pub mod deliveries;
pub mod episodes;
pub mod locked_guesses;
pub mod markers;
mod message_budgets;
pub mod nodes;
pub mod rate_limits;
pub mod refresh;
pub mod repeats;
pub mod sms_counts;
pub(crate) mod token_counts;
pub mod unknown_logins;
pub mod webhooks;

use doorlog_domain::{Time, span::Span};

use crate::{Result, db::Db, sql};

/// Deletes the rows that have run out.
pub async fn sweep(db: &Db, now: Time) -> Result<()> {
    for table in
        ["refresh_generations", "rate_limits", "message_budgets", "repeats", "nodes", "authorizations", "blocks"]
    {
        // A node whose clock is a little behind may still honour the row.
        db.fenced()
            .write(sql!(format!("DELETE FROM {table} WHERE expires_at < $1"), now - Span::minutes(5).delta()))
            .await?;
    }
    for table in ["unknown_logins", "locked_guesses", "episodes"] {
        db.fenced()
            .write(sql!(format!("DELETE FROM {table} WHERE at < $1"), now - unknown_logins::KEPT_FOR.delta()))
            .await?;
    }
    sms_counts::sweep(db, now).await
}
