//! Logging in and out.

use axum::{
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{Object, policy::Attribute, values::Channel};

use super::{
    Pages,
    awaited::Awaited,
    cookies::DEVICE,
    forms::{self, Form, text},
    visit::{Member, Visit},
};
use crate::{
    app::{Failure, Result},
    config::Limit,
    http::extract::{CODES, LOGIN, Limited, Params},
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/login", get(form).post(submit))
        .route("/login/code", post(send_login_code))
        .route("/continue", post(go_on))
        .route("/logout", post(log_out))
}

fn offers_codes(visit: &Visit) -> bool {
    !visit.app.policy().signup.requires(Attribute::Password)
}

fn show(visit: Visit) -> Result<Response> {
    let offers_codes = offers_codes(&visit);
    visit.with("offers_codes", offers_codes).show("pages/login")
}

/// Someone who is logged in is asked before an application gets them, so they can also change accounts.
async fn form(mut visit: Visit, Params(params): Params) -> Result<Response> {
    match visit.note_return(&params)? {
        Some(wish) if visit.me.is_some() => {
            visit.with("application", wish.to.host_str().unwrap_or(wish.to.scheme())).notice("continue")
        }
        _ => {
            let hint = visit.entering().and_then(|entering| entering.hint);
            show(visit.with("saved", serde_json::json!({ "identifier": hint })))
        }
    }
}

async fn go_on(Member(mut visit, me): Member, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    visit.go_onward(me.session, &me.profile)
}

async fn submit(mut visit: Visit, limited: Result<Limited<LOGIN>>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    // Enter presses the first button, also for someone who has no password.
    if offers_codes(&visit) && text(&fields, "password").is_none() {
        let allowed = async { visit.app.require_allowance(&limited?.0, Limit::Codes).await }.await;
        let limited = allowed.map(|()| Limited(visit.caller.clone()));
        return send_login_code(visit, limited, Form(fields)).await;
    }
    let mut body = forms::body(&fields, &["identifier", "password"]);
    body.insert("rememberMe".into(), fields.contains_key("rememberMe").into());
    body.insert("deviceToken".into(), visit.jar.get::<String>(DEVICE).into());
    match async { visit.app.log_in(&limited?.0, &body).await }.await {
        Ok(started) => visit.enter(&started),
        Err(Failure::NotVerified(channel)) => await_again(visit, channel, &fields).await,
        Err(failure) => refuse(visit, &failure, &fields),
    }
}

/// The password was right, so this browser may know whose proof it waits for.
async fn await_again(visit: Visit, channel: Channel, typed: &Object) -> Result<Response> {
    let identifier = text(typed, "identifier").unwrap_or_default();
    let user_id = visit.app.id_of(identifier).await?;
    let awaited = Awaited { user_id, sent_at: Default::default(), ..Awaited::at(&visit, identifier.into()) };
    match channel {
        Channel::Email => awaited.go(visit.toast("toast-email-unverified"), "/check-mail"),
        Channel::Phone => awaited.go(visit.toast("toast-phone-unverified"), "/code"),
    }
}

/// Shows why a login of any kind was refused, on the page that says what to do next.
pub fn refuse(visit: Visit, failure: &Failure, typed: &Object) -> Result<Response> {
    match failure {
        Failure::Locked { wait } => {
            visit.failed(failure, typed).with("minutes", wait.whole_seconds().div_ceil(60)).notice("locked")
        }
        Failure::PendingApproval => visit.go("/pending"),
        _ => show(visit.failed(failure, typed)),
    }
}

async fn send_login_code(mut visit: Visit, limited: Result<Limited<CODES>>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    if let Err(failure) = async { visit.app.send_login_code(&limited?.0, &fields).await }.await {
        return refuse(visit, &failure, &fields);
    }
    let to = text(&fields, "identifier").unwrap_or_default().into();
    Awaited { login: Some(fields.contains_key("rememberMe")), ..Awaited::at(&visit, to) }.go(visit, "/code")
}

async fn log_out(mut visit: Visit, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    // Only "Use another account" says where it was heading.
    if text(&fields, "tab").is_none() {
        visit.give_up_entering();
    }
    visit.log_out(None).await?;
    visit.toast("toast-logged-out").go("/login")
}
