//! What can be asked of a user's account, and how it can be refused.
//!
//! A wrong password or code is no refusal: it is a command that succeeds and
//! emits `LoginFailed` or `OtpFailed`, since it must be counted.

use strum::{EnumString, IntoStaticStr, VariantArray};
use uuid::Uuid;

use super::{
    AccessAction, Account, Arrival, Client, CodeMiss, FactorAction, Identity, LoginMethod, Opening, RevokeReason,
    Status, Support,
};
use crate::{
    Time,
    forms::{Acceptance, Edit},
    input::Problems,
    values::{Channel, Email, PasswordHash},
};

#[derive(Clone, Debug)]
pub struct UserCommand {
    pub context: Context,
    pub action: Action,
}

/// All that a rule may know of the world outside the account.
#[derive(Clone, Debug, Default)]
pub struct Context {
    pub now: Time,
    pub actor: Option<Uuid>,
    pub client: Client,
    pub note: Option<String>,
    /// Random, for a link or code that the command may send.
    pub nonce: Uuid,
    /// Random, for a session that the command may start.
    pub session: Uuid,
    /// The trusted device that the caller has shown to be.
    pub device: Option<Uuid>,
}

/// Where an action has `matched`, it is the nonce of the held secret that the caller's link or code equals.
#[derive(Clone, Debug)]
pub enum Action {
    /// `vouched` is an email that the account's provider stands for.
    Register {
        id: Uuid,
        account: Box<Account>,
        vouched: Option<Email>,
    },
    /// As `Register`, with all that can come with a new account.
    Open {
        id: Uuid,
        account: Box<Account>,
        opening: Opening,
    },
    AcceptInvitation {
        matched: Option<Uuid>,
        acceptance: Box<Acceptance>,
        hash: Option<PasswordHash>,
    },
    Import {
        id: Uuid,
        account: Box<Account>,
        past: Past,
    },
    /// As `Import`, with all that an export can bring.
    Arrive {
        id: Uuid,
        arrival: Box<Arrival>,
    },
    /// What a later export says of an account that came from an earlier one.
    Reimport(Box<Arrival>),
    /// Only the ban of such an export.
    ImportBan(Status),
    /// The owner says that the login at this place in the stream was not theirs.
    Disown {
        added: super::Additions,
        /// How many logins they had disowned when `added` was gathered.
        earlier: u32,
    },
    /// Notes that the password hash and the authenticator's secret leave in a file.
    ExportSecrets,
    /// Another sign-up named one of this account's contacts. It is the same owner's if it gave the same ways in.
    Contest {
        same_owner: bool,
    },
    /// Erases a stale unverified account, for a new sign-up to take its place.
    GiveWay,
    /// The same at any age, for whoever made the sign-up and now corrects it.
    Withdraw,
    OpenLink {
        matched: Option<Uuid>,
    },
    EnterCode {
        matched: Option<Uuid>,
    },
    /// The same, and a code that completes a sign-up starts a session even where there is a password.
    EnterCodeAndLogIn {
        matched: Option<Uuid>,
    },
    Resend {
        preferred: Option<Channel>,
    },
    SendPhoneCode,
    SendLoginCode {
        preferred: Channel,
    },
    LogIn {
        credential: Credential,
        remember: bool,
    },
    LogOut {
        session: Uuid,
    },
    RevokeSession {
        session: Uuid,
        reason: RevokeReason,
    },
    SendResetLink,
    /// The same, for someone who named the account by its email.
    SendResetLinkByEmail,
    ResetPassword {
        matched: Option<Uuid>,
        hash: PasswordHash,
    },
    /// A reset that also removes the social logins of these providers.
    ResetAndUnlink {
        matched: Option<Uuid>,
        hash: PasswordHash,
        providers: Vec<String>,
    },
    ChangePassword {
        vouching: Vouching,
        hash: PasswordHash,
    },
    /// `vouching` is `None` for an admin.
    Edit {
        edit: Box<Edit>,
        vouching: Option<Vouching>,
    },
    Erase {
        vouching: Option<Vouching>,
    },
    Moderate(Moderation),
    Support(Support),
    /// Starts a session for an application, on the strength of a live one.
    HandOff {
        from: Uuid,
    },
    LinkIdentity {
        identity: Identity,
        session: Uuid,
    },
    UnlinkIdentity {
        provider: String,
    },
    /// The same at the wish of a session, which must be recent if the account has a second factor.
    Disconnect {
        provider: String,
        session: Uuid,
    },
    Factor(FactorAction),
    Access(AccessAction),
}

/// What another system says of an account.
#[derive(Clone, Debug)]
pub struct Past {
    pub created_at: Time,
    pub email_verified_at: Option<Time>,
    pub phone_verified_at: Option<Time>,
    pub status: Option<Status>,
    /// Where it did not, an unverified account could log in there, and so can here.
    pub tracked_verification: bool,
}

#[derive(Clone, Debug)]
pub enum Credential {
    Password(PasswordCheck),
    Social { identity: Identity, vouched: Option<Email> },
    Code { matched: Option<Uuid> },
}

/// The result of hashing, which is slow and so happens before the decision.
#[derive(Clone, Debug)]
pub enum PasswordCheck {
    /// The account was locked, so nothing was hashed.
    Skipped,
    Done {
        against: Option<PasswordHash>,
        right: bool,
        /// The right password under the policy's hash, where `against` is another.
        upgrade: Option<PasswordHash>,
    },
}

/// What shows that the owner asks for a sensitive change.
#[derive(Clone, Debug)]
pub struct Vouching {
    pub session: Uuid,
    pub password: Option<PasswordCheck>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Moderation {
    Approve,
    Reject,
    Suspend,
    Deactivate,
    Reinstate,
    Unlock,
    Logout,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Refusal {
    #[error("no such user")]
    NoSuchUser,
    #[error("no such session")]
    NoSuchSession,
    #[error("the caller's session has ended")]
    SessionEnded,
    #[error("{0}")]
    Invalid(Problems),
    #[error("the link is not valid")]
    LinkInvalid,
    #[error("the link has expired")]
    LinkExpired,
    #[error("already verified")]
    AlreadyVerified,
    #[error("the identity may not join this account")]
    CannotJoin,
    #[error("no code was sent")]
    NoCode,
    /// A guess past those that are events.
    #[error("the account is locked")]
    Locked { until: Time, method: LoginMethod },
    /// The same, at a code that has expired or run out of tries.
    #[error("the code no longer works")]
    CodeEnded { miss: CodeMiss, attempts_remaining: u8 },
    #[error("too many messages")]
    TooSoon { retry_at: Time },
    #[error("not possible for an account that is {0:?}")]
    WrongStatus(Status),
    #[error("the ticket is spent or void")]
    TicketVoid,
    #[error("the passkey is not accepted")]
    PasskeyRefused,
    #[error("too many wrong second factors")]
    FactorsLocked { until: Time },
    #[error("the second factor must be shown again")]
    ConfirmationRequired,
    #[error("no such {0}")]
    NoSuch(&'static str),
    #[error("{0}")]
    NotPossible(&'static str),
    /// The account changed after the password was checked; check it again.
    #[error("the password check is out of date")]
    StaleCheck,
}
