//! The settings of the OpenID Connect and OAuth provider.

use doorlog_domain::{
    application::{Algorithm, Flow, Rules, Source, scope},
    policy::Contradiction,
    span::Span,
    values::text,
};
use serde::{Deserialize, Serialize};

use super::{Secret, Settings, check::need, sections::section};

section!(OAuth {
    offline_lifetime: Span = Span::days(90),
    open_registration: bool = false,
    open_scopes: Vec<String> = [scope::OPENID, scope::PROFILE, scope::EMAIL, scope::OFFLINE].map(String::from).into(),
    open_resources: Vec<String> = Vec::new(),
    open_lifetime: Span = Span::days(7),
    most_open_clients: u32 = 1000,
});

/// Declares the section of an application: its secret, and each of its rules by the same name.
macro_rules! application {
    ($($key:ident: $type:ty),+ $(,)?) => {
        section!(Application { secret: Option<Secret> = None, $($key: $type = Rules::default().$key),+ });

        impl Application {
            pub fn rules(&self) -> Rules {
                let Self { $($key),+, .. } = self.clone();
                Rules { $($key),+ }
            }
        }
    };
}

application! {
    label: Option<String>,
    logo_url: Option<String>,
    redirect_uris: Vec<String>,
    grants: Vec<Flow>,
    scopes: Vec<String>,
    resources: Vec<String>,
    roles: Vec<String>,
    groups: Vec<String>,
    second_factor: bool,
    consent: bool,
    unverified_email: bool,
    post_logout_redirect_uris: Vec<String>,
    backchannel_logout_uri: Option<String>,
    id_token_algorithm: Algorithm,
}

impl Settings {
    pub(super) fn check_applications(&self) -> Result<(), Contradiction> {
        let check = |prefix: &str, rules: Rules, has_secret| {
            let in_a_file = |c: char| if c.is_uppercase() { format!("_{}", c.to_lowercase()) } else { c.into() };
            rules.problems(Source::Settings, has_secret, &self.policy).iter().try_for_each(|(field, problem)| {
                need(false, &format!("{prefix}{}", field.chars().map(in_a_file).collect::<String>()), problem)
            })
        };
        for (id, application) in &self.applications {
            let (key, secret) = (format!("applications.{id}"), application.secret.as_ref());
            text::name_in_path("the id", id).map(drop).or_else(|problem| need(false, &key, &problem))?;
            let is_long = secret.is_none_or(|secret| secret.expose().len() >= 32);
            need(is_long, &format!("{key}.secret"), "must be 32 characters or more")?;
            check(&format!("{key}."), application.rules(), secret.is_some())?;
        }
        let OAuth { open_scopes: scopes, open_resources: resources, offline_lifetime, open_lifetime, .. } =
            self.oauth.clone();
        need(
            !scopes.iter().any(|name| name.starts_with("doorlog:")),
            "oauth.open_scopes",
            "must not hold a doorlog: scope",
        )?;
        let is_sane = |time| (Span::minutes(1)..=Span::days(36_500)).contains(&time);
        need(is_sane(offline_lifetime), "oauth.offline_lifetime", "must be from a minute to a hundred years")?;
        need(is_sane(open_lifetime), "oauth.open_lifetime", "must be from a minute to a hundred years")?;
        check("oauth.open_", Rules { scopes, resources, grants: vec![Flow::RefreshToken], ..Rules::default() }, false)
    }
}
