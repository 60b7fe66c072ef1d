//! Showing a second factor: to end a login, as a whole login, or to make a session recent.

use uuid::Uuid;

use super::{Assertion, Factors, Shown};
use crate::{
    input::Problems,
    span::Span,
    user::{
        Amr, Fact, LoginMethod, LoginOutcome, PasswordCheck, Refusal, RevokeReason,
        decision::{Decided, Decision},
    },
};

const MISSES_PER_WAIT: u32 = 5;
const LONGEST_WAIT: Span = Span::days(1);

impl Decision<'_> {
    pub(super) fn pass(&mut self, ticket: Uuid, shown: Shown, trust_device: bool) -> Decided {
        let ticket = self.user.ticket(ticket, false, self.context.now)?.clone();
        let Some(factor) = self.judge_factor(shown)? else { return Ok(()) };
        self.admit_with(ticket, factor);
        if trust_device && self.policy.second_factor.trusts_devices() {
            self.trust_device();
        }
        Ok(())
    }

    /// It is both factors, and cannot be guessed, so the password's lock does not stop it.
    pub(super) fn log_in_by_passkey(&mut self, assertion: Assertion, remember: bool) -> Decided {
        let is_trusted =
            self.user.factors.passkeys.iter().any(|held| held.id == assertion.passkey && held.verifies_user);
        if !is_trusted || !assertion.user_verified {
            return Err(Refusal::PasskeyRefused);
        }
        self.use_passkey(assertion)?;
        self.admit(self.entry(LoginMethod::Passkey, vec![Amr::Hwk, Amr::Mfa], remember));
        Ok(())
    }

    pub(super) fn confirm(&mut self, session: Uuid, password: Option<PasswordCheck>, shown: Option<Shown>) -> Decided {
        let refuse = |field, message| Err(Refusal::Invalid(Problems::one(field, message)));
        let has_factor = self.user.factors.any();
        match (&password, &shown) {
            (_, None) if has_factor => return refuse("code", "A code, a recovery code or a passkey is required"),
            _ if !has_factor && self.user.password_hash.is_none() => return refuse("currentPassword", "Log in again"),
            (None, _) if !has_factor => return refuse("currentPassword", "Current password is required"),
            _ => {}
        }
        let mut amr = Vec::new();
        if let Some(check) = password {
            if !self.judge_password(check, LoginMethod::Confirmation)? {
                return Ok(());
            }
            amr.push(Amr::Pwd);
        }
        if let Some(shown) = shown.filter(|_| has_factor) {
            let Some(factor) = self.judge_factor(shown)? else { return Ok(()) };
            amr.extend([factor, Amr::Mfa]);
        }
        self.emit(Fact::SessionConfirmed { session, amr });
        Ok(())
    }

    /// A wrong code is emitted and counted. A passkey cannot be guessed, so it neither counts nor waits.
    fn judge_factor(&mut self, shown: Shown) -> Result<Option<Amr>, Refusal> {
        let factors = &self.user.factors;
        let (method, amr, used) = match shown {
            Shown::Passkey(assertion) => return self.use_passkey(assertion).map(|()| Some(Amr::Hwk)),
            Shown::Totp(step) => {
                let fresh = step.filter(|step| factors.totp.as_ref().is_some_and(|totp| !totp.used.contains(step)));
                (LoginMethod::Totp, Amr::Otp, fresh.map(|step| Fact::TotpUsed { step }))
            }
            Shown::RecoveryCode(hash) => {
                let used = factors.recovery_codes.contains(&hash).then_some(Fact::RecoveryCodeUsed { hash });
                (LoginMethod::RecoveryCode, Amr::RecoveryCode, used)
            }
        };
        if let Some(until) = factors.wait_at(self.context.now) {
            return Err(Refusal::FactorsLocked { until });
        }
        let Some(used) = used else {
            self.count_miss(method);
            return Ok(None);
        };
        self.owner_acts();
        self.emit(used);
        Ok(Some(amr))
    }

    fn count_miss(&mut self, method: LoginMethod) {
        self.emit(Fact::LoginFailed { reason: LoginOutcome::WrongSecondFactor, method });
        let Factors { misses, waits, .. } = self.user.factors;
        if misses >= MISSES_PER_WAIT {
            let doubled = self.policy.lockout.duration.whole_seconds().saturating_mul(1 << waits.min(20));
            self.emit(Fact::SecondFactorLocked {
                until: self.context.now + Span::seconds(doubled.min(LONGEST_WAIT.whole_seconds())),
            });
        }
    }

    fn use_passkey(&mut self, Assertion { passkey: id, challenge, count, user_verified }: Assertion) -> Decided {
        let factors = &self.user.factors;
        // A counter that does not grow betrays a copy. Synced passkeys leave it at 0.
        let is_sound =
            factors.passkeys.iter().any(|held| held.id == id && (count > held.count || count == 0 && held.count == 0));
        if !is_sound || factors.challenges.iter().any(|(answered, _)| *answered == challenge) {
            return Err(Refusal::PasskeyRefused);
        }
        self.owner_acts();
        self.emit(Fact::PasskeyUsed { id, challenge, count, user_verified });
        Ok(())
    }

    fn trust_device(&mut self) {
        let live: Vec<_> = self.user.factors.devices_at(self.context.now).map(|device| device.id).collect();
        if live.len() >= Factors::MOST_DEVICES {
            self.emit(Fact::DeviceRevoked { id: live[0], reason: RevokeReason::TooManySessions });
        }
        self.emit(Fact::DeviceTrusted {
            id: self.context.nonce,
            expires_at: self.context.now + self.policy.second_factor.trust_device,
        });
    }

    pub(super) fn revoke_device(&mut self, id: Uuid) -> Decided {
        self.user
            .factors
            .devices_at(self.context.now)
            .find(|device| device.id == id)
            .ok_or(Refusal::NoSuch("Device"))?;
        self.emit(Fact::DeviceRevoked { id, reason: RevokeReason::User });
        Ok(())
    }

    pub fn revoke_devices(&mut self, reason: RevokeReason) {
        for id in self.user.factors.devices_at(self.context.now).map(|device| device.id).collect::<Vec<_>>() {
            self.emit(Fact::DeviceRevoked { id, reason });
        }
    }
}
