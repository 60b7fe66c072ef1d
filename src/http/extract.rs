//! What handlers take from a request. Every rejection has the usual error shape.

use std::sync::{Arc, OnceLock};

use axum::{
    extract::{FromRequest, FromRequestParts, Path, Request},
    http::{header, request::Parts},
};
use base64::{Engine, engine::general_purpose::STANDARD};
use doorlog_domain::{Object, user::Client};
use futures_util::StreamExt;
use serde_json::Value;
use strum::VariantArray;
use uuid::Uuid;

use super::{Shared, client_address::client_address, linger};
use crate::{
    app::{
        Admin, Allowance, Caller, Enroller, Failure, Principal, Result,
        oauth::{Credentials, spellings},
    },
    config::Limit,
};

const LARGEST_BODY: u64 = 64 * 1024;

pub fn client(parts: &Parts, app: &Shared) -> Client {
    let agent = parts.headers.get(header::USER_AGENT).map(|agent| String::from_utf8_lossy(agent.as_bytes()));
    Client::new(client_address(parts, &app.settings.server.trusted_proxies), agent.as_deref())
}

fn bearer(parts: &Parts) -> Result<&str> {
    let value = parts.headers.get(header::AUTHORIZATION).ok_or(Failure::AuthRequired)?;
    match value.to_str().ok().and_then(|value| value.split_once(' ')) {
        Some((scheme, token)) if scheme.eq_ignore_ascii_case("bearer") => Ok(token.trim()),
        _ => Err(Failure::AuthInvalid),
    }
}

impl FromRequestParts<Shared> for Caller {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        Ok(Self::anonymous(client(parts, app)))
    }
}

async fn any_principal(parts: &Parts, app: &Shared) -> Result<Principal> {
    app.authenticate_bearer(bearer(parts)?, client(parts, app)).await
}

impl FromRequestParts<Shared> for Principal {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        any_principal(parts, app).await?.into_owner()
    }
}

impl FromRequestParts<Shared> for Admin {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        app.admit_staff(any_principal(parts, app).await?, parts.method.is_safe())
    }
}

impl FromRequestParts<Shared> for Enroller {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        match app.enroller_by_ticket(&Caller::anonymous(client(parts, app)), bearer(parts)?) {
            Ok(by_ticket) => Ok(by_ticket),
            Err(_) => Principal::from_request_parts(parts, app).await.map(Self::from),
        }
    }
}

/// A downstream service that showed its key.
pub struct Service;

impl FromRequestParts<Shared> for Service {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        let Some((_, key)) = basic(parts) else {
            return app.authenticate_service(bearer(parts)?).await.map(|()| Self);
        };
        let [key, decoded] = spellings(&key);
        app.authenticate_service(&key).await.or(app.authenticate_service(&decoded).await).map(|()| Self)
    }
}

/// A service, or an application with the scope `doorlog:events`.
pub struct FeedReader;

impl FromRequestParts<Shared> for FeedReader {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        match bearer(parts) {
            Ok(token) if app.may_read_events(token).await? => Ok(Self),
            _ => Service::from_request_parts(parts, app).await.map(|_| Self),
        }
    }
}

impl FromRequestParts<Shared> for Credentials {
    type Rejection = std::convert::Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &Shared) -> Result<Self, Self::Rejection> {
        Ok(Self { basic: basic(parts), bearer: bearer(parts).ok().map(String::from) })
    }
}

fn basic(parts: &Parts) -> Option<(String, String)> {
    let (scheme, encoded) = parts.headers.get(header::AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    let pair = String::from_utf8(STANDARD.decode(encoded.trim()).ok()?).ok()?;
    pair.split_once(':')
        .filter(|_| scheme.eq_ignore_ascii_case("basic"))
        .map(|(name, password)| (name.into(), password.into()))
}

/// Where `Limited` leaves its count, for the outermost layer to put in the headers of any answer.
#[derive(Clone, Default)]
pub struct AllowanceSlot(pub Arc<OnceLock<Allowance>>);

/// A caller whose request was counted against one of the limits below, and is within it.
pub struct Limited<const LIMIT: usize>(pub Caller);

pub const LOGIN: usize = Limit::Login as usize;
pub const SIGNUP: usize = Limit::Signup as usize;
pub const FORGOT: usize = Limit::Forgot as usize;
pub const CODES: usize = Limit::Codes as usize;
pub const RESET: usize = Limit::Reset as usize;
pub const STRENGTH: usize = Limit::Strength as usize;
pub const RESEND: usize = Limit::Resend as usize;
pub const AUTHORIZE: usize = Limit::Authorize as usize;
pub const CLIENTS: usize = Limit::Clients as usize;

impl<const LIMIT: usize> FromRequestParts<Shared> for Limited<LIMIT> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        let caller = Caller::anonymous(client(parts, app));
        if let Some(allowance) = app.count_request(&caller, Limit::VARIANTS[LIMIT]).await? {
            parts.extensions.get::<AllowanceSlot>().map(|slot| slot.0.set(allowance));
            allowance.check(app.now())?;
        }
        Ok(Self(caller))
    }
}

