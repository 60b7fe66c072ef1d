//! Reading what a client sent. Every bad field is noted and reading goes on,
//! so that one answer can name them all.

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::Value;

use crate::Object;

/// Bad fields and what is wrong with each, in the order they were found.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Problems(IndexMap<String, String>);

impl Problems {
    pub fn one(field: &str, message: impl Into<String>) -> Self {
        let mut problems = Self::default();
        problems.add(field, message);
        problems
    }

    /// The first problem of a field is the one that is kept.
    pub fn add(&mut self, field: &str, message: impl Into<String>) {
        self.0.entry(field.to_owned()).or_insert_with(|| message.into());
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, field: &str) -> Option<&str> {
        self.0.get(field).map(String::as_str)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.iter().map(|(field, message)| (field.as_str(), message.as_str()))
    }
}

impl std::fmt::Display for Problems {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let lines: Vec<_> = self.iter().map(|(field, message)| format!("{field}: {message}")).collect();
        out.write_str(&lines.join("; "))
    }
}

/// A body or query string being read.
pub struct Input<'a> {
    body: &'a Object,
    pub problems: Problems,
}

impl<'a> Input<'a> {
    pub fn new(body: &'a Object) -> Self {
        Self { body, problems: Problems::default() }
    }

    /// Null and the empty string count as not given, as a form's blank field does.
    pub fn given(&self, field: &str) -> Option<&'a Value> {
        self.body.get(field).filter(|value| !is_blank(value))
    }

    pub fn optional<T>(&mut self, field: &str, check: impl FnOnce(&'a str) -> Result<T, String>) -> Option<T> {
        let checked = match self.given(field)? {
            Value::String(text) if text.contains('\0') => {
                Err(format!("{} must not contain a NUL character", label(field)))
            }
            Value::String(text) => check(text),
            _ => Err(format!("{} must be text", label(field))),
        };
        checked.map_err(|message| self.problems.add(field, message)).ok()
    }

    pub fn required<T>(&mut self, field: &str, check: impl FnOnce(&'a str) -> Result<T, String>) -> Option<T> {
        if self.given(field).is_none() {
            self.missing(field);
        }
        self.optional(field, check)
    }

    /// Reads the first of `fields` that is given; the first name is the one reported missing.
    pub fn any_of<T>(&mut self, fields: &[&str], check: impl FnOnce(&'a str) -> Result<T, String>) -> Option<T> {
        let field = fields.iter().find(|field| self.given(field).is_some()).or(fields.first())?;
        self.required(field, check)
    }

    pub fn flag(&mut self, field: &str) -> Option<bool> {
        let flag = self.given(field)?.as_bool();
        if flag.is_none() {
            self.problems.add(field, format!("{} must be true or false", label(field)));
        }
        flag
    }

    /// A list of texts; empty if it is not given.
    pub fn texts(&mut self, field: &str) -> Vec<String> {
        let Some(given) = self.given(field) else { return Vec::new() };
        serde_json::from_value(given.clone()).unwrap_or_else(|_| {
            self.problems.add(field, format!("{} must be a list of texts", label(field)));
            Vec::new()
        })
    }

    /// A `confirmPassword` that is sent must equal the password in `field`.
    pub fn confirm(&mut self, field: &str) {
        let confirmation = self.body.get("confirmPassword").filter(|sent| !sent.is_null());
        if self.given(field).is_some_and(|password| confirmation.is_some_and(|sent| sent != password)) {
            self.problems.add("confirmPassword", "Passwords do not match");
        }
    }

    pub fn missing(&mut self, field: &str) {
        self.problems.add(field, format!("{} is required", label(field)));
    }

    /// Gives `value` unless a problem was noted. A required field that read as
    /// `None` has noted one, so callers pass their `zip` of those.
    pub fn finish<T>(self, value: Option<T>) -> Result<T, Problems> {
        value.filter(|_| self.problems.is_empty()).ok_or(self.problems)
    }
}

pub fn is_blank(value: &Value) -> bool {
    value.is_null() || value.as_str() == Some("")
}

/// The checker for text that needs no check.
pub fn as_is(text: &str) -> Result<&str, String> {
    Ok(text)
}

/// `firstName` and `first_name` both read "First name".
pub fn label(field: &str) -> String {
    let mut words = String::new();
    for letter in field.rsplit('.').next().unwrap_or(field).chars() {
        match letter {
            _ if words.is_empty() => words.extend(letter.to_uppercase()),
            '_' => words.push(' '),
            _ if letter.is_uppercase() => words.extend([' ', letter.to_ascii_lowercase()]),
            _ => words.push(letter),
        }
    }
    words
}
