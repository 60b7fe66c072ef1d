//! WebAuthn's two ceremonies, through `webauthn_rp`. Their state is given to the caller, to carry in a signed ticket.

use std::fmt::Display;

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_domain::user::{Assertion, Passkey};
use serde_json::{Value, json};
use url::Url;
use uuid::Uuid;
use webauthn_rp::{
    AuthenticatedCredential, DiscoverableAuthentication, DiscoverableAuthenticationServerState,
    DiscoverableCredentialRequestOptions, PublicKeyCredentialCreationOptions, Registration, RegistrationServerState,
    bin::{Decode, Encode},
    request::{
        AsciiDomain, BackupReq, RpId, TimedCeremony, UserVerificationRequirement,
        auth::{AuthenticationVerificationOptions, AuthenticatorAttachmentEnforcement, SignatureCounterEnforcement},
        register::{CredProtect, RegistrationVerificationOptions, ResidentKeyRequirement, UserHandle},
    },
    response::{
        AuthTransports, AuthenticatorAttachment, Backup, CredentialId,
        auth::{AuthenticatorData, DiscoverableAuthenticatorAssertion},
        register::{AuthenticatorAttestation, ClientExtensionsOutputs, DynamicState, StaticState},
    },
};

use crate::{
    app::{Failure, Result},
    config::Settings,
};

pub struct Party {
    host: String,
    id: RpId,
    origins: Vec<String>,
}

impl Party {
    pub fn of(settings: &Settings) -> Result<Self> {
        let no_host = || Failure::InvalidState("Passkeys need a host name in server.public_url".into());
        let host = settings.rp_id().ok_or_else(no_host)?;
        let mut public: Url = settings.public_url().parse().map_err(Failure::internal)?;
        if public.domain().is_none() {
            public.set_host(Some(&host)).map_err(Failure::internal)?;
        }
        let origins =
            settings.passkeys.origins.iter().cloned().chain([public.origin().ascii_serialization()]).collect();
        Ok(Self { id: RpId::Domain(AsciiDomain::try_from(host.clone()).map_err(|_| no_host())?), host, origins })
    }

    /// Gives the state and the browser's options. Any authenticator will do, since one that cannot log in alone is still a factor.
    pub fn begin_creation(
        &self,
        user: Uuid,
        [brand, account, name]: [&str; 3],
        held: &[Passkey],
    ) -> Result<(String, Value)> {
        let handle = UserHandle::from(user.into_bytes());
        let mut options = PublicKeyCredentialCreationOptions::first_passkey_with_blank_user_info(&self.id, &handle);
        options.authenticator_selection.resident_key = ResidentKeyRequirement::Preferred;
        options.authenticator_selection.user_verification = UserVerificationRequirement::Preferred;
        options.extensions.cred_protect = CredProtect::None;
        let (state, options) = options.start_ceremony().map_err(Failure::internal)?;
        // The names are set here because the library would refuse some that accounts have.
        let mut options = public_key(json!(options));
        (options["rp"]["name"], options["user"]["name"], options["user"]["displayName"]) =
            (brand.into(), account.into(), name.into());
        (options["excludeCredentials"], options["extensions"]) = (self.descriptors(held), json!({ "credProps": true }));
        Ok((URL_SAFE_NO_PAD.encode(state.encode().map_err(Failure::internal)?), options))
    }

    pub fn finish_creation(&self, state: &str, credential: &Value) -> Result<Passkey> {
        let state = RegistrationServerState::<16>::decode(&decoded(state)?).map_err(Failure::internal)?;
        let response = &credential["response"];
        let attestation = AuthenticatorAttestation::new(
            bytes(response, "clientDataJSON")?,
            bytes(response, "attestationObject")?,
            AuthTransports::NONE,
        );
        let registration = Registration::new(
            attestation,
            AuthenticatorAttachment::None,
            ClientExtensionsOutputs { cred_props: None, prf: None },
        );
        let rules = RegistrationVerificationOptions::<&str, &str> {
            allowed_origins: &self.origins.iter().map(String::as_str).collect::<Vec<_>>(),
            error_on_unsolicited_extensions: false,
            client_data_json_relaxed: true,
            ..Default::default()
        };
        let made = state.verify(&self.id, &registration, &rules).map_err(unfit)?;
        let is_word = |name: &&str| name.len() <= 16 && name.bytes().all(|b| b.is_ascii_lowercase() || b == b'-');
        let transports = response["transports"].as_array().into_iter().flatten().filter_map(Value::as_str);
        Ok(Passkey {
            rp_id: self.host.clone(),
            credential_id: URL_SAFE_NO_PAD.encode(made.id()),
            public_key: URL_SAFE_NO_PAD.encode(made.static_state().encode().map_err(Failure::internal)?),
            transports: transports.filter(is_word).take(8).map(String::from).collect(),
            count: made.dynamic_state().sign_count,
            verifies_user: made.dynamic_state().user_verified,
            discoverable: credential["clientExtensionResults"]["credProps"]["rk"] != false,
            ..Passkey::default()
        })
    }

