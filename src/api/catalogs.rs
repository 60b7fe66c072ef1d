//! Catalogs: anyone reads the active entries, and admins keep them.

use axum::{Json, extract::State};
use doorlog_projections::{Page, catalog_entries::CatalogEntry};
use utoipa_axum::routes;

use super::{Routes, shapes, whole};
use crate::{
    app::{Admin, Result},
    http::{
        Shared,
        extract::{Body, Segments},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(active_entries)).routes(routes!(all_entries)).routes(routes!(set_entry))
}

/// List all of a catalog's active entries, by name
#[utoipa::path(get, path = "/catalogs/{name}", tag = "auth", params(("name" = String, Path)), responses((status = 200, body = Page<CatalogEntry>)))]
async fn active_entries(
    State(app): State<Shared>,
    Segments(name): Segments<String>,
) -> Result<Json<Page<CatalogEntry>>> {
    app.catalog(&name, None).await.map(whole)
}

/// List a catalog's entries, the inactive too
#[utoipa::path(get, path = "/admin/catalogs/{name}", tag = "admin", security(("user" = [])), params(("name" = String, Path)),
    responses((status = 200, body = Page<CatalogEntry>)))]
async fn all_entries(
    State(app): State<Shared>,
    admin: Admin,
    Segments(name): Segments<String>,
) -> Result<Json<Page<CatalogEntry>>> {
    app.catalog(&name, Some(&admin)).await.map(whole)
}

/// Add or change a catalog's entry
#[utoipa::path(put, path = "/admin/catalogs/{name}/{id}", tag = "admin", security(("user" = [])),
    params(("name" = String, Path), ("id" = String, Path)), request_body = shapes::EntryChange, responses((status = 200, body = CatalogEntry)))]
async fn set_entry(
    State(app): State<Shared>,
    admin: Admin,
    Segments((name, id)): Segments<(String, String)>,
    Body(body): Body,
) -> Result<Json<CatalogEntry>> {
    app.set_catalog_entry(&admin, &name, &id, &body).await.map(Json)
}
