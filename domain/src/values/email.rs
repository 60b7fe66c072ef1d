//! An RFC 5322 address. It is kept as typed and compared without case.

use email_address::EmailAddress;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::typed;

const INVALID: &str = "Please enter a valid email address";
const LONGEST: usize = 254;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Email(String);

impl Email {
    /// A new address. Its last label must be able to be a top-level domain.
    pub fn parse(text: &str) -> Result<Self, String> {
        let email = Self::parse_existing(text)?;
        let (_, domain) = email.parts();
        let last = domain.rsplit('.').next().unwrap_or_default();
        if last.len() < 2 || last.bytes().all(|b| b.is_ascii_digit()) { Err(INVALID.into()) } else { Ok(email) }
    }

    /// An address that someone logs in with already, as in an import.
    pub fn parse_existing(text: &str) -> Result<Self, String> {
        let text = typed::address(text);
        let valid = text.len() <= LONGEST
            && !text.chars().any(char::is_control)
            && text.rsplit_once('@').is_some_and(|(local, domain)| {
                EmailAddress::is_valid_local_part(local)
                    && ascii_domain(domain).is_some_and(|domain| local.len() + domain.len() < LONGEST)
            });
        valid.then_some(Self(text)).ok_or_else(|| INVALID.into())
    }

    /// The canonical form of any text, unchecked and uncleaned.
    pub(super) fn canonical_of(text: &str) -> String {
        Self(text.into()).canonical()
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The local part, and the domain as mail servers spell it.
    pub fn parts(&self) -> (&str, String) {
        let (local, domain) = self.0.rsplit_once('@').unwrap_or((&self.0, ""));
        (local, ascii_domain(domain).unwrap_or_else(|| domain.to_lowercase()))
    }

    /// Equal for all spellings of one mailbox. Quotes that change nothing are dropped.
    pub fn canonical(&self) -> String {
        let (local, domain) = self.parts();
        let unquoted = local.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let local = unquoted.map_or_else(|| local.to_owned(), |inner| inner.replace('\\', ""));
        format!("{}@{domain}", local.to_lowercase().nfc())
    }
}

fn ascii_domain(domain: &str) -> Option<String> {
    idna::domain_to_ascii_strict(domain).ok().filter(|ascii| ascii.contains('.') && !ascii.ends_with('.'))
}