/// Whoever sends a sign-up, and the outcome of checking their token. An admin is not held to the limit.
pub(crate) struct Registrar(pub Caller, pub Result<Principal>);

impl FromRequestParts<Shared> for Registrar {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        let sponsor = Principal::from_request_parts(parts, app).await;
        let caller = match &sponsor {
            Ok(admin) if admin.is_admin() => Caller::anonymous(client(parts, app)),
            _ => Limited::<SIGNUP>::from_request_parts(parts, app).await?.0,
        };
        Ok(Self(caller, sponsor))
    }
}

/// The `{id}` of a path. What is no UUID names nothing.
pub struct Id(pub Uuid);

impl FromRequestParts<Shared> for Id {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        let Segments(id) = Segments::from_request_parts(parts, app).await?;
        Ok(Self(id))
    }
}

/// The variable parts of a path.
pub struct Segments<T>(pub T);

impl<T: serde::de::DeserializeOwned + Send> FromRequestParts<Shared> for Segments<T> {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        Path::from_request_parts(parts, app)
            .await
            .map(|Path(segments)| Self(segments))
            .map_err(|_| Failure::NotFound("Resource"))
    }
}

/// A query string, as an object of texts.
pub struct Params(pub Object);

impl FromRequestParts<Shared> for Params {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, _: &Shared) -> Result<Self> {
        Ok(Self(form_fields(parts.uri.query().unwrap_or_default().as_bytes())))
    }
}

pub fn form_fields(encoded: &[u8]) -> Object {
    url::form_urlencoded::parse(encoded).map(|(key, value)| (key.into_owned(), value.into())).collect()
}

/// A body within the size and time limits.
pub struct Raw(pub Vec<u8>);

impl FromRequest<Shared> for Raw {
    type Rejection = Failure;

    async fn from_request(request: Request, app: &Shared) -> Result<Self> {
        let declared =
            request.headers().get(header::CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse::<u64>().ok());
        let mut chunks = request.into_body().into_data_stream();
        let read = async {
            let mut bytes = Vec::new();
            while declared.unwrap_or(0).max(bytes.len() as u64) <= LARGEST_BODY {
                match chunks.next().await {
                    Some(chunk) => {
                        bytes.extend(chunk.map_err(|_| Failure::field("body", "The request body is cut off"))?)
                    }
                    None => return Ok(Self(bytes)),
                }
            }
            linger::drain(chunks);
            Err(Failure::TooLarge)
        };
        tokio::time::timeout(app.settings.server.client_timeout.duration(), read).await.map_err(|_| Failure::TooSlow)?
    }
}

/// A JSON object. No body at all counts as an empty one.
pub struct Body(pub Object);

impl Body {
    pub fn parse(bytes: &[u8]) -> Result<Self> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        match serde_json::from_slice(if bytes.trim_ascii().is_empty() { b"{}" } else { bytes }) {
            Ok(Value::Object(object)) => Ok(Self(object)),
            Ok(_) => Err(Failure::field("body", "The request body must be a JSON object")),
            Err(error) => Err(Failure::field(
                "body",
                format!("The request body is not valid JSON (line {}, column {})", error.line(), error.column()),
            )),
        }
    }
}

impl FromRequest<Shared> for Body {
    type Rejection = Failure;

    async fn from_request(request: Request, app: &Shared) -> Result<Self> {
        Self::parse(&Raw::from_request(request, app).await?.0)
    }
}
