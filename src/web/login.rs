//! Logging in and out.

use axum::{
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{Object, policy::Attribute, values::Channel};

use super::{
    Pages,
    awaited::Awaited,
    cookies::SESSION,
    forms::{self, Form, text},
    visit::{Member, Visit},
};
use crate::{
    app::{Failure, Result},
    http::extract::{LOGIN, Limited, Params},
};

pub fn pages() -> Pages {
    Pages::new().route("/login", get(form).post(submit)).route("/continue", post(go_on)).route("/logout", post(log_out))
}

fn show(visit: Visit) -> Result<Response> {
    let offers_codes = !visit.app.policy().signup.requires(Attribute::Password);
    visit.with("offers_codes", offers_codes).show("pages/login")
}

/// Someone who is logged in is asked before an application gets them, so they can also change accounts.
async fn form(mut visit: Visit, Params(params): Params) -> Result<Response> {
    match visit.note_return(&params)? {
        Some(wish) if visit.me.is_some() => {
            visit.with("application", wish.to.host_str().unwrap_or(wish.to.scheme())).notice("continue")
        }
        _ => show(visit),
    }
}

async fn go_on(Member(visit, me): Member, _: Form) -> Result<Response> {
    visit.go_onward(me.session, me.is_admin())
}

async fn submit(visit: Visit, limited: Result<Limited<LOGIN>>, Form(fields): Form) -> Result<Response> {
    let mut body = forms::body(&fields, &["identifier", "password"]);
    body.insert("rememberMe".into(), fields.contains_key("rememberMe").into());
    match async { visit.app.log_in(&limited?.0, &body).await }.await {
        Ok(started) => visit.enter(&started),
        Err(failure) => refuse(visit, &failure, &fields),
    }
}

/// Shows why a login of any kind was refused, on the page that says what to do next.
pub fn refuse(visit: Visit, failure: &Failure, typed: &Object) -> Result<Response> {
    match (failure, text(typed, "identifier")) {
        (Failure::Locked { wait }, _) => {
            visit.failed(failure, typed).with("minutes", wait.whole_seconds().div_ceil(60)).notice("locked")
        }
        (Failure::PendingApproval, _) => visit.go("/pending"),
        (Failure::NotVerified(Channel::Email), Some(identifier)) => {
            Awaited { sent_at: Default::default(), ..Awaited::at(&visit, identifier.into()) }
                .go(visit.toast("Your email is not verified yet"), "/check-mail")
        }
        (Failure::NotVerified(Channel::Phone), Some(identifier)) => {
            Awaited { sent_at: Default::default(), ..Awaited::at(&visit, identifier.into()) }
                .go(visit.toast("Your phone is not verified yet"), "/code")
        }
        _ => show(visit.failed(failure, typed)),
    }
}

async fn log_out(mut visit: Visit, _: Form) -> Result<Response> {
    if let Some(me) = &visit.me {
        visit.app.log_out(me).await?;
    }
    visit.jar.remove(SESSION);
    visit.toast("You are logged out").go("/login")
}
