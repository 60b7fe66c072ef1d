//! The one gate to a session. Every way in ends in `admit`, which checks status and second factor,
//! and nothing else emits `LoggedIn`. So a way in that forgets a check cannot be written.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Amr, Fact, LoginMethod, LoginOutcome, Refusal, RevokeReason, Status, User, decision::Decision};
use crate::{Time, span::Span, values::Channel};

/// What someone has shown when they reach the gate.
pub(super) struct Entry {
    pub method: LoginMethod,
    pub amr: Vec<Amr>,
    pub remembered: bool,
    pub proven_at: Time,
    /// The ticket that this login began with.
    pub ticket: Option<Uuid>,
}

/// A login between its steps.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ticket {
    pub id: Uuid,
    pub issued_at: Time,
    pub method: LoginMethod,
    pub amr: Vec<Amr>,
    pub remembered: bool,
    /// Whether it serves to enrol a first factor, and not to show one.
    pub for_setup: bool,
}

impl Ticket {
    pub const LIFETIME: Span = Span::minutes(5);
}

impl User {
    pub fn ticket(&self, id: Uuid, for_setup: bool, now: Time) -> Result<&Ticket, Refusal> {
        let is_it = |ticket: &&Ticket| {
            (ticket.id, ticket.for_setup) == (id, for_setup) && Ticket::LIFETIME.runs(ticket.issued_at, now)
        };
        self.factors.tickets.iter().find(is_it).ok_or(Refusal::TicketVoid)
    }
}

impl Amr {
    /// Whether these meet the second factor, be that through a trusted device.
    pub(super) fn meet_second_factor(shown: &[Self]) -> bool {
        shown.iter().any(|word| matches!(word, Self::Mfa | Self::Device))
    }
}

impl From<Channel> for Amr {
    fn from(code_sent_by: Channel) -> Self {
        match code_sent_by {
            Channel::Email => Self::Email,
            Channel::Phone => Self::Sms,
        }
    }
}

impl Decision<'_> {
    pub fn entry(&self, method: LoginMethod, amr: Vec<Amr>, remembered: bool) -> Entry {
        Entry { method, amr, remembered, proven_at: self.context.now, ticket: None }
    }

    pub fn admit(&mut self, mut entry: Entry) {
        let has_factor = self.user.factors.any();
        let mut lacks_factor =
            (has_factor || self.policy.requires_second_factor(&self.user.role)) && !Amr::meet_second_factor(&entry.amr);
        if lacks_factor && self.is_on_trusted_device() {
            entry.amr.push(Amr::Device);
            lacks_factor = false;
        }
        let reason = match self.user.status() {
            Status::Active if !lacks_factor => return self.start_session(entry),
            Status::Active if has_factor || self.user.may_enrol(self.policy) => {
                let Entry { method, amr, remembered, .. } = entry;
                let id = self.context.nonce;
                let ticket =
                    Ticket { id, issued_at: self.context.now, method, amr, remembered, for_setup: !has_factor };
                return self.emit(Fact::SecondFactorRequested { ticket });
            }
            // A sign-up that has further steps before it is no failed login.
            _ if entry.method == LoginMethod::Signup => return,
            Status::Active | Status::PendingVerification => LoginOutcome::NotVerified,
            Status::PendingApproval => LoginOutcome::PendingApproval,
            Status::Rejected | Status::Suspended | Status::Inactive => LoginOutcome::NotActive,
        };
        self.emit(Fact::LoginFailed { reason, method: entry.method });
    }

    /// Ends the login that `ticket` began, now that a second factor was shown.
    pub fn admit_with(&mut self, ticket: Ticket, factor: Amr) {
        let amr = [ticket.amr, vec![factor, Amr::Mfa]].concat();
        self.admit(Entry { ticket: Some(ticket.id), ..self.entry(ticket.method, amr, ticket.remembered) });
    }

    fn is_on_trusted_device(&self) -> bool {
        let mut devices = self.user.factors.devices_at(self.context.now);
        self.policy.second_factor.trusts_devices() && devices.any(|device| Some(device.id) == self.context.device)
    }

    fn start_session(&mut self, Entry { method, amr, remembered, proven_at, ticket }: Entry) {
        let (now, session) = (self.context.now, self.context.session);
        let live = || self.user.sessions.iter().filter(|session| now < session.expires_at);
        if let Some(oldest) = live().next().filter(|_| live().count() >= User::MOST_SESSIONS) {
            self.emit(Fact::SessionRevoked { session: oldest.id, reason: RevokeReason::TooManySessions });
        }
        let lifetimes = &self.policy.lifetimes;
        let lifetime = if remembered { lifetimes.remembered_session } else { lifetimes.session };
        let expires_at = now + lifetime.max(lifetimes.access_token);
        self.emit(Fact::LoggedIn { session, method, expires_at, remembered, proven_at, amr, ticket });
    }
}
