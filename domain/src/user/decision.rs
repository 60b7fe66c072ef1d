//! A decision in the making: it sees the state with its own events applied.

use super::{
    Action, Arrival, Client, Context, Fact, GrantEnd, Opening, Refusal, RevokeReason, User, UserCommand, UserEvent,
};
use crate::policy::Policy;

pub(super) type Decided = Result<(), Refusal>;

pub(super) struct Decision<'a> {
    pub user: User,
    pub policy: &'a Policy,
    pub context: Context,
    events: Vec<UserEvent>,
}

impl User {
    /// The events that follow from `command`. A refusal emits none.
    pub fn decide(&self, command: UserCommand, policy: &Policy) -> Result<Vec<UserEvent>, Refusal> {
        let mut decision = Decision { user: self.clone(), policy, context: command.context, events: Vec::new() };
        decision.take(command.action)?;
        decision.user.check_budget(&decision.events)?;
        Ok(decision.events)
    }
}

impl Decision<'_> {
    fn take(&mut self, action: Action) -> Decided {
        match action {
            Action::Register { id, account, vouched } => {
                self.open(id, account, Opening { vouched, ..Opening::default() })
            }
            Action::Open { id, account, opening } => self.open(id, account, opening),
            Action::AcceptInvitation { matched, acceptance, hash } => {
                self.accept_invitation(matched, *acceptance, hash)
            }
            Action::Import { id, account, past } => self.import(id, Arrival::new(*account, past)),
            Action::Arrive { id, arrival } => self.import(id, *arrival),
            Action::OpenLink { matched } => self.open_link(matched),
            Action::ResetPassword { matched, hash } => self.reset_password(matched, hash, Vec::new()),
            Action::ResetAndUnlink { matched, hash, providers } => self.reset_password(matched, hash, providers),
            _ if !self.user.exists() => Err(Refusal::NoSuchUser),
            Action::Reimport(arrival) => self.reimport(*arrival),
            Action::ImportBan(hold) => self.ban(Some(hold)),
            Action::Disown { earlier, added } => self.disown(earlier, added),
            Action::ExportSecrets => self.export_secrets(),
            Action::Contest { same_owner } => self.contest(same_owner),
            Action::GiveWay => self.give_way(self.user.is_stale(self.policy, self.context.now)),
            Action::Withdraw => self.give_way(self.user.may_be_corrected(self.policy, self.context.now)),
            Action::EnterCode { matched } => self.enter_code(matched, self.user.password_hash.is_none()),
            Action::EnterCodeAndLogIn { matched } => self.enter_code(matched, true),
            Action::Resend { preferred } => self.resend(preferred),
            Action::SendPhoneCode => self.send_phone_code(),
            Action::SendLoginCode { preferred } => self.send_login_code(preferred),
            Action::LogIn { credential, remember } => self.log_in(credential, remember),
            Action::LogOut { session } => self.end_session(session, Fact::LoggedOut { session }),
            Action::RevokeSession { session, reason } => {
                self.end_session(session, Fact::SessionRevoked { session, reason })
            }
            Action::SendResetLink => self.send_reset_link(),
            Action::SendResetLinkByEmail => self.send_reset_link_by_email(),
            Action::ChangePassword { vouching, hash } => self.change_password(vouching, hash),
            Action::Edit { edit, vouching } => self.edit(*edit, vouching),
            Action::Erase { vouching } => self.erase(vouching),
            Action::HandOff { from } => self.hand_off(from),
            Action::LinkIdentity { identity, session } => self.link_identity(identity, session),
            Action::UnlinkIdentity { provider } => self.unlink_identity(provider),
            Action::Disconnect { provider, session } => self.disconnect(provider, session),
            Action::Factor(action) => self.take_factor_action(action),
            Action::Access(action) => self.take_access_action(action),
            Action::Moderate(moderation) => self.moderate(moderation),
            Action::Support(support) => self.support(support),
        }
    }

    /// Whatever ends a session or an account logs it out of its applications, so no rule can forget to.
    pub fn emit(&mut self, fact: Fact) {
        match fact {
            Fact::LoggedOut { session } | Fact::SessionRevoked { session, .. } => {
                self.log_out_of_applications(|grant| grant.session == session)
            }
            Fact::Erased { .. } => self.log_out_of_applications(|_| true),
            _ => {}
        }
        let Context { now, actor, client, note, .. } = &self.context;
        // An admin's address is kept out of other people's streams, where erasing the admin could not reach it.
        let subject = if let Fact::Registered { id, .. } = fact { id } else { self.user.id };
        let client = if actor.is_some_and(|actor| actor != subject) { Client::default() } else { client.clone() };
        let event = UserEvent { at: *now, actor: *actor, client, note: note.clone(), fact };
        self.user.evolve(&event);
        self.events.push(event);
    }

    /// Drops the events so far, which have turned out to change nothing.
    pub fn take_back(&mut self, before: User) {
        (self.user, self.events) = (before, Vec::new());
    }

    pub fn is_by_admin(&self) -> bool {
        self.context.actor.is_some_and(|actor| actor != self.user.id)
    }

    /// From here on the caller has shown to be the owner.
    pub fn owner_acts(&mut self) {
        self.context.actor.get_or_insert(self.user.id);
    }

    /// Whatever ends a user's other sessions ends their grants and trusted devices too.
    pub fn revoke_sessions(&mut self, reason: RevokeReason, except: Option<uuid::Uuid>) {
        self.leave_applications(GrantEnd::SessionsRevoked, |_| true);
        let live = self.user.sessions.iter().filter(|session| self.context.now < session.expires_at);
        let ending: Vec<_> = live.map(|session| session.id).filter(|id| Some(*id) != except).collect();
        for session in ending {
            self.emit(Fact::SessionRevoked { session, reason });
        }
        self.revoke_devices(reason);
    }
}
