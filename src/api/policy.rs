//! What a sign-up form asks before it is sent.

use axum::{Json, extract::State};
use serde_json::{Value, json};
use utoipa_axum::routes;

use super::{Routes, shapes};
use crate::{
    app::{Result, describe},
    http::{
        Shared,
        extract::{Body, Limited, STRENGTH},
    },
};

pub fn routes() -> Routes {
    Routes::new().routes(routes!(policy)).routes(routes!(password_strength))
}

/// Describe the sign-up
///
/// The roles with the fields that users fill, the required fields, and the rules for names and passwords.
#[utoipa::path(get, path = "/auth/policy", tag = "auth", responses((status = 200, body = Object)))]
async fn policy(State(app): State<Shared>) -> Json<Value> {
    Json(describe(&app))
}

/// Judge a password
///
/// `strength` is `Weak`, `Medium` or `Strong`. `Weak` is what the policy refuses, and `message` then says why.
/// `easilyGuessed` is true also where the policy takes such a password. Names and contacts that are sent along count against it.
#[utoipa::path(post, path = "/auth/password-strength", tag = "auth", request_body = shapes::Candidate, responses((status = 200, body = Object)))]
async fn password_strength(State(app): State<Shared>, _: Limited<STRENGTH>, Body(body): Body) -> Result<Json<Value>> {
    let rating = app.rate_password(&body).await?;
    Ok(Json(json!({ "strength": rating.strength, "message": rating.refusal, "easilyGuessed": rating.easily_guessed })))
}
