//! OAuth's forms and errors on the wire.

use axum::{
    Json,
    extract::{FromRequest, Request},
    http::{HeaderValue, StatusCode, header},
    response::{IntoResponse, Response},
};
use serde_json::json;

use crate::{
    app::oauth::{Objected, Objection, Parameters},
    http::{Shared, extract::Raw},
};

pub struct Form(pub Parameters);

impl FromRequest<Shared> for Form {
    type Rejection = Objection;

    async fn from_request(request: Request, app: &Shared) -> Objected<Self> {
        match Raw::from_request(request, app).await?.0.trim_ascii() {
            [b'{', ..] => Err(Objection::request("Send a form (application/x-www-form-urlencoded), not JSON")),
            encoded => Ok(Self(Parameters::parse(encoded))),
        }
    }
}

impl IntoResponse for Objection {
    fn into_response(self) -> Response {
        let body = Json(json!({ "error": self.error, "error_description": self.description }));
        let challenged =
            |status, challenge| (status, [(header::WWW_AUTHENTICATE, HeaderValue::from_static(challenge))]);
        match (self.failure, self.error) {
            // Its status, challenge and `Retry-After` are the usual ones.
            (Some(failure), _) => {
                let (usual, _) = failure.into_response().into_parts();
                (usual.status, usual.headers, body).into_response()
            }
            (_, "invalid_client") => {
                let (status, challenge) = challenged(StatusCode::UNAUTHORIZED, r#"Basic realm="doorlog""#);
                (status, challenge, body).into_response()
            }
            (_, "insufficient_scope") => {
                let (status, challenge) = challenged(StatusCode::FORBIDDEN, r#"Bearer error="insufficient_scope""#);
                (status, challenge, body).into_response()
            }
            _ => (StatusCode::BAD_REQUEST, body).into_response(),
        }
    }
}
