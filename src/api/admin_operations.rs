//! The state of the installation, and its unsent messages.

use axum::{Json, extract::State};
use doorlog_projections::Page;
use utoipa_axum::routes;

use super::{Routes, shapes};
use crate::{
    app::{Admin, DeliveryView, Health, Result},
    http::{
        Shared,
        extract::{Id, Params},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(status)).routes(routes!(deliveries)).routes(routes!(retry_delivery))
}

/// Read the ledger's head and each subscriber's lag
#[utoipa::path(get, path = "/admin/status", tag = "admin", security(("user" = [])), responses((status = 200, body = Health)))]
async fn status(State(app): State<Shared>, _: Admin) -> Result<Json<Health>> {
    app.health().await.map(Json)
}

/// List waiting and parked messages, newest first
#[utoipa::path(get, path = "/admin/deliveries", tag = "admin", security(("user" = [])),
    params(("status" = Option<String>, Query, pattern = "^(waiting|parked)$"), shapes::Paged), responses((status = 200, body = Page<DeliveryView>)))]
async fn deliveries(
    State(app): State<Shared>,
    admin: Admin,
    Params(params): Params,
) -> Result<Json<Page<DeliveryView>>> {
    app.deliveries(&admin, &params).await.map(Json)
}

/// Try a parked message again
#[utoipa::path(post, path = "/admin/deliveries/{id}/retry", tag = "admin", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
    responses((status = 200, body = DeliveryView)))]
async fn retry_delivery(State(app): State<Shared>, admin: Admin, Id(id): Id) -> Result<Json<DeliveryView>> {
    app.retry_delivery(&admin, id).await.map(Json)
}
