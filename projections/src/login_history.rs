//! `login_history`: every login of a known user, good or bad. Logins for unknown identifiers,
//! and guesses at a lock past its first ones, are no events; they are joined in when the history is read.

use std::net::IpAddr;

use chrono::{NaiveDate, NaiveTime, TimeDelta};
use doorlog_domain::{
    Time,
    user::{Amr, Fact, LoginMethod, LoginOutcome, User},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row, Sql},
    log::Recorded,
    sql,
};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{Cursor, Page, Paging, Projector, Stretch, page};

pub(crate) const PROJECTOR: Projector<User> = Projector::new("login_history", "user_id", project);

const ADD: Insert = Insert::into(
    "login_history (user_id, sequence, at, outcome, method, ip, user_agent, amr, application, type, by_self, actor)",
);

/// How a login went, what was shown, and the application that it was for.
fn login_in(fact: &Fact) -> Option<(LoginOutcome, LoginMethod, &[Amr], Option<&str>)> {
    use LoginOutcome::{Refused, SecondFactorRequired, Success};
    Some(match fact {
        Fact::LoggedIn { method, amr, .. } => (Success, *method, amr, None),
        Fact::SecondFactorRequested { ticket } => (SecondFactorRequired, ticket.method, &ticket.amr, None),
        Fact::LoginFailed { reason, method } => (*reason, *method, &[], None),
        Fact::GrantIssued { grant } => (Success, LoginMethod::Application, &grant.amr, Some(&grant.terms.application)),
        Fact::ApplicationRefused { application, .. } => (Refused, LoginMethod::Application, &[], Some(application)),
        _ => return None,
    })
}

pub(crate) fn holds(recorded: &Recorded<User>) -> bool {
    recorded.event.as_ref().is_some_and(|event| login_in(&event.fact).is_some())
}

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if stretch.erases() {
        batch.push(sql!("DELETE FROM login_history WHERE user_id = $1", stretch.id));
    }
    for Recorded { sequence, event_type, event, .. } in stretch.events {
        let Some(event) = event else { continue };
        let Some((outcome, method, amr, application)) = login_in(&event.fact) else { continue };
        let (outcome, method) = (<&str>::from(outcome), <&str>::from(method));
        let (ip, agent, kind) = (event.client.ip, event.client.user_agent.as_deref(), event_type.as_str());
        let amr = amr.iter().map(<&str>::from).collect::<Vec<_>>().join(" ");
        let (by_self, other) = (event.actor == Some(stretch.id), event.actor.filter(|actor| *actor != stretch.id));
        batch.insert(
            ADD,
            args![stretch.id, *sequence, event.at, outcome, method, ip, agent, amr, application, kind, by_self, other],
        );
    }
}

#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Login {
    pub user_id: Option<Uuid>,
    #[schema(value_type = String, format = DateTime)]
    pub at: Time,
    #[schema(value_type = LoginOutcome)]
    pub outcome: String,
    pub method: String,
    /// What was shown, such as `pwd`, `otp` and `mfa`.
    #[schema(value_type = Vec<Amr>)]
    pub amr: Vec<String>,
    #[schema(value_type = Option<String>)]
    pub ip: Option<IpAddr>,
    pub user_agent: Option<String>,
    /// 1, but for the guesses at a lock after its first 20: those of one address are one item, with the time of the first.
    pub count: i64,
    /// The id of the application that was entered, or that refused the user.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub application: Option<String>,
    /// Its label, while it exists.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub application_label: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub user_id: Option<Uuid>,
    pub outcome: Option<LoginOutcome>,
    pub ip: Option<IpAddr>,
    pub from: Option<Time>,
    pub to: Option<Time>,
    pub application: Option<String>,
    /// A network's first and last address.
    pub network: Option<(IpAddr, IpAddr)>,
    /// Leaves out the logins that succeeded or went on to a second factor.
    pub failed: bool,
}

