//! Folds an event into the state. No rule is decided here.

use super::{
    Address, Code, CodeMiss, CodePurpose, Fact, Invitation, Link, LoginMethod, LoginOutcome, Session, Status, Ticket,
    User, UserEvent, VerificationMethod,
};
use crate::{Time, span::Span, values::Channel};

/// More than the sending limits let be live at once under the presets' lifetimes.
const MOST_LINKS: usize = 100;

impl User {
    pub fn evolve(&mut self, event: &UserEvent) {
        let at = event.at;
        match &event.fact {
            Fact::Registered { id, account, stage } => {
                let account = account.as_ref().clone();
                *self = Self {
                    id: *id,
                    origin: Some(account.origin),
                    role: account.role,
                    stage: *stage,
                    details: account.details,
                    fields: account.fields,
                    terms_version: account.terms_version,
                    email: account.email,
                    phone: account.phone,
                    phone_note: account.phone_note,
                    password_hash: account.password_hash,
                    identities: account.identity.into_iter().collect(),
                    created_at: at,
                    ..Self::default()
                };
            }
            Fact::Imported { created_at, email_verified_at, phone_verified_at, hold, belongings } => {
                self.hold = *hold;
                self.take_in(*created_at, [*email_verified_at, *phone_verified_at], belongings);
            }
            Fact::Reimported { account, stage, created_at, email_verified_at, phone_verified_at, belongings } => {
                let account = account.as_ref().clone();
                for (channel, moves) in
                    [(Channel::Email, self.email != account.email), (Channel::Phone, self.phone != account.phone)]
                {
                    if moves {
                        self.forget_secrets(channel);
                    }
                }
                (self.role, self.stage, self.details) = (account.role, *stage, account.details);
                (self.email, self.phone, self.phone_note) = (account.email, account.phone, account.phone_note);
                (self.fields, self.terms_version) = (account.fields, account.terms_version);
                (self.password_hash, self.identities) = (account.password_hash, Vec::new());
                self.take_in(*created_at, [*email_verified_at, *phone_verified_at], belongings);
            }
            Fact::LoginDisowned { .. } => {
                (self.password_hash, self.disowned) = (None, self.disowned + 1);
                (self.reset, self.login_code, self.verification_code) = (None, None, None);
                (self.pending_email, self.pending_phone) = (None, None);
            }
            Fact::SignUpContested => self.contested = true,
            Fact::CredentialsCleared { kept, other_stays } => {
                self.password_hash = None;
                self.identities.clear();
                (self.pending_email, self.pending_phone) = (None, None);
                match kept.other() {
                    other if *other_stays => self.doubted = self.address(other),
                    Channel::Email => self.email = None,
                    Channel::Phone => self.phone = None,
                }
                self.forget_secrets(kept.other());
            }
            Fact::VerificationRequested { secret, resend } => {
                self.links.drain(..self.links.len().saturating_sub(MOST_LINKS - 1));
                self.links.push(Link { secret: secret.clone(), sent_at: at });
                self.expect_proof_by(VerificationMethod::Password);
                self.count_sending(at, *resend);
            }
            Fact::OtpIssued { purpose, secret, resend } => {
                *self.code_slot(*purpose) = Some(Code {
                    secret: secret.clone(),
                    sent_at: at,
                    attempts_remaining: Code::ATTEMPTS,
                    turned_away: 0,
                });
                self.expect_proof_by(secret.to.channel().into());
                self.count_sending(at, *resend);
            }
            Fact::OtpFailed { purpose, attempts_remaining, reason } => {
                if let Some(code) = self.code_slot(*purpose) {
                    code.turned_away += u32::from(*reason != CodeMiss::Wrong);
                    code.attempts_remaining = *attempts_remaining;
                }
            }
            Fact::EmailVerified { method, stage } | Fact::PhoneVerified { method, stage } => {
                let by_email = matches!(event.fact, Fact::EmailVerified { .. });
                let channel = if by_email { Channel::Email } else { Channel::Phone };
                *(if by_email { &mut self.email_verified_at } else { &mut self.phone_verified_at }) = Some(at);
                self.verification_code.take_if(|code| code.secret.to.channel() == channel);
                self.doubted.take_if(|doubted| doubted.channel() == channel);
                if !self.has_verified(channel.other()) {
                    self.forget_ways_in(channel.other());
                }
                if !self.proven {
                    self.verification_method = Some(*method);
                }
                (self.stage, self.proven, self.contested) = (*stage, true, false);
            }

            Fact::LoggedIn { session, method, expires_at, remembered, proven_at, amr, .. } => {
                self.sessions.retain(|held| at < held.expires_at);
                self.sessions.push(Session {
                    id: *session,
                    proven_at: *proven_at,
                    expires_at: *expires_at,
                    remembered: *remembered,
                    amr: amr.clone(),
                    confirmed: false,
                });
                (self.failures, self.last_login_at) = (0, Some(at));
                self.login_code.take_if(|_| *method == LoginMethod::Code);
            }
            Fact::LoginFailed { reason: LoginOutcome::WrongPassword | LoginOutcome::WrongCode, .. } => {
                self.failures += 1
            }
            Fact::LoginFailed { reason: LoginOutcome::Locked, .. } => self.turned_away += 1,
            Fact::LoginFailed { reason: LoginOutcome::WrongSecondFactor, .. } => {}
            // The credential was right and the account's status stood in the way.
            Fact::LoginFailed { method, .. } | Fact::SecondFactorRequested { ticket: Ticket { method, .. } } => {
                self.failures = 0;
                self.login_code.take_if(|_| *method == LoginMethod::Code);
            }
            Fact::Locked { until } => {
                (self.locked_at, self.locked_until) = (at, Some(*until));
                (self.failures, self.turned_away) = (0, 0);
            }
            Fact::Unlocked { .. } => (self.locked_until, self.failures) = (None, 0),
            Fact::LoggedOut { session } | Fact::SessionRevoked { session, .. } => {
                self.sessions.retain(|held| held.id != *session)
            }

            Fact::IdentityLinked { identity } => {
                self.identities.retain(|held| held.provider != identity.provider);
                self.identities.push(identity.clone());
            }
            Fact::IdentityUnlinked { provider } => self.identities.retain(|held| held.provider != *provider),

            Fact::ApprovalRequested | Fact::Reopened => self.stage = Status::PendingApproval,
            Fact::Approved => self.stage = Status::Active,
            Fact::ApprovedInAdvance => self.approved_in_advance = true,
            Fact::Rejected => self.stage = Status::Rejected,
            Fact::Suspended => self.hold = Some(Status::Suspended),
            Fact::Deactivated => self.hold = Some(Status::Inactive),
            Fact::Reinstated => self.hold = None,

            Fact::Invited { secret, resend } => {
                self.invitation = Some(Invitation { secret: secret.clone(), sent_at: at, spent: false });
                self.count_sending(at, *resend);
            }
            Fact::InvitationAccepted { hash, terms_version, needs_review } => {
                (self.password_hash, self.failures) = (hash.clone(), 0);
                (self.reset, self.login_code, self.verification_code) = (None, None, None);
                self.terms_version = terms_version.clone().or(self.terms_version.take());
                self.approved_in_advance &= !needs_review;
            }
            Fact::PasswordResetRequested { secret } => {
                self.reset = Some(secret.clone());
                note_within_the_hour(&mut self.reset_sendings, at);
            }
            Fact::PasswordReset { hash } | Fact::PasswordChanged { hash } => {
                (self.password_hash, self.failures) = (Some(hash.clone()), 0);
                // Whoever knew the old password may have started these.
                (self.reset, self.login_code, self.verification_code) = (None, None, None);
                (self.pending_email, self.pending_phone) = (None, None);
            }
            Fact::PasswordRehashed { hash } => self.password_hash = Some(hash.clone()),

            Fact::ProfileUpdated { details, phone_note, fields, .. } => {
                (self.details, self.phone_note, self.fields) = (details.clone(), phone_note.clone(), fields.clone());
            }
            Fact::LocaleChanged { locale } => self.locale.clone_from(locale),
            Fact::RoleChanged { role } => self.role.clone_from(role),
            Fact::ContactChangeRequested { to } => {
                match to.clone() {
                    Address::Email(email) => {
                        self.pending_email = Some(email);
                        self.links.clear();
                    }
                    Address::Phone(number) => self.pending_phone = Some(number),
                }
                self.forget_unwanted_code();
            }
            Fact::ContactChangeCancelled { channel } => {
                match channel {
                    Channel::Email => self.pending_email = None,
                    Channel::Phone => self.pending_phone = None,
                }
                self.forget_unwanted_code();
            }
            Fact::EmailChanged { new, .. } => {
                let proving = self.pending_email.take().is_some_and(|pending| Some(&pending) == new.as_ref());
                let links = std::mem::take(&mut self.links);
                (self.email, self.email_verified_at) = (new.clone(), None);
                self.self_addressed |= event.actor == Some(self.id);
                self.forget_secrets(Channel::Email);
                if proving {
                    self.links = links;
                }
            }
            Fact::EmailRespelled { email } => self.email = Some(email.clone()),
            Fact::PhoneChanged { new, .. } => {
                (self.phone, self.phone_verified_at, self.pending_phone) = (new.clone(), None, None);
                self.self_addressed |= event.actor == Some(self.id);
                self.forget_secrets(Channel::Phone);
            }
            Fact::Erased { .. } => *self = Self { id: self.id, ..Self::default() },

            Fact::SessionConfirmed { session, amr } => {
                if let Some(session) = self.sessions.iter_mut().find(|held| held.id == *session) {
                    let new: Vec<_> = amr.iter().filter(|word| !session.amr.contains(word)).collect();
                    session.amr.extend(new);
                    (session.proven_at, session.confirmed) = (at, true);
                }
            }
            Fact::PasswordRemoved => (self.password_hash, self.reset) = (None, None),
            Fact::RejectionExplained { .. }
            | Fact::SecretsExported
            | Fact::TotpRemoved
            | Fact::PasskeyRemoved { .. }
            | Fact::FactorsReset
            | Fact::SecondFactorLocked { .. }
            | Fact::TotpOffered { .. }
            | Fact::TotpEnrolled { .. }
            | Fact::TotpUsed { .. }
            | Fact::RecoveryCodesIssued { .. }
            | Fact::RecoveryCodeUsed { .. }
            | Fact::PasskeyAdded { .. }
            | Fact::PasskeyUsed { .. }
            | Fact::PasskeyRenamed { .. }
            | Fact::DeviceTrusted { .. }
            | Fact::DeviceRevoked { .. }
            | Fact::GrantIssued { .. }
            | Fact::GrantRevoked { .. }
            | Fact::ApplicationLoggedOut { .. }
            | Fact::ApplicationRefused { .. }
            | Fact::ConsentGiven { .. }
            | Fact::ConsentWithdrawn { .. }
            | Fact::GroupJoined { .. }
            | Fact::GroupLeft { .. } => {}
        }
        if let Some(invitation) = &mut self.invitation {
            invitation.spent |= self.password_hash.is_some()
                || matches!(event.fact, Fact::InvitationAccepted { .. } | Fact::LoggedIn { .. });
        }
        self.evolve_factors(event);
        self.evolve_access(event);
        self.count_message(event);
        if event.fact.updates_profile() {
            self.updated_at = at;
        }
        self.is_as_imported = match event.fact {
            Fact::Imported { .. } | Fact::Reimported { .. } => true,
            Fact::LoggedIn { .. } | Fact::SecondFactorRequested { .. } => false,
            ref other => self.is_as_imported && !other.updates_profile(),
        };
    }

