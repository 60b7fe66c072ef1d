//! Over any history, an account with a factor gains no session without it.

use std::collections::HashSet;

use doorlog_domain::{
    user::{
        Action, Assertion, Credential, Fact, FactorAction, Holder, Identity, Moderation, Passkey, PasswordCheck, Shown,
        TotpSecret, Vouching,
    },
    values::{Channel, PasswordHash},
};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};
use uuid::Uuid;

use crate::story::Story;

const KINDS: u8 = 26;

/// Also gives whether the command shows a factor that the account holds. That is judged here, and not by the code under test.
fn action(story: &Story, kind: u8, n: u8, used_steps: &HashSet<u64>) -> (Action, bool) {
    let (user, pick) = (&story.user, |count: usize| usize::from(n) % count.max(1));
    let session = user.sessions.get(pick(user.sessions.len())).map_or(Uuid::nil(), |session| session.id);
    let mut tickets = story.history.iter().rev().filter_map(|event| match &event.fact {
        Fact::SecondFactorRequested { ticket } => Some(ticket.id),
        _ => None,
    });
    let ticket = tickets.nth(usize::from(n % 8 == 7)).unwrap_or_default();
    let by = if n.is_multiple_of(3) { Holder::Ticket(ticket) } else { Holder::Session(session) };
    let password = Some(PasswordCheck::Done { against: user.password_hash.clone(), right: true, upgrade: None });
    let vouching = Vouching { session, password: password.clone() };
    let (key, step, code) = (Uuid::from_u128((n % 2).into()), u64::from(n % 6), format!("code {}", n % 3));
    let (challenge, codes) = (Uuid::from_u128(story.history.len() as u128), vec!["code 0".into(), "code 1".into()]);
    let assertion = Assertion { passkey: key, challenge, count: 0, user_verified: n % 4 < 2 };
    let holds_key = user.factors.passkeys.iter().any(|held| held.id == key);
    let (shown, is_right) = match n % 5 {
        0 => (Shown::Totp(None), false),
        1 | 2 => (Shown::Totp(Some(step)), user.factors.totp.is_some() && !used_steps.contains(&step)),
        3 => (Shown::RecoveryCode(code.clone()), user.factors.recovery_codes.contains(&code)),
        _ => (Shown::Passkey(assertion.clone()), holds_key),
    };
    let log_in = |credential| Action::LogIn { credential, remember: false };
    let factor = Action::Factor;
    let without = match kind {
        0..=2 => return (factor(FactorAction::Pass { ticket, shown, trust_device: n > 128 }), is_right),
        3 => return (factor(FactorAction::Confirm { session, password, shown: Some(shown) }), is_right),
        4 => return (factor(FactorAction::LogInByPasskey { assertion, remember: false }), holds_key && n % 4 < 2),
        5..=7 => story.guess(n > 20),
        8 => log_in(Credential::Social {
            identity: Identity { provider: "acme".into(), subject: "1".into() },
            vouched: user.email.clone(),
        }),
        9 => Action::SendLoginCode { preferred: Channel::Email },
        10 => log_in(Credential::Code { matched: user.login_code.as_ref().map(|code| code.secret.nonce) }),
        11 => Action::SendResetLink,
        12 => Action::ResetPassword {
            matched: user.reset.as_ref().map(|link| link.nonce),
            hash: PasswordHash::new(format!("{n}")),
        },
        13 => Action::HandOff { from: session },
        14 | 15 => factor(FactorAction::Begin { by, password, secret: Some(TotpSecret("AAAA".into())) }),
        16 | 17 => factor(FactorAction::EnrolTotp {
            by: user.factors.offer.as_ref().map_or(by, |offer| Holder::Session(offer.holder)),
            step: Some(99),
            codes,
        }),
        18 | 19 => {
            let passkey = Passkey {
                id: key,
                credential_id: key.to_string(),
                verifies_user: n > 100,
                discoverable: true,
                ..Passkey::default()
            };
            factor(FactorAction::AddPasskey { by, passkey: passkey.into(), codes })
        }
        20 => factor(FactorAction::RemovePasskey { id: key, vouching }),
        21 => factor(FactorAction::RemoveTotp(vouching)),
        22 => factor(FactorAction::RemovePassword(vouching)),
        23 if n < 64 => factor(FactorAction::Reset { own: None }),
        24 if n < 40 => Action::Moderate(Moderation::Suspend),
        _ => Action::Moderate(Moderation::Reinstate),
    };
    (without, false)
}

#[test]
fn an_account_with_a_factor_never_gains_a_session_without_it() {
    let config = Config { rng_seed: RngSeed::Fixed(12), failure_persistence: None, cases: 300, ..Config::default() };
    let guarded_logins = std::cell::Cell::new(0);
    let check = |(is_required, commands): (bool, Vec<(u8, u8)>)| {
        let mut story = Story::active();
        story.policy.second_factor.required_for = if is_required { vec!["user".into()] } else { Vec::new() };
        // The sessions and devices that a factor stands behind.
        let (mut backed, mut used_steps) = (HashSet::new(), HashSet::new());
        for (kind, n) in commands {
            story.later(if n == 255 { "20m" } else { "5s" });
            let (action, shows_factor) = action(&story, kind, n, &used_steps);
            let mut command = story.command(action);
            command.context.device = story.user.factors.devices.first().map(|device| device.id).filter(|_| n % 2 == 0);
            let from = if let Action::HandOff { from } = command.action { Some(from) } else { None };
            let inherits = from.into_iter().chain(command.context.device).any(|id| backed.contains(&id));
            let (had_factor, mut enrols) = (story.user.factors.any(), false);
            for event in story.user.decide(command, &story.policy).unwrap_or_default() {
                match event.fact {
                    Fact::TotpEnrolled { .. } => (enrols, used_steps) = (true, HashSet::new()),
                    Fact::PasskeyAdded { .. } => enrols = true,
                    Fact::TotpUsed { step } => used_steps.extend([step]),
                    Fact::LoggedIn { session, .. } if had_factor || is_required => {
                        prop_assert!(shows_factor || inherits || enrols && !had_factor, "{event:?}");
                        guarded_logins.set(guarded_logins.get() + 1);
                        backed.insert(session);
                    }
                    Fact::SessionConfirmed { session: id, .. } | Fact::DeviceTrusted { id, .. }
                        if shows_factor || enrols =>
                    {
                        backed.extend([id])
                    }
                    _ => {}
                }
                story.user.evolve(&event);
                story.history.push(event);
            }
            if !story.user.factors.any() {
                backed.clear();
            }
        }
        Ok(())
    };
    TestRunner::new(config).run(&(any::<bool>(), vec((0..KINDS, any::<u8>()), 80)), check).unwrap();
    assert!(guarded_logins.get() > 500, "only {} logins met a factor", guarded_logins.get());
}
