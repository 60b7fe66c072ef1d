//! A user's way into applications: groups, consents, and the grants that tokens hang on.

mod apply;
mod ending;
mod entering;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{
    Amr, Barrier, Fact, GrantEnd, User,
    decision::{Decided, Decision},
};
use crate::{Time, application::Client, span::Span};

/// What an application asks of a user, or was given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Terms {
    pub application: String,
    /// The application's, as in `Client`.
    pub life: Uuid,
    pub scopes: Vec<String>,
    pub resources: Vec<String>,
}

impl Terms {
    pub fn has(&self, scope: &str) -> bool {
        self.scopes.iter().any(|held| held == scope)
    }

    fn cover(&self, asked: &Self) -> bool {
        self.life == asked.life
            && asked.scopes.iter().all(|scope| self.has(scope))
            && asked.resources.iter().all(|resource| self.resources.contains(resource))
    }
}

/// One login to an application. Its tokens work for as long as it lives.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grant {
    pub id: Uuid,
    pub terms: Terms,
    /// The browser's session, with which it ends unless it is `offline`.
    pub session: Uuid,
    pub offline: bool,
    pub proven_at: Time,
    pub amr: Vec<Amr>,
    pub issued_at: Time,
    pub expires_at: Time,
}

impl Grant {
    pub fn has_second_factor(&self) -> bool {
        Amr::meet_second_factor(&self.amr)
    }
}

/// A session's wish to enter an application.
#[derive(Clone, Debug)]
pub struct Entrance {
    pub client: Client,
    pub terms: Terms,
    pub session: Uuid,
    /// Whether the user has just agreed to the terms.
    pub agreed: bool,
    pub offline_lifetime: Span,
}

#[derive(Clone, Debug)]
pub enum AccessAction {
    Enter(Box<Entrance>),
    Decline {
        application: String,
    },
    /// Sends a link to the unproven email, also under a policy that asks for none.
    SendEmailProof,
    Revoke {
        grant: Uuid,
        reason: GrantEnd,
    },
    /// Takes back the consent, and ends the application's logins.
    Withdraw {
        application: String,
    },
    Join {
        group: String,
    },
    Leave {
        group: String,
    },
}

impl User {
    pub const MOST_GROUPS: usize = 100;

    pub fn grants_at(&self, now: Time) -> impl Iterator<Item = &Grant> {
        self.grants.iter().filter(move |grant| now < grant.expires_at)
    }

    pub fn has_agreed_to(&self, terms: &Terms) -> bool {
        self.consents.iter().any(|consent| consent.cover(terms))
    }
}

impl Decision<'_> {
    pub fn take_access_action(&mut self, action: AccessAction) -> Decided {
        match action {
            AccessAction::Enter(entrance) => return self.enter(*entrance),
            AccessAction::SendEmailProof => return self.send_email_proof(),
            AccessAction::Withdraw { application } => return self.withdraw(application),
            AccessAction::Decline { application } => {
                self.emit(Fact::ApplicationRefused { application, reason: Barrier::Declined })
            }
            AccessAction::Revoke { grant, reason } => self.revoke_grants(reason, |held| held.id == grant),
            AccessAction::Join { group } if self.user.groups.contains(&group) => {}
            AccessAction::Join { .. } if self.user.groups.len() >= User::MOST_GROUPS => {
                return Err(super::Refusal::NotPossible("A user can be in 100 groups at most"));
            }
            AccessAction::Join { group } => self.emit(Fact::GroupJoined { group }),
            AccessAction::Leave { group } if self.user.groups.contains(&group) => self.emit(Fact::GroupLeft { group }),
            AccessAction::Leave { .. } => {}
        }
        Ok(())
    }
}
