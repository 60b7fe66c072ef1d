//! Makes read models anew from the log, a batch of streams at a time. Each batch
//! is one transaction under the lock that those streams' commits take, so a
//! serving node sees the old rows or the new ones and never a half-built one.

mod batch;

use std::sync::Arc;

use doorlog_domain::{application::Application, catalog::Catalog, group::Group, user::User};
use doorlog_store::{Error, Progress, Result, Store, db::Db, sql, tables::markers};
use tokio::{sync::Mutex, task::JoinSet};
use uuid::Uuid;

use crate::{Bulk, Projected, Projector};
use batch::{Share, rebuild_batch};

pub fn names() -> Vec<&'static str> {
    fn of<A: Projected>() -> Vec<&'static str> {
        let mut names: Vec<_> =
            A::PROJECTORS.iter().flat_map(|projector| [projector.table, projector.rows_in]).collect();
        names.dedup();
        names
    }
    [of::<User>(), of::<Catalog>(), of::<Application>(), of::<Group>()].concat()
}

#[derive(Debug, Default)]
pub struct Rebuilt {
    pub events: u64,
    /// The streams that cannot be read. Their rows are left as they were.
    pub damaged: Vec<Uuid>,
}

/// Rebuilds the read model `only`, or all of them.
pub async fn rebuild(store: &Store, only: Option<&str>, progress: &dyn Progress) -> Result<Rebuilt> {
    let total: Option<i64> =
        store.db.freeze().await?.value(sql!("SELECT CAST(coalesce(sum(sequence), 0) AS bigint) FROM streams")).await?;
    progress.expect(total.unwrap_or(0) as u64);
    let mut rebuilt = Rebuilt::default();
    let bulk = Bulk::begin(store, only.is_none()).await?;
    // A second lane decodes events while the first waits for the database.
    let lanes = if bulk.is_alone { 2 } else { 1 };
    rebuild_kind::<User>(store, only, lanes, progress, &mut rebuilt).await?;
    rebuild_kind::<Catalog>(store, only, 1, progress, &mut rebuilt).await?;
    rebuild_kind::<Application>(store, only, 1, progress, &mut rebuilt).await?;
    rebuild_kind::<Group>(store, only, 1, progress, &mut rebuilt).await?;
    bulk.end().await?;
    rebuilt.damaged.sort();
    if only.is_none() {
        markers::rebuilt(&store.db).await?;
    }
    Ok(rebuilt)
}

async fn rebuild_kind<A: Projected>(
    store: &Store,
    only: Option<&str>,
    lanes: u128,
    progress: &dyn Progress,
    rebuilt: &mut Rebuilt,
) -> Result<()> {
    let projectors: Vec<_> = A::PROJECTORS
        .iter()
        .filter(|projector| only.is_none_or(|name| [projector.table, projector.rows_in].contains(&name)))
        .collect();
    let turns = (lanes > 1 && matches!(store.db, Db::Sqlite { .. })).then(Arc::<Mutex<()>>::default);
    let next_of = |ids| {
        let (store, projectors, turns) = (store.clone(), projectors.clone(), turns.clone());
        async move {
            match rebuild_batch(&store, &projectors, ids, turns.as_deref()).await {
                Err(Error::Conflict) => Ok(Some((ids, Rebuilt::default()))),
                done => done,
            }
        }
    };
    let bound = |lane| if lane == lanes { Uuid::max() } else { Uuid::from_u128(u128::MAX / lanes * lane) };
    let shares = (0..lanes).map(|lane| Share { after: bound(lane), through: bound(lane + 1) });
    let mut running: JoinSet<_> = shares.filter(|_| !projectors.is_empty()).map(next_of).collect();
    while let Some(ended) = running.join_next().await {
        let Some((rest, done)) = ended.map_err(|cause| Error::Unavailable(cause.to_string()))?? else { continue };
        running.spawn(next_of(rest));
        rebuilt.events += done.events;
        rebuilt.damaged.extend(done.damaged);
        progress.advance(done.events);
    }
    for Projector { rows_in: table, stream_column, .. } in projectors {
        let orphans = format!(
            "DELETE FROM {table} WHERE NOT EXISTS (SELECT 1 FROM streams s WHERE s.id = {table}.{stream_column})"
        );
        let mut tx = store.begin().await?;
        tx.execute(sql!(orphans)).await?;
        tx.commit().await?;
    }
    Ok(())
}
