//! The limits per client address. Each is a rate of its own, or shares another's count.

use std::fmt;

use doorlog_domain::span::Span;
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Limit {
    Login,
    Signup,
    Forgot,
    /// Asking for and entering codes, and opening verification links.
    Codes,
    Reset,
    Resend,
    /// The password meter.
    Strength,
    /// Logins to applications that are begun and must be kept, by browsers and by devices.
    Authorize,
    /// Clients that register themselves.
    Clients,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
enum Rule {
    Own(u32, Span),
    SharedWith(Limit),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct RateLimits {
    pub enabled: bool,
    login: Rule,
    signup: Rule,
    forgot: Rule,
    codes: Rule,
    reset: Rule,
    resend: Rule,
    strength: Rule,
    authorize: Rule,
    clients: Rule,
}

impl Default for RateLimits {
    fn default() -> Self {
        Self {
            enabled: true,
            login: Rule::Own(30, Span::minutes(5)),
            signup: Rule::Own(20, Span::hours(1)),
            forgot: Rule::Own(10, Span::hours(1)),
            codes: Rule::Own(60, Span::hours(1)),
            reset: Rule::SharedWith(Limit::Codes),
            resend: Rule::SharedWith(Limit::Codes),
            strength: Rule::Own(300, Span::minutes(5)),
            authorize: Rule::Own(300, Span::minutes(5)),
            clients: Rule::Own(20, Span::hours(1)),
        }
    }
}

impl RateLimits {
    /// The limit whose count is used, with its requests and window. `None` if limits share in a circle.
    pub fn resolve(&self, mut limit: Limit) -> Option<(Limit, u32, Span)> {
        for _ in Limit::VARIANTS {
            let rule = match limit {
                Limit::Login => self.login,
                Limit::Signup => self.signup,
                Limit::Forgot => self.forgot,
                Limit::Codes => self.codes,
                Limit::Reset => self.reset,
                Limit::Resend => self.resend,
                Limit::Strength => self.strength,
                Limit::Authorize => self.authorize,
                Limit::Clients => self.clients,
            };
            match rule {
                Rule::Own(most, per) => return Some((limit, most, per)),
                Rule::SharedWith(other) => limit = other,
            }
        }
        None
    }
}

impl TryFrom<String> for Rule {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let own = || {
            let (most, per) = text.split_once('/')?;
            let per: Span = per.parse().or_else(|_| format!("1{per}").parse()).ok()?;
            Some(Self::Own(
                most.trim().parse().ok().filter(|most| *most > 0)?,
                Some(per).filter(|per| *per >= Span::seconds(1))?,
            ))
        };
        own()
            .or_else(|| text.parse().ok().map(Self::SharedWith))
            .ok_or("expected a rate such as \"30/5m\", or the name of another limit")
    }
}

impl From<Rule> for String {
    fn from(rule: Rule) -> String {
        match rule {
            Rule::Own(most, per) => format!("{most}/{per}"),
            Rule::SharedWith(other) => other.to_string(),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.into())
    }
}
