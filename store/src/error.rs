use cqrs_es::persist::PersistenceError;
use doorlog_domain::span::Span;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Error {
    /// Another commit came first. Load again and decide again.
    #[error("a concurrent change came first")]
    Conflict,
    #[error("another transaction holds a row that this one needs")]
    Locked,
    /// The claim of this kind belongs to another user.
    #[error("the {0} is taken")]
    Taken(String),
    #[error("the last active admin must stay")]
    LastAdmin,
    #[error("the recipient has had too many messages")]
    OverBudget { wait: Span },
    #[error("the database cannot be reached: {0}")]
    Unavailable(String),
    #[error("the database refused a statement: {0}")]
    Statement(String),
    #[error("stored data cannot be read: {0}")]
    Unreadable(String),
    #[error("the master key is not the one that this data was stored with")]
    WrongMasterKey,
    #[error("the database was written by a newer Doorlog (schema {found}; this one knows {known})")]
    NewerSchema { found: i64, known: i64 },
    #[error(
        "the database is an older Doorlog's (schema {found}; this one needs {known}); make a backup, then run `doorlog migrate`"
    )]
    OlderSchema { found: i64, known: i64 },
    #[error(
        "the master key has been replaced, or a backup restored, since this process began; start it again with the key that holds now"
    )]
    KeyReplaced,
    #[error("a Doorlog server is using this database; stop it first (one that was killed counts for 10 more seconds)")]
    InUse,
    #[error("the database is not empty; restore into a new one")]
    NotEmpty,
    #[error("the backup cannot be used: {0}")]
    BadBackup(String),
    #[error(transparent)]
    Io(std::sync::Arc<std::io::Error>),
}

impl Error {
    /// Asked of a stream's error. The master key has opened the store, so a stream's key that it does not open is damaged.
    pub fn is_damage(&self) -> bool {
        matches!(self, Self::Unreadable(_) | Self::WrongMasterKey)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Io(error.into())
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        use sqlx::Error::{ColumnDecode, ColumnNotFound, Configuration, Database, Decode, RowNotFound};
        match &error {
            Database(refusal) => {
                let code = refusal.code().unwrap_or_default();
                let away = match refusal.try_downcast_ref::<sqlx::sqlite::SqliteError>() {
                    // Busy, locked, out of memory, I/O error, disk full, cannot open.
                    Some(_) => matches!(code.parse::<u32>().map(|code| code & 0xff), Ok(5 | 6 | 7 | 10 | 13 | 14)),
                    None if code == "40001" || code == "40P01" => return Self::Conflict,
                    None if code == "55P03" => return Self::Locked,
                    // Connection, transaction state (a standby), resources, shutdown, system error.
                    None => ["08", "25", "53", "57", "58"].iter().any(|class| code.starts_with(class)),
                };
                let message = refusal.message().to_owned();
                if away { Self::Unavailable(message) } else { Self::Statement(message) }
            }
            ColumnDecode { .. } | ColumnNotFound(_) | Decode(_) | RowNotFound => Self::Unreadable(error.to_string()),
            Configuration(_) => Self::Statement(error.to_string()),
            _ => Self::Unavailable(error.to_string()),
        }
    }
}

impl From<PersistenceError> for Error {
    fn from(error: PersistenceError) -> Self {
        match error {
            PersistenceError::OptimisticLockError => Self::Conflict,
            PersistenceError::DeserializationError(cause) => Self::Unreadable(cause.to_string()),
            PersistenceError::ConnectionError(cause) | PersistenceError::UnknownError(cause) => cause
                .downcast::<sqlx::Error>()
                .map_or_else(|other| Self::Unavailable(other.to_string()), |sql| (*sql).into()),
        }
    }
}

impl From<serde_json::Error> for Error {
    /// Keeps the place and drops the message, which may quote personal data.
    fn from(error: serde_json::Error) -> Self {
        Self::Unreadable(format!("unexpected JSON ({:?} error at column {})", error.classify(), error.column()))
    }
}
