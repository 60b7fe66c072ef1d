//! Logging in. An unknown user costs a hash and a write, as a wrong password does, and gets the same answer.

use doorlog_domain::{
    Object,
    input::{Input, as_is},
    user::{Action, Code, CodeMiss, CodePurpose, Credential, LoginMethod, LoginOutcome, PasswordCheck},
    values::{Channel, Claim, Password, text},
};
use uuid::Uuid;

use crate::app::{App, Caller, Failure, Result, Started};

/// The answer to a login code where none was sent, so that it does not tell who has an account.
pub(in crate::app) const FIRST_MISS: Failure =
    Failure::Code { miss: CodeMiss::Wrong, attempts_remaining: Code::ATTEMPTS - 1 };

const IDENTIFIER_KEYS: [&str; 4] = ["identifier", "email", "username", "phone"];

/// An account that an identifier led to, and the channel that the identifier belongs to.
pub(in crate::app) struct Found {
    pub id: Uuid,
    pub channel: Option<Channel>,
}

impl App {
    pub async fn log_in(&self, caller: &Caller, body: &Object) -> Result<Started> {
        let mut input = Input::new(body);
        let identifier = input.any_of(&IDENTIFIER_KEYS, as_is);
        let by_code = input.given("otp").is_some() && input.given("password").is_none();
        let code = by_code.then(|| input.required("otp", text::code)).flatten();
        let password = (!by_code).then(|| input.required("password", Password::parse)).flatten();
        let remember = input.flag("rememberMe").unwrap_or(false);
        let caller = &self.on_device(caller, input.optional("deviceToken", as_is));
        let identifier = input.finish(identifier)?;
        self.check_captcha(caller, body, "login").await?;

        match self.find(identifier).await? {
            Some(found) => self.log_in_as(caller, found.id, password.as_ref(), code.as_deref(), remember).await,
            None => Err(self.refuse_stranger(caller, identifier, password.as_ref()).await?),
        }
    }

    pub(in crate::app) async fn log_in_as(
        &self,
        caller: &Caller,
        id: Uuid,
        password: Option<&Password>,
        code: Option<&str>,
        remember: bool,
    ) -> Result<Started> {
        let action = |user: &_, check: Option<PasswordCheck>| {
            let by_code = || Credential::Code {
                matched: code.and_then(|code| self.secrets().match_code(CodePurpose::Login, user, code)),
            };
            Ok(Action::LogIn { credential: check.map_or_else(by_code, Credential::Password), remember })
        };
        match self.run_with_password(caller, id, password, action).await {
            Err(Failure::NotFound(_)) => Err(Failure::InvalidCredentials),
            outcome => outcome?.started().ok_or(Failure::InvalidCredentials),
        }
    }

    async fn refuse_stranger(&self, caller: &Caller, typed: &str, password: Option<&Password>) -> Result<Failure> {
        let (method, answer) = match password {
            Some(password) => {
                self.hashing.check(password, None).await?;
                (LoginMethod::Password, Failure::InvalidCredentials)
            }
            None => (LoginMethod::Code, FIRST_MISS),
        };
        self.store.record_unknown_login(typed, self.now(), method, caller.client.ip).await?;
        self.metrics.login(LoginOutcome::UnknownUser);
        Ok(answer)
    }

    pub async fn send_login_code(&self, caller: &Caller, body: &Object) -> Result<()> {
        self.send_quietly(
            |_| caller,
            body,
            &IDENTIFIER_KEYS,
            |channel| Action::SendLoginCode { preferred: channel.unwrap_or(Channel::Phone) },
        )
        .await
    }

    /// Asks for a message to the account that `body` names. The answer is the same whether or not one goes.
    pub(in crate::app) async fn send_quietly<'a>(
        &self,
        asker: impl Fn(Uuid) -> &'a Caller,
        body: &Object,
        keys: &[&str],
        action: impl Fn(Option<Channel>) -> Action,
    ) -> Result<()> {
        let mut input = Input::new(body);
        let identifier = input.any_of(keys, as_is);
        let Some(found) = self.find(input.finish(identifier)?).await? else { return Ok(()) };
        match self.run(asker(found.id), found.id, |_| Ok(action(found.channel))).await {
            Ok(_) | Err(Failure::NotFound(_) | Failure::AlreadyVerified | Failure::RateLimited { .. }) => Ok(()),
            Err(other) => Err(other),
        }
    }

    pub(crate) async fn id_of(&self, identifier: &str) -> Result<Option<Uuid>> {
        Ok(self.find(identifier).await?.map(|found| found.id))
    }

    /// Goes by the claims, never by a read model.
    pub(in crate::app) async fn find(&self, typed: &str) -> Result<Option<Found>> {
        for claim in Claim::typed(typed) {
            if let Some(id) = self.store.owner(&claim).await? {
                return Ok(Some(Found { id, channel: claim.channel() }));
            }
        }
        Ok(None)
    }
}
