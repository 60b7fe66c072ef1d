//! Removes what is past its age from every table, a few rows at a time. The cutoff is an event before any row goes.

use std::{collections::BTreeMap, time::Instant};

use doorlog_domain::{
    Time,
    server::{Cutoffs, Deed, Server, ServerEvent},
    span::Span,
};
use doorlog_store::{
    Error, Result, Store,
    db::{Batch, Sql},
    log::stream_id,
    sql,
};
use uuid::Uuid;

/// The read models whose rows `retention.history` removes.
pub(crate) const HISTORY: [&str; 2] = ["login_history", "audit_rows"];
/// Plain tables that are shown beside them.
const BESIDE: [&str; 3] = ["unknown_logins", "locked_guesses", "episodes"];
const BATCH: i64 = 500;
const HAS_CLIENT: &str = "(ip IS NOT NULL OR user_agent IS NOT NULL)";

/// Counts of rows by table.
#[derive(Debug, Default, PartialEq)]
pub struct Swept {
    pub addresses: BTreeMap<&'static str, i64>,
    pub rows: BTreeMap<&'static str, i64>,
}

pub struct Sweep<'a> {
    pub store: &'a Store,
    pub now: Time,
    pub cutoffs: Cutoffs,
    /// Addresses older than this are known to be gone.
    pub clean_before: Time,
    pub dry_run: bool,
}

impl Sweep<'_> {
    pub async fn run(mut self) -> Result<Swept> {
        self.cutoffs = self.cutoffs.and(self.store.cutoffs().await?);
        let (mut swept, mut is_recorded) = (Swept::default(), false);
        if let Some(cutoff) = self.cutoffs.history_before {
            for table in HISTORY.into_iter().chain(BESIDE) {
                let change = format!("DELETE FROM {table}");
                swept.rows.insert(
                    table,
                    self.by_time(table, Time::default(), cutoff, "1 = 1", &change, &mut is_recorded).await?,
                );
            }
        }
        if let Some(cutoff) = self.cutoffs.addresses_before {
            // A dry run has left the rows that a real one would have deleted by now.
            let from = self.clean_before.max(self.cutoffs.history_before.unwrap_or_default());
            swept.addresses.insert("event_clients", self.records(cutoff, &mut is_recorded).await?);
            swept.addresses.insert("sessions", self.sessions(cutoff, &mut is_recorded).await?);
            for table in HISTORY.into_iter().chain(BESIDE) {
                let (holds, columns) = match HISTORY.contains(&table) {
                    true => (HAS_CLIENT, "ip = NULL, user_agent = NULL"),
                    false => ("ip IS NOT NULL", "ip = NULL"),
                };
                let change = format!("UPDATE {table} SET {columns}");
                swept
                    .addresses
                    .insert(table, self.by_time(table, from, cutoff, holds, &change, &mut is_recorded).await?);
            }
        }
        if is_recorded {
            self.store.db.scrub().await?;
        }
        Ok(swept)
    }

    /// Walks the table's index of times, so that no statement reads or locks more than a batch.
    async fn by_time(
        &self,
        table: &str,
        mut from: Time,
        cutoff: Time,
        holds: &str,
        change: &str,
        is_recorded: &mut bool,
    ) -> Result<i64> {
        let next = format!("SELECT at FROM {table} WHERE at >= $1 AND at < $2 ORDER BY at LIMIT {BATCH}");
        let (within, mut total) = (format!("WHERE at >= $1 AND at <= $2 AND {holds}"), 0);
        while let Some(last) = self.store.db.read(sql!(next.clone(), from, cutoff)).await?.pop() {
            let last: Time = last.first()?;
            let count = self.store.db.value(sql!(format!("SELECT count(*) FROM {table} {within}"), from, last)).await?;
            total +=
                self.apply(count.unwrap_or(0), sql!(format!("{change} {within}"), from, last), is_recorded).await?;
            from = last + std::time::Duration::from_micros(1);
        }
        Ok(total)
    }

    async fn records(&self, cutoff: Time, is_recorded: &mut bool) -> Result<i64> {
        const NEXT: &str = "SELECT at FROM event_clients WHERE at > $1 AND at < $2 ORDER BY at LIMIT $3";
        const WITHIN: &str = "FROM event_clients WHERE at > $1 AND at <= $2";
        let (mut after, mut total) = (i64::MIN, 0);
        while let Some(last) = self.store.db.read(sql!(NEXT, after, cutoff.timestamp_micros(), BATCH)).await?.pop() {
            let last: i64 = last.first()?;
            let count = self.store.db.value(sql!(format!("SELECT count(*) {WITHIN}"), after, last)).await?;
            total += self.apply(count.unwrap_or(0), sql!(format!("DELETE {WITHIN}"), after, last), is_recorded).await?;
            after = last;
        }
        Ok(total)
    }

    /// Sessions have no index of times.
    async fn sessions(&self, cutoff: Time, is_recorded: &mut bool) -> Result<i64> {
        const NEXT: &str = "SELECT id FROM sessions WHERE id > $1 ORDER BY id LIMIT $2";
        let within = format!("WHERE id > $1 AND id <= $2 AND created_at < $3 AND {HAS_CLIENT}");
        let (mut after, mut total) = (Uuid::nil(), 0);
        while let Some(last) = self.store.db.read(sql!(NEXT, after, BATCH)).await?.pop() {
            let last: Uuid = last.first()?;
            let count = self
                .store
                .db
                .value(sql!(format!("SELECT count(*) FROM sessions {within}"), after, last, cutoff))
                .await?;
            let change =
                sql!(format!("UPDATE sessions SET ip = NULL, user_agent = NULL {within}"), after, last, cutoff);
            total += self.apply(count.unwrap_or(0), change, is_recorded).await?;
            after = last;
        }
        Ok(total)
    }

    async fn apply(&self, count: i64, change: Sql, is_recorded: &mut bool) -> Result<i64> {
        if count > 0 && !self.dry_run {
            if !std::mem::replace(is_recorded, true) {
                self.record().await?;
            }
            let began = Instant::now();
            self.store.write(change).await?;
            self.store.db.yield_to_servers(began).await?;
        }
        Ok(count)
    }

    /// Each such event has the latest cutoffs of all, so only the last need be read.
    async fn record(&self) -> Result<()> {
        loop {
            let stream = self.store.load::<Server>(stream_id::<Server>(Server::RETENTION)).await?;
            let known = self.store.cutoffs().await?;
            if known.and(self.cutoffs) == known {
                return Ok(());
            }
            let (mut batch, deed) = (Batch::default(), Deed::Swept(known.and(self.cutoffs)));
            self.store.append(&mut batch, &stream, vec![ServerEvent { at: self.now, actor: None, deed }])?;
            match self.store.commit_alone(batch).await {
                Err(Error::Conflict) => {}
                done => return done,
            }
        }
    }
}

pub fn cutoffs(now: Time, addresses: Option<Span>, history: Option<Span>) -> Cutoffs {
    let before = |age: Span| now.checked_sub_signed(age.delta()).filter(|cutoff| *cutoff > Time::default());
    Cutoffs { addresses_before: addresses.and_then(before), history_before: history.and_then(before) }
}
