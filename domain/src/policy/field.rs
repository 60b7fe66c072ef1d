//! A role's field: its declaration, and the check of a value against it.

use std::collections::HashSet;

use chrono::Datelike;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{
    Object, Time,
    input::{Problems, is_blank, label},
    values::text,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FieldKind {
    #[default]
    Text,
    Integer,
    Number,
    Boolean,
    /// From `min` (1900) to `max` (next year).
    Year,
    Object,
    /// The id of an active entry of `catalog`.
    Catalog,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Writer {
    #[default]
    User,
    Admin,
    /// A user whom no admin has approved. A field of this kind is theirs until then, and the admins' afterwards.
    Applicant,
}

impl Writer {
    pub fn may_write(self, field: &Field) -> bool {
        self == Self::Admin || field.write == Self::User || field.write == self
    }

    /// Whether clearing `held` would undo a member that this writer may not write.
    fn would_undo(self, field: &Field, held: &Value) -> bool {
        field.fields.iter().any(|member| match held.get(&member.name) {
            Some(value) if self.may_write(member) => self.would_undo(member, value),
            Some(value) => !same(value, &member.initial()),
            None => false,
        })
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Field {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: FieldKind,
    pub label: Option<String>,
    pub required: bool,
    /// Bounds of a number, or of a text's length.
    pub min: Option<f64>,
    pub max: Option<f64>,
    pub default: Option<Value>,
    pub write: Writer,
    /// The profile shows the field inside an object of this name.
    pub group: Option<String>,
    pub catalog: Option<String>,
    /// The members of an object.
    pub fields: Vec<Field>,
}

/// What a field's check needs to know about the world.
pub struct Known {
    pub now: Time,
    /// The active catalog entries, as (catalog, id), among those that the input names.
    pub entries: HashSet<(String, String)>,
}

impl Field {
    pub fn label(&self) -> String {
        self.label.clone().unwrap_or_else(|| label(&self.name))
    }

    pub(super) fn catalogs(&self) -> Vec<&str> {
        self.catalog.as_deref().into_iter().chain(self.fields.iter().flat_map(Self::catalogs)).collect()
    }

    /// The (catalog, id) pairs that `sent` refers to through `fields`.
    pub fn references(fields: &[Field], sent: &Object) -> Vec<(String, String)> {
        let of_field = |field: &Field| match (field.sent_in(sent), &field.catalog) {
            (Some(Value::Object(members)), _) => Self::references(&field.fields, members),
            (Some(value), Some(catalog)) => entry_id(value).map(|id| (catalog.clone(), id)).into_iter().collect(),
            _ => Vec::new(),
        };
        fields.iter().flat_map(of_field).collect()
    }

    /// The field's value at the top level or, as the profile shows it, inside its group.
    pub fn sent_in<'a>(&self, sent: &'a Object) -> Option<&'a Value> {
        sent.get(&self.name).or_else(|| sent.get(self.group.as_ref()?)?.get(&self.name))
    }

    /// The value that a form's or a file's text stands for. What does not parse stays text, for the check to refuse.
    pub fn value_of_text(&self, text: &str) -> Value {
        let parsed = || {
            let text = crate::values::typed::number(text);
            text.parse()
                .ok()
                .or_else(|| text.parse::<f64>().ok().map(Value::from))
                .filter(|value: &Value| !value.is_null())
        };
        match self.kind {
            _ if text.is_empty() => Value::Null,
            FieldKind::Text | FieldKind::Catalog => text.into(),
            _ => parsed().unwrap_or_else(|| text.into()),
        }
    }

    /// The value of a field that nobody has written.
    pub fn initial(&self) -> Value {
        self.default.clone().unwrap_or(Value::Null)
    }

    /// The lowest and highest value, or length of a text.
    pub fn bounds(&self, now: Time) -> (f64, f64) {
        // Past 2^53 a JSON number loses digits in most clients.
        const EXACT: f64 = 9_007_199_254_740_991.0;
        let (min, max) = match self.kind {
            FieldKind::Text => (1.0, 255.0),
            FieldKind::Year => (1900.0, f64::from(now.year() + 1)),
            _ => (-EXACT, EXACT),
        };
        (self.min.unwrap_or(min), self.max.unwrap_or(max))
    }

    /// Checks a value that is not blank and not an object's.
    pub(crate) fn scalar(&self, value: &Value, known: &Known) -> Result<Value, String> {
        let label = self.label();
        let (min, max) = self.bounds(known.now);
        let within = |number: f64| match (min..=max).contains(&number) {
            true => Ok(number),
            false if self.max.is_none() && self.kind != FieldKind::Year && number < min => {
                Err(format!("{label} must be at least {min}"))
            }
            false => Err(format!("{label} must be between {min} and {max}")),
        };
        match self.kind {
            FieldKind::Text => {
                let typed = value.as_str().ok_or_else(|| format!("{label} must be text"))?;
                text::line(&label, typed, min as usize, max as usize).map(Value::from)
            }
            FieldKind::Integer | FieldKind::Year => {
                let whole = value.as_f64().filter(|number| number.fract() == 0.0);
                within(whole.ok_or_else(|| format!("{label} must be a whole number"))?).map(|n| Value::from(n as i64))
            }
            FieldKind::Number => {
                within(value.as_f64().ok_or_else(|| format!("{label} must be a number"))?).map(Value::from)
            }
            FieldKind::Boolean => {
                value.as_bool().map(Value::from).ok_or_else(|| format!("{label} must be true or false"))
            }
            FieldKind::Catalog => entry_id(value)
                .filter(|id| known.entries.contains(&(self.catalog.clone().unwrap_or_default(), id.clone())))
                .map(Value::from)
                .ok_or_else(|| format!("Selected {} is not available", label.to_lowercase())),
            FieldKind::Object => Err(format!("{label} must be an object")),
        }
    }
}

fn entry_id(value: &Value) -> Option<String> {
    match value {
        Value::String(id) => text::slug("", id.trim()).ok(),
        Value::Number(id) => Some(id.to_string()),
        _ => None,
    }
}

/// One writing of a role's fields.
pub(crate) struct Writing<'a> {
    pub writer: Writer,
    /// At sign-up a missing required field is an error, and an admin's field from a user is dropped.
    pub first: bool,
    pub known: &'a Known,
    pub problems: &'a mut Problems,
}

impl Writing<'_> {
    /// The values of `fields` after `sent` is laid over `current`.
    pub fn merge(&mut self, fields: &[Field], current: &Object, sent: &Object) -> Object {
        self.members("", fields, current, sent, self.first)
    }

    fn members(&mut self, prefix: &str, fields: &[Field], current: &Object, sent: &Object, new: bool) -> Object {
        let mut merged = current.clone();
        for field in fields {
            let path = format!("{prefix}{}", field.name);
            let held = current.get(&field.name).cloned().unwrap_or_else(|| field.initial());
            let sent = field.sent_in(sent).filter(|value| !same(value, &held));
            let value = match sent {
                Some(_) if !self.writer.may_write(field) => {
                    if !self.first {
                        self.problems.add(&path, format!("{} cannot be changed", field.label()));
                    }
                    held
                }
                Some(value) if is_blank(value) && self.writer.would_undo(field, &held) => {
                    self.problems.add(&path, format!("{} holds a value that only an admin can remove", field.label()));
                    held
                }
                Some(value) if is_blank(value) => field.initial(),
                Some(value) => self.value(&path, field, &held, value),
                None => held,
            };
            if value.is_null() && field.required && (new || sent.is_some()) {
                self.problems.add(&path, format!("{} is required", field.label()));
            }
            if new || sent.is_some() {
                merged.insert(field.name.clone(), value);
            }
        }
        merged
    }

    fn value(&mut self, path: &str, field: &Field, held: &Value, sent: &Value) -> Value {
        if let (FieldKind::Object, Value::Object(members)) = (field.kind, sent) {
            let current = held.as_object().cloned().unwrap_or_default();
            return self.members(&format!("{path}."), &field.fields, &current, members, held.is_null()).into();
        }
        field.scalar(sent, self.known).unwrap_or_else(|message| {
            self.problems.add(path, message);
            Value::Null
        })
    }
}

/// JSON equality in which `5` is `5.0`, since clients write either.
pub(crate) fn same(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => a.as_f64() == b.as_f64(),
        (Value::Object(a), Value::Object(b)) => {
            a.len() == b.len() && a.iter().all(|(key, value)| b.get(key).is_some_and(|other| same(value, other)))
        }
        _ => a == b,
    }
}
