//! Goes through the files of a run: finds their system, joins the rows that belong together, and gives a draft of each user.

use std::{collections::HashMap, path::PathBuf};

use anyhow::{Result, anyhow, bail, ensure};
use doorlog_domain::policy::Policy;
use doorlog_store::Progress;

use super::{
    Listener, Options,
    columns::{Columns, Seen},
    draft::{Draft, Run},
    files::{File, Layout, Record},
    row::Row,
    scratch::Scratch,
    secrets::Secrets,
    sources::{self, Kind, PLAIN, Source, auth0},
};

const MOST_NAMES: usize = 100_000;

pub struct Reading<'a> {
    files: Vec<File>,
    run: Run<'a>,
    scratch: &'a Scratch,
    /// Whether rows that are parts of users wait in `scratch`.
    joins: bool,
    pub users: i64,
}

impl<'a> Reading<'a> {
    /// Meets what spoils a whole file before anything is stored.
    pub async fn begin(
        paths: &[PathBuf],
        policy: &'a Policy,
        options: &'a Options,
        scratch: &'a Scratch,
        listener: &dyn Listener,
    ) -> Result<Self> {
        let (columns, secrets) = (Columns::new(policy, &options.map)?, Secrets::load(options)?);
        let (mut files, mut source) = (Vec::new(), None::<&Source>);
        for path in paths {
            let mut file = File::open(path, options, &columns, listener)?;
            let found = identify(&mut file, &columns)?;
            if let (Some(one), Some(other), None) = (source, found, &options.from) {
                ensure!(
                    one.name == other.name,
                    "the files are of {} and {}; import each system on its own",
                    one.title,
                    other.title
                );
            }
            source = source.or(found);
            files.push(file);
        }
        let source = options.from.as_deref().map(sources::named).transpose()?.or(source).unwrap_or(&PLAIN);
        listener.note(format!("Read as {}. {}", source.title, source.caveat).trim_end());
        let run = Run { source, policy, options, columns, secrets, names: HashMap::new() };
        let mut reading = Self { files, run, scratch, joins: false, users: 0 };
        reading.gather_parts(listener).await?;
        Ok(reading)
    }

    pub fn size(&self) -> u64 {
        self.files.iter().map(|file| file.size).sum()
    }

    fn place(&self, file: &File, Record { line, nth, .. }: &Record) -> String {
        let name = if self.files.len() > 1 { format!("{}, ", file.name()) } else { String::new() };
        if *nth == 1 { format!("{name}line {line}") } else { format!("{name}line {line}, item {nth}") }
    }

    async fn gather_parts(&mut self, listener: &dyn Listener) -> Result<()> {
        let (mut users, mut parts, mut others) = (0, 0, 0);
        for file in &self.files {
            for record in file.records(&self.run.columns, &())? {
                let record = record?;
                let row = record.row.as_ref().map(|row| as_meant(file, row));
                match row.map(|row| ((self.run.source.kind)(&row), row)) {
                    Err(_) | Ok((Kind::User(_), _)) => users += 1,
                    Ok((Kind::Part(owners), row)) => {
                        parts += 1;
                        let owners = if owners.is_empty() { vec![String::new()] } else { owners };
                        self.scratch.keep_part(&owners, parts, &self.place(file, &record), &row).await?;
                    }
                    Ok((Kind::Name { id, name }, _)) => {
                        self.run.names.insert(id, name);
                        ensure!(self.run.names.len() <= MOST_NAMES, "there are more than 100,000 groups");
                    }
                    Ok((Kind::Other, _)) => others += 1,
                }
            }
        }
        if others > 0 {
            listener.note(&format!("{others} rows are of other things than users, and are left out."));
        }
        (self.joins, self.users) = (users > 0 && parts > 0, users);
        if users == 0 && !(parts > 0 && self.run.source.parts_are_users) {
            let names: Vec<_> = self.files.iter().map(|file| file.name().to_string()).collect();
            bail!(
                "{}: the file has no rows of users{}",
                names.join(", "),
                if parts > 0 { "; give their own file too" } else { "" }
            );
        }
        Ok(())
    }

