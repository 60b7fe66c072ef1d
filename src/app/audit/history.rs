//! Looking back: login history, the audit log, and one user's past, replayed from the log itself.

use std::{
    collections::{BTreeMap, VecDeque},
    net::IpAddr,
};

use doorlog_domain::{Object, Time, input::Input, profile::Profile, user::User};
use doorlog_projections::{
    Cursor, Page, Paging,
    audit_log::{self, AuditEntry},
    login_history::{self, Login},
};
use doorlog_store::log::Recorded;
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::app::{Admin, App, Failure, Principal, Result, query};

#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TimelineEntry {
    pub sequence: i64,
    #[serde(rename = "type")]
    pub event_type: String,
    #[schema(value_type = String, format = DateTime)]
    pub at: Time,
    pub actor: Option<Uuid>,
    pub reason: Option<String>,
    #[schema(value_type = Option<String>)]
    pub ip: Option<IpAddr>,
    pub user_agent: Option<String>,
    #[schema(value_type = Object)]
    pub summary: Value,
    /// For each field of the profile that the event changed, `{old, new}`.
    #[schema(value_type = Object)]
    pub changes: BTreeMap<String, Value>,
}

impl TimelineEntry {
    fn new(recorded: Recorded<User>, before: &Object, after: &Object) -> Self {
        let change = |key: &String| {
            let (old, new) = (before.get(key).unwrap_or(&Value::Null), after.get(key).unwrap_or(&Value::Null));
            (old != new && key != "updatedAt").then(|| (key.clone(), json!({ "old": old, "new": new })))
        };
        let Recorded { sequence, at, event_type, summary, event } = recorded;
        let (note, client) = event.map(|event| (event.remark().map(String::from), event.client)).unwrap_or_default();
        Self {
            sequence,
            event_type,
            at,
            actor: summary["actor"].as_str().and_then(|actor| actor.parse().ok()),
            reason: note.or_else(|| summary["reason"].as_str().map(String::from)),
            ip: client.ip,
            user_agent: client.user_agent,
            changes: before.keys().chain(after.keys()).filter_map(change).collect(),
            summary,
        }
    }
}

impl App {
    pub async fn my_logins(&self, me: &Principal, paging: Paging) -> Result<Page<Login>> {
        Ok(login_history::list(
            &self.store.db,
            &login_history::Filter { user_id: Some(me.id()), ..Default::default() },
            paging,
        )
        .await?)
    }

    pub async fn logins(&self, _: &Admin, filter: &login_history::Filter, paging: Paging) -> Result<Page<Login>> {
        Ok(login_history::list(&self.store.db, filter, paging).await?)
    }

    pub async fn audit(&self, _: &Admin, filter: &audit_log::Filter, paging: Paging) -> Result<Page<AuditEntry>> {
        Ok(audit_log::list(&self.store.db, filter, paging).await?)
    }

    pub(crate) async fn login_filter(&self, _: &Admin, params: &Object) -> Result<(login_history::Filter, Paging)> {
        let (filter, paging) = query::logins(params)?;
        Ok((
            login_history::Filter { user_id: self.narrow_to_identifier(filter.user_id, params).await?, ..filter },
            paging,
        ))
    }

    pub(crate) async fn audit_filter(&self, _: &Admin, params: &Object) -> Result<(audit_log::Filter, Paging)> {
        let (filter, paging) = query::audit(params)?;
        Ok((audit_log::Filter { user_id: self.narrow_to_identifier(filter.user_id, params).await?, ..filter }, paging))
    }

    /// The user whose email, phone, username or id is `identifier`. Where there is none, the nil id, which matches nothing.
    async fn narrow_to_identifier(&self, user_id: Option<Uuid>, params: &Object) -> Result<Option<Uuid>> {
        let Some(typed) = params.get("identifier").and_then(Value::as_str).filter(|typed| !typed.trim().is_empty())
        else {
            return Ok(user_id);
        };
        let found = match self.id_of(typed).await? {
            // An unescaped plus sign arrives as a space.
            None if typed.contains(' ') => self.id_of(&typed.replace(' ', "+")).await?,
            found => found,
        };
        let found = found.or(query::uuid(typed).ok());
        Ok(Some(found.filter(|found| user_id.is_none_or(|id| id == *found)).unwrap_or_default()))
    }

