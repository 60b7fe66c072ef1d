//! Reading an authorization request. The way back is checked first, since every other error is sent along it.

use std::collections::BTreeSet;

use doorlog_domain::{
    Time,
    application::{Client, Flow, scope},
    user::Terms,
};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Objected, Objection, Parameters, claims::IdToken, clients::require_flow, keys};
use crate::app::App;

const MOST_RESOURCES: usize = 10;

/// The way back to an application: a registered address, and what goes along.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sendback {
    pub uri: String,
    pub(super) was_named: bool,
    pub(super) state: Option<String>,
    pub by_post: bool,
    /// Whether errors may take it. Anyone can register an address, and so borrow this server's name for a link to it.
    pub(super) is_trusted: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Request {
    pub terms: Terms,
    /// `None` for a device.
    pub back: Option<Sendback>,
    pub user_code: Option<String>,
    pub(super) nonce: Option<String>,
    pub(super) challenge: Option<String>,
    pub(super) prompts: Vec<Prompt>,
    pub(super) max_age: Option<u32>,
    /// The user of an `id_token_hint`.
    pub(super) expected: Option<Uuid>,
    pub(super) asked_at: Time,
    /// The session that the browser had then, which is no new login.
    pub(super) session_then: Option<Uuid>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
pub(super) enum Prompt {
    None,
    Login,
    Consent,
    Create,
    SelectAccount,
}

impl Request {
    pub(super) fn plain(terms: Terms, now: Time) -> Self {
        Self {
            terms,
            back: None,
            user_code: None,
            nonce: None,
            challenge: None,
            prompts: Vec::new(),
            max_age: None,
            expected: None,
            asked_at: now,
            session_then: None,
        }
    }

    /// Whether no page may be shown.
    pub fn is_silent(&self) -> bool {
        self.prompts.contains(&Prompt::None)
    }
}

/// Scopes that the application does not have are dropped. A request that names none gets the team's own.
pub(super) fn read_terms(client: &Client, params: &Parameters) -> Objected<Terms> {
    let asked = params.words("scope")?;
    let is_own = |name: &str| !scope::OF_A_LOGIN.contains(&name) && !scope::OF_THE_API.contains(&name);
    let is_wanted = |name: &&String| if asked.is_empty() { is_own(name) } else { asked.contains(&name.as_str()) };
    let scopes = client.rules.scopes.iter().filter(is_wanted).cloned().collect();
    Ok(Terms { application: client.id.clone(), life: client.life, scopes, resources: read_resources(client, params)? })
}

pub(super) fn read_resources(client: &Client, params: &Parameters) -> Objected<Vec<String>> {
    let objection = |problem| Objection::new("invalid_target", problem);
    let listed = |asked| {
        let unlisted = || objection(format!("The resources of {} do not include {asked}", client.id));
        client.rules.resource(asked).cloned().ok_or_else(unlisted)
    };
    let resources = params.all("resource").map(listed).collect::<Objected<BTreeSet<_>>>()?;
    if resources.len() > MOST_RESOURCES {
        return Err(objection(format!("At most {MOST_RESOURCES} resources may be asked for")));
    }
    Ok(resources.into_iter().collect())
}

fn read_challenge(client: &Client, params: &Parameters) -> Objected<Option<String>> {
    let is_a_digest =
        |text: &str| text.len() == 43 && text.bytes().all(|b| b.is_ascii_alphanumeric() || b"-_".contains(&b));
    let problem = match (params.get("code_challenge")?, params.get("code_challenge_method")?) {
        (None, None) if !client.needs_pkce() => return Ok(None),
        (None, _) => "code_challenge is required: use PKCE with S256",
        (Some(challenge), Some("S256")) if is_a_digest(challenge) => return Ok(Some(challenge.into())),
        (Some(_), Some("S256")) => "code_challenge must be the base64url SHA-256 of the verifier, with no padding",
        (Some(_), _) => "code_challenge_method must be S256",
    };
    Err(Objection::request(problem))
}

fn read_prompts(params: &Parameters) -> Objected<Vec<Prompt>> {
    let unknown = || Objection::request("prompt must be none, or any of login, consent, create and select_account");
    let mut words = params.words("prompt")?;
    words.sort_unstable();
    words.dedup();
    let prompts: Vec<Prompt> = words.into_iter().map(str::parse).collect::<Result<_, _>>().map_err(|_| unknown())?;
    if prompts.len() > 1 && prompts.contains(&Prompt::None) { Err(unknown()) } else { Ok(prompts) }
}

impl App {
    /// An objection from here is shown, and never sent anywhere.
    pub(crate) async fn read_sendback(&self, params: &Parameters) -> Objected<(Client, Sendback)> {
        let client = self.named_client(params.need("client_id")?).await?;
        let (named, listed) = (params.at_most("redirect_uri", 1100)?, &client.rules.redirect_uris);
        let uri = match (&named, &listed[..]) {
            (Some(uri), _) if client.rules.redirects_to(uri) => uri.clone(),
            (Some(uri), _) => {
                let listed = if listed.is_empty() { "none".into() } else { listed.join(" and ") };
                let mismatch =
                    format!("The redirect_uri {uri} is not registered for {}, which has {listed}", client.id);
                return Err(Objection::request(mismatch));
            }
            // OpenID Connect demands it, and OAuth only where there is a choice.
            (None, [only]) if !params.all("scope").flat_map(str::split_whitespace).any(|it| it == scope::OPENID) => {
                only.clone()
            }
            (None, _) => return Err(Objection::request("redirect_uri is required")),
        };
        let back = Sendback {
            by_post: params.all("response_mode").eq(["form_post"]) && uri.starts_with("http"),
            uri,
            was_named: named.is_some(),
            state: params.at_most("state", 4096)?,
            is_trusted: !client.is_self_registered(),
        };
        Ok((client, back))
    }

    pub(crate) async fn read_request(
        &self,
        client: &Client,
        back: &Sendback,
        params: &Parameters,
        session: Option<Uuid>,
    ) -> Objected<Request> {
        for (name, error) in [("request", "request_not_supported"), ("request_uri", "request_uri_not_supported")] {
            if params.get(name)?.is_some() {
                return Err(Objection::new(error, format!("Send the parameters plainly, without {name}")));
            }
        }
        if params.need("response_type")? != "code" {
            return Err(Objection::new("unsupported_response_type", "response_type must be code"));
        }
        require_flow(client, Flow::AuthorizationCode)?;
        if !back.by_post && params.get("response_mode")?.is_some_and(|mode| mode != "query") {
            return Err(Objection::request("response_mode must be query, or form_post for a web address"));
        }
        let max_age = params.get("max_age")?.map(|text| text.parse::<u64>()).transpose();
        let max_age = max_age.map_err(|_| Objection::request("max_age must be a number of seconds"))?;
        let expected = match params.get("id_token_hint")? {
            Some(hint) => {
                let hint = self.read_signed::<IdToken>(keys::ID, hint).await?.filter(|hint| hint.aud == client.id);
                Some(hint.ok_or_else(|| Objection::request("id_token_hint is no ID token of this application"))?.sub)
            }
            None => None,
        };
        Ok(Request {
            back: Some(back.clone()),
            nonce: params.at_most("nonce", 512)?,
            challenge: read_challenge(client, params)?,
            prompts: read_prompts(params)?,
            max_age: max_age.map(|seconds| seconds.try_into().unwrap_or(u32::MAX)),
            expected,
            session_then: session,
            ..Request::plain(read_terms(client, params)?, self.now())
        })
    }
}
