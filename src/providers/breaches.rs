//! Asks the Pwned Passwords range API. It learns five digits of a hash, and pads its answer so that its size tells nothing.

use std::time::Duration;

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use doorlog_domain::{policy::PasswordRules, values::Password};
use doorlog_store::log::hex;
use reqwest::Client;

use super::{cause_of, http_client};

pub struct Breaches {
    url: String,
    client: Client,
}

impl Breaches {
    pub fn new(rules: &PasswordRules) -> reqwest::Result<Option<Self>> {
        let url = format!("{}{}", rules.breach_url, if rules.breach_url.ends_with(['/', '=']) { "" } else { "/" });
        rules.breach_check.then(|| Ok(Self { url, client: http_client(Duration::from_secs(3))? })).transpose()
    }

    pub async fn know(&self, password: &Password) -> Result<bool, String> {
        let hash = hex(digest(&SHA1_FOR_LEGACY_USE_ONLY, password.expose().as_bytes()).as_ref()).to_uppercase();
        let (prefix, rest) = hash.split_at(5);
        let ask = self.client.get(format!("{}{prefix}", self.url)).header("Add-Padding", "true");
        let list = async { ask.send().await?.error_for_status()?.text().await }.await.map_err(cause_of)?;
        let mut known = false;
        for line in list.trim_start_matches('\u{feff}').lines().filter(|line| !line.trim().is_empty()) {
            let entry =
                line.trim().split_once(':').and_then(|(suffix, count)| Some((suffix, count.parse::<u64>().ok()?)));
            let (suffix, count) = entry.ok_or("its answer is no list of hashes")?;
            // Padding has a count of 0.
            known |= count > 0 && suffix.eq_ignore_ascii_case(rest);
        }
        Ok(known)
    }
}