    /// `held` are the passkeys of the user, where it is known who that is. Then one need not verify its user.
    pub fn begin_request(&self, held: Option<&[Passkey]>) -> Result<(String, Value)> {
        let mut options = DiscoverableCredentialRequestOptions::passkey(&self.id);
        if held.is_some() {
            options.0.user_verification = UserVerificationRequirement::Preferred;
        }
        let (state, options) = options.start_ceremony().map_err(Failure::internal)?;
        let mut options = public_key(json!(options));
        options["allowCredentials"] = self.descriptors(held.unwrap_or_default());
        Ok((URL_SAFE_NO_PAD.encode(state.encode().map_err(Failure::internal)?), options))
    }

    /// Checks the signature. The counter and the user's verification are the domain's to judge; backup flags may change.
    pub fn finish_request(&self, state: &str, credential: &Value, user: Uuid, held: &[Passkey]) -> Result<Assertion> {
        let state = DiscoverableAuthenticationServerState::decode(&decoded(state)?).map_err(Failure::internal)?;
        let (response, handle) = (&credential["response"], UserHandle::from(user.into_bytes()));
        let raw_id = bytes(credential, "id")?;
        let (client_data, data, signature) =
            (bytes(response, "clientDataJSON")?, bytes(response, "authenticatorData")?, bytes(response, "signature")?);
        let passkey = held
            .iter()
            .find(|held| held.credential_id == URL_SAFE_NO_PAD.encode(&raw_id))
            .ok_or(Failure::PASSKEY_REFUSED)?;

        let id = CredentialId::try_from(&raw_id[..]).map_err(unfit)?;
        let key = StaticState::decode(&decoded(&passkey.public_key)?[..]).map_err(Failure::internal)?;
        let lenient = DynamicState {
            user_verified: true,
            backup: Backup::NotEligible,
            sign_count: 0,
            authenticator_attachment: AuthenticatorAttachment::None,
        };
        let mut known = AuthenticatedCredential::new(id, &handle, key, lenient).map_err(Failure::internal)?;
        let answer = DiscoverableAuthenticatorAssertion::new(client_data, data.clone(), signature, handle);
        let answer = DiscoverableAuthentication::new(id.into(), answer, AuthenticatorAttachment::None);
        let rules = AuthenticationVerificationOptions::<&str, &str> {
            allowed_origins: &self.origins.iter().map(String::as_str).collect::<Vec<_>>(),
            backup_requirement: Some(BackupReq::None),
            error_on_unsolicited_extensions: false,
            auth_attachment_enforcement: AuthenticatorAttachmentEnforcement::Ignore(false),
            sig_counter_enforcement: SignatureCounterEnforcement::Ignore,
            client_data_json_relaxed: true,
            ..Default::default()
        };
        let challenge = Uuid::from_u128(state.sent_challenge().0);
        state.verify(&self.id, &answer, &mut known, &rules).map_err(|cause| {
            tracing::info!("a passkey is refused: {:?}", cause.to_string());
            Failure::PASSKEY_REFUSED
        })?;
        let data = AuthenticatorData::try_from(&data[..]).map_err(unfit)?;
        Ok(Assertion {
            passkey: passkey.id,
            challenge,
            count: data.sign_count(),
            user_verified: data.flags().user_verified,
        })
    }

    fn descriptors(&self, passkeys: &[Passkey]) -> Value {
        let ours = passkeys.iter().filter(|passkey| passkey.rp_id == self.host);
        ours.map(
            |passkey| json!({ "type": "public-key", "id": passkey.credential_id, "transports": passkey.transports }),
        )
        .collect()
    }
}

/// Whose passkey this says it is.
pub fn user_of(credential: &Value) -> Result<Uuid> {
    credential["response"]["userHandle"]
        .as_str()
        .and_then(|handle| Uuid::from_slice(&decoded(handle).ok()?).ok())
        .ok_or(Failure::PASSKEY_REFUSED)
}

/// The library wraps some options as a whole argument of `navigator.credentials`.
fn public_key(mut options: Value) -> Value {
    options.get_mut("publicKey").map(Value::take).unwrap_or(options)
}

fn decoded(text: &str) -> Result<Vec<u8>> {
    URL_SAFE_NO_PAD.decode(text.trim_end_matches('=')).map_err(unfit)
}

fn bytes(object: &Value, key: &str) -> Result<Vec<u8>> {
    object[key].as_str().and_then(|text| decoded(text).ok()).ok_or_else(|| unfit(format!("{key} must be base64url")))
}

fn unfit(cause: impl Display) -> Failure {
    Failure::field("credential", format!("The passkey's answer is not valid: {cause}"))
}
