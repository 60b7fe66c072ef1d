//! The rules of `watch` on four simulated weeks. `--nocapture` prints the figures that the manual gives.

use std::{
    collections::{BTreeMap, HashMap},
    net::IpAddr,
};

use doorlog_domain::{
    Time,
    span::Span,
    user::Client,
    watch::{self, Attempt, Finding, Place, Rule, WINDOW},
};
use proptest::{
    prelude::Rng,
    test_runner::{RngAlgorithm, TestRng},
};
use uuid::Uuid;

const DAYS: u64 = 28;
const DAY: u64 = 86_400;
const OFFICE: IpAddr = IpAddr::V4(std::net::Ipv4Addr::new(192, 0, 2, 1));
/// Of 600 users, the first 300 share the office's address and the last 150 have a phone.
const USERS: u128 = 600;

struct Login {
    attempt: Attempt,
    is_right: bool,
    agent: String,
    /// Who it really was.
    kind: &'static str,
}

struct World {
    rng: TestRng,
    logins: Vec<Login>,
}

impl World {
    fn below(&mut self, limit: u64) -> u64 {
        self.rng.next_u64() % limit
    }

    fn anywhere(&mut self) -> IpAddr {
        [100 + self.below(50) as u8, self.below(256) as u8, self.below(256) as u8, 1].into()
    }

    fn add(&mut self, kind: &'static str, second: u64, user: Option<u128>, ip: IpAddr, agent: &str, is_right: bool) {
        let at = Time::default() + Span::seconds(second);
        let attempt = Attempt { at, user: user.map(Uuid::from_u128), mark: None, sequence: 1, ip };
        self.logins.push(Login { attempt, is_right, agent: agent.into(), kind });
    }

    /// 2% mistype their address, 8% their password, and 1% give up after three tries.
    fn log_in(&mut self, kind: &'static str, second: u64, user: u128, ip: IpAddr, agent: &str) {
        let luck = self.below(100);
        let misses = match luck {
            0 => vec![Some(user); 3],
            1..=2 => vec![None],
            3..=10 => vec![Some(user)],
            _ => Vec::new(),
        };
        (0..).zip(misses).for_each(|(nth, whom)| self.add(kind, second + 10 * nth, whom, ip, agent, false));
        if luck > 0 {
            self.add(kind, second + 40, Some(user), ip, agent, true);
        }
    }

