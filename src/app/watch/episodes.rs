//! Holds the last hour against the rules, and opens an episode for what they find. It keeps nothing in memory
//! between two looks, so any node may look, and a restart forgets nothing.

use doorlog_domain::{
    Time,
    server::{Deed, Server},
    user::Client,
    watch::{self, Attempt, Finding, Place, Rule, WINDOW},
};
use doorlog_projections::attempts;
use doorlog_store::{
    db::Batch,
    tables::{episodes, sms_counts},
};
use serde::Serialize;
use uuid::Uuid;

use crate::app::{Admin, App, Caller, Result};

/// A botnet makes an episode of each address. Past these counts of open ones, none is mailed, and none is opened.
const MOST_MAILED: usize = 20;
const MOST_OPEN: usize = 200;
const MOST_ENTRIES_JUDGED: usize = 50;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct EpisodeView {
    pub rule: Rule,
    pub user_id: Option<Uuid>,
    pub address: Option<String>,
    pub count: i64,
    pub began_at: Time,
    /// The console's list of what happened, filtered.
    pub path: String,
}

impl From<Finding> for EpisodeView {
    fn from(Finding { rule, user, ip, count, first, .. }: Finding) -> Self {
        let address = ip.map(|ip| if ip.is_ipv6() { format!("{ip}/64") } else { ip.to_string() });
        let (page, filter) = match rule {
            Rule::SmsSurge => ("audit", Some(("type", "OtpIssued"))),
            Rule::SuccessAfterFailures => ("logins", None),
            Rule::ManyAccounts | Rule::ManyAddresses => ("logins", Some(("outcome", "failed"))),
        };
        let mut query = url::form_urlencoded::Serializer::new(String::new());
        query.extend_pairs(address.iter().map(|address| ("ip", address))).extend_pairs(filter);
        query
            .extend_pairs(user.map(|id| ("userId", id.to_string())))
            .append_pair("from", &first.date_naive().to_string());
        Self { rule, user_id: user, address, count, began_at: first, path: format!("/admin/{page}?{}", query.finish()) }
    }
}

impl App {
    pub(crate) async fn open_episodes(&self, _: &Admin) -> Result<Vec<EpisodeView>> {
        let open = episodes::since(&self.store.db, self.now() - WINDOW.delta()).await?;
        Ok(open.into_iter().map(|(_, finding)| finding.into()).collect())
    }

    pub async fn look_for_attacks(&self) -> Result<()> {
        let (db, now) = (&self.store.db, self.now());
        let failures = attempts::failures(db, now - WINDOW.delta()).await?;
        let mut found = watch::runs(&failures, &[]);
        if !found.is_empty() {
            let successes = attempts::successes(db, now - WINDOW.delta()).await?;
            found = watch::runs(&failures, &successes);
            found.sort_by_key(|run| -run.count);
            // A success can take a run back below its threshold, and must be told all the same.
            let mut runs = found.clone();
            let open = episodes::since(db, now - WINDOW.delta()).await?.into_iter().map(|(_, open)| open);
            runs.extend(open.filter(|open| open.is_a_run() && !found.iter().any(|run| run.continues(open))));
            for run in runs.iter().take(MOST_OPEN) {
                let start = watch::start_of(run, &failures);
                let strangers = self.strangers(watch::entries_after(run, start, &successes), start).await?;
                found.extend(run.followed_by(&strangers));
            }
        }
        let count = sms_counts::this_hour(db, now).await?;
        if watch::is_surge(count, Vec::new()) && watch::is_surge(count, sms_counts::daily_peaks(db, now).await?) {
            found.push(Finding { rule: Rule::SmsSurge, user: None, ip: None, count, first: now, last: now });
        }
        if found.is_empty() {
            return Ok(());
        }
        let known = episodes::since(db, now - WINDOW.delta() * 2).await?;
        for finding in found {
            match episode_of(&finding, &known) {
                Some((id, old)) if finding.count > old.count || finding.last > old.last + WINDOW.delta() / 60 => {
                    self.store.write(episodes::prolong(*id, finding.count.max(old.count), finding.last)).await?;
                }
                None if open_like(&finding, &known, now) < MOST_OPEN => self.open_episode(&finding).await?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The entries from a network that their account did not know before the run began.
    async fn strangers<'a>(&self, entries: Vec<&'a Attempt>, start: (Time, i64)) -> Result<Vec<&'a Attempt>> {
        let mut strangers = Vec::new();
        for entry in entries.into_iter().take(MOST_ENTRIES_JUDGED) {
            let earlier = attempts::places(&self.store.db, entry.user.unwrap_or_default(), start.0).await?;
            let earlier: Vec<_> = earlier
                .into_iter()
                .filter(|(sequence, place)| (place.at, *sequence) < start)
                .map(|(_, place)| place)
                .collect();
            if !watch::is_familiar(&Place::new(entry.at, &Client::new(Some(entry.ip), None)), &earlier) {
                strangers.push(entry);
            }
        }
        Ok(strangers)
    }

    async fn open_episode(&self, finding: &Finding) -> Result<()> {
        let plan = || async {
            let (now, episode_id, mut batch) = (self.now(), Uuid::new_v4(), Batch::default());
            let known = episodes::since(&self.store.db, now - WINDOW.delta() * 2).await?;
            let open = open_like(finding, &known, now);
            episodes::add(&mut batch, episode_id, finding);
            let deed = Deed::EpisodeOpened { episode_id, rule: finding.rule, notice: open < MOST_MAILED };
            Ok((episode_of(finding, &known).is_none() && open < MOST_OPEN).then_some((deed, batch)))
        };
        self.record(&Caller::default(), Server::EPISODES, plan).await
    }
}

fn episode_of<'a>(finding: &Finding, known: &'a [(Uuid, Finding)]) -> Option<&'a (Uuid, Finding)> {
    known.iter().find(|(_, old)| finding.continues(old))
}

/// Each rule has its own count, so that a flood of one kind cannot hide another.
fn open_like(finding: &Finding, known: &[(Uuid, Finding)], now: Time) -> usize {
    known.iter().filter(|(_, old)| old.rule == finding.rule && now <= old.last + WINDOW).count()
}
