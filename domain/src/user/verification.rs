//! Proving a contact by link or code, and taking an account back from a squatter.

use uuid::Uuid;

use super::{
    Address, CodeMiss, CodePurpose, Fact, LoginMethod, Origin, Refusal, RevokeReason, Status, User, VerificationMethod,
    decision::{Decided, Decision},
};
use crate::values::Channel;

impl Decision<'_> {
    pub fn open_link(&mut self, matched: Option<Uuid>) -> Decided {
        let link = self.user.links.iter().find(|link| Some(link.secret.nonce) == matched);
        let secret = link.ok_or(Refusal::LinkInvalid)?.secret.clone();
        if !self.user.awaits_proof_of(&secret.to) {
            let spent = self.user.address(Channel::Email) == Some(secret.to);
            return Err(if spent { Refusal::AlreadyVerified } else { Refusal::LinkInvalid });
        }
        if secret.expires_at <= self.context.now {
            return Err(Refusal::LinkExpired);
        }
        self.verify(secret.to, VerificationMethod::Password);
        Ok(())
    }

    pub fn enter_code(&mut self, matched: Option<Uuid>, logs_in: bool) -> Decided {
        let Some(code) = &self.user.verification_code else {
            return Err(if self.user.is_verified() { Refusal::AlreadyVerified } else { Refusal::NoCode });
        };
        if let Some(miss) = code.end_at(self.context.now).filter(|_| code.turned_away >= User::MOST_TURNED_AWAY) {
            return Err(Refusal::CodeEnded { miss, attempts_remaining: code.attempts_remaining });
        }
        let Some(to) = self.judge_code(CodePurpose::Verification, matched) else { return Ok(()) };
        let completes = self.user.stage == Status::PendingVerification;
        let channel = to.channel();
        self.verify(to, channel.into());
        if logs_in && completes {
            self.admit(self.entry(LoginMethod::Signup, vec![channel.into()], false));
        }
        Ok(())
    }

    /// The address that a right code proves. A miss is emitted as `OtpFailed`.
    pub fn judge_code(&mut self, purpose: CodePurpose, matched: Option<Uuid>) -> Option<Address> {
        let code = self.user.code(purpose)?;
        let (reason, attempts_remaining) = match code.end_at(self.context.now) {
            Some(miss) => (miss, code.attempts_remaining),
            None if matched == Some(code.secret.nonce) => return Some(code.secret.to.clone()),
            None => (CodeMiss::Wrong, code.attempts_remaining - 1),
        };
        self.emit(Fact::OtpFailed { purpose, reason, attempts_remaining });
        None
    }

    pub fn verify(&mut self, to: Address, method: VerificationMethod) {
        self.owner_acts();
        let contested = self.user.contested && self.user.may_be_squatted();
        if contested {
            self.clear_credentials(to.channel());
        }
        self.prove(to.clone(), method);
        if contested {
            self.issue_reset_link(to);
        }
    }

    /// A way into the account that reached `to` proves it. If no contact
    /// is verified yet, whoever opened the account may be a stranger, and loses it.
    pub fn prove_by_way_in(&mut self, to: Address, method: VerificationMethod) {
        if self.user.may_be_squatted() {
            self.clear_credentials(to.channel());
        }
        if !self.user.has_verified(to.channel()) {
            self.prove(to, method);
        }
    }

    fn clear_credentials(&mut self, kept: Channel) {
        self.revoke_sessions(RevokeReason::CredentialsCleared, None);
        // Only a collision shows that the other contact is someone else's; an imported one was not chosen here.
        let other_stays = !self.user.contested || self.user.origin == Some(Origin::Import) && !self.user.self_addressed;
        self.emit(Fact::CredentialsCleared { kept, other_stays });
    }

    pub fn prove(&mut self, to: Address, method: VerificationMethod) {
        let channel = to.channel();
        if self.user.address(channel).as_ref() != Some(&to) {
            self.set_contact(channel, Some(to));
        }
        let suffices = channel == Channel::Email || !self.policy.is_bound_to_email(&self.user.role);
        let completes = self.user.stage == Status::PendingVerification && suffices;
        let stage = if completes { self.stage_after_proof(&self.user.role) } else { self.user.stage };
        self.emit(match channel {
            Channel::Email => Fact::EmailVerified { method, stage },
            Channel::Phone => Fact::PhoneVerified { method, stage },
        });
        if completes && stage == Status::PendingApproval {
            self.emit(Fact::ApprovalRequested);
        }
    }
}
