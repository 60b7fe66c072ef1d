//! Turns a request's body into a checked command, by the policy in force.

mod acceptance;
mod edit;
mod signup;

use serde::{Deserialize, Serialize};

pub use acceptance::{Acceptance, Lacking};
pub use edit::Edit;
pub use signup::SignUp;

use crate::{
    Object,
    input::{Input, label},
    policy::{Names, Policy},
    profile,
    values::{Email, Username, text},
};

/// The parts of a profile that are the user's own words.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Details {
    pub name: Option<String>,
    pub first_name: Option<String>,
    pub last_name: Option<String>,
    pub username: Option<Username>,
    pub image: Option<String>,
}

impl Details {
    fn read(input: &mut Input<'_>, policy: &Policy) -> Self {
        let mut name = |key: &str| input.optional(key, |typed| policy.names.parse(&label(key), typed));
        Self {
            name: name("name"),
            first_name: name("firstName"),
            last_name: name("lastName"),
            username: input.optional("username", Username::parse),
            image: input.optional("image", text::image),
        }
    }

    /// What someone who guesses at this person's password would try first.
    pub fn own_words<'a>(&'a self, email: Option<&'a Email>, phone: Option<&'a str>) -> Vec<&'a str> {
        let words = [email.map(Email::as_str), self.username.as_ref().map(Username::as_str), phone];
        let names = [&self.name, &self.first_name, &self.last_name].map(Option::as_deref);
        words.into_iter().chain(names).flatten().collect()
    }

    /// The parts are kept whole; only this is cut to the length of a name.
    pub fn joined_name(&self) -> Option<String> {
        let parts: Vec<&str> = [&self.first_name, &self.last_name].into_iter().flatten().map(String::as_str).collect();
        (!parts.is_empty()).then(|| parts.join(" ").chars().take(Names::MOST_CHARACTERS).collect())
    }
}

/// The language of a new account. Clients send whatever their platform calls a locale, so what is no tag is passed over.
pub fn wished_locale(body: &Object, policy: &Policy) -> Option<String> {
    text::locale(body.get("locale").filter(|_| policy.has_locale())?.as_str()?).ok()
}

/// The version of the terms that the body agrees to.
fn read_agreement(input: &mut Input<'_>, policy: &Policy) -> Option<String> {
    let accepted = input.flag("acceptTerms");
    if policy.terms.required && accepted == Some(false) {
        input.problems.add("acceptTerms", "You must agree to the Terms & Conditions to register");
    }
    (accepted == Some(true)).then(|| policy.terms.version.clone())
}

/// Keys of a request that steer it and are no part of a profile.
const CONTROL_KEYS: [&str; 8] = [
    "password",
    "confirmPassword",
    "currentPassword",
    "acceptTerms",
    "captchaToken",
    "request_id",
    "rememberMe",
    "reason",
];

/// Whether a role's field of this name would collide with a built-in one.
pub(crate) fn is_reserved(name: &str) -> bool {
    CONTROL_KEYS.contains(&name) || profile::KEYS.contains(&name)
}
