//! Logins through another provider. An identity joins an account only on an email
//! that both sides have reason to trust, or at the wish of the logged-in owner.

use super::{
    Address, Fact, Identity, LoginMethod, Refusal, VerificationMethod,
    decision::{Decided, Decision},
};
use crate::{
    input::Problems,
    values::{Channel, Email},
};

impl Decision<'_> {
    pub fn judge_identity(&mut self, identity: Identity, vouched: Option<Email>) -> Result<bool, Refusal> {
        let user = &self.user;
        let same_email =
            user.email.clone().filter(|held| vouched.is_some_and(|vouched| vouched.canonical() == held.canonical()));
        let held = user.identities.iter().find(|held| held.provider == identity.provider);
        // A stranger who proved a phone could list anyone's email beside it, and wait for its owner to walk in.
        let may_join = same_email.is_some() && (!user.proven || user.has_verified(Channel::Email) && held.is_none());
        let is_known = held == Some(&identity);
        if !is_known && !may_join {
            return Err(Refusal::CannotJoin);
        }
        if self.stopped_by_lock(LoginMethod::Social)? {
            return Ok(false);
        }
        self.owner_acts();
        if let Some(email) = same_email {
            self.prove_by_way_in(Address::Email(email), VerificationMethod::Social);
        }
        if !self.user.identities.contains(&identity) {
            self.emit(Fact::IdentityLinked { identity });
        }
        Ok(true)
    }

    /// A new way into the account, so it takes a recent login.
    pub fn link_identity(&mut self, identity: Identity, session: uuid::Uuid) -> Decided {
        if !self.is_recent(session)? {
            return Err(Refusal::Invalid(Problems::one("provider", "Log in again to connect another login")));
        }
        if !self.user.identities.contains(&identity) {
            self.emit(Fact::IdentityLinked { identity });
        }
        Ok(())
    }

    /// Someone who never dropped a password or had a factor may fall back on a reset link, as in format 1.
    pub fn disconnect(&mut self, provider: String, session: uuid::Uuid) -> Decided {
        self.is_recent(session)?;
        let must_keep_one = self.user.credential_changes > 0 && self.has_a_way_in();
        self.unlink_identity(provider)?;
        if must_keep_one { self.keep_a_way_in() } else { Ok(()) }
    }

    pub fn unlink_identity(&mut self, provider: String) -> Decided {
        let user = &self.user;
        if user.password_hash.is_none() && !user.is_verified() {
            return Err(Refusal::Invalid(Problems::one("provider", "Set a password or verify a contact first")));
        }
        if user.identities.iter().any(|held| held.provider == provider) {
            self.emit(Fact::IdentityUnlinked { provider });
        }
        Ok(())
    }
}
