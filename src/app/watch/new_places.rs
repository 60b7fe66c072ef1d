//! Tells a login from a new place, and lets the owner disown it.

use doorlog_domain::{
    span::Span,
    user::{Action, Additions, User},
    watch,
};
use doorlog_projections::attempts;
use doorlog_store::log::{Entry, Recorded, hex};
use uuid::Uuid;

use crate::app::{App, Caller, Failure, Result};

const PURPOSE: &str = "not me";
const LIFETIME: Span = Span::days(7);

/// What a link that works is about.
pub(crate) struct Warning {
    pub user: User,
    added: Additions,
    /// Whether their email is still the one that was warned.
    has_its_email: bool,
}

impl App {
    /// `login` is an entry of the type `LoggedIn`.
    pub(crate) async fn is_from_new_place(&self, login: &Entry) -> doorlog_store::Result<bool> {
        let Ok(user) = login.aggregate_id.parse() else { return Ok(false) };
        let (mut this, mut earlier) = (None, Vec::new());
        for (sequence, place) in attempts::places(&self.store.db, user, login.at).await? {
            if sequence == login.sequence {
                this = Some(place);
            } else if sequence < login.sequence {
                earlier.push(place);
            }
        }
        Ok(this.is_some_and(|place| watch::is_news(&place, &earlier)))
    }

    /// It outlasts a new password, which the stranger may set first.
    pub(crate) fn disowning_link(&self, user: &User, login: i64) -> String {
        format!(
            "{}/not-me?token={}",
            self.settings.public_url(),
            self.pack(PURPOSE, &(user.id, login, self.email_tag(user)), LIFETIME)
        )
    }

    fn email_tag(&self, user: &User) -> String {
        let email = user.email.as_ref().map(|email| email.canonical()).unwrap_or_default();
        hex(&self.store.keys.claims.of(&[b"warned", email.as_bytes()])[..8])
    }

    /// It changes nothing.
    pub(crate) async fn check_disowning_link(&self, token: &str) -> Result<Warning> {
        let (id, login, warned): (Uuid, i64, String) = self.unpack(PURPOSE, token).ok_or(Failure::LinkInvalid)?;
        let user = self.store.load::<User>(id).await?.state;
        let added = self.added_since(id, login).await?;
        let works = user.exists() && !added.is_disowned();
        let has_its_email = self.email_tag(&user) == warned;
        works.then_some(Warning { user, added, has_its_email }).ok_or(Failure::LinkInvalid)
    }

    async fn added_since(&self, user: Uuid, login: i64) -> Result<Additions> {
        let mut added = Additions::since(login);
        let note = |recorded: Recorded<User>, _: &User| {
            recorded.event.iter().for_each(|event| added.note(recorded.sequence, event));
            true
        };
        self.store.replay(user, note).await?;
        Ok(added)
    }

    /// Two commands, so that a budget of messages that the stranger has used up cannot keep their session alive.
    /// Gives whether the reset link is on its way.
    pub(crate) async fn disown(&self, caller: &Caller, warning: Warning) -> Result<bool> {
        let (Warning { user, added, has_its_email }, caller) = (warning, Caller::anonymous(caller.client.clone()));
        self.run(&caller, user.id, |_| Ok(Action::Disown { earlier: user.disowned, added: added.clone() })).await?;
        if !has_its_email {
            return Ok(false);
        }
        match self.run(&caller, user.id, |_| Ok(Action::SendResetLinkByEmail)).await {
            Err(Failure::RateLimited { .. } | Failure::Forbidden(_)) => Ok(false),
            sent => sent.map(|outcome| !outcome.events.is_empty()),
        }
    }
}
