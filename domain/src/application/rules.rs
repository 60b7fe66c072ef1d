//! What an application may ask for, and who may enter it.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Source, address};
use crate::{
    input::Problems,
    policy::Policy,
    user::{Barrier, Status, User, vocabulary},
    values::text,
};

pub mod scope {
    pub const OPENID: &str = "openid";
    pub const PROFILE: &str = "profile";
    pub const EMAIL: &str = "email";
    pub const PHONE: &str = "phone";
    pub const GROUPS: &str = "groups";
    pub const OFFLINE: &str = "offline_access";
    pub const ACCOUNT: &str = "doorlog:account";
    pub const EVENTS: &str = "doorlog:events";
    pub const ADMIN: &str = "doorlog:admin";

    /// Those that are about a person's login.
    pub const OF_A_LOGIN: [&str; 6] = [OPENID, PROFILE, EMAIL, PHONE, GROUPS, OFFLINE];
    /// Those that open Doorlog's own API.
    pub const OF_THE_API: [&str; 3] = [ACCOUNT, EVENTS, ADMIN];
}

const LONGEST_LIST: usize = 50;

vocabulary!(
    /// A way to get tokens, which OAuth calls a grant type.
    Flow { AuthorizationCode, RefreshToken, ClientCredentials, DeviceCode }
);

#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    ToSchema,
    strum::EnumString,
    strum::IntoStaticStr,
)]
pub enum Algorithm {
    #[default]
    RS256,
    ES256,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
#[schema(as = ApplicationRules)]
pub struct Rules {
    pub label: Option<String>,
    pub logo_url: Option<String>,
    pub redirect_uris: Vec<String>,
    pub grants: Vec<Flow>,
    pub scopes: Vec<String>,
    pub resources: Vec<String>,
    /// Empty lets in any role. With groups too, a user needs one of each.
    pub roles: Vec<String>,
    pub groups: Vec<String>,
    pub second_factor: bool,
    pub consent: bool,
    pub unverified_email: bool,
    pub post_logout_redirect_uris: Vec<String>,
    pub backchannel_logout_uri: Option<String>,
    pub id_token_algorithm: Algorithm,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            label: None,
            logo_url: None,
            redirect_uris: Vec::new(),
            grants: vec![Flow::AuthorizationCode, Flow::RefreshToken],
            scopes: scope::OF_A_LOGIN.map(String::from).into(),
            resources: Vec::new(),
            roles: Vec::new(),
            groups: Vec::new(),
            second_factor: false,
            consent: false,
            unverified_email: false,
            post_logout_redirect_uris: Vec::new(),
            backchannel_logout_uri: None,
            id_token_algorithm: Algorithm::RS256,
        }
    }
}

/// All that an application's rules ask of a user.
#[derive(Clone, Debug, PartialEq)]
pub struct Standing {
    pub status: Status,
    pub role: String,
    pub groups: BTreeSet<String>,
    pub second_factor: bool,
}

impl User {
    pub fn standing(&self, second_factor: bool) -> Standing {
        Standing { status: self.status(), role: self.role.clone(), groups: self.groups.clone(), second_factor }
    }
}

impl Rules {
    pub fn barrier(&self, user: &Standing, policy: &Policy) -> Option<Barrier> {
        let lacks_factor = policy.requires_second_factor(&user.role) && !user.second_factor;
        self.own_barrier(user).or(lacks_factor.then_some(Barrier::SecondFactor))
    }

    /// Without the policy, whose past is not known.
    pub fn own_barrier(&self, user: &Standing) -> Option<Barrier> {
        match user {
            _ if user.status != Status::Active => Some(Barrier::NotActive),
            _ if !self.roles.is_empty() && !self.roles.contains(&user.role) => Some(Barrier::Role),
            _ if !self.groups.is_empty() && !self.groups.iter().any(|group| user.groups.contains(group)) => {
                Some(Barrier::Group)
            }
            _ => (self.second_factor && !user.second_factor).then_some(Barrier::SecondFactor),
        }
    }

