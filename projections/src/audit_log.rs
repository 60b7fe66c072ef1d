//! `audit_log`: one row for each event of each user. An erased user's rows keep only their summaries.
//!
//! It is a view. A login's row is made of its row in `login_history` and its event; all others are in `audit_rows`.

use std::net::IpAddr;

use doorlog_domain::{
    Time,
    user::{Client, User},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row, Sql},
    sql,
};
use serde::Serialize;
use serde_json::Value;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{Cursor, Page, Paging, Projector, Stretch, login_history, page};

pub(crate) const PROJECTOR: Projector<User> =
    Projector { rows_in: "audit_rows", ..Projector::new("audit_log", "user_id", project) };

const ADD: Insert = Insert::into("audit_rows (user_id, sequence, at, type, actor, summary, note, ip, user_agent)");

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if stretch.erases() {
        const BLANK: &str = "UPDATE audit_rows SET note = NULL, ip = NULL, user_agent = NULL WHERE user_id = $1";
        const KEEP: &str = "INSERT INTO audit_rows (user_id, sequence, at, type, actor, summary) \
            SELECT user_id, sequence, at, type, actor, summary FROM audit_logins WHERE user_id = $1 ON CONFLICT DO NOTHING";
        batch.push(sql!(BLANK, stretch.id));
        batch.push(sql!(KEEP, stretch.id));
    }
    for recorded in stretch.events.iter().filter(|recorded| !login_history::holds(recorded)) {
        let mut summary = recorded.summary.as_object().cloned().unwrap_or_default();
        summary.remove("userId");
        let actor = summary.remove("actor").and_then(|actor| actor.as_str()?.parse::<Uuid>().ok());
        let event = recorded.event.as_ref().filter(|_| stretch.state.exists());
        let note = event.and_then(|event| event.remark());
        let (ip, agent) = event.map_or((None, None), |event| (event.client.ip, event.client.user_agent.as_deref()));
        let kind = recorded.event_type.as_str();
        batch.insert(
            ADD,
            args![stretch.id, recorded.sequence, recorded.at, kind, actor, &Value::Object(summary), note, ip, agent],
        );
    }
}

#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditEntry {
    pub user_id: Uuid,
    pub sequence: i64,
    #[schema(value_type = String, format = DateTime)]
    pub at: Time,
    #[serde(rename = "type")]
    pub event_type: String,
    pub actor: Option<Uuid>,
    /// An admin's own words, or else the event's reason from its fixed list.
    pub reason: Option<String>,
    #[schema(value_type = Option<String>)]
    pub ip: Option<IpAddr>,
    pub user_agent: Option<String>,
    #[schema(value_type = Object)]
    pub summary: Value,
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub user_id: Option<Uuid>,
    pub actor: Option<Uuid>,
    pub event_type: Option<String>,
    pub from: Option<Time>,
    pub to: Option<Time>,
    /// A network's first and last address.
    pub network: Option<(IpAddr, IpAddr)>,
}

fn matching(db: &Db, filter: &Filter) -> Vec<Sql> {
    // An actor's rows are those of their own stream and those of others' streams; each has its index.
    let parts = [
        ("audit_rows", "user_id = ?"),
        ("audit_logins", "user_id = ?"),
        ("audit_rows", "actor <> user_id AND actor = ?"),
        ("audit_logins", "other_actor = ?"),
    ];
    let query = |(table, part): (&str, &str)| {
        let mut list = sql!(format!(
            "SELECT user_id, sequence, at, type, actor, summary, note, ip, user_agent FROM {table} WHERE 1 = 1"
        ));
        list.and(part, filter.actor).and("actor = ?", filter.actor).and("user_id = ?", filter.user_id);
        list.and("type = ?", filter.event_type.as_deref()).and("at >= ?", filter.from).and("at <= ?", filter.to);
        list.and_ip_in(db, filter.network);
        list
    };
    parts.into_iter().take(if filter.actor.is_some() { 4 } else { 2 }).map(query).collect()
}

pub async fn count(db: &Db, filter: &Filter) -> Result<i64> {
    page::count(db, matching(db, filter)).await
}

/// Newest first.
pub async fn list(db: &Db, filter: &Filter, paging: Paging) -> Result<Page<AuditEntry>> {
    let mut entries = Vec::new();
    for mut list in matching(db, filter) {
        paging.close(&mut list, &["at", "user_id", "sequence"]);
        entries.extend(db.read(list).await?.iter().map(read).collect::<Result<Vec<_>>>()?);
    }
    entries.sort_by_key(|(cursor, _)| std::cmp::Reverse(*cursor));
    Ok(paging.page(entries))
}

/// Where one of the user's events of this time came from, while that is kept.
pub async fn client_at(db: &Db, user_id: Uuid, at: Time, is_it: impl Fn(&AuditEntry) -> bool) -> Result<Client> {
    let filter = Filter { user_id: Some(user_id), from: Some(at), to: Some(at), ..Filter::default() };
    let entry = list(db, &filter, Paging::first(1000)).await?.items.into_iter().find(is_it);
    Ok(entry.map(|entry| Client { ip: entry.ip, user_agent: entry.user_agent }).unwrap_or_default())
}

fn read(row: &Row) -> Result<(Cursor, AuditEntry)> {
    let summary: Value = row.get("summary")?;
    let entry = AuditEntry {
        user_id: row.get("user_id")?,
        sequence: row.get("sequence")?,
        at: row.get("at")?,
        event_type: row.get("type")?,
        actor: row.get("actor")?,
        reason: row.get::<Option<String>>("note")?.or_else(|| summary["reason"].as_str().map(String::from)),
        ip: row.get("ip")?,
        user_agent: row.get("user_agent")?,
        summary,
    };
    Ok((Cursor { at: entry.at, id: entry.user_id, sequence: entry.sequence }, entry))
}
