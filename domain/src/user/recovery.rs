//! Setting a new password, by a reset link or by the current one.

use uuid::Uuid;

use super::{
    Fact, Identity, Refusal, RevokeReason, UnlockReason, User, VerificationMethod, Vouching,
    decision::{Decided, Decision},
    event::Secret,
    vouching::StandIn,
};
use crate::{Time, values::PasswordHash};

impl User {
    pub fn own_words(&self) -> Vec<String> {
        self.details.own_words(self.email.as_ref(), self.phone.as_deref()).into_iter().map(String::from).collect()
    }

    /// The social logins that a reset would leave. Whoever knew the old password may have linked them.
    pub fn logins_after_reset(&self) -> &[Identity] {
        if self.may_be_squatted() { &[] } else { &self.identities }
    }

    /// The live reset link. It can be asked for before the new password is hashed.
    pub fn reset_link(&self, matched: Option<Uuid>, now: Time) -> Result<&Secret, Refusal> {
        live_link(self.reset.as_ref(), matched, now)
    }
}

/// The link that is held, if it is the one that was shown and has not expired.
pub(super) fn live_link(held: Option<&Secret>, matched: Option<Uuid>, now: Time) -> Result<&Secret, Refusal> {
    match held.filter(|secret| Some(secret.nonce) == matched) {
        Some(secret) if now < secret.expires_at => Ok(secret),
        Some(_) => Err(Refusal::LinkExpired),
        None => Err(Refusal::LinkInvalid),
    }
}

impl Decision<'_> {
    pub fn reset_password(&mut self, matched: Option<Uuid>, hash: PasswordHash, unlinked: Vec<String>) -> Decided {
        let to = self.user.reset_link(matched, self.context.now)?.to.clone();
        self.owner_acts();
        self.prove_by_way_in(to, VerificationMethod::Password);
        self.emit(Fact::PasswordReset { hash });
        unlinked.into_iter().try_for_each(|provider| self.unlink_identity(provider))?;
        self.revoke_sessions(RevokeReason::PasswordReset, None);
        self.unlock(UnlockReason::PasswordReset);
        Ok(())
    }

    pub fn change_password(&mut self, vouching: Vouching, hash: PasswordHash) -> Decided {
        let session = vouching.session;
        if self.is_vouched(vouching, StandIn::Never)? {
            self.emit(Fact::PasswordChanged { hash });
            self.revoke_sessions(RevokeReason::PasswordChanged, Some(session));
        }
        Ok(())
    }
}
