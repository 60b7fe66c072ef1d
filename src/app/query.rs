//! Reads the filters and paging of lists from a query string.

use std::net::IpAddr;

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime};
use doorlog_domain::{
    Object, Time,
    input::{Input, Problems},
    user::{Fact, LoginOutcome, Status},
};
use doorlog_projections::{Paging, audit_log, login_history, profiles};
use ipnet::{IpNet, Ipv4Net};
use strum::VariantNames;
use uuid::Uuid;

/// As an outcome to filter by: every one that kept someone out.
pub const FAILED: &str = "failed";

type Read<T> = Result<T, Problems>;

pub fn uuid(text: &str) -> Result<Uuid, String> {
    text.trim().parse().map_err(|_| "Expected a user id (a UUID)".into())
}

/// RFC 3339; or a date, or a time without a zone, which count as UTC. A date alone stands for `time_of_day` on it.
fn time(text: &str, time_of_day: NaiveTime) -> Result<Time, String> {
    // An offset's plus sign arrives as a space when the client does not escape it.
    let zoned = DateTime::parse_from_rfc3339(text)
        .or_else(|_| DateTime::parse_from_rfc3339(&text.replace(' ', "+")))
        .map(|time| time.to_utc());
    let plain = || {
        let minutes = NaiveDateTime::parse_from_str(text, "%Y-%m-%dT%H:%M");
        minutes.or_else(|_| text.parse()).or_else(|_| text.parse::<NaiveDate>().map(|date| date.and_time(time_of_day)))
    };
    let time =
        zoned.or_else(|_| plain().map(|time| time.and_utc())).ok().filter(|time| (1..=9999).contains(&time.year()));
    time.ok_or_else(|| "Expected a time such as 2030-01-31T09:00:00Z".into())
}

pub fn start_time(text: &str) -> Result<Time, String> {
    time(text, NaiveTime::MIN)
}

pub fn end_time(text: &str) -> Result<Time, String> {
    time(text, NaiveTime::MIN - chrono::TimeDelta::microseconds(1))
}

pub fn number(input: &mut Input<'_>, field: &str, range: std::ops::RangeInclusive<i64>) -> Option<i64> {
    let expected = || format!("Expected a whole number from {} to {}", range.start(), range.end());
    input.optional(field, |text| text.parse().ok().filter(|number| range.contains(number)).ok_or_else(expected))
}

pub fn limit(input: &mut Input<'_>) -> i64 {
    number(input, "limit", 1..=200).unwrap_or(50)
}

/// One of `words`, in any letter case and with or without underscores.
pub fn word(words: &'static [&'static str]) -> impl Fn(&str) -> Result<&'static str, String> {
    move |text| {
        let alike = |word: &&str| word.replace('_', "").eq_ignore_ascii_case(&text.replace('_', ""));
        words.iter().copied().find(alike).ok_or_else(|| format!("Expected one of {}", words.join(", ")))
    }
}

pub fn flag(input: &mut Input<'_>, field: &str) -> Option<bool> {
    input.optional(field, word(&["true", "false"])).map(|word| word == "true")
}

/// A CIDR block, or one address. IPv4 that is written as IPv6 is IPv4.
pub(super) fn network(text: &str) -> Result<IpNet, String> {
    let network = text.trim().parse::<IpNet>().or_else(|_| text.trim().parse::<IpAddr>().map(IpNet::from));
    let network = network.map_err(|_| "Expected an IP address")?.trunc();
    Ok(match network.addr().to_canonical() {
        IpAddr::V4(ip) if network.addr().is_ipv6() => {
            Ipv4Net::new_assert(ip, network.prefix_len().saturating_sub(96)).into()
        }
        _ => network,
    })
}

pub(super) fn bounds(network: IpNet) -> (IpAddr, IpAddr) {
    (network.network(), network.broadcast())
}

pub fn paged<T>(params: &Object, filter: impl FnOnce(&mut Input<'_>) -> T) -> Read<(T, Paging)> {
    let mut input = Input::new(params);
    let paging = Paging { limit: limit(&mut input) as usize, before: input.optional("cursor", str::parse) };
    let filter = filter(&mut input);
    input.finish(Some((filter, paging)))
}

pub fn paging(params: &Object) -> Read<Paging> {
    paged(params, |_| ()).map(|((), paging)| paging)
}

pub fn users(params: &Object) -> Read<(profiles::Filter, Paging)> {
    users_at(params, crate::clock::wall())
}

/// `now` decides who counts as locked.
pub(super) fn users_at(params: &Object, now: Time) -> Read<(profiles::Filter, Paging)> {
    paged(params, |input| {
        let text = input.optional("q", |text| Ok(text.trim().to_owned()));
        let id = text.as_deref().and_then(|text| uuid(text).ok());
        profiles::Filter {
            id,
            text: text.filter(|_| id.is_none()),
            status: input.optional("status", word(Status::VARIANTS)).and_then(|status| status.parse().ok()),
            role: input.optional("role", |role| Ok(role.trim().to_lowercase())),
            group: input.optional("group", |group| Ok(group.trim().into())),
            locked: flag(input, "locked").map(|locked| (locked, now)),
            invited: flag(input, "invited"),
            last_login_before: input.optional("lastLoginBefore", start_time),
        }
    })
}

pub fn logins(params: &Object) -> Read<(login_history::Filter, Paging)> {
    paged(params, |input| {
        let outcome =
            input.optional("outcome", |text| word(&[FAILED])(text).or_else(|_| word(LoginOutcome::VARIANTS)(text)));
        let network = input.optional("ip", network).map(bounds);
        login_history::Filter {
            user_id: input.optional("userId", uuid),
            outcome: outcome.and_then(|outcome| outcome.parse().ok()),
            failed: outcome == Some(FAILED),
            application: input.optional("application", |id| Ok(id.trim().into())),
            // One address has an index to seek by.
            ip: network.filter(|(first, last)| first == last).map(|(only, _)| only),
            network: network.filter(|(first, last)| first != last),
            from: input.optional("from", start_time),
            to: input.optional("to", end_time),
        }
    })
}

pub fn audit(params: &Object) -> Read<(audit_log::Filter, Paging)> {
    paged(params, |input| audit_log::Filter {
        user_id: input.optional("userId", uuid),
        actor: input.optional("actor", uuid),
        event_type: input.optional("type", word(Fact::VARIANTS)).map(String::from),
        network: input.optional("ip", network).map(bounds),
        from: input.optional("from", start_time),
        to: input.optional("to", end_time),
    })
}
