//! A copy of an installation that either engine can restore.
//!
//! The file is JSON Lines: a header with its format, then for each table a line with its name and
//! columns and one array for each row, and last the SHA-256 of all before it.
//! It holds sealed events and wrapped keys, and neither read models nor the master key.

mod read;
mod restore;
mod tables;
mod write;

use serde::{Deserialize, Serialize};

pub use read::{begins_as_one, inspect};
pub use restore::{restore, restore_and_migrate};
pub use write::{backup, check_master_key};

#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Line {
    Row(Vec<serde_json::Value>),
    Table { table: String, columns: Vec<String> },
    Header { doorlog_backup: u32 },
    End { sha256: String },
}
