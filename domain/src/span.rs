//! A length of time as settings spell it: `2s`, `15m`, `24h`, `30d`.

use std::{fmt, ops::Add, str::FromStr, time::Duration};

use chrono::TimeDelta;
use serde::{Deserialize, Serialize};

use crate::Time;

const DAY: u64 = 86_400;
/// Keeps every `time + span` far inside what the calendar and both databases hold.
const LONGEST: Duration = Duration::from_secs(36_500 * DAY);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Span(Duration);

impl Span {
    /// How far the clocks of two nodes may differ.
    pub const SKEW: Self = Self::seconds(10);

    /// Whether this much time, counted from `start`, is still running. A start in the future was noted by
    /// a clock that has since been put back, and counts as over, or the wait would outlast its own length.
    pub fn runs(self, start: Time, now: Time) -> bool {
        start <= now + Self::SKEW && now < start + self
    }

    pub const fn seconds(count: u64) -> Self {
        Self(Duration::from_secs(count))
    }

    pub const fn minutes(count: u64) -> Self {
        Self::seconds(count * 60)
    }

    pub const fn hours(count: u64) -> Self {
        Self::minutes(count * 60)
    }

    pub const fn days(count: u64) -> Self {
        Self::hours(count * 24)
    }

    /// From `start` to `end`; zero when `end` comes first.
    pub fn between(start: Time, end: Time) -> Self {
        Self((end - start).to_std().unwrap_or_default())
    }

    pub const fn duration(self) -> Duration {
        self.0
    }

    pub fn delta(self) -> TimeDelta {
        TimeDelta::from_std(self.0).unwrap_or(TimeDelta::MAX)
    }

    /// Whole seconds, rounded up, so that waiting this long is always enough.
    pub fn whole_seconds(self) -> u64 {
        self.0.as_secs() + u64::from(self.0.subsec_nanos() > 0)
    }

    /// For people: "10 minutes", "24 hours".
    pub fn in_words(self) -> String {
        let (count, unit) = self.in_largest_unit();
        format!("{count} {unit}{}", if count == 1 { "" } else { "s" })
    }

    /// A count of `second`, `minute`, `hour` or `day`.
    pub fn in_largest_unit(self) -> (u64, &'static str) {
        match self.whole_seconds() {
            n if n > DAY && n % DAY == 0 => (n / DAY, "day"),
            n if n > 0 && n % 3600 == 0 => (n / 3600, "hour"),
            n if n > 0 && n % 60 == 0 => (n / 60, "minute"),
            n => (n, "second"),
        }
    }
}

impl Add<Span> for Time {
    type Output = Time;

    fn add(self, span: Span) -> Time {
        self + span.delta()
    }
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match humantime::parse_duration(text) {
            Ok(duration) if duration <= LONGEST => Ok(Self(duration)),
            Ok(_) => Err("a duration may be 100 years at most".into()),
            Err(_) => Err("expected a duration such as 2s, 15m, 24h or 30d".into()),
        }
    }
}

impl fmt::Display for Span {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.subsec_nanos() > 0 {
            return write!(out, "{}ms", self.0.as_millis());
        }
        let (count, unit) = self.in_largest_unit();
        write!(out, "{count}{}", &unit[..1])
    }
}

impl TryFrom<String> for Span {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Span> for String {
    fn from(span: Span) -> String {
        span.to_string()
    }
}
