//! Logging in and out, and the lock. A locked account judges no guess, and an
//! account's status is told only to someone who knows its credential.

use uuid::Uuid;

use super::{
    Amr, CodePurpose, Credential, Fact, LoginMethod, LoginOutcome, PasswordCheck, Refusal, UnlockReason, User,
    decision::{Decided, Decision},
    gate::Entry,
};

impl Decision<'_> {
    pub fn log_in(&mut self, credential: Credential, remember: bool) -> Decided {
        let (method, shown) = match credential {
            Credential::Password(check) => {
                (LoginMethod::Password, self.judge_password(check, LoginMethod::Password)?.then_some(Amr::Pwd))
            }
            Credential::Social { identity, vouched } => {
                (LoginMethod::Social, self.judge_identity(identity, vouched)?.then_some(Amr::Fed))
            }
            Credential::Code { matched } => (LoginMethod::Code, self.judge_login_code(matched)?),
        };
        if let Some(shown) = shown {
            self.admit(self.entry(method, vec![shown], remember));
        }
        Ok(())
    }

    pub fn judge_password(&mut self, check: PasswordCheck, method: LoginMethod) -> Result<bool, Refusal> {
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

    fn judge_login_code(&mut self, matched: Option<Uuid>) -> Result<Option<Amr>, Refusal> {
        if self.stopped_by_lock(LoginMethod::Code)? {
            return Ok(None);
        }
        let Some(to) = self.judge_code(CodePurpose::Login, matched) else {
            self.count_failure(LoginOutcome::WrongCode, LoginMethod::Code);
            return Ok(None);
        };
        self.owner_acts();
        let channel = to.channel();
        self.prove_by_way_in(to, channel.into());
        Ok(Some(channel.into()))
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

    /// The new session is no more recent a login than the one that it comes from.
    pub fn hand_off(&mut self, from: Uuid) -> Decided {
        let from = self.user.session_at(from, self.context.now).ok_or(Refusal::SessionEnded)?;
        self.admit(Entry {
            proven_at: from.proven_at,
            ..self.entry(LoginMethod::Handoff, from.amr.clone(), from.remembered)
        });
        Ok(())
    }

    pub fn end_session(&mut self, session: Uuid, ending: Fact) -> Decided {
        self.user.session_at(session, self.context.now).ok_or(Refusal::NoSuchSession)?;
        self.emit(ending);
        Ok(())
    }
}
