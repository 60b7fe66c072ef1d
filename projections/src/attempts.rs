//! The login history as the rules of `watch` read it. Each query has a limit, which bounds their memory.

use doorlog_domain::{
    Time,
    user::Client,
    watch::{Attempt, Place},
};
use doorlog_store::{
    Result,
    db::{Db, Row},
    sql,
};
use uuid::Uuid;

const MOST_ATTEMPTS: i64 = 20_000;
const MOST_PLACES: i64 = 500;
const OF_AN_EVENT: &str = "user_id, sequence, CAST(NULL AS bigint) AS mark";

async fn since(db: &Db, columns: &str, from: &str, at: Time) -> Result<Vec<Attempt>> {
    let newest =
        format!("SELECT at, {columns}, ip FROM {from} AND at >= $1 AND ip IS NOT NULL ORDER BY at DESC LIMIT $2");
    let read = |row: &Row| {
        Ok(Attempt {
            at: row.get("at")?,
            user: row.get("user_id")?,
            sequence: row.get("sequence")?,
            ip: row.get("ip")?,
            mark: row.get("mark")?,
        })
    };
    db.read(sql!(newest, at, MOST_ATTEMPTS)).await?.iter().map(read).collect()
}

/// Guesses. One who is turned away for their account's status has shown the right password.
pub async fn failures(db: &Db, at: Time) -> Result<Vec<Attempt>> {
    const WRONG: &str =
        "login_history WHERE outcome IN ('wrong_password', 'wrong_code', 'wrong_second_factor', 'locked')";
    Ok([
        since(db, OF_AN_EVENT, WRONG, at).await?,
        since(
            db,
            "user_id, CAST(0 AS bigint) AS sequence, CAST(NULL AS bigint) AS mark",
            "locked_guesses WHERE 1 = 1",
            at,
        )
        .await?,
        since(
            db,
            "CAST(NULL AS uuid) AS user_id, CAST(0 AS bigint) AS sequence, mark",
            "unknown_logins WHERE 1 = 1",
            at,
        )
        .await?,
    ]
    .concat())
}

/// A right password counts even where a second factor stopped the login.
pub async fn successes(db: &Db, at: Time) -> Result<Vec<Attempt>> {
    const RIGHT: &str = "login_history WHERE outcome IN ('success', 'second_factor_required') AND method NOT IN ('application', 'handoff', 'signup')";
    since(db, OF_AN_EVENT, RIGHT, at).await
}

/// Where a user's latest logins up to a time came from, with the sequence of each, newest first.
/// Those that the user has disowned are left out.
pub async fn places(db: &Db, user_id: Uuid, through: Time) -> Result<Vec<(i64, Place)>> {
    const LATEST: &str = "SELECT sequence, at, ip, user_agent FROM login_history WHERE user_id = $1 AND at <= $2 \
        AND outcome = 'success' AND method NOT IN ('application', 'handoff') ORDER BY at DESC, sequence DESC LIMIT $3";
    const DISOWNED: &str = "SELECT summary FROM audit_rows WHERE user_id = $1 AND at >= $2 AND type = 'LoginDisowned'";
    let read = |row: &Row| {
        let client = Client { ip: row.get("ip")?, user_agent: row.get("user_agent")? };
        Ok((row.get("sequence")?, Place::new(row.get("at")?, &client)))
    };
    let latest = db.read(sql!(LATEST, user_id, through, MOST_PLACES)).await?;
    let mut places: Vec<(i64, Place)> = latest.iter().map(read).collect::<Result<_>>()?;
    for row in db.read(sql!(DISOWNED, user_id, places.last().map_or(through, |(_, oldest)| oldest.at))).await? {
        let summary: serde_json::Value = row.first()?;
        places.retain(|(sequence, _)| summary["login"] != *sequence);
    }
    Ok(places)
}
