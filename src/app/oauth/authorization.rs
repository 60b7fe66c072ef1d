//! Takes a request as far as the browser's session allows: to a page that must come first, or to its answer.

use doorlog_domain::{
    application::{Client, scope},
    span::Span,
    user::{AccessAction, Action, Barrier, Entrance, Fact, GrantEnd, Session, Terms, User},
};
use uuid::Uuid;

use super::{Objection, Request, Sendback, request::Prompt, tokens::Code};
use crate::{
    app::{App, Failure, Principal, Result},
    providers::social::challenge_of,
};

/// Long enough for a slow mail, or an approval on the same day.
const WAITING_TIME: Span = Span::hours(24);
const OVER: &str =
    "This login is finished or has expired. Go back to the application, and log in from there if it asks.";

/// What goes back to an application.
pub struct Answer {
    pub back: Sendback,
    pub fields: Vec<(&'static str, String)>,
}

impl Answer {
    pub fn url(&self) -> String {
        with_query(&self.back.uri, &self.fields)
    }
}

/// The address stays as it was registered, letter for letter.
pub(super) fn with_query(uri: &str, fields: &[(&str, String)]) -> String {
    // A plus sign is no space to every reader.
    let query = url::form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish().replace('+', "%20");
    if query.is_empty() { uri.into() } else { format!("{uri}{}{query}", if uri.contains('?') { '&' } else { '?' }) }
}

pub enum Step {
    LogIn,
    SignUp,
    Consent(Terms),
    Barred(Barrier),
    Back(Answer),
    /// A device has its answer: whether it was let in.
    Told(bool),
}

impl App {
    pub(crate) async fn keep_request(&self, request: &Request) -> Result<Uuid> {
        let id = Uuid::new_v4();
        self.keep_request_as(id, request, WAITING_TIME).await.map(|()| id)
    }

    pub(super) async fn keep_request_as(&self, id: Uuid, request: &Request, time: Span) -> Result<()> {
        let request = serde_json::to_string(request).map_err(Failure::internal)?;
        Ok(self.store.keep_authorization(id, &request, self.now() + time).await?)
    }

    /// A kept request with its application, as long as that still has the request's address.
    pub(crate) async fn kept_request(&self, id: Uuid) -> Result<(Client, Request)> {
        let over = || Failure::InvalidState(OVER.into());
        let request = self.store.open_authorization(id, self.now()).await?.ok_or_else(over)?;
        let request: Request = serde_json::from_str(&request).map_err(|_| over())?;
        let fits = |client: &Client| {
            client.life == request.terms.life && request.back.iter().all(|back| client.rules.redirects_to(&back.uri))
        };
        Ok((self.client(&request.terms.application).await?.filter(fits).ok_or_else(over)?, request))
    }

    /// Fails, for a page to show, where the way back is not trusted with errors.
    pub(crate) fn send_objection(&self, back: &Sendback, objection: Objection) -> Result<Answer> {
        if !back.is_trusted {
            return Err(objection.into());
        }
        Ok(self.answer(back, vec![("error", objection.error.into()), ("error_description", objection.description)]))
    }

