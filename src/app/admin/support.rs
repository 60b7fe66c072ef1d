//! Helping someone into their account, and finding out what keeps them from it.

use doorlog_domain::{
    Object,
    input::Input,
    user::{Action, Moderation, Obstacle, RevokeReason, Support, User},
    values::text,
};
use doorlog_projections::{Page, Paging, login_history, sessions};
use doorlog_store::tables::deliveries;
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::app::{Admin, App, DeliveryView, Failure, Result};

/// Why someone cannot log in. Both lists are empty where nothing is known to be in the way.
#[derive(Debug, Serialize, ToSchema)]
pub struct Diagnosis {
    pub obstacles: Vec<Obstacle>,
    /// The latest messages since the user's last login that could not be sent.
    pub undelivered: Vec<DeliveryView>,
    /// Whether more than one sign-up has named the account's contact.
    pub contested: bool,
}

impl App {
    pub async fn support(&self, admin: &Admin, id: Uuid, support: Support, body: &Object) -> Result<Object> {
        Ok(self.show_user(&self.run(&admin.acting(body)?, id, |_| Ok(Action::Support(support.clone()))).await?.user))
    }

    /// `message` goes to the applicant, and `reason` stays with the admins.
    pub async fn reject(&self, admin: &Admin, id: Uuid, body: &Object) -> Result<Object> {
        let mut input = Input::new(body);
        let message = input.optional("message", |message| text::lines("Message", message));
        match input.finish(Some(message))? {
            Some(message) => self.support(admin, id, Support::Reject(message), body).await,
            None => self.moderate(admin, id, Moderation::Reject, body).await,
        }
    }

    pub async fn diagnose(&self, _: &Admin, id: Uuid) -> Result<Diagnosis> {
        let user = self.store.load::<User>(id).await?.state;
        user.exists().then_some(()).ok_or(Failure::NotFound("User"))?;
        let last_login = login_history::last_success(&self.store.db, id).await?;
        Ok(Diagnosis {
            obstacles: user.obstacles(self.policy(), self.now()),
            undelivered: deliveries::failing_for(&self.store.db, id, last_login)
                .await?
                .into_iter()
                .map(Into::into)
                .collect(),
            contested: user.contested && user.may_be_squatted(),
        })
    }

    pub async fn sessions_of(&self, admin: &Admin, id: Uuid, paging: Paging) -> Result<Page<sessions::Session>> {
        self.user(id).await?;
        Ok(sessions::list(&self.store.db, id, admin.0.session, self.now(), paging).await?)
    }

    pub async fn end_session_of(&self, admin: &Admin, id: Uuid, session: Uuid, body: &Object) -> Result<()> {
        let end = |_: &_| Ok(Action::RevokeSession { session, reason: RevokeReason::Admin });
        self.run(&admin.acting(body)?, id, end).await.map(drop)
    }
}
