//! The trip to a social login's provider, and the way back.

use axum::{response::Response, routing::get};
use doorlog_domain::Object;
use serde::{Deserialize, Serialize};
use subtle::ConstantTimeEq;
use uuid::Uuid;

use super::{
    Pages,
    awaited::await_proof,
    cookies::{DEVICE, INTRODUCED, TRIP},
    forms::{check_csrf, text},
    login,
    visit::Visit,
};
use crate::{
    app::{Failure, Result},
    http::extract::{LOGIN, Limited, Params, Raw, Segments, form_fields},
    providers::social::{Trip, error_code},
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/social/{provider}", get(leave))
        .route("/social/{provider}/callback", get(come_back).post(posted_back))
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

/// A POST from another site comes without our cookies. The GET that it is turned into has them.
async fn posted_back(visit: Visit, Raw(form): Raw) -> Result<Response> {
    let fields = form_fields(&form);
    let kept = ["code", "state", "error", "user"].into_iter().filter_map(|name| Some((name, text(&fields, name)?)));
    visit.leave_for(&format!(
        "callback?{}",
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(kept).finish()
    ))
}

/// The provider sent no code. Unless the person said no, the settings are at fault.
fn turned_back(visit: Visit, provider: &str, error: &str) -> Result<Response> {
    if ["", "access_denied", "user_cancelled_authorize"].contains(&error) {
        tracing::info!(provider, error, "a social login was cancelled");
        return visit.toast("toast-login-cancelled").go("/login");
    }
    tracing::warn!(provider, "social login failed: it answered {error}");
    visit.report(
        Err::<(), _>(Failure::Forbidden("The provider refused this login. Please log in another way.")),
        "",
        "/login",
    )
}

async fn come_back(mut visit: Visit, Segments(provider): Segments<String>, Params(params): Params) -> Result<Response> {
    let state = text(&params, "state").unwrap_or_default();
    let away = visit
        .jar
        .take::<Away>(TRIP)
        .filter(|away| away.provider == provider && bool::from(away.trip.state.as_bytes().ct_eq(state.as_bytes())));
    let away = away.ok_or(Failure::Forbidden("This login was not started here, or has expired. Please try again."))?;
    let Some(code) = text(&params, "code") else {
        return turned_back(visit, &provider, &error_code(text(&params, "error").unwrap_or_default()));
    };
    let mut who = visit.app.introduce(&provider, code, &away.trip).await?;
    text(&params, "user").inspect(|user| who.person.take_name_from(user));

    if let Some(session) = away.connecting {
        let me = visit.me.as_ref().filter(|me| me.session == session).ok_or(Failure::AuthRequired)?;
        let linked = visit.app.link_identity(me, &who).await;
        return visit.report(linked, "toast-login-connected", "/account/security");
    }
    let caller = visit.app.on_device(&visit.caller, visit.jar.get::<String>(DEVICE).as_deref());
    match visit.app.log_in_introduced(&caller, &who).await {
        Ok(Some(started)) => visit.enter(&started),
        Ok(None) => {
            visit.jar.set(INTRODUCED, &who);
            visit.go("/register/social")
        }
        Err(Failure::NotVerified(_)) if let Some(profile) = visit.app.profile_of_introduced(&who).await? => {
            await_proof(visit.toast("toast-account-unverified"), profile)
        }
        Err(failure) => login::refuse(visit, &failure, &Object::new()),
    }
}