    fn answer(&self, back: &Sendback, mut fields: Vec<(&'static str, String)>) -> Answer {
        fields.extend(back.state.clone().map(|state| ("state", state)));
        fields.push(("iss", self.settings.public_url()));
        Answer { back: back.clone(), fields }
    }

    /// `kept` is the request's id if it was kept; `agreed`, whether the user has just said yes.
    pub(crate) async fn advance(
        &self,
        client: &Client,
        request: &Request,
        kept: Option<Uuid>,
        me: Option<&Principal>,
        agreed: bool,
    ) -> Result<Step> {
        let step = match me {
            Some(me) => self.advance_for(client, request, kept, me, agreed).await?,
            None if request.prompts.contains(&Prompt::Create) => Step::SignUp,
            None => Step::LogIn,
        };
        let Some(back) = request.back.as_ref().filter(|_| request.is_silent()) else { return Ok(step) };
        let (error, why) = match step {
            Step::LogIn | Step::SignUp => ("login_required", "The user must log in"),
            Step::Consent(_) => ("consent_required", "The user must agree"),
            Step::Barred(barrier @ (Barrier::SecondFactor | Barrier::UnverifiedEmail)) => {
                ("interaction_required", in_words(barrier))
            }
            Step::Barred(barrier) => ("access_denied", in_words(barrier)),
            answered => return Ok(answered),
        };
        let mut back = back.clone();
        if let Some(me) = me.filter(|_| !back.is_trusted) {
            let consents = self.store.load::<User>(me.id()).await?.state.consents;
            back.is_trusted = consents.iter().any(|consent| consent.life == client.life);
        }
        self.send_objection(&back, Objection::new(error, why)).map(Step::Back)
    }

    async fn advance_for(
        &self,
        client: &Client,
        request: &Request,
        kept: Option<Uuid>,
        me: &Principal,
        agreed: bool,
    ) -> Result<Step> {
        let (user, now) = (self.current_user(me.id()).await?, self.now());
        let Some(session) = user.session_at(me.session, now) else { return Ok(Step::LogIn) };
        let is_new = is_new_login(request, session);
        let is_another = request.expected.is_some_and(|expected| expected != user.id);
        let is_too_old =
            request.max_age.is_some_and(|age| (now - session.proven_at).num_seconds() >= age.into() || age == 0);
        let wants_login = request.prompts.iter().any(|prompt| matches!(prompt, Prompt::Login | Prompt::SelectAccount));
        match &request.back {
            _ if !is_new && request.prompts.contains(&Prompt::Create) => return Ok(Step::SignUp),
            _ if !is_new && (wants_login || is_too_old || is_another) => return Ok(Step::LogIn),
            Some(back) if is_another => {
                let objection = Objection::new("login_required", "Another user has logged in than id_token_hint names");
                return self.send_objection(back, objection).map(Step::Back);
            }
            _ => {}
        }

        let entrance = self.entrance(client, request, me, agreed);
        let must_agree = request.back.is_none()
            || request.prompts.contains(&Prompt::Consent)
            || client.asks_consent() && !user.has_agreed_to(&entrance.terms);
        match user.barrier(&entrance, self.policy(), now) {
            // The session is older than the factor.
            Some(Barrier::SecondFactor) if user.factors.any() => return Ok(Step::LogIn),
            None if must_agree && !agreed => return Ok(Step::Consent(entrance.terms)),
            _ => {}
        }
        let enter = |_: &_| Ok(Action::Access(AccessAction::Enter(entrance.clone().into())));
        match self.run(&me.caller, me.id(), enter).await?.events.pop().map(|event| event.fact) {
            Some(Fact::GrantIssued { grant }) => self.conclude(request, kept, me, grant.id).await,
            Some(Fact::ApplicationRefused { reason, .. }) => Ok(Step::Barred(reason)),
            _ => Err(Failure::internal("entering an application left no answer")),
        }
    }

    fn entrance(&self, client: &Client, request: &Request, me: &Principal, agreed: bool) -> Entrance {
        let (mut terms, offline_lifetime) = (request.terms.clone(), self.settings.oauth.offline_lifetime);
        let is_theirs = |name: &str| me.is_admin() || ![scope::ADMIN, scope::EVENTS].contains(&name);
        terms.scopes.retain(|name| client.rules.has_scope(name) && is_theirs(name));
        Entrance { client: client.clone(), terms, session: me.session, agreed, offline_lifetime }
    }

    async fn conclude(&self, request: &Request, kept: Option<Uuid>, me: &Principal, grant: Uuid) -> Result<Step> {
        if let Some(id) = kept
            && !self.store.answer_authorization(id, Some(grant)).await?
            && request.back.is_none()
        {
            self.revoke_grant(&me.caller, me.id(), grant, GrantEnd::Application).await?;
            return Err(Failure::InvalidState(OVER.into()));
        }
        let Some(back) = &request.back else { return Ok(Step::Told(true)) };
        let code = Code {
            grant,
            issued_at: self.now().timestamp(),
            redirect: challenge_of(&back.uri),
            was_named: back.was_named,
            challenge: request.challenge.clone(),
            nonce: request.nonce.clone(),
        };
        Ok(Step::Back(self.answer(back, vec![("code", self.pack_code(code))])))
    }

    /// The user says no, or goes back from a page that refused them.
    pub(crate) async fn decline(&self, client: &Client, request: &Request, id: Uuid, me: &Principal) -> Result<Step> {
        let user = self.store.load::<User>(me.id()).await?.state;
        let barrier = user.barrier(&self.entrance(client, request, me, false), self.policy(), self.now());
        if barrier.is_none() {
            let decline = |_: &_| Ok(Action::Access(AccessAction::Decline { application: client.id.clone() }));
            self.run(&me.caller, me.id(), decline).await?;
        }
        self.store.answer_authorization(id, None).await?;
        let why = in_words(barrier.unwrap_or(Barrier::Declined));
        let fields = vec![("error", "access_denied".into()), ("error_description", why.into())];
        Ok(request.back.as_ref().map_or(Step::Told(false), |back| Step::Back(self.answer(back, fields))))
    }

    pub(crate) async fn send_email_proof(&self, me: &Principal) -> Result<()> {
        match self.run(&me.caller, me.id(), |_| Ok(Action::Access(AccessAction::SendEmailProof))).await {
            Ok(_) | Err(Failure::AlreadyVerified) => Ok(()),
            Err(other) => Err(other),
        }
    }
}

/// Whether the user has logged in since the request came, which meets any demand for a fresh login.
fn is_new_login(request: &Request, session: &Session) -> bool {
    request.session_then != Some(session.id) && request.asked_at <= session.proven_at + Span::SKEW
}

pub(super) fn in_words(barrier: Barrier) -> &'static str {
    match barrier {
        Barrier::NotActive => "The account is not active",
        Barrier::Role => "The user's role may not enter this application",
        Barrier::Group => "The user is in none of this application's groups",
        Barrier::SecondFactor => "This login needs a second factor",
        Barrier::UnverifiedEmail => "The user must verify their email",
        Barrier::Declined => "The user did not agree",
    }
}
