//! Who could enter an application in some span of time, and who did. Both are replayed from the log.

use doorlog_domain::{
    Object, Time,
    application::{Application, Rules, Standing},
    user::{Fact, User},
};
use doorlog_projections::{Cursor, Page, Paging, profiles};
use doorlog_store::log::{Recorded, stream_id};
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::app::{Admin, App, Failure, Result, query};

/// So many users are looked at for one page, which may then be short and still have a next.
const USERS_PER_PAGE: usize = 1000;

#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Access {
    pub user_id: Uuid,
    /// Whether the user's status, role, groups and factors met the application's rules at some moment of the span.
    pub could_enter: bool,
    pub entries: u32,
    pub refusals: u32,
    #[schema(value_type = Option<String>, format = DateTime)]
    pub last_entered_at: Option<Time>,
}

/// From its start, and up to but without its end.
type Period = (Time, Time);

fn overlap(one: Period, other: Period) -> Option<Period> {
    Some((one.0.max(other.0), one.1.min(other.1))).filter(|(start, end)| start < end)
}

impl App {
    /// With no `from`, the span is the one moment `to`; with no `to`, it ends now. Erased users are left out.
    pub async fn access(&self, _: &Admin, id: &str, params: &Object) -> Result<Page<Access>> {
        let ((from, to), paging) = query::paged(params, |input| {
            (input.optional("from", query::start_time), input.optional("to", query::end_time))
        })?;
        let to = to.unwrap_or(self.now()).min(self.now());
        let span = (from.unwrap_or(to), to + chrono::TimeDelta::microseconds(1));
        let rules = self.rules_during(id, span).await?;
        let users =
            profiles::list(&self.store.db, &Default::default(), Paging { limit: USERS_PER_PAGE, ..paging }).await?;
        let mut found = Vec::new();
        for user in users.items.iter().filter(|user| user.created_at < span.1) {
            let access = self.access_of(user.id, id, span, &rules).await?;
            if access.could_enter || access.refusals > 0 {
                found.push((Cursor { at: user.created_at, id: user.id, sequence: 0 }, access));
            }
            if found.len() > paging.limit {
                break;
            }
        }
        let page = paging.page(found);
        Ok(Page { next_cursor: page.next_cursor.or(users.next_cursor), ..page })
    }

    async fn rules_during(&self, id: &str, span: Period) -> Result<Vec<(Period, Rules)>> {
        let mut changes = Vec::new();
        let note = |recorded: Recorded<Application>, state: &Application| {
            changes
                .push((recorded.at, state.0.as_ref().map(|client| client.rules.clone()).filter(Rules::logs_users_in)));
            true
        };
        self.store.replay(stream_id::<Application>(id), note).await?.ok_or(Failure::NotFound("Application"))?;
        let ends = changes.iter().skip(1).map(|(at, _)| *at).chain([Time::MAX_UTC]);
        Ok(changes
            .iter()
            .zip(ends)
            .filter_map(|((start, rules), end)| overlap((*start, end), span).zip(rules.clone()))
            .collect())
    }

    async fn access_of(&self, user_id: Uuid, id: &str, span: Period, rules: &[(Period, Rules)]) -> Result<Access> {
        let lets_in = |held: &Option<(Time, Standing)>, end: Time| {
            let Some((start, standing)) = held else { return false };
            rules.iter().any(|(period, rules)| {
                overlap(*period, (*start, end)).is_some() && rules.own_barrier(standing).is_none()
            })
        };
        let (mut access, mut held) = (Access { user_id, ..Access::default() }, None);
        let visit = |recorded: Recorded<User>, user: &User| {
            access.could_enter |= lets_in(&held, recorded.at);
            held = Some((recorded.at, user.standing(user.factors.any())));
            match recorded.event.map(|event| event.fact).filter(|_| (span.0..span.1).contains(&recorded.at)) {
                Some(Fact::GrantIssued { grant }) if grant.terms.application == id => {
                    (access.could_enter, access.last_entered_at) = (true, Some(recorded.at));
                    access.entries += 1;
                }
                Some(Fact::ApplicationRefused { application, .. }) if application == id => access.refusals += 1,
                _ => {}
            }
            recorded.at < span.1
        };
        self.store.replay(user_id, visit).await?;
        access.could_enter |= lets_in(&held, Time::MAX_UTC);
        Ok(access)
    }

    /// An application's own changes, newest first, and the tokens that it got as a machine.
    pub async fn application_history(&self, _: &Admin, id: &str) -> Result<Value> {
        let mut events = Vec::new();
        let note = |Recorded { at, event_type, summary, .. }, _: &Application| {
            events.insert(0, json!({ "at": at, "type": event_type, "actor": summary["actor"] }));
            true
        };
        self.store.replay(stream_id::<Application>(id), note).await?.ok_or(Failure::NotFound("Application"))?;
        let days =
            self.store.token_counts(id).await?.into_iter().map(|(day, count)| json!({ "day": day, "count": count }));
        Ok(json!({ "events": events, "machineTokens": days.collect::<Vec<_>>() }))
    }
}
