//! The style sheet, script and icon, compiled in, and the theme that follows from the settings.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::LazyLock,
};

use axum::{
    Json,
    extract::{RawQuery, State},
    http::header::{CACHE_CONTROL, CONTENT_TYPE},
    response::IntoResponse,
    routing::get,
};
use include_dir::{Dir, include_dir};
use serde_json::json;

use super::{Pages, visit::Visit};
use crate::{
    app::{Failure, Result},
    http::{Shared, extract::Segments},
};

static ASSETS: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/assets");

/// Pages put it in each asset's URL, so that assets can be cached until they change.
pub static VERSION: LazyLock<String> = LazyLock::new(|| {
    let mut hasher = DefaultHasher::new();
    ASSETS.files().for_each(|file| file.contents().hash(&mut hasher));
    format!("{:x}", hasher.finish())
});

pub fn pages() -> Pages {
    let phrases = async |visit: Visit| Json(visit.language().for_scripts());
    Pages::new()
        .route("/assets/theme.css", get(theme))
        .route("/assets/phrases.json", get(phrases))
        .route("/assets/{name}", get(asset))
}

async fn asset(Segments(name): Segments<String>, RawQuery(version): RawQuery) -> Result<impl IntoResponse> {
    let file = ASSETS.get_file(&name).ok_or(Failure::NotFound("File"))?;
    let kind = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        _ => "image/svg+xml",
    };
    // One script imports another without a version.
    let caching = if version.is_some() { "public, max-age=31536000, immutable" } else { "no-cache" };
    Ok(([(CONTENT_TYPE, kind), (CACHE_CONTROL, caching)], file.contents()))
}

async fn theme(State(app): State<Shared>) -> Result<impl IntoResponse> {
    let css = app
        .templates
        .render("pages/theme.css", &json!({ "roles": app.policy().roles.len() }))
        .map_err(Failure::internal)?;
    Ok(([(CONTENT_TYPE, "text/css; charset=utf-8"), (CACHE_CONTROL, "public, max-age=60")], css))
}
