//! Keeping groups and their members.

use std::collections::BTreeSet;

use doorlog_domain::{
    Object,
    group::{Group, GroupEvent},
    input::Input,
    user::{AccessAction, Action},
    values::text,
};
use doorlog_projections::groups::{self, GroupView};
use doorlog_store::log::stream_id;
use uuid::Uuid;

use crate::app::{Admin, App, Failure, Result};

impl App {
    pub async fn groups(&self, _: &Admin) -> Result<Vec<GroupView>> {
        Ok(groups::list(&self.store.db, None).await?)
    }

    pub async fn group(&self, _: &Admin, name: &str) -> Result<GroupView> {
        text::slug("", name).map_err(|_| Failure::NotFound("Group"))?;
        groups::list(&self.store.db, Some(name)).await?.pop().ok_or(Failure::NotFound("Group"))
    }

    pub async fn groups_of(&self, _: &Admin, user: Uuid) -> Result<BTreeSet<String>> {
        Ok(groups::of_user(&self.store.db, user).await?)
    }

    pub async fn save_group(&self, admin: &Admin, name: &str, body: &Object) -> Result<GroupView> {
        let mut input = Input::new(body);
        let checked = text::name_in_path("The name", name).map_err(|message| input.problems.add("name", message)).ok();
        let label = input.optional("label", |label| text::line("Label", label, 1, 100));
        input.finish(checked)?;
        self.set_group(admin, name, |held| label.clone().or(held.label.clone()).or(Some(name.into()))).await?;
        self.group(admin, name).await
    }

    /// Its members leave first, so a removal that is cut off can be made again. Whoever joined meanwhile leaves after it.
    pub async fn remove_group(&self, admin: &Admin, name: &str) -> Result<()> {
        self.group(admin, name).await?;
        self.empty_group(admin, name).await?;
        self.set_group(admin, name, |_| None).await?;
        self.empty_group(admin, name).await
    }

    async fn empty_group(&self, admin: &Admin, name: &str) -> Result<()> {
        for member in groups::members(&self.store.db, name).await? {
            match self.leave_group(admin, member, name).await {
                Err(Failure::NotFound(_)) => {}
                left => left?,
            }
        }
        Ok(())
    }

    async fn set_group(&self, admin: &Admin, name: &str, label: impl Fn(&Group) -> Option<String>) -> Result<()> {
        let wish = |held: &Group| {
            Ok(GroupEvent { at: self.now(), actor: Some(admin.0.id()), group: name.into(), label: label(held) })
        };
        self.run_on::<Group>(&admin.0.caller, stream_id::<Group>(name), wish).await.map(drop)
    }

    pub async fn join_group(&self, admin: &Admin, user: Uuid, name: &str) -> Result<()> {
        self.group(admin, name).await?;
        self.run(&admin.0.caller, user, |_| Ok(Action::Access(AccessAction::Join { group: name.into() }))).await?;
        match self.group(admin, name).await {
            Err(removed @ Failure::NotFound(_)) => self.leave_group(admin, user, name).await.and(Err(removed)),
            _ => Ok(()),
        }
    }

    pub async fn leave_group(&self, admin: &Admin, user: Uuid, name: &str) -> Result<()> {
        self.run(&admin.0.caller, user, |_| Ok(Action::Access(AccessAction::Leave { group: name.into() })))
            .await
            .map(drop)
    }
}
