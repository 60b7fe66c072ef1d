//! The authorization endpoint, and the pages between it and the way back.

use axum::{
    extract::RawQuery,
    response::Response,
    routing::{get, post},
};
use doorlog_domain::application::{Client, origin_of};
use serde_json::json;
use uuid::Uuid;

use super::again_by_get;
use crate::{
    app::{
        Failure, Result,
        oauth::{Answer, Parameters, Request, Step},
    },
    config::Limit,
    http::extract::{CODES, Id, Limited, Raw},
    web::{
        Pages,
        awaited::Awaited,
        forms::{Form, text},
        onward::{Entering, Onward},
        visit::Visit,
    },
};

pub fn pages() -> Pages {
    Pages::new()
        .route(
            "/oauth/authorize",
            get(authorize).post(async |visit, Raw(form)| again_by_get(visit, "/oauth/authorize", &form)),
        )
        .route("/oauth/continue/{id}", get(async |visit, Id(id)| resume(visit, id, None).await).post(choose))
        .route("/oauth/continue/{id}/proof", post(send_proof))
}

/// A request on its way.
struct Underway {
    client: Client,
    request: Request,
    kept: Option<Uuid>,
    hint: Option<String>,
    after_a_form: bool,
}

async fn authorize(visit: Visit, RawQuery(query): RawQuery) -> Result<Response> {
    let (app, params) = (visit.app.clone(), Parameters::parse(query.unwrap_or_default().as_bytes()));
    let (client, back) = app.read_sendback(&params).await?;
    let request = match app.read_request(&client, &back, &params, visit.me.as_ref().map(|me| me.session)).await {
        Ok(request) => request,
        Err(objection) => return send_back(visit, &app.send_objection(&back, objection)?, false),
    };
    let step = app.advance(&client, &request, None, visit.me.as_ref(), false).await?;
    let hint = params.all("login_hint").next().filter(|hint| hint.len() <= 254).map(String::from);
    take(visit, step, Underway { client, request, kept: None, hint, after_a_form: false }).await
}

/// `agreed` is the user's answer, if this comes from a form.
async fn resume(mut visit: Visit, id: Uuid, agreed: Option<bool>) -> Result<Response> {
    let app = visit.app.clone();
    let (client, request) = match app.kept_request(id).await {
        // Mostly another tab has finished it.
        Err(over @ Failure::InvalidState(_)) => {
            forget(&mut visit, Some(id));
            return visit.failed(&over, &Default::default()).show("pages/finished");
        }
        kept => kept?,
    };
    let step = match (&visit.me, agreed) {
        (Some(me), Some(false)) => app.decline(&client, &request, id, me).await?,
        (me, _) => app.advance(&client, &request, Some(id), me.as_ref(), agreed == Some(true)).await?,
    };
    take(visit, step, Underway { client, request, kept: Some(id), hint: None, after_a_form: agreed.is_some() }).await
}

async fn choose(visit: Visit, Id(id): Id, Form(fields): Form) -> Result<Response> {
    // The page may have been drawn for someone who has since logged out in another tab.
    let is_theirs = visit.me.as_ref().is_some_and(|me| text(&fields, "user") == Some(&me.id().to_string()));
    match is_theirs {
        true => resume(visit, id, Some(text(&fields, "answer") == Some("yes"))).await,
        false => visit.pass_through(&format!("/oauth/continue/{id}")),
    }
}

async fn take(mut visit: Visit, step: Step, way: Underway) -> Result<Response> {
    let Underway { client, request, kept, hint, after_a_form } = way;
    let label = client.label().to_owned();
    if matches!(step, Step::Back(_) | Step::Told(_)) {
        forget(&mut visit, kept);
    } else {
        let id = match kept {
            Some(id) => id,
            None => keep(&visit, &request).await?,
        };
        visit.head_for(&Onward::Authorization(Entering {
            id,
            label: label.clone(),
            logo: client.rules.logo_url.clone(),
            hint,
            held_up: matches!(step, Step::Barred(_)),
        }));
    }
    let leads_to = request.back.as_ref().map(|back| origin_of(&back.uri).unwrap_or_else(|| back.uri.clone()));
    let about = json!({
        "label": label, "selfRegistered": client.is_self_registered(), "leadsTo": leads_to, "userCode": request.user_code,
    });
    match step {
        Step::Back(answer) => send_back(visit, &answer, after_a_form),
        Step::LogIn => visit.go_in_tab("/login"),
        Step::SignUp => visit.go_in_tab("/register"),
        Step::Consent(terms) => visit.with("about", about).with("terms", terms).show("pages/consent"),
        Step::Barred(barrier) => {
            let rules = json!({ "roles": client.rules.roles, "groups": client.rules.groups });
            visit.with("about", about).with("barrier", barrier).with("rules", rules).forbidden().show("pages/barred")
        }
        Step::Told(let_in) => visit.with("about", about).with("let_in", let_in).show("pages/device_done"),
    }
}

/// The cookie may be another tab's by now.
fn forget(visit: &mut Visit, request: Option<Uuid>) {
    if visit.entering().is_some_and(|entering| Some(entering.id) == request) {
        visit.give_up_entering();
    }
}

/// Anyone can make the server keep a request, so that is limited.
async fn keep(visit: &Visit, request: &Request) -> Result<Uuid> {
    visit.app.require_allowance(&visit.caller, Limit::Authorize).await?;
    visit.app.keep_request(request).await
}

fn send_back(visit: Visit, answer: &Answer, after_a_form: bool) -> Result<Response> {
    match &answer.back {
        back if back.by_post => {
            visit.posting_to(&back.uri).with("to", &back.uri).with("fields", &answer.fields).show("pages/form_post")
        }
        _ if after_a_form => visit.leave_by_page(&answer.url()),
        _ => visit.leave_for(&answer.url()),
    }
}

async fn send_proof(mut visit: Visit, Id(id): Id, _: Limited<CODES>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    let Some(me) = visit.me.clone() else { return visit.go_in_tab("/login") };
    visit.app.kept_request(id).await?;
    match visit.app.send_email_proof(&me).await {
        // Too soon for another: the last one is still on its way.
        Ok(()) | Err(Failure::RateLimited { .. }) => {
            let to = me.profile.pending_email.clone().or(me.profile.email.clone()).unwrap_or_default();
            Awaited { user_id: Some(me.id()), ..Awaited::at(&visit, to) }.go(visit, "/check-mail")
        }
        Err(failure) => Err(failure),
    }
}
