//! The login history and audit log of all users.

use axum::{
    Json,
    extract::State,
    response::{IntoResponse, Response},
};
use doorlog_projections::{Page, audit_log::AuditEntry, login_history::Login};
use utoipa_axum::routes;

use super::{Routes, shapes};
use crate::{
    app::{Admin, Result},
    http::{Shared, csv_export, extract::Params},
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(logins)).routes(routes!(audit))
}

/// List logins, newest first
///
/// Logins for unknown identifiers appear for 30 days, with address and time only.
#[utoipa::path(get, path = "/admin/logins", tag = "admin", security(("user" = [])), params(shapes::LoginFilter, shapes::HistoryFilter, shapes::Paged),
    responses((status = 200, content((Page<Login> = "application/json"), (String = "text/csv")))))]
async fn logins(State(app): State<Shared>, admin: Admin, Params(params): Params) -> Result<Response> {
    if csv_export::is_asked_for(&params)? {
        return csv_export::logins(app, admin, &params).await;
    }
    let (filter, paging) = app.login_filter(&admin, &params).await?;
    Ok(Json(app.logins(&admin, &filter, paging).await?).into_response())
}

/// List all users' events, newest first
#[utoipa::path(get, path = "/admin/audit", tag = "admin", security(("user" = [])), params(shapes::AuditFilter, shapes::HistoryFilter, shapes::Paged),
    responses((status = 200, content((Page<AuditEntry> = "application/json"), (String = "text/csv")))))]
async fn audit(State(app): State<Shared>, admin: Admin, Params(params): Params) -> Result<Response> {
    if csv_export::is_asked_for(&params)? {
        return csv_export::audit(app, admin, &params).await;
    }
    let (filter, paging) = app.audit_filter(&admin, &params).await?;
    Ok(Json(app.audit(&admin, &filter, paging).await?).into_response())
}
