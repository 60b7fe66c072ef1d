//! Logging in and out, and the lock. A locked account judges no guess, and an
//! account's status is told only to someone who knows its credential.

use uuid::Uuid;

use super::{
    CodePurpose, Credential, Fact, LoginMethod, LoginOutcome, PasswordCheck, Refusal, RevokeReason, Status,
    UnlockReason, User, Vouching,
    decision::{Decided, Decision},
};
use crate::{ADMIN, Time, input::Problems};

/// Which of the policy's stand-ins for the current password a change admits.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum StandIn {
    Never,
    ForErasure,
    ForContact,
}

impl Decision<'_> {
    pub fn log_in(&mut self, credential: Credential, remember: bool) -> Decided {
        let (method, right) = match credential {
            Credential::Password(check) => (LoginMethod::Password, self.judge_password(check, LoginMethod::Password)?),
            Credential::Social { identity, vouched } => (LoginMethod::Social, self.judge_identity(identity, vouched)?),
            Credential::Code { matched } => (LoginMethod::Code, self.judge_login_code(matched)?),
        };
        if !right {
            return Ok(());
        }
        let reason = match self.user.status() {
            Status::Active => {
                self.start_session(method, remember);
                return Ok(());
            }
            Status::PendingVerification => LoginOutcome::NotVerified,
            Status::PendingApproval => LoginOutcome::PendingApproval,
            Status::Rejected | Status::Suspended | Status::Inactive => LoginOutcome::NotActive,
        };
        self.emit(Fact::LoginFailed { reason, method });
        Ok(())
    }

    fn judge_password(&mut self, check: PasswordCheck, method: LoginMethod) -> Result<bool, Refusal> {
        if self.stopped_by_lock(method)? {
            return Ok(false);
        }
        match check {
            PasswordCheck::Done { against, right, upgrade } if against == self.user.password_hash => {
                if right {
                    self.owner_acts();
                    upgrade.into_iter().for_each(|hash| self.emit(Fact::PasswordRehashed { hash }));
                } else {
                    self.count_failure(LoginOutcome::WrongPassword, method);
                }
                Ok(right)
            }
            _ => Err(Refusal::StaleCheck),
        }
    }

    fn judge_login_code(&mut self, matched: Option<Uuid>) -> Result<bool, Refusal> {
        if self.stopped_by_lock(LoginMethod::Code)? {
            return Ok(false);
        }
        let Some(to) = self.judge_code(CodePurpose::Login, matched) else {
            self.count_failure(LoginOutcome::WrongCode, LoginMethod::Code);
            return Ok(false);
        };
        self.owner_acts();
        let method = to.channel().into();
        self.prove_by_way_in(to, method);
        Ok(true)
    }

    pub fn stopped_by_lock(&mut self, method: LoginMethod) -> Result<bool, Refusal> {
        let lock = self.user.lock_at(self.context.now);
        match lock {
            Some(until) if self.user.turned_away >= User::MOST_TURNED_AWAY => {
                return Err(Refusal::Locked { until, method });
            }
            Some(_) => self.emit(Fact::LoginFailed { reason: LoginOutcome::Locked, method }),
            None => self.unlock(UnlockReason::Expired),
        }
        Ok(lock.is_some())
    }

    pub fn unlock(&mut self, reason: UnlockReason) {
        if self.user.locked_until.is_some() {
            self.emit(Fact::Unlocked { reason });
        }
    }

    fn count_failure(&mut self, reason: LoginOutcome, method: LoginMethod) {
        self.emit(Fact::LoginFailed { reason, method });
        if self.user.failures >= self.policy.lockout.attempts {
            self.emit(Fact::Locked { until: self.context.now + self.policy.lockout.duration });
        }
    }

    pub fn start_session(&mut self, method: LoginMethod, remembered: bool) {
        self.start_session_proven_at(self.context.now, method, remembered);
    }

    /// The new session is no more recent a login than the one that it comes from.
    pub fn hand_off(&mut self, from: Uuid) -> Decided {
        let from = self.user.session_at(from, self.context.now).ok_or(Refusal::SessionEnded)?;
        self.start_session_proven_at(from.proven_at, LoginMethod::Handoff, from.remembered);
        Ok(())
    }

    fn start_session_proven_at(&mut self, proven_at: Time, method: LoginMethod, remembered: bool) {
        let now = self.context.now;
        let live = || self.user.sessions.iter().filter(|session| now < session.expires_at);
        if let Some(oldest) = live().next().filter(|_| live().count() >= User::MOST_SESSIONS) {
            self.emit(Fact::SessionRevoked { session: oldest.id, reason: RevokeReason::TooManySessions });
        }
        let lifetimes = &self.policy.lifetimes;
        let lifetime = if remembered { lifetimes.remembered_session } else { lifetimes.session };
        let expires_at = now + lifetime.max(lifetimes.access_token);
        self.emit(Fact::LoggedIn { session: self.context.session, method, expires_at, remembered, proven_at });
    }

    pub fn end_session(&mut self, session: Uuid, ending: Fact) -> Decided {
        self.user.session_at(session, self.context.now).ok_or(Refusal::NoSuchSession)?;
        self.emit(ending);
        Ok(())
    }

    pub fn is_recent(&self, session: Uuid) -> Result<bool, Refusal> {
        let session = self.user.session_at(session, self.context.now).ok_or(Refusal::SessionEnded)?;
        Ok(self.policy.contacts.recent_login.runs(session.proven_at, self.context.now))
    }

    /// Whether the owner vouches for a sensitive change. A wrong password is emitted and counted.
    pub fn is_vouched(&mut self, vouching: Vouching, stand_in: StandIn) -> Result<bool, Refusal> {
        let (contacts, recent) = (&self.policy.contacts, self.is_recent(vouching.session)?);
        let refuse = |message| Err(Refusal::Invalid(Problems::one("currentPassword", message)));
        if self.user.password_hash.is_none() {
            return if recent { Ok(true) } else { refuse("Log in again to make this change") };
        }
        let is_enough = match stand_in {
            StandIn::Never => false,
            StandIn::ForErasure => recent,
            StandIn::ForContact => recent || contacts.any_session_is_recent,
        };
        match vouching.password {
            Some(check) => self.judge_password(check, LoginMethod::Confirmation),
            None if is_enough && contacts.recent_login_replaces_password && self.user.role != ADMIN => Ok(true),
            None => refuse("Current password is required"),
        }
    }
}
