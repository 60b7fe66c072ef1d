//! An error in OAuth's own terms.

use crate::app::Failure;

pub type Objected<T> = Result<T, Objection>;

#[derive(Clone, Debug)]
pub struct Objection {
    pub error: &'static str,
    pub description: String,
    /// Where the trouble is not OAuth's own, such as a limit or an outage. It gives the status.
    pub failure: Option<Box<Failure>>,
}

impl Objection {
    /// The description may quote a request, and is kept to the characters that RFC 6749 allows.
    pub fn new(error: &'static str, description: impl AsRef<str>) -> Self {
        let allowed = |c| match c {
            '"' => '\'',
            ' '..='~' if c != '\\' => c,
            _ => '?',
        };
        Self { error, description: description.as_ref().chars().take(600).map(allowed).collect(), failure: None }
    }

    pub fn request(description: impl AsRef<str>) -> Self {
        Self::new("invalid_request", description)
    }

    pub fn grant(description: impl AsRef<str>) -> Self {
        Self::new("invalid_grant", description)
    }

    pub fn client(description: impl AsRef<str>) -> Self {
        Self::new("invalid_client", description)
    }
}

impl From<Failure> for Objection {
    fn from(failure: Failure) -> Self {
        let error = match failure {
            Failure::Busy | Failure::Unavailable | Failure::RateLimited { .. } => "temporarily_unavailable",
            Failure::Internal => "server_error",
            Failure::AuthRequired | Failure::AuthInvalid | Failure::AuthExpired => "invalid_token",
            _ => "invalid_request",
        };
        Self { failure: Some(failure.clone().into()), ..Self::new(error, failure.to_string()) }
    }
}

impl From<doorlog_store::Error> for Objection {
    fn from(error: doorlog_store::Error) -> Self {
        Failure::from(error).into()
    }
}

/// For a page, where the objection cannot be sent back to the application.
impl From<Objection> for Failure {
    fn from(Objection { error, description, failure }: Objection) -> Self {
        failure.map_or_else(|| Self::field(error, format!("{description} ({error})")), |failure| *failure)
    }
}
