//! Showing a second factor: to end a login, to log in by passkey alone, or before a sensitive change.

use axum::{
    Json,
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{Object, user::FactorKind};
use serde_json::Value;

use super::{
    Pages,
    cookies::{ONWARD, WAITING},
    forms::{self, Form},
    login,
    onward::Onward,
    visit::{Member, Visit},
};
use crate::{
    app::{Failure, Principal, Result, Started, Waiting},
    http::extract::{LOGIN, Limited},
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/second-factor", get(async |visit| show(visit)).post(pass))
        .route("/second-factor/options", post(options_for_the_second_step))
        .route("/login/passkey", post(log_in))
        .route("/login/passkey/options", post(options_for_anyone))
        .route("/account/confirm", get(async |Member(visit, me)| ask_again(visit, &me).await).post(confirm))
        .route("/account/confirm/options", post(options_to_confirm))
}

pub fn show(visit: Visit) -> Result<Response> {
    match visit.jar.get::<Waiting>(WAITING) {
        Some(Waiting { for_setup: true, .. }) => visit.show("pages/factor_needed"),
        Some(Waiting { methods, .. }) => visit.with("methods", methods).show("pages/second_factor"),
        None => start_again(visit),
    }
}

pub fn start_again(mut visit: Visit) -> Result<Response> {
    visit.jar.remove(WAITING);
    visit.report(Err::<(), _>(Failure::TICKET_VOID), "", "/login")
}

/// Adds the waiting login's ticket, unless the form has that of a passkey's ceremony.
fn with_ticket(visit: &Visit, mut fields: Object) -> Object {
    let ticket = visit.jar.get::<Waiting>(WAITING).map_or("none".into(), |waiting| waiting.ticket);
    fields.entry("ticket").or_insert(ticket.into());
    forms::of_second_factor(fields)
}

async fn pass(mut visit: Visit, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    let (body, caller) = (with_ticket(&visit, fields.clone()), &visit.caller);
    let outcome: Result<Started> = match body.contains_key("credential") {
        true => visit.app.log_in_by_passkey(caller, &body).await,
        false => visit.app.pass_second_factor(caller, &body).await,
    };
    match outcome {
        Ok(started) => visit.enter(&started),
        Err(failure) if failure == Failure::TICKET_VOID => start_again(visit),
        Err(failure) => show(visit.failed(&failure, &fields)),
    }
}

async fn options_for_the_second_step(visit: Visit, _: Form) -> Json<Value> {
    forms::ceremony(&visit, visit.app.passkey_options(None, &with_ticket(&visit, Object::new())).await)
}

async fn options_for_anyone(visit: Visit, _: Form) -> Json<Value> {
    forms::ceremony(&visit, visit.app.passkey_options(None, &Object::new()).await)
}

async fn options_to_confirm(Member(visit, me): Member, _: Form) -> Json<Value> {
    forms::ceremony(&visit, visit.app.passkey_options(Some(&me), &Object::new()).await)
}

async fn log_in(mut visit: Visit, limited: Result<Limited<LOGIN>>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    match async { visit.app.log_in_by_passkey(&limited?.0, &forms::of_second_factor(fields)).await }.await {
        Ok(started) => visit.enter(&started),
        Err(failure) => login::refuse(visit, &failure, &Object::new()),
    }
}

async fn ask_again(visit: Visit, me: &Principal) -> Result<Response> {
    let factors = visit.app.factors(me).await?;
    let held = [
        (FactorKind::Totp, factors.totp),
        (FactorKind::Passkey, !factors.passkeys.is_empty()),
        (FactorKind::RecoveryCode, factors.recovery_codes_remaining > 0),
    ];
    let methods: Vec<_> = held.into_iter().filter_map(|(kind, is_held)| is_held.then_some(kind)).collect();
    if methods.is_empty() {
        return visit.go("/account/factors");
    }
    visit.with("methods", methods).with("confirming", true).show("pages/second_factor")
}

async fn confirm(Member(mut visit, me): Member, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    if let Err(failure) = visit.app.confirm(&me, &forms::of_second_factor(fields.clone())).await {
        return ask_again(visit.failed(&failure, &fields), &me).await;
    }
    let back = if let Some(Onward::Page(path)) = visit.jar.take(ONWARD) { path } else { "/account/factors".into() };
    visit.toast("toast-confirmed").go(&back)
}
