//! `/auth`: signing up, proving contacts, logging in and out, and resetting a password.

use axum::{
    Json,
    extract::State,
    http::{HeaderMap, StatusCode},
};
use doorlog_domain::{Object, profile::Profile, user::Status};
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::routes;
use uuid::Uuid;

use super::{Routes, shapes};
use crate::{
    app::{App, Caller, Principal, Result, Started, Tokens, Verified},
    http::{
        Shared,
        extract::{Body, CODES, FORGOT, LOGIN, Limited, RESEND, RESET, Registrar},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(register))
        .routes(routes!(accept_invitation))
        .routes(routes!(verify_email))
        .routes(routes!(verify_otp))
        .routes(routes!(resend))
        .routes(routes!(login))
        .routes(routes!(login_code))
        .routes(routes!(exchange))
        .routes(routes!(refresh))
        .routes(routes!(logout))
        .routes(routes!(forgot_password))
        .routes(routes!(reset_password))
}

#[derive(Serialize, ToSchema)]
pub struct Message {
    pub message: &'static str,
}

pub fn say(message: &'static str) -> Json<Message> {
    Json(Message { message })
}

/// The tokens of a session, where the answer starts one.
#[derive(Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct MaybeTokens {
    #[serde(skip_serializing_if = "Option::is_none")]
    access_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    token_type: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expires_in: Option<i64>,
}

impl MaybeTokens {
    pub fn of(app: &App, started: Option<&Started>) -> Result<Self> {
        let Some(started) = started else { return Ok(Self::default()) };
        let Tokens { access_token, refresh_token, token_type, expires_in } = app.first_tokens(started)?;
        Ok(Self {
            access_token: Some(access_token),
            refresh_token: Some(refresh_token),
            token_type: Some(token_type),
            expires_in: Some(expires_in),
        })
    }
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SignedUp {
    user_id: Uuid,
    status: Status,
    message: &'static str,
    #[schema(value_type = Profile)]
    user: Object,
    #[serde(flatten)]
    tokens: MaybeTokens,
}

pub fn idempotency_key(headers: &HeaderMap) -> Option<String> {
    headers.get("idempotency-key").map(|key| String::from_utf8_lossy(key.as_bytes()).into_owned())
}

/// Sign up
///
/// Sends a link or a code. Where the policy logs in at once, the answer has tokens. Only an admin's token registers an admin.
#[utoipa::path(post, path = "/auth/register", tag = "auth", request_body = shapes::SignUp,
    params(("Idempotency-Key" = Option<String>, Header, description = "The same key and body give the same user for 24 hours")),
    security((), ("user" = [])), responses((status = 201, body = SignedUp)))]
pub async fn register(
    State(app): State<Shared>,
    Registrar(caller, sponsor): Registrar,
    headers: HeaderMap,
    Body(body): Body,
) -> Result<(StatusCode, Json<SignedUp>)> {
    let new = app.register(&caller, sponsor, idempotency_key(&headers).as_deref(), &body).await?;
    let (user_id, status) = (new.profile.id, new.profile.status);
    let message = match new.profile.verification_method {
        Some(_) => "Registration successful. Please verify your email/phone.",
        None => "Registration successful.",
    };
    let tokens = MaybeTokens::of(&app, new.started.as_ref())?;
    Ok((StatusCode::CREATED, Json(SignedUp { user_id, status, message, user: app.show(&new.profile), tokens })))
}

#[derive(Serialize, ToSchema)]
pub struct Verification {
    verified: bool,
    status: Status,
    message: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[schema(value_type = Option<Profile>)]
    user: Option<Object>,
    #[serde(flatten)]
    tokens: MaybeTokens,
}

fn verification(app: &App, Verified { status, must_set_password, started }: Verified) -> Result<Json<Verification>> {
    let message = match must_set_password {
        true => "Account verified. Please set your password with the link that we have sent you.",
        false => "Account verified successfully",
    };
    let user = started.as_ref().map(|started| app.show(&started.profile));
    Ok(Json(Verification { verified: true, status, message, user, tokens: MaybeTokens::of(app, started.as_ref())? }))
}

/// Verify an email by its link's token
#[utoipa::path(post, path = "/auth/verify-email", tag = "auth", request_body = shapes::Token, responses((status = 200, body = Verification)))]
async fn verify_email(
    State(app): State<Shared>,
    Limited(caller): Limited<CODES>,
    Body(body): Body,
) -> Result<Json<Verification>> {
    verification(&app, app.verify_email(&caller, &body).await?)
}

/// Verify an email or phone by a code
///
/// The answer has tokens only when this completes a passwordless sign-up as `Active`.
#[utoipa::path(post, path = "/auth/verify-otp", tag = "auth", request_body = shapes::CodeEntry, responses((status = 200, body = Verification)))]
async fn verify_otp(
    State(app): State<Shared>,
    Limited(caller): Limited<CODES>,
    Body(body): Body,
) -> Result<Json<Verification>> {
    verification(&app, app.verify_code(&caller, &body).await?)
}

