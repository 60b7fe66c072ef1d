//! Checks a captcha token with reCAPTCHA or Turnstile. Both take the same form and give the same kind of reply.

use std::{net::IpAddr, time::Duration};

use doorlog_domain::Object;
use reqwest::Client;
use serde::Deserialize;

use super::{cause_of, http_client};
use crate::config::{Captcha, CaptchaProvider, Settings};

/// The secrets that the providers publish for tests. Their answers name no real host, action or score.
const TEST_SECRETS: [&str; 2] = ["6LeIxAcTAAAAAGG-vFI1TnRWxMZNFuojJ4WifJWe", "1x0000000000000000000000000000000AA"];

pub enum Unpassed {
    Failed(String),
    /// Nothing is known about the token, and the cause is not the user's.
    Unchecked(String),
}

#[derive(Deserialize)]
struct Reply {
    success: bool,
    score: Option<f64>,
    action: Option<String>,
    hostname: Option<String>,
    /// reCAPTCHA's answer for an Android app, in place of the host name.
    apk_package_name: Option<String>,
    #[serde(default, rename = "error-codes")]
    errors: Vec<String>,
    #[serde(flatten)]
    rest: Object,
}

pub struct Checker {
    settings: Captcha,
    hostnames: Vec<String>,
    is_local: bool,
    client: Client,
}

impl Checker {
    pub fn new(settings: &Settings) -> reqwest::Result<Option<Self>> {
        let Some(captcha) = settings.captcha.clone() else { return Ok(None) };
        let own = settings.server.cors_origins.iter().cloned().chain([settings.public_url()]);
        let own = own.filter_map(|url| Some(url::Url::parse(&url).ok()?.host_str()?.to_owned()));
        let hostnames = captcha.hostnames.clone().unwrap_or_else(|| own.collect());
        Ok(Some(Self {
            settings: captcha,
            hostnames,
            is_local: settings.is_local(),
            client: http_client(Duration::from_secs(5))?,
        }))
    }

    pub async fn check(&self, token: &str, action: &str, ip: Option<IpAddr>) -> Result<(), Unpassed> {
        let settings = &self.settings;
        let ip = ip.map(|ip| ip.to_string()).unwrap_or_default();
        let form = [("secret", settings.secret.expose()), ("response", token), ("remoteip", &ip)];
        let ask = async { self.client.post(settings.verify_url()).form(&form).send().await?.json::<Reply>().await };
        let reply = ask.await.map_err(|error| Unpassed::Unchecked(cause_of(error)))?;
        // Over its quota, reCAPTCHA lets everyone pass and says so in passing.
        let mut remarks = reply.errors.iter().cloned().chain(reply.rest.values().map(ToString::to_string));
        let is_ours = |remark: &String| {
            remark.ends_with("-input-secret") || remark == "internal-error" || remark.to_lowercase().contains(" quota")
        };
        match remarks.find(is_ours) {
            Some(ours) => Err(Unpassed::Unchecked(format!("the provider answered {ours:?}"))),
            None => self.objection(reply, action).map(Unpassed::Failed).map_or(Ok(()), Err),
        }
    }

    fn objection(&self, reply: Reply, action: &str) -> Option<String> {
        let Captcha { provider, secret, min_score, .. } = &self.settings;
        let origin = reply.hostname.or(reply.apk_package_name).unwrap_or_default();
        let named = reply.action.filter(|named| !named.is_empty());
        let is_test = TEST_SECRETS.contains(&secret.expose())
            || origin == "testkey.google.com"
            || reply.rest.get("metadata").is_some_and(|about| about["result_with_testing_key"] == true);
        let action_fits = match provider {
            CaptchaProvider::RecaptchaV2 => true,
            CaptchaProvider::RecaptchaV3 => named.as_deref() == Some(action),
            CaptchaProvider::Turnstile => named.as_ref().is_none_or(|named| named == action),
        };
        if !reply.success {
            Some(format!("the provider answered {:?}", reply.errors))
        } else if is_test && self.is_local {
            None
        } else if !self.hostnames.iter().any(|known| known.eq_ignore_ascii_case(&origin)) {
            Some(format!("it was solved at {origin:?}, which is not in captcha.hostnames"))
        } else if !action_fits {
            Some(format!("it was made for the action {:?}, not {action:?}", named.unwrap_or_default()))
        } else if *provider == CaptchaProvider::RecaptchaV3 && reply.score.is_none_or(|score| score < *min_score) {
            Some(format!("its score, {}, is below captcha.min_score", reply.score.unwrap_or_default()))
        } else {
            None
        }
    }
}
