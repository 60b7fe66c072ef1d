//! Adding and removing factors, and dropping the password.

use uuid::Uuid;

use super::{Factors, Holder, Passkey, TotpSecret};
use crate::{
    input::Problems,
    policy::{Attribute, Policy, VerificationMode},
    user::{
        Amr, Fact, PasswordCheck, Refusal, RevokeReason, User, Vouching,
        decision::{Decided, Decision},
        vouching::StandIn,
    },
};

impl User {
    /// A factor makes an account safe from its address's owner too, so a squatter must not get one.
    pub(in crate::user) fn may_enrol(&self, policy: &Policy) -> bool {
        self.proven || policy.verification.email == VerificationMode::Off
    }
}

impl Decision<'_> {
    pub(super) fn begin_enrolment(
        &mut self,
        by: Holder,
        password: Option<PasswordCheck>,
        secret: Option<TotpSecret>,
    ) -> Decided {
        self.check_holder(by)?;
        if let Holder::Session(session) = by
            && !self.is_vouched(Vouching { session, password }, StandIn::ForFactor)?
        {
            return Ok(());
        }
        if let Some(secret) = secret {
            self.emit(Fact::TotpOffered { secret, holder: by.id() });
        }
        Ok(())
    }

    pub(super) fn enrol_totp(&mut self, by: Holder, step: Option<u64>, codes: Vec<String>) -> Decided {
        self.check_holder(by)?;
        let refuse = |message| Refusal::Invalid(Problems::one("code", message));
        let secret = self
            .user
            .factors
            .offer_to(by, self.context.now)
            .ok_or_else(|| refuse("No set-up is under way. Please start again."))?;
        let step =
            step.ok_or_else(|| refuse("This is not the code that the app shows. Check its clock, and try the next."))?;
        let secret = secret.clone();
        if self.user.factors.totp.is_some() {
            // They were trusted on the word of the app that this one replaces.
            self.revoke_devices(RevokeReason::User);
        }
        self.add_factor(by, Fact::TotpEnrolled { secret, step }, Amr::Otp, Some(codes))
    }

    pub(super) fn add_passkey(&mut self, by: Holder, passkey: Box<Passkey>, codes: Vec<String>) -> Decided {
        self.check_holder(by)?;
        let factors = &self.user.factors;
        if factors.passkeys.iter().any(|held| held.credential_id == passkey.credential_id) {
            return Err(Refusal::NotPossible("This passkey is on the account already"));
        }
        if factors.passkeys.len() >= Factors::MOST_PASSKEYS {
            return Err(Refusal::NotPossible("An account holds 20 passkeys at most; remove one first"));
        }
        let codes = factors.recovery_codes.is_empty().then_some(codes);
        self.add_factor(by, Fact::PasskeyAdded { passkey }, Amr::Hwk, codes)
    }

    fn check_holder(&mut self, by: Holder) -> Decided {
        match by {
            Holder::Session(id) => drop(self.user.session_at(id, self.context.now).ok_or(Refusal::SessionEnded)?),
            Holder::Ticket(id) => drop(self.user.ticket(id, true, self.context.now)?),
        }
        self.owner_acts();
        if self.user.may_enrol(self.policy) {
            Ok(())
        } else {
            Err(Refusal::NotPossible("Verify your email or phone first"))
        }
    }

    /// Whoever has just enrolled a factor has shown it.
    fn add_factor(&mut self, by: Holder, added: Fact, factor: Amr, codes: Option<Vec<String>>) -> Decided {
        let ticket = self.user.ticket(by.id(), true, self.context.now).cloned();
        self.emit(added);
        if let Some(hashes) = codes {
            self.emit(Fact::RecoveryCodesIssued { hashes, renewal: false });
        }
        match by {
            Holder::Session(session) => self.emit(Fact::SessionConfirmed { session, amr: vec![factor, Amr::Mfa] }),
            Holder::Ticket(_) => self.admit_with(ticket?, factor),
        }
        Ok(())
    }

    pub(super) fn rename_passkey(&mut self, id: Uuid, name: String) -> Decided {
        if self.passkey(id)?.name != name {
            self.emit(Fact::PasskeyRenamed { id, name });
        }
        Ok(())
    }

    pub(super) fn remove_passkey(&mut self, id: Uuid, vouching: Vouching) -> Decided {
        self.passkey(id)?;
        self.remove_factor(Fact::PasskeyRemoved { id }, vouching)
    }

    pub(super) fn remove_totp(&mut self, vouching: Vouching) -> Decided {
        self.user.factors.totp.as_ref().ok_or(Refusal::NoSuch("Authenticator app"))?;
        self.remove_factor(Fact::TotpRemoved, vouching)
    }

    fn remove_factor(&mut self, removed: Fact, vouching: Vouching) -> Decided {
        if !self.is_vouched(vouching, StandIn::ForFactor)? {
            return Ok(());
        }
        let had_a_way_in = self.has_a_way_in();
        // A device may have been trusted on the word of the factor that goes.
        self.revoke_devices(RevokeReason::User);
        self.emit(removed);
        if !self.user.factors.any() && self.policy.requires_second_factor(&self.user.role) {
            return Err(Refusal::NotPossible("Your role needs a second factor; add another first"));
        }
        if had_a_way_in { self.keep_a_way_in() } else { Ok(()) }
    }

    pub(super) fn renew_codes(&mut self, vouching: Vouching, hashes: Vec<String>) -> Decided {
        if !self.user.factors.any() {
            return Err(Refusal::NotPossible("Add an authenticator app or a passkey first"));
        }
        if self.is_vouched(vouching, StandIn::ForFactor)? {
            self.emit(Fact::RecoveryCodesIssued { hashes, renewal: true });
        }
        Ok(())
    }

    pub(super) fn remove_password(&mut self, vouching: Vouching) -> Decided {
        self.user.password_hash.as_ref().ok_or(Refusal::NoSuch("Password"))?;
        let session = vouching.session;
        if !self.is_vouched(vouching, StandIn::Never)? {
            return Ok(());
        }
        self.emit(Fact::PasswordRemoved);
        self.revoke_sessions(RevokeReason::PasswordChanged, Some(session));
        self.keep_a_way_in()
    }

    pub(super) fn reset_factors(&mut self, own: Option<Uuid>) -> Decided {
        if !self.user.factors.any() {
            return Err(Refusal::NotPossible("This account has no second factor"));
        }
        own.map(|session| self.is_recent(session)).transpose()?;
        self.revoke_sessions(RevokeReason::FactorsReset, None);
        self.emit(Fact::FactorsReset);
        Ok(())
    }

    fn passkey(&self, id: Uuid) -> Result<&Passkey, Refusal> {
        self.user.factors.passkeys.iter().find(|passkey| passkey.id == id).ok_or(Refusal::NoSuch("Passkey"))
    }

    /// A login code counts only where the pages offer it.
    pub fn has_a_way_in(&self) -> bool {
        let user = &self.user;
        user.password_hash.is_some()
            || !user.identities.is_empty()
            || user.factors.passkeys.iter().any(Passkey::logs_in_alone)
            || user.is_verified() && !self.policy.signup.requires(Attribute::Password)
    }

    pub fn keep_a_way_in(&self) -> Decided {
        if self.has_a_way_in() {
            Ok(())
        } else {
            Err(Refusal::NotPossible("This is your last way to log in; add another first"))
        }
    }
}
