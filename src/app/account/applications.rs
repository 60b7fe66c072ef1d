//! The applications that a user is logged in to or has agreed to.

use std::collections::{BTreeMap, BTreeSet};

use doorlog_domain::user::{AccessAction, Action, User};
use serde::Serialize;
use utoipa::ToSchema;

use crate::app::{App, Principal, Result};

#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct OwnApplication {
    pub id: String,
    pub label: String,
    pub scopes: BTreeSet<String>,
    /// Whether the user was asked, and that is remembered.
    pub consented: bool,
    /// How many of its logins are live.
    pub logins: u32,
}

impl App {
    pub async fn my_applications(&self, me: &Principal) -> Result<Vec<OwnApplication>> {
        let user = self.store.load::<User>(me.id()).await?.state;
        let mut by_life: BTreeMap<_, OwnApplication> = BTreeMap::new();
        let granted = user.grants_at(self.now()).map(|grant| (&grant.terms, false));
        for (terms, is_consent) in granted.chain(user.consents.iter().map(|terms| (terms, true))) {
            let own = by_life.entry((&terms.application, terms.life)).or_default();
            own.scopes.extend(terms.scopes.clone());
            own.consented |= is_consent;
            own.logins += u32::from(!is_consent);
        }
        let mut all = Vec::new();
        for ((id, life), own) in by_life {
            let client = self.client(id).await?.filter(|client| client.life == life);
            all.extend(client.map(|client| OwnApplication { label: client.label().into(), id: client.id, ..own }));
        }
        Ok(all)
    }

    /// Takes back the consent, and logs the user out of the application.
    pub async fn withdraw_from(&self, me: &Principal, id: &str) -> Result<()> {
        let withdraw = |_: &_| Ok(Action::Access(AccessAction::Withdraw { application: id.into() }));
        self.run(&me.caller, me.id(), withdraw).await.map(drop)
    }
}
