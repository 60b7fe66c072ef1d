//! `doorlog keys`

use std::{fs, path::PathBuf};

use anyhow::{Context, Result, bail};
use clap::Subcommand;
use doorlog_store::keys::MasterKey;
use secrecy::{ExposeSecret, SecretString};

use super::{progress::Bar, say};
use crate::{clock, config::Settings, storage};

#[derive(Subcommand)]
pub enum Command {
    /// Print a new master key
    Generate,
    /// Sign access tokens with a new key; older tokens hold until they expire
    Rotate,
    /// Change the master key. No server may be running
    Rewrap {
        /// A file with the new key. Without it, master.key in the data folder gets a fresh one
        #[arg(long, value_name = "FILE")]
        new_key_file: Option<PathBuf>,
    },
}

pub fn generate() {
    say!("{}", MasterKey::generate().expose_secret());
}

pub async fn run(command: Command, settings: &Settings) -> Result<()> {
    match command {
        Command::Generate => generate(),
        Command::Rotate => {
            let store = storage::open_existing(settings).await?;
            let id = store.rotate_signing_key(clock::wall()).await?;
            say!("The new signing key is {id}. Running servers take it up within two seconds.");
            if store.rotate_issuing_keys(clock::wall()).await? {
                say!("The new keys for applications are published now, and sign in an hour.");
            }
        }
        Command::Rewrap { new_key_file } => rewrap(settings, new_key_file).await?,
    }
    Ok(())
}

async fn rewrap(settings: &Settings, new_key_file: Option<PathBuf>) -> Result<()> {
    let in_data_folder = settings.master_key.is_none();
    let text: SecretString = match new_key_file {
        Some(file) => fs::read_to_string(&file).with_context(|| file.display().to_string())?.into(),
        None if in_data_folder => MasterKey::generate(),
        None => bail!("give the new key with --new-key-file; `doorlog keys generate > FILE` makes one"),
    };
    let new = MasterKey::parse(&text).context("--new-key-file: expected 32 bytes in base64")?;
    let store = storage::open_existing(settings).await?;

    // The new key is on disk before anything depends on it. One left by an earlier try never took effect, as the old key opened the store.
    let next = storage::next_key_file(settings);
    if in_data_folder {
        fs::remove_file(&next).ok();
        storage::write_new(&next, &text.expose_secret().trim().into())?;
    }
    store.rewrap(&new, clock::wall(), &Bar::new("Rewrapping")).await?;
    if in_data_folder {
        fs::rename(&next, storage::behind_links(&storage::key_file(settings)))?;
        storage::sync_folder_of(&next)?;
        say!("{} holds the new master key.", storage::key_file(settings).display());
    } else {
        say!("Done. Set master_key to the new key on every node.");
    }
    say!("Backups made before now still need the old key.");
    Ok(())
}
