//! Opens the store that the settings name, with the data folder and master key that go with it.

pub(crate) mod postgres;
#[cfg(unix)]
mod tunnel;

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, anyhow, bail, ensure};
use doorlog_store::{
    Store, backup,
    db::{Db, FORMAT, Migrations, SCHEMA, format_of, require_current},
    keys::{Keyring, MasterKey},
};
use secrecy::{ExposeSecret, SecretString};

use crate::{clock, config::Settings};

macro_rules! migrations {
    ($($name:literal),+) => {
        Migrations {
            postgres: &[$(include_str!(concat!("../../migrations/postgres/", $name, ".sql"))),+],
            sqlite: &[$(include_str!(concat!("../../migrations/sqlite/", $name, ".sql"))),+],
        }
    };
}

pub(crate) const MIGRATIONS: Migrations = migrations!(
    "0001_log",
    "0002_working_tables",
    "0003_read_models",
    "0004_fence",
    "0005_bounds",
    "0006_search_and_activity",
    "0007_second_factors",
    "0008_applications",
    "0009_support",
    "0010_moving",
    "0011_log_at_work",
    "0012_logins_once",
    "0013_shortcuts"
);
const _: () = assert!(MIGRATIONS.sqlite.len() as i64 == SCHEMA);

/// Connects and migrates, and makes the keys on first use.
pub async fn open(settings: &Settings) -> Result<Store> {
    let db = connect_as_it_is(settings).await?;
    // A migration shuts out the nodes that serve, so one that could not take their place must not begin it.
    if format_of(db.schema().await?).is_ok_and(|format| format < FORMAT) && Keyring::exists(&db).await? {
        backup::check_master_key(&db, &master_key(settings)?).await.context("master_key")?;
    }
    db.migrate(&MIGRATIONS).await?;
    unlock(settings, db).await
}

/// As `open`, but it makes a schema only where there is none, and refuses an older one.
pub(crate) async fn open_without_migrating(settings: &Settings) -> Result<Store> {
    let db = connect_as_it_is(settings).await?;
    match db.schema().await? {
        0 => db.migrate(&MIGRATIONS).await?,
        found => require_current(found)?,
    }
    unlock(settings, db).await
}

async fn unlock(settings: &Settings, db: Db) -> Result<Store> {
    if settings.master_key.is_none() && !Keyring::exists(&db).await? {
        let made = write_new(&key_file(settings), &MasterKey::generate());
        made.or_else(|error| if error.kind() == io::ErrorKind::AlreadyExists { Ok(()) } else { Err(error) })?;
    }
    let opened = Store::open(db.clone(), master_key(settings)?, clock::wall()).await;
    let Err(wrong @ doorlog_store::Error::WrongMasterKey) = opened else { return Ok(opened?) };
    let next = next_key_file(settings);
    if let Some(key) = fs::read_to_string(&next).ok().and_then(|text| MasterKey::parse(&text.into()))
        && Store::open(db, key, clock::wall()).await.is_ok()
    {
        bail!(
            "master_key: {wrong}. A rewrap was interrupted, and {} is the right one; rename it to {}",
            next.display(),
            behind_links(&key_file(settings)).display()
        );
    }
    bail!("master_key: {wrong}")
}

/// For a command that would make no sense on a database that it had just made. It migrates nothing.
pub async fn open_existing(settings: &Settings) -> Result<Store> {
    require_database(settings)?;
    open_without_migrating(settings).await
}

pub(crate) fn require_database(settings: &Settings) -> Result<()> {
    ensure!(
        exists(settings),
        "there is no database at {}; name its folder with --data-dir",
        database_file(settings).display()
    );
    Ok(())
}

pub fn exists(settings: &Settings) -> bool {
    settings.database.url.is_some() || database_file(settings).exists()
}

/// Connects and migrates.
pub async fn connect(settings: &Settings) -> Result<Db> {
    let db = connect_as_it_is(settings).await?;
    db.migrate(&MIGRATIONS).await?;
    Ok(db)
}

pub(crate) async fn connect_as_it_is(settings: &Settings) -> Result<Db> {
    Ok(match &settings.database.url {
        Some(url) => postgres::connect(url.expose(), settings.database.connections).await.context("database.url")?,
        None => {
            make_private_folder(&settings.data_dir)
                .with_context(|| format!("data_dir: cannot use {}", settings.data_dir.display()))?;
            let file = database_file(settings);
            // SQLite gives its side files the mode of this one.
            private_file().create(true).append(true).open(&file).with_context(|| file.display().to_string())?;
            Db::sqlite(&file).await.with_context(|| file.display().to_string())?
        }
    })
}

pub fn master_key(settings: &Settings) -> Result<MasterKey> {
    let file = key_file(settings);
    let text = match &settings.master_key {
        Some(key) => key.0.clone(),
        None => fs::read_to_string(&file)
            .with_context(|| {
                format!(
                    "master_key: the data cannot be opened without its master key; set it, or put it in {}",
                    file.display()
                )
            })?
            .into(),
    };
    MasterKey::parse(&text).ok_or_else(|| anyhow!("master_key: {} does not hold 32 bytes in base64", file.display()))
}

/// The database, as an operator knows it.
pub fn describe(settings: &Settings) -> String {
    settings.database.url.as_ref().map_or_else(|| database_file(settings).display().to_string(), ToString::to_string)
}

fn database_file(settings: &Settings) -> PathBuf {
    settings.data_dir.join("doorlog.db")
}

pub fn key_file(settings: &Settings) -> PathBuf {
    settings.data_dir.join("master.key")
}

/// Holds the new master key while a rewrap is under way.
pub fn next_key_file(settings: &Settings) -> PathBuf {
    behind_links(&key_file(settings)).with_added_extension("new")
}

/// The file that `path` leads to, whether or not it is there. A rename onto `path` itself would replace a link.
pub(crate) fn behind_links(path: &Path) -> PathBuf {
    const MOST_LINKS: usize = 40;
    let follow = |link: &PathBuf| Some(link.parent()?.join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS).last().unwrap_or_default()
}

/// Writes a key so that the file is whole and on disk once it has its name. Never overwrites.
pub fn write_new(path: &Path, key: &SecretString) -> io::Result<()> {
    let draft = path.with_extension(uuid::Uuid::new_v4().simple().to_string());
    let mut file = private_file().write(true).create_new(true).open(&draft)?;
    writeln!(file, "{}", key.expose_secret())?;
    file.sync_all()?;
    let linked = fs::hard_link(&draft, path);
    fs::remove_file(&draft)?;
    linked.and_then(|()| sync_folder_of(path))
}

pub fn sync_folder_of(path: &Path) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    if cfg!(unix) { File::open(folder)?.sync_all() } else { Ok(()) }
}

pub fn private_file() -> fs::OpenOptions {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options
}

/// A folder that holds other things already keeps the mode that its owner gave it.
pub fn make_private_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path)?;
    #[cfg(unix)]
    if fs::read_dir(path)?.next().is_none() {
        // A mounted volume may belong to someone else; the files in it are private all the same.
        fs::set_permissions(path, std::os::unix::fs::PermissionsExt::from_mode(0o700)).ok();
    }
    Ok(())
}
