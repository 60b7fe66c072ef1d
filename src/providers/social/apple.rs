//! Where Sign in with Apple departs from other OpenID Connect providers.

use base64::{Engine, engine::general_purpose::STANDARD};
use jsonwebtoken::{Algorithm, EncodingKey, Header};
use serde_json::{Value, json};
use url::Url;

use super::{Person, Provider};
use crate::{clock, config::Social};

pub const ISSUER: &str = "https://appleid.apple.com";

/// Under that name, format 1 also took any other OpenID Connect provider.
pub fn is(provider: &Provider) -> bool {
    let Social { issuer, private_key, .. } = &provider.settings;
    private_key.is_some()
        || issuer.as_ref().map_or(provider.name == Social::APPLE, |url| url.as_str().trim_end_matches('/') == ISSUER)
}

/// It gives the email only to a client that takes the answer by POST.
pub fn dialog(mut endpoint: Url) -> Url {
    endpoint.query_pairs_mut().append_pair("response_mode", "form_post");
    endpoint
}

/// The secret as it is set, or else a JWT that is signed with the developer's key.
pub fn client_secret(settings: &Social) -> Option<String> {
    let Some(pem) = &settings.private_key else { return Some(settings.client_secret.expose().into()) };
    let encoded: String = pem.expose().split("-----").nth(2)?.replace("\\n", "").split_whitespace().collect();
    let (key, now) = (EncodingKey::from_ec_der(&STANDARD.decode(encoded).ok()?), clock::wall().timestamp());
    let claims =
        json!({ "iss": settings.team_id, "sub": settings.client_id, "aud": ISSUER, "iat": now, "exp": now + 300 });
    jsonwebtoken::encode(&Header { kid: settings.key_id.clone(), ..Header::new(Algorithm::ES256) }, &claims, &key).ok()
}

impl Person {
    /// Apple tells the name only at the first login, through the browser. It merely fills in a form.
    pub fn take_name_from(&mut self, user: &str) {
        let user: Value = user.parse().unwrap_or_default();
        let part = |key: &str| user["name"][key].as_str().map(|part| part.chars().take(100).collect::<String>());
        if self.name.is_none() && self.first_name.is_none() {
            (self.first_name, self.last_name) = (part("firstName"), part("lastName"));
            self.name =
                self.first_name.iter().chain(&self.last_name).cloned().reduce(|first, last| format!("{first} {last}"));
        }
    }
}
