//! Proving an email or a phone.

use doorlog_domain::{
    Object,
    input::{Input, as_is},
    user::{Action, CodePurpose, Fact, Status, User},
    values::{Channel, Claim, text},
};
use uuid::Uuid;

use crate::app::{
    App, Caller, Failure, Principal, Result, Started,
    login::credentials::FIRST_MISS,
    query::uuid,
    runtime::commands::Outcome,
    runtime::secrets::{LinkPurpose, LinkToken},
};

pub struct Verified {
    pub status: Status,
    /// Two people had signed up with this contact, so its owner gets a link to set a password.
    pub must_set_password: bool,
    pub started: Option<Started>,
}

impl Verified {
    fn of(outcome: &Outcome) -> Self {
        let must_set_password =
            outcome.events.iter().any(|event| matches!(event.fact, Fact::PasswordResetRequested { .. }));
        Self { status: outcome.user.status(), must_set_password, started: outcome.started() }
    }
}

impl App {
    pub async fn verify_email(&self, caller: &Caller, body: &Object) -> Result<Verified> {
        let mut input = Input::new(body);
        let token = input.required("token", as_is);
        let token = LinkToken::parse(input.finish(token)?).ok_or(Failure::LinkInvalid)?;
        let open = |user: &_| {
            Ok(Action::OpenLink { matched: self.secrets().match_link(LinkPurpose::Verification, user, &token) })
        };
        Ok(Verified::of(&self.run(caller, token.user_id, open).await?))
    }

    /// The user is named by `userId`, or by `identifier` where the client has lost that.
    pub async fn verify_code(&self, caller: &Caller, body: &Object) -> Result<Verified> {
        self.enter_code(caller, body, |matched| Action::EnterCode { matched }).await
    }

    /// For the pages, where a sign-up's code leads on to the account even if that has a password.
    pub(crate) async fn verify_code_and_log_in(&self, caller: &Caller, body: &Object) -> Result<Verified> {
        self.enter_code(caller, body, |matched| Action::EnterCodeAndLogIn { matched }).await
    }

    pub(crate) async fn status_once_email_is_proven(&self, id: Uuid) -> Result<Option<Status>> {
        let user = self.store.load::<User>(id).await?.state;
        Ok((user.has_verified(Channel::Email) && user.pending_email.is_none()).then(|| user.status()))
    }

    async fn enter_code(&self, caller: &Caller, body: &Object, action: fn(Option<Uuid>) -> Action) -> Result<Verified> {
        let mut input = Input::new(body);
        let identifier = input.optional("identifier", as_is).filter(|_| input.given("userId").is_none());
        let id = identifier.is_none().then(|| input.required("userId", uuid)).flatten();
        let code = input.required("otp", text::code);
        let code = input.finish(code)?;
        let id = match identifier {
            Some(identifier) => self.find(identifier).await?.map(|found| found.id),
            None => id,
        };
        let id = id.ok_or(FIRST_MISS)?;
        let enter = |user: &_| Ok(action(self.secrets().match_code(CodePurpose::Verification, user, &code)));
        Ok(Verified::of(&self.run(caller, id, enter).await?))
    }

    /// Someone who knows the user's id is told about limits; someone who names an address is told nothing.
    pub async fn resend(&self, caller: &Caller, body: &Object) -> Result<()> {
        self.resend_in_session(caller, None, body).await
    }

    /// As `resend`, for a request that may come with a session. It counts only if it is the named user's own.
    pub async fn resend_in_session(&self, caller: &Caller, me: Option<&Principal>, body: &Object) -> Result<()> {
        let asker = |id| me.filter(|me| me.id() == id).map_or(caller, |me| &me.caller);
        let mut input = Input::new(body);
        if input.given("userId").is_none() {
            let keys = ["identifier", "email", "phone", "username"];
            return self.send_quietly(asker, body, &keys, |preferred| Action::Resend { preferred }).await;
        }
        let id = input.required("userId", uuid);
        let named = input.given("identifier").and_then(|named| named.as_str());
        let preferred = named.and_then(|named| Claim::typed(named).first()?.channel());
        let id = input.finish(id)?;
        self.run(asker(id), id, |_| Ok(Action::Resend { preferred })).await.map(drop)
    }

    pub async fn send_phone_code(&self, me: &Principal) -> Result<()> {
        if !self.settings.can_send_sms() {
            return Err(Failure::InvalidState("Text messages are not set up on this server".into()));
        }
        self.run(&me.caller, me.id(), |_| Ok(Action::SendPhoneCode)).await.map(drop)
    }
}
