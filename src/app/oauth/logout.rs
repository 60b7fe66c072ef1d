//! Logout: an application's wish for one, and the token that tells it of one.

use doorlog_domain::span::Span;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Objected, Objection, Parameters, authorization::with_query, claims::IdToken, keys};
use crate::app::{App, Result};

pub struct LogoutWish {
    /// The session that the application has shown to know.
    pub session: Option<Uuid>,
    /// Where the browser goes afterwards.
    pub onward: Option<String>,
}

impl App {
    pub(crate) async fn read_logout(&self, params: &Parameters) -> Objected<LogoutWish> {
        let hint = match params.get("id_token_hint")? {
            Some(hint) => {
                let hint = self.read_signed::<IdToken>(keys::ID, hint).await?;
                Some(hint.ok_or_else(|| Objection::request("id_token_hint is no ID token of this server"))?)
            }
            None => None,
        };
        let (named, hinted) = (params.get("client_id")?, hint.as_ref().map(|hint| hint.aud.as_str()));
        if named.zip(hinted).is_some_and(|(named, hinted)| named != hinted) {
            return Err(Objection::request("id_token_hint is another application's than client_id names"));
        }
        let mut onward = None;
        if let Some(uri) = params.get("post_logout_redirect_uri")? {
            let unnamed = || Objection::request("post_logout_redirect_uri needs id_token_hint or client_id");
            let client = self.named_client(named.or(hinted).ok_or_else(unnamed)?).await?;
            if !client.rules.post_logout_redirect_uris.iter().any(|listed| listed == uri) {
                let mismatch = format!("{uri} is not among the post_logout_redirect_uris of {}", client.id);
                return Err(Objection::request(mismatch));
            }
            let state = params.at_most("state", 4096)?.map(|state| ("state", state));
            onward = Some(with_query(uri, state.as_slice()));
        }
        Ok(LogoutWish { session: hint.map(|hint| hint.sid), onward })
    }

    /// Where to post a logout token, and the token, for the summary of an `ApplicationLoggedOut`.
    /// A summary outlives an erasure, so the applications of an erased user are told too.
    pub(crate) async fn logout_token(&self, summary: &Value) -> Result<Option<(String, String)>> {
        let Some(client) = self.client(summary["application"].as_str().unwrap_or_default()).await? else {
            return Ok(None);
        };
        let Some(uri) = client.rules.backchannel_logout_uri else { return Ok(None) };
        let claims = json!({
            "iss": self.settings.public_url(), "aud": client.id, "sub": summary["userId"], "sid": summary["sessionId"],
            "iat": self.now().timestamp(), "exp": (self.now() + Span::minutes(2)).timestamp(), "jti": Uuid::new_v4(),
            "events": { "http://schemas.openid.net/event/backchannel-logout": {} },
        });
        Ok(Some((uri, self.sign(keys::LOGOUT, client.rules.id_token_algorithm, &claims).await?)))
    }
}