    pub fn redirects_to(&self, asked: &str) -> bool {
        let asked = address::without_loopback_port(asked);
        self.redirect_uris.iter().any(|listed| address::without_loopback_port(listed) == asked)
    }

    pub fn has_scope(&self, name: &str) -> bool {
        self.scopes.iter().any(|listed| listed == name)
    }

    /// The resource as it is listed. URL parsers add a slash to a bare host, so a closing one does not count.
    pub fn resource(&self, asked: &str) -> Option<&String> {
        self.resources.iter().find(|listed| listed.trim_end_matches('/') == asked.trim_end_matches('/'))
    }

    pub fn logs_users_in(&self) -> bool {
        self.grants.iter().any(|flow| matches!(flow, Flow::AuthorizationCode | Flow::DeviceCode))
    }

    /// Fields are named as in the API.
    pub fn problems(&self, source: Source, has_secret: bool, policy: &Policy) -> Problems {
        let mut problems = Problems::default();
        let mut each = |field: &str, items: &[String], is_good: &dyn Fn(&str) -> bool, wanted: &str| {
            if items.len() > LONGEST_LIST {
                problems.add(field, format!("At most {LONGEST_LIST} may be listed"));
            } else if let Some(bad) = items.iter().find(|item| !is_good(item)) {
                problems.add(field, format!("{:?} is not {wanted}", bad.chars().take(200).collect::<String>()));
            }
        };
        const PLACE: &str = "a whole address such as https://wiki.example.com/callback, with no # and no *";
        const WEB: &str = "an http or https address";
        each("redirectUris", &self.redirect_uris, &address::is_a_place, PLACE);
        if source == Source::Registration {
            let wanted = "https, loopback or an app's own scheme";
            each("redirectUris", &self.redirect_uris, &|uri| !address::is_exposed(uri), wanted);
        }
        each("postLogoutRedirectUris", &self.post_logout_redirect_uris, &address::is_a_place, PLACE);
        each("backchannelLogoutUri", self.backchannel_logout_uri.as_slice(), &address::is_web, WEB);
        let is_logo = |url: &str| address::is_web(url) && url.len() <= 512 && !url.contains([';', ',', '\'']);
        each(
            "logoUrl",
            self.logo_url.as_slice(),
            &is_logo,
            "an http or https address of at most 512 characters, with no ; , or '",
        );
        each(
            "scopes",
            &self.scopes,
            &is_a_scope,
            "a scope: one word, and if it begins with doorlog: one of account, events and admin",
        );
        let is_uri = |uri: &str| {
            uri.len() <= 512
                && uri.bytes().all(|b| b.is_ascii_graphic() && b != b'#')
                && uri.parse::<url::Url>().is_ok()
        };
        each("resources", &self.resources, &is_uri, "an absolute URI with no #");
        each("roles", &self.roles, &|role| policy.knows_role(role), "a role of the policy");
        each("groups", &self.groups, &|group| text::slug("", group).is_ok(), "a group's name");
        if let Some(Err(message)) = self.label.as_ref().map(|label| text::line("Label", label, 1, 100)) {
            problems.add("label", message);
        }
        if self.grants.is_empty() {
            problems.add("grants", "At least one grant is needed");
        }
        if self.grants.contains(&Flow::AuthorizationCode) && self.redirect_uris.is_empty() {
            problems.add("redirectUris", "The grant authorization_code needs a redirect address");
        }
        if self.grants.contains(&Flow::ClientCredentials) && !has_secret {
            problems.add("grants", "The grant client_credentials needs a secret");
        }
        problems
    }
}

fn is_a_scope(name: &str) -> bool {
    let is_a_word = name.bytes().all(|b| b.is_ascii_graphic() && b != b'"' && b != b'\\');
    is_a_word && (1..=128).contains(&name.len()) && (!name.starts_with("doorlog:") || scope::OF_THE_API.contains(&name))
}
