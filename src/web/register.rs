//! The sign-up page. It also finishes the sign-up of someone who came from a social login.

use axum::{response::Response, routing::get};
use doorlog_domain::{Object, policy::Writer, user::Status};
use serde_json::json;

use super::{
    Pages,
    awaited::await_proof,
    cookies::INTRODUCED,
    forms::{self, Form, text},
    visit::Visit,
};
use crate::{
    app::{Failure, Introduced, Registered, Result},
    http::extract::{Limited, Params, SIGNUP},
};

pub fn pages() -> Pages {
    Pages::new().route("/register", get(form).post(submit)).route("/register/social", get(social_form).post(submit))
}

async fn show(visit: Visit, who: Option<&Introduced>) -> Result<Response> {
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
    let who = visit.jar.get::<Introduced>(INTRODUCED).filter(|_| fields.contains_key("introduced"));
    let attempt = async {
        let (Limited(caller), body) = (limited?, body(&visit, &fields, who.as_ref())?);
        match &who {
            Some(who) => visit.app.register_introduced(&caller, who, &body).await,
            None => visit.app.register(&caller, Err(Failure::AuthRequired), None, &body).await,
        }
    };
    let Registered { profile, started } = match attempt.await {
        Ok(registered) => registered,
        Err(failure) => {
            let can_resend = matches!(&failure, Failure::AlreadyRegistered(duplicate) if duplicate.can_resend);
            return show(visit.failed(&failure, &fields).with("can_resend", can_resend), who.as_ref()).await;
        }
    };
    visit.jar.take::<Introduced>(INTRODUCED);
    match (started, profile.status) {
        (Some(started), _) => visit.toast("Your account is ready").enter(&started),
        (None, Status::PendingApproval) => visit.go("/pending"),
        (None, Status::PendingVerification) => await_proof(visit, profile),
        (None, _) => visit.go("/login"),
    }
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
    body.extend(forms::role_values(policy.fields_of(role), Writer::Applicant, &format!("{role}."), fields));
    Ok(body)
}
