//! Why a use case did not do what was asked. Its text is safe to show; inner causes go to the log.

use doorlog_domain::{
    Time,
    input::Problems,
    span::Span,
    user::{CodeMiss, FactorKind, Refusal},
    values::Channel,
};
use uuid::Uuid;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Failure {
    #[error("{}", first_problem(.0))]
    Invalid(Problems),
    #[error("This link is invalid or has been used")]
    LinkInvalid,
    #[error("This link has expired")]
    LinkExpired,
    #[error("Already verified")]
    AlreadyVerified,
    #[error("{}", code_message(*miss))]
    Code { miss: CodeMiss, attempts_remaining: u8 },
    #[error("The captcha was not solved. Please try again.")]
    CaptchaFailed,
    #[error("Invalid credentials")]
    InvalidCredentials,
    #[error("{}", if .0.for_setup { "Set up a second factor to go on" } else { "A second factor is required" })]
    SecondFactorRequired(Waiting),
    #[error("{0}")]
    SecondFactorInvalid(&'static str),
    #[error("Too many wrong codes. Please try again later.")]
    FactorsLocked { wait: Span },
    #[error("Confirm your second factor to make this change")]
    ConfirmationRequired,
    #[error("Authentication required")]
    AuthRequired,
    #[error("The token is invalid, or its session has ended")]
    AuthInvalid,
    #[error("The token has expired")]
    AuthExpired,
    #[error("{0}")]
    Forbidden(&'static str),
    #[error("{} is not verified", if *.0 == Channel::Email { "Email" } else { "Phone" })]
    NotVerified(Channel),
    #[error("Pending Approval")]
    PendingApproval,
    #[error("Account is suspended or inactive")]
    NotActive,
    #[error("{0} not found")]
    NotFound(&'static str),
    #[error("{}", .0.message())]
    AlreadyRegistered(Duplicate),
    #[error("{0}")]
    InvalidState(String),
    #[error("Account is locked after too many failed attempts. Try again later, or reset your password.")]
    Locked { wait: Span },
    #[error("The request body is larger than 64 KiB")]
    TooLarge,
    #[error("The request body did not arrive in time")]
    TooSlow,
    #[error("This route does not take this method")]
    WrongMethod,
    #[error("Too many requests. Please try again later.")]
    RateLimited { wait: Span },
    #[error("The server is busy. Please try again in a moment.")]
    Busy,
    #[error("The service is unavailable. Please try again in a moment.")]
    Unavailable,
    #[error("Something went wrong on our side")]
    Internal,
}

/// A login that waits for its second step.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Waiting {
    pub ticket: String,
    pub methods: Vec<FactorKind>,
    pub for_setup: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Duplicate {
    pub taken: Problems,
    pub can_resend: bool,
    /// Told only to the sender of the very same sign-up.
    pub user_id: Option<Uuid>,
    /// The product's clients expect a duplicate to look like any other bad field.
    pub as_bad_field: bool,
}

impl Duplicate {
    pub fn add(&mut self, kind: &str) {
        let message = match kind {
            "email" => "Email address already registered",
            "phone" => "Phone number already registered",
            "username" => "Username already taken",
            _ => "This login already belongs to another account",
        };
        self.taken.add(kind, message);
    }

    fn message(&self) -> String {
        match self.taken.get("email").or(self.taken.get("phone")) {
            Some(contact) => format!("{contact}. Please login or use password recovery."),
            None => first_problem(&self.taken).to_owned(),
        }
    }
}

fn first_problem(problems: &Problems) -> &str {
    problems.iter().next().map_or("The request is not valid", |(_, message)| message)
}

fn code_message(miss: CodeMiss) -> &'static str {
    match miss {
        CodeMiss::Wrong => "Invalid OTP code",
        CodeMiss::Expired => "OTP expired",
        CodeMiss::AttemptsExceeded => "Maximum verification attempts exceeded. Please request a new OTP.",
    }
}

impl Failure {
    pub const SIGN_UP_CLOSED: Self = Self::Forbidden("Sign-up is closed. Ask an administrator for an invitation");
    pub const TICKET_VOID: Self = Self::SecondFactorInvalid("This login has expired or is over. Please start again.");
    pub const PASSKEY_REFUSED: Self = Self::SecondFactorInvalid("This passkey is not accepted here");

    pub fn field(field: &str, message: impl Into<String>) -> Self {
        Self::Invalid(Problems::one(field, message))
    }

    pub fn internal(cause: impl std::fmt::Display) -> Self {
        tracing::error!("{cause}");
        Self::Internal
    }

    /// The bad fields, where there are any.
    pub fn problems(&self) -> Option<&Problems> {
        match self {
            Self::Invalid(problems) | Self::AlreadyRegistered(Duplicate { taken: problems, .. }) => Some(problems),
            _ => None,
        }
    }

    pub(super) fn refused(refusal: Refusal, now: Time) -> Self {
        match refusal {
            Refusal::NoSuchUser => Self::NotFound("User"),
            Refusal::NoSuchSession => Self::NotFound("Session"),
            Refusal::SessionEnded => Self::AuthInvalid,
            Refusal::Invalid(problems) => Self::Invalid(problems),
            Refusal::LinkInvalid => Self::LinkInvalid,
            Refusal::LinkExpired => Self::LinkExpired,
            Refusal::AlreadyVerified => Self::AlreadyVerified,
            Refusal::CannotJoin => Self::InvalidState(
                "An account with this email exists. Log in to it, and connect this login from its account page.".into(),
            ),
            Refusal::NoCode => Self::Code { miss: CodeMiss::Wrong, attempts_remaining: 0 },
            Refusal::Locked { until, .. } => Self::Locked { wait: Span::between(now, until) },
            Refusal::CodeEnded { miss, attempts_remaining } => Self::Code { miss, attempts_remaining },
            Refusal::TooSoon { retry_at } => Self::RateLimited { wait: Span::between(now, retry_at) },
            Refusal::WrongStatus(status) => {
                Self::InvalidState(format!("This is not possible while the account is {status:?}"))
            }
            Refusal::TicketVoid => Self::TICKET_VOID,
            Refusal::PasskeyRefused => Self::PASSKEY_REFUSED,
            Refusal::FactorsLocked { until } => Self::FactorsLocked { wait: Span::between(now, until) },
            Refusal::ConfirmationRequired => Self::ConfirmationRequired,
            Refusal::NoSuch(what) => Self::NotFound(what),
            Refusal::NotPossible(why) => Self::InvalidState(why.into()),
            Refusal::StaleCheck => Self::Busy,
        }
    }
}

impl From<Problems> for Failure {
    fn from(problems: Problems) -> Self {
        Self::Invalid(problems)
    }
}

impl From<doorlog_store::Error> for Failure {
    fn from(error: doorlog_store::Error) -> Self {
        use doorlog_store::Error;
        match error {
            Error::Conflict => Self::Busy,
            Error::Taken(kind) => {
                let mut duplicate = Duplicate::default();
                duplicate.add(&kind);
                Self::AlreadyRegistered(duplicate)
            }
            Error::OverBudget { wait } => Self::RateLimited { wait },
            Error::LastAdmin => {
                Self::InvalidState("The last active admin cannot be removed, suspended or demoted".into())
            }
            Error::Unavailable(_)
            | Error::Locked
            | Error::KeyReplaced
            | Error::NewerSchema { .. }
            | Error::OlderSchema { .. } => {
                tracing::warn!("{error}");
                Self::Unavailable
            }
            other => Self::internal(other),
        }
    }
}
