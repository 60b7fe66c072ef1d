//! `catalog_entries`: the entries of every catalog.

use std::collections::BTreeMap;

use doorlog_domain::catalog::Catalog;
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row},
    sql,
};
use serde::Serialize;
use utoipa::ToSchema;

use crate::{Projector, Stretch};

pub(crate) const PROJECTOR: Projector<Catalog> = Projector::new("catalog_entries", "stream_id", project);

const PUT: Insert = Insert {
    into: "catalog_entries (stream_id, catalog, id, name, active)",
    on_conflict: "ON CONFLICT (catalog, id) DO UPDATE SET name = excluded.name, active = excluded.active",
};

fn project(stretch: &Stretch<'_, Catalog>, batch: &mut Batch) {
    let latest: BTreeMap<_, _> =
        stretch.events.iter().filter_map(|recorded| recorded.event.as_ref()).map(|set| (&set.id, set)).collect();
    for set in latest.values() {
        batch.insert(
            PUT,
            args![stretch.id, set.catalog.as_str(), set.id.as_str(), set.entry.name.as_str(), set.entry.active],
        );
    }
}

#[derive(Clone, Debug, Serialize, ToSchema)]
pub struct CatalogEntry {
    pub id: String,
    pub name: String,
    pub active: bool,
}

/// In order of name.
pub async fn list(db: &Db, catalog: &str, only_active: bool) -> Result<Vec<CatalogEntry>> {
    let mut list = sql!("SELECT id, name, active FROM catalog_entries WHERE catalog = $1", catalog);
    list.and("active = ?", only_active.then_some(true));
    let entry = |row: &Row| Ok(CatalogEntry { id: row.get("id")?, name: row.get("name")?, active: row.get("active")? });
    let mut entries = db.read(list).await?.iter().map(entry).collect::<Result<Vec<_>>>()?;
    // Sorted here, since the engines' collations differ.
    entries.sort_by_cached_key(|entry| (entry.name.to_lowercase(), entry.id.clone()));
    Ok(entries)
}

pub async fn is_active(db: &Db, catalog: &str, id: &str) -> Result<bool> {
    Ok(db
        .value(sql!("SELECT active FROM catalog_entries WHERE catalog = $1 AND id = $2", catalog, id))
        .await?
        .unwrap_or(false))
}
