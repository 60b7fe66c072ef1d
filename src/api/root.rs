//! The routes outside `/api`: keys, health, metrics and the OpenAPI document.

use axum::{Json, extract::State, http::header, response::IntoResponse};
use serde_json::{Value, json};
use utoipa_axum::routes;

use super::Routes;
use crate::{
    app::Result,
    http::{Shared, extract::Service},
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(jwks))
        .routes(routes!(live))
        .routes(routes!(ready))
        .routes(routes!(metrics))
        .routes(routes!(openapi))
}

/// Read the public keys that verify access tokens
#[utoipa::path(get, path = "/.well-known/jwks.json", tag = "operations", responses((status = 200, body = Object)))]
async fn jwks(State(app): State<Shared>) -> Json<Value> {
    Json(app.signer.jwks().await)
}

/// Ask whether the process runs
#[utoipa::path(get, path = "/health/live", tag = "operations", responses((status = 200, body = Object)))]
async fn live() -> Json<Value> {
    Json(json!({ "status": "ok" }))
}

/// Ask whether it can serve, which takes the database and nothing else
#[utoipa::path(get, path = "/health/ready", tag = "operations", responses((status = 200, body = Object)))]
async fn ready(State(app): State<Shared>) -> Result<Json<Value>> {
    app.check_ready().await.map(|()| Json(json!({ "status": "ok" })))
}

/// Read the metrics, for Prometheus
#[utoipa::path(get, path = "/metrics", tag = "operations", security(("service" = [])),
    responses((status = 200, body = String, content_type = "application/openmetrics-text")))]
async fn metrics(State(app): State<Shared>, _: Service) -> Result<impl IntoResponse> {
    Ok((
        [(header::CONTENT_TYPE, "application/openmetrics-text; version=1.0.0; charset=utf-8")],
        app.render_metrics().await?,
    ))
}

/// Read this document
#[utoipa::path(get, path = "/openapi.json", tag = "operations", responses((status = 200, body = Object)))]
async fn openapi(State(app): State<Shared>) -> Json<Value> {
    Json(super::openapi::served(&app).clone())
}
