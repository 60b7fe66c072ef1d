//! The ends of grants. An application is told of each session that it has lost, once.

use std::collections::BTreeSet;

use super::Grant;
use crate::user::{
    Fact, GrantEnd, Refusal,
    decision::{Decided, Decision},
};

impl Decision<'_> {
    /// Ends these grants, but for those that are offline.
    pub fn log_out_of_applications(&mut self, concerned: impl Fn(&Grant) -> bool) {
        let grants = self.user.grants_at(self.context.now).filter(|grant| concerned(grant));
        let logins: BTreeSet<_> = grants.map(|grant| (grant.terms.application.clone(), grant.session)).collect();
        for (application, session) in logins {
            self.emit(Fact::ApplicationLoggedOut { application, session });
        }
    }

    /// Ends these grants, the offline ones too.
    pub fn leave_applications(&mut self, reason: GrantEnd, concerned: impl Fn(&Grant) -> bool) {
        self.log_out_of_applications(&concerned);
        self.revoke_grants(reason, concerned);
    }

    pub(super) fn revoke_grants(&mut self, reason: GrantEnd, concerned: impl Fn(&Grant) -> bool) {
        let grants: Vec<_> = self.user.grants_at(self.context.now).filter(|grant| concerned(grant)).cloned().collect();
        for Grant { id, terms, session, .. } in grants {
            // Nothing would be left to tell the application by, when the session ends.
            let is_sibling = |other: &Grant| (other.terms.life, other.session) == (terms.life, session);
            let is_last = self.user.grants_at(self.context.now).filter(|other| is_sibling(other)).count() == 1;
            self.emit(Fact::GrantRevoked { grant: id, application: terms.application.clone(), reason });
            if is_last && matches!(reason, GrantEnd::Reuse | GrantEnd::AccessEnded | GrantEnd::TooMany) {
                self.emit(Fact::ApplicationLoggedOut { application: terms.application, session });
            }
        }
    }

    pub(super) fn withdraw(&mut self, application: String) -> Decided {
        let is_its = |grant: &Grant| grant.terms.application == application;
        let has_consent = self.user.consents.iter().any(|consent| consent.application == application);
        if !has_consent && !self.user.grants_at(self.context.now).any(is_its) {
            return Err(Refusal::NoSuch("Application"));
        }
        self.leave_applications(GrantEnd::Withdrawn, is_its);
        if has_consent {
            self.emit(Fact::ConsentWithdrawn { application });
        }
        Ok(())
    }
}
