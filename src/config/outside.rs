//! The sections for captcha and social login. Each is off until it is given.

use serde::{Deserialize, Serialize};
use url::Url;

use super::Secret;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum CaptchaProvider {
    RecaptchaV2,
    RecaptchaV3,
    Turnstile,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Captcha {
    pub provider: CaptchaProvider,
    pub site_key: String,
    pub secret: Secret,
    #[serde(default = "half")]
    pub min_score: f64,
    pub hostnames: Option<Vec<String>>,
    pub verify_url: Option<Url>,
    pub script_url: Option<Url>,
}

fn half() -> f64 {
    0.5
}

impl Captcha {
    pub fn verify_url(&self) -> &str {
        self.verify_url.as_ref().map(Url::as_str).unwrap_or(match self.provider {
            CaptchaProvider::Turnstile => "https://challenges.cloudflare.com/turnstile/v0/siteverify",
            _ => "https://www.google.com/recaptcha/api/siteverify",
        })
    }

    pub fn script_url(&self) -> &str {
        self.script_url.as_ref().map(Url::as_str).unwrap_or(match self.provider {
            CaptchaProvider::Turnstile => "https://challenges.cloudflare.com/turnstile/v0/api.js",
            _ => "https://www.google.com/recaptcha/api.js",
        })
    }

    /// What a page's content security policy must allow for the widget.
    pub fn sources(&self) -> String {
        let own = self.script_url.as_ref().map(|url| url.origin().ascii_serialization()).unwrap_or_default();
        let provider = match self.provider {
            CaptchaProvider::Turnstile => "https://challenges.cloudflare.com",
            _ => {
                "https://www.google.com/recaptcha/ https://www.gstatic.com/recaptcha/ https://recaptcha.google.com/recaptcha/"
            }
        };
        format!("{provider} {own}")
    }
}

/// `[social.google]`, `[social.facebook]`, `[social.apple]`, `[social.github]`, or under any other name an OpenID Connect provider.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Social {
    pub client_id: String,
    /// Empty where it is signed for each login, with the three settings that follow.
    #[serde(default = "no_secret")]
    pub client_secret: Secret,
    pub team_id: Option<String>,
    pub key_id: Option<String>,
    pub private_key: Option<Secret>,
    pub issuer: Option<Url>,
    pub label: Option<String>,
}

fn no_secret() -> Secret {
    Secret("".into())
}

impl Social {
    pub const APPLE: &str = "apple";
    pub const GITHUB: &str = "github";
    pub const GOOGLE: &str = "google";
    pub const FACEBOOK: &str = "facebook";
}
