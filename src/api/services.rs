//! The routes of downstream services, which show a service key.

use axum::{Json, extract::State};
use doorlog_domain::{Object, profile::Profile};
use serde::Serialize;
use serde_json::Value;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::{Routes, shapes};
use crate::{
    app::{Result, feed::CloudEvent},
    http::{
        Shared,
        extract::{Body, FeedReader, Id, Params, Raw, Service, form_fields},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(events)).routes(routes!(user)).routes(routes!(introspect))
}

#[derive(Serialize, ToSchema)]
struct Events {
    items: Vec<CloudEvent>,
}

/// Read the event feed, in order and without gaps
#[utoipa::path(get, path = "/events", tag = "services", security(("service" = [])), params(shapes::FeedPosition), responses((status = 200, body = Events)))]
async fn events(State(app): State<Shared>, _: FeedReader, Params(params): Params) -> Result<Json<Events>> {
    Ok(Json(Events { items: app.events(&params).await? }))
}

/// Read the profile that an event is about
#[utoipa::path(get, path = "/users/{id}", tag = "services", security(("service" = [])), params(("id" = uuid::Uuid, Path)),
    responses((status = 200, body = Profile)))]
async fn user(State(app): State<Shared>, _: Service, Id(id): Id) -> Result<Json<Object>> {
    app.user(id).await.map(Json)
}

/// Ask whether an access token is live (RFC 7662)
#[utoipa::path(post, path = "/introspect", tag = "services", security(("service" = [])),
    request_body(content((shapes::Token = "application/x-www-form-urlencoded"), (shapes::Token = "application/json"))),
    responses((status = 200, body = Object)))]
async fn introspect(State(app): State<Shared>, _: Service, Raw(bytes): Raw) -> Result<Json<Value>> {
    let body = if bytes.trim_ascii_start().starts_with(b"{") { Body::parse(&bytes)?.0 } else { form_fields(&bytes) };
    app.introspect(&body).await.map(Json)
}
