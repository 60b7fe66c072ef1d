//! What a sign-up asks for, and the rules for names, phones and terms.

use serde::{Deserialize, Serialize};
use strum::{IntoStaticStr, VariantArray};

use crate::values::{Phone, text, typed::is_invisible};

/// The fields that every account can have, as requests spell them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, VariantArray)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "camelCase")]
pub enum Attribute {
    Name,
    FirstName,
    LastName,
    Username,
    Email,
    Phone,
    Image,
    Password,
}

impl Attribute {
    pub fn key(self) -> &'static str {
        self.into()
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SignUpRules {
    pub required: Vec<Attribute>,
    /// Where neither contact is required, a sign-up still needs one of them.
    pub optional: Vec<Attribute>,
    pub role_required: bool,
    /// While it is not, only admins open accounts.
    pub open: bool,
}

impl Default for SignUpRules {
    fn default() -> Self {
        use Attribute::{Email, Name, Password, Phone, Username};
        Self {
            required: vec![Email, Password],
            optional: vec![Name, Username, Phone],
            role_required: false,
            open: true,
        }
    }
}

impl SignUpRules {
    pub fn requires(&self, attribute: Attribute) -> bool {
        self.required.contains(&attribute)
    }

    pub fn lists(&self, attribute: Attribute) -> bool {
        self.requires(attribute) || self.optional.contains(&attribute)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Names {
    pub min_length: usize,
    /// Only letters of any script, spaces, hyphens and apostrophes.
    pub letters_only: bool,
}

impl Default for Names {
    fn default() -> Self {
        Self { min_length: 1, letters_only: false }
    }
}

impl Names {
    pub const MOST_CHARACTERS: usize = 255;

    pub fn parse(&self, label: &str, typed: &str) -> Result<String, String> {
        let name = text::line(label, typed, self.min_length, Self::MOST_CHARACTERS)?;
        // Persian and Indic names are spelled with joiners.
        let between = |c: char| {
            text::is_mark(c) || is_invisible(c) || " \u{a0}\u{202f}\u{3000}-\u{2010}\u{2011}'\u{2019}".contains(c)
        };
        let letters = name.chars().any(char::is_alphabetic) && name.chars().all(|c| c.is_alphabetic() || between(c));
        if self.letters_only && !letters {
            return Err(format!("{label} may hold only letters, spaces, hyphens and apostrophes"));
        }
        Ok(name)
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Phones {
    /// The phone is a note in the profile: any text, not unique, and no way to log in.
    pub free_text: bool,
}

impl Phones {
    pub fn parse(&self, typed: &str) -> Result<String, String> {
        if self.free_text { text::line("Phone", typed, 1, 50) } else { Phone::parse(typed).map(String::from) }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Terms {
    /// Forms ask for agreement, and a sign-up that declines is refused.
    pub required: bool,
    /// Recorded with each agreement.
    pub version: String,
}

impl Default for Terms {
    fn default() -> Self {
        Self { required: false, version: "1".into() }
    }
}
