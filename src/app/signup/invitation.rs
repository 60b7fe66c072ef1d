//! Accepting an invitation.

use std::sync::Arc;

use doorlog_domain::{
    Object,
    forms::Acceptance,
    input::{Input, as_is},
    user::{Action, Status, User},
};

use crate::app::{App, Caller, Failure, Result, Started, runtime::secrets::LinkPurpose};

impl App {
    /// The user whom a link has invited, be it spent or expired. It changes nothing.
    pub(crate) async fn invited_by(&self, token: &str) -> Result<User> {
        Ok(self.owner_of_link(LinkPurpose::Invitation, token).await?.0)
    }

    /// Whether the invitation of a user whom `invited_by` gave would work now.
    pub(crate) fn check_invitation(&self, user: &User) -> Result<()> {
        let matched = user.invitation.as_ref().map(|invitation| invitation.secret.nonce);
        user.invitation_link(matched, self.now()).map_err(|refusal| Failure::refused(refusal, self.now()))?;
        user.hold.map_or(Ok(()), |_| Err(Failure::NotActive))
    }

    pub async fn accept_invitation(self: &Arc<Self>, caller: &Caller, body: &Object) -> Result<Started> {
        let mut input = Input::new(body);
        let token = input.required("token", as_is);
        let invited = self.invited_by(input.finish(token)?).await?;
        self.check_invitation(&invited)?;

        let (app, sent, known, user) = (self.clone(), body.clone(), self.known(body).await?, invited.clone());
        let acceptance = self.hashing.run(move |_| Acceptance::read(&sent, &user, app.policy(), &known)).await??;
        let mut hash = None;
        if let Some(password) = &acceptance.password {
            self.refuse_breached("password", password).await?;
            hash = Some(self.hashing.hash(password).await?);
        }
        let matched = invited.invitation.as_ref().map(|invitation| invitation.secret.nonce);
        let accept = |user: &User| match user.open_invitation().is_none() || user.updated_at == invited.updated_at {
            true => {
                Ok(Action::AcceptInvitation { matched, acceptance: Box::new(acceptance.clone()), hash: hash.clone() })
            }
            // What was read would undo an admin's change of a moment ago.
            false => Err(Failure::Busy),
        };
        let outcome = self.run(caller, invited.id, accept).await?;
        outcome.started().ok_or(match outcome.user.status() {
            Status::PendingApproval => Failure::PendingApproval,
            _ => Failure::NotActive,
        })
    }
}
