//! Enrolling and keeping second factors. A login that must have one first enrols through the same forms.

use axum::{
    Json,
    extract::FromRequestParts,
    http::request::Parts,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use doorlog_domain::Object;
use qrcode::{QrCode, render::svg};
use serde_json::Value;

use super::{
    Pages,
    cookies::WAITING,
    forms::{self, Form, about_password},
    second_step,
    visit::{Member, Visit},
};
use crate::{
    app::{Enrolled, Enroller, Failure, Principal, Result, TotpOffer, Waiting},
    http::{Shared, extract::Id},
};

const HOME: &str = "/account/factors";

pub fn pages() -> Pages {
    Pages::new()
        .route(HOME, get(async |Member(visit, me)| list(visit, &me).await))
        .route("/account/factors/totp", post(offer_totp))
        .route("/account/factors/totp/confirm", post(enrol_totp))
        .route("/account/factors/totp/remove", post(remove_totp))
        .route("/account/factors/passkeys", post(add_passkey))
        .route("/account/factors/passkeys/options", post(passkey_options))
        .route("/account/factors/passkeys/{id}", post(change_passkey))
        .route("/account/factors/recovery-codes", post(renew_codes))
        .route("/account/factors/password/remove", post(remove_password))
        .route("/account/factors/devices/{id}/remove", post(revoke_device))
}

/// A visit by a user, or by a login that waits for its first factor. The form says which, since a browser may hold both.
struct Enrolling(Visit, Enroller);

impl FromRequestParts<Shared> for Enrolling {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self, Response> {
        if parts.uri.query() != Some("login") {
            return Member::from_request_parts(parts, app).await.map(|Member(visit, me)| Self(visit, me.into()));
        }
        let mut visit = Visit::from_request_parts(parts, app).await.map_err(IntoResponse::into_response)?;
        let ticket = visit.jar.get::<Waiting>(WAITING).map(|waiting| waiting.ticket).unwrap_or_default();
        visit.me = None;
        match app.enroller_by_ticket(&visit.caller, &ticket) {
            Ok(who) => Ok(Self(visit, who)),
            Err(_) => Err(second_step::start_again(visit).into_response()),
        }
    }
}

async fn list(visit: Visit, me: &Principal) -> Result<Response> {
    let (factors, devices) = (visit.app.factors(me).await?, visit.app.devices(me).await?);
    visit.with("factors", factors).with("devices", devices).show("pages/factors")
}

/// Back to the page that the enrolment began on.
async fn refuse(visit: Visit, failure: Failure, typed: &Object) -> Result<Response> {
    match visit.me.clone() {
        Some(me) => list(visit.failed(&about_password(failure), typed), &me).await,
        None if failure == Failure::TICKET_VOID => second_step::start_again(visit),
        None => second_step::show(visit.failed(&failure, typed)),
    }
}

async fn offer_totp(Enrolling(mut visit, who): Enrolling, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    match visit.app.offer_totp(&who, &fields).await {
        Ok(offer) => show_offer(visit, offer),
        Err(failure) => refuse(visit, failure, &fields).await,
    }
}

fn show_offer(visit: Visit, offer: TotpOffer) -> Result<Response> {
    // A very long brand or address makes no code; the secret is there as text too.
    let picture = QrCode::new(&offer.uri).map(|code| code.render::<svg::Color>().build()).unwrap_or_default();
    visit.with("qr", picture.find("<svg").map(|start| &picture[start..])).with("offer", offer).show("pages/totp")
}

async fn enrol_totp(Enrolling(mut visit, who): Enrolling, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    match visit.app.enrol_totp(&who, &fields).await {
        Ok(enrolled) => done(visit, enrolled),
        Err(failure) => match visit.app.open_totp_offer(&who).await? {
            Some(offer) if failure.problems().is_some() => show_offer(visit.failed(&failure, &fields), offer),
            _ => refuse(visit, failure, &fields).await,
        },
    }
}

async fn passkey_options(Enrolling(visit, who): Enrolling, Form(fields): Form) -> Json<Value> {
    forms::ceremony(&visit, visit.app.passkey_creation_options(&who, &fields).await)
}

async fn add_passkey(Enrolling(mut visit, who): Enrolling, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    match visit.app.add_passkey(&who, &forms::of_second_factor(fields)).await {
        Ok(enrolled) => done(visit, enrolled),
        Err(failure) => refuse(visit, failure, &Object::new()).await,
    }
}

fn done(mut visit: Visit, Enrolled { recovery_codes, started, .. }: Enrolled) -> Result<Response> {
    started.iter().for_each(|started| visit.keep_session(started));
    match recovery_codes {
        Some(codes) => visit.with("codes", codes).with("logging_in", started.is_some()).show("pages/recovery_codes"),
        None => visit.toast("toast-passkey-added").go(HOME),
    }
}

async fn renew_codes(Member(visit, me): Member, Form(fields): Form) -> Result<Response> {
    match visit.app.renew_recovery_codes(&me, &fields).await {
        Ok(codes) => visit.with("codes", codes).show("pages/recovery_codes"),
        refused => visit.report(refused, "", HOME),
    }
}

async fn change_passkey(Member(visit, me): Member, Id(id): Id, Form(fields): Form) -> Result<Response> {
    let (outcome, done) = match fields.contains_key("remove") {
        true => (visit.app.remove_passkey(&me, id, &fields).await, "toast-passkey-removed"),
        false => (visit.app.rename_passkey(&me, id, &fields).await.map(drop), "toast-passkey-renamed"),
    };
    visit.report(outcome, done, HOME)
}

async fn remove_totp(Member(visit, me): Member, Form(fields): Form) -> Result<Response> {
    let removed = visit.app.remove_totp(&me, &fields).await;
    visit.report(removed, "toast-totp-removed", HOME)
}

async fn remove_password(Member(visit, me): Member, Form(fields): Form) -> Result<Response> {
    let removed = visit.app.remove_password(&me, &fields).await.map_err(about_password);
    visit.report(removed, "toast-password-removed", HOME)
}

async fn revoke_device(Member(visit, me): Member, Id(id): Id, _: Form) -> Result<Response> {
    let revoked = visit.app.revoke_device(&me, id).await;
    visit.report(revoked, "toast-device-revoked", HOME)
}
