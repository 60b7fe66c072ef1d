//! The API's messages are English for good, since clients match on them. Each is recognised here by its
//! English `problem-` phrase, which gives it a code for programs and a translation for pages.

use std::{cmp::Reverse, sync::LazyLock};

use fluent_bundle::{FluentArgs, FluentValue};
use fluent_syntax::ast::{Expression, InlineExpression, Pattern, PatternElement};

use super::{Language, catalog::ENGLISH_PHRASES};

const PREFIX: &str = "problem-";

/// A phrase as its first words, then each variable with the words that follow it.
struct Shape {
    id: &'static str,
    opening: String,
    rest: Vec<(&'static str, String)>,
}

/// The more fixed words a phrase has, the sooner it is tried.
static SHAPES: LazyLock<Vec<Shape>> = LazyLock::new(|| {
    let mut shapes: Vec<_> = ENGLISH_PHRASES.iter().map(|(id, pattern)| Shape::of(id, pattern)).collect();
    shapes.sort_by_key(|shape| {
        Reverse(shape.opening.len() + shape.rest.iter().map(|(_, words)| words.len()).sum::<usize>())
    });
    shapes
});

impl Shape {
    fn of(id: &'static str, pattern: &Pattern<&'static str>) -> Self {
        let mut shape = Self { id, opening: String::new(), rest: Vec::new() };
        for element in &pattern.elements {
            match element {
                PatternElement::TextElement { value } => {
                    shape.rest.last_mut().map_or(&mut shape.opening, |(_, words)| words).push_str(value)
                }
                PatternElement::Placeable {
                    expression: Expression::Inline(InlineExpression::VariableReference { id }),
                } => shape.rest.push((id.name, String::new())),
                PatternElement::Placeable { .. } => {}
            }
        }
        shape
    }

    /// The value of each variable, if `message` has this shape.
    fn read<'a>(&self, message: &'a str) -> Option<Vec<(&'static str, &'a str)>> {
        let (mut unread, mut values) = (message.strip_prefix(&self.opening)?, Vec::new());
        for (index, (name, words)) in self.rest.iter().enumerate() {
            let is_last = index + 1 == self.rest.len();
            let (value, after) = if is_last { (unread.strip_suffix(words)?, "") } else { unread.split_once(words)? };
            values.push((*name, value));
            unread = after;
        }
        unread.is_empty().then_some(values)
    }
}

fn recognise<'a>(kind: &str, message: &'a str) -> Option<(&'static str, Vec<(&'static str, &'a str)>)> {
    SHAPES.iter().filter(|shape| shape.id.starts_with(kind)).find_map(|shape| Some((shape.id, shape.read(message)?)))
}

/// The code for a field's message, such as `TOO_SHORT`.
pub fn reason(message: &str) -> String {
    let id = recognise(PREFIX, message).map_or("invalid", |(id, _)| &id[PREFIX.len()..]);
    id.to_uppercase().replace('-', "_")
}

impl Language<'_> {
    /// A message that has no phrase stays English.
    pub fn problem(&self, message: &str) -> String {
        let Some((id, values)) = recognise(PREFIX, message) else { return message.into() };
        let argument = |(name, value): (&'static str, &str)| match (name, value.parse::<i64>()) {
            ("label", _) => (name, FluentValue::from(self.label(value).unwrap_or_else(|| value.into()))),
            (_, Ok(number)) => (name, number.into()),
            _ => (name, value.to_owned().into()),
        };
        self.phrase(id, &values.into_iter().map(argument).collect())
    }

    fn label(&self, english: &str) -> Option<String> {
        let mut fields = self.all.fields.iter().filter(|(label, _)| label.to_lowercase() == english.to_lowercase());
        let built_in = || self.own(recognise("label-", english)?.0, &FluentArgs::new());
        fields.find_map(|(_, name)| self.name_of("field", name)).or_else(built_in)
    }
}
