//! Second factors: the second step of a login, passkeys, and keeping both under `/me`.

use axum::{Json, extract::State, http::StatusCode};
use doorlog_projections::Page;
use serde::Serialize;
use utoipa::ToSchema;
use utoipa_axum::routes;

use super::{
    Routes,
    auth::{LoggedIn, MaybeTokens, Message, say},
    shapes,
};
use crate::{
    app::{
        App, Caller, Ceremony, DeviceView, Enrolled, Enroller, FactorsView, PasskeyView, Principal, Result, TotpOffer,
    },
    http::{
        Shared,
        extract::{Body, Id, LOGIN, Limited},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(second_factor))
        .routes(routes!(passkey_options))
        .routes(routes!(passkey_login))
        .routes(routes!(confirm))
        .routes(routes!(factors))
        .routes(routes!(offer_totp, remove_totp))
        .routes(routes!(enrol_totp))
        .routes(routes!(passkey_creation_options))
        .routes(routes!(add_passkey))
        .routes(routes!(rename_passkey, remove_passkey))
        .routes(routes!(renew_recovery_codes))
        .routes(routes!(devices))
        .routes(routes!(revoke_device))
}

/// It has tokens where a login's ticket enrolled.
#[derive(Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
struct NewFactor {
    /// Shown this once. A passkey brings them only where none are left.
    #[serde(skip_serializing_if = "Option::is_none")]
    recovery_codes: Option<Vec<String>>,
    #[serde(flatten)]
    tokens: MaybeTokens,
}

#[derive(Serialize, ToSchema)]
struct NewPasskey {
    #[serde(flatten)]
    passkey: Option<PasskeyView>,
    #[serde(flatten)]
    rest: NewFactor,
}

impl NewFactor {
    fn of(app: &App, enrolled: &Enrolled) -> Result<Self> {
        Ok(Self {
            recovery_codes: enrolled.recovery_codes.clone(),
            tokens: MaybeTokens::of(app, enrolled.started.as_ref())?,
        })
    }
}

/// End a login with an authenticator app's code, or a recovery code
#[utoipa::path(post, path = "/auth/login/second-factor", tag = "auth", request_body = shapes::SecondStep, responses((status = 200, body = LoggedIn)))]
async fn second_factor(State(app): State<Shared>, caller: Caller, Body(body): Body) -> Result<Json<LoggedIn>> {
    LoggedIn::of(&app, &app.pass_second_factor(&caller, &body).await?)
}

/// Begin to use a passkey
///
/// With a login's `ticket` it is that login's second step. With an access token it serves `/me/confirm`. With neither it is a whole login.
#[utoipa::path(post, path = "/auth/passkey/options", tag = "auth", security((), ("user" = [])), request_body = Option<shapes::LoginTicket>, responses((status = 200, body = Ceremony)))]
async fn passkey_options(State(app): State<Shared>, me: Result<Principal>, Body(body): Body) -> Result<Json<Ceremony>> {
    app.passkey_options(me.ok().as_ref(), &body).await.map(Json)
}

/// Log in with a passkey
#[utoipa::path(post, path = "/auth/passkey", tag = "auth", request_body = shapes::PasskeyLogin, responses((status = 200, body = LoggedIn)))]
async fn passkey_login(
    State(app): State<Shared>,
    Limited(caller): Limited<LOGIN>,
    Body(body): Body,
) -> Result<Json<LoggedIn>> {
    LoggedIn::of(&app, &app.log_in_by_passkey(&caller, &body).await?)
}

