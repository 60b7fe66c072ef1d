//! "This wasn't me" takes from the stranger what they came in with, and what they may have added to come back.

use uuid::Uuid;

use super::{
    Client, Fact, Refusal, RevokeReason, UserEvent,
    decision::{Decided, Decision},
};
use crate::values::Channel;

/// What was added to an account with a login or since, gathered from its events in order.
#[derive(Clone, Debug, Default)]
pub struct Additions {
    /// The login's sequence.
    login: i64,
    /// Where the logins before it came from.
    familiar: Vec<Client>,
    /// Its own session, and the later ones from anywhere else.
    suspects: Vec<Uuid>,
    is_disowned: bool,
    /// Whether any login has been disowned since. What was added after that is the owner's.
    is_over: bool,
    /// The removal of a factor that was just added. The same commit goes on to name the session that added it.
    unclaimed: Option<Fact>,
    removals: Vec<Fact>,
    has_phone: bool,
}

impl Additions {
    pub fn since(login: i64) -> Self {
        Self { login, ..Self::default() }
    }

    pub fn is_disowned(&self) -> bool {
        self.is_disowned
    }

    /// A factor goes only if a suspect session added it, since a mailbox must not be enough to remove the owner's.
    /// A mailbox can replace a social login or a phone anyway.
    pub fn note(&mut self, sequence: i64, event: &UserEvent) {
        match &event.fact {
            Fact::LoginDisowned { login } => {
                self.is_disowned |= *login == self.login;
                self.is_over |= sequence > self.login;
            }
            Fact::TotpEnrolled { .. } => {
                self.removals.retain(|removal| *removal != Fact::TotpRemoved);
                self.unclaimed = Some(Fact::TotpRemoved);
            }
            Fact::PasskeyAdded { passkey } => self.unclaimed = Some(Fact::PasskeyRemoved { id: passkey.id }),
            Fact::LoggedIn { session, .. } | Fact::SessionConfirmed { session, .. } => {
                let is_new = matches!(event.fact, Fact::LoggedIn { .. }) && !self.familiar.contains(&event.client);
                if sequence == self.login || is_new && sequence > self.login && !self.is_over {
                    self.suspects.push(*session);
                } else if is_new && sequence < self.login {
                    self.familiar.push(event.client.clone());
                }
                self.removals.extend(self.unclaimed.take().filter(|_| self.suspects.contains(session)));
            }
            Fact::IdentityLinked { identity } if sequence > self.login => {
                let removal = Fact::IdentityUnlinked { provider: identity.provider.clone() };
                self.removals.retain(|earlier| *earlier != removal);
                self.removals.extend((!self.is_over).then_some(removal));
            }
            Fact::PhoneChanged { .. } if sequence > self.login => self.has_phone = !self.is_over,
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
