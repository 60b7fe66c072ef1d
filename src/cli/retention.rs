//! `doorlog retention`

use anyhow::{Result, ensure};
use doorlog_domain::span::Span;
use doorlog_projections::retention::{Sweep, Swept};
use doorlog_store::Store;

use super::say;
use crate::{clock, config::Settings, storage};

pub async fn sweep(store: &Store, settings: &Settings, dry_run: bool) -> Result<Swept> {
    let now = clock::wall();
    Ok(Sweep { store, now, cutoffs: settings.retention.cutoffs(now), clean_before: Default::default(), dry_run }
        .run()
        .await?)
}

/// A year has a quarter of a day, so most ages in years are no whole days.
fn in_words(age: Span) -> String {
    if age < Span::days(30) { age } else { Span::days(age.delta().num_days() as u64) }.in_words()
}

pub async fn run(settings: &Settings, dry_run: bool) -> Result<()> {
    let (addresses, history) = (settings.retention.addresses, settings.retention.history);
    ensure!(
        addresses.or(history).is_some(),
        "neither retention.addresses nor retention.history is set, so all is kept"
    );
    let swept = sweep(&storage::open_existing(settings).await?, settings, dry_run).await?;
    let verb = if dry_run { "Would remove" } else { "Removed" };
    for (what, age, counts) in
        [("the rows of history", history, swept.rows), ("the addresses and user agents", addresses, swept.addresses)]
    {
        let Some(age) = age else { continue };
        say!("{verb} {what} that are older than {}:", in_words(age));
        counts.iter().for_each(|(table, count)| say!("  {table}: {count}"));
    }
    Ok(())
}
