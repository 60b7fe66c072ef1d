//! What users do with their own profile.

use doorlog_domain::{
    Object,
    forms::Edit,
    input::Input,
    policy::Writer,
    user::{Action, User, Vouching},
    values::Password,
};
use doorlog_store::db::Batch;
use uuid::Uuid;

use crate::app::{App, Caller, Failure, Principal, Result};

impl App {
    pub async fn edit_me(&self, me: &Principal, body: &Object) -> Result<Object> {
        self.edit(&me.caller, me.id(), Writer::User, body).await
    }

    /// Whoever edits their own account vouches for it, an admin too.
    pub(in crate::app) async fn edit(
        &self,
        caller: &Caller,
        id: Uuid,
        writer: Writer,
        body: &Object,
    ) -> Result<Object> {
        let known = self.known(body).await?;
        let session = caller.session.filter(|_| caller.actor == Some(id));
        let read = |user: &User| match user.exists() {
            true => Ok(Edit::read(body, user, self.policy(), writer, &known)?),
            false => Err(Failure::NotFound("User")),
        };
        let mut password = None;
        if body.contains_key("email") || body.contains_key("phone") {
            // What follows tells of other accounts, and comes before the commit.
            self.hold_actor(&mut Batch::default(), caller).await?;
            let edit = read(&self.store.load(id).await?.state)?;
            self.require_free(&edit, id).await?;
            password =
                current_password(body)?.filter(|_| session.is_some() && (edit.email.is_some() || edit.phone.is_some()));
        }
        let action = |user: &_, password| {
            Ok(Action::Edit {
                edit: Box::new(read(user)?),
                vouching: session.map(|session| Vouching { session, password }),
            })
        };
        Ok(self.show_user(&self.run_with_password(caller, id, password.as_ref(), action).await?.user))
    }

    /// A contact that waits for its proof is not claimed yet, so the commit would not notice that it is taken.
    async fn require_free(&self, edit: &Edit, id: Uuid) -> Result<()> {
        let wanted = edit.wanted_claims();
        let owners = self.store.owners(&wanted).await?;
        let taken: Vec<_> = wanted
            .iter()
            .zip(owners)
            .filter(|(_, owner)| owner.is_some_and(|owner| owner != id))
            .map(|(claim, _)| claim.kind.as_str())
            .collect();
        if taken.is_empty() { Ok(()) } else { Err(Failure::AlreadyRegistered(self.duplicate_of(taken))) }
    }

    pub async fn erase_me(&self, me: &Principal, body: &Object) -> Result<()> {
        let erase = |_: &_, password| Ok(Action::Erase { vouching: Some(Vouching { session: me.session, password }) });
        self.run_with_password(&me.caller, me.id(), current_password(body)?.as_ref(), erase).await.map(drop)
    }
}

pub(in crate::app) fn current_password(body: &Object) -> Result<Option<Password>> {
    let mut input = Input::new(body);
    let password = input.optional("currentPassword", Password::parse);
    Ok(input.finish(Some(password))?)
}
