//! Commits that arrive together share one transaction, and so one sync to disk.
//! None fails, or waits long, for another's reason.

use std::{collections::HashMap, sync::Arc};

use uuid::Uuid;

use super::{Batch, Db, Fence, Row, Tip, Together};
use crate::{Error, Result, sql};

#[derive(Clone, Copy)]
enum Fate {
    Committed,
    /// Some batch of the group was refused or met a lock, so each must try by itself.
    GoAlone,
}

#[derive(Clone)]
pub(crate) struct GroupCommit {
    fence: Fence,
    lanes: Together<Arc<Batch>, Fate>,
}

impl GroupCommit {
    pub fn start(fence: &Fence) -> Self {
        // On PostgreSQL a second lane keeps commands going while one waits for the network.
        let lanes = match &fence.db {
            Db::Postgres(pool) => (pool.options().get_max_connections() as usize / 8).max(2),
            Db::Sqlite { .. } => 1,
        };
        let shared = fence.clone();
        Self { fence: fence.clone(), lanes: Together::start(lanes, move |batches| commit_all(shared.clone(), batches)) }
    }

    pub async fn commit(&self, batch: Batch) -> Result<()> {
        let batch = Arc::new(batch);
        match self.lanes.ask(batch.clone()).await? {
            Fate::Committed => Ok(()),
            Fate::GoAlone => self.fence.commit(Arc::unwrap_or_clone(batch)).await,
        }
    }
}

async fn commit_all(fence: Fence, batches: Vec<Arc<Batch>>) -> Result<Vec<Result<Fate>>> {
    let commit = |wanted: &[bool]| {
        let chosen = batches.iter().zip(wanted).filter(|(_, wanted)| **wanted).map(|(batch, _)| &**batch);
        fence.commit_impatiently(Batch::merged(chosen))
    };
    let mut current = vec![true; batches.len()];
    let mut outcome = commit(&current).await;
    // Conflicts are common in a cluster, where a node may remember a user whom another has changed.
    if batches.len() > 1 && matches!(outcome, Err(Error::Conflict)) {
        current = are_current(&fence.db, &batches).await?;
        if current.contains(&true) && current.contains(&false) {
            outcome = commit(&current).await;
        }
    }
    let fate = match outcome {
        Ok(()) => Ok(Fate::Committed),
        Err(away @ Error::Unavailable(_)) => return Err(away),
        Err(own) if batches.len() == 1 && !matches!(own, Error::Locked) => Err(own),
        Err(_) => Ok(Fate::GoAlone),
    };
    Ok(current.into_iter().map(|current| if current { fate.clone() } else { Err(Error::Conflict) }).collect())
}

/// Whether each batch's streams still stand where it found them.
async fn are_current(db: &Db, batches: &[Arc<Batch>]) -> Result<Vec<bool>> {
    let ids = batches.iter().flat_map(|batch| &batch.stakes.advances).map(|(id, ..)| *id);
    let mut query = sql!("SELECT id, sequence, commit_stamp FROM streams WHERE id");
    query.push_in(ids.chain([Uuid::nil()]));
    let tip = |row: &Row| Ok((row.get("id")?, Tip { sequence: row.get("sequence")?, stamp: row.get("commit_stamp")? }));
    let tips: HashMap<Uuid, Tip> = db.read(query).await?.iter().map(tip).collect::<Result<_>>()?;
    Ok(batches
        .iter()
        .map(|batch| batch.stakes.advances.iter().all(|(id, from, _)| tips.get(id) == Some(from)))
        .collect())
}
