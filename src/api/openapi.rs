//! The OpenAPI document: the routes' own entries, completed with what they all share.

use utoipa::{
    OpenApi as _,
    openapi::{
        Content, OpenApi, PathItem, Ref, RefOr, ResponseBuilder,
        path::Operation,
        security::{Http, HttpAuthScheme, SecurityScheme},
    },
};

use super::commerce::Refused;
use crate::{app::App, config::Settings, http::error::ErrorBody};

#[derive(utoipa::OpenApi)]
#[openapi(
    info(title = "Doorlog", description = "Accounts and logins on an event log. Times are RFC 3339 in UTC."),
    components(schemas(ErrorBody, Refused))
)]
struct Common;

/// Which routes can give an error.
enum Scope {
    All,
    Authenticated,
    WithInput,
    WithPathPart,
    Writing,
    Tagged(&'static [&'static str]),
}

const PASSWORDS: Scope = Scope::Tagged(&["auth", "me", "short", "commerce"]);

const ERRORS: &[(u16, &[Scope], &str)] = &[
    (
        400,
        &[Scope::WithInput, Scope::Writing],
        "VALIDATION_FAILED, TOKEN_INVALID, ALREADY_VERIFIED, CAPTCHA_FAILED, OTP_INVALID, OTP_EXPIRED or OTP_ATTEMPTS_EXCEEDED",
    ),
    (
        401,
        &[Scope::Authenticated, PASSWORDS],
        "INVALID_CREDENTIALS, AUTH_REQUIRED, AUTH_INVALID, AUTH_EXPIRED or SECOND_FACTOR_INVALID",
    ),
    (
        403,
        &[Scope::Authenticated, PASSWORDS],
        "FORBIDDEN, TOKEN_EXPIRED, EMAIL_NOT_VERIFIED, PHONE_NOT_VERIFIED, PENDING_APPROVAL, ACCOUNT_NOT_ACTIVE, SECOND_FACTOR_REQUIRED, SECOND_FACTOR_SETUP_REQUIRED or CONFIRMATION_REQUIRED",
    ),
    (404, &[Scope::WithPathPart, Scope::Writing], "NOT_FOUND"),
    (409, &[Scope::Writing], "ALREADY_REGISTERED or INVALID_STATE"),
    (413, &[Scope::Writing], "BODY_TOO_LARGE: over 64 KiB"),
    (423, &[PASSWORDS], "ACCOUNT_LOCKED, with Retry-After"),
    (429, &[PASSWORDS], "RATE_LIMIT_EXCEEDED, with Retry-After"),
    (503, &[Scope::All], "BUSY or UNAVAILABLE, with Retry-After"),
];

/// The document of the routes that these settings switch on.
pub fn document(settings: &Settings) -> OpenApi {
    let mut document = Common::openapi().merge_from(super::routes(settings).into_openapi());
    document.servers = Some(vec![utoipa::openapi::Server::new(settings.public_url())]);
    let components = document.components.get_or_insert_default();
    for (name, what) in
        [("user", "An access token. Admin routes need an admin's."), ("service", "A key from `services.NAME.key`.")]
    {
        let scheme = Http::builder().scheme(HttpAuthScheme::Bearer).description(Some(what)).build();
        components.add_security_scheme(name, SecurityScheme::Http(scheme));
    }
    for (path, item) in &mut document.paths.paths {
        let reading = item.get.as_ref().and_then(|get| get.operation_id.clone());
        for operation in operations(item) {
            let writes = operation.operation_id != reading;
            add_errors(operation, path, writes);
        }
    }
    document
}

fn add_errors(operation: &mut Operation, path: &str, writes: bool) {
    let tag = operation.tags.iter().flatten().next().cloned().unwrap_or_default();
    let applies = |scope: &Scope| match scope {
        Scope::All => true,
        Scope::Authenticated => operation.security.is_some(),
        Scope::WithInput => operation.parameters.is_some(),
        Scope::WithPathPart => path.contains('{'),
        Scope::Writing => writes,
        Scope::Tagged(tags) => (writes || tag == "commerce") && tags.contains(&tag.as_str()),
    };
    let errors: Vec<_> = ERRORS.iter().filter(|(_, scopes, _)| scopes.iter().any(applies)).collect();
    for response in operation.responses.responses.values_mut() {
        if let RefOr::T(response) = response {
            response.description = "Success".into();
        }
    }
    let schema = Ref::from_schema_name(if tag == "commerce" { "Refused" } else { "Error" });
    for (status, _, codes) in errors {
        let response =
            ResponseBuilder::new().description(*codes).content("application/json", Content::new(Some(schema.clone())));
        operation.responses.responses.insert(status.to_string(), response.build().into());
    }
}

pub(super) fn operations(item: &mut PathItem) -> impl Iterator<Item = &mut Operation> {
    [&mut item.get, &mut item.post, &mut item.put, &mut item.patch, &mut item.delete].into_iter().flatten()
}

/// Made when it is first asked for.
pub fn served(app: &App) -> &serde_json::Value {
    app.openapi.get_or_init(|| serde_json::json!(document(&app.settings)))
}
