//! The pages that only say something.

use axum::{response::Response, routing::get};
use serde_json::{Value, json};

use super::{Pages, visit::Visit};
use crate::app::{App, Result};

/// Gives the OpenAPI document.
pub type Document = fn(&App) -> &Value;

pub fn pages(document: Document) -> Pages {
    Pages::new()
        .route("/", get(async |visit: Visit| visit.show("pages/landing")))
        .route("/terms", get(async |visit: Visit| visit.show("pages/terms")))
        .route("/privacy", get(async |visit: Visit| visit.show("pages/privacy")))
        .route("/docs", get(async move |visit| docs(visit, document)))
        .route("/pending", get(async |visit: Visit| visit.notice("pending")))
}

fn docs(visit: Visit, document: Document) -> Result<Response> {
    let app = visit.app.clone();
    let extra = app.settings.api.extra_routes.iter().map(|routes| json!(routes));
    let tags: Vec<_> =
        ["auth", "me", "admin", "services", "operations"].into_iter().map(|tag| json!(tag)).chain(extra).collect();
    visit.with("document", document(&app)).with("tags", tags).show("pages/docs")
}