/// A query for each table that can hold a match, with the columns that its rows are keyed by.
fn matching(db: &Db, filter: &Filter) -> Vec<(Sql, &'static [&'static str])> {
    let only_unknown = filter.outcome == Some(LoginOutcome::UnknownUser);
    let mut queries = Vec::<(Sql, &[&str])>::new();
    if !only_unknown {
        let mut known = sql!(
            "SELECT user_id AS id, user_id, sequence, at, outcome, method, amr, ip, user_agent, CAST(1 AS bigint) AS count, application, \
             (SELECT label FROM applications a WHERE a.id = application) AS label FROM login_history WHERE 1 = 1"
        );
        known.and("user_id = ?", filter.user_id).and("outcome = ?", filter.outcome.map(<&str>::from));
        known.and("application = ?", filter.application.as_deref());
        if filter.failed {
            known.push(" AND outcome NOT IN ('success', 'second_factor_required')", args![]);
        }
        queries.push((known, &["at", "user_id", "sequence"]));
    }
    if filter.user_id.is_none() && filter.application.is_none() && (only_unknown || filter.outcome.is_none()) {
        let unknown = sql!(
            "SELECT id, at, method, ip, CAST(NULL AS uuid) AS user_id, CAST(0 AS bigint) AS sequence, 'unknown_user' AS outcome, '' AS amr, \
             CAST(NULL AS text) AS user_agent, CAST(1 AS bigint) AS count, CAST(NULL AS text) AS application, \
             CAST(NULL AS text) AS label FROM unknown_logins WHERE 1 = 1"
        );
        queries.push((unknown, &["at", "id"]));
    }
    if filter.application.is_none() && filter.outcome.is_none_or(|outcome| outcome == LoginOutcome::Locked) {
        let mut counted = sql!(
            "SELECT id, user_id, CAST(0 AS bigint) AS sequence, at, 'locked' AS outcome, '' AS amr, method, ip, \
             CAST(NULL AS text) AS user_agent, count, CAST(NULL AS text) AS application, CAST(NULL AS text) AS label \
             FROM locked_guesses WHERE 1 = 1"
        );
        counted.and("user_id = ?", filter.user_id);
        queries.push((counted, &["at", "id"]));
    }
    for (query, _) in &mut queries {
        query
            .and("ip = ?", filter.ip)
            .and_ip_in(db, filter.network)
            .and("at >= ?", filter.from)
            .and("at <= ?", filter.to);
    }
    queries
}

pub async fn count(db: &Db, filter: &Filter) -> Result<i64> {
    page::count(db, matching(db, filter).into_iter().map(|(query, _)| query).collect()).await
}

/// Newest first.
pub async fn list(db: &Db, filter: &Filter, paging: Paging) -> Result<Page<Login>> {
    let mut rows = Vec::new();
    for (mut query, key) in matching(db, filter) {
        paging.close(&mut query, key);
        rows.extend(db.read(query).await?);
    }
    let mut logins = rows.iter().map(read).collect::<Result<Vec<_>>>()?;
    logins.sort_by_key(|(cursor, _)| std::cmp::Reverse(*cursor));
    Ok(paging.page(logins))
}

/// The sequence of the user's last good login; 0 if there is none.
pub async fn last_success(db: &Db, user_id: Uuid) -> Result<i64> {
    const LAST: &str =
        "SELECT coalesce(max(sequence), 0) FROM login_history WHERE user_id = $1 AND outcome = 'success'";
    Ok(db.value(sql!(LAST, user_id)).await?.unwrap_or(0))
}

fn read(row: &Row) -> Result<(Cursor, Login)> {
    let login = Login {
        user_id: row.get("user_id")?,
        at: row.get("at")?,
        outcome: row.get("outcome")?,
        method: row.get("method")?,
        amr: row.get::<String>("amr")?.split_whitespace().map(String::from).collect(),
        ip: row.get("ip")?,
        user_agent: row.get("user_agent")?,
        count: row.get("count")?,
        application: row.get("application")?,
        application_label: row.get("label")?,
    };
    Ok((Cursor { at: login.at, id: row.get("id")?, sequence: row.get("sequence")? }, login))
}

#[derive(Clone, Debug, Serialize)]
pub struct Day {
    pub date: NaiveDate,
    pub successes: i64,
    pub failures: i64,
}

/// Counts for `days` days in UTC, from `first` on.
pub async fn by_day(db: &Db, first: NaiveDate, days: u64) -> Result<Vec<Day>> {
    const COUNT: &str = "SELECT count(*) + (SELECT count(*) FROM unknown_logins WHERE at >= $1 AND at < $2) \
        + (SELECT CAST(coalesce(sum(count), 0) AS bigint) FROM locked_guesses WHERE at >= $1 AND at < $2) AS logins, \
        count(*) FILTER (WHERE outcome = 'success') AS successes FROM login_history \
        WHERE at >= $1 AND at < $2 AND outcome <> 'second_factor_required'";
    let mut counted = Vec::new();
    for date in first.iter_days().take(days as usize) {
        let start = date.and_time(NaiveTime::MIN).and_utc();
        for row in db.read(sql!(COUNT, start, start + TimeDelta::days(1))).await? {
            let (logins, successes): (i64, i64) = (row.get("logins")?, row.get("successes")?);
            counted.push(Day { date, successes, failures: logins - successes });
        }
    }
    Ok(counted)
}