    pub(crate) async fn count_logins(&self, _: &Admin, filter: &login_history::Filter) -> Result<i64> {
        Ok(login_history::count(&self.store.db, filter).await?)
    }

    pub(crate) async fn count_audit(&self, _: &Admin, filter: &audit_log::Filter) -> Result<i64> {
        Ok(audit_log::count(&self.store.db, filter).await?)
    }

    /// Logins and failures for each of the last `days` days in UTC, oldest first.
    pub async fn logins_by_day(&self, _: &Admin, days: u64) -> Result<Vec<login_history::Day>> {
        Ok(login_history::by_day(&self.store.db, self.now().date_naive() - chrono::Days::new(days - 1), days).await?)
    }

    /// Newest first. An erased user's timeline has only summaries.
    pub async fn timeline(&self, _: &Admin, id: Uuid, paging: Paging) -> Result<Page<TimelineEntry>> {
        let newest = self.store.load::<User>(id).await?.sequence;
        let last = paging.before.map_or(newest, |cursor| cursor.sequence.saturating_sub(1).clamp(0, newest));
        let entries = self.entries(id, last - paging.rows_to_fetch() + 1, last).await?;
        Ok(paging.page(
            entries.into_iter().map(|entry| (Cursor { at: entry.at, id, sequence: entry.sequence }, entry)).collect(),
        ))
    }

    async fn entries(&self, id: Uuid, first: i64, last: i64) -> Result<VecDeque<TimelineEntry>> {
        let (mut entries, mut before) = (VecDeque::new(), Object::new());
        let cutoffs = self.settings.retention.cutoffs(self.now());
        let visit = |mut recorded: Recorded<User>, user: &User| {
            let sequence = recorded.sequence;
            if let Some(event) = recorded.event.as_mut().filter(|event| !cutoffs.keeps_address(event.at)) {
                event.client = Default::default();
            }
            if sequence >= first - 1 {
                let after = if user.exists() { Profile::of(user).stored() } else { Object::new() };
                if sequence >= first {
                    entries.push_front(TimelineEntry::new(recorded, &before, &after));
                }
                before = after;
            }
            true
        };
        self.store.replay_over(id, first - 1..=last, visit).await?.ok_or(Failure::NotFound("User"))?;
        Ok(entries)
    }

    /// The profile at the time `at` of the query, or else now.
    pub async fn user_as_of(&self, _: &Admin, id: Uuid, params: &Object) -> Result<Object> {
        let mut input = Input::new(params);
        let at = input.optional("at", query::end_time);
        let Some(at) = input.finish(Some(at))? else { return self.user(id).await };
        let mut then = None;
        let visit = |recorded: Recorded<User>, user: &User| {
            if recorded.at <= at {
                then = user.exists().then(|| Profile::of(user));
            }
            recorded.at <= at
        };
        self.store.replay(id, visit).await?;
        Ok(then.ok_or(Failure::NotFound("User"))?.shown(self.policy(), at))
    }

    /// All that is held on the user, but for hashes and nonces.
    pub async fn export(&self, me: &Principal) -> Result<Value> {
        let all = Paging::first(u32::MAX as usize);
        Ok(json!({
            "exportedAt": self.now(),
            "profile": self.show(&me.profile),
            "waysIn": self.ways_in(me).await?,
            "factors": self.factors(me).await?,
            "devices": self.devices(me).await?,
            "applications": self.my_applications(me).await?,
            "groups": doorlog_projections::groups::of_user(&self.store.db, me.id()).await?,
            "sessions": self.sessions(me, all).await?.items,
            "logins": self.my_logins(me, all).await?.items,
            "events": self.entries(me.id(), 1, i64::MAX).await?,
        }))
    }
}
