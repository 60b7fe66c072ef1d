//! Folds an event into the factors. No rule is decided here.

use super::{Device, Factors, Offer, Totp};
use crate::user::{Amr, Fact, LoginOutcome, Ticket, UnlockReason, User, UserEvent};

/// More steps than can be near the present at once.
const STEPS_KEPT: usize = 8;
const MOST_TICKETS: usize = 20;

impl User {
    pub(in crate::user) fn evolve_factors(&mut self, event: &UserEvent) {
        use Fact::{FactorsReset, PasskeyAdded, PasskeyRemoved, PasswordRemoved, TotpEnrolled, TotpRemoved};
        self.factors.evolve(event);
        if !matches!(
            event.fact,
            TotpEnrolled { .. }
                | TotpRemoved
                | PasskeyAdded { .. }
                | PasskeyRemoved { .. }
                | PasswordRemoved
                | FactorsReset
        ) {
            return;
        }
        self.credential_changes += 1;
        self.reset = self.reset.take().filter(|link| self.has_verified(link.to.channel()));
        if !self.factors.any() {
            // What was shown of a factor that is gone says nothing of the next one.
            self.sessions
                .iter_mut()
                .for_each(|session| session.amr.retain(|word| !matches!(word, Amr::Mfa | Amr::Device)));
        }
    }
}

impl Factors {
    fn evolve(&mut self, event: &UserEvent) {
        let at = event.at;
        match &event.fact {
            Fact::SecondFactorRequested { ticket } => {
                self.tickets.retain(|held| Ticket::LIFETIME.runs(held.issued_at, at));
                push_keeping(&mut self.tickets, ticket.clone(), MOST_TICKETS);
            }
            Fact::LoggedIn { ticket, .. } => self.tickets.retain(|held| Some(held.id) != *ticket),
            Fact::LoginFailed { reason: LoginOutcome::WrongSecondFactor, .. } => self.misses += 1,
            Fact::SecondFactorLocked { until } => {
                (self.wait, self.misses, self.waits) = (Some((at, *until)), 0, self.waits + 1)
            }
            Fact::Unlocked { reason: UnlockReason::Admin } => self.forgive(),

            Fact::TotpOffered { secret, holder } => {
                self.offer = Some(Offer { secret: secret.clone(), holder: *holder, at })
            }
            Fact::TotpEnrolled { secret, step } => {
                self.totp =
                    Some(Totp { secret: secret.clone(), added_at: at, used: vec![*step], recipe: Default::default() })
            }
            Fact::TotpUsed { step } => {
                self.totp.iter_mut().for_each(|totp| push_keeping(&mut totp.used, *step, STEPS_KEPT));
                self.forgive();
            }
            Fact::TotpRemoved => self.totp = None,
            Fact::RecoveryCodesIssued { hashes, .. } => self.recovery_codes.clone_from(hashes),
            Fact::RecoveryCodeUsed { hash } => {
                self.recovery_codes.retain(|held| held != hash);
                self.forgive();
            }

            Fact::PasskeyAdded { passkey } => self.passkeys.push(passkey.as_ref().clone()),
            Fact::PasskeyUsed { id, challenge, count, user_verified } => {
                for passkey in self.passkeys.iter_mut().filter(|passkey| passkey.id == *id) {
                    (passkey.count, passkey.used_at) = (passkey.count.max(*count), Some(at));
                    passkey.verifies_user |= user_verified;
                }
                // Twice as long as a ticket holds, for the sake of nodes whose clocks differ.
                self.challenges.retain(|(_, used)| at < *used + Ticket::LIFETIME + Ticket::LIFETIME);
                self.challenges.push((*challenge, at));
                self.forgive();
            }
            Fact::PasskeyRenamed { id, name } => {
                self.passkeys
                    .iter_mut()
                    .filter(|passkey| passkey.id == *id)
                    .for_each(|passkey| passkey.name.clone_from(name));
            }
            Fact::PasskeyRemoved { id } => self.passkeys.retain(|passkey| passkey.id != *id),

            Fact::DeviceTrusted { id, expires_at } => {
                self.devices.retain(|device| at < device.expires_at);
                self.devices.push(Device { id: *id, added_at: at, expires_at: *expires_at });
            }
            Fact::DeviceRevoked { id, .. } => self.devices.retain(|device| device.id != *id),
            Fact::FactorsReset => *self = Self::default(),
            _ => {}
        }
        if event.fact.voids_tickets() {
            (self.tickets, self.offer) = (Vec::new(), None);
            if !self.any() {
                *self = Self::default();
            }
        }
    }

    fn forgive(&mut self) {
        (self.misses, self.waits, self.wait) = (0, 0, None);
    }
}

fn push_keeping<T>(latest: &mut Vec<T>, new: T, most: usize) {
    latest.drain(..latest.len().saturating_sub(most - 1));
    latest.push(new);
}

impl Fact {
    /// Whether this changes what a login that is under way was judged by.
    fn voids_tickets(&self) -> bool {
        matches!(
            self,
            Self::PasswordReset { .. }
                | Self::PasswordChanged { .. }
                | Self::PasswordRemoved
                | Self::LoginDisowned { .. }
                | Self::CredentialsCleared { .. }
                | Self::IdentityUnlinked { .. }
                | Self::TotpEnrolled { .. }
                | Self::TotpRemoved
                | Self::PasskeyAdded { .. }
                | Self::PasskeyRemoved { .. }
                | Self::RecoveryCodesIssued { .. }
                | Self::Suspended
                | Self::Deactivated
                | Self::Rejected
        )
    }
}
