//! What shows that the owner, and not just their session, asks for a sensitive change.

use uuid::Uuid;

use super::{Amr, LoginMethod, Refusal, Vouching, decision::Decision};
use crate::input::Problems;

/// Which stand-ins for the current password a change admits.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StandIn {
    Never,
    ForErasure,
    ForContact,
    ForFactor,
}

impl Decision<'_> {
    /// With a second factor, only that makes a session recent, and a trusted device does not.
    pub fn is_recent(&self, session: Uuid) -> Result<bool, Refusal> {
        let session = self.user.session_at(session, self.context.now).ok_or(Refusal::SessionEnded)?;
        let recent = self.policy.contacts.recent_login.runs(session.proven_at, self.context.now);
        if self.user.factors.any() && !(recent && session.amr.contains(&Amr::Mfa)) {
            return Err(Refusal::ConfirmationRequired);
        }
        Ok(recent)
    }

    /// Whether the owner vouches for a sensitive change. A wrong password is emitted and counted.
    pub fn is_vouched(&mut self, vouching: Vouching, stand_in: StandIn) -> Result<bool, Refusal> {
        let (user, contacts, recent) = (&self.user, &self.policy.contacts, self.is_recent(vouching.session)?);
        let refuse = |message| Err(Refusal::Invalid(Problems::one("currentPassword", message)));
        if user.password_hash.is_none() {
            return if recent { Ok(true) } else { refuse("Log in again to make this change") };
        }
        let is_eased =
            contacts.recent_login_replaces_password && !self.policy.is_staff(&user.role) && !user.factors.any();
        let confirmed = user.session_at(vouching.session, self.context.now).is_some_and(|session| session.confirmed);
        let is_enough = match stand_in {
            StandIn::Never => false,
            StandIn::ForErasure => is_eased && recent,
            StandIn::ForContact => is_eased && (recent || contacts.any_session_is_recent),
            StandIn::ForFactor => recent && (user.factors.any() || confirmed),
        };
        match vouching.password {
            Some(check) => self.judge_password(check, LoginMethod::Confirmation),
            None if is_enough => Ok(true),
            None => refuse("Current password is required"),
        }
    }
}
