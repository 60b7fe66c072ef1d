//! Settings that are valid, and probably not what was meant. Format 1 took them, so they stop nothing.

use super::{Mail, SecretUrl, Settings, secret::ENCODE};
use crate::storage::postgres;

impl Settings {
    pub fn warnings(&self) -> Vec<String> {
        let urls = [
            ("database.url", &self.database.url),
            ("nats.url", &self.nats.url),
            ("mail.smtp_url", &self.mail.smtp_url),
            ("sms.url", &self.sms.url),
        ];
        let doubtful = urls.into_iter().filter(|(_, url)| url.as_ref().is_some_and(SecretUrl::may_be_misread));
        let mut warnings: Vec<_> =
            doubtful.map(|(key, _)| format!("{key}: has an @ after its host; {ENCODE}")).collect();
        if let Some(url) = &self.database.url {
            for name in idle_parameters(url, postgres::is_read) {
                warnings.push(format!(
                    "database.url: the parameter {name:?} does nothing; TLS is set by sslmode and sslrootcert"
                ));
            }
        }
        if let Some(url) = &self.mail.smtp_url {
            for name in idle_parameters(url, |name| name == "tls" && url.expose().scheme() == "smtp") {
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

fn idle_parameters(url: &SecretUrl, is_read: impl Fn(&str) -> bool) -> Vec<String> {
    url.expose()
        .query_pairs()
        .filter(|_| !url.may_be_misread())
        .map(|(name, _)| name.into_owned())
        .filter(|name| !is_read(name))
        .collect()
}
