//! Entering an application. Nothing else emits `GrantIssued`.

use uuid::Uuid;

use super::{Entrance, Grant};
use crate::{
    Time,
    application::{Flow, scope},
    policy::Policy,
    user::{
        Barrier, Fact, GrantEnd, Refusal, User,
        decision::{Decided, Decision},
    },
};

/// Some clients log in anew every few minutes, and a user's state must not grow with that.
const MOST_GRANTS_OF_A_KIND: usize = 20;
const MOST_GRANTS: usize = 200;

impl User {
    /// What keeps this session out of the application.
    pub fn barrier(&self, entrance: &Entrance, policy: &Policy, now: Time) -> Option<Barrier> {
        let Entrance { client, terms, session, .. } = entrance;
        let second_factor = self.session_at(*session, now).is_some_and(|session| session.has_second_factor());
        let is_unproven = self.email.is_some() && self.email_verified_at.is_none();
        let needs_proof = is_unproven && terms.has(scope::EMAIL) && !client.rules.unverified_email;
        client.rules.barrier(&self.standing(second_factor), policy).or(needs_proof.then_some(Barrier::UnverifiedEmail))
    }
}

impl Decision<'_> {
    pub(super) fn enter(&mut self, entrance: Entrance) -> Decided {
        let now = self.context.now;
        let session = self.user.session_at(entrance.session, now).ok_or(Refusal::SessionEnded)?.clone();
        if let Some(reason) = self.user.barrier(&entrance, self.policy, now) {
            self.emit(Fact::ApplicationRefused { application: entrance.client.id, reason });
            return Ok(());
        }
        let Entrance { client, terms, agreed, offline_lifetime, .. } = entrance;
        match self.user.has_agreed_to(&terms) {
            false if agreed => self.emit(Fact::ConsentGiven { terms: terms.clone() }),
            false if client.asks_consent() => return Err(Refusal::NotPossible("The application needs your consent")),
            _ => {}
        }
        let offline = terms.has(scope::OFFLINE) && client.rules.grants.contains(&Flow::RefreshToken);
        let grant = Grant {
            id: self.context.nonce,
            terms,
            session: session.id,
            offline,
            proven_at: session.proven_at,
            amr: session.amr,
            issued_at: now,
            expires_at: if offline { now + offline_lifetime } else { session.expires_at },
        };
        if let Some(oldest) = self.grant_that_gives_way(&grant) {
            self.revoke_grants(GrantEnd::TooMany, |held| held.id == oldest);
        }
        self.emit(Fact::GrantIssued { grant: Box::new(grant) });
        Ok(())
    }

    /// A busy browser displaces its own grants, and not those of the user's other devices.
    fn grant_that_gives_way(&self, new: &Grant) -> Option<Uuid> {
        let live: Vec<_> = self.user.grants_at(self.context.now).collect();
        let alike: Vec<_> =
            live.iter().filter(|held| (held.terms.life, held.session) == (new.terms.life, new.session)).collect();
        match alike.len() >= MOST_GRANTS_OF_A_KIND {
            true => Some(alike[0].id),
            false => (live.len() >= MOST_GRANTS).then(|| live[0].id),
        }
    }
}
