//! The endpoints of OpenID Connect and OAuth that programs call. They take and give OAuth's own forms and errors.
//! Those that a browser is sent to are pages, in `web`.

mod answer;

use axum::{
    Json, Router,
    extract::State,
    http::{StatusCode, header},
    response::IntoResponse,
    routing::{get, post},
};
use serde_json::Value;

use self::answer::Form;
use crate::{
    app::{
        Caller, Failure, Result,
        oauth::{Credentials, Objected, Objection},
    },
    http::{
        Shared,
        extract::{AUTHORIZE, Body, CLIENTS, Limited},
    },
};

pub fn router(app: &Shared) -> Router<Shared> {
    let mut routes = Router::new()
        .route("/.well-known/openid-configuration", get(metadata))
        .route("/.well-known/oauth-authorization-server", get(metadata))
        .route("/oauth/jwks", get(jwks))
        .route("/oauth/token", post(token))
        .route("/oauth/userinfo", get(userinfo).post(userinfo))
        .route("/oauth/introspect", post(introspect))
        .route("/oauth/revoke", post(revoke))
        .route("/oauth/device", post(device))
        .route("/oauth/register", post(register));
    // RFC 8414 puts an issuer's path last.
    if !app.settings.base_path().is_empty() {
        routes = routes.route("/.well-known/oauth-authorization-server/{*path}", get(metadata));
    }
    routes.method_not_allowed_fallback(async || Objection::from(Failure::WrongMethod))
}

fn cacheable(body: Value) -> impl IntoResponse {
    ([(header::CACHE_CONTROL, "public, max-age=300")], Json(body))
}

async fn metadata(State(app): State<Shared>) -> impl IntoResponse {
    cacheable(app.oauth_metadata())
}

async fn jwks(State(app): State<Shared>) -> Objected<impl IntoResponse> {
    Ok(cacheable(app.oauth_jwks().await?))
}

async fn token(
    State(app): State<Shared>,
    caller: Caller,
    shown: Credentials,
    Form(form): Form,
) -> Objected<impl IntoResponse> {
    Ok(([(header::PRAGMA, "no-cache")], Json(app.token(&caller, &shown, &form).await?)))
}

async fn userinfo(State(app): State<Shared>, shown: Credentials, Form(form): Form) -> Objected<Json<Value>> {
    let token = shown.bearer.as_deref().or(form.get("access_token")?).ok_or(Failure::AuthRequired)?;
    app.userinfo(token).await.map(Json)
}

async fn introspect(State(app): State<Shared>, shown: Credentials, Form(form): Form) -> Objected<Json<Value>> {
    app.introspect_for_oauth(&shown, &form).await.map(Json)
}

async fn revoke(State(app): State<Shared>, caller: Caller, shown: Credentials, Form(form): Form) -> Objected<()> {
    app.revoke_token(&caller, &shown, &form).await
}

async fn device(
    State(app): State<Shared>,
    limited: Result<Limited<AUTHORIZE>>,
    shown: Credentials,
    Form(form): Form,
) -> Objected<Json<Value>> {
    limited?;
    app.begin_device(&shown, &form).await.map(Json)
}

async fn register(
    State(app): State<Shared>,
    limited: Result<Limited<CLIENTS>>,
    body: Result<Body>,
) -> Objected<impl IntoResponse> {
    let caller = limited?.0;
    let Body(body) = body.map_err(|failure| Objection { error: "invalid_client_metadata", ..failure.into() })?;
    Ok((StatusCode::CREATED, Json(app.register_client(&caller, &body).await?)))
}
