//! `/admin/users`: finding, editing and moderating accounts.

use axum::{
    Json,
    extract::State,
    http::{HeaderMap, StatusCode},
    response::{IntoResponse, Response},
};
use doorlog_domain::{Object, profile::Profile, user::Moderation};
use doorlog_projections::Page;
use utoipa_axum::routes;

use super::{
    Routes,
    auth::{Message, idempotency_key, say},
    shapes,
};
use crate::{
    app::{Admin, Result, TimelineEntry, query},
    http::{
        Shared, csv_export,
        extract::{Body, Id, Params},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_users, create_user))
        .routes(routes!(get_user, edit_user, erase_user))
        .routes(routes!(timeline))
        .routes(routes!(approve))
        .routes(routes!(suspend))
        .routes(routes!(deactivate))
        .routes(routes!(reinstate))
        .routes(routes!(unlock))
        .routes(routes!(log_user_out))
        .routes(routes!(reset_factors))
}

/// List and search users, newest first
#[utoipa::path(get, path = "/admin/users", tag = "admin", security(("user" = [])), params(shapes::UserFilter, shapes::Paged),
    responses((status = 200, content((Page<Profile> = "application/json"), (String = "text/csv")))))]
async fn list_users(State(app): State<Shared>, admin: Admin, Params(params): Params) -> Result<Response> {
    if csv_export::is_asked_for(&params)? {
        return csv_export::users(app, admin, &params).await;
    }
    Ok(Json(app.users(&admin, &params).await?).into_response())
}

/// Create or invite a user
///
/// Without a password, the user gets an invitation that holds for seven days, and a contact is all that is required.
#[utoipa::path(post, path = "/admin/users", tag = "admin", security(("user" = [])), request_body = shapes::NewUser,
    responses((status = 201, body = Profile)))]
async fn create_user(
    State(app): State<Shared>,
    admin: Admin,
    headers: HeaderMap,
    Body(body): Body,
) -> Result<(StatusCode, Json<Object>)> {
    Ok((StatusCode::CREATED, Json(app.create_user(&admin, idempotency_key(&headers).as_deref(), &body).await?)))
}

/// Read a profile, as it is or as it was
#[utoipa::path(get, path = "/admin/users/{id}", tag = "admin", security(("user" = [])),
    params(("id" = uuid::Uuid, Path), ("at" = Option<String>, Query, format = DateTime)), responses((status = 200, body = Profile)))]
async fn get_user(State(app): State<Shared>, admin: Admin, Id(id): Id, Params(params): Params) -> Result<Json<Object>> {
    app.user_as_of(&admin, id, &params).await.map(Json)
}

/// Change a user's fields or role
#[utoipa::path(patch, path = "/admin/users/{id}", tag = "admin", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
    request_body = shapes::ProfileChange, responses((status = 200, body = Profile)))]
async fn edit_user(State(app): State<Shared>, admin: Admin, Id(id): Id, Body(body): Body) -> Result<Json<Object>> {
    app.edit_user(&admin, id, &body).await.map(Json)
}

/// Erase a user
///
/// An admin who erases their own account needs `currentPassword`.
#[utoipa::path(delete, path = "/admin/users/{id}", tag = "admin", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
    request_body = Option<shapes::Confirmation>, responses((status = 200, body = Message)))]
async fn erase_user(State(app): State<Shared>, admin: Admin, Id(id): Id, Body(body): Body) -> Result<Json<Message>> {
    app.erase_user_confirmed(&admin, id, &body).await?;
    Ok(say("The account has been erased"))
}

/// List a user's events with old and new values, newest first
#[utoipa::path(get, path = "/admin/users/{id}/events", tag = "admin", security(("user" = [])), params(("id" = uuid::Uuid, Path), shapes::Paged),
    responses((status = 200, body = Page<TimelineEntry>)))]
async fn timeline(
    State(app): State<Shared>,
    admin: Admin,
    Id(id): Id,
    Params(params): Params,
) -> Result<Json<Page<TimelineEntry>>> {
    app.timeline(&admin, id, query::paging(&params)?).await.map(Json)
}

/// Remove a user's second factors and end their sessions, for a lost device
#[utoipa::path(post, path = "/admin/users/{id}/reset-factors", tag = "admin", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
    request_body = Option<shapes::Reason>, responses((status = 200, body = Profile)))]
async fn reset_factors(State(app): State<Shared>, admin: Admin, Id(id): Id, Body(body): Body) -> Result<Json<Object>> {
    app.reset_factors(&admin, id, &body).await.map(Json)
}

macro_rules! moderation {
    ($handler:ident, $path:literal, $moderation:ident, $summary:literal) => {
        #[utoipa::path(post, path = $path, summary = $summary, tag = "admin", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
            request_body = Option<shapes::Reason>, responses((status = 200, body = Profile)))]
        async fn $handler(State(app): State<Shared>, admin: Admin, Id(id): Id, Body(body): Body) -> Result<Json<Object>> {
            app.moderate(&admin, id, Moderation::$moderation, &body).await.map(Json)
        }
    };
}

moderation!(approve, "/admin/users/{id}/approve", Approve, "Approve a user who waits for it");
moderation!(suspend, "/admin/users/{id}/suspend", Suspend, "Suspend a user, and end their sessions");
moderation!(deactivate, "/admin/users/{id}/deactivate", Deactivate, "Deactivate a user, and end their sessions");
moderation!(
    reinstate,
    "/admin/users/{id}/reinstate",
    Reinstate,
    "Return a suspended or inactive user to the status before"
);
moderation!(unlock, "/admin/users/{id}/unlock", Unlock, "Lift a lock");
moderation!(log_user_out, "/admin/users/{id}/logout", Logout, "End all of a user's sessions");
