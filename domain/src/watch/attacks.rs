//! What the logins of the last hour must show to count as an attack.

use std::{
    collections::{BTreeMap, BTreeSet},
    net::IpAddr,
};

use uuid::Uuid;

use super::places::network;
use crate::{Time, span::Span, user::vocabulary};

/// How far the rules look back, and how long an episode outlasts its last attempt.
pub const WINDOW: Span = Span::hours(1);
const MANY_ACCOUNTS: usize = 10;
const MANY_ADDRESSES: usize = 5;
const MANY_TEXTS: i64 = 50;
const SURGE: i64 = 3;

vocabulary!(Rule {
    /// One address fails on many accounts.
    ManyAccounts,
    /// Many addresses fail on one account.
    ManyAddresses,
    SuccessAfterFailures,
    SmsSurge
});

#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    pub at: Time,
    /// `None` for an identifier that no account has.
    pub user: Option<Uuid>,
    /// Tells such identifiers apart. Each attempt without one counts as another account.
    pub mark: Option<i64>,
    /// Orders the attempts of one instant on one account; 0 for one that is no event.
    pub sequence: i64,
    pub ip: IpAddr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    pub rule: Rule,
    pub user: Option<Uuid>,
    /// For IPv6 the first address of a /64, all of which is one customer's.
    pub ip: Option<IpAddr>,
    pub count: i64,
    pub first: Time,
    pub last: Time,
}

impl Attempt {
    fn source(&self) -> IpAddr {
        network(self.ip, 32, 64)
    }
}

fn by<'a, K: Ord>(
    attempts: impl Iterator<Item = &'a Attempt>,
    key: impl Fn(&Attempt) -> Option<K>,
) -> BTreeMap<K, Vec<&'a Attempt>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for (key, attempt) in attempts.filter_map(|attempt| Some((key(attempt)?, attempt))) {
        groups.entry(key).or_default().push(attempt);
    }
    groups
}

fn finding(rule: Rule, user: Option<Uuid>, ip: Option<IpAddr>, count: usize, run: &[&Attempt]) -> Option<Finding> {
    let times = || run.iter().map(|attempt| attempt.at);
    Some(Finding { rule, user, ip, count: count as i64, first: times().min()?, last: times().max()? })
}

/// A failure that the same address made good is a typing mistake, and an address that mostly gets in is an office.
/// So a success never makes a run, and need only be looked for where the failures alone show one.
pub fn runs(failures: &[Attempt], successes: &[Attempt]) -> Vec<Finding> {
    let entered: BTreeSet<_> = successes.iter().map(|attempt| (attempt.source(), attempt.user)).collect();
    let unmended = || failures.iter().filter(|attempt| !entered.contains(&(attempt.source(), attempt.user)));
    let mut found = Vec::new();
    for (ip, run) in by(unmended(), |attempt| Some(attempt.source())) {
        let (unmarked, named): (Vec<_>, Vec<_>) =
            run.iter().map(|attempt| (attempt.user, attempt.mark)).partition(|account| *account == (None, None));
        let accounts = unmarked.len() + BTreeSet::from_iter(named).len();
        if accounts >= MANY_ACCOUNTS && accounts > entered.range((ip, None)..=(ip, Some(Uuid::max()))).count() {
            found.extend(finding(Rule::ManyAccounts, None, Some(ip), accounts, &run));
        }
    }
    for (user, run) in by(unmended(), |attempt| attempt.user) {
        let addresses = run.iter().map(|attempt| attempt.source()).collect::<BTreeSet<_>>().len();
        if addresses >= MANY_ADDRESSES {
            found.extend(finding(Rule::ManyAddresses, Some(user), None, addresses, &run));
        }
    }
    found
}

impl Finding {
    pub fn is_a_run(&self) -> bool {
        matches!(self.rule, Rule::ManyAccounts | Rule::ManyAddresses)
    }

    /// Whether this is more of an episode that is known.
    pub fn continues(&self, known: &Self) -> bool {
        (self.rule, self.user, self.ip) == (known.rule, known.user, known.ip) && self.first <= known.last + WINDOW
    }

    /// The episode that these entries make, after this run.
    pub fn followed_by(&self, entries: &[&Attempt]) -> Option<Self> {
        finding(Rule::SuccessAfterFailures, self.user, self.ip, entries.len(), entries)
    }
}

/// When a run began, as the time and sequence of an attempt.
pub fn start_of(run: &Finding, failures: &[Attempt]) -> (Time, i64) {
    let first =
        failures.iter().filter(|attempt| run.user.is_some() && (attempt.user, attempt.at) == (run.user, run.first));
    (run.first, first.map(|attempt| attempt.sequence).min().unwrap_or(0))
}

/// The successes that may be a run's. Those from a network that their account knew before are not.
pub fn entries_after<'a>(run: &Finding, start: (Time, i64), successes: &'a [Attempt]) -> Vec<&'a Attempt> {
    let is_its =
        |attempt: &&Attempt| run.ip == Some(attempt.source()) || run.user.is_some() && run.user == attempt.user;
    successes.iter().filter(|attempt| start < (attempt.at, attempt.sequence)).filter(is_its).collect()
}

/// Whether this hour's text messages are far more than in the busiest hour of a usual day.
pub fn is_surge(count: i64, mut daily_peaks: Vec<i64>) -> bool {
    daily_peaks.sort_unstable();
    let usual = daily_peaks.get(daily_peaks.len().saturating_sub(1) / 2).copied().unwrap_or(0);
    count >= MANY_TEXTS && count > SURGE * usual
}
