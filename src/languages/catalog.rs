//! Reads Fluent files. One that does not parse stops start-up, so that it is found before a user needs it.

use std::{collections::BTreeMap, path::Path, sync::LazyLock};

use anyhow::{Context, Result, anyhow};
use doorlog_domain::values::text;
use fluent_bundle::{FluentArgs, FluentResource, concurrent::FluentBundle};
use fluent_syntax::ast::{Entry, Pattern};
use include_dir::{Dir, include_dir};
use unic_langid::{CharacterDirection, LanguageIdentifier};

use super::choice::lineage;

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/locales");

/// The English catalog as it is compiled in.
pub(super) static ENGLISH_PHRASES: LazyLock<Vec<(&str, Pattern<&str>)>> = LazyLock::new(|| {
    let file = fluent_syntax::parser::parse_runtime(include_str!("../../locales/en.ftl"));
    let phrase = |entry| match entry {
        Entry::Message::<&str>(message) => Some((message.id.name, message.value?)),
        _ => None,
    };
    file.unwrap_or_else(|(file, _)| file).body.into_iter().filter_map(phrase).collect()
});

pub(super) struct Catalog(FluentBundle<FluentResource>);

type Catalogs = BTreeMap<String, Catalog>;

pub(super) fn built_in() -> Result<Catalogs> {
    let mut catalogs = Catalogs::new();
    for file in BUILT_IN.files() {
        add(&mut catalogs, file.path(), file.contents_utf8().unwrap_or_default())?;
    }
    Ok(catalogs)
}

pub(super) fn lay_over(catalogs: &mut Catalogs, folder: &Path) -> Result<()> {
    let mut files = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    let is_hidden = |path: &Path| path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    files.retain(|path| path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ftl")) && !is_hidden(path));
    // A language comes before its regions.
    files.sort_by_key(|path| path.as_os_str().len());
    for path in files {
        let added = std::fs::read_to_string(&path).map_err(Into::into).and_then(|text| add(catalogs, &path, &text));
        added.with_context(|| path.file_name().unwrap_or_default().display().to_string())?;
    }
    Ok(())
}

fn add(catalogs: &mut Catalogs, path: &Path, source: &str) -> Result<()> {
    let tag = text::locale(&path.file_stem().unwrap_or_default().to_string_lossy())
        .map_err(|_| anyhow!("a file is named after its language, such as de.ftl or pt-BR.ftl"))?;
    let language: LanguageIdentifier = tag.parse()?;
    let is_unrelated = !lineage(&tag).any(|tag| catalogs.contains_key(tag));
    let direction = if language.character_direction() == CharacterDirection::RTL { "rtl" } else { "ltr" };
    // A new language must not take these two from the default one.
    let mut own = if catalogs.contains_key(&tag) { String::new() } else { format!("language-name = {tag}\n") };
    own.extend(is_unrelated.then(|| format!("language-direction = {direction}\n")));

    let Catalog(bundle) = catalogs.entry(tag).or_insert_with(|| {
        let mut bundle = FluentBundle::new_concurrent(vec![language]);
        // The marks would break links, codes and subjects. Pages add their own.
        bundle.set_use_isolating(false);
        Catalog(bundle)
    });
    bundle.add_resource_overriding(parse(own)?);
    bundle.add_resource_overriding(parse(
        source.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n"),
    )?);
    Ok(())
}

fn parse(source: String) -> Result<FluentResource> {
    FluentResource::try_new(source).map_err(|(file, errors)| {
        let start = errors.first().and_then(|error| error.slice.clone()).map_or(0, |slice| slice.start);
        let line = 1 + file.source().bytes().take(start).filter(|byte| *byte == b'\n').count();
        anyhow!("line {line}: {}", errors.first().map(ToString::to_string).unwrap_or_default())
    })
}

impl Catalog {
    /// A phrase that names a variable which it is not given counts as missing.
    pub fn format(&self, id: &str, args: &FluentArgs<'_>) -> Option<String> {
        let mut errors = Vec::new();
        let text = self.0.format_pattern(self.0.get_message(id)?.value()?, Some(args), &mut errors);
        errors.iter().for_each(|error| tracing::warn!("the phrase {id} is passed over: {error}"));
        errors.is_empty().then(|| text.into())
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    /// The variables of each phrase.
    fn variables(source: &str) -> BTreeMap<&str, BTreeSet<&str>> {
        let (mut all, mut id) = (BTreeMap::<_, BTreeSet<_>>::new(), "");
        for line in source.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            id = line.split_once(" =").filter(|_| !line.starts_with(' ')).map_or(id, |(id, _)| id);
            let names = line.split('$').skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphabetic()).next());
            all.entry(id)
                .or_default()
                .extend(names.filter(|name| !["brand", "month", "monthName", "what"].contains(name)));
        }
        all
    }

    #[test]
    fn every_language_has_every_phrase_with_its_variables() {
        assert_eq!(built_in().unwrap().keys().collect::<Vec<_>>(), ["ar", "de", "en", "es", "fr", "hi", "pt"]);
        let english = variables(include_str!("../../locales/en.ftl"));
        for file in BUILT_IN.files() {
            let own = variables(file.contents_utf8().unwrap());
            // Only English words a notice's first sentence differently from its subject.
            for (id, names) in english.iter().filter(|(id, _)| !id.ends_with("-body")) {
                assert_eq!(own.get(id), Some(names), "{id} in {}", file.path().display());
            }
            let is_known =
                |id: &&&str| english.contains_key(**id) || id.starts_with("role-") || id.starts_with("field-");
            assert_eq!(own.keys().find(|id| !is_known(id)), None, "{}", file.path().display());
        }
    }
}
