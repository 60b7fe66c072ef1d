//! The `commerce` routes: a thin adapter over the same use cases, for clients
//! that expect `{success, message, data}` and match on its exact texts.

use axum::{
    Json,
    extract::State,
    http::{HeaderMap, StatusCode, Uri, header},
    response::{IntoResponse, Response},
};
use doorlog_domain::{Object, input::Input, profile::Profile, user::FactorKind};
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::{Routes, auth, shapes};
use crate::{
    app::{App, Failure, Principal, Started, Waiting},
    http::{
        Shared,
        error::classify,
        extract::{Body, CODES, FORGOT, LOGIN, Limited, Params, RESET, Registrar},
    },
};

pub const PATH: &str = "/api/ecommerce/auth";

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(commerce_register))
        .routes(routes!(commerce_login))
        .routes(routes!(commerce_verify_email))
        .routes(routes!(commerce_forgot_password))
        .routes(routes!(commerce_reset_password))
        .routes(routes!(commerce_logout))
        .routes(routes!(commerce_me))
}

#[derive(Serialize, ToSchema)]
struct Success {
    success: bool,
    message: &'static str,
    /// `user`, and `token` where a session starts.
    #[schema(value_type = Option<Object>)]
    data: Value,
}

#[derive(Default, Serialize, ToSchema)]
pub struct Refused {
    success: bool,
    error: String,
    /// These three where a login goes on at `/api/v1/auth/login/second-factor`.
    #[serde(skip_serializing_if = "Option::is_none")]
    code: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ticket: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    methods: Option<Vec<FactorKind>>,
}

