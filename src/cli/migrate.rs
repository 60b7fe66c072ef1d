//! `doorlog migrate`

use anyhow::Result;
use doorlog_store::{
    db::{FORMAT, SCHEMA},
    tables::markers,
};

use super::say;
use crate::{config::Settings, storage};

pub async fn migrate(settings: &Settings) -> Result<()> {
    storage::require_database(settings)?;
    let before = storage::connect_as_it_is(settings).await?.schema().await?;
    let store = storage::open(settings).await?;
    say!("{} is {} at format {FORMAT}.", storage::describe(settings), if before == SCHEMA { "already" } else { "now" });
    if markers::is_rebuild_due(&store.db).await? {
        super::log::rebuild(&store, None).await?;
    }
    Ok(())
}
