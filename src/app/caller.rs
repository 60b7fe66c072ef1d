//! Who asks. A use case that needs a user or an admin takes a value that only authentication makes.

use doorlog_domain::{
    ADMIN, Time,
    profile::Profile,
    user::{Client, User},
};
use uuid::Uuid;

use super::{Failure, Result};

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
}

const NO_ADMIN: Failure = Failure::Forbidden("This needs an admin");

impl Caller {
    pub fn anonymous(client: Client) -> Self {
        Self { client, ..Self::default() }
    }

    /// Whether the actor, who is `user` as of some commit, may act as they set out to.
    pub(super) fn check(&self, user: &User, now: Time) -> Result<()> {
        if self.session.is_some_and(|session| user.session_at(session, now).is_none()) {
            return Err(Failure::AuthInvalid);
        }
        if self.as_admin && !user.is_active_admin() { Err(NO_ADMIN) } else { Ok(()) }
    }
}

/// A user with a live session. The profile is read with the session, so a new role holds at once.
#[derive(Clone, Debug)]
pub struct Principal {
    pub profile: Profile,
    pub session: Uuid,
    pub(super) caller: Caller,
}

#[derive(Clone, Debug)]
pub struct Admin(pub(super) Principal);

impl Principal {
    pub fn id(&self) -> Uuid {
        self.profile.id
    }

    pub fn is_admin(&self) -> bool {
        self.profile.role == ADMIN
    }

    pub fn into_admin(mut self) -> Result<Admin> {
        self.caller.as_admin = true;
        if self.is_admin() { Ok(Admin(self)) } else { Err(NO_ADMIN) }
    }
}

impl Admin {
    pub fn principal(&self) -> &Principal {
        &self.0
    }
}
