//! `doorlog users`

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Subcommand;

use super::{progress::Bar, say};
use crate::{
    config::Settings,
    import::{Options, Tally, import},
    storage,
};

#[derive(Subcommand)]
pub enum Command {
    /// Bring in users with their password hashes, from CSV, a JSON array or JSON Lines
    Import {
        file: PathBuf,
        #[command(flatten)]
        options: Options,
    },
}

pub async fn run(Command::Import { file, options }: Command, settings: &Settings) -> Result<()> {
    ensure!(file.exists(), "{}: there is no such file", file.display());
    let store = if options.dry_run && !storage::exists(settings) {
        None
    } else {
        Some(storage::open_without_migrating(settings).await?)
    };
    let tally = import(&file, store.as_ref(), &settings.policy, &options, &Bar::new("Importing")).await;
    let Tally { added, present, passed_over, bad } = tally.with_context(|| file.display().to_string())?;
    let verb = if options.dry_run { "Would add" } else { "Added" };
    say!(
        "{verb} {added} users. {present} were there already, {passed_over} are deleted or anonymous, and {bad} rows are bad."
    );
    ensure!(bad == 0, "{bad} rows cannot be imported; mend them and run this again");
    Ok(())
}
