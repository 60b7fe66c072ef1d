//! A sign-up, checked against the policy.

use strum::VariantArray;

use super::{Details, read_agreement};
use crate::{
    Object,
    input::{Input, Problems},
    policy::{Attribute, Known, Policy, Writer, Writing},
    user::{Account, Identity, Origin},
    values::{Email, Password},
};

#[derive(Clone, Debug)]
pub struct SignUp {
    /// The account to open, as yet without its password's hash.
    pub account: Account,
    pub password: Option<Password>,
}

impl SignUp {
    /// The role that `body` asks for. It decides who may send the rest, so it can be read first.
    pub fn role(body: &Object, policy: &Policy) -> Result<String, String> {
        let assumed = policy.open_roles().next().filter(|_| !policy.signup.role_required);
        match (Input::new(body).given("role"), assumed) {
            (Some(role), _) => policy.parse_role(role.as_str().unwrap_or_default()),
            (None, Some(role)) => Ok(role.name.clone()),
            (None, None) => Err(policy.role_choices()),
        }
    }

    pub fn read(
        body: &Object,
        policy: &Policy,
        origin: Origin,
        identity: Option<Identity>,
        known: &Known,
    ) -> Result<Self, Problems> {
        Self::read_as(body, policy, origin, identity, known, false)
    }

    /// An account that an admin opens. Without a password it is an invitation, which needs no more than a contact.
    pub fn read_creation(body: &Object, policy: &Policy, known: &Known) -> Result<Self, Problems> {
        let invites = Input::new(body).given("password").is_none() || !policy.signup.lists(Attribute::Password);
        Self::read_as(body, policy, Origin::Admin, None, known, invites)
    }

    fn read_as(
        body: &Object,
        policy: &Policy,
        origin: Origin,
        identity: Option<Identity>,
        known: &Known,
        invites: bool,
    ) -> Result<Self, Problems> {
        let rules = &policy.signup;
        let mut input = Input::new(body);
        let role = Self::role(body, policy).map_err(|message| input.problems.add("role", message)).ok();

        let mut details = Details::read(&mut input, policy);
        details.name = details.name.clone().or_else(|| details.joined_name());
        // A contact or password that the product does not ask for is not collected.
        let listed = |attribute| rules.lists(attribute);
        let email = listed(Attribute::Email).then(|| input.optional("email", Email::parse)).flatten();
        let phone =
            listed(Attribute::Phone).then(|| input.optional("phone", |typed| policy.phones.parse(typed))).flatten();
        let own = details.own_words(email.as_ref(), phone.as_deref());
        let password = listed(Attribute::Password)
            .then(|| input.optional("password", |typed| policy.new_password_of(&own, typed)))
            .flatten();

        for attribute in Attribute::VARIANTS.iter().filter(|attribute| rules.requires(**attribute)) {
            let excused = *attribute == Attribute::Name && details.name.is_some()
                || *attribute == Attribute::Password && identity.is_some()
                || invites && *attribute != Attribute::Email && (*attribute != Attribute::Phone || email.is_some());
            if input.given(attribute.key()).is_none() && !excused {
                input.missing(attribute.key());
            }
        }
        let contacts: Vec<_> =
            [Attribute::Email, Attribute::Phone].into_iter().filter(|contact| listed(*contact)).collect();
        if contacts.iter().all(|contact| input.given(contact.key()).is_none() && !rules.requires(*contact)) {
            match contacts[..] {
                [only] => input.missing(only.key()),
                _ => input.problems.add("email", "Email or phone is required"),
            }
        }
        input.confirm("password");
        let terms_version = read_agreement(&mut input, policy);
        policy.check_email_for(role.as_deref().unwrap_or_default(), email.as_ref(), &mut input.problems);

        let writer = if origin == Origin::SelfService { Writer::Applicant } else { Writer::Admin };
        let declared = policy.fields_of(role.as_deref().unwrap_or_default());
        let fields = Writing { writer, first: !invites, known, problems: &mut input.problems }.merge(
            declared,
            &Object::new(),
            body,
        );

        let role = input.finish(role)?;
        let (phone, phone_note) = if policy.phones.free_text { (None, phone) } else { (phone, None) };
        let account = Account {
            origin,
            role,
            details,
            email,
            phone,
            phone_note,
            password_hash: None,
            fields,
            terms_version,
            identity,
        };
        Ok(Self { account, password })
    }
}
