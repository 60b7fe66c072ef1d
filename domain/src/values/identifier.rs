//! What finds an account, and the claims that keep each such value unique.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use super::{Email, Phone, Username, typed};

/// A way to reach a person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr)]
#[serde(rename_all = "snake_case")]
#[strum(serialize_all = "snake_case")]
pub enum Channel {
    Email,
    Phone,
}

impl Channel {
    pub fn other(self) -> Self {
        match self {
            Self::Email => Self::Phone,
            Self::Phone => Self::Email,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Identifier {
    Email(Email),
    Phone(Phone),
    Username(Username),
}

impl Identifier {
    /// `None` for text that no account can have; callers treat it as an unknown user.
    pub fn parse(text: &str) -> Option<Self> {
        let cleaned = typed::address(text);
        if cleaned.contains('@') {
            Email::parse(text).ok().map(Self::Email)
        } else {
            Phone::parse(text).map(Self::Phone).or_else(|_| Username::parse(text).map(Self::Username)).ok()
        }
    }

    pub fn channel(&self) -> Option<Channel> {
        match self {
            Self::Email(_) => Some(Channel::Email),
            Self::Phone(_) => Some(Channel::Phone),
            Self::Username(_) => None,
        }
    }

    pub fn claim(&self) -> Claim {
        match self {
            Self::Email(email) => Claim::email(email),
            Self::Phone(phone) => Claim::phone(phone.as_str()),
            Self::Username(username) => Claim::username(username),
        }
    }
}

/// A value that one account at most may hold. An account has one claim of each kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Claim {
    /// Also the name of the field that the value came from.
    pub kind: String,
    pub value: String,
}

impl Claim {
    pub fn email(email: &Email) -> Self {
        Self { kind: "email".into(), value: email.canonical() }
    }

    pub fn phone(number: &str) -> Self {
        Self { kind: "phone".into(), value: number.into() }
    }

    pub fn username(username: &Username) -> Self {
        Self { kind: "username".into(), value: username.canonical() }
    }

    /// The claims that may belong to someone who typed this to log in, the likeliest first. The text is
    /// not held to the rules for a new value, since an account may be older than a rule.
    pub fn typed(text: &str) -> Vec<Self> {
        const MOST_BYTES: usize = 1024;
        let text = text.trim();
        if text.len() > MOST_BYTES {
            return Vec::new();
        }
        let cleaned = typed::address(text);
        if cleaned.contains('@') {
            let value = Email::canonical_of(if text.contains('@') { text } else { &cleaned });
            return vec![Self { kind: "email".into(), value }];
        }
        let username = Self { kind: "username".into(), value: Username::canonical_of(text) };
        let username = text.contains(char::is_alphabetic).then_some(username);
        username.into_iter().chain(Phone::parse(text).map(|phone| Self::phone(phone.as_str()))).collect()
    }

    /// The claim that all look-alikes of this one share, if it is not this one itself. An account holds
    /// both, unless it is one of two look-alikes from format 1; those are told apart by their own claims.
    pub fn alike(&self) -> Option<Self> {
        let value = match self.kind.as_str() {
            _ if self.value.is_ascii() => return None,
            "email" => Email::canonical_of(&typed::address(&self.value)),
            "username" => typed::caseless(&self.value),
            _ => return None,
        };
        (value != self.value && !value.is_empty()).then(|| Self { kind: self.kind.clone(), value })
    }

    /// The way to reach the claimed value, if it is a contact.
    pub fn channel(&self) -> Option<Channel> {
        [Channel::Email, Channel::Phone].into_iter().find(|channel| self.kind == <&str>::from(channel))
    }

    /// Whether messages can be sent to the claimed value.
    pub fn is_contact(&self) -> bool {
        self.channel().is_some()
    }
}
