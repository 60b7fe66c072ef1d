//! What someone who was invited adds to the account that an admin opened for them.

use super::{Details, read_agreement, wished_locale};
use crate::{
    Object,
    input::{Input, Problems},
    policy::{Attribute, Field, Known, Policy, Writer, Writing},
    profile::Profile,
    user::User,
    values::Password,
};

/// What the admin has left open. The invited person can set nothing else.
#[derive(Clone, Debug)]
pub struct Lacking {
    pub attributes: Vec<Attribute>,
    pub fields: Vec<Field>,
}

impl Lacking {
    pub fn of(user: &User, policy: &Policy) -> Self {
        let (rules, held) = (&policy.signup, Profile::of(user).stored());
        let is_unset = |key: &str| held.get(key).is_none_or(|value| value.is_null());
        let is_asked = |attribute: &Attribute| match attribute {
            Attribute::Password | Attribute::Email => false,
            Attribute::Phone => rules.requires(*attribute),
            _ => true,
        };
        let is_theirs = |field: &&Field| Writer::Applicant.may_write(field) && field.default.is_none();
        let listed = rules.required.iter().chain(&rules.optional).copied();
        Self {
            attributes: listed.filter(is_asked).filter(|attribute| is_unset(attribute.key())).collect(),
            fields: policy
                .fields_of(&user.role)
                .iter()
                .filter(is_theirs)
                .filter(|field| is_unset(&field.name))
                .cloned()
                .collect(),
        }
    }

    /// Whether the account must be approved once it has these fields, since no admin has seen them.
    pub fn calls_for_review(&self, role: &str, policy: &Policy) -> bool {
        policy.needs_approval(role) && self.fields.iter().any(is_for_applicants)
    }
}

fn is_for_applicants(field: &Field) -> bool {
    field.write == Writer::Applicant || field.fields.iter().any(is_for_applicants)
}

#[derive(Clone, Debug)]
pub struct Acceptance {
    pub details: Details,
    pub phone: Option<String>,
    pub fields: Object,
    pub locale: Option<String>,
    pub terms_version: Option<String>,
    pub needs_review: bool,
    pub password: Option<Password>,
}

impl Acceptance {
    pub fn read(body: &Object, user: &User, policy: &Policy, known: &Known) -> Result<Self, Problems> {
        let (rules, lacking) = (&policy.signup, Lacking::of(user, policy));
        let own_keys = lacking.attributes.iter().map(|attribute| attribute.key());
        let keys: Vec<_> = own_keys.chain(["password", "confirmPassword", "acceptTerms"]).collect();
        let mut given = body.clone();
        given.retain(|key, _| keys.contains(&key.as_str()));
        let mut input = Input::new(&given);

        let (new, old) = (Details::read(&mut input, policy), user.details.clone());
        let mut details = Details {
            name: old.name.filter(|name| Some(name) != user.details.joined_name().as_ref()).or(new.name),
            first_name: old.first_name.or(new.first_name),
            last_name: old.last_name.or(new.last_name),
            username: old.username.or(new.username),
            image: old.image.or(new.image),
        };
        details.name = details.name.clone().or_else(|| details.joined_name());
        let phone = input.optional("phone", |typed| policy.phones.parse(typed));
        let own = details.own_words(user.email.as_ref(), user.phone.as_deref().or(phone.as_deref()));
        let password = rules
            .lists(Attribute::Password)
            .then(|| input.optional("password", |typed| policy.new_password_of(&own, typed)));
        for attribute in lacking.attributes.iter().chain([&Attribute::Password]).filter(|asked| rules.requires(**asked))
        {
            if input.given(attribute.key()).is_none() && (*attribute != Attribute::Name || details.name.is_none()) {
                input.missing(attribute.key());
            }
        }
        input.confirm("password");
        let terms_version = read_agreement(&mut input, policy);
        let fields = Writing { writer: Writer::Applicant, first: true, known, problems: &mut input.problems }.merge(
            &lacking.fields,
            &user.fields,
            body,
        );
        input.finish(Some(Self {
            details,
            phone,
            fields,
            locale: wished_locale(body, policy).or_else(|| user.locale.clone()),
            terms_version,
            needs_review: lacking.calls_for_review(&user.role, policy),
            password: password.flatten(),
        }))
    }
}
