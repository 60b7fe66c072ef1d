//! Folds an event into the grants, consents and groups.

use super::Terms;
use crate::user::{Fact, User, UserEvent};

/// The oldest is forgotten, and so asked for again.
const MOST_CONSENTS: usize = 200;

impl User {
    pub(in crate::user) fn evolve_access(&mut self, event: &UserEvent) {
        match &event.fact {
            Fact::GrantIssued { grant } => {
                self.grants.retain(|held| event.at < held.expires_at);
                self.grants.push(grant.as_ref().clone());
            }
            Fact::GrantRevoked { grant, .. } => self.grants.retain(|held| held.id != *grant),
            Fact::ApplicationLoggedOut { application, session } => self
                .grants
                .retain(|held| held.offline || (&held.terms.application, &held.session) != (application, session)),
            Fact::ConsentGiven { terms } => self.add_consent(terms.clone()),
            Fact::ConsentWithdrawn { application } => self.consents.retain(|held| held.application != *application),
            Fact::GroupJoined { group } => drop(self.groups.insert(group.clone())),
            Fact::GroupLeft { group } => drop(self.groups.remove(group)),
            _ => {}
        }
    }

    fn add_consent(&mut self, mut terms: Terms) {
        let earlier = self.consents.extract_if(.., |held| held.application == terms.application).next();
        if let Some(earlier) = earlier.filter(|earlier| earlier.life == terms.life) {
            for (list, more) in [(&mut terms.scopes, earlier.scopes), (&mut terms.resources, earlier.resources)] {
                list.extend(more);
                list.sort();
                list.dedup();
            }
        }
        self.consents.drain(..self.consents.len().saturating_sub(MOST_CONSENTS - 1));
        self.consents.push(terms);
    }
}
