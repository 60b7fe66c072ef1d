//! The phrases of pages, mail and text messages: one Fluent catalog for each language, compiled in.
//! A file in `locale.dir` changes the phrases that it holds, or adds its language.

mod catalog;
mod choice;
pub mod problems;

use std::collections::BTreeMap;

use anyhow::{Context, Result, anyhow};
use doorlog_domain::{policy::Field, span::Span, values::text};
use fluent_bundle::FluentArgs;
use serde_json::{Value, json};

use crate::config::Settings;
use catalog::Catalog;

pub const ENGLISH: &str = "en";

pub struct Languages {
    catalogs: BTreeMap<String, Catalog>,
    default: String,
    brand: String,
    /// The label and name of each role field.
    fields: Vec<(String, String)>,
}

/// One language's phrases, with those of others behind them.
#[derive(Clone, Copy)]
pub struct Language<'a> {
    pub tag: &'a str,
    all: &'a Languages,
}

impl Languages {
    pub fn load(settings: &Settings) -> Result<Self> {
        let mut catalogs = catalog::built_in()?;
        if let Some(folder) = &settings.locale.dir {
            catalog::lay_over(&mut catalogs, folder).context("locale.dir")?;
        }
        let default = text::locale(&settings.locale.default).ok().filter(|tag| catalogs.contains_key(tag));
        let default = default.ok_or_else(|| {
            anyhow!("locale.default: choose one of {}", catalogs.keys().cloned().collect::<Vec<_>>().join(", "))
        })?;
        let fields = settings.policy.roles.iter().flat_map(|role| labels(&role.fields)).collect();
        Ok(Self { catalogs, default, brand: settings.brand.name.clone(), fields })
    }

    /// The language that is nearest to a tag, or else the default.
    pub fn get(&self, tag: Option<&str>) -> Language<'_> {
        Language { tag: tag.and_then(|tag| self.nearest(tag)).unwrap_or(&self.default), all: self }
    }

    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.catalogs.keys().map(String::as_str)
    }

    /// The tag of each language, and its name for itself.
    pub fn offered(&self) -> Vec<Value> {
        self.tags().map(|tag| json!({ "id": tag, "name": self.get(Some(tag)).say("language-name") })).collect()
    }
}

fn labels(fields: &[Field]) -> Vec<(String, String)> {
    fields
        .iter()
        .flat_map(|field| [vec![(field.label(), field.name.clone())], labels(&field.fields)].concat())
        .collect()
}

impl Language<'_> {
    /// The phrase, if this language has it: `pt-BR` has those of `pt` too.
    pub fn own(&self, id: &str, args: &FluentArgs<'_>) -> Option<String> {
        let mut all = FluentArgs::from_iter(args.iter().map(|(name, value)| (name, value.clone())));
        if all.get("brand").is_none() {
            all.set("brand", self.all.brand.as_str());
        }
        choice::lineage(self.tag).find_map(|tag| self.all.catalogs.get(tag)?.format(id, &all))
    }

    /// A phrase that this language lacks comes from the default one, or else from English. What is no id stays as it is.
    pub fn phrase(&self, id: &str, args: &FluentArgs<'_>) -> String {
        let mut chain = [self.tag, &self.all.default, ENGLISH].into_iter();
        chain.find_map(|tag| Language { tag, ..*self }.own(id, args)).unwrap_or_else(|| id.into())
    }

    pub fn say(&self, id: &str) -> String {
        self.phrase(id, &FluentArgs::new())
    }

    pub fn say_with(&self, id: &str, texts: &[(&str, &str)]) -> String {
        self.phrase(id, &texts.iter().copied().collect())
    }

    /// This language's own name for a role, field or word.
    pub fn name_of(&self, kind: &str, name: &str) -> Option<String> {
        self.own(&format!("{kind}-{name}"), &FluentArgs::new())
    }

    pub fn count(&self, count: u64, unit: &str) -> String {
        self.phrase(&format!("span-{unit}"), &FluentArgs::from_iter([("count", count)]))
    }

    pub fn span(&self, span: Span) -> String {
        let (count, unit) = span.in_largest_unit();
        self.count(count, unit)
    }

    pub fn is_right_to_left(&self) -> bool {
        self.say("language-direction") == "rtl"
    }

    /// What the pages' scripts say, with each variable left as `{name}`.
    pub fn for_scripts(&self) -> BTreeMap<&'static str, String> {
        let gaps = ["least", "action", "seconds", "cause", "host"].map(|name| (name, format!("{{{name}}}")));
        let gaps = gaps.into_iter().collect();
        let ids = catalog::ENGLISH_PHRASES.iter().map(|(id, _)| *id);
        ids.filter_map(|id| Some((id.strip_prefix("script-")?, self.phrase(id, &gaps)))).collect()
    }
}