    /// Learns the columns, and stops at those that must not be passed over.
    pub async fn survey(&self) -> Result<Seen> {
        let mut seen = Seen::default();
        for file in &self.files {
            let note = async |_, draft: Result<Draft<'_>, String>| {
                let Ok(draft) = draft else { return Ok(()) };
                seen.note(&draft);
                // In a table, every row would have this fault.
                let doubt = self.run.columns.sort(&draft.row).err().filter(|_| file.layout == Layout::Table);
                doubt.or(draft.stops.map(String::from)).map_or(Ok(()), |cause| Err(file.fault(anyhow!(cause))))
            };
            self.each_user_of(file, &(), note).await?;
        }
        seen.check().map(|()| seen)
    }

    pub async fn each_user<'s>(
        &'s self,
        progress: &dyn Progress,
        mut visit: impl AsyncFnMut(String, Result<Draft<'s>, String>) -> Result<()>,
    ) -> Result<()> {
        for file in &self.files {
            self.each_user_of(file, progress, &mut visit).await?;
        }
        Ok(())
    }

    async fn each_user_of<'s>(
        &'s self,
        file: &File,
        progress: &dyn Progress,
        mut visit: impl AsyncFnMut(String, Result<Draft<'s>, String>) -> Result<()>,
    ) -> Result<()> {
        for record in file.records(&self.run.columns, progress)? {
            let record = record?;
            let place = self.place(file, &record);
            let draft = match record.row {
                Err(cause) => Err(cause),
                Ok(written) => {
                    let row = as_meant(file, &written);
                    let parts = match (self.run.source.kind)(&row) {
                        Kind::User(names) if self.joins => self.scratch.parts_of(&names).await?,
                        Kind::User(_) => Vec::new(),
                        Kind::Part(_) if !self.joins && self.run.source.parts_are_users => Vec::new(),
                        _ => continue,
                    };
                    Ok(Draft::read(&self.run, &written, row, &parts))
                }
            };
            visit(place, draft).await?;
        }
        Ok(())
    }

    /// Tells of the parts whose user is in no file, and gives how many of them are bad rows.
    pub async fn name_strays(&self, listener: &dyn Listener) -> Result<u64> {
        let (mut count, mut first, are_users) = (0, None, self.run.source.parts_are_users);
        let name = |place: String| {
            count += 1;
            if are_users {
                listener.note(&format!("{place}: this user is missing from the other file, which would tell of a ban"));
            }
            first.get_or_insert(place);
        };
        if self.joins {
            self.scratch.each_stray(name).await?;
        }
        if let Some(first) = first.filter(|_| !are_users) {
            listener.note(&format!(
                "{count} rows belong to users who are in no file, and are left out. The first: {first}"
            ));
        }
        Ok(if are_users { count } else { 0 })
    }
}

/// An address may begin with an apostrophe. Where all contacts and ids do, Auth0 has put them there.
fn identify(file: &mut File, columns: &Columns) -> Result<Option<&'static Source>> {
    let (mut source, mut all_marked) = (None, None);
    for record in file.records(columns, &())? {
        let Ok(row) = record?.row else { continue };
        source = source.or_else(|| sources::find(&row));
        for text in ["id", "email", "phone"].iter().filter_map(|field| columns.find(&row, field)) {
            *all_marked.get_or_insert(true) &= text.starts_with('\'');
        }
    }
    file.has_apostrophes = file.layout == Layout::Table && all_marked == Some(true);
    Ok(source.or(file.has_apostrophes.then_some(&auth0::SOURCE)))
}

/// Without Auth0's apostrophes, and the objects that MongoDB puts around ids and times.
fn as_meant(file: &File, written: &Row) -> Row {
    let mut row = written.clone();
    for cell in &mut row.0 {
        if file.has_apostrophes
            && let Some(text) = cell.text.trim_start().strip_prefix('\'')
        {
            cell.text = text.into();
        }
        while cell.text.starts_with("{\"$")
            && let Some([only]) = cell.members().as_deref()
        {
            cell.text.clone_from(&only.text);
        }
    }
    row
}
