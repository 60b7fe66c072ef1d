//! Groups and their members. `/admin/users?group=` lists those of one.

use axum::{Json, extract::State};
use doorlog_projections::{Page, groups::GroupView};
use utoipa_axum::routes;
use uuid::Uuid;

use super::{
    Routes,
    auth::{Message, say},
    shapes, whole,
};
use crate::{
    app::{Admin, Result},
    http::{
        Shared,
        extract::{Body, Id, Segments},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_groups))
        .routes(routes!(save_group, remove_group))
        .routes(routes!(groups_of_user))
        .routes(routes!(join_group, leave_group))
}

/// List all groups, by name
#[utoipa::path(get, path = "/admin/groups", tag = "admin", security(("user" = [])), responses((status = 200, body = Page<GroupView>)))]
async fn list_groups(State(app): State<Shared>, admin: Admin) -> Result<Json<Page<GroupView>>> {
    app.groups(&admin).await.map(whole)
}

/// Add a group, or change its label
#[utoipa::path(put, path = "/admin/groups/{name}", tag = "admin", security(("user" = [])), params(("name" = String, Path)),
    request_body = Option<shapes::GroupChange>, responses((status = 200, body = GroupView)))]
async fn save_group(
    State(app): State<Shared>,
    admin: Admin,
    Segments(name): Segments<String>,
    Body(body): Body,
) -> Result<Json<GroupView>> {
    app.save_group(&admin, &name, &body).await.map(Json)
}

/// Remove a group; its members leave it
#[utoipa::path(delete, path = "/admin/groups/{name}", tag = "admin", security(("user" = [])), params(("name" = String, Path)),
    responses((status = 200, body = Message)))]
async fn remove_group(
    State(app): State<Shared>,
    admin: Admin,
    Segments(name): Segments<String>,
) -> Result<Json<Message>> {
    app.remove_group(&admin, &name).await.map(|()| say("The group has been removed"))
}

/// List the names of a user's groups
#[utoipa::path(get, path = "/admin/users/{id}/groups", tag = "admin", security(("user" = [])), params(("id" = Uuid, Path)),
    responses((status = 200, body = Page<String>)))]
async fn groups_of_user(State(app): State<Shared>, admin: Admin, Id(id): Id) -> Result<Json<Page<String>>> {
    app.user(id).await?;
    Ok(whole(app.groups_of(&admin, id).await?.into_iter().collect()))
}

/// Put a user in a group
#[utoipa::path(put, path = "/admin/users/{id}/groups/{name}", tag = "admin", security(("user" = [])),
    params(("id" = Uuid, Path), ("name" = String, Path)), responses((status = 200, body = Message)))]
async fn join_group(
    State(app): State<Shared>,
    admin: Admin,
    Segments((id, name)): Segments<(Uuid, String)>,
) -> Result<Json<Message>> {
    app.join_group(&admin, id, &name).await.map(|()| say("The user is in the group"))
}

/// Take a user out of a group
#[utoipa::path(delete, path = "/admin/users/{id}/groups/{name}", tag = "admin", security(("user" = [])),
    params(("id" = Uuid, Path), ("name" = String, Path)), responses((status = 200, body = Message)))]
async fn leave_group(
    State(app): State<Shared>,
    admin: Admin,
    Segments((id, name)): Segments<(Uuid, String)>,
) -> Result<Json<Message>> {
    app.leave_group(&admin, id, &name).await.map(|()| say("The user is not in the group"))
}
