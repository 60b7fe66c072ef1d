//! Replaces the rows of the next few streams, in one transaction.

use std::{collections::HashMap, time::Instant};

use doorlog_domain::server::Cutoffs;
use doorlog_store::{
    Result, Store,
    db::{Batch, Row, Tx},
    log::{Clients, Recorded, Replay, Stream},
    sql,
};
use tokio::sync::Mutex;
use uuid::Uuid;

use super::Rebuilt;
use crate::{Projected, Projector, Stretch, retention::HISTORY};

const STREAMS_PER_BATCH: i64 = 128;
/// A batch ends at the stream that takes it past this, and a longer stream is read in pages.
const EVENTS_PER_BATCH: i64 = 2000;

/// The streams that are left to one lane.
#[derive(Clone, Copy)]
pub struct Share {
    pub after: Uuid,
    pub through: Uuid,
}

/// Also gives what is left of `ids`. SQLite has one lock for all streams, so its lanes take `turns`, and each
/// replays before its turn. That is used only if the streams and the retention's cutoffs have not moved since.
pub async fn rebuild_batch<A: Projected>(
    store: &Store,
    projectors: &[&Projector<A>],
    ids: Share,
    turns: Option<&Mutex<()>>,
) -> Result<Option<(Share, Rebuilt)>> {
    let (mut early, mut _turn) = (None, None);
    if let Some(turns) = turns {
        let mut view = store.db.freeze().await?;
        let streams = next_streams::<A>(&mut view, ids, STREAMS_PER_BATCH).await?;
        if streams.first().is_some_and(|first| !is_long(first)) {
            early = Some((replay_all(store, &mut view, &streams, projectors).await?, streams));
        }
        view.commit().await?;
        _turn = Some(turns.lock().await);
    }
    let began = Instant::now();
    let (mut tx, streams) = lock_next::<A>(store, ids).await?;
    let Some(last) = streams.last() else { return Ok(None) };
    let mut damaged = Vec::new();
    if is_long(last) {
        match replace_in_pages(store, &mut tx, last, projectors).await {
            Ok(()) => tx.commit().await?,
            Err(error) if error.is_damage() => damaged.push(last.id),
            Err(error) => return Err(error),
        }
    } else {
        let replayed = match early.filter(|(_, seen)| *seen == streams) {
            Some((early, _)) if early.cutoffs == store.clients_in(&mut tx, &[]).await?.cutoffs => early,
            _ => replay_all(store, &mut tx, &streams, projectors).await?,
        };
        damaged = replayed.damaged;
        let whole: Vec<_> = streams.iter().map(|stream| stream.id).filter(|id| !damaged.contains(id)).collect();
        tx.run(clearing(&whole, projectors)).await?;
        tx.run(replayed.rows).await?;
        tx.commit().await?;
    }
    store.db.yield_to_servers(began).await?;
    let events = streams.iter().map(|stream| stream.sequence as u64).sum();
    Ok(Some((Share { after: last.id, ..ids }, Rebuilt { events, damaged })))
}

struct Replayed {
    rows: Batch,
    damaged: Vec<Uuid>,
    cutoffs: Cutoffs,
}

async fn replay_all<A: Projected>(
    store: &Store,
    tx: &mut Tx,
    streams: &[Stream],
    projectors: &[&Projector<A>],
) -> Result<Replayed> {
    let mut by_stream: HashMap<String, Vec<Row>> = HashMap::new();
    let rows = tx.fetch(Replay::<A>::all_of(streams)).await?;
    let clients = store.clients_in(tx, &rows).await?;
    for row in rows {
        by_stream.entry(row.get("aggregate_id")?).or_default().push(row);
    }
    let (mut batch, mut damaged) = (Batch::default(), Vec::new());
    for stream in streams {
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
    Ok(Replayed { rows: batch, damaged, cutoffs: clients.cutoffs })
}

fn is_long(stream: &Stream) -> bool {
    stream.sequence > EVENTS_PER_BATCH
}

/// A long stream takes seconds, so no other is kept locked with it.
async fn lock_next<A: Projected>(store: &Store, ids: Share) -> Result<(Tx, Vec<Stream>)> {
    let mut most = STREAMS_PER_BATCH;
    loop {
        let mut tx = store.begin().await?;
        tx.keep_to_indexes().await?;
        let streams = next_streams::<A>(&mut tx, ids, most).await?;
        if most == 1 || !streams.first().is_some_and(is_long) {
            return Ok((tx, streams));
        }
        tx.commit().await?;
        most = 1;
    }
}

/// Some short streams, or one long one.
async fn next_streams<A: Projected>(tx: &mut Tx, ids: Share, most: i64) -> Result<Vec<Stream>> {
    let mut streams = Stream::lock_after::<A>(tx, ids.after, most).await?;
    streams.retain(|stream| stream.id <= ids.through);
    let totals = streams.iter().scan(0, |total, stream| {
        *total += stream.sequence;
        Some(*total)
    });
    streams.truncate(totals.take_while(|total| *total <= EVENTS_PER_BATCH).count().max(1));
    Ok(streams)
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
    let mut events = Vec::with_capacity(rows.len());
    for row in rows {
        events.push(replay.apply_with(row, clients)?);
        replay.current.waypoint()?.into_iter().for_each(|waypoint| waypoint.keep(batch));
    }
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
