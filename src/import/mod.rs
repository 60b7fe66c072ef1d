//! Brings in users from another system's export, a chunk of rows at a time. No mail is sent.
//!
//! A file gives rows. The reader of their system makes a draft of each, in our words, and from
//! there every source takes one path: a draft becomes a person, and the intake stores it.

mod bearing;
mod columns;
mod committing;
mod decode;
mod draft;
mod files;
mod ids;
mod intake;
mod json;
mod mend;
mod person;
mod quotes;
mod reading;
mod report;
mod row;
mod scratch;
mod secrets;
mod sources;
mod standing;
mod table;
mod totp;
mod values;

use std::{
    collections::{BTreeMap, HashSet},
    path::{Path, PathBuf},
};

use anyhow::Result;
use doorlog_domain::policy::{Known, Policy};
use doorlog_projections::{Bulk, catalog_entries, profiles};
use doorlog_store::{Progress, Store, keys::Mac};
use url::Url;

pub use report::Tally;
pub(crate) use totp::address_of as totp_address;
pub use values::DateOrder;

use crate::{clock, config::Settings};
use committing::Committer;
use intake::Intake;
use person::Entry;
use reading::Reading;
use scratch::Scratch;

const CHUNK: usize = 1024;
const LARGEST_ROW: usize = 1 << 20;

#[derive(clap::Args, Default)]
pub struct Options {
    /// Check every row, say what a run would do, and store nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Apply bans to users who are there already, and mend those who have not logged in or been edited
    #[arg(long)]
    pub update: bool,
    /// The system that wrote the files, where it cannot be told
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = sources::names())]
    pub from: Option<String>,
    /// Read a column as a field, such as --map "Work mail=email". With no field, the column is left out
    #[arg(long, value_name = "COLUMN=FIELD")]
    pub map: Vec<String>,
    /// The file's encoding, such as windows-1251, where it cannot be told
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// How to read a date such as 01/02/2024
    #[arg(long, value_name = "ORDER")]
    pub date_order: Option<DateOrder>,
    /// What to put before phones that lack a country code, such as +44; or just +
    #[arg(long, value_name = "PREFIX")]
    pub phone_prefix: Option<String>,
    /// A file with the password hash parameters from Firebase's console
    #[arg(long, value_name = "FILE")]
    pub firebase_config: Option<PathBuf>,
    /// A file with the pepper that followed each password into bcrypt, as in Devise
    #[arg(long, value_name = "FILE")]
    pub pepper_file: Option<PathBuf>,
    /// A file with better-auth's secret, which opens its authenticator keys
    #[arg(long, value_name = "FILE")]
    pub better_auth_secret: Option<PathBuf>,
    /// The social logins that are set to another address than their usual one.
    #[arg(skip)]
    pub issuers: BTreeMap<String, Url>,
    /// The host that passkeys work for.
    #[arg(skip)]
    pub rp_id: Option<String>,
}

impl Options {
    pub fn for_server(self, settings: &Settings) -> Self {
        let issuers = settings.social.iter().filter_map(|(name, social)| Some((name.clone(), social.issuer.clone()?)));
        Self { issuers: issuers.collect(), rp_id: settings.rp_id(), ..self }
    }
}

/// Hears how the import goes, and what is wrong with which line.
pub trait Listener: Progress {
    fn note(&self, line: &str);
}

pub async fn import(
    path: &Path,
    store: Option<&Store>,
    policy: &Policy,
    options: &Options,
    listener: &dyn Listener,
) -> Result<Tally> {
    import_files(&[path.into()], store, policy, options, listener).await
}

/// The files are of one system. `store` is `None` in a dry run before there is a database.
pub async fn import_files(
    paths: &[PathBuf],
    store: Option<&Store>,
    policy: &Policy,
    options: &Options,
    listener: &dyn Listener,
) -> Result<Tally> {
    let scratch = Scratch::open().await?;
    let reading = Reading::begin(paths, policy, options, &scratch, listener).await?;
    let (seen, users) = (reading.survey().await?, reading.users);
    seen.idle_maps(&options.map).for_each(|pair| listener.note(&format!("--map {pair}: no row has this column")));

    let (known, throwaway) = (known(store, policy).await?, Mac::new(b""));
    let ids = store.map_or(&throwaway, |store| &store.keys.claims);
    let mut committer = Committer::new(Intake { store, policy, options, scratch: &scratch }, listener);
    let bulk = match store.filter(|_| !options.dry_run && users > CHUNK as i64) {
        Some(store) => {
            Some(Bulk::begin(store, users > profiles::count_by_status(&store.db).await?.values().sum()).await?)
        }
        None => None,
    };
    let mut chunk = Vec::new();
    listener.expect(reading.size());
    let take = async |place, draft| {
        chunk.push(Entry::read(place, draft, &seen, &known, ids));
        if chunk.len() == CHUNK { committer.take(std::mem::take(&mut chunk)).await } else { Ok(()) }
    };
    reading.each_user(listener, take).await?;
    committer.take(chunk).await?;
    let mut tally = committer.finish().await?;
    if let Some(bulk) = bulk {
        bulk.end().await?;
    }
    tally.bad += reading.name_strays(listener).await?;
    if let Some(unused) = seen.unused() {
        listener.note(&format!("Columns left out: {unused}"));
    }
    Ok(tally)
}

async fn known(store: Option<&Store>, policy: &Policy) -> Result<Known> {
    let mut known = Known { now: clock::wall(), entries: HashSet::new() };
    let Some(store) = store else { return Ok(known) };
    for catalog in policy.catalogs() {
        let entries = catalog_entries::list(&store.db, catalog, false).await?;
        known.entries.extend(entries.into_iter().map(|entry| (catalog.to_owned(), entry.id)));
    }
    Ok(known)
}
