//! `sessions`: the sessions that each User aggregate holds. It is written in the
//! commit that ends a session, so a token is refused on every node from then on.

use std::{collections::HashMap, net::IpAddr};

use doorlog_domain::{
    Time,
    profile::Profile,
    user::{Fact, User},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row, Together},
    sql,
};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{Cursor, Page, Paging, Projector, Stretch, profiles};

pub(crate) const PROJECTOR: Projector<User> = Projector::new("sessions", "user_id", project);

const ADD: Insert =
    Insert::into("sessions (id, user_id, created_at, expires_at, remembered, ip, user_agent, second_factor)");

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if stretch.erases() {
        batch.push(sql!("DELETE FROM sessions WHERE user_id = $1", stretch.id));
    }
    let has_past = stretch.has_past();
    for event in stretch.events.iter().filter_map(|recorded| recorded.event.as_ref()) {
        match event.fact {
            Fact::LoggedIn { session, expires_at, remembered, .. } => {
                if has_past {
                    batch.push(sql!(
                        "DELETE FROM sessions WHERE user_id = $1 AND expires_at <= $2",
                        stretch.id,
                        event.at
                    ));
                }
                if let Some(held) = stretch.state.sessions.iter().find(|held| held.id == session) {
                    let client = &event.client;
                    batch.insert(
                        ADD,
                        args![
                            session,
                            stretch.id,
                            event.at,
                            expires_at,
                            remembered,
                            client.ip,
                            client.user_agent.as_deref(),
                            held.has_second_factor()
                        ],
                    );
                }
            }
            Fact::LoggedOut { session } | Fact::SessionRevoked { session, .. } if has_past => {
                batch.delete("sessions WHERE id", session);
            }
            _ => {}
        }
    }
    if has_past
        && (stretch.changes_factors() || stretch.facts().any(|fact| matches!(fact, Fact::SessionConfirmed { .. })))
    {
        for held in &stretch.state.sessions {
            batch.push(sql!("UPDATE sessions SET second_factor = $1 WHERE id = $2", held.has_second_factor(), held.id));
        }
    }
}

/// A live session with its user.
#[derive(Clone, Debug)]
pub struct Live {
    pub id: Uuid,
    pub expires_at: Time,
    pub second_factor: bool,
    pub profile: Profile,
}

/// Finds a session if it is live at the given time. Every request with a token asks, so those that arrive together share a query.
pub type Finder = Together<(Uuid, Time), Option<Live>>;

pub fn finder(db: &Db) -> Finder {
    Together::on(db, find)
}

async fn find(db: Db, asked: Vec<(Uuid, Time)>) -> Result<Vec<Result<Option<Live>>>> {
    let mut query = sql!(format!(
        "SELECT s.id AS session_id, s.expires_at, s.second_factor, {} FROM sessions s JOIN profiles p ON p.id = s.user_id WHERE s.id",
        profiles::COLUMNS
    ));
    query.push_in(asked.iter().map(|(id, _)| *id));
    let rows = db.read(query).await?;
    let by_id: HashMap<Uuid, &Row> = rows.iter().map(|row| Ok((row.first()?, row))).collect::<Result<_>>()?;
    let live = |(id, now)| {
        let Some(row) = by_id.get(&id) else { return Ok(None) };
        Ok(Some(Live {
            id,
            expires_at: row.get("expires_at")?,
            second_factor: row.get("second_factor")?,
            profile: profiles::read(row)?,
        })
        .filter(|live| now < live.expires_at))
    };
    Ok(asked.into_iter().map(live).collect())
}

#[derive(Clone, Debug, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Session {
    pub id: Uuid,
    #[schema(value_type = String, format = DateTime)]
    pub created_at: Time,
    #[schema(value_type = String, format = DateTime)]
    pub expires_at: Time,
    pub remembered: bool,
    #[schema(value_type = Option<String>)]
    pub ip: Option<IpAddr>,
    pub user_agent: Option<String>,
    /// Whether it is the session that asks.
    pub current: bool,
}

/// A user's live sessions, newest first.
pub async fn list(db: &Db, user_id: Uuid, asking: Uuid, now: Time, paging: Paging) -> Result<Page<Session>> {
    const LIVE: &str = "SELECT id, created_at, expires_at, remembered, ip, user_agent FROM sessions WHERE user_id = $1 AND expires_at > $2";
    let mut list = sql!(LIVE, user_id, now);
    paging.close(&mut list, &["created_at", "id"]);
    let keyed = |row: &Row| {
        let (id, created_at) = (row.get("id")?, row.get("created_at")?);
        let session = Session {
            id,
            created_at,
            expires_at: row.get("expires_at")?,
            remembered: row.get("remembered")?,
            ip: row.get("ip")?,
            user_agent: row.get("user_agent")?,
            current: id == asking,
        };
        Ok((Cursor { at: created_at, id, sequence: 0 }, session))
    };
    Ok(paging.page(db.read(list).await?.iter().map(keyed).collect::<Result<_>>()?))
}
