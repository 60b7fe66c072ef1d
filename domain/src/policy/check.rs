//! Finds the ways a policy can contradict itself, before it meets a user.

use std::collections::HashSet;

use super::{Attribute, Field, FieldKind, HashAlgorithm, Hashing, Known, Names, Policy, Writer, role::spelled};
use crate::{ADMIN, Time, forms::is_reserved, span::Span, values::Password};

#[derive(Debug, PartialEq, thiserror::Error)]
#[error("{key}: {reason}")]
pub struct Contradiction {
    pub key: String,
    pub reason: String,
}

type Checked = Result<(), Contradiction>;

impl Contradiction {
    pub fn unless(holds: bool, key: &str, reason: &str) -> Checked {
        holds.then_some(()).ok_or_else(|| Self { key: key.into(), reason: reason.into() })
    }
}

fn need(holds: bool, key: &str, reason: &str) -> Checked {
    Contradiction::unless(holds, key, reason)
}

fn need_within(value: usize, least: usize, most: usize, key: &str) -> Checked {
    need((least..=most).contains(&value), key, &format!("must be between {least} and {most}"))
}

impl Policy {
    pub fn check(&self, now: Time) -> Checked {
        self.check_signup()?;
        self.check_numbers()?;
        need(self.open_roles().next().is_some(), "roles", "declare a role that people can sign up for")?;
        for role in &self.second_factor.required_for {
            need(self.parse_role(role).is_ok(), "second_factor.required_for", &format!("{role:?} is no role"))?;
        }
        let mut seen = HashSet::new();
        for role in &self.roles {
            let key = format!("roles.{}", role.name);
            need(
                is_word(&role.name) && role.name == role.name.to_lowercase(),
                &key,
                "a role's name is one lower-case word",
            )?;
            need(seen.insert(&role.name), &key, "is declared twice")?;
            need(
                role.name != ADMIN || !role.needs_approval,
                &format!("{key}.needs_approval"),
                "admins need no approval",
            )?;
            need(role.name != ADMIN || role.console.is_none(), &format!("{key}.console"), "admins have all of it")?;
            for domain in &role.email_domains {
                let key = format!("{key}.email_domains");
                need(spelled(domain).is_some(), &key, &format!("{domain:?} is no domain such as \"example.com\""))?;
                need(
                    self.signup.lists(Attribute::Email),
                    &key,
                    "signup.required or signup.optional must list \"email\"",
                )?;
            }
            check_fields(&key, &role.fields, true, now)?;
        }
        Ok(())
    }

    fn check_signup(&self) -> Checked {
        let signup = &self.signup;
        if let Some(both) = signup.optional.iter().find(|attribute| signup.requires(**attribute)) {
            need(false, "signup.optional", &format!("\"{}\" is in signup.required too; list it once", both.key()))?;
        }
        let reachable = signup.lists(Attribute::Email) || signup.lists(Attribute::Phone);
        need(
            reachable,
            "signup.required",
            "list \"email\" or \"phone\" here or in signup.optional, or nobody can be reached",
        )?;
        need(
            !self.phones.free_text || signup.requires(Attribute::Email),
            "phones.free_text",
            "no code can go to a free-text phone, so signup.required must list \"email\"",
        )
    }

    fn check_numbers(&self) -> Checked {
        let hashing = &self.hashing;
        let longest = hashing.most_bytes().unwrap_or(Password::MOST_CHARACTERS);
        need_within(self.password.min_length, 1, longest, "password.min_length")?;
        need_within(self.names.min_length, 1, Names::MOST_CHARACTERS, "names.min_length")?;
        need_within(self.lockout.attempts as usize, 1, 1_000_000, "lockout.attempts")?;
        match hashing.algorithm {
            HashAlgorithm::Argon2id => {
                let (memory, passes) = (hashing.argon2_memory_kib as usize, hashing.argon2_passes as usize);
                need_within(memory, 7168, Hashing::MOST_ARGON2_KIB as usize, "hashing.argon2_memory_kib")?;
                need_within(passes, 1, Hashing::MOST_ARGON2_PASSES as usize, "hashing.argon2_passes")?;
            }
            HashAlgorithm::Bcrypt => {
                need_within(
                    hashing.bcrypt_cost as usize,
                    10,
                    Hashing::MOST_BCRYPT_COST as usize,
                    "hashing.bcrypt_cost",
                )?;
            }
        }
        let lifetimes = &self.lifetimes;
        for (key, span) in [
            ("lockout.duration", self.lockout.duration),
            ("contacts.recent_login", self.contacts.recent_login),
            ("lifetimes.access_token", lifetimes.access_token),
            ("lifetimes.session", lifetimes.session),
            ("lifetimes.remembered_session", lifetimes.remembered_session),
            ("lifetimes.verification_link", lifetimes.verification_link),
            ("lifetimes.reset_link", lifetimes.reset_link),
            ("lifetimes.code", lifetimes.code),
            ("lifetimes.unverified_account", lifetimes.unverified_account),
        ] {
            need(span >= Span::seconds(1), key, "must be 1s or longer")?;
        }
        Ok(())
    }
}

fn check_fields(parent: &str, fields: &[Field], top: bool, now: Time) -> Checked {
    let mut seen = HashSet::new();
    for field in fields {
        let key = format!("{parent}.fields.{}", field.name);
        let at = |part: &str| format!("{key}.{part}");
        need(is_word(&field.name), &key, "a field needs a name of letters, digits and underscores")?;
        need(seen.insert(&field.name), &key, "is declared twice")?;
        need(!top || !is_reserved(&field.name), &key, "every account has a field of this name")?;
        if let Some(group) = &field.group {
            let free = is_word(group) && !is_reserved(group) && fields.iter().all(|other| other.name != *group);
            need(top && free, &at("group"), "a group is for a top-level field, and needs a name that no field has")?;
        }
        let (is_catalog, is_object) = (field.kind == FieldKind::Catalog, field.kind == FieldKind::Object);
        need(
            is_catalog == field.catalog.as_deref().is_some_and(is_word),
            &at("catalog"),
            "a field of type catalog, and no other, names its catalog",
        )?;
        need(is_object != field.fields.is_empty(), &at("fields"), "a field of type object, and no other, has members")?;
        let (min, max) = field.bounds(now);
        need(min <= max, &at("min"), "is greater than max")?;
        let unfillable = top && field.required && field.write == Writer::Admin && field.default.is_none();
        need(!unfillable, &at("required"), "only admins write this field, so it needs a default to be required")?;
        if let Some(default) = &field.default {
            need(!is_catalog && !is_object, &at("default"), "a catalog or object field has no default")?;
            if let Err(reason) = field.scalar(default, &Known { now, entries: HashSet::new() }) {
                need(false, &at("default"), &reason)?;
            }
        }
        check_fields(&key, &field.fields, false, now)?;
    }
    Ok(())
}

fn is_word(name: &str) -> bool {
    name.len() <= 64
        && name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '-')
}
