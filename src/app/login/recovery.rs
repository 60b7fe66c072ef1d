//! New passwords: forgotten, reset and changed.

use std::sync::Arc;

use doorlog_domain::{
    Object,
    input::{Input, as_is},
    policy::{Rating, Strength},
    user::{Action, User, Vouching},
    values::{Channel, Password},
};
use uuid::Uuid;

use crate::app::{App, Caller, Failure, Principal, Result, runtime::secrets::LinkPurpose};

impl App {
    pub async fn forgot_password(&self, caller: &Caller, body: &Object) -> Result<()> {
        let send = |named_by| match named_by {
            Some(Channel::Email) => Action::SendResetLinkByEmail,
            _ => Action::SendResetLink,
        };
        self.send_quietly(|_| caller, body, &["email", "identifier", "phone", "username"], send).await
    }

    pub async fn reset_password(self: &Arc<Self>, caller: &Caller, body: &Object) -> Result<()> {
        let mut input = Input::new(body);
        let token = input.required("token", as_is);
        let link = self.check_reset_link(token.unwrap_or_default()).await;
        let own = link.as_ref().map(|(user, _)| user.own_words()).unwrap_or_default();
        let password = self.read_new_password(&mut input, own).await?;
        let providers = input.texts("removeLogins");
        let password = input.finish(password)?;

        // Only a link that works is worth a hash.
        let (user, nonce) = link?;
        let is_known = |name: &String| {
            self.settings.social.contains_key(name) || user.identities.iter().any(|held| held.provider == *name)
        };
        if !providers.iter().all(is_known) {
            return Err(Failure::field("removeLogins", "Each must be the name of a social login, such as google"));
        }
        self.refuse_breached("newPassword", &password).await?;
        let hash = self.hashing.hash(&password).await?;
        let reset = |_: &_| {
            Ok(Action::ResetAndUnlink { matched: Some(nonce), hash: hash.clone(), providers: providers.clone() })
        };
        self.run(caller, user.id, reset).await.map(drop)
    }

    /// Whether a reset link would work now, and for whom. It changes nothing.
    pub(crate) async fn check_reset_link(&self, token: &str) -> Result<(User, Uuid)> {
        let (user, nonce) = self.owner_of_link(LinkPurpose::Reset, token).await?;
        user.reset_link(Some(nonce), self.now()).map_err(|refusal| Failure::refused(refusal, self.now()))?;
        Ok((user, nonce))
    }

    pub async fn change_password(self: &Arc<Self>, me: &Principal, body: &Object) -> Result<()> {
        let mut input = Input::new(body);
        let current = input.optional("currentPassword", Password::parse);
        let own = self.store.load::<User>(me.id()).await?.state.own_words();
        let password = self.read_new_password(&mut input, own).await?;
        let password = input.finish(password)?;
        self.refuse_breached("newPassword", &password).await?;
        let hash = self.hashing.hash(&password).await?;
        let change = |_: &_, password| {
            Ok(Action::ChangePassword { vouching: Vouching { session: me.session, password }, hash: hash.clone() })
        };
        self.run_with_password(&me.caller, me.id(), current.as_ref(), change).await.map(drop)
    }

    pub async fn password_strength(self: &Arc<Self>, body: &Object) -> Result<(Strength, Option<String>)> {
        self.rate_password(body).await.map(|rating| (rating.strength, rating.refusal))
    }

    /// `body` may hold the names and contacts of a sign-up as well.
    pub async fn rate_password(self: &Arc<Self>, body: &Object) -> Result<Rating> {
        let given = |key: &str| body.get(key)?.as_str().filter(|text| text.len() <= 1024).map(String::from);
        let own = ["email", "username", "phone", "name", "firstName", "lastName"]
            .into_iter()
            .filter_map(given)
            .collect::<Vec<_>>();
        let mut input = Input::new(body);
        let typed = input.required("password", as_is);
        let (app, typed) = (self.clone(), input.finish(typed)?.to_owned());
        self.hashing.run(move |_| app.policy().rate_password(&borrowed(&own), &typed)).await
    }

    /// Another's outage must not stop sign-ups and resets, so then the password passes.
    pub(in crate::app) async fn refuse_breached(&self, field: &str, password: &Password) -> Result<()> {
        let Some(breaches) = &self.breaches else { return Ok(()) };
        let known = breaches.know(password).await;
        match known.inspect_err(|cause| tracing::warn!("a password passes without its breach check: {cause}")) {
            Ok(true) => {
                Err(Failure::field(field, "This password has appeared in a data breach. Please choose another"))
            }
            _ => Ok(()),
        }
    }

    /// Judging how guessable a password is takes milliseconds, so it runs on the pool.
    pub(in crate::app) async fn read_new_password(
        self: &Arc<Self>,
        input: &mut Input<'_>,
        own: Vec<String>,
    ) -> Result<Option<Password>> {
        let Some(typed) = input.required("newPassword", as_is) else { return Ok(None) };
        input.confirm("newPassword");
        let (app, typed) = (self.clone(), typed.to_owned());
        let judged = self.hashing.run(move |_| app.policy().new_password_of(&borrowed(&own), &typed)).await?;
        Ok(judged.map_err(|message| input.problems.add("newPassword", message)).ok())
    }
}

fn borrowed(words: &[String]) -> Vec<&str> {
    words.iter().map(String::as_str).collect()
}
