//! "This wasn't me" takes from the stranger what they came in with, and what they may have added to come back.

use uuid::Uuid;

use super::{
    Fact, Refusal, RevokeReason, UserEvent,
    decision::{Decided, Decision},
};
use crate::values::Channel;

/// What was added to an account with a login or since, gathered from its events in order.
#[derive(Clone, Debug, Default)]
pub struct Additions {
    /// The login's sequence.
    login: i64,
    session: Option<Uuid>,
    /// The removal of a factor that was just added. The same commit goes on to name the session that added it.
    unclaimed: Option<Fact>,
    removals: Vec<Fact>,
    has_phone: bool,
}

impl Additions {
    pub fn since(login: i64) -> Self {
        Self { login, ..Self::default() }
    }

    /// A factor goes only if that very session added it, since a mailbox must not be enough to remove the owner's.
    /// A mailbox can replace a social login or a phone anyway.
    pub fn note(&mut self, sequence: i64, event: &UserEvent) {
        match &event.fact {
            Fact::TotpEnrolled { .. } => {
                self.removals.retain(|removal| *removal != Fact::TotpRemoved);
                self.unclaimed = Some(Fact::TotpRemoved);
            }
            Fact::PasskeyAdded { passkey } => self.unclaimed = Some(Fact::PasskeyRemoved { id: passkey.id }),
            Fact::LoggedIn { session, .. } | Fact::SessionConfirmed { session, .. } => {
                if sequence == self.login {
                    self.session = Some(*session);
                }
                self.removals.extend(self.unclaimed.take().filter(|_| self.session == Some(*session)));
            }
            Fact::IdentityLinked { identity } if sequence > self.login => {
                self.removals.push(Fact::IdentityUnlinked { provider: identity.provider.clone() })
            }
            Fact::PhoneChanged { .. } | Fact::PhoneVerified { .. } if sequence > self.login => self.has_phone = true,
            _ => {}
        }
    }
}

impl Decision<'_> {
    pub fn disown(&mut self, earlier: u32, added: Additions) -> Decided {
        if earlier != self.user.disowned {
            return Err(Refusal::LinkInvalid);
        }
        self.emit(Fact::LoginDisowned { login: added.login });
        self.revoke_sessions(RevokeReason::Disowned, None);
        for removal in added.removals {
            let is_held = match &removal {
                Fact::PasskeyRemoved { id } => self.user.factors.passkeys.iter().any(|held| held.id == *id),
                Fact::IdentityUnlinked { provider } => {
                    self.user.identities.iter().any(|held| held.provider == *provider)
                }
                _ => self.user.factors.totp.is_some(),
            };
            if is_held {
                self.emit(removal);
            }
        }
        if added.has_phone && self.user.phone.is_some() && self.user.email.is_some() {
            self.set_contact(Channel::Phone, None);
        }
        Ok(())
    }
}
