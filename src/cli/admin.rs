//! `doorlog admin`

use anyhow::{Context, Result, anyhow, ensure};
use clap::Subcommand;

use super::say;
use crate::{
    app::{App, Failure},
    clock::Clock,
    config::Settings,
    storage,
};

#[derive(Subcommand)]
pub enum Command {
    /// Make a verified admin
    Create {
        #[arg(long)]
        email: String,
        /// Read the password from standard input, and do not prompt
        #[arg(long)]
        password_stdin: bool,
    },
    /// Remove an account's second factors and end its sessions, for a lost device
    ResetFactors {
        #[arg(long)]
        email: String,
    },
    /// Lift the blocks that cover an address or a range
    Unblock {
        #[arg(required_unless_present = "all")]
        address: Option<String>,
        /// Lift every block
        #[arg(long, conflicts_with = "address")]
        all: bool,
    },
}

pub async fn run(command: Command, settings: Settings) -> Result<()> {
    match command {
        Command::Create { email, password_stdin } => create(email, password_stdin, settings).await,
        Command::ResetFactors { email } => {
            let store = storage::open_existing(&settings).await?;
            App::new(settings, store, Clock::system()).await?.reset_factors_of(&email).await?;
            say!("Removed the second factors of {}, and ended its sessions", email.trim());
            Ok(())
        }
        Command::Unblock { address, .. } => {
            let store = storage::open_existing(&settings).await?;
            let app = App::new(settings, store, Clock::system()).await?;
            let lifted = app.unblock_address(address.as_deref()).await.map_err(in_words)?;
            ensure!(!lifted.is_empty() || address.is_none(), "no block covers that address");
            match lifted.len() {
                0 => say!("No block is in force"),
                count => say!("Lifted {count} block{}: {}", if count == 1 { "" } else { "s" }, lifted.join(", ")),
            }
            Ok(())
        }
    }
}

async fn create(email: String, password_stdin: bool, settings: Settings) -> Result<()> {
    let password = if password_stdin { read_line()? } else { prompt()? };
    let store = storage::open_without_migrating(&settings).await?;
    let app = App::new(settings, store, Clock::system()).await?;
    let admin = app.create_admin(&email, &password).await.map_err(in_words)?;
    say!("Created the admin {} with id {} in {}", email.trim(), admin.id, storage::describe(&app.settings));
    Ok(())
}

fn in_words(failure: Failure) -> anyhow::Error {
    failure.problems().map_or_else(|| anyhow!("{failure}"), |problems| anyhow!("{problems}"))
}

/// Only the line's end goes: a password is never trimmed.
pub fn read_line() -> Result<String> {
    let mut line = String::new();
    std::io::stdin().read_line(&mut line).context("standard input")?;
    Ok(line.trim_end_matches(['\r', '\n']).to_owned())
}

fn prompt() -> Result<String> {
    let ask =
        |question| rpassword::prompt_password(question).context("there is no terminal to ask on; use --password-stdin");
    let password = ask("Password: ")?;
    ensure!(password == ask("Once more: ")?, "the passwords do not match");
    Ok(password)
}
