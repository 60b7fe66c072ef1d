//! Sending links and codes, and the limits on sending one again.

use super::{
    Address, CodePurpose, Fact, Refusal, Secret, Status,
    decision::{Decided, Decision},
};
use crate::{Time, input::Problems, policy::VerificationMode, span::Span, values::Channel};

const HOUR: Span = Span::hours(1);
const RESENDS_PER_HOUR: usize = 3;

impl Decision<'_> {
    pub fn resend(&mut self, preferred: Option<Channel>) -> Decided {
        if let Some(invitation) = self.user.open_invitation() {
            return self.allow_resend(Some(invitation.sent_at)).map(|()| self.invite(true));
        }
        let user = &self.user;
        let coded = user.verification_code.as_ref().map(|code| code.secret.to.channel());
        let by_email = user.unproven(Channel::Email).filter(|_| self.sends_links() || coded == Some(Channel::Email));
        let by_phone = user.unproven(Channel::Phone).filter(|_| coded == Some(Channel::Phone) || user.email.is_none());
        let may_go_to = |to: &Address| self.context.actor.is_some() || user.doubted.as_ref() != Some(to);
        let (by_email, by_phone) = (by_email.filter(may_go_to), by_phone.filter(may_go_to));
        let to = match preferred.or(coded) {
            Some(Channel::Phone) => by_phone.or(by_email),
            _ => by_email.or(by_phone),
        };
        let to = to.ok_or(Refusal::AlreadyVerified)?;
        let passwordless_sign_up = user.password_hash.is_none() && user.stage == Status::PendingVerification;
        if to.channel() == Channel::Phone || passwordless_sign_up {
            return self.send_code(CodePurpose::Verification, to);
        }
        self.allow_resend(user.links.last().map(|link| link.sent_at))?;
        self.issue_link(to, true);
        Ok(())
    }

    pub fn send_email_proof(&mut self) -> Decided {
        let to = self.user.unproven(Channel::Email).ok_or(Refusal::AlreadyVerified)?;
        let last = self.user.links.last().map(|link| link.sent_at);
        if last.is_some() {
            self.allow_resend(last)?;
        }
        self.issue_link(to, last.is_some());
        Ok(())
    }

    pub fn send_phone_code(&mut self) -> Decided {
        match self.user.unproven(Channel::Phone) {
            Some(to) => self.send_code(CodePurpose::Verification, to),
            None if self.user.phone.is_some() => Err(Refusal::AlreadyVerified),
            None => Err(Refusal::Invalid(Problems::one("phone", "Add a phone number first"))),
        }
    }

    /// An account with a password gets no login code: the code would be a way round the password.
    pub fn send_login_code(&mut self, preferred: Channel) -> Decided {
        match self.user.trusted_address(preferred) {
            Some(to) if self.user.password_hash.is_none() => self.send_code(CodePurpose::Login, to),
            _ => Ok(()),
        }
    }

    /// The email comes first, whatever was asked for: a phone can be added with no more than a session.
    pub fn send_reset_link(&mut self) -> Decided {
        if let Some(to) = self.user.trusted_address(Channel::Email) {
            self.issue_reset_link(to);
        }
        Ok(())
    }

    pub fn send_reset_link_by_email(&mut self) -> Decided {
        let allowed = self.policy.contacts.reset_to_unverified_email
            && !self.policy.is_staff(&self.user.role)
            && !self.user.factors.any();
        match self.user.address(Channel::Email).filter(|to| allowed && self.user.doubted.as_ref() != Some(to)) {
            Some(to) => self.issue_reset_link(to),
            None => return self.send_reset_link(),
        }
        Ok(())
    }

    /// A code is a resend while the one before it is unspent.
    fn send_code(&mut self, purpose: CodePurpose, to: Address) -> Decided {
        let last = self.user.code(purpose).map(|code| code.sent_at);
        let resend =
            last.is_some_and(|sent_at| purpose == CodePurpose::Verification || HOUR.runs(sent_at, self.context.now));
        if resend {
            self.allow_resend(last)?;
        }
        self.issue_code(purpose, to, resend);
        Ok(())
    }

    /// An admin is held to their budget alone.
    fn allow_resend(&self, last_sent: Option<Time>) -> Decided {
        let end =
            |start: Option<Time>, span: Span| start.filter(|at| span.runs(*at, self.context.now)).map(|at| at + span);
        let oldest_that_counts = self.user.resends.iter().rev().nth(RESENDS_PER_HOUR - 1).copied();
        match end(last_sent, self.policy.lifetimes.resend_pause).max(end(oldest_that_counts, HOUR)) {
            Some(retry_at) if !self.is_by_admin() => Err(Refusal::TooSoon { retry_at }),
            _ => Ok(()),
        }
    }

    /// An account that was opened while verification was on still needs its link.
    pub fn sends_links(&self) -> bool {
        self.policy.verification.email != VerificationMode::Off
            || self.user.stage == Status::PendingVerification
            || self.policy.is_bound_to_email(&self.user.role)
    }

    pub fn send_link_to_new_email(&mut self) {
        if let Some(to) = self.user.unproven(Channel::Email).filter(|_| self.sends_links()) {
            self.issue_link(to, false);
        }
    }

    fn issue_link(&mut self, to: Address, resend: bool) {
        let secret = self.secret(to, self.policy.lifetimes.verification_link);
        self.emit(Fact::VerificationRequested { secret, resend });
    }

    pub fn issue_code(&mut self, purpose: CodePurpose, to: Address, resend: bool) {
        let secret = self.secret(to, self.policy.lifetimes.code);
        self.emit(Fact::OtpIssued { purpose, secret, resend });
    }

    pub fn issue_reset_link(&mut self, to: Address) {
        let secret = self.secret(to, self.policy.lifetimes.reset_link);
        self.emit(Fact::PasswordResetRequested { secret });
    }

    pub fn secret(&self, to: Address, lifetime: Span) -> Secret {
        Secret { nonce: self.context.nonce, to, expires_at: self.context.now + lifetime }
    }
}
