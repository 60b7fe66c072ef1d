//! `factors`: who has which second factors.

use doorlog_domain::user::{Fact, FactorKind, User};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row},
    sql,
};
use uuid::Uuid;

use crate::{Projector, Stretch};

pub(crate) const PROJECTOR: Projector<User> = Projector::new("factors", "user_id", project);

const ADD: Insert = Insert::into("factors (user_id, id, kind, rp_id)");

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if !stretch.changes_factors() && !stretch.erases() {
        return;
    }
    if stretch.has_past() {
        batch.delete("factors WHERE user_id", stretch.id);
    }
    let factors = &stretch.state.factors;
    let app = factors.totp.iter().map(|_| (Uuid::nil(), FactorKind::Totp, None));
    for (id, kind, rp_id) in
        app.chain(factors.passkeys.iter().map(|key| (key.id, FactorKind::Passkey, Some(key.rp_id.as_str()))))
    {
        batch.insert(ADD, args![stretch.id, id, <&str>::from(kind), rp_id]);
    }
}

impl Stretch<'_, User> {
    pub(crate) fn changes_factors(&self) -> bool {
        use Fact::{FactorsReset, PasskeyAdded, PasskeyRemoved, TotpEnrolled, TotpRemoved};
        self.facts().any(|fact| {
            matches!(
                fact,
                TotpEnrolled { .. } | TotpRemoved | PasskeyAdded { .. } | PasskeyRemoved { .. } | FactorsReset
            ) || matches!(fact, Fact::Imported { .. } | Fact::Reimported { .. })
        })
    }
}

pub async fn kinds_of(db: &Db, user_id: Uuid) -> Result<Vec<String>> {
    db.read(sql!("SELECT kind FROM factors WHERE user_id = $1 ORDER BY kind", user_id))
        .await?
        .iter()
        .map(Row::first)
        .collect()
}

pub async fn admins_without_any(db: &Db) -> Result<Vec<Uuid>> {
    const LACKING: &str = "SELECT user_id FROM active_admins a WHERE NOT EXISTS (SELECT 1 FROM factors f WHERE f.user_id = a.user_id) ORDER BY user_id";
    db.read(sql!(LACKING)).await?.iter().map(Row::first).collect()
}

/// The hosts other than `rp_id` that passkeys were made for, with the number of those.
pub async fn other_hosts(db: &Db, rp_id: &str) -> Result<Vec<(String, i64)>> {
    let rows = db
        .read(sql!("SELECT rp_id, count(*) AS passkeys FROM factors WHERE rp_id <> $1 GROUP BY rp_id", rp_id))
        .await?;
    rows.iter().map(|row| Ok((row.get("rp_id")?, row.get("passkeys")?))).collect()
}
