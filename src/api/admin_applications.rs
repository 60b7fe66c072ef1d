//! `/admin/applications`: the clients of the OpenID Connect and OAuth provider.

use axum::{Json, extract::State, http::StatusCode};
use doorlog_domain::application::Rules;
use doorlog_projections::Page;
use serde_json::Value;
use utoipa_axum::routes;

use super::{
    Routes,
    auth::{Message, say},
    shapes, whole,
};
use crate::{
    app::{Access, Admin, ApplicationView, Result},
    http::{
        Shared,
        extract::{Body, Params, Segments},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(list_applications, create_application))
        .routes(routes!(get_application, edit_application, remove_application))
        .routes(routes!(rotate_secret))
        .routes(routes!(access))
        .routes(routes!(application_history))
}

type Name = Segments<String>;

/// List all applications
#[utoipa::path(get, path = "/admin/applications", tag = "admin", security(("user" = [])), responses((status = 200, body = Page<ApplicationView>)))]
async fn list_applications(State(app): State<Shared>, admin: Admin) -> Result<Json<Page<ApplicationView>>> {
    app.applications(&admin).await.map(whole)
}

/// Add an application
///
/// Only this answer shows its secret.
#[utoipa::path(post, path = "/admin/applications", tag = "admin", security(("user" = [])), request_body = shapes::NewApplication,
    responses((status = 201, body = ApplicationView)))]
async fn create_application(
    State(app): State<Shared>,
    admin: Admin,
    Body(body): Body,
) -> Result<(StatusCode, Json<ApplicationView>)> {
    Ok((StatusCode::CREATED, Json(app.create_application(&admin, &body).await?)))
}

/// Read an application
#[utoipa::path(get, path = "/admin/applications/{id}", tag = "admin", security(("user" = [])), params(("id" = String, Path)),
    responses((status = 200, body = ApplicationView)))]
async fn get_application(State(app): State<Shared>, admin: Admin, Segments(id): Name) -> Result<Json<ApplicationView>> {
    app.application(&admin, &id).await.map(Json)
}

/// Change the fields that are sent
#[utoipa::path(patch, path = "/admin/applications/{id}", tag = "admin", security(("user" = [])), params(("id" = String, Path)),
    request_body = Rules, responses((status = 200, body = ApplicationView)))]
async fn edit_application(
    State(app): State<Shared>,
    admin: Admin,
    Segments(id): Name,
    Body(body): Body,
) -> Result<Json<ApplicationView>> {
    app.edit_application(&admin, &id, &body).await.map(Json)
}

/// Remove an application; its tokens stop working
#[utoipa::path(delete, path = "/admin/applications/{id}", tag = "admin", security(("user" = [])), params(("id" = String, Path)),
    responses((status = 200, body = Message)))]
async fn remove_application(State(app): State<Shared>, admin: Admin, Segments(id): Name) -> Result<Json<Message>> {
    app.remove_application(&admin, &id).await.map(|()| say("The application has been removed"))
}

/// Give an application a new secret, while the old one works on for a time
#[utoipa::path(post, path = "/admin/applications/{id}/secret", tag = "admin", security(("user" = [])), params(("id" = String, Path)),
    request_body = Option<shapes::Overlap>, responses((status = 200, body = ApplicationView)))]
async fn rotate_secret(
    State(app): State<Shared>,
    admin: Admin,
    Segments(id): Name,
    Body(body): Body,
) -> Result<Json<ApplicationView>> {
    app.rotate_application_secret(&admin, &id, &body).await.map(Json)
}

/// List who could enter an application in a span of time, and who did
///
/// A page may be short or empty and still have a next one.
#[utoipa::path(get, path = "/admin/applications/{id}/access", tag = "admin", security(("user" = [])),
    params(("id" = String, Path), ("from" = Option<String>, Query, format = DateTime), ("to" = Option<String>, Query, format = DateTime), shapes::Paged),
    responses((status = 200, body = Page<Access>)))]
async fn access(
    State(app): State<Shared>,
    admin: Admin,
    Segments(id): Name,
    Params(params): Params,
) -> Result<Json<Page<Access>>> {
    app.access(&admin, &id, &params).await.map(Json)
}

/// Read an application's changes, and how many tokens it got as a machine each day
#[utoipa::path(get, path = "/admin/applications/{id}/history", tag = "admin", security(("user" = [])), params(("id" = String, Path)),
    responses((status = 200, body = Object)))]
async fn application_history(State(app): State<Shared>, admin: Admin, Segments(id): Name) -> Result<Json<Value>> {
    app.application_history(&admin, &id).await.map(Json)
}
