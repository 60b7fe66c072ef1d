//! The policy as a form needs it.

use doorlog_domain::{
    Time,
    policy::{Field, FieldKind, Names, Writer},
    user::Code,
    values::Password,
};
use serde_json::{Value, json};

use crate::app::App;

pub fn describe(app: &App) -> Value {
    let (policy, brand) = (app.policy(), &app.settings.brand);
    let roles = policy.open_roles().map(|role| {
        json!({ "name": role.name, "needsApproval": role.needs_approval, "emailDomains": role.email_domains, "fields": describe_fields(&role.fields, Writer::Applicant, app.now()) })
    });
    json!({
        "open": policy.signup.open,
        "required": policy.signup.required,
        "optional": policy.signup.optional,
        "roleRequired": policy.signup.role_required,
        "roles": roles.collect::<Vec<_>>(),
        "password": {
            "minLength": policy.password.min_length,
            "maxLength": Password::MOST_CHARACTERS,
            "maxBytes": policy.hashing.most_bytes(),
            "letterAndDigit": policy.password.letter_and_digit,
            "specialCharacter": policy.password.special_character,
            "hardToGuess": policy.password.hard_to_guess,
            "breachCheck": policy.password.breach_check,
            "rule": policy.password.sentence(),
        },
        "names": { "minLength": policy.names.min_length, "maxLength": Names::MOST_CHARACTERS, "lettersOnly": policy.names.letters_only },
        "phones": { "freeText": policy.phones.free_text },
        "terms": { "required": policy.terms.required, "version": policy.terms.version, "url": brand.terms_url, "privacyUrl": brand.privacy_url },
        "verification": { "email": policy.verification.email },
        "captcha": app.settings.captcha.as_ref().map(|captcha| json!({ "provider": captcha.provider, "siteKey": captcha.site_key })),
        "secondFactor": { "requiredFor": policy.second_factor.required_for, "trustDeviceSeconds": policy.second_factor.trust_device.whole_seconds(), "rpId": app.settings.rp_id() },
        "social": app.settings.social_logins(),
        "locales": app.templates.languages.tags().collect::<Vec<_>>(),
        "codes": {
            "attempts": Code::ATTEMPTS,
            "lifetimeSeconds": policy.lifetimes.code.whole_seconds(),
            "resendPauseSeconds": policy.lifetimes.resend_pause.whole_seconds(),
        },
    })
}

/// The fields that `writer` may fill.
pub fn describe_fields(fields: &[Field], writer: Writer, now: Time) -> Vec<Value> {
    let describe = |field: &Field| {
        let (min, max) = match field.kind {
            FieldKind::Text | FieldKind::Year => (Some(field.bounds(now).0), Some(field.bounds(now).1)),
            _ => (field.min, field.max),
        };
        let plain = |bound: Option<f64>| bound.map(|n| if n.fract() == 0.0 { json!(n as i64) } else { json!(n) });
        json!({
            "name": field.name, "label": field.label(), "type": field.kind, "required": field.required,
            "min": plain(min), "max": plain(max), "default": field.default, "group": field.group, "catalog": field.catalog,
            "fields": describe_fields(&field.fields, writer, now),
        })
    };
    fields.iter().filter(|field| writer.may_write(field)).map(describe).collect()
}