/// Send the verification link or code again
///
/// With `userId` the answer is 200 or 429; with `identifier` it is always 200. A contact that stayed
/// when the account was taken from a squatter gets its message only with the user's own access token.
#[utoipa::path(post, path = "/auth/resend", tag = "auth", security((), ("user" = [])), request_body = shapes::Resend, responses((status = 200, body = Message)))]
async fn resend(
    State(app): State<Shared>,
    Limited(caller): Limited<RESEND>,
    me: Result<Principal>,
    Body(body): Body,
) -> Result<Json<Message>> {
    app.resend_in_session(&caller, me.ok().as_ref(), &body).await?;
    Ok(say("If the account is waiting for verification, a new message has been sent."))
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoggedIn {
    #[serde(flatten)]
    tokens: Tokens,
    #[schema(value_type = Profile)]
    user: Object,
    /// Where `trustDevice` was sent. A login that sends it back needs no second factor.
    #[serde(skip_serializing_if = "Option::is_none")]
    device_token: Option<String>,
}

impl LoggedIn {
    pub fn of(app: &App, started: &Started) -> Result<Json<Self>> {
        Ok(Json(Self {
            tokens: app.first_tokens(started)?,
            user: app.show(&started.profile),
            device_token: app.device_token(started),
        }))
    }
}

/// Log in by password or code
#[utoipa::path(post, path = "/auth/login", tag = "auth", request_body = shapes::Credentials, responses((status = 200, body = LoggedIn)))]
pub async fn login(
    State(app): State<Shared>,
    Limited(caller): Limited<LOGIN>,
    Body(body): Body,
) -> Result<Json<LoggedIn>> {
    LoggedIn::of(&app, &app.log_in(&caller, &body).await?)
}

/// Accept an invitation, and log in
///
/// The answer is 403 `PENDING_APPROVAL` where the user has added what an admin must still approve.
#[utoipa::path(post, path = "/auth/accept-invitation", tag = "auth", request_body = shapes::Acceptance, responses((status = 200, body = LoggedIn)))]
async fn accept_invitation(
    State(app): State<Shared>,
    Limited(caller): Limited<CODES>,
    Body(body): Body,
) -> Result<Json<LoggedIn>> {
    LoggedIn::of(&app, &app.accept_invitation(&caller, &body).await?)
}

/// Send a login code
///
/// Only an account without a password gets one. The answer is always 200.
#[utoipa::path(post, path = "/auth/login/code", tag = "auth", request_body = shapes::Whom, responses((status = 200, body = Message)))]
async fn login_code(
    State(app): State<Shared>,
    Limited(caller): Limited<CODES>,
    Body(body): Body,
) -> Result<Json<Message>> {
    app.send_login_code(&caller, &body).await?;
    Ok(say("If the account logs in by code, a code has been sent."))
}

/// Exchange the code from the hosted pages for tokens
///
/// The code works once, for a minute, with the verifier of the `code_challenge` that the user was sent to the pages with.
#[utoipa::path(post, path = "/auth/exchange", tag = "auth", request_body = shapes::Exchange, responses((status = 200, body = LoggedIn)))]
async fn exchange(State(app): State<Shared>, caller: Caller, Body(body): Body) -> Result<Json<LoggedIn>> {
    LoggedIn::of(&app, &app.exchange(&caller, &body).await?)
}

/// Exchange a refresh token for new tokens
///
/// The token before the current one still works for a short grace. Any other reuse ends the session.
#[utoipa::path(post, path = "/auth/refresh", tag = "auth", request_body = shapes::Refresh, responses((status = 200, body = Tokens)))]
async fn refresh(State(app): State<Shared>, caller: Caller, Body(body): Body) -> Result<Json<Tokens>> {
    app.refresh(&caller, &body).await.map(Json)
}

/// End this session
#[utoipa::path(post, path = "/auth/logout", tag = "auth", security(("user" = [])), responses((status = 200, body = Message)))]
pub async fn logout(State(app): State<Shared>, me: Principal) -> Result<Json<Message>> {
    app.log_out(&me).await?;
    Ok(say("Logout successful"))
}

pub const RESET_LINK_SENT: &str = "If the email exists, a password reset link has been sent.";
pub const PASSWORD_RESET: &str = "Password reset successful. You can now login with your new password.";

/// Send a reset link
///
/// The answer is the same whether or not the account exists.
#[utoipa::path(post, path = "/auth/forgot-password", tag = "auth", request_body = shapes::Whom, responses((status = 200, body = Message)))]
pub async fn forgot_password(
    State(app): State<Shared>,
    Limited(caller): Limited<FORGOT>,
    Body(body): Body,
) -> Result<Json<Message>> {
    app.forgot_password(&caller, &body).await?;
    Ok(say(RESET_LINK_SENT))
}

/// Set a new password by a reset link's token
///
/// Ends every session and lifts a lock.
#[utoipa::path(post, path = "/auth/reset-password", tag = "auth", request_body = shapes::Reset, responses((status = 200, body = Message)))]
pub async fn reset_password(
    State(app): State<Shared>,
    Limited(caller): Limited<RESET>,
    Body(body): Body,
) -> Result<Json<Message>> {
    app.reset_password(&caller, &body).await?;
    Ok(say(PASSWORD_RESET))
}
