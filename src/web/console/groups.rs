//! The groups, and their members.

use axum::{
    response::Response,
    routing::{get, post},
};
use uuid::Uuid;

use super::{Pages, filtered};
use crate::{
    app::{Failure, Result},
    http::extract::{Params, Segments},
    web::{
        forms::{self, Form, text},
        visit::Staff,
    },
};

type Name = Segments<String>;

pub fn pages() -> Pages {
    Pages::new()
        .route("/admin/groups", get(list).post(save))
        .route("/admin/groups/{name}", get(members).post(add_member))
        .route("/admin/groups/{name}/remove", post(remove))
        .route("/admin/groups/{name}/{id}/remove", post(remove_member))
}

async fn list(Staff(visit, admin): Staff) -> Result<Response> {
    let groups = visit.app.groups(&admin).await?;
    visit.with("groups", groups).show("console/groups")
}

async fn save(Staff(visit, admin): Staff, Form(fields): Form) -> Result<Response> {
    let name = text(&fields, "name").unwrap_or_default().trim();
    let saved = match visit.app.group(&admin, name).await {
        Ok(_) if fields.contains_key("new") => {
            Err(Failure::field("name", format!("There is a group named {name} already")))
        }
        _ => visit.app.save_group(&admin, name, &fields).await,
    };
    visit.report(saved, "The group is saved", "/admin/groups")
}

async fn members(Staff(visit, admin): Staff, Segments(name): Name, Params(mut params): Params) -> Result<Response> {
    let visit = filtered(visit, &Default::default());
    params.insert("group".into(), name.as_str().into());
    let (group, page) = (visit.app.group(&admin, &name).await?, visit.app.users(&admin, &params).await?);
    visit.with("group", group).with("page", page).show("console/group")
}

async fn add_member(Staff(visit, admin): Staff, Segments(name): Name, Form(fields): Form) -> Result<Response> {
    let group = visit.app.group(&admin, &name).await?;
    let typed = text(&fields, "identifier").unwrap_or_default();
    let joined = async {
        let id = visit.app.id_of(typed).await?.or(typed.trim().parse().ok()).ok_or(Failure::NotFound("User"))?;
        visit.app.join_group(&admin, id, &name).await
    };
    let joined = joined.await;
    visit.report(joined, "The user is in the group", &format!("/admin/groups/{}", group.name))
}

async fn remove_member(
    Staff(visit, admin): Staff,
    Segments((name, id)): Segments<(String, Uuid)>,
    _: Form,
) -> Result<Response> {
    let group = visit.app.group(&admin, &name).await?;
    let left = visit.app.leave_group(&admin, id, &name).await;
    visit.report(left, "The user has left the group", &format!("/admin/groups/{}", group.name))
}

async fn remove(Staff(visit, admin): Staff, Segments(name): Name, Form(fields): Form) -> Result<Response> {
    let removed = async { forms::confirmed(&fields).map(|()| visit.app.remove_group(&admin, &name))?.await }.await;
    visit.report(removed, "The group is removed", "/admin/groups")
}
