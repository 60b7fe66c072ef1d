//! A product's account rules, as data. The defaults are the `default` preset.

mod check;
mod field;
mod password;
mod role;
mod signup;

use serde::{Deserialize, Serialize};

pub use check::Contradiction;
pub use field::{Field, FieldKind, Known, Writer};
pub(crate) use field::{Writing, same};
pub use password::{HashAlgorithm, Hashing, PasswordRules, Rating, Strength};
pub use role::{ConsoleAccess, Role};
pub use signup::{Attribute, Names, Phones, SignUpRules, Terms};

use crate::{ADMIN, Object, input::Problems, span::Span, values::Email};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Policy {
    pub signup: SignUpRules,
    pub names: Names,
    pub phones: Phones,
    pub terms: Terms,
    pub password: PasswordRules,
    pub hashing: Hashing,
    pub verification: Verification,
    pub contacts: Contacts,
    pub lockout: Lockout,
    pub second_factor: SecondFactor,
    pub lifetimes: Lifetimes,
    /// The first is assumed when a sign-up names none. `admin` exists without being listed.
    pub roles: Vec<Role>,
}

impl Default for Policy {
    fn default() -> Self {
        Self {
            signup: SignUpRules::default(),
            names: Names::default(),
            phones: Phones::default(),
            terms: Terms::default(),
            password: PasswordRules::default(),
            hashing: Hashing::default(),
            verification: Verification::default(),
            contacts: Contacts::default(),
            lockout: Lockout::default(),
            second_factor: SecondFactor::default(),
            lifetimes: Lifetimes::default(),
            roles: vec![Role::plain("user")],
        }
    }
}

impl Policy {
    /// The declaration of a stored role. One that is not declared, as `admin`, has no fields.
    pub fn role(&self, name: &str) -> Option<&Role> {
        self.roles.iter().find(|role| role.name == name)
    }

    pub fn knows_role(&self, name: &str) -> bool {
        name == ADMIN || self.role(name).is_some()
    }

    /// A role that the policy has lost may have needed it.
    pub fn needs_approval(&self, role: &str) -> bool {
        self.role(role).map_or(role != ADMIN, |role| role.needs_approval)
    }

    pub fn requires_second_factor(&self, role: &str) -> bool {
        self.second_factor.required_for.iter().any(|listed| listed.eq_ignore_ascii_case(role))
    }

    /// As whom an active user of this role writes their own fields.
    pub fn owner_as_writer(&self, role: &str) -> Writer {
        if self.needs_approval(role) { Writer::User } else { Writer::Applicant }
    }

    pub fn fields_of(&self, role: &str) -> &[Field] {
        self.role(role).map_or(&[], |role| &role.fields)
    }

    /// Checks the role fields of an account that exists already: none is required, and admins' fields may be given.
    pub fn existing_fields(&self, role: &str, given: &Object, known: &Known, problems: &mut Problems) -> Object {
        Writing { writer: Writer::Admin, first: false, known, problems }.merge(
            self.fields_of(role),
            &Object::new(),
            given,
        )
    }

    /// The roles that people may choose for themselves.
    pub fn open_roles(&self) -> impl Iterator<Item = &Role> {
        self.roles.iter().filter(|role| !self.is_staff(&role.name))
    }

    /// Every role, with `admin` last unless it is declared.
    pub fn role_names(&self) -> Vec<&str> {
        self.roles.iter().map(|role| role.name.as_str()).chain(self.role(ADMIN).is_none().then_some(ADMIN)).collect()
    }

    /// Whether this is an admin's or an auditor's role, which only an admin gives.
    pub fn is_staff(&self, role: &str) -> bool {
        role == ADMIN || self.role(role).is_some_and(|role| role.console.is_some())
    }

    /// Whether the role rests on an email's domain, so that nothing else can stand in for that email's proof.
    pub fn is_bound_to_email(&self, role: &str) -> bool {
        self.role(role).is_some_and(|role| !role.email_domains.is_empty())
    }

    pub fn check_email_for(&self, role: &str, email: Option<&Email>, problems: &mut Problems) {
        if let Some(Err(message)) = self.role(role).map(|role| role.check_email(email)) {
            problems.add("email", message);
        }
    }

