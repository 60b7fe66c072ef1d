//! Brings in users from another system's export, a chunk of rows at a time. No mail is sent.
//!
//! A row's user always gets the same id, so a second run finds it there and adds
//! nothing, not even someone who was erased in between.

mod columns;
mod decode;
mod json;
mod person;
mod quotes;
mod table;
mod values;

use std::{
    collections::HashSet,
    fmt,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash},
    path::Path,
};

use anyhow::{Result, ensure};
use doorlog_domain::{
    policy::{Known, Policy},
    user::{Action, Context, Fact, User, UserCommand},
};
use doorlog_projections::catalog_entries;
use doorlog_store::{Error, Progress, Store, db::Batch, keys::Mac, log::Loaded};

pub use values::DateOrder;

use crate::clock;
use columns::Columns;
use person::Person;

const CHUNK: usize = 256;
const LARGEST_ROW: usize = 1 << 20;

#[derive(clap::Args, Default)]
pub struct Options {
    /// Check every row and store nothing
    #[arg(long)]
    pub dry_run: bool,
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
}

/// Hears how the import goes, and what is wrong with which line.
pub trait Listener: Progress {
    fn note(&self, line: &str);
}

#[derive(Debug, Default)]
pub struct Tally {
    pub added: u64,
    pub present: u64,
    /// Rows that the other system marks as deleted or anonymous.
    pub passed_over: u64,
    pub bad: u64,
}

/// Where a row begins. A JSON array can have many on one line.
#[derive(Clone, Copy, Default)]
struct Place {
    line: u64,
    nth: u64,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.nth {
            1 => write!(f, "line {}", self.line),
            nth => write!(f, "line {}, item {nth}", self.line),
        }
    }
}

/// A row as the file has it: its cells by column name, or why they cannot be read.
struct Record {
    place: Place,
    cells: Result<Vec<(String, String)>, String>,
}

/// Whether a row's person is new, or why they cannot be added.
type Fate = Result<bool, String>;

fn hash(kind: &(impl Hash + ?Sized), value: &impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one((kind, value))
}

struct Import<'a> {
    /// `None` in a dry run before there is a database.
    store: Option<&'a Store>,
    policy: &'a Policy,
    options: &'a Options,
    listener: &'a dyn Listener,
    /// Hashes of the ids and claims that are taken but not stored: this chunk's, or in a dry run all so far.
    taken: HashSet<u64>,
    tally: Tally,
}

pub async fn import(
    path: &Path,
    store: Option<&Store>,
    policy: &Policy,
    options: &Options,
    listener: &dyn Listener,
) -> Result<Tally> {
    let mut columns = Columns::new(policy, &options.map)?;
    let encoding = decode::encoding_of(path, options.encoding.as_deref(), listener)?;
    // The first reading learns the columns, and meets what spoils the whole file before anything is stored.
    for record in records(decode::open(path, encoding, &())?, &columns)? {
        record?.cells.iter().flatten().for_each(|(column, _)| columns.note(column));
    }

    let mut known = Known { now: clock::wall(), entries: HashSet::new() };
    for (store, catalog) in
        store.into_iter().flat_map(|store| policy.catalogs().into_iter().map(move |catalog| (store, catalog)))
    {
        known.entries.extend(
            catalog_entries::list(&store.db, catalog, false)
                .await?
                .into_iter()
                .map(|entry| (catalog.to_owned(), entry.id)),
        );
    }
    let throwaway = Mac::new(b"");
    let ids = store.map_or(&throwaway, |store| &store.keys.claims);
    let mut import = Import { store, policy, options, listener, taken: HashSet::new(), tally: Tally::default() };
    let mut chunk = Vec::new();
    for record in records(decode::open(path, encoding, listener)?, &columns)? {
        let Record { place, cells } = record?;
        match cells
            .and_then(|cells| columns.sort(cells))
            .and_then(|cells| Person::read(&cells, &columns, policy, options, &known, ids))
        {
            Ok(None) => import.tally.passed_over += 1,
            Ok(Some(person)) => chunk.push((place, Ok(person))),
            Err(reason) => chunk.push((place, Err(reason))),
        }
        if chunk.len() == CHUNK {
            import.take(&std::mem::take(&mut chunk)).await?;
        }
    }
    import.take(&chunk).await?;
    if let Some(unused) = columns.unused() {
        listener.note(&format!("Columns left out: {unused}"));
    }
    let Tally { added, present, passed_over, bad } = import.tally;
    ensure!(added + present + passed_over + bad > 0, "the file has no rows");
    Ok(import.tally)
}

