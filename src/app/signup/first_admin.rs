//! Admins that an operator makes: on the command line, or by the set-up link that start-up prints while there is none.

use std::sync::Arc;

use doorlog_domain::{
    ADMIN, Object,
    input::{Input, as_is},
    profile::Profile,
    span::Span,
    user::{Account, Origin},
    values::{Email, Password},
};

use crate::app::{App, Caller, Failure, Result, Started, signup::repeats::Fingerprint};

pub const SETUP_LINK_LIFETIME: Span = Span::hours(1);

impl App {
    /// Makes a verified admin. No mail is sent.
    pub async fn create_admin(&self, email: &str, password: &str) -> Result<Profile> {
        let email = Email::parse(email).map_err(|message| Failure::field("email", message))?;
        let password = self
            .policy()
            .new_password_of(&[email.as_str()], password)
            .map_err(|message| Failure::field("password", message))?;
        self.refuse_breached("password", &password).await?;
        self.open_admin(email, &password, None).await
    }

    pub async fn setup_link(&self) -> Result<Option<String>> {
        let link =
            || format!("{}/setup?token={}", self.settings.public_url(), self.pack("setup", &(), SETUP_LINK_LIFETIME));
        Ok(self.store.active_admins().await?.is_empty().then(link))
    }

    /// The last admin cannot go, so a link that made one never works again.
    pub async fn check_setup_link(&self, token: &str) -> Result<()> {
        self.unpack::<()>("setup", token).ok_or(Failure::LinkInvalid)?;
        self.store.active_admins().await?.is_empty().then_some(()).ok_or(Failure::LinkInvalid)
    }

    pub async fn set_up(self: &Arc<Self>, caller: &Caller, body: &Object) -> Result<Started> {
        let mut input = Input::new(body);
        self.check_setup_link(input.optional("token", as_is).unwrap_or_default()).await?;
        let email = input.required("email", Email::parse);
        let own = email.iter().map(|email| email.as_str().to_owned()).collect();
        let fields = email.zip(self.read_new_password(&mut input, own).await?);
        let (email, password) = input.finish(fields)?;
        self.refuse_breached("newPassword", &password).await?;
        // Of two uses at once, only one can record this key.
        let admin = self.open_admin(email, &password, Some(&Fingerprint::only_once(self, "setup"))).await?;
        self.log_in_as(caller, admin.id, Some(&password), None, false).await
    }

    async fn open_admin(&self, email: Email, password: &Password, once: Option<&Fingerprint>) -> Result<Profile> {
        let password_hash = Some(self.hashing.hash(password).await?);
        let account = Account {
            origin: Origin::Operator,
            role: ADMIN.into(),
            email: Some(email),
            password_hash,
            ..Account::default()
        };
        let outcome = self.open_account(&Caller::default(), &account, Default::default(), &[], once).await?;
        outcome
            .map(|outcome| Profile::of(&outcome.user))
            .ok_or_else(|| Failure::AlreadyRegistered(self.duplicate_of(["email"])))
    }
}