/// A failure, and this adapter's own status and words for it if it has any.
struct Refusal(Failure, Option<(StatusCode, &'static str)>);

type Answer = Result<Json<Success>, Refusal>;

impl From<Failure> for Refusal {
    fn from(failure: Failure) -> Self {
        Self(failure, None)
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        match self.1 {
            Some((status, error)) => {
                (status, Json(Refused { error: error.into(), ..Refused::default() })).into_response()
            }
            None => self.0.into_response(),
        }
    }
}

fn reword(words: impl Fn(&Failure) -> Option<(StatusCode, &'static str)>) -> impl Fn(Failure) -> Refusal {
    move |failure| {
        let own = words(&failure);
        Refusal(failure, own)
    }
}

/// Every other failure under the path, a 404 and a 405 too, keeps its usual status, headers and message.
pub async fn into_envelope(uri: Uri, response: Response) -> Response {
    let is_ours = uri.path().strip_prefix(PATH).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'));
    let failure = response.extensions().get::<Failure>().filter(|_| is_ours);
    let Some(failure) = failure else { return response };
    let mut refused = Refused { error: failure.to_string(), ..Refused::default() };
    if let Failure::SecondFactorRequired(Waiting { ticket, methods, .. }) = failure.clone() {
        (refused.code, refused.ticket, refused.methods) = (Some(classify(failure).1), Some(ticket), Some(methods));
    }
    let (mut parts, _) = response.into_parts();
    parts.headers.remove(header::CONTENT_LENGTH);
    (parts, Json(refused)).into_response()
}

fn done(message: &'static str, data: Value) -> Json<Success> {
    Json(Success { success: true, message, data })
}

/// The role's fields appear once they are set.
fn user(app: &App, profile: &Profile) -> Value {
    let mut user = json!({
        "user_id": profile.id, "username": profile.username, "email": profile.email, "full_name": profile.name,
        "phone": profile.phone, "email_verified": profile.email_verified, "roles": [profile.role], "created_at": profile.created_at,
    });
    for field in app.policy().fields_of(&profile.role) {
        if let Some(value) = profile.fields.get(&field.name).filter(|value| !value.is_null()) {
            user[&field.name] = value.clone();
        }
    }
    user
}

fn with_token(app: &App, profile: &Profile, started: Option<&Started>) -> Result<Value, Failure> {
    let token = started.map(|started| app.first_tokens(started)).transpose()?.map(|tokens| tokens.access_token);
    Ok(json!({ "user": user(app, profile), "token": token }))
}

/// Sign up, with `full_name` for the name
#[utoipa::path(post, path = "/register", tag = "commerce", security((), ("user" = [])), request_body = shapes::SignUp, responses((status = 201, body = Success)))]
async fn commerce_register(
    State(app): State<Shared>,
    Registrar(caller, sponsor): Registrar,
    headers: HeaderMap,
    Body(mut body): Body,
) -> Result<(StatusCode, Json<Success>), Refusal> {
    if let Some(name) = body.remove("full_name") {
        body.insert("name".into(), name);
    }
    let words = reword(|failure| match failure {
        Failure::AlreadyRegistered(duplicate) if duplicate.taken.get("email").is_some() => {
            Some((StatusCode::BAD_REQUEST, "Email already registered"))
        }
        Failure::AuthRequired | Failure::AuthInvalid | Failure::AuthExpired => Some((
            StatusCode::UNAUTHORIZED,
            "Admin registration requires authentication. Please provide a valid admin token.",
        )),
        _ => None,
    });
    let new = app.register(&caller, sponsor, auth::idempotency_key(&headers).as_deref(), &body).await.map_err(words)?;
    let data = with_token(&app, &new.profile, new.started.as_ref())?;
    let message = match new.profile.verification_method {
        Some(_) => "Registration successful. Please check your email to verify your account.",
        None => "Registration successful.",
    };
    Ok((StatusCode::CREATED, done(message, data)))
}

/// Log in
#[utoipa::path(post, path = "/login", tag = "commerce", request_body = shapes::Credentials, responses((status = 200, body = Success)))]
async fn commerce_login(State(app): State<Shared>, Limited(caller): Limited<LOGIN>, Body(body): Body) -> Answer {
    let words = reword(|failure| {
        (*failure == Failure::InvalidCredentials).then_some((StatusCode::UNAUTHORIZED, "Invalid email or password"))
    });
    let started = app.log_in(&caller, &body).await.map_err(words)?;
    Ok(done("Login successful", with_token(&app, &started.profile, Some(&started))?))
}

/// Verify an email; unlike the hosted page, opening this acts at once
#[utoipa::path(get, path = "/verify-email", tag = "commerce", params(("token" = String, Query)), responses((status = 200, body = Success)))]
async fn commerce_verify_email(
    State(app): State<Shared>,
    Limited(caller): Limited<CODES>,
    method: axum::http::Method,
    Params(params): Params,
) -> Answer {
    // A mail scanner's HEAD must not spend the link.
    if method == axum::http::Method::HEAD {
        return Ok(done("", Value::Null));
    }
    match app.verify_email(&caller, &params).await {
        Ok(_) => Ok(done("Email verified successfully! You can now create your store.", Value::Null)),
        Err(Failure::AlreadyVerified) => Ok(done("Email already verified", Value::Null)),
        Err(bad @ (Failure::Invalid(_) | Failure::LinkInvalid | Failure::LinkExpired)) => {
            Err(Refusal(bad, Some((StatusCode::BAD_REQUEST, "Invalid or expired verification token"))))
        }
        Err(other) => Err(other.into()),
    }
}

/// Send a reset link
#[utoipa::path(post, path = "/forgot-password", tag = "commerce", request_body = shapes::Whom, responses((status = 200, body = Success)))]
async fn commerce_forgot_password(
    State(app): State<Shared>,
    Limited(caller): Limited<FORGOT>,
    Body(body): Body,
) -> Answer {
    app.forgot_password(&caller, &body).await?;
    Ok(done(auth::RESET_LINK_SENT, Value::Null))
}

/// Set a new password
#[utoipa::path(post, path = "/reset-password", tag = "commerce", request_body = shapes::Reset, responses((status = 200, body = Success)))]
async fn commerce_reset_password(
    State(app): State<Shared>,
    Limited(caller): Limited<RESET>,
    Body(body): Body,
) -> Answer {
    let lacks = |body: &Object| ["token", "newPassword"].iter().any(|field| Input::new(body).given(field).is_none());
    let words = reword(|failure| match failure {
        Failure::Invalid(_) if lacks(&body) => Some((StatusCode::BAD_REQUEST, "Token and new password are required")),
        Failure::LinkInvalid | Failure::LinkExpired => {
            Some((StatusCode::BAD_REQUEST, "Invalid or expired reset token"))
        }
        _ => None,
    });
    app.reset_password(&caller, &body).await.map_err(words)?;
    Ok(done(auth::PASSWORD_RESET, Value::Null))
}

/// End this session
#[utoipa::path(post, path = "/logout", tag = "commerce", security(("user" = [])), responses((status = 200, body = Success)))]
async fn commerce_logout(State(app): State<Shared>, me: Principal) -> Answer {
    app.log_out(&me).await?;
    Ok(done("Logout successful", Value::Null))
}

/// Read the user
#[utoipa::path(get, path = "/me", tag = "commerce", security(("user" = [])), responses((status = 200, body = Success)))]
async fn commerce_me(State(app): State<Shared>, me: Principal) -> Json<Success> {
    done("User retrieved", json!({ "user": user(&app, &me.profile) }))
}
