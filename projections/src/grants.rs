//! `grants`: each user's logins to applications. It is written in the commit that ends one,
//! so its tokens are refused on every node from then on.

use std::collections::{BTreeSet, HashMap};

use doorlog_domain::{
    profile::Profile,
    user::{Fact, Grant, User},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row, Together},
    sql,
};
use serde_json::json;
use uuid::Uuid;

use crate::{Projector, Stretch, profiles};

pub(crate) const PROJECTOR: Projector<User> = Projector::new("grants", "user_id", project);

const ADD: Insert = Insert::into("grants (id, user_id, application, session_id, offline, expires_at, content)");

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if stretch.erases() {
        batch.push(sql!("DELETE FROM grants WHERE user_id = $1", stretch.id));
    }
    for fact in stretch.facts() {
        match fact {
            Fact::GrantIssued { grant } => {
                batch.push(sql!(
                    "DELETE FROM grants WHERE user_id = $1 AND expires_at <= $2",
                    stretch.id,
                    grant.issued_at
                ));
                if stretch.state.grants.contains(grant) {
                    let Grant { id, terms, session, offline, expires_at, .. } = grant.as_ref();
                    let (application, content) = (terms.application.as_str(), json!(grant).to_string());
                    batch.insert(ADD, args![*id, stretch.id, application, *session, *offline, *expires_at, content]);
                }
            }
            Fact::GrantRevoked { grant, .. } => batch.delete("grants WHERE id", *grant),
            Fact::ApplicationLoggedOut { application, session } => batch.push(sql!(
                "DELETE FROM grants WHERE user_id = $1 AND application = $2 AND session_id = $3 AND NOT offline",
                stretch.id,
                application.as_str(),
                *session
            )),
            _ => {}
        }
    }
}

fn read(row: &Row) -> Result<Grant> {
    Ok(serde_json::from_str(&row.get::<String>("content")?)?)
}

/// A grant with its user and the user's groups.
pub type Held = (Grant, Profile, BTreeSet<String>);

/// Finds a grant, whether or not it has expired. Requests that arrive together share a query.
pub type Finder = Together<Uuid, Option<Held>>;

pub fn finder(db: &Db) -> Finder {
    Together::on(db, find_each)
}

async fn find_each(db: Db, ids: Vec<Uuid>) -> Result<Vec<Result<Option<Held>>>> {
    let mut query = sql!(format!(
        "SELECT g.id AS grant_id, g.content, (SELECT string_agg(name, ' ') FROM group_members WHERE user_id = p.id) AS in_groups, \
         {} FROM grants g JOIN profiles p ON p.id = g.user_id WHERE g.id",
        profiles::COLUMNS
    ));
    query.push_in(ids.iter().copied());
    let rows = db.read(query).await?;
    let by_id: HashMap<Uuid, &Row> = rows.iter().map(|row| Ok((row.first()?, row))).collect::<Result<_>>()?;
    let held = |row: &&Row| {
        let groups = row.get::<Option<String>>("in_groups")?.unwrap_or_default();
        Ok((read(row)?, profiles::read(row)?, groups.split_whitespace().map(String::from).collect()))
    };
    Ok(ids.iter().map(|id| by_id.get(id).map(held).transpose()).collect())
}

pub async fn of_user(db: &Db, user_id: Uuid) -> Result<Vec<Grant>> {
    db.read(sql!("SELECT content FROM grants WHERE user_id = $1", user_id)).await?.iter().map(read).collect()
}
