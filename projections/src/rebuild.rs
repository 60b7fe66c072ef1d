//! Makes read models anew from the log, a batch of streams at a time. Each batch
//! is one transaction under the lock that those streams' commits take, so a
//! serving node sees the old rows or the new ones and never a half-built one.

use std::{collections::HashMap, time::Instant};

use doorlog_domain::{application::Application, catalog::Catalog, group::Group, user::User};
use doorlog_store::{
    Error, Progress, Result, Store,
    db::{Batch, Row, Tx},
    log::{Clients, Recorded, Replay, Stream},
    sql,
    tables::markers,
};
use uuid::Uuid;

use crate::{Projected, Projector, Stretch, retention::HISTORY};

const STREAMS_PER_BATCH: i64 = 64;
/// A batch ends at the stream that takes it past this, and a longer stream is read in pages.
const EVENTS_PER_BATCH: i64 = 2000;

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
    store.db.set_write_cache(32).await?;
    rebuild_kind::<User>(store, only, progress, &mut rebuilt).await?;
    rebuild_kind::<Catalog>(store, only, progress, &mut rebuilt).await?;
    rebuild_kind::<Application>(store, only, progress, &mut rebuilt).await?;
    rebuild_kind::<Group>(store, only, progress, &mut rebuilt).await?;
    store.db.set_write_cache(2).await?;
    if only.is_none() {
        markers::rebuilt(&store.db).await?;
    }
    Ok(rebuilt)
}

async fn rebuild_kind<A: Projected>(
    store: &Store,
    only: Option<&str>,
    progress: &dyn Progress,
    rebuilt: &mut Rebuilt,
) -> Result<()> {
    let projectors: Vec<_> = A::PROJECTORS
        .iter()
        .filter(|projector| only.is_none_or(|name| [projector.table, projector.rows_in].contains(&name)))
        .collect();
    let mut after = Uuid::nil();
    while !projectors.is_empty() {
        let began = Instant::now();
        let (last, done) = match rebuild_batch(store, &projectors, after).await {
            Ok(Some(done)) => done,
            Ok(None) => break,
            Err(Error::Conflict) => continue,
            Err(error) => return Err(error),
        };
        after = last;
        rebuilt.events += done.events;
        rebuilt.damaged.extend(done.damaged);
        progress.advance(done.events);
        store.db.yield_to_servers(began).await?;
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

/// Also gives the id of its last stream.
async fn rebuild_batch<A: Projected>(
    store: &Store,
    projectors: &[&Projector<A>],
    after: Uuid,
) -> Result<Option<(Uuid, Rebuilt)>> {
    let (mut tx, streams) = lock_next::<A>(store, after).await?;
    let Some(last) = streams.last() else { return Ok(None) };
    let mut damaged = Vec::new();
    if last.sequence > EVENTS_PER_BATCH {
        match replace_in_pages(store, &mut tx, last, projectors).await {
            Ok(()) => tx.commit().await?,
            Err(error) if error.is_damage() => damaged.push(last.id),
            Err(error) => return Err(error),
        }
    } else {
        let mut by_stream: HashMap<String, Vec<Row>> = HashMap::new();
        let rows = tx.fetch(Replay::<A>::all_of(&streams)).await?;
        let clients = store.clients_in(&mut tx, &rows).await?;
        for row in rows {
            by_stream.entry(row.get("aggregate_id")?).or_default().push(row);
        }
        let mut batch = Batch::default();
        for stream in &streams {
            let rows = by_stream.remove(&stream.id.to_string()).unwrap_or_default();
            let projected = store.replay_of(stream).and_then(|mut replay| match rows.len() as i64 == stream.sequence {
                true => project(store, &mut batch, &mut replay, &rows, &clients, projectors),
                false => Err(replay.missing()),
            });
            match projected {
                Err(error) if error.is_damage() => damaged.push(stream.id),
                other => other?,
            }
        }
        let whole: Vec<_> = streams.iter().map(|stream| stream.id).filter(|id| !damaged.contains(id)).collect();
        tx.run(clearing(&whole, projectors)).await?;
        tx.run(batch).await?;
        tx.commit().await?;
    }
    Ok(Some((last.id, Rebuilt { events: streams.iter().map(|stream| stream.sequence as u64).sum(), damaged })))
}

/// Some short streams, or one long one. That takes seconds, so no other is kept locked with it.
async fn lock_next<A: Projected>(store: &Store, after: Uuid) -> Result<(Tx, Vec<Stream>)> {
    let mut tx = store.begin().await?;
    let mut streams = Stream::lock_after::<A>(&mut tx, after, STREAMS_PER_BATCH).await?;
    if streams.first().is_some_and(|first| first.sequence > EVENTS_PER_BATCH) {
        tx.commit().await?;
        tx = store.begin().await?;
        streams = Stream::lock_after::<A>(&mut tx, after, 1).await?;
    }
    let totals = streams.iter().scan(0, |total, stream| {
        *total += stream.sequence;
        Some(*total)
    });
    streams.truncate(totals.take_while(|total| *total <= EVENTS_PER_BATCH).count().max(1));
    Ok((tx, streams))
}

fn clearing<A: Projected>(ids: &[Uuid], projectors: &[&Projector<A>]) -> Batch {
    let mut batch = Batch::default();
    for projector in projectors.iter().filter(|_| !ids.is_empty()) {
        let mut clear = sql!(format!("DELETE FROM {} WHERE {}", projector.rows_in, projector.stream_column));
        clear.push_in(ids.iter().copied());
        batch.push(clear);
    }
    batch
}

async fn replace_in_pages<A: Projected>(
    store: &Store,
    tx: &mut Tx,
    stream: &Stream,
    projectors: &[&Projector<A>],
) -> Result<()> {
    let mut replay = store.replay_of(stream)?;
    tx.run(clearing(&[stream.id], projectors)).await?;
    while !replay.is_done() {
        let mut batch = Batch::default();
        let rows = tx.fetch(replay.next_page()).await?;
        let clients = store.clients_in(tx, &rows).await?;
        project(store, &mut batch, &mut replay, &rows, &clients, projectors)?;
        tx.run(batch).await?;
    }
    Ok(())
}

fn project<A: Projected>(
    store: &Store,
    batch: &mut Batch,
    replay: &mut Replay<A>,
    rows: &[Row],
    clients: &Clients,
    projectors: &[&Projector<A>],
) -> Result<()> {
    if rows.is_empty() {
        return Err(replay.missing());
    }
    let events = rows.iter().map(|row| replay.apply_with(row, clients)).collect::<Result<Vec<_>>>()?;
    let is_kept = |recorded: &&Recorded<A>| clients.cutoffs.keeps_history(recorded.at);
    let kept = (!events.iter().all(|recorded| is_kept(&recorded)))
        .then(|| Vec::from_iter(events.iter().filter(is_kept).cloned()));
    for projector in projectors {
        let events = kept.as_ref().filter(|_| HISTORY.contains(&projector.rows_in)).unwrap_or(&events);
        (projector.project)(&Stretch { id: replay.current.id, events, state: &replay.current.state }, batch);
    }
    if replay.is_done() {
        store.claim_look_alikes(batch, &replay.current.state);
    }
    Ok(())
}
