//! The trip to a social login's provider, and the way back.

use axum::{response::Response, routing::get};
use doorlog_domain::Object;
use serde::{Deserialize, Serialize};
use subtle::ConstantTimeEq;
use uuid::Uuid;

use super::{
    Pages,
    awaited::await_proof,
    cookies::{INTRODUCED, TRIP},
    forms::{check_csrf, text},
    login,
    visit::Visit,
};
use crate::{
    app::{Failure, Result},
    http::extract::{LOGIN, Limited, Params, Segments},
    providers::social::Trip,
};

pub fn pages() -> Pages {
    Pages::new().route("/social/{provider}", get(leave)).route("/social/{provider}/callback", get(come_back))
}

#[derive(Serialize, Deserialize)]
struct Away {
    provider: String,
    trip: Trip,
    /// The session that asked to connect the login to its account.
    connecting: Option<Uuid>,
}

/// It is a link and not a form, since the page's policy lets no form lead to another site.
async fn leave(
    mut visit: Visit,
    _: Limited<LOGIN>,
    Segments(provider): Segments<String>,
    Params(params): Params,
) -> Result<Response> {
    visit.note_return(&params)?;
    let mut away = Away { provider, trip: Trip::default(), connecting: None };
    if let Some(token) = text(&params, "connect") {
        check_csrf(&visit.jar, Some(token))?;
        away.connecting = Some(visit.me.as_ref().ok_or(Failure::AuthRequired)?.session);
    }
    let url = visit.app.provider_login_url(&away.provider, &away.trip).await?;
    visit.jar.set(TRIP, &away);
    visit.leave_for(url.as_str())
}

async fn come_back(mut visit: Visit, Segments(provider): Segments<String>, Params(params): Params) -> Result<Response> {
    let state = text(&params, "state").unwrap_or_default();
    let away = visit
        .jar
        .take::<Away>(TRIP)
        .filter(|away| away.provider == provider && bool::from(away.trip.state.as_bytes().ct_eq(state.as_bytes())));
    let away = away.ok_or(Failure::Forbidden("This login was not started here, or has expired. Please try again."))?;
    let Some(code) = text(&params, "code") else { return visit.toast("The login was cancelled").go("/login") };
    let who = visit.app.introduce(&provider, code, &away.trip).await?;

    if let Some(session) = away.connecting {
        let me = visit.me.as_ref().filter(|me| me.session == session).ok_or(Failure::AuthRequired)?;
        let linked = visit.app.link_identity(me, &who).await;
        return visit.report(linked, "The login is connected", "/account/security");
    }
    match visit.app.log_in_introduced(&visit.caller, &who).await {
        Ok(Some(started)) => visit.enter(&started),
        Ok(None) => {
            visit.jar.set(INTRODUCED, &who);
            visit.go("/register/social")
        }
        Err(Failure::NotVerified(_)) if let Some(profile) = visit.app.profile_of_introduced(&who).await? => {
            await_proof(visit.toast("Your account is not verified yet"), profile, false)
        }
        Err(failure) => login::refuse(visit, &failure, &Object::new()),
    }
}
