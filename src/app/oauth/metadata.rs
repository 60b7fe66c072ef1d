//! The discovery document, the same for OpenID Connect and for RFC 8414.

use doorlog_domain::application::scope;
use serde_json::{Value, json};

use super::{claims::known, tokens::DEVICE_GRANT};
use crate::app::App;

impl App {
    pub(crate) fn oauth_metadata(&self) -> Value {
        let (issuer, oauth) = (self.settings.public_url(), &self.settings.oauth);
        let at = |name: &str| format!("{issuer}/oauth/{name}");
        let open = oauth.open_scopes.iter().map(String::as_str).filter(|name| !scope::OF_A_LOGIN.contains(name));
        let ways = ["client_secret_basic", "client_secret_post", "none"];
        known(json!({
            "issuer": issuer,
            "authorization_endpoint": at("authorize"),
            "token_endpoint": at("token"),
            "userinfo_endpoint": at("userinfo"),
            "jwks_uri": at("jwks"),
            "introspection_endpoint": at("introspect"),
            "revocation_endpoint": at("revoke"),
            "end_session_endpoint": at("logout"),
            "device_authorization_endpoint": at("device"),
            "registration_endpoint": oauth.open_registration.then(|| at("register")),
            "scopes_supported": scope::OF_A_LOGIN.into_iter().chain(open).collect::<Vec<_>>(),
            "response_types_supported": ["code"],
            "response_modes_supported": ["query", "form_post"],
            "grant_types_supported": ["authorization_code", "refresh_token", "client_credentials", DEVICE_GRANT],
            "subject_types_supported": ["public"],
            "id_token_signing_alg_values_supported": ["RS256", "ES256"],
            "token_endpoint_auth_methods_supported": ways,
            "revocation_endpoint_auth_methods_supported": ways,
            "introspection_endpoint_auth_methods_supported": ways[..2],
            "code_challenge_methods_supported": ["S256"],
            "prompt_values_supported": ["none", "login", "consent", "create", "select_account"],
            "claims_supported": [
                "iss", "sub", "aud", "exp", "iat", "auth_time", "amr", "sid", "nonce", "name", "given_name", "family_name",
                "preferred_username", "picture", "updated_at", "role", "email", "email_verified", "phone_number",
                "phone_number_verified", "groups", "locale",
            ],
            "ui_locales_supported": self.templates.languages.tags().collect::<Vec<_>>(),
            "claims_parameter_supported": false,
            "request_parameter_supported": false,
            "request_uri_parameter_supported": false,
            "authorization_response_iss_parameter_supported": true,
            "backchannel_logout_supported": true,
            "backchannel_logout_session_supported": true,
        }))
        .into()
    }
}
