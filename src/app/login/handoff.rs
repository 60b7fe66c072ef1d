//! Hands a user from the hosted pages back to an application. The URL carries a code
//! that works once, for a minute, and only with the application's PKCE verifier.

use doorlog_domain::{
    Object,
    input::{Input, as_is},
    span::Span,
    user::Action,
};
use serde::{Deserialize, Serialize};
use url::Url;
use uuid::Uuid;

use crate::{
    app::{App, Caller, Failure, Result, Started},
    providers::social::challenge_of,
};

const CODE_LIFETIME: Span = Span::seconds(60);

/// An application's wish to get its user back.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Return {
    pub to: Url,
    state: Option<String>,
    challenge: String,
}

#[derive(Serialize, Deserialize)]
struct Code {
    id: Uuid,
    session: Uuid,
    challenge: String,
}

impl App {
    /// `None` if the query names no `return_to`.
    pub fn read_return(&self, params: &Object) -> Result<Option<Return>> {
        let mut input = Input::new(params);
        if input.given("return_to").is_none() {
            return Ok(None);
        }
        let listed = |text: &str| text.parse().ok().filter(|url| self.settings.pages.return_to.contains(url));
        let to = input.required("return_to", |text| {
            listed(text).ok_or_else(|| "This return_to address is not on the allow-list".into())
        });
        let challenge = input.required("code_challenge", |text| match text.len() {
            43 => Ok(text.to_owned()),
            _ => Err("code_challenge must be the base64url SHA-256 of the verifier".into()),
        });
        input.optional("code_challenge_method", |method| {
            (method == "S256").then_some(()).ok_or_else(|| "code_challenge_method must be S256".into())
        });
        let state = input.optional("state", |text| {
            (text.len() <= 512).then(|| text.to_owned()).ok_or_else(|| "state must be at most 512 bytes".into())
        });
        let (to, challenge) = input.finish(to.zip(challenge))?;
        Ok(Some(Return { to, state, challenge }))
    }

    /// Where to send the browser of a logged-in user.
    pub fn return_url(&self, Return { mut to, state, challenge }: Return, session: Uuid) -> Url {
        let code = self.pack("handoff", &Code { id: Uuid::new_v4(), session, challenge }, CODE_LIFETIME);
        to.query_pairs_mut().append_pair("code", &code).extend_pairs(state.map(|state| ("state", state)));
        to
    }

    /// The application gets a session of its own, so its refresh tokens are no one else's.
    pub async fn exchange(&self, caller: &Caller, body: &Object) -> Result<Started> {
        let mut input = Input::new(body);
        let fields = input.required("code", as_is).zip(input.required("codeVerifier", as_is));
        let (code, verifier) = input.finish(fields)?;
        let code = self
            .unpack::<Code>("handoff", code)
            .filter(|code| code.challenge == challenge_of(verifier))
            .ok_or(Failure::LinkInvalid)?;
        let me = self.principal(code.session, caller.client.clone()).await?;

        if !self.store.note_once(code.id, me.id(), self.now(), self.now() + Span::minutes(5)).await? {
            return Err(Failure::LinkInvalid);
        }
        self.run(&me.caller, me.id(), |_| Ok(Action::HandOff { from: me.session }))
            .await?
            .started()
            .ok_or(Failure::AuthInvalid)
    }
}
