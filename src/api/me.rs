//! `/me`: what a logged-in user does with their own account.

use axum::{Json, extract::State};
use doorlog_domain::{Object, profile::Profile};
use doorlog_projections::{Page, login_history::Login, sessions::Session};
use serde_json::Value;
use utoipa_axum::routes;

use super::{
    Routes,
    auth::{Message, say},
    shapes, whole,
};
use crate::{
    app::{OwnApplication, Principal, Result, query},
    http::{
        Shared,
        extract::{Body, CODES, Id, Limited, Params, Segments},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(get_me, patch_me, put_me, erase_me))
        .routes(routes!(change_password, remove_password))
        .routes(routes!(send_phone_code))
        .routes(routes!(my_logins))
        .routes(routes!(my_sessions))
        .routes(routes!(end_session))
        .routes(routes!(my_applications))
        .routes(routes!(withdraw_from_application))
        .routes(routes!(export))
}

/// Read the profile
#[utoipa::path(get, path = "/me", tag = "me", security(("user" = [])), responses((status = 200, body = Profile)))]
pub async fn get_me(State(app): State<Shared>, me: Principal) -> Json<Object> {
    Json(app.show(&me.profile))
}

/// Change the fields sent
#[utoipa::path(patch, path = "/me", tag = "me", security(("user" = [])), request_body = shapes::ProfileChange, responses((status = 200, body = Profile)))]
async fn patch_me(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<Object>> {
    app.edit_me(&me, &body).await.map(Json)
}

/// Change the fields sent, as PATCH does
#[utoipa::path(put, path = "/me", tag = "me", security(("user" = [])), request_body = shapes::ProfileChange, responses((status = 200, body = Profile)))]
pub async fn put_me(app: State<Shared>, me: Principal, body: Body) -> Result<Json<Object>> {
    patch_me(app, me, body).await
}

/// Erase the account
#[utoipa::path(delete, path = "/me", tag = "me", security(("user" = [])), request_body = Option<shapes::Confirmation>, responses((status = 200, body = Message)))]
async fn erase_me(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<Message>> {
    app.erase_me(&me, &body).await?;
    Ok(say("The account has been erased"))
}

/// Change the password, and end the other sessions
#[utoipa::path(post, path = "/me/password", tag = "me", security(("user" = [])), request_body = shapes::PasswordChange, responses((status = 200, body = Message)))]
async fn change_password(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<Message>> {
    app.change_password(&me, &body).await?;
    Ok(say("Password changed"))
}

/// Drop the password, where another way in exists
#[utoipa::path(delete, path = "/me/password", tag = "me", security(("user" = [])), request_body = Option<shapes::Confirmation>, responses((status = 200, body = Message)))]
async fn remove_password(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<Message>> {
    app.remove_password(&me, &body).await?;
    Ok(say("The password has been removed"))
}

/// Send a code to the unverified phone
#[utoipa::path(post, path = "/me/phone/code", tag = "me", security(("user" = [])), responses((status = 200, body = Message)))]
async fn send_phone_code(State(app): State<Shared>, _: Limited<CODES>, me: Principal) -> Result<Json<Message>> {
    app.send_phone_code(&me).await?;
    Ok(say("A code has been sent"))
}

/// List the account's logins, newest first
#[utoipa::path(get, path = "/me/logins", tag = "me", security(("user" = [])), params(shapes::Paged), responses((status = 200, body = Page<Login>)))]
async fn my_logins(State(app): State<Shared>, me: Principal, Params(params): Params) -> Result<Json<Page<Login>>> {
    app.my_logins(&me, query::paging(&params)?).await.map(Json)
}

/// List the live sessions
#[utoipa::path(get, path = "/me/sessions", tag = "me", security(("user" = [])), params(shapes::Paged), responses((status = 200, body = Page<Session>)))]
async fn my_sessions(State(app): State<Shared>, me: Principal, Params(params): Params) -> Result<Json<Page<Session>>> {
    app.sessions(&me, query::paging(&params)?).await.map(Json)
}

/// End a session
#[utoipa::path(delete, path = "/me/sessions/{id}", tag = "me", security(("user" = [])), params(("id" = uuid::Uuid, Path)), responses((status = 200, body = Message)))]
async fn end_session(State(app): State<Shared>, me: Principal, Id(id): Id) -> Result<Json<Message>> {
    app.end_session(&me, id).await?;
    Ok(say("The session has ended"))
}

/// Export all that is held on the user
#[utoipa::path(get, path = "/me/export", tag = "me", security(("user" = [])), responses((status = 200, body = Object)))]
async fn export(State(app): State<Shared>, me: Principal) -> Result<Json<Value>> {
    app.export(&me).await.map(Json)
}

/// List the applications that one is logged in to, or has agreed to
#[utoipa::path(get, path = "/me/applications", tag = "me", security(("user" = [])), responses((status = 200, body = Page<OwnApplication>)))]
async fn my_applications(State(app): State<Shared>, me: Principal) -> Result<Json<Page<OwnApplication>>> {
    app.my_applications(&me).await.map(whole)
}

/// Withdraw one's consent from an application, and log out of it
#[utoipa::path(delete, path = "/me/applications/{id}", tag = "me", security(("user" = [])), params(("id" = String, Path)),
    responses((status = 200, body = Message)))]
async fn withdraw_from_application(
    State(app): State<Shared>,
    me: Principal,
    Segments(id): Segments<String>,
) -> Result<Json<Message>> {
    app.withdraw_from(&me, &id).await.map(|()| say("The application no longer has access"))
}
