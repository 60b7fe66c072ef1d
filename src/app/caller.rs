//! Who asks. A use case that needs a user or an admin takes a value that only authentication makes.

use doorlog_domain::{
    ADMIN, Time,
    profile::Profile,
    user::{AccessAction, Action, Client, Support, User},
};
use uuid::Uuid;

use super::{App, Failure, Result};

#[derive(Clone, Debug, Default)]
pub struct Caller {
    pub client: Client,
    pub(super) actor: Option<Uuid>,
    /// The actor's, which must still be live in the commit.
    pub(super) session: Option<Uuid>,
    /// Whether the actor must then still be an admin.
    pub(super) as_admin: bool,
    pub(super) note: Option<String>,
    /// The trusted device that it has shown to be.
    pub(super) device: Option<Uuid>,
    /// For an application that acts for the user. `session` is then its grant.
    pub(super) delegation: Option<Delegation>,
}

/// Which of Doorlog's own scopes an application's token has.
#[derive(Clone, Copy, Debug)]
pub(super) struct Delegation {
    pub account: bool,
    pub admin: bool,
}

const NO_ADMIN: Failure = Failure::Forbidden("This needs an admin");

impl Caller {
    pub fn anonymous(client: Client) -> Self {
        Self { client, ..Self::default() }
    }

    /// Whether the actor, who is `user` as of some commit, may act as they set out to.
    pub(super) fn check(&self, user: &User, now: Time) -> Result<()> {
        let is_live = |id| match self.delegation {
            Some(_) => user.grants_at(now).any(|grant| grant.id == id),
            None => user.session_at(id, now).is_some(),
        };
        if !self.session.is_none_or(is_live) {
            return Err(Failure::AuthInvalid);
        }
        if self.as_admin && !user.is_active_admin() { Err(NO_ADMIN) } else { Ok(()) }
    }

    /// An application may do what is listed here and nothing else, so a new action is closed to it until it is added.
    pub(super) fn allow(&self, action: Action) -> Result<Action> {
        match &action {
            Action::Edit { edit, .. } if !edit.touches_a_contact() => {}
            Action::Moderate(_)
            | Action::Support(
                Support::SendReset
                | Support::Resend
                | Support::Reject(_)
                | Support::Reopen
                | Support::WithdrawInvitation,
            )
            | Action::RevokeSession { .. }
            | Action::Erase { vouching: None }
            | Action::Access(
                AccessAction::Join { .. }
                | AccessAction::Leave { .. }
                | AccessAction::Revoke { .. }
                | AccessAction::Withdraw { .. },
            ) => {}
            _ => self.refuse_if_delegated()?,
        }
        Ok(action)
    }

    pub(super) fn refuse_if_delegated(&self) -> Result<()> {
        self.delegation
            .map_or(Ok(()), |_| Err(Failure::Forbidden("An application's token changes no credential or contact")))
    }
}

/// A user with a live session. The profile is read with the session, so a new role holds at once.
#[derive(Clone, Debug)]
pub struct Principal {
    pub profile: Profile,
    pub session: Uuid,
    pub(super) caller: Caller,
}

/// An admin; or, in a request that only reads, an auditor. Every commit checks again that its actor is an admin.
#[derive(Clone, Debug)]
pub struct Admin(pub(super) Principal);

impl Principal {
    pub fn id(&self) -> Uuid {
        self.profile.id
    }

    pub fn is_admin(&self) -> bool {
        self.profile.role == ADMIN && self.caller.delegation.is_none_or(|scopes| scopes.admin)
    }

    pub(crate) fn into_owner(self) -> Result<Self> {
        match self.caller.delegation {
            Some(Delegation { account: false, .. }) => Err(Failure::Forbidden("This needs the scope doorlog:account")),
            _ => Ok(self),
        }
    }

    pub fn into_admin(mut self) -> Result<Admin> {
        self.caller.as_admin = true;
        if self.is_admin() { Ok(Admin(self)) } else { Err(NO_ADMIN) }
    }
}

impl App {
    /// An auditor passes only where the request only reads.
    pub(crate) fn admit_staff(&self, mut me: Principal, only_reads: bool) -> Result<Admin> {
        if !only_reads {
            return me.into_admin();
        }
        me.caller.as_admin = true;
        let may_read =
            self.policy().is_staff(&me.profile.role) && me.caller.delegation.is_none_or(|scopes| scopes.admin);
        if may_read { Ok(Admin(me)) } else { Err(NO_ADMIN) }
    }
}

impl Admin {
    pub fn principal(&self) -> &Principal {
        &self.0
    }
}
