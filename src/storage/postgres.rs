//! Reads a PostgreSQL URL as libpq does, where sqlx would read it otherwise.

use std::{collections::BTreeMap, path::Path};

use anyhow::Result;
use doorlog_store::db::Db;
use url::Url;

pub(super) type Parameters = BTreeMap<String, String>;

/// sqlx has further spellings for some; each is turned into libpq's.
fn standard_name(name: &str) -> Option<&str> {
    match name {
        "ssl-mode" => Some("sslmode"),
        "ssl-root-cert" | "ssl-ca" => Some("sslrootcert"),
        "ssl-cert" => Some("sslcert"),
        "ssl-key" => Some("sslkey"),
        "sslmode" | "sslrootcert" | "sslcert" | "sslkey" | "host" | "hostaddr" | "port" | "dbname" | "user"
        | "password" | "application_name" | "options" => Some(name),
        _ => name.starts_with("options[").then_some(name),
    }
}

pub fn is_read(parameter: &str) -> bool {
    standard_name(parameter).is_some()
}

pub async fn connect(url: &Url, connections: u32) -> Result<Db> {
    let mut parameters: Parameters =
        url.query_pairs().filter_map(|(name, value)| Some((standard_name(&name)?.into(), value.into()))).collect();
    let (mode, authority) = (parameters.get("sslmode").map(String::as_str), parameters.get("sslrootcert"));
    match (mode, authority) {
        (_, Some(system)) if system == "system" => {
            parameters.remove("sslrootcert");
            parameters.entry("sslmode".into()).or_insert("verify-full".into());
        }
        (Some("require"), Some(file)) if Path::new(file).exists() => {
            drop(parameters.insert("sslmode".into(), "verify-ca".into()))
        }
        _ => {}
    }
    match open(url, &parameters, connections).await {
        #[cfg(unix)]
        Err(error) if super::tunnel::would_help(&parameters, &error) => {
            open(url, &super::tunnel::start(url, parameters).await?, connections).await
        }
        other => other,
    }
}

async fn open(url: &Url, parameters: &Parameters, connections: u32) -> Result<Db> {
    let mut url = url.clone();
    url.query_pairs_mut().clear().extend_pairs(parameters);
    Ok(Db::postgres(url.as_str(), connections).await?)
}
