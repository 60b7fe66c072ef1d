//! What tokens say.

use std::collections::BTreeSet;

use aws_lc_rs::digest::{SHA256, digest};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_domain::{
    Object,
    application::{Client, scope},
    profile::Profile,
    user::Grant,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

/// An access token, as RFC 9068 has it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct AccessToken {
    pub iss: String,
    /// The user's id, or for a machine its client id.
    pub sub: String,
    /// One text, or a list of several.
    pub aud: Value,
    pub client_id: String,
    pub scope: String,
    pub jti: Uuid,
    pub iat: i64,
    pub exp: i64,
    /// The grant that it hangs on; for a machine, the application's life.
    pub gid: Uuid,
    /// A user's token has `sid`, `auth_time`, `amr` and `role`, and with that scope `groups`.
    #[serde(flatten)]
    pub login: Object,
}

impl AccessToken {
    pub fn is_a_machines(&self) -> bool {
        self.login.is_empty()
    }

    pub fn audiences(&self) -> impl Iterator<Item = &str> {
        self.aud.as_array().map_or(std::slice::from_ref(&self.aud), Vec::as_slice).iter().filter_map(Value::as_str)
    }
}

/// What is read of an ID token that comes back as a hint.
#[derive(Deserialize)]
pub(super) struct IdToken {
    pub sub: Uuid,
    pub aud: String,
    pub sid: Uuid,
}

/// A live grant, with its user as they are now.
pub(super) struct Holder {
    pub grant: Grant,
    pub profile: Profile,
    pub groups: BTreeSet<String>,
}

/// The members of `value` that are not null. OpenID Connect leaves out what it does not know.
pub(super) fn known(value: Value) -> Object {
    let Value::Object(mut members) = value else { return Object::new() };
    members.retain(|_, member| !member.is_null());
    members
}

pub(super) fn half_hash(token: &str) -> String {
    URL_SAFE_NO_PAD.encode(&digest(&SHA256, token.as_bytes()).as_ref()[..16])
}

impl Holder {
    pub fn login(&self, scopes: &[String]) -> Object {
        let Self { grant, profile, groups } = self;
        let groups = scopes.iter().any(|name| name == scope::GROUPS).then_some(groups);
        known(json!({
            "sid": grant.session, "auth_time": grant.proven_at.timestamp(), "amr": grant.amr, "role": profile.role, "groups": groups,
        }))
    }

    /// For userinfo, and for the ID token too, since many clients never ask. They match accounts by contact, so an unproven one is left out.
    pub fn person(&self, client: &Client, scopes: &[String]) -> Object {
        let p = &self.profile;
        let of_scope = |name: &String| match name.as_str() {
            scope::PROFILE => {
                let parts: Vec<_> = p.first_name.iter().chain(&p.last_name).map(String::as_str).collect();
                json!({
                    "name": p.name.clone().or_else(|| (!parts.is_empty()).then(|| parts.join(" "))),
                    "given_name": p.first_name, "family_name": p.last_name, "preferred_username": p.username,
                    "picture": p.image, "updated_at": p.updated_at.timestamp(), "role": p.role, "locale": p.locale,
                })
            }
            scope::EMAIL if p.email.is_some() && (p.email_verified || client.rules.unverified_email) => {
                json!({ "email": p.email, "email_verified": p.email_verified })
            }
            scope::PHONE if p.phone_verified => json!({ "phone_number": p.phone, "phone_number_verified": true }),
            scope::GROUPS => json!({ "groups": self.groups }),
            _ => Value::Null,
        };
        scopes.iter().map(of_scope).chain([json!({ "sub": p.id })]).flat_map(known).collect()
    }
}
