//! What a login at another provider means here.

use doorlog_domain::{
    profile::Profile,
    user::{Action, Credential, Identity, User},
    values::{Claim, Email},
};
use doorlog_projections::profiles;
use serde::{Deserialize, Serialize};
use url::Url;

use crate::{
    app::{App, Caller, Failure, Principal, Result, Started},
    providers::social::{Fault, Person, Provider, Trip},
};

/// Someone whom a provider has identified.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Introduced {
    pub provider: String,
    pub(crate) person: Person,
}

impl Introduced {
    pub(in crate::app) fn identity(&self) -> Identity {
        Identity { provider: self.provider.clone(), subject: self.person.subject.clone() }
    }

    pub fn vouched_email(&self) -> Option<Email> {
        self.person.email.as_deref().filter(|_| self.person.vouches).and_then(|email| Email::parse_existing(email).ok())
    }
}

fn failure(provider: &str, fault: Fault) -> Failure {
    let (Fault::Unreachable(cause) | Fault::Refused(cause)) = &fault;
    tracing::warn!(provider, "social login failed: {cause}");
    match fault {
        Fault::Unreachable(_) => Failure::Unavailable,
        Fault::Refused(_) => Failure::Forbidden("The provider did not confirm the login. Please try again."),
    }
}

impl App {
    fn provider(&self, name: &str) -> Result<&Provider> {
        self.social.iter().find(|provider| provider.name == name).ok_or(Failure::NotFound("Provider"))
    }

    pub(crate) async fn provider_login_url(&self, name: &str, trip: &Trip) -> Result<Url> {
        self.provider(name)?.login_url(trip).await.map_err(|fault| failure(name, fault))
    }

    pub(crate) async fn introduce(&self, name: &str, code: &str, trip: &Trip) -> Result<Introduced> {
        let person = self.provider(name)?.person(code, trip).await.map_err(|fault| failure(name, fault))?;
        Ok(Introduced { provider: name.into(), person })
    }

    /// The account that has this login connected.
    pub async fn profile_of_introduced(&self, who: &Introduced) -> Result<Option<Profile>> {
        let Some(id) = self.store.owner(&who.identity().claim()).await? else { return Ok(None) };
        Ok(profiles::find(&self.store.db, id).await?)
    }

    /// `None` for someone who has no account yet.
    pub async fn log_in_introduced(&self, caller: &Caller, who: &Introduced) -> Result<Option<Started>> {
        let mut owner = self.store.owner(&who.identity().claim()).await?;
        if let (None, Some(email)) = (owner, who.vouched_email()) {
            owner = self.store.owner(&Claim::email(&email)).await?;
        }
        let Some(id) = owner else { return Ok(None) };
        let credential = Credential::Social { identity: who.identity(), vouched: who.vouched_email() };
        Ok(self
            .run(caller, id, |_| Ok(Action::LogIn { credential: credential.clone(), remember: false }))
            .await?
            .started())
    }

    pub async fn link_identity(&self, me: &Principal, who: &Introduced) -> Result<()> {
        self.run(&me.caller, me.id(), |_| Ok(Action::LinkIdentity { identity: who.identity(), session: me.session }))
            .await
            .map(drop)
    }

    pub async fn unlink_identity(&self, me: &Principal, provider: &str) -> Result<()> {
        self.run(&me.caller, me.id(), |_| Ok(Action::Disconnect { provider: provider.into(), session: me.session }))
            .await
            .map(drop)
    }

    pub async fn ways_in(&self, me: &Principal) -> Result<WaysIn> {
        let user = self.store.load::<User>(me.id()).await?.state;
        Ok(WaysIn { has_password: user.password_hash.is_some(), identities: user.identities })
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct WaysIn {
    pub has_password: bool,
    pub identities: Vec<Identity>,
}
