//! The fixed lists of words that events hold. They are stored, so a word may be added and never renamed.

use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr, VariantNames};
use utoipa::ToSchema;

/// Declares a fixed list of words that events, summaries and read models all spell in snake case.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($(#[$word_doc:meta])* $word:ident),+ $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, IntoStaticStr, EnumString, VariantNames, ToSchema)]
        #[serde(rename_all = "snake_case")]
        #[strum(serialize_all = "snake_case")]
        pub enum $name { $($(#[$word_doc])* $word),+ }
    };
}

/// Who opened an account.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    #[default]
    SelfService,
    Admin,
    Operator,
    Import,
}

words!(CodePurpose { Verification, Login });
words!(CodeMiss { Wrong, Expired, AttemptsExceeded });
words!(
    /// `email` or `phone` for a code; `password` for a link; `social` for a provider's word.
    VerificationMethod { Email, Phone, Password, Social }
);
words!(LoginMethod {
    Password,
    Code,
    /// The session that a sign-up starts.
    Signup,
    /// The current password, asked for before a sensitive change.
    Confirmation,
    Social,
    /// The session that an application gets from the hosted pages.
    Handoff,
    Passkey,
    Totp,
    RecoveryCode,
});
words!(
    /// How a session was proven. The short words are those of RFC 8176.
    Amr {
        Pwd,
        /// A code by mail.
        Email,
        Sms,
        /// Another provider's word.
        Fed,
        /// An authenticator app.
        Otp,
        /// A passkey.
        Hwk,
        RecoveryCode,
        /// Two factors were shown.
        Mfa,
        /// A trusted device stood in for the second.
        Device,
    }
);
words!(FactorKind { Totp, Passkey, RecoveryCode });
words!(LoginOutcome {
    Success,
    WrongPassword,
    WrongCode,
    Locked,
    NotVerified,
    PendingApproval,
    NotActive,
    UnknownUser,
    SecondFactorRequired,
    WrongSecondFactor
});
words!(UnlockReason { Expired, Admin, PasswordReset });
words!(RevokeReason {
    User,
    Admin,
    StatusChanged,
    PasswordChanged,
    PasswordReset,
    RefreshReuse,
    TooManySessions,
    CredentialsCleared,
    FactorsReset
});
words!(EraseReason { User, Admin, Replaced });
