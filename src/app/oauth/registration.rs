//! Clients that register themselves (RFC 7591). Of all that they send, only a name and redirect addresses are kept,
//! so none can make Doorlog or a page fetch a URL.

use doorlog_domain::{
    Object,
    application::{Change, Flow, Rules, Source},
    input::{Input, as_is},
    values::text,
};
use doorlog_projections::applications;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Objected, Objection, claims::known};
use crate::app::{App, Caller, Failure, Result, admin::applications::new_secret};

const MOST_ADDRESSES: usize = 10;

impl App {
    pub(crate) async fn register_client(&self, caller: &Caller, body: &Object) -> Objected<Value> {
        let oauth = &self.settings.oauth;
        if !oauth.open_registration {
            let off = Failure::Forbidden("Clients may not register themselves here; see oauth.open_registration");
            return Err(Objection { error: "access_denied", ..off.into() });
        }
        let (rules, way) = read(body)?;
        let secret = (way != "none").then(new_secret);
        if let Some((_, problem)) = rules.problems(Source::Registration, secret.is_some(), self.policy()).iter().next()
        {
            return Err(Objection::new("invalid_redirect_uri", problem));
        }
        if applications::count_self_registered(&self.store.db).await? >= oauth.most_open_clients.into() {
            tracing::warn!("no more clients can register themselves; see oauth.most_open_clients");
            return Err(Failure::Unavailable.into());
        }
        let (id, hash) = (Uuid::new_v4().to_string(), secret.as_deref().map(|secret| self.hash_of_secret(secret)));
        let created =
            Change::Created { life: Uuid::new_v4(), source: Source::Registration, rules: rules.clone(), secret: hash };
        self.change_application(caller, &id, |_| Ok(vec![created.clone()])).await?;
        Ok(known(json!({
            "client_id": id, "client_id_issued_at": self.now().timestamp(),
            "client_secret_expires_at": secret.as_ref().map(|_| 0), "client_secret": secret,
            "client_name": rules.label, "redirect_uris": rules.redirect_uris, "grant_types": rules.grants,
            "response_types": ["code"], "token_endpoint_auth_method": way, "scope": oauth.open_scopes.join(" "),
        }))
        .into())
    }

    /// Called on a timer.
    pub(crate) async fn remove_unused_clients(&self) -> Result<()> {
        let since = self.now() - self.settings.oauth.open_lifetime.delta();
        for id in applications::unused(&self.store.db, since, self.now()).await? {
            self.change_application(&Caller::default(), &id, |_| Ok(vec![Change::Removed])).await?;
        }
        Ok(())
    }
}

/// The rules, and how the client wants to authenticate. Grants that it cannot have are dropped, as the answer shows.
fn read(body: &Object) -> Objected<(Rules, &str)> {
    let mut input = Input::new(body);
    let label = input.optional("client_name", |name| text::line("client_name", name, 1, 100));
    let way = input.optional("token_endpoint_auth_method", as_is).unwrap_or("client_secret_basic");
    if !["none", "client_secret_basic", "client_secret_post"].contains(&way) {
        input.problems.add("token_endpoint_auth_method", "must be none, client_secret_basic or client_secret_post");
    }
    for (field, needed) in [("grant_types", "authorization_code"), ("response_types", "code")] {
        let listed = input.texts(field);
        if !listed.is_empty() && !listed.iter().any(|word| word == needed) {
            input.problems.add(field, format!("must include {needed}"));
        }
    }
    let redirect_uris = input.texts("redirect_uris");
    input.finish(Some(())).map_err(|problems| Objection::new("invalid_client_metadata", problems.to_string()))?;
    if !(1..=MOST_ADDRESSES).contains(&redirect_uris.len()) {
        return Err(Objection::new(
            "invalid_redirect_uri",
            format!("redirect_uris must list 1 to {MOST_ADDRESSES} addresses"),
        ));
    }
    let grants = vec![Flow::AuthorizationCode, Flow::RefreshToken];
    Ok((Rules { label, redirect_uris, grants, scopes: Vec::new(), consent: true, ..Rules::default() }, way))
}