    fn code_slot(&mut self, purpose: CodePurpose) -> &mut Option<Code> {
        match purpose {
            CodePurpose::Verification => &mut self.verification_code,
            CodePurpose::Login => &mut self.login_code,
        }
    }

    /// Until a contact is proven, the profile names the method that the sign-up began with.
    fn expect_proof_by(&mut self, method: VerificationMethod) {
        self.verification_method.get_or_insert(method);
    }

    fn count_sending(&mut self, at: Time, resend: bool) {
        note_within_the_hour(&mut self.sendings, at);
        if resend {
            note_within_the_hour(&mut self.resends, at);
        }
    }

    /// A link or code holds only for the address that it went to.
    fn forget_secrets(&mut self, channel: Channel) {
        self.links.retain(|link| link.secret.to.channel() != channel);
        self.verification_code.take_if(|code| code.secret.to.channel() == channel);
        self.invitation.take_if(|invitation| invitation.secret.to.channel() == channel);
        self.forget_ways_in(channel);
    }

    fn forget_ways_in(&mut self, channel: Channel) {
        self.login_code.take_if(|code| code.secret.to.channel() == channel);
        self.reset.take_if(|secret| secret.to.channel() == channel);
    }

    fn forget_unwanted_code(&mut self) {
        self.verification_code = self.verification_code.take().filter(|code| self.awaits_proof_of(&code.secret.to));
    }
}

