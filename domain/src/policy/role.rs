//! A role: who may have it, what it lets them see, and which fields it has.

use serde::{Deserialize, Serialize};

use super::Field;
use crate::values::Email;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Role {
    pub name: String,
    #[serde(default)]
    pub needs_approval: bool,
    /// If there are any, the role is for those who have proven an address at one of them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub email_domains: Vec<String>,
    #[serde(default)]
    pub console: Option<ConsoleAccess>,
    #[serde(default)]
    pub fields: Vec<Field>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum ConsoleAccess {
    /// An auditor: reads all that an admin can, and changes nothing.
    Read,
}

impl Role {
    pub fn plain(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            needs_approval: false,
            email_domains: Vec::new(),
            console: None,
            fields: Vec::new(),
        }
    }

    pub fn check_email(&self, email: Option<&Email>) -> Result<(), String> {
        let is_at = |listed: &String| email.is_some_and(|email| Some(email.parts().1) == spelled(listed));
        match self.email_domains.is_empty() || self.email_domains.iter().any(is_at) {
            true => Ok(()),
            false => Err(format!("Email must be an address at {}", self.email_domains.join(", "))),
        }
    }
}

/// A listed domain as mail servers spell it; `None` if no address can be at it.
pub(super) fn spelled(domain: &str) -> Option<String> {
    Some(Email::parse(&format!("a@{domain}")).ok()?.parts().1)
}
