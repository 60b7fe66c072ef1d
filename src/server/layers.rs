//! What every request passes through: its id and log line, the headers that all answers carry, and CORS.

use std::time::{Duration, Instant};

use axum::{
    Router,
    extract::{MatchedPath, Request, State},
    http::{HeaderMap, HeaderName, HeaderValue, Method, header, request::Parts},
    middleware::{Next, from_fn_with_state},
    response::{IntoResponse, Response},
};
use tower_http::cors::{AllowOrigin, CorsLayer};
use tracing::Instrument;

use crate::{
    app::{Allowance, Failure},
    http::{Shared, extract::AllowanceSlot},
};

const REQUEST_ID: HeaderName = HeaderName::from_static("x-request-id");
const LIMIT: HeaderName = HeaderName::from_static("x-ratelimit-limit");
const REMAINING: HeaderName = HeaderName::from_static("x-ratelimit-remaining");
const RESET: HeaderName = HeaderName::from_static("x-ratelimit-reset");

/// Tracing libraries add headers by themselves. Browsers take the `*` for any but `authorization`.
const ALLOWED_HEADERS: [&str; 11] = [
    "authorization",
    "content-type",
    "idempotency-key",
    "x-request-id",
    "traceparent",
    "tracestate",
    "baggage",
    "sentry-trace",
    "x-requested-with",
    "b3",
    "*",
];

pub fn wrap(routes: Router<Shared>, oauth: Router<Shared>, app: &Shared) -> Router<Shared> {
    let attended = |routes: Router<Shared>| routes.layer(from_fn_with_state(app.clone(), attend));
    let routes = match &app.settings.server.cors_origins[..] {
        [] => attended(routes),
        origins if origins.iter().any(|origin| origin == "*") => attended(routes).layer(cors(AllowOrigin::any())),
        origins => attended(routes).layer(cors(AllowOrigin::list(origins.iter().filter_map(|it| it.parse().ok())))),
    };
    attended(oauth).layer(cors(origins_of_applications(app))).merge(routes)
}

/// A client that is yet to register has no origin that could be known, so what it needs until then is open to all.
fn origins_of_applications(app: &Shared) -> AllowOrigin {
    let app = app.clone();
    AllowOrigin::async_predicate(move |origin: HeaderValue, request: &Parts| {
        let path = request.uri.path();
        let is_open = path.starts_with("/.well-known/") || ["/oauth/jwks", "/oauth/register"].contains(&path);
        async move { is_open || app.is_origin_of_an_application(origin.to_str().unwrap_or_default()).await }
    })
}

/// Cookies are never allowed across origins; other sites use tokens.
fn cors(allowed: AllowOrigin) -> CorsLayer {
    CorsLayer::new()
        .allow_origin(allowed)
        .allow_methods([Method::GET, Method::POST, Method::PUT, Method::PATCH, Method::DELETE])
        .allow_headers(ALLOWED_HEADERS.map(HeaderName::from_static))
        .expose_headers([header::RETRY_AFTER, header::WWW_AUTHENTICATE, LIMIT, REMAINING, RESET, REQUEST_ID])
        .max_age(Duration::from_secs(3600))
}

async fn attend(State(app): State<Shared>, mut request: Request, next: Next) -> Response {
    let began = Instant::now();
    let (id, method) = (request_id(request.headers()), request.method().clone());
    // The route's pattern is logged and never the URL, which may hold a token.
    let route = request.extensions().get::<MatchedPath>().cloned();
    let slot = AllowanceSlot::default();
    request.extensions_mut().insert(slot.clone());

    let span = tracing::error_span!("request", id = id.to_str().unwrap_or_default());
    // What such a node reads, it may misread. Its heartbeat logs why it is shut out.
    let is_shut_out = app.store.is_shut_out() && !request.uri().path().starts_with("/health/");
    let handling = next.run(request).instrument(span.clone());
    let mut response = match method {
        _ if is_shut_out => Failure::Unavailable.into_response(),
        Method::GET => handling.await,
        // In a task of its own, a command runs to its end even if its client hangs up.
        _ => tokio::spawn(handling).await.unwrap_or_else(|_| Failure::internal("a handler panicked").into_response()),
    };

    let (route, status) = (route.as_ref().map_or("(none)", MatchedPath::as_str), response.status().as_u16());
    app.metrics.request(method.as_str(), route, status, began.elapsed());
    let ms = began.elapsed().as_millis() as u64;
    span.in_scope(|| match method {
        Method::GET if status < 400 => tracing::debug!(%method, route, status, ms),
        _ => tracing::info!(%method, route, status, ms),
    });
    add_headers(response.headers_mut(), id, slot.0.get(), app.settings.is_https());
    response
}

/// A proxy's id is kept, if it is plain enough for a log.
fn request_id(headers: &HeaderMap) -> HeaderValue {
    let plain = |id: &&HeaderValue| {
        (1..=64).contains(&id.len()) && id.as_bytes().iter().all(|b| b.is_ascii_alphanumeric() || b"-_.".contains(b))
    };
    let fresh = || HeaderValue::from(u64::from_ne_bytes(doorlog_store::keys::random()));
    headers.get(REQUEST_ID).filter(plain).cloned().unwrap_or_else(fresh)
}

fn add_headers(headers: &mut HeaderMap, id: HeaderValue, allowance: Option<&Allowance>, https: bool) {
    headers.insert(REQUEST_ID, id);
    headers.entry(header::CACHE_CONTROL).or_insert(HeaderValue::from_static("no-store"));
    headers.insert(header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff"));
    if https {
        headers.insert(header::STRICT_TRANSPORT_SECURITY, HeaderValue::from_static("max-age=31536000"));
    }
    if let Some(allowance) = allowance {
        headers.insert(LIMIT, allowance.limit.into());
        headers.insert(REMAINING, allowance.remaining().into());
        headers.insert(
            RESET,
            (allowance.resets_at.timestamp() + i64::from(allowance.resets_at.timestamp_subsec_nanos() > 0)).into(),
        );
    }
}
