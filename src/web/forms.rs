//! Posted forms: the check that one comes from our own page, and the way from its flat texts to a request's body and back.

use axum::{
    Json,
    extract::{FromRequest, Request},
};
use doorlog_domain::{
    Object,
    policy::{Field, FieldKind, Writer},
};
use serde_json::{Value, json};
use subtle::ConstantTimeEq;
use uuid::Uuid;

use super::{
    cookies::{CSRF, Jar},
    visit::Visit,
};
use crate::{
    app::{App, Ceremony, Failure, Result},
    http::{
        Shared,
        extract::{Raw, form_fields},
    },
};

/// The hidden input in which an edit form keeps the values that it was drawn with.
const DRAWN: &str = "drawn";
/// The prefix of the inputs for role fields in an edit form.
const OF_A_PROFILE: &str = "field.";

pub struct Form(pub Object);

impl FromRequest<Shared> for Form {
    type Rejection = Failure;

    async fn from_request(request: Request, app: &Shared) -> Result<Self> {
        let jar = Jar::new(app, request.headers());
        let from_elsewhere =
            request.headers().get("sec-fetch-site").is_some_and(|site| site != "same-origin" && site != "none");
        let fields = form_fields(&Raw::from_request(request, app).await?.0);
        check_csrf(&jar, text(&fields, "csrf").filter(|_| !from_elsewhere)).map(|()| Self(fields))
    }
}

pub fn check_csrf(jar: &Jar, sent: Option<&str>) -> Result<()> {
    let matches = jar
        .get::<Uuid>(CSRF)
        .zip(sent)
        .is_some_and(|(held, sent)| held.to_string().as_bytes().ct_eq(sent.as_bytes()).into());
    matches.then_some(()).ok_or(Failure::Forbidden("This form has expired. Go back, reload the page and try again."))
}

pub fn text<'a>(fields: &'a Object, name: &str) -> Option<&'a str> {
    fields.get(name)?.as_str().filter(|text| !text.is_empty())
}

/// A body of those of `names` that the form has, and of its captcha widget's token.
pub fn body(fields: &Object, names: &[&str]) -> Object {
    let mut body: Object =
        names.iter().filter_map(|name| Some((name.to_string(), fields.get(*name)?.clone()))).collect();
    body.extend(
        ["g-recaptcha-response", "cf-turnstile-response"]
            .iter()
            .find_map(|name| text(fields, name))
            .map(|token| ("captchaToken".into(), token.into())),
    );
    body
}

/// The values of a role's fields, from inputs named `prefix` + path. What does not parse stays text, for the check to refuse.
pub fn role_values(declared: &[Field], writer: Writer, prefix: &str, fields: &Object) -> Object {
    let value = |field: &Field| {
        let name = format!("{prefix}{}", field.name);
        if field.kind == FieldKind::Object {
            let members = role_values(&field.fields, writer, &format!("{name}."), fields);
            let is_filled = members.values().any(|member| !member.is_null() && *member != false);
            // An edit form does not show all members of such an object, so it must not clear it whole.
            let is_shared = prefix.starts_with(OF_A_PROFILE) && !is_all_theirs(field, writer);
            return Some(if is_filled || is_shared || field.required { members.into() } else { Value::Null });
        }
        Some(field.value_of_text(fields.get(&name)?.as_str()?.trim()))
    };
    let writable = declared.iter().filter(|field| writer.may_write(field));
    writable.filter_map(|field| Some((field.name.clone(), value(field)?))).collect()
}

fn is_all_theirs(field: &Field, writer: Writer) -> bool {
    writer.may_write(field) && field.fields.iter().all(|member| is_all_theirs(member, writer))
}

/// The body of a profile's edit form. What is still as it was drawn is left out, so an old page undoes nobody's later change.
pub fn changes(fields: &Object, names: &[&str], declared: &[Field], writer: Writer) -> Object {
    let body_of = |fields| body(fields, names).into_iter().chain(role_values(declared, writer, OF_A_PROFILE, fields));
    let Some(drawn) = text(fields, DRAWN).and_then(|drawn| serde_json::from_str::<Object>(drawn).ok()) else {
        return body_of(fields).collect();
    };
    let drawn: Object =
        fields.keys().map(|name| (name.clone(), text(&drawn, name).unwrap_or_default().into())).collect();
    let untouched: Object = body_of(&drawn).collect();
    body_of(fields).filter(|(name, value)| untouched.get(name) != Some(value)).collect()
}

/// The inputs of a profile's edit form as they are before anything is typed.
pub fn profile_inputs(app: &App, profile: &Object) -> Object {
    fn add(inputs: &mut Object, declared: &[Field], prefix: &str, values: &Object) {
        for field in declared {
            match field.sent_in(values) {
                Some(Value::Object(members)) => {
                    add(inputs, &field.fields, &format!("{prefix}{}.", field.name), members)
                }
                Some(Value::Null) | None => {}
                Some(value) => drop(inputs.insert(
                    format!("{prefix}{}", field.name),
                    value.as_str().map_or_else(|| value.to_string(), String::from).into(),
                )),
            }
        }
    }
    let mut inputs = profile.clone();
    add(&mut inputs, app.policy().fields_of(text(profile, "role").unwrap_or_default()), OF_A_PROFILE, profile);
    inputs.retain(|_, value| value.is_string());
    inputs.insert(DRAWN.into(), json!(inputs).to_string().into());
    inputs
}

/// The active entries of every catalog, for drop-downs.
pub async fn catalogs(app: &App) -> Result<Object> {
    let mut all = Object::new();
    for name in app.policy().catalogs() {
        all.insert(name.into(), json!(app.catalog(name, None).await?));
    }
    Ok(all)
}

/// The languages for a profile's drop-down; none where a role's field is named `locale`.
pub fn languages(app: &App) -> Vec<Value> {
    if app.policy().has_locale() { app.templates.languages.offered() } else { Vec::new() }
}

/// What cannot be undone takes a tick as well as a click.
pub fn confirmed(fields: &Object) -> Result<()> {
    fields.contains_key("confirm").then_some(()).ok_or_else(|| Failure::field("confirm", "Tick the box to confirm"))
}

/// Puts a wrong current password beside its field.
pub fn about_password(failure: Failure) -> Failure {
    if failure == Failure::InvalidCredentials {
        Failure::field("currentPassword", "This is not your current password")
    } else {
        failure
    }
}

/// A form's fields as a request's body: ticks are flags, and a passkey's answer is JSON.
pub fn of_second_factor(mut fields: Object) -> Object {
    for flag in ["trustDevice", "rememberMe"] {
        fields.insert(flag.into(), fields.contains_key(flag).into());
    }
    if let Some(credential) = text(&fields, "credential").and_then(|text| text.parse().ok()) {
        fields.insert("credential".into(), credential);
    }
    fields
}

/// What the passkeys' script is told: a ceremony, a page to go to first, or why there is none.
pub fn ceremony(visit: &Visit, outcome: Result<Ceremony>) -> Json<Value> {
    Json(match outcome.map_err(about_password) {
        Ok(ceremony) => json!(ceremony),
        Err(Failure::ConfirmationRequired) => json!({ "go": "/account/confirm" }),
        Err(failure) => json!({ "problem": visit.language().problem(&failure.to_string()) }),
    })
}
