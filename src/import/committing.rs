//! Commits the chunks in order. While the database takes one, the next is read and planned.

use std::time::Instant;

use anyhow::Result;
use doorlog_store::{Error, db::Batch};
use tokio_util::task::AbortOnDropHandle;

use super::{
    Listener, Tally,
    intake::{Intake, Plan},
    person::Entry,
};

const MOST_TRIES: usize = 20;

type Commit = AbortOnDropHandle<Result<(), Error>>;

pub struct Committer<'a> {
    intake: Intake<'a>,
    listener: &'a dyn Listener,
    tally: Tally,
    underway: Option<(Vec<Entry>, Plan, Commit)>,
}

impl<'a> Committer<'a> {
    pub fn new(intake: Intake<'a>, listener: &'a dyn Listener) -> Self {
        Self { intake, listener, tally: Tally::default(), underway: None }
    }

    pub async fn take(&mut self, entries: Vec<Entry>) -> Result<()> {
        // An update may free an address that a later row takes, so that row must see it stored.
        if self.intake.options.update {
            self.settle().await?;
        }
        let mut planned = self.intake.plan(&entries, self.underway.as_ref().map(|(_, plan, _)| plan)).await?;
        if !self.settle().await? {
            planned = self.intake.plan(&entries, None).await?;
        }
        self.underway = Some((entries, planned.0, self.commit(planned.1)));
        Ok(())
    }

    pub async fn finish(mut self) -> Result<Tally> {
        self.settle().await.map(|_| self.tally)
    }

    fn commit(&self, batch: Batch) -> Commit {
        let store = self.intake.store.filter(|_| !self.intake.options.dry_run).cloned();
        AbortOnDropHandle::new(tokio::spawn(async move {
            let (Some(store), began) = (store, Instant::now()) else { return Ok(()) };
            store.commit_alone(batch).await?;
            store.db.yield_to_servers(began).await
        }))
    }

    /// Sees the chunk that is underway to its end. Says whether its first plan held.
    async fn settle(&mut self) -> Result<bool> {
        let Some((entries, mut plan, mut commit)) = self.underway.take() else { return Ok(true) };
        let mut tries = 0;
        loop {
            match commit.await? {
                // Someone has signed up or logged in meanwhile.
                Err(Error::Conflict | Error::Taken(_) | Error::LastAdmin) if tries < MOST_TRIES => tries += 1,
                done => break done?,
            }
            let (again, batch) = self.intake.plan(&entries, None).await?;
            (plan, commit) = (again, self.commit(batch));
        }
        for (entry, verdict) in entries.iter().zip(&plan.verdicts) {
            self.tally.count(entry, verdict, self.intake.policy, self.listener);
        }
        self.intake.scratch.remember(plan.taken).await.map(|()| tries == 0)
    }
}
