//! Why someone cannot log in, in the order in which it can be mended.

use super::{Status, User, words::vocabulary};
use crate::{
    Time,
    policy::{Attribute, Policy},
};

vocabulary!(Obstacle {
    Suspended,
    Inactive,
    Rejected,
    PendingApproval,
    /// An invitation is on its way, or waits to be accepted.
    Invited,
    InvitationExpired,
    /// A contact must be proven first.
    Unverified,
    Locked,
    /// Too many wrong second factors.
    SecondFactorLocked,
    /// The pages ask for a password, and the account has neither one nor another way in.
    NoPassword,
    /// The last tries had a wrong password or code.
    WrongCredentials,
});

impl User {
    pub fn obstacles(&self, policy: &Policy, now: Time) -> Vec<Obstacle> {
        let expiry = self.open_invitation().map(|open| open.secret.expires_at);
        let cannot_enrol = policy.requires_second_factor(&self.role) && !self.factors.any() && !self.may_enrol(policy);
        let has_a_way_in =
            self.password_hash.is_some() || !self.identities.is_empty() || !self.factors.passkeys.is_empty();
        let locked = self.lock_at(now).is_some();
        [
            (Obstacle::Suspended, self.hold == Some(Status::Suspended)),
            (Obstacle::Inactive, self.hold == Some(Status::Inactive)),
            (Obstacle::Rejected, self.stage == Status::Rejected),
            (Obstacle::PendingApproval, self.stage == Status::PendingApproval),
            (Obstacle::Invited, expiry.is_some_and(|end| now < end)),
            (Obstacle::InvitationExpired, expiry.is_some_and(|end| end <= now)),
            (Obstacle::Unverified, expiry.is_none() && (self.stage == Status::PendingVerification || cannot_enrol)),
            (Obstacle::Locked, locked),
            (Obstacle::SecondFactorLocked, self.factors.wait_at(now).is_some()),
            (Obstacle::NoPassword, expiry.is_none() && !has_a_way_in && policy.signup.requires(Attribute::Password)),
            (Obstacle::WrongCredentials, !locked && self.failures > 0),
        ]
        .into_iter()
        .filter_map(|(obstacle, stands)| stands.then_some(obstacle))
        .collect()
    }
}
