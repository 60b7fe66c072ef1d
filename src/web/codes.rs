//! Waiting for a message: the check-your-mail page, code entry, and sending either again.

use axum::{
    Json,
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{Object, span::Span, user::Status};
use serde_json::{Value, json};

use super::{
    Pages,
    awaited::Awaited,
    cookies::{AWAITED, DEVICE},
    forms::{self, Form, text},
    links, login,
    visit::{Member, Visit},
};
use crate::{
    app::{Failure, Result},
    http::extract::{CODES, Limited, RESEND},
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/check-mail", get(check_mail))
        .route("/check-mail/done", get(is_done))
        .route("/code", get(async |visit| show(visit, "pages/code")).post(enter_code))
        .route("/resend", post(resend))
        .route("/account/phone/code", post(send_phone_code))
}

fn show(visit: Visit, template: &str) -> Result<Response> {
    let Some(awaited) = visit.jar.get::<Awaited>(AWAITED) else { return visit.go("/login") };
    let pause = Span::between(visit.app.now(), awaited.sent_at + visit.app.policy().lifetimes.resend_pause);
    visit
        .with("to", awaited.to)
        .with("is_login", awaited.login.is_some())
        // Someone who only named an address is not told whether its account verifies by link or by code.
        .with("either", awaited.user_id.is_none() && awaited.login.is_none())
        .with("pause", pause.whole_seconds())
        .show(template)
}

/// The account's status, once the link that this browser waits for has been used, wherever that was.
async fn proven(visit: &Visit) -> Result<Option<Status>> {
    let Some(id) = visit.jar.get::<Awaited>(AWAITED).and_then(|awaited| awaited.user_id) else { return Ok(None) };
    visit.app.status_once_email_is_proven(id).await
}

async fn check_mail(visit: Visit) -> Result<Response> {
    match proven(&visit).await? {
        Some(Status::PendingApproval) => visit.go("/pending"),
        Some(_) => links::after_proof(visit),
        None => show(visit, "pages/check_mail"),
    }
}

/// The page's script asks this while it waits.
async fn is_done(visit: Visit) -> Result<Json<Value>> {
    Ok(Json(json!({ "done": visit.jar.get::<Awaited>(AWAITED).is_none() || proven(&visit).await?.is_some() })))
}

async fn enter_code(mut visit: Visit, limited: Result<Limited<CODES>>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    let Some(awaited) = visit.jar.get::<Awaited>(AWAITED) else { return visit.go("/login") };
    let mut body = forms::body(&fields, &["otp"]);
    body.extend(awaited.whom());
    body.insert("rememberMe".into(), json!(awaited.login));
    body.insert("deviceToken".into(), visit.jar.get::<String>(DEVICE).into());
    let failure = match (limited, awaited.login) {
        (Err(failure), _) => failure,
        (Ok(Limited(caller)), Some(_)) => match visit.app.log_in(&caller, &body).await {
            Ok(started) => return visit.enter(&started),
            Err(failure) => failure,
        },
        (Ok(Limited(caller)), None) => match visit.app.verify_code_and_log_in(&caller, &body).await {
            Ok(verified) => {
                visit.jar.remove(AWAITED);
                return links::verified(visit, &verified);
            }
            Err(failure) => failure,
        },
    };
    match failure {
        Failure::Locked { .. } | Failure::PendingApproval | Failure::NotActive => {
            login::refuse(visit, &failure, &Object::new())
        }
        Failure::Code { attempts_remaining, .. } => {
            show(visit.failed(&failure, &fields).with("tries_left", attempts_remaining), "pages/code")
        }
        _ => show(visit.failed(&failure, &fields), "pages/code"),
    }
}

/// The form names an `identifier` where the browser remembers none, as after a duplicate sign-up.
async fn resend(mut visit: Visit, Limited(caller): Limited<RESEND>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    let named = text(&fields, "identifier").map(|to| match &visit.me {
        // During a change, the link goes to the new address.
        Some(me) if me.profile.email.as_deref() == Some(to) => {
            let to = me.profile.pending_email.as_deref().unwrap_or(to);
            Awaited { user_id: Some(me.id()), ..Awaited::at(&visit, to.into()) }
        }
        _ => Awaited::at(&visit, to.into()),
    });
    let Some(awaited) = named.or_else(|| visit.jar.get(AWAITED)) else { return visit.go("/login") };
    let page = if fields.contains_key("code") { "/code" } else { "/check-mail" };
    let is_held_up = page == "/check-mail" && visit.entering().is_some_and(|entering| entering.held_up);
    let sent = match awaited.login {
        Some(_) => visit.app.send_login_code(&caller, &awaited.whom()).await,
        None if let Some(me) = visit.me.as_ref().filter(|me| is_held_up && awaited.user_id == Some(me.id())) => {
            visit.app.send_email_proof(me).await
        }
        None => visit.app.resend_in_session(&caller, visit.me.as_ref(), &awaited.whom()).await,
    };
    match sent {
        Ok(()) => Awaited { sent_at: visit.app.now(), ..awaited }.go(visit.toast("toast-message-sent"), page),
        refused => {
            visit.jar.set(AWAITED, &Awaited { sent_at: Default::default(), ..awaited });
            visit.report(refused, "", page)
        }
    }
}

async fn send_phone_code(Member(visit, me): Member, _: Limited<CODES>, _: Form) -> Result<Response> {
    match visit.app.send_phone_code(&me).await {
        // Too soon for another: the last one is still on its way.
        Ok(()) | Err(Failure::RateLimited { .. }) => {
            let to = me.profile.pending_phone.clone().or(me.profile.phone.clone()).unwrap_or_default();
            Awaited { user_id: Some(me.id()), ..Awaited::at(&visit, to) }.go(visit, "/code")
        }
        refused => visit.report(refused, "", "/account"),
    }
}