fn records<'a>(mut text: decode::Text<'a>, columns: &Columns) -> Result<Box<dyn Iterator<Item = Result<Record>> + 'a>> {
    Ok(if json::is_json(&mut text)? {
        Box::new(json::Records::new(text)?)
    } else {
        Box::new(table::records(text, columns)?)
    })
}

impl Import<'_> {
    async fn take(&mut self, chunk: &[(Place, Result<Person, String>)]) -> Result<()> {
        let people: Vec<_> = chunk.iter().filter_map(|(_, person)| person.as_ref().ok()).collect();
        let began = std::time::Instant::now();
        let mut fates = loop {
            let fates = self.judge(&people).await?;
            let new = people.iter().zip(&fates).filter(|(_, fate)| **fate == Ok(true)).map(|(person, _)| *person);
            let Some(store) = self.store.filter(|_| !self.options.dry_run) else { break fates };
            self.taken.clear();
            match store.commit_alone(self.batch(store, new)?).await {
                // Someone signed up in the meantime.
                Err(Error::Conflict | Error::Taken(_)) => {}
                done => break done.and(store.db.yield_to_servers(began).await).map(|()| fates)?,
            }
        }
        .into_iter();
        for (place, person) in chunk {
            match person.as_ref().map_err(String::clone).and_then(|_| fates.next().unwrap_or(Ok(false))) {
                Ok(true) => self.tally.added += 1,
                Ok(false) => self.tally.present += 1,
                Err(reason) => {
                    self.tally.bad += 1;
                    self.listener.note(&format!("{place}: {reason}"));
                }
            }
        }
        Ok(())
    }

    async fn judge(&mut self, people: &[&Person]) -> Result<Vec<Fate>> {
        let claims: Vec<_> = people.iter().flat_map(|person| person.account.claims()).collect();
        let (stored, owners) = match self.store {
            Some(store) => (store.existing(people.iter().map(|person| person.id)).await?, store.owners(&claims).await?),
            None => (HashSet::new(), vec![None; claims.len()]),
        };
        let (mut owners, mut fates) = (owners.into_iter(), Vec::new());
        for person in people {
            let claims: Vec<_> = person.account.claims().into_iter().zip(owners.by_ref()).collect();
            let mut keys: Vec<_> = claims.iter().map(|(claim, _)| hash(&claim.kind, &claim.value)).collect();
            let (id, this_row) = (hash("id", &person.id), hash(&person.id, &keys.first()));
            let is_its_own = claims.first().is_some_and(|(_, owner)| *owner == Some(person.id));
            let taken = claims.iter().zip(&keys).find(|((_, owner), key)| owner.is_some() || self.taken.contains(key));
            fates.push(match (self.taken.contains(&id) || stored.contains(&person.id), taken) {
                (true, _) if is_its_own || self.taken.contains(&this_row) || self.came_from(person).await? => Ok(false),
                (true, _) => Err("id: another account or an earlier row has this id".into()),
                (false, Some(((claim, _), _))) => {
                    Err(format!("{0}: another account or an earlier row has this {0}", claim.kind))
                }
                (false, None) => {
                    keys.extend([id, this_row]);
                    self.taken.extend(keys);
                    Ok(true)
                }
            });
        }
        Ok(fates)
    }

    /// Whether the stored user of this id began as this person, and has changed contacts or been erased since.
    async fn came_from(&self, person: &Person) -> Result<bool> {
        let Some(store) = self.store else { return Ok(false) };
        let user = store.load::<User>(person.id).await?;
        Ok(match store.event(&user, 1).await?.map(|event| event.fact) {
            Some(Fact::Registered { account, .. }) => account.claims().first() == person.account.claims().first(),
            _ => user.sequence > 0,
        })
    }

    fn batch<'p>(&self, store: &Store, people: impl Iterator<Item = &'p Person>) -> Result<Batch> {
        let mut batch = Batch::default();
        for Person { id, account, past } in people {
            let action = Action::Import { id: *id, account: Box::new(account.clone()), past: past.clone() };
            let events = User::default().decide(
                UserCommand { context: Context { now: clock::wall(), ..Context::default() }, action },
                self.policy,
            )?;
            let change = store.append(&mut batch, &Loaded::<User>::new(*id), events)?;
            doorlog_projections::project(&mut batch, &change);
        }
        Ok(batch)
    }
}
