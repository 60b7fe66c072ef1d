//! `applications`: those that exist, with keyed hashes of their secrets.

use std::collections::{BTreeSet, HashMap};

use doorlog_domain::{
    Time,
    application::{Application, Client, Source, origin_of},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row, Together},
    sql,
};
use serde_json::json;

use crate::{Projector, Stretch};

pub(crate) const PROJECTOR: Projector<Application> = Projector::new("applications", "stream_id", project);

const ADD: Insert = Insert::into("applications (stream_id, id, source, label, origins, created_at, client)");

fn project(stretch: &Stretch<'_, Application>, batch: &mut Batch) {
    batch.delete("applications WHERE stream_id", stretch.id);
    let Some(client) = &stretch.state.0 else { return };
    let origins: Vec<_> = client.rules.redirect_uris.iter().filter_map(|uri| origin_of(uri)).collect();
    let (source, origins) = (<&str>::from(client.source), format!(" {} ", origins.join(" ")));
    batch.insert(
        ADD,
        args![
            stretch.id,
            client.id.as_str(),
            source,
            client.label(),
            origins,
            client.created_at,
            json!(client).to_string()
        ],
    );
}

fn read(row: &Row) -> Result<Client> {
    Ok(serde_json::from_str(&row.get::<String>("client")?)?)
}

pub async fn find(db: &Db, id: &str) -> Result<Option<Client>> {
    db.read(sql!("SELECT client FROM applications WHERE id = $1", id)).await?.first().map(read).transpose()
}

/// Every request of an application asks for it, so those that arrive together share a query.
pub type Finder = Together<String, Option<Client>>;

pub fn finder(db: &Db) -> Finder {
    Together::on(db, find_each)
}

async fn find_each(db: Db, ids: Vec<String>) -> Result<Vec<Result<Option<Client>>>> {
    let mut query = sql!("SELECT id, client FROM applications WHERE id");
    query.push_in(ids.iter().map(String::as_str).collect::<BTreeSet<_>>());
    let keyed = |row: &Row| Ok((row.first()?, read(row)));
    let found: HashMap<String, _> = db.read(query).await?.iter().map(keyed).collect::<Result<_>>()?;
    Ok(ids.iter().map(|id| found.get(id).cloned().transpose()).collect())
}

/// By id, with the self-registered ones last.
pub async fn list(db: &Db, source: Option<Source>) -> Result<Vec<Client>> {
    let mut list = sql!("SELECT client FROM applications WHERE 1 = 1");
    list.and("source = ?", source.map(<&str>::from));
    let mut clients = db.read(list).await?.iter().map(read).collect::<Result<Vec<_>>>()?;
    clients.sort_by_cached_key(|client| (client.is_self_registered(), client.id.clone()));
    Ok(clients)
}

/// Whether some application has a redirect address at `origin`, which is spelled as `origin_of` does.
pub async fn has_origin(db: &Db, origin: &str) -> Result<bool> {
    const ANY: &str = "SELECT 1 FROM applications WHERE replace(origins, $1, '') <> origins LIMIT 1";
    Ok(!db.read(sql!(ANY, format!(" {origin} "))).await?.is_empty())
}

pub async fn count_self_registered(db: &Db) -> Result<i64> {
    Ok(db.value(sql!("SELECT count(*) FROM applications WHERE source = 'registration'")).await?.unwrap_or(0))
}

/// The self-registered applications that have no live grant, and that nobody has entered since `since`.
pub async fn unused(db: &Db, since: Time, now: Time) -> Result<Vec<String>> {
    const UNUSED: &str = "SELECT id FROM applications a WHERE source = 'registration' AND created_at < $1 \
        AND NOT EXISTS (SELECT 1 FROM grants g WHERE g.application = a.id AND g.expires_at > $2) \
        AND NOT EXISTS (SELECT 1 FROM login_history h WHERE h.application = a.id AND h.at >= $1 AND h.outcome = 'success')";
    db.read(sql!(UNUSED, since, now)).await?.iter().map(Row::first).collect()
}
