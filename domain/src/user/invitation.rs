//! An account that an admin opened without a password, and the link by which its owner takes it over.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{
    Address, Amr, Fact, LoginMethod, Refusal, Secret, Status, UnlockReason, User, VerificationMethod,
    decision::{Decided, Decision},
    recovery::live_link,
};
use crate::{
    Time,
    forms::Acceptance,
    span::Span,
    values::{Channel, PasswordHash},
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Invitation {
    pub secret: Secret,
    pub sent_at: Time,
    /// Whether the account has had a password or a session since, by this link or in another way.
    pub spent: bool,
}

impl Invitation {
    pub const LIFETIME: Span = Span::days(7);
}

impl User {
    /// The invitation that the account still waits on, be it expired.
    pub fn open_invitation(&self) -> Option<&Invitation> {
        self.invitation.as_ref().filter(|invitation| !invitation.spent)
    }

    /// The live invitation link. It can be asked for before the password is hashed.
    pub fn invitation_link(&self, matched: Option<Uuid>, now: Time) -> Result<&Secret, Refusal> {
        live_link(self.open_invitation().map(|open| &open.secret), matched, now)
    }
}

impl Decision<'_> {
    /// Only an admin replaces a live link, or anyone could void one by asking for it again.
    pub fn invite(&mut self, resend: bool) {
        let held = self.user.open_invitation().map(|open| open.secret.clone());
        let live = held.filter(|secret| self.context.now < secret.expires_at && !self.is_by_admin());
        let new = || Some(self.secret(self.user.trusted_address(Channel::Email)?, Invitation::LIFETIME));
        if let Some(secret) = live.or_else(new) {
            self.emit(Fact::Invited { secret, resend });
        }
    }

    pub fn accept_invitation(
        &mut self,
        matched: Option<Uuid>,
        given: Acceptance,
        hash: Option<PasswordHash>,
    ) -> Decided {
        let to = self.user.invitation_link(matched, self.context.now)?.to.clone();
        if self.user.hold.is_some() {
            return Err(Refusal::WrongStatus(self.user.status()));
        }
        let Acceptance { details, phone, fields, locale, terms_version, needs_review, .. } = given;
        let shown = if hash.is_some() { Amr::Pwd } else { to.channel().into() };
        self.owner_acts();
        self.emit(Fact::InvitationAccepted { hash, terms_version, needs_review });
        let (phone, note) = if self.policy.phones.free_text { (None, phone) } else { (phone, None) };
        self.update_profile(details, note.or(self.user.phone_note.clone()), fields);
        self.set_locale(locale);
        if needs_review && self.user.stage == Status::Active {
            self.emit(Fact::ApprovalRequested);
        }
        if !self.user.has_verified(to.channel()) {
            self.prove(to, VerificationMethod::Password);
        }
        if let Some(number) = phone {
            self.set_contact(Channel::Phone, Some(Address::Phone(number)));
        }
        self.unlock(UnlockReason::PasswordReset);
        self.admit(self.entry(LoginMethod::Signup, vec![shown], false));
        Ok(())
    }
}