fn note_within_the_hour(times: &mut Vec<Time>, at: Time) {
    times.retain(|time| Span::hours(1).runs(*time, at));
    times.push(at);
}

impl Fact {
    /// Whether this moves `updatedAt`. Logins, locks and messages do not.
    fn updates_profile(&self) -> bool {
        !matches!(
            self,
            Self::SignUpContested
                | Self::SecretsExported
                | Self::LoginDisowned { .. }
                | Self::VerificationRequested { .. }
                | Self::Invited { .. }
                | Self::OtpIssued { .. }
                | Self::OtpFailed { .. }
                | Self::LoggedIn { .. }
                | Self::LoginFailed { .. }
                | Self::Locked { .. }
                | Self::Unlocked { .. }
                | Self::LoggedOut { .. }
                | Self::SessionRevoked { .. }
                | Self::PasswordResetRequested { .. }
                | Self::PasswordRehashed { .. }
                | Self::Erased { .. }
                | Self::SecondFactorRequested { .. }
                | Self::SecondFactorLocked { .. }
                | Self::SessionConfirmed { .. }
                | Self::TotpOffered { .. }
                | Self::TotpUsed { .. }
                | Self::RecoveryCodeUsed { .. }
                | Self::PasskeyUsed { .. }
                | Self::DeviceTrusted { .. }
                | Self::DeviceRevoked { .. }
                | Self::GrantIssued { .. }
                | Self::GrantRevoked { .. }
                | Self::ApplicationLoggedOut { .. }
                | Self::ApplicationRefused { .. }
                | Self::ConsentGiven { .. }
                | Self::ConsentWithdrawn { .. }
        )
    }
}

impl From<Channel> for VerificationMethod {
    fn from(code_sent_by: Channel) -> Self {
        match code_sent_by {
            Channel::Email => Self::Email,
            Channel::Phone => Self::Phone,
        }
    }
}