    fn ordinary() -> Self {
        let mut world = Self { rng: TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]), logins: Vec::new() };
        for (day, user) in (0..DAYS).flat_map(|day| (0..USERS).map(move |user| (day, user))) {
            let version = 130 + day / 7;
            let home = IpAddr::from([10, (user % 200) as u8, world.below(256) as u8, 1]);
            let (desk, phone) = (format!("Windows Chrome/{version}"), format!("Android Chrome/{version}"));
            let hour = |hour: u64| day * DAY + hour * 3600;
            let (minutes, anytime) = (world.below(3600), hour(7) + world.below(15 * 3600));
            match user {
                ..300 if day % 7 < 5 => world.log_in("office", hour(8) + minutes, user, OFFICE, &desk),
                ..450 if world.below(3) == 0 => world.log_in("home", anytime, user, home, &desk),
                ..450 => {}
                // A carrier with eight networks, the home's, and now and then a café's.
                _ => {
                    let carrier = IpAddr::from([50, world.below(8) as u8, world.below(256) as u8, 1]);
                    let ip = [carrier, carrier, home, world.anywhere()][world.below(4) as usize];
                    world.log_in("phone", anytime, user, ip, &phone);
                }
            }
        }
        // Each week a phone keeps trying a password that was changed, all day and on the move.
        for (week, quarter) in (0..4).flat_map(|week| (0..48).map(move |quarter| (week, quarter))) {
            let ip = IpAddr::from([50, 1, (quarter / 2) as u8, 1]);
            world.add(
                "phone",
                (week * 7 + 2) * DAY + 28_800 + quarter * 900,
                Some(500 + week as u128),
                ip,
                "Android Chrome/1",
                false,
            );
        }
        world
    }

    /// One attack a day after the first week. Gives the kind of each day's.
    fn attack(&mut self) -> BTreeMap<u64, &'static str> {
        let kinds = ["spray", "stuffing", "siege", "slow spray", "botnet", "stolen password", "spray from the office"];
        let plan: BTreeMap<_, _> = (7..DAYS).zip(kinds.into_iter().cycle()).collect();
        for (&day, &kind) in &plan {
            let (start, own, victim) = (day * DAY + 14 * 3600, self.anywhere(), u128::from(self.below(450)));
            for nth in 0..if kind == "stolen password" { 1 } else { 40 } {
                let (user, other) = (Some(u128::from(nth) + 320), self.anywhere());
                let (pause, user, ip) = match kind {
                    "spray" => (20, user, own),
                    "stuffing" => (2, user.filter(|_| nth % 3 == 0), own),
                    "siege" => (60, Some(victim), other),
                    "slow spray" => (600, user, own),
                    "botnet" => (5, user, other),
                    "stolen password" => (0, Some(victim), own),
                    _ => (20, user, OFFICE),
                };
                let is_right = kind == "stolen password" || nth == 39 && ["stuffing", "siege"].contains(&kind);
                self.add(kind, start + pause * nth, user, ip, "Windows Chrome/133", is_right);
            }
        }
        plan
    }

    /// Looks each ten minutes. Gives the episodes, and for each kind of login how many there were and how many were told.
    fn watch(&mut self) -> (Vec<Finding>, BTreeMap<&'static str, (usize, usize)>) {
        self.logins.sort_by_key(|login| login.attempt.at);
        let (mut places, mut told) = (HashMap::<_, Vec<Place>>::new(), BTreeMap::<_, (usize, usize)>::new());
        let place =
            |attempt: &Attempt, agent: &str| Place::new(attempt.at, &Client::new(Some(attempt.ip), Some(agent)));
        for login in self.logins.iter().filter(|login| login.is_right) {
            let (here, earlier) = (place(&login.attempt, &login.agent), places.entry(login.attempt.user).or_default());
            let (all, news) = told.entry(login.kind).or_default();
            (*all, *news) = (*all + 1, *news + usize::from(watch::is_news(&here, earlier)));
            earlier.push(here);
        }
        let mut episodes: Vec<Finding> = Vec::new();
        for now in (0..DAYS * DAY).step_by(600).map(|second| Time::default() + Span::seconds(second)) {
            let place_of = |at: Time| self.logins.partition_point(|login| login.attempt.at < at);
            let hour = &self.logins[place_of(now - WINDOW.delta())..place_of(now)];
            let of = |right| {
                hour.iter().filter(|login| login.is_right == right).map(|login| login.attempt).collect::<Vec<_>>()
            };
            let (failures, successes) = (of(false), of(true));
            for run in watch::runs(&failures, &successes) {
                let mut strangers = watch::entries_after(&run, watch::start_of(&run, &failures), &successes);
                strangers.retain(|entry| {
                    let earlier: Vec<_> =
                        places[&entry.user].iter().filter(|known| known.at < run.first).cloned().collect();
                    !watch::is_familiar(&place(entry, ""), &earlier)
                });
                for found in run.followed_by(&strangers).into_iter().chain([run]) {
                    match episodes.iter_mut().find(|known| found.continues(known)) {
                        Some(known) => known.last = found.last,
                        None => episodes.push(found),
                    }
                }
            }
        }
        (episodes, told)
    }
}

#[test]
fn ordinary_weeks_open_no_episode_and_few_logins_are_told() {
    let mut world = World::ordinary();
    let (episodes, told) = world.watch();
    println!("{} attempts, {} episodes; logins and notices: {told:?}", world.logins.len(), episodes.len());
    assert_eq!(episodes, []);
    // An office worker is told of the first login at home, and a phone of its second and third network.
    assert!(told["office"].1 == 0 && told["home"].1 <= 300 && told["phone"].1 <= 2 * 150, "{told:?}");
}

#[test]
fn each_loud_attack_is_one_episode_and_the_quiet_ones_pass() {
    let mut world = World::ordinary();
    let plan = world.attack();
    let (episodes, told) = world.watch();
    println!("{} episodes; logins and notices: {told:?}", episodes.len());
    for (day, kind) in plan {
        let of_day = episodes.iter().filter(|episode| episode.first.timestamp() as u64 / DAY == day);
        let mut rules: Vec<_> = of_day.map(|episode| episode.rule).collect();
        rules.sort_by_key(|rule| *rule as u8);
        let expected = match kind {
            "spray" | "spray from the office" => vec![Rule::ManyAccounts],
            "stuffing" => vec![Rule::ManyAccounts, Rule::SuccessAfterFailures],
            "siege" => vec![Rule::ManyAddresses, Rule::SuccessAfterFailures],
            _ => Vec::new(),
        };
        assert_eq!(rules, expected, "day {day}: {kind}");
    }
    assert_eq!([told["stolen password"], told["stuffing"], told["siege"]], [(3, 3); 3]);
}

#[test]
fn a_surge_is_far_more_text_messages_than_a_usual_days_peak() {
    for (count, peaks, is_surge) in [
        (49, vec![], false),
        (50, vec![], true),
        (50, vec![3, 5, 4], true),
        (200, vec![90, 100, 80, 20, 20, 110, 95], false),
        (400, vec![90, 100, 80, 20, 20, 110, 95], true),
        (400, vec![90, 100, 5000], true),
    ] {
        assert_eq!(watch::is_surge(count, peaks.clone()), is_surge, "{count} after {peaks:?}");
    }
}
