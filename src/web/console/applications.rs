//! The applications, and who could enter each.

use axum::{
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{
    Object,
    application::{Flow, Rules},
};
use serde_json::{Value, json};
use strum::VariantNames;

use super::{Pages, filtered};
use crate::{
    app::{Admin, ApplicationView, Failure, Result},
    http::extract::{Params, Segments},
    web::{
        forms::{self, Form, text},
        visit::{Staff, Visit},
    },
};

type Name = Segments<String>;

pub fn pages() -> Pages {
    Pages::new()
        .route("/admin/applications", get(async |Staff(visit, admin)| list(visit, &admin).await).post(create))
        .route(
            "/admin/applications/{id}",
            get(async |Staff(visit, admin), Segments(id): Name| one(visit, &admin, &id).await).post(edit),
        )
        .route("/admin/applications/{id}/secret", post(rotate))
        .route("/admin/applications/{id}/remove", post(remove))
        .route("/admin/applications/{id}/access", get(access))
}

/// The form's inputs for these rules: a list is its words with spaces between, and each grant has a tick.
fn inputs(rules: &Rules) -> Object {
    let Value::Object(mut inputs) = json!(rules) else { return Object::new() };
    for value in inputs.values_mut() {
        if let Some(words) = value.as_array() {
            *value = words.iter().filter_map(Value::as_str).collect::<Vec<_>>().join(" ").into();
        }
    }
    inputs.extend(rules.grants.iter().map(|flow| (<&str>::from(flow).into(), true.into())));
    inputs
}

/// The way back from `inputs`.
fn body(fields: &Object) -> Object {
    let Value::Object(mut body) = json!(Rules::default()) else { return Object::new() };
    for (name, value) in &mut body {
        let typed = text(fields, name).map(str::trim).filter(|typed| !typed.is_empty());
        *value = match value {
            _ if name == "grants" => Flow::VARIANTS.iter().copied().filter(|flow| fields.contains_key(*flow)).collect(),
            Value::Array(_) => typed.unwrap_or_default().split_whitespace().collect(),
            Value::Bool(_) => fields.contains_key(name).into(),
            _ => typed.map_or(value.take(), Value::from),
        };
    }
    body
}

async fn list(visit: Visit, admin: &Admin) -> Result<Response> {
    let applications = visit.app.applications(admin).await?;
    visit.with("applications", applications).with("saved", inputs(&Rules::default())).show("console/applications")
}

async fn one(visit: Visit, admin: &Admin, id: &str) -> Result<Response> {
    let application = visit.app.application(admin, id).await?;
    show(visit, admin, application).await
}

async fn show(visit: Visit, admin: &Admin, application: ApplicationView) -> Result<Response> {
    let history = visit.app.application_history(admin, &application.id).await?;
    let actors =
        history["events"].as_array().into_iter().flatten().filter_map(|event| event["actor"].as_str()?.parse().ok());
    let names = visit.app.names_of(admin, actors.collect::<Vec<_>>().into_iter()).await?;
    let visit = visit.with("saved", inputs(&application.rules)).with("history", history).with("names", names);
    visit.with("application", application).show("console/application")
}

/// The answer is the one page that shows the secret.
async fn create(Staff(visit, admin): Staff, Form(fields): Form) -> Result<Response> {
    let mut body = body(&fields);
    body.extend(
        forms::body(&fields, &["id"]).into_iter().chain([("public".into(), fields.contains_key("public").into())]),
    );
    match visit.app.create_application(&admin, &body).await {
        Ok(application) => show(visit, &admin, application).await,
        Err(failure) => list(visit.failed(&failure, &fields), &admin).await,
    }
}

async fn edit(Staff(visit, admin): Staff, Segments(id): Name, Form(fields): Form) -> Result<Response> {
    match visit.app.edit_application(&admin, &id, &body(&fields)).await {
        Ok(saved) => visit.toast("The application is saved").go(&format!("/admin/applications/{}", saved.id)),
        Err(failure) => one(visit.failed(&failure, &fields), &admin, &id).await,
    }
}

async fn rotate(Staff(visit, admin): Staff, Segments(id): Name, Form(fields): Form) -> Result<Response> {
    let application = visit.app.rotate_application_secret(&admin, &id, &fields).await?;
    show(visit, &admin, application).await
}

async fn remove(Staff(visit, admin): Staff, Segments(id): Name, Form(fields): Form) -> Result<Response> {
    let removed = async { forms::confirmed(&fields).map(|()| visit.app.remove_application(&admin, &id))?.await }.await;
    visit.report(removed, "The application is removed", "/admin/applications")
}

async fn access(Staff(visit, admin): Staff, Segments(id): Name, Params(params): Params) -> Result<Response> {
    let visit = filtered(visit, &params).with("id", &id);
    match visit.app.access(&admin, &id, &params).await {
        Ok(page) => {
            let names = visit.app.names_of(&admin, page.items.iter().map(|access| access.user_id)).await?;
            visit.with("page", page).with("names", names).show("console/access")
        }
        Err(failure @ Failure::Invalid(_)) => visit.failed(&failure, &params).show("console/access"),
        Err(other) => Err(other),
    }
}