/// Make this session count as recently proven
///
/// It takes the second factor where there is one, and otherwise the password.
#[utoipa::path(post, path = "/me/confirm", tag = "me", security(("user" = [])), request_body = shapes::Proof, responses((status = 200, body = Message)))]
async fn confirm(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<Message>> {
    app.confirm(&me, &body).await?;
    Ok(say("Confirmed"))
}

/// List the second factors
#[utoipa::path(get, path = "/me/factors", tag = "me", security(("user" = [])), responses((status = 200, body = FactorsView)))]
async fn factors(State(app): State<Shared>, me: Principal) -> Result<Json<FactorsView>> {
    app.factors(&me).await.map(Json)
}

/// Begin to enrol an authenticator app
///
/// Here and in the other steps of enrolment, the ticket of `SECOND_FACTOR_SETUP_REQUIRED` serves as the bearer token.
#[utoipa::path(post, path = "/me/totp", tag = "me", security(("user" = [])), request_body = Option<shapes::Confirmation>, responses((status = 200, body = TotpOffer)))]
async fn offer_totp(State(app): State<Shared>, who: Enroller, Body(body): Body) -> Result<Json<TotpOffer>> {
    app.offer_totp(&who, &body).await.map(Json)
}

/// Enrol the authenticator app with its first code
#[utoipa::path(post, path = "/me/totp/confirm", tag = "me", security(("user" = [])), request_body = shapes::AppCode, responses((status = 200, body = NewFactor)))]
async fn enrol_totp(State(app): State<Shared>, who: Enroller, Body(body): Body) -> Result<Json<NewFactor>> {
    NewFactor::of(&app, &app.enrol_totp(&who, &body).await?).map(Json)
}

/// Remove the authenticator app
#[utoipa::path(delete, path = "/me/totp", tag = "me", security(("user" = [])), request_body = Option<shapes::Confirmation>, responses((status = 200, body = Message)))]
async fn remove_totp(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<Message>> {
    app.remove_totp(&me, &body).await?;
    Ok(say("The authenticator app has been removed"))
}

/// Begin to add a passkey
#[utoipa::path(post, path = "/me/passkeys/options", tag = "me", security(("user" = [])), request_body = Option<shapes::Confirmation>, responses((status = 200, body = Ceremony)))]
async fn passkey_creation_options(
    State(app): State<Shared>,
    who: Enroller,
    Body(body): Body,
) -> Result<Json<Ceremony>> {
    app.passkey_creation_options(&who, &body).await.map(Json)
}

/// Add the passkey that the browser made
#[utoipa::path(post, path = "/me/passkeys", tag = "me", security(("user" = [])), request_body = shapes::MadePasskey, responses((status = 201, body = NewPasskey)))]
async fn add_passkey(
    State(app): State<Shared>,
    who: Enroller,
    Body(body): Body,
) -> Result<(StatusCode, Json<NewPasskey>)> {
    let enrolled = app.add_passkey(&who, &body).await?;
    Ok((StatusCode::CREATED, Json(NewPasskey { rest: NewFactor::of(&app, &enrolled)?, passkey: enrolled.passkey })))
}

/// Rename a passkey
#[utoipa::path(patch, path = "/me/passkeys/{id}", tag = "me", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
    request_body = shapes::PasskeyName, responses((status = 200, body = PasskeyView)))]
async fn rename_passkey(
    State(app): State<Shared>,
    me: Principal,
    Id(id): Id,
    Body(body): Body,
) -> Result<Json<PasskeyView>> {
    app.rename_passkey(&me, id, &body).await.map(Json)
}

/// Remove a passkey
#[utoipa::path(delete, path = "/me/passkeys/{id}", tag = "me", security(("user" = [])), params(("id" = uuid::Uuid, Path)),
    request_body = Option<shapes::Confirmation>, responses((status = 200, body = Message)))]
async fn remove_passkey(
    State(app): State<Shared>,
    me: Principal,
    Id(id): Id,
    Body(body): Body,
) -> Result<Json<Message>> {
    app.remove_passkey(&me, id, &body).await?;
    Ok(say("The passkey has been removed"))
}

/// Replace the recovery codes
#[utoipa::path(post, path = "/me/recovery-codes", tag = "me", security(("user" = [])), request_body = Option<shapes::Confirmation>, responses((status = 200, body = NewFactor)))]
async fn renew_recovery_codes(State(app): State<Shared>, me: Principal, Body(body): Body) -> Result<Json<NewFactor>> {
    Ok(Json(NewFactor { recovery_codes: Some(app.renew_recovery_codes(&me, &body).await?), ..NewFactor::default() }))
}

/// List the trusted devices, newest first
#[utoipa::path(get, path = "/me/devices", tag = "me", security(("user" = [])), responses((status = 200, body = Page<DeviceView>)))]
async fn devices(State(app): State<Shared>, me: Principal) -> Result<Json<Page<DeviceView>>> {
    Ok(Json(Page { items: app.devices(&me).await?, next_cursor: None }))
}

/// Stop trusting a device
#[utoipa::path(delete, path = "/me/devices/{id}", tag = "me", security(("user" = [])), params(("id" = uuid::Uuid, Path)), responses((status = 200, body = Message)))]
async fn revoke_device(State(app): State<Shared>, me: Principal, Id(id): Id) -> Result<Json<Message>> {
    app.revoke_device(&me, id).await?;
    Ok(say("The device is no longer trusted"))
}
