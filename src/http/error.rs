//! The one shape of an error, and the one place where a failure gets its status and code.

use std::collections::BTreeMap;

use axum::{
    Json,
    http::{HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use doorlog_domain::{
    input::Problems,
    user::{CodeMiss, FactorKind},
    values::Channel,
};
use serde::Serialize;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{app::Failure, languages::problems};

#[derive(Clone, Debug, Default, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Error)]
pub struct ErrorBody {
    #[schema(example = "Validation error")]
    error: &'static str,
    #[schema(example = "VALIDATION_FAILED")]
    code: &'static str,
    pub message: String,
    /// What is wrong with each bad field.
    #[schema(value_type = std::collections::HashMap<String, String>)]
    details: Problems,
    /// A code for each field of `details`, such as `REQUIRED` or `TOO_SHORT`.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    reasons: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    verified: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    attempts_remaining: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    can_resend: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    user_id: Option<Uuid>,
    /// For the second step of a login, with the factors that may follow.
    #[serde(skip_serializing_if = "Option::is_none")]
    ticket: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    methods: Option<Vec<FactorKind>>,
}

const VALIDATION: &str = "Validation error";

/// The status, the code, and the short title that goes in `error`.
pub fn classify(failure: &Failure) -> (StatusCode, &'static str, &'static str) {
    use StatusCode as S;
    match failure {
        Failure::Invalid(_) => (S::BAD_REQUEST, "VALIDATION_FAILED", VALIDATION),
        Failure::LinkInvalid => (S::BAD_REQUEST, "TOKEN_INVALID", "Invalid token"),
        Failure::CaptchaFailed => (S::BAD_REQUEST, "CAPTCHA_FAILED", "Captcha failed"),
        Failure::AlreadyVerified => (S::BAD_REQUEST, "ALREADY_VERIFIED", "Already verified"),
        Failure::Code { miss: CodeMiss::Wrong, .. } => (S::BAD_REQUEST, "OTP_INVALID", "Invalid OTP code"),
        Failure::Code { miss: CodeMiss::Expired, .. } => (S::BAD_REQUEST, "OTP_EXPIRED", "OTP expired"),
        Failure::Code { miss: CodeMiss::AttemptsExceeded, .. } => {
            (S::BAD_REQUEST, "OTP_ATTEMPTS_EXCEEDED", "Too many attempts")
        }
        Failure::InvalidCredentials => (S::UNAUTHORIZED, "INVALID_CREDENTIALS", "Invalid credentials"),
        Failure::SecondFactorInvalid(_) => (S::UNAUTHORIZED, "SECOND_FACTOR_INVALID", "Invalid second factor"),
        Failure::SecondFactorRequired(waiting) if waiting.for_setup => {
            (S::FORBIDDEN, "SECOND_FACTOR_SETUP_REQUIRED", "Second factor required")
        }
        Failure::SecondFactorRequired(_) => (S::FORBIDDEN, "SECOND_FACTOR_REQUIRED", "Second factor required"),
        Failure::ConfirmationRequired => (S::FORBIDDEN, "CONFIRMATION_REQUIRED", "Confirmation required"),
        Failure::AuthRequired => (S::UNAUTHORIZED, "AUTH_REQUIRED", "Unauthorized"),
        Failure::AuthInvalid => (S::UNAUTHORIZED, "AUTH_INVALID", "Unauthorized"),
        Failure::AuthExpired => (S::UNAUTHORIZED, "AUTH_EXPIRED", "Unauthorized"),
        Failure::LinkExpired => (S::FORBIDDEN, "TOKEN_EXPIRED", "Expired token"),
        Failure::Forbidden(_) => (S::FORBIDDEN, "FORBIDDEN", "Forbidden"),
        Failure::NotVerified(Channel::Email) => (S::FORBIDDEN, "EMAIL_NOT_VERIFIED", "Not verified"),
        Failure::NotVerified(Channel::Phone) => (S::FORBIDDEN, "PHONE_NOT_VERIFIED", "Not verified"),
        Failure::PendingApproval => (S::FORBIDDEN, "PENDING_APPROVAL", "Pending Approval"),
        Failure::NotActive => (S::FORBIDDEN, "ACCOUNT_NOT_ACTIVE", "Account not active"),
        Failure::NotFound(_) => (S::NOT_FOUND, "NOT_FOUND", "Not found"),
        Failure::WrongMethod => (S::METHOD_NOT_ALLOWED, "METHOD_NOT_ALLOWED", "Method not allowed"),
        Failure::TooSlow => (S::REQUEST_TIMEOUT, "REQUEST_TIMEOUT", "Request timeout"),
        Failure::AlreadyRegistered(duplicate) if duplicate.as_bad_field => {
            (S::BAD_REQUEST, "ALREADY_REGISTERED", VALIDATION)
        }
        Failure::AlreadyRegistered(_) => (S::CONFLICT, "ALREADY_REGISTERED", "Already registered"),
        Failure::InvalidState(_) => (S::CONFLICT, "INVALID_STATE", "Invalid state"),
        Failure::TooLarge => (S::PAYLOAD_TOO_LARGE, "BODY_TOO_LARGE", "Body too large"),
        Failure::Locked { .. } | Failure::FactorsLocked { .. } => (S::LOCKED, "ACCOUNT_LOCKED", "Account locked"),
        Failure::RateLimited { .. } => (S::TOO_MANY_REQUESTS, "RATE_LIMIT_EXCEEDED", "Too many requests"),
        Failure::Internal => (S::INTERNAL_SERVER_ERROR, "INTERNAL", "Internal error"),
        Failure::Busy => (S::SERVICE_UNAVAILABLE, "BUSY", "Service unavailable"),
        Failure::Unavailable => (S::SERVICE_UNAVAILABLE, "UNAVAILABLE", "Service unavailable"),
    }
}

/// RFC 6750 names an error only where a token was shown.
fn challenge(failure: &Failure) -> &'static str {
    match failure {
        Failure::AuthInvalid => {
            r#"Bearer realm="doorlog", error="invalid_token", error_description="The token is not valid""#
        }
        Failure::AuthExpired => {
            r#"Bearer realm="doorlog", error="invalid_token", error_description="The token has expired""#
        }
        _ => r#"Bearer realm="doorlog""#,
    }
}

impl IntoResponse for Failure {
    /// The failure rides along as an extension, for layers that show it in another form.
    fn into_response(self) -> Response {
        let (status, code, error) = classify(&self);
        let details = self.problems().cloned().unwrap_or_default();
        let reasons = details.iter().map(|(field, message)| (field.into(), problems::reason(message))).collect();
        let mut body = ErrorBody { error, code, message: self.to_string(), details, reasons, ..ErrorBody::default() };
        let mut retry_after = None;
        match &self {
            Self::Code { attempts_remaining, .. } => {
                (body.verified, body.attempts_remaining) = (Some(false), Some(*attempts_remaining))
            }
            Self::AlreadyRegistered(duplicate) => {
                (body.can_resend, body.user_id) = (duplicate.can_resend.then_some(true), duplicate.user_id)
            }
            Self::SecondFactorRequired(waiting) => {
                (body.ticket, body.methods) = (Some(waiting.ticket.clone()), Some(waiting.methods.clone()))
            }
            Self::Locked { wait } | Self::FactorsLocked { wait } | Self::RateLimited { wait } => {
                retry_after = Some(wait.whole_seconds().max(1))
            }
            Self::Busy | Self::Unavailable => retry_after = Some(2),
            _ => {}
        }
        let mut response = (status, Json(body)).into_response();
        if let Some(seconds) = retry_after {
            response.headers_mut().insert(header::RETRY_AFTER, seconds.into());
        }
        if status == StatusCode::UNAUTHORIZED {
            response.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static(challenge(&self)));
        }
        response.extensions_mut().insert(self);
        response
    }
}
