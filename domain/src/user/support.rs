//! What an admin does to help someone into their account, or to answer an applicant.

use super::{
    EraseReason, Fact, Moderation, Refusal, Status, VerificationMethod,
    decision::{Decided, Decision},
};
use crate::values::Channel;

#[derive(Clone, Debug, PartialEq)]
pub enum Support {
    SendReset,
    /// Sends the invitation, link or code that the account waits on.
    Resend,
    VerifyEmail,
    /// A rejection with a message for the applicant.
    Reject(String),
    Reopen,
    WithdrawInvitation,
}

impl Decision<'_> {
    pub fn support(&mut self, support: Support) -> Decided {
        let user = &self.user;
        match support {
            Support::SendReset => {
                let to = user.trusted_address(Channel::Email);
                self.issue_reset_link(
                    to.ok_or(Refusal::NotPossible("The account has no address that a link may go to"))?,
                );
            }
            // Where the policy sends no links by itself, an admin may still ask for one.
            Support::Resend => self.resend(None).or_else(|_| self.send_email_proof())?,
            Support::VerifyEmail if user.has_verified(Channel::Email) => return Err(Refusal::AlreadyVerified),
            Support::VerifyEmail => {
                let to = user.address(Channel::Email).ok_or(Refusal::NotPossible("The account has no email"))?;
                self.verify(to, VerificationMethod::Admin);
            }
            Support::Reject(message) => {
                self.moderate(Moderation::Reject)?;
                self.emit(Fact::RejectionExplained { message });
            }
            Support::Reopen if user.status() == Status::Rejected => self.emit(Fact::Reopened),
            Support::Reopen => return Err(Refusal::WrongStatus(user.status())),
            Support::WithdrawInvitation => {
                user.open_invitation().ok_or(Refusal::NotPossible("The account has no open invitation"))?;
                self.emit(Fact::Erased { reason: EraseReason::Admin });
            }
        }
        Ok(())
    }
}
