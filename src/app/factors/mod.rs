//! Second factors and passkeys. The secrets are checked here; what follows from that is the domain's to say.

mod codes;
mod enrolment;
mod keeping;
mod login;
mod webauthn;

use doorlog_domain::user::{FactorKind, Holder, Ticket, User};
use uuid::Uuid;

pub use self::{
    enrolment::{Enrolled, TotpOffer},
    keeping::{DeviceView, FactorsView, PasskeyView},
    login::Ceremony,
};
use super::{App, Caller, Failure, Principal, Result, Started, Waiting};

/// Someone who may enrol a factor: a logged-in user, or a login whose role needs one first.
pub struct Enroller {
    caller: Caller,
    user: Uuid,
    holder: Holder,
}

impl From<Principal> for Enroller {
    fn from(me: Principal) -> Self {
        Self { user: me.id(), holder: Holder::Session(me.session), caller: me.caller }
    }
}

impl App {
    pub(in crate::app) fn waiting(&self, user: &User, ticket: &Ticket) -> Waiting {
        Waiting {
            ticket: self.pack("ticket", &(user.id, ticket.id), Ticket::LIFETIME),
            methods: if ticket.for_setup { vec![FactorKind::Totp, FactorKind::Passkey] } else { user.factors.kinds() },
            for_setup: ticket.for_setup,
        }
    }

    /// Its user and its id. Whether it still holds, and what for, only that user's state says.
    fn read_ticket(&self, text: &str) -> Result<(Uuid, Uuid)> {
        self.unpack("ticket", text).ok_or(Failure::TICKET_VOID)
    }

    pub fn enroller_by_ticket(&self, caller: &Caller, ticket: &str) -> Result<Enroller> {
        let (user, ticket) = self.read_ticket(ticket)?;
        Ok(Enroller { caller: caller.clone(), user, holder: Holder::Ticket(ticket) })
    }

    pub fn device_token(&self, started: &Started) -> Option<String> {
        started.device.map(|id| self.pack("device", &id, self.policy().second_factor.trust_device))
    }

    /// A token that is no good is passed over, and the login asks for the factor.
    pub fn on_device(&self, caller: &Caller, token: Option<&str>) -> Caller {
        Caller { device: token.and_then(|token| self.unpack("device", token)), ..caller.clone() }
    }
}
