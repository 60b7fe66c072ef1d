//! The sign-up page. It also finishes the sign-up of someone who came from a social login.

use axum::{
    Json,
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{
    Object,
    policy::{VerificationMode, Writer},
    user::Status,
};
use serde_json::{Value, json};

use super::{
    Pages,
    awaited::await_proof,
    cookies::{INTRODUCED, SIGNED_UP},
    forms::{self, Form, text},
    visit::Visit,
};
use crate::{
    app::{Failure, Introduced, Registered, Result},
    http::extract::{Body, Limited, Params, SIGNUP, STRENGTH},
    providers::social::challenge_of,
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/register", get(form).post(submit))
        .route("/register/social", get(social_form).post(submit))
        .route("/register/check", post(check))
        .route("/password-strength", post(rate))
}

async fn show(visit: Visit, who: Option<&Introduced>) -> Result<Response> {
    if !visit.app.policy().signup.open {
        return visit.forbidden().show("pages/closed");
    }
    let catalogs = forms::catalogs(&visit.app).await?;
    let who = who.map(|who| json!({ "provider": who.provider, "email": who.vouched_email() }));
    // The same key for both halves of a double click.
    visit
        .with("catalogs", catalogs)
        .with("introduced", who)
        .with("request_id", uuid::Uuid::new_v4())
        .show("pages/register")
}

async fn form(mut visit: Visit, Params(params): Params) -> Result<Response> {
    visit.note_return(&params)?;
    show(visit.with("typed", forms::body(&params, &["role"])), None).await
}

async fn social_form(visit: Visit) -> Result<Response> {
    let Some(who) = visit.jar.get::<Introduced>(INTRODUCED) else { return visit.go("/register") };
    let person = &who.person;
    let known = json!({ "email": person.email, "name": person.name, "firstName": person.first_name, "lastName": person.last_name });
    show(visit.with("typed", known), Some(&who)).await
}

async fn submit(mut visit: Visit, limited: Result<Limited<SIGNUP>>, Form(fields): Form) -> Result<Response> {
    visit.resume(&fields);
    let first_try = visit.jar.get(SIGNED_UP);
    let who = visit.jar.get::<Introduced>(INTRODUCED).filter(|_| fields.contains_key("introduced"));
    let attempt = async {
        let (Limited(caller), body) = (limited?, body(&visit, &fields, who.as_ref())?);
        match &who {
            Some(who) => visit.app.register_introduced(&caller, who, &body).await,
            None => visit.app.register_anew(&caller, first_try, &body).await,
        }
    };
    let Registered { profile, started } = match attempt.await {
        Ok(registered) => registered,
        Err(failure) => return show(refused(visit, &failure, &fields), who.as_ref()).await,
    };
    visit.jar.take::<Introduced>(INTRODUCED);
    visit.jar.set(SIGNED_UP, &profile.id);
    match (started, profile.status) {
        (Some(started), _) => visit.toast("toast-account-ready").enter(&started),
        (None, Status::PendingApproval) => visit.go("/pending"),
        // An active one waits too if its role needs a second factor, which takes a verified contact.
        (None, Status::PendingVerification | Status::Active) if !profile.is_verified => await_proof(visit, profile),
        (None, _) => visit.go("/login"),
    }
}

/// An account that cannot log in yet is offered its verification again, and not the login.
fn refused(visit: Visit, failure: &Failure, fields: &Object) -> Visit {
    let can_resend = matches!(failure, Failure::AlreadyRegistered(duplicate) if duplicate.can_resend);
    let must_verify = can_resend && visit.app.policy().verification.email == VerificationMode::Required;
    let visit = visit.failed(failure, fields).with("can_resend", can_resend).with("must_verify", must_verify);
    let error = json!({ "code": "ALREADY_REGISTERED", "message": visit.language().say("problem-taken-unverified") });
    if must_verify { visit.with("error", error) } else { visit }
}

/// The page's script asks what is wrong with each input, so that it ticks only what would be taken.
async fn check(visit: Visit, _: Limited<STRENGTH>, Form(mut fields): Form) -> Result<Json<Object>> {
    fields.insert("method".into(), "code".into());
    let problems = visit.app.sign_up_problems(&body(&visit, &fields, None)?).await?;
    let role = text(&fields, "role").unwrap_or_default();
    let input = |key: &str| if fields.contains_key(key) { key.into() } else { format!("{role}.{key}") };
    Ok(Json(problems.iter().map(|(key, message)| (input(key), visit.language().problem(message).into())).collect()))
}

/// What the meter under a new password asks.
async fn rate(visit: Visit, _: Limited<STRENGTH>, Body(body): Body) -> Result<Json<Value>> {
    let rating = visit.app.rate_password(&body).await?;
    let message = rating.refusal.map(|refusal| visit.language().problem(&refusal));
    Ok(Json(json!({ "strength": rating.strength, "message": message, "easilyGuessed": rating.easily_guessed })))
}

/// What the form's hidden parts hold is left out, since without JavaScript they are sent too.
fn body(visit: &Visit, fields: &Object, who: Option<&Introduced>) -> Result<Object> {
    let policy = visit.app.policy();
    let names = [
        "role",
        "name",
        "firstName",
        "lastName",
        "username",
        "email",
        "phone",
        "image",
        "password",
        "confirmPassword",
        "request_id",
    ];
    let mut body = forms::body(fields, &names);
    // A form that comes again with a corrected contact is another request.
    if let Some(key) = text(fields, "request_id") {
        let contacts = ["email", "phone"].map(|name| text(fields, name).unwrap_or_default());
        body.insert("request_id".into(), challenge_of(&format!("{key} {contacts:?}")).into());
    }
    match text(fields, "contact") {
        Some("email") => drop(body.remove("phone")),
        Some("phone") => drop(body.remove("email")),
        _ => {}
    }
    match text(fields, "method") {
        Some("code") => body.retain(|name, _| name != "password" && name != "confirmPassword"),
        Some(_) if text(fields, "password").is_none() => {
            return Err(Failure::field("password", "Password is required"));
        }
        _ => {}
    }
    body.extend(who.and_then(Introduced::vouched_email).map(|email| ("email".into(), email.as_str().into())));
    if policy.terms.required {
        body.insert("acceptTerms".into(), fields.contains_key("acceptTerms").into());
    }
    let role = text(fields, "role").unwrap_or_default();
    visit.add_locale(&mut body);
    body.extend(forms::role_values(policy.fields_of(role), Writer::Applicant, &format!("{role}."), fields));
    Ok(body)
}