    /// Whether some role has a field or group of this name.
    pub fn declares(&self, key: &str) -> bool {
        let mut fields = self.roles.iter().flat_map(|role| &role.fields);
        fields.any(|field| field.name == key || field.group.as_deref() == Some(key))
    }

    /// Whether `locale` in a profile is the user's language. A role's field of that name keeps its place.
    pub fn has_locale(&self) -> bool {
        !self.declares("locale")
    }

    /// Reads a role's name in any letter case.
    pub fn parse_role(&self, text: &str) -> Result<String, String> {
        let name = text.trim().to_lowercase();
        if self.knows_role(&name) { Ok(name) } else { Err(self.role_choices()) }
    }

    pub fn role_choices(&self) -> String {
        let open: Vec<_> = self.open_roles().map(|role| format!("'{}'", role.name)).collect();
        let lead = if open.len() == 1 { "either" } else { "one of" };
        format!("Role must be {lead} {} or '{ADMIN}'", open.join(", "))
    }

    pub fn has_catalog(&self, name: &str) -> bool {
        self.catalogs().contains(&name)
    }

    /// The catalogs that role fields refer to.
    pub fn catalogs(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.roles.iter().flat_map(|role| &role.fields).flat_map(Field::catalogs).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Whether some account cannot do without text messages.
    pub fn needs_sms(&self) -> bool {
        let requires = |attribute| self.signup.requires(attribute);
        let link_suffices = requires(Attribute::Email) && requires(Attribute::Password) && !requires(Attribute::Phone);
        self.signup.lists(Attribute::Phone) && !self.phones.free_text && !link_suffices
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Verification {
    pub email: VerificationMode,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum VerificationMode {
    /// No login before a contact is proven.
    #[default]
    Required,
    /// The link is sent, and sign-up logs in at once.
    Optional,
    /// No link is sent, and sign-up logs in at once.
    Off,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Contacts {
    /// Whether a verified contact stays until its replacement is proven.
    pub prove_before_change: bool,
    /// How long a login vouches for a sensitive change by a user without a password.
    pub recent_login: Span,
    /// Whether it does so for users with a password too. It never does for admins.
    pub recent_login_replaces_password: bool,
    /// Where it does: whether a session of any age will do for a new email or phone.
    pub any_session_is_recent: bool,
    /// Whether a reset asked for by email goes to that address although only the phone is verified. An admin's never does.
    pub reset_to_unverified_email: bool,
}

impl Default for Contacts {
    fn default() -> Self {
        Self {
            prove_before_change: true,
            recent_login: Span::minutes(10),
            recent_login_replaces_password: false,
            any_session_is_recent: false,
            reset_to_unverified_email: false,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Lockout {
    pub attempts: u32,
    pub duration: Span,
}

impl Default for Lockout {
    fn default() -> Self {
        Self { attempts: 5, duration: Span::minutes(15) }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SecondFactor {
    /// The roles that get no session without one.
    pub required_for: Vec<String>,
    pub trust_device: Span,
}

impl Default for SecondFactor {
    fn default() -> Self {
        Self { required_for: Vec::new(), trust_device: Span::days(30) }
    }
}

impl SecondFactor {
    pub fn trusts_devices(&self) -> bool {
        self.trust_device > Span::seconds(0)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Lifetimes {
    pub access_token: Span,
    pub session: Span,
    pub remembered_session: Span,
    pub refresh_grace: Span,
    pub verification_link: Span,
    pub reset_link: Span,
    pub code: Span,
    pub resend_pause: Span,
    pub unverified_account: Span,
}

impl Default for Lifetimes {
    fn default() -> Self {
        Self {
            access_token: Span::minutes(15),
            session: Span::hours(24),
            remembered_session: Span::days(30),
            refresh_grace: Span::seconds(60),
            verification_link: Span::hours(24),
            reset_link: Span::hours(1),
            code: Span::minutes(5),
            resend_pause: Span::seconds(60),
            unverified_account: Span::hours(24),
        }
    }
}
