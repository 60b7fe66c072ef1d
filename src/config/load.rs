//! Lays the sources over each other, weakest first: defaults, preset, file, environment, flags.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use doorlog_domain::policy::Policy;
use figment::{Figment, error::Kind, providers::Serialized};
use include_dir::{Dir, include_dir};
use serde::de::DeserializeOwned;
use toml::{Table, Value};

use super::{
    Settings,
    environment::{self, Variable},
};

static PRESETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/presets");

pub fn preset_names() -> Vec<&'static str> {
    PRESETS.files().filter_map(|file| file.path().file_stem()?.to_str()).collect()
}

#[derive(Clone, Debug, Default)]
pub struct Sources {
    pub file: Option<PathBuf>,
    /// Variables without the `DOORLOG_` prefix are passed over.
    pub environment: Vec<(String, String)>,
    /// Dotted keys with their values.
    pub flags: Vec<(&'static str, String)>,
}

impl Settings {
    pub fn load(sources: &Sources) -> Result<Self> {
        let variables = environment::read(&sources.environment)?;
        Self::merge(sources, &variables).map_err(|error| environment::name_variable(error, &variables))
    }

    fn merge(sources: &Sources, variables: &[Variable]) -> Result<Self> {
        let mut environment = Table::new();
        let mut file = sources.file.clone();
        for Variable { key, value, .. } in variables {
            match key.as_str() {
                "config" => file = file.or_else(|| value.as_str().map(PathBuf::from)),
                _ => put(&mut environment, key, value.clone())?,
            }
        }
        let mut flags = Table::new();
        for (key, text) in &sources.flags {
            put(&mut flags, key, text.as_str().into())?;
        }
        let mut layers = [file.as_deref().map(read_file).transpose()?.unwrap_or_default(), environment, flags];
        layers.iter_mut().try_for_each(|layer| read_secret_files("", layer))?;

        let preset = layers.iter().rev().find_map(|layer| layer.get("preset")).map_or(Some("default"), Value::as_str);
        let text = preset.and_then(|name| PRESETS.get_file(format!("{name}.toml"))?.contents_utf8());
        let text = text.ok_or_else(|| anyhow!("preset: choose one of {}", preset_names().join(", ")))?;

        let policy_sections = Table::try_from(Policy::default())?;
        let (mut policy, mut rest) = (Figment::new(), Figment::new());
        for layer in [parse(text)?].into_iter().chain(layers) {
            let (of_policy, others): (Table, Table) =
                layer.into_iter().partition(|(key, _)| policy_sections.contains_key(key));
            policy = policy.merge(Serialized::defaults(of_policy));
            rest = rest.merge(Serialized::defaults(others));
        }
        let settings = Self { policy: extract(&policy)?, ..extract(&rest)? };
        settings.check()?;
        Ok(settings)
    }
}

fn read_file(path: &Path) -> Result<Table> {
    let about = || format!("settings file {}", path.display());
    let text = String::from_utf8(std::fs::read(path).with_context(about)?)
        .map_err(|_| anyhow!("save it as UTF-8"))
        .with_context(about)?;
    parse(text.trim_start_matches('\u{feff}')).with_context(about)
}

/// The parser's own message quotes the line, which may hold a secret.
fn parse(text: &str) -> Result<Table> {
    text.parse().map_err(|error: toml::de::Error| {
        let before = error.span().and_then(|span| text.get(..span.start)).unwrap_or_default();
        anyhow!("line {}: {}", before.matches('\n').count() + 1, error.message().replace('\n', "; "))
    })
}

fn put(table: &mut Table, key: &str, value: Value) -> Result<()> {
    let Some((section, rest)) = key.split_once('.') else {
        table.insert(key.into(), value);
        return Ok(());
    };
    match table.entry(section).or_insert_with(|| Table::new().into()) {
        Value::Table(inner) => put(inner, rest, value),
        _ => bail!("{section}: is a section, not a value"),
    }
}

/// `KEY_file = "path"` gives `KEY` the content of that file.
fn read_secret_files(parent: &str, table: &mut Table) -> Result<()> {
    for key in table.keys().cloned().collect::<Vec<_>>() {
        match (key.strip_suffix("_file"), &mut table[&key]) {
            (_, Value::Table(inner)) => read_secret_files(&format!("{parent}{key}."), inner)?,
            (Some(plain), Value::String(path)) => {
                let content =
                    std::fs::read_to_string(&path).with_context(|| format!("{parent}{key}: cannot read {path}"))?;
                if table.insert(plain.into(), content.trim_start_matches('\u{feff}').trim().into()).is_some() {
                    bail!("{parent}{key}: {parent}{plain} is set too; give one of them");
                }
                table.remove(&key);
            }
            _ => {}
        }
    }
    Ok(())
}

/// Names the key, and never the value, which may be a secret.
fn extract<T: DeserializeOwned>(figment: &Figment) -> Result<T> {
    figment.extract_lossy().map_err(|error| {
        let reason = match &error.kind {
            Kind::UnknownField(_, known) if error.path.len() > 1 => {
                format!("unknown setting; this section has {}", known.join(", "))
            }
            Kind::UnknownField(..) => "unknown setting".into(),
            Kind::UnknownVariant(_, known) => format!("expected one of {}", known.join(", ")),
            Kind::InvalidType(_, expected) | Kind::InvalidValue(_, expected) => {
                format!("expected {}", in_plain_words(expected))
            }
            other => other.to_string(),
        };
        anyhow!("{}: {reason}", error.path.join("."))
    })
}

fn in_plain_words(expected: &str) -> &str {
    match expected {
        "u16" | "u32" | "u64" | "usize" => "a whole number",
        "f64" => "a number",
        "a sequence" => "a list, such as [\"a\",\"b\"]",
        _ if expected.starts_with("struct") => "a section",
        _ => expected,
    }
}
