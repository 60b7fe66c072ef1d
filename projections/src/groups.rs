//! `user_groups` and `group_members`: the groups, and who is in each.

use std::collections::BTreeSet;

use doorlog_domain::{
    group::Group,
    user::{Fact, User},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row},
    sql,
};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{Projector, Stretch};

pub(crate) const PROJECTOR: Projector<Group> = Projector::new("user_groups", "stream_id", project);
pub(crate) const MEMBERS: Projector<User> = Projector::new("group_members", "user_id", project_members);

fn project(stretch: &Stretch<'_, Group>, batch: &mut Batch) {
    batch.delete("user_groups WHERE stream_id", stretch.id);
    let last = stretch.events.last().and_then(|recorded| recorded.event.as_ref());
    if let Some((event, label)) = last.zip(stretch.state.label.as_deref()) {
        let add = Insert::into("user_groups (stream_id, name, label)");
        batch.insert(add, args![stretch.id, event.group.as_str(), label]);
    }
}

fn project_members(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if stretch.erases() || stretch.facts().any(|fact| matches!(fact, Fact::GroupJoined { .. } | Fact::GroupLeft { .. }))
    {
        batch.delete("group_members WHERE user_id", stretch.id);
        for group in &stretch.state.groups {
            batch.insert(Insert::into("group_members (user_id, name)"), args![stretch.id, group.as_str()]);
        }
    }
}

#[derive(Clone, Debug, Serialize, ToSchema)]
#[schema(as = Group)]
pub struct GroupView {
    pub name: String,
    pub label: String,
    pub members: i64,
}

/// All groups by name, or the one that is named.
pub async fn list(db: &Db, only: Option<&str>) -> Result<Vec<GroupView>> {
    let mut list = sql!(
        "SELECT name, label, (SELECT count(*) FROM group_members m WHERE m.name = g.name) AS members FROM user_groups g WHERE 1 = 1"
    );
    list.and("name = ?", only);
    let group =
        |row: &Row| Ok(GroupView { name: row.get("name")?, label: row.get("label")?, members: row.get("members")? });
    let mut groups = db.read(list).await?.iter().map(group).collect::<Result<Vec<_>>>()?;
    groups.sort_by(|one, other| one.name.cmp(&other.name));
    Ok(groups)
}

pub async fn of_user(db: &Db, user_id: Uuid) -> Result<BTreeSet<String>> {
    db.read(sql!("SELECT name FROM group_members WHERE user_id = $1", user_id)).await?.iter().map(Row::first).collect()
}

pub async fn members(db: &Db, name: &str) -> Result<Vec<Uuid>> {
    db.read(sql!("SELECT user_id FROM group_members WHERE name = $1", name)).await?.iter().map(Row::first).collect()
}
