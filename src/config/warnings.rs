//! Settings that are valid, and probably not what was meant. Format 1 took them, so they stop nothing.

use url::Url;

use super::{Mail, Settings};
use crate::storage::postgres;

impl Settings {
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = Vec::new();
        if let Some(url) = &self.database.url {
            for name in idle_parameters(url.expose(), postgres::is_read) {
                warnings.push(format!(
                    "database.url: the parameter {name:?} does nothing; TLS is set by sslmode and sslrootcert"
                ));
            }
        }
        if let Some(url) = &self.mail.smtp_url {
            for name in idle_parameters(url.expose(), |name| name == "tls" && url.expose().scheme() == "smtp") {
                warnings.push(format!(
                    "mail.smtp_url: the parameter {name:?} does nothing; STARTTLS is used where it is offered, and ?tls=required or smtps:// demands TLS"
                ));
            }
            if self.mail.from == Mail::default().from && !(self.is_local() && super::is_loopback(url.expose())) {
                warnings
                    .push("mail.from: relays refuse the default sender; set an address at a domain of yours".into());
            }
        }
        warnings
    }
}

fn idle_parameters(url: &Url, is_read: impl Fn(&str) -> bool) -> Vec<String> {
    url.query_pairs().map(|(name, _)| name.into_owned()).filter(|name| !is_read(name)).collect()
}
