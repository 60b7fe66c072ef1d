//! What every page passes through: its security headers, and a failure shown as a page.

use axum::{
    extract::{Request, State},
    http::{HeaderMap, HeaderValue, Method, Uri, header},
    middleware::Next,
    response::{Html, IntoResponse, Redirect, Response},
};
use serde_json::json;

use super::{
    assets,
    cookies::{Jar, SESSION},
    language,
};
use crate::{app::Failure, config::Settings, http::Shared};

/// The origins that one page needs beyond the usual policy.
#[derive(Clone, Default)]
pub struct Leeway {
    pub logo: Option<String>,
    /// The application that the page's one form goes to. It may have the page in a frame, for a login that shows nothing.
    pub posts_to: Option<String>,
}

pub async fn protect(State(app): State<Shared>, request: Request, next: Next) -> Response {
    let (uri, headers) = (request.uri().clone(), request.headers().clone());
    finish(&app, &uri, &headers, next.run(request).await).await
}

/// A browser gets a page; anything else gets the API's error.
pub async fn unknown_route(State(app): State<Shared>, uri: Uri, headers: HeaderMap) -> Response {
    let wants_page = headers.get(header::ACCEPT).is_some_and(|accept| accept.as_bytes().starts_with(b"text/html"));
    if wants_page && !uri.path().starts_with("/api/") {
        finish(&app, &uri, &headers, Failure::NotFound("Page").into_response()).await
    } else {
        Failure::NotFound("Route").into_response()
    }
}

/// The address that a form was posted to stays in the bar. Opened again, it leads to the form's page.
pub async fn wrong_method(State(app): State<Shared>, method: Method, uri: Uri) -> Response {
    let page = match uri.path().split('/').skip(1).collect::<Vec<_>>()[..] {
        _ if method != Method::GET => return Failure::WrongMethod.into_response(),
        ["account", "sessions" | "social", ..] => "/account/security".into(),
        ["account", "applications", ..] => "/account/applications".into(),
        ["oauth", "continue", id, _] => format!("/oauth/continue/{id}"),
        ["account", "factors", ..] => "/account/factors".into(),
        ["second-factor", ..] => "/second-factor".into(),
        ["account", ..] => "/account".into(),
        ["admin", "users", id, _, ..] => format!("/admin/users/{id}"),
        ["admin", section, ..] => format!("/admin/{section}"),
        _ => "/login".into(),
    };
    Redirect::to(&format!("{}{page}", app.settings.base_path())).into_response()
}

async fn as_a_page(app: &Shared, failure: &Failure, uri: &Uri, headers: &HeaderMap) -> Option<String> {
    const TEMPLATE: &str = "pages/notice.html";
    let mut jar = Jar::new(app, headers);
    let me = match jar.get(SESSION).filter(|_| *failure != Failure::Unavailable) {
        Some(session) => app.principal(session, Default::default()).await.ok(),
        None => None,
    };
    let wish = language::choose(app, uri, headers, &mut jar, me.as_ref());
    let language = app.templates.language_for(TEMPLATE, wish.as_deref());
    let message = language::in_words(language, failure);
    let values = json!({ "kind": "error", "message": message, "lang": language.tag, "assets": *assets::VERSION });
    app.templates.render(TEMPLATE, &values).ok()
}

async fn finish(app: &Shared, uri: &Uri, asked_with: &HeaderMap, mut response: Response) -> Response {
    if let Some(failure) = response.extensions_mut().remove::<Failure>()
        && let Some(page) = as_a_page(app, &failure, uri, asked_with).await
    {
        let (mut parts, _) = response.into_parts();
        parts.headers.remove(header::CONTENT_TYPE);
        parts.headers.remove(header::CONTENT_LENGTH);
        parts.headers.remove(header::WWW_AUTHENTICATE);
        response = (parts, Html(page)).into_response();
    }
    let leeway = response.extensions_mut().remove::<Leeway>().unwrap_or_default();
    // Some browsers hold a redirect to these too.
    let may_be_framed = leeway.posts_to.is_some() || response.status().is_redirection();
    let headers = response.headers_mut();
    let policy = HeaderValue::try_from(content_policy(&app.settings, leeway))
        .unwrap_or(HeaderValue::from_static("default-src 'none'"));
    headers.insert(header::CONTENT_SECURITY_POLICY, policy);
    if !may_be_framed {
        headers.insert(header::X_FRAME_OPTIONS, HeaderValue::from_static("DENY"));
    }
    // A page whose URL holds a token has said "no-referrer". Captcha widgets need the origin.
    headers.entry(header::REFERRER_POLICY).or_insert(HeaderValue::from_static("strict-origin"));
    response
}

fn content_policy(settings: &Settings, leeway: Leeway) -> String {
    // A URL's host may hold characters that would end a directive.
    let is_plain = |origin: &String| !origin.contains([';', ',', '\'']);
    if let Some(origin) = leeway.posts_to.filter(is_plain) {
        // No `form-action`, which would bind the application's own redirects as well.
        return format!("default-src 'none'; script-src 'self'; base-uri 'none'; frame-ancestors {origin}");
    }
    let captcha = settings.captcha.as_ref().map(|captcha| captcha.sources());
    let (frames, widget) = (captcha.as_deref().unwrap_or("'none'"), captcha.as_deref().unwrap_or_default());
    let logo = settings.brand.logo_url.as_ref().map(|url| url.origin().ascii_serialization()).unwrap_or_default();
    let logo = [logo].into_iter().chain(leeway.logo.filter(is_plain)).collect::<Vec<_>>().join(" ");
    format!(
        "default-src 'none'; script-src 'self' {widget}; style-src 'self'; img-src 'self' {logo}; connect-src 'self' {widget}; \
         frame-src {frames}; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    )
}
