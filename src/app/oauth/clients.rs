//! Finding an application, and checking that a request comes from it.

use doorlog_domain::{
    application::{Client, Flow, origin_of},
    values::text,
};
use doorlog_projections::applications;
use doorlog_store::log::hex;
use subtle::ConstantTimeEq;

use super::{Objected, Objection, Parameters};
use crate::app::{App, Result};

/// What a request's `Authorization` header shows.
#[derive(Clone, Default)]
pub struct Credentials {
    pub basic: Option<(String, String)>,
    pub bearer: Option<String>,
}

/// OAuth clients form-encode what they put in a Basic header; others do not.
pub fn spellings(text: &str) -> [String; 2] {
    [text.into(), percent_encoding::percent_decode_str(&text.replace('+', " ")).decode_utf8_lossy().into()]
}

pub(super) fn require_flow(client: &Client, flow: Flow) -> Objected<()> {
    let missing = || format!("The grants of {} do not include {}", client.id, <&str>::from(flow));
    client.rules.grants.contains(&flow).then_some(()).ok_or_else(|| Objection::new("unauthorized_client", missing()))
}

impl App {
    pub(crate) async fn client(&self, id: &str) -> Result<Option<Client>> {
        if text::slug("", id).is_err() {
            return Ok(None);
        }
        Ok(self.clients.ask(id.into()).await?.map(|client| self.as_it_holds(client)))
    }

    /// A self-registered client has the scopes and resources that the settings of the day give.
    pub(in crate::app) fn as_it_holds(&self, mut client: Client) -> Client {
        if client.is_self_registered() {
            client.rules.scopes.clone_from(&self.settings.oauth.open_scopes);
            client.rules.resources.clone_from(&self.settings.oauth.open_resources);
        }
        client
    }

    pub(super) async fn named_client(&self, id: &str) -> Objected<Client> {
        // The id is not quoted, since a client that has mixed up its settings sends its secret here.
        self.client(id).await?.ok_or_else(|| Objection::client("No application has this client_id"))
    }

    pub(in crate::app) fn hash_of_secret(&self, secret: &str) -> String {
        hex(&self.store.keys.tokens.of(&[b"client secret", secret.as_bytes()]))
    }

    /// By a Basic header or by the form. A public client only names itself.
    pub(super) async fn authenticate_client(&self, shown: &Credentials, form: &Parameters) -> Objected<Client> {
        let (named, in_form) = (form.get("client_id")?, form.get("client_secret")?);
        let (id, secrets) = match &shown.basic {
            Some((id, secret)) if !secret.is_empty() => (spellings(id)[1].clone(), spellings(secret).to_vec()),
            Some((id, _)) => (spellings(id)[1].clone(), in_form.map(String::from).into_iter().collect()),
            None => {
                let id = named.ok_or_else(|| Objection::client("Send client_id, or a Basic header"))?;
                (id.into(), in_form.map(String::from).into_iter().collect())
            }
        };
        if named.is_some_and(|named| named != id) {
            return Err(Objection::client("client_id differs from the one in the Basic header"));
        }
        let client = self.named_client(&id).await?;
        let is_right =
            |hash: String| client.secrets_at(self.now()).any(|held| held.as_bytes().ct_eq(hash.as_bytes()).into());
        let problem = match (&client.secret, secrets.is_empty()) {
            (None, true) => None,
            (None, false) => Some("is a public client, and has no secret to send"),
            (Some(_), true) => Some("has a secret, and none was sent"),
            _ if secrets.iter().map(|secret| self.hash_of_secret(secret)).any(is_right) => None,
            _ => Some("has another secret than the one that was sent"),
        };
        problem.map_or(Ok(client), |problem| Err(Objection::client(format!("The application {id} {problem}"))))
    }

    pub(crate) async fn is_origin_of_an_application(&self, origin: &str) -> bool {
        let Some(origin) = origin_of(origin) else { return false };
        applications::has_origin(&self.store.db, &origin).await.unwrap_or(false)
    }
}
