//! Which event calls for a message, and how many of them an hour allows.
//!
//! Every decision is held to this at its end, so no way to a message can miss it. What is over
//! budget is refused whole, and so no change goes without its notice. Each cause has a count
//! of its own: what a stranger can ask for never uses up what the owner or an admin needs.

use serde::{Deserialize, Serialize};
use strum::IntoStaticStr;

use super::{Address, CodePurpose, Fact, Refusal, User, UserEvent};
use crate::{Time, span::Span, values::Channel};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr)]
pub enum Cause {
    /// A link or code that proves a contact.
    Proof,
    LoginCode,
    Reset,
    /// Tells of a change that the user made.
    Notice,
    /// A lock cannot be refused, so over budget it goes untold.
    Lock,
    Admin,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub cause: Cause,
    pub to: Address,
}

/// A message of the last hour.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sent {
    at: Time,
    cause: Cause,
    channel: Channel,
}

impl Message {
    pub const WINDOW: Span = Span::hours(1);

    /// How many of its kind one user may cause, and one address get, within the window.
    pub fn budget(&self) -> usize {
        match (self.cause, self.to.channel()) {
            (Cause::LoginCode, _) | (_, Channel::Email) => 20,
            (_, Channel::Phone) => 5,
        }
    }
}

impl User {
    /// The counted message of `event`, which led to this state.
    pub fn message_of(&self, event: &UserEvent) -> Option<Message> {
        let owner = || self.trusted_address(Channel::Email);
        let (cause, to) = match &event.fact {
            Fact::OtpIssued { purpose: CodePurpose::Login, secret, .. } => (Cause::LoginCode, secret.to.clone()),
            Fact::OtpIssued { secret, .. }
            | Fact::VerificationRequested { secret, .. }
            | Fact::Invited { secret, .. } => (Cause::Proof, secret.to.clone()),
            // The link that follows the proof of a contested account, and the notice that
            // follows a reset, each come once for a message that was counted.
            Fact::PasswordResetRequested { secret } if event.actor != Some(self.id) => {
                (Cause::Reset, secret.to.clone())
            }
            Fact::EmailChanged { old, .. } => (Cause::Notice, Address::Email(old.clone()?)),
            Fact::PhoneChanged { old, .. } => (Cause::Notice, Address::Phone(old.clone()?)),
            Fact::PasswordChanged { .. } | Fact::IdentityLinked { .. } | Fact::Approved | Fact::Rejected => {
                (Cause::Notice, owner()?)
            }
            // A used recovery code, a wait and an admin's reset are told too. None may be refused, and each bounds itself.
            Fact::TotpEnrolled { .. }
            | Fact::TotpRemoved
            | Fact::PasskeyAdded { .. }
            | Fact::PasskeyRemoved { .. }
            | Fact::PasswordRemoved
            | Fact::RecoveryCodesIssued { renewal: true, .. } => (Cause::Notice, owner()?),
            Fact::Locked { .. } => (Cause::Lock, owner()?),
            _ => return None,
        };
        let by_admin = event.actor.is_some_and(|actor| actor != self.id);
        Some(Message { cause: if by_admin { Cause::Admin } else { cause }, to })
    }

    pub(super) fn count_message(&mut self, event: &UserEvent) {
        let Some(message) = self.message_of(event) else { return };
        self.messages.retain(|sent| Message::WINDOW.runs(sent.at, event.at));
        // Locks are the one kind that can pass their budget, and one too many is enough to know it.
        if self.over_budget_until(event).is_none() {
            self.messages.push(Sent { at: event.at, cause: message.cause, channel: message.to.channel() });
        }
    }

    /// If the message of `event`, which is counted in this state, was one too many: when there is room for it.
    pub(super) fn over_budget_until(&self, event: &UserEvent) -> Option<Time> {
        let message = self.message_of(event)?;
        let alike =
            self.messages.iter().filter(|sent| (sent.cause, sent.channel) == (message.cause, message.to.channel()));
        alike.rev().nth(message.budget()).map(|oldest| oldest.at + Message::WINDOW)
    }

    /// `events` have led to this state.
    pub(super) fn check_budget(&self, events: &[UserEvent]) -> Result<(), Refusal> {
        let refusable = events.iter().filter(|event| !matches!(event.fact, Fact::Locked { .. }));
        match refusable.filter_map(|event| self.over_budget_until(event)).max() {
            Some(retry_at) => Err(Refusal::TooSoon { retry_at }),
            None => Ok(()),
        }
    }
}
