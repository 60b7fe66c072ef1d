//! A change to a profile. Only what is sent and differs from the profile is
//! checked, so a client may send back the whole profile that it read.

use serde_json::Value;
use strum::VariantArray;

use super::{CONTROL_KEYS, Details};
use crate::{
    Object,
    input::{Input, Problems, is_blank, label},
    policy::{Attribute, Known, Policy, Writer, Writing, same},
    profile::{self, Profile},
    user::{Status, User},
    values::{Channel, Claim, Email, text},
};

#[derive(Clone, Debug)]
pub struct Edit {
    pub writer: Writer,
    pub role: String,
    pub details: Details,
    pub fields: Object,
    pub phone_note: Option<String>,
    pub locale: Option<String>,
    /// `Some(None)` removes the contact.
    pub email: Option<Option<Email>>,
    pub phone: Option<Option<String>>,
    /// The present email in another spelling, which is no change of contact.
    pub respelled: Option<Email>,
    /// The pending contacts that were sent as null.
    pub cancelled: Vec<Channel>,
}

impl Edit {
    pub fn touches_a_contact(&self) -> bool {
        self.email.is_some() || self.phone.is_some() || self.respelled.is_some() || !self.cancelled.is_empty()
    }

    pub fn read(body: &Object, user: &User, policy: &Policy, writer: Writer, known: &Known) -> Result<Self, Problems> {
        let shown = Profile::of(user).shown(policy, known.now);
        let differs = |key: &str, value: &Value| {
            let held = shown.get(key).unwrap_or(&Value::Null);
            !(same(value, held) || is_blank(value) && held.is_null())
        };
        let changed: Object =
            body.iter().filter(|(key, value)| differs(key, value)).map(|(k, v)| (k.clone(), v.clone())).collect();
        let sent = |key: &str| changed.contains_key(key);
        let mut input = Input::new(&changed);

        let role =
            (writer == Writer::Admin && sent("role")).then(|| input.required("role", |typed| policy.parse_role(typed)));
        let role = role.flatten().unwrap_or_else(|| user.role.clone());
        refuse_what_is_fixed(&mut input, &changed, policy, writer);

        let (new, old) = (Details::read(&mut input, policy), user.details.clone());
        let mut details = Details {
            name: if sent("name") { new.name } else { old.name },
            first_name: if sent("firstName") { new.first_name } else { old.first_name },
            last_name: if sent("lastName") { new.last_name } else { old.last_name },
            username: if sent("username") { new.username } else { old.username },
            image: if sent("image") { new.image } else { old.image },
        };
        if !sent("name") && user.details.name == user.details.joined_name() {
            details.name = details.joined_name();
        }

        let mut email = sent("email").then(|| input.optional("email", Email::parse));
        let phone = sent("phone").then(|| input.optional("phone", |typed| policy.phones.parse(typed)));
        let (phone, phone_note) = match phone {
            // A number from before the policy took free text gives way, or it would hide the note and stay a way in.
            Some(note) if policy.phones.free_text => (Some(None), note),
            Some(number) => (Some(number), None),
            None => (None, user.phone_note.clone()),
        };

        if email.is_some() || role != user.role {
            policy.check_email_for(&role, email.as_ref().unwrap_or(&user.email).as_ref(), &mut input.problems);
        }
        let rests_on_no_proof = !user.has_verified(Channel::Email) && user.stage != Status::PendingVerification;
        if role != user.role && policy.is_bound_to_email(&role) && rests_on_no_proof {
            input.problems.add("email", "Email is not verified");
        }
        let locale = match sent("locale") && policy.has_locale() {
            true => input.optional("locale", text::locale),
            false => user.locale.clone(),
        };

        let kept = if role == user.role { user.fields.clone() } else { Object::new() };
        let is_applicant = writer == Writer::User
            && (user.stage != Status::Active || policy.owner_as_writer(&role) == Writer::Applicant);
        let fields = Writing {
            writer: if is_applicant { Writer::Applicant } else { writer },
            first: false,
            known,
            problems: &mut input.problems,
        }
        .merge(policy.fields_of(&role), &kept, body);

        let held = user.email.as_ref().map(Email::canonical);
        let respelled = email.take_if(|new| new.as_ref().map(Email::canonical) == held).flatten();
        let respelled = respelled.filter(|new| Some(new) != user.email.as_ref());
        let phone = phone.filter(|new| *new != user.phone);
        let pending = [("pendingEmail", Channel::Email), ("pendingPhone", Channel::Phone)];
        let cancelled = pending.into_iter().filter(|(key, _)| sent(key)).map(|(_, channel)| channel).collect();
        input.finish(Some(Self {
            writer,
            role,
            details,
            fields,
            phone_note,
            locale,
            email,
            phone,
            respelled,
            cancelled,
        }))
    }

    /// The new contacts, which must be free even while they wait for their proof.
    pub fn wanted_claims(&self) -> Vec<Claim> {
        let email = self.email.iter().flatten().map(Claim::email);
        email.chain(self.phone.iter().flatten().map(|number| Claim::phone(number))).collect()
    }
}

fn refuse_what_is_fixed(input: &mut Input<'_>, changed: &Object, policy: &Policy, writer: Writer) {
    for (key, value) in changed {
        match Attribute::VARIANTS.iter().find(|attribute| attribute.key() == key).copied() {
            Some(Attribute::Password) => input.problems.add(key, "A password is changed at /me/password"),
            Some(attribute) if is_blank(value) && policy.signup.requires(attribute) => input.missing(key),
            Some(contact @ (Attribute::Email | Attribute::Phone))
                if !policy.signup.lists(contact) && !is_blank(value) =>
            {
                input.problems.add(key, format!("{} is not used here", label(key)));
            }
            Some(_) => {}
            None if key == "role" && writer == Writer::Admin => {}
            None if (key == "pendingEmail" || key == "pendingPhone") && is_blank(value) => {}
            // These move by themselves, so a client's copy of them may be old without its meaning a change.
            None if key == "updatedAt" || key == "lastLoginAt" => {
                if !value.is_null() && value.as_str().is_none_or(|text| text.parse::<crate::Time>().is_err()) {
                    input.problems.add(key, format!("{} cannot be changed", label(key)));
                }
            }
            None if profile::KEYS.contains(&key.as_str()) => {
                input.problems.add(key, format!("{} cannot be changed", label(key)))
            }
            None if CONTROL_KEYS.contains(&key.as_str()) || key == "locale" || policy.declares(key) => {}
            None => input.problems.add(&key.chars().take(64).collect::<String>(), "This is not a field of the profile"),
        }
    }
}
