//! Sessions and their tokens. Every use of a token checks that its session is
//! live, so logout and suspension hold at once on every node.

use doorlog_domain::{
    Object, Time,
    input::{Input, as_is},
    profile::Profile,
    user::{Action, Client, Fact, GrantEnd, RevokeReason},
};
use doorlog_projections::{Page, Paging, sessions};
use doorlog_store::tables::refresh::{Presented, Rotation};
use serde::Serialize;
use serde_json::{Value, json};
use subtle::ConstantTimeEq;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::app::{App, Caller, Failure, Principal, Result, runtime::commands::Outcome, runtime::signing::Claims};

#[derive(Clone, Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Tokens {
    pub access_token: String,
    pub refresh_token: String,
    #[schema(example = "Bearer")]
    pub token_type: &'static str,
    /// Seconds until the access token expires.
    pub expires_in: i64,
}

/// A session that a command has just started.
#[derive(Clone, Debug)]
pub struct Started {
    pub profile: Profile,
    pub session: doorlog_domain::user::Session,
    /// The device that was trusted with it.
    pub device: Option<Uuid>,
}

impl Outcome {
    pub fn started(&self) -> Option<Started> {
        let id = self.started_session()?;
        Some(Started {
            profile: Profile::of(&self.user),
            session: self.user.sessions.iter().find(|session| session.id == id)?.clone(),
            device: self
                .events
                .iter()
                .find_map(|event| if let Fact::DeviceTrusted { id, .. } = event.fact { Some(id) } else { None }),
        })
    }
}

impl App {
    pub fn first_tokens(&self, started: &Started) -> Result<Tokens> {
        self.tokens(&started.profile, started.session.id, started.session.expires_at, 0)
    }

    fn tokens(&self, profile: &Profile, session: Uuid, session_end: Time, generation: i64) -> Result<Tokens> {
        let iat = self.now().timestamp();
        let exp = (iat + self.policy().lifetimes.access_token.whole_seconds() as i64).min(session_end.timestamp());
        let claims = Claims {
            iss: self.settings.public_url(),
            aud: self.settings.tokens.audience.clone(),
            sub: profile.id,
            user_id: profile.id,
            sid: session,
            role: profile.role.clone(),
            email_verified: profile.email_verified,
            iat,
            exp,
        };
        let refresh_token = self.secrets().refresh_token(session, generation);
        Ok(Tokens {
            access_token: self.signer.sign(&claims)?,
            refresh_token,
            token_type: "Bearer",
            expires_in: exp - iat,
        })
    }

    pub async fn authenticate(&self, access_token: &str, client: Client) -> Result<Principal> {
        self.principal(self.signer.session_of(access_token).await?, client).await
    }

    /// As `authenticate`, and also for an application's token with one of Doorlog's scopes.
    pub(crate) async fn authenticate_bearer(&self, token: &str, client: Client) -> Result<Principal> {
        match self.signer.session_of(token).await {
            Err(Failure::AuthInvalid) => self.delegated_principal(token, client).await,
            session => self.principal(session?, client).await,
        }
    }

    pub(crate) async fn principal(&self, session: Uuid, client: Client) -> Result<Principal> {
        let profile = self.live_session(session).await?.profile;
        Ok(Principal {
            caller: Caller { client, actor: Some(profile.id), session: Some(session), ..Caller::default() },
            profile,
            session,
        })
    }

    /// The role is read live, so a session without a second factor stops once its role needs one.
    async fn live_session(&self, session: Uuid) -> Result<sessions::Live> {
        let is_enough =
            |live: &sessions::Live| live.second_factor || !self.policy().requires_second_factor(&live.profile.role);
        self.live_sessions.ask((session, self.now())).await?.filter(is_enough).ok_or(Failure::AuthInvalid)
    }

    pub(in crate::app) fn is_a_service_key(&self, key: &str) -> bool {
        let hash = |key: &str| self.store.keys.tokens.of(&[b"service", key.trim().as_bytes()]);
        self.settings.services.values().any(|service| hash(service.key.expose()).ct_eq(&hash(key)).into())
    }

    /// Lets in a downstream service by its key. A user's token is known, and not enough.
    pub async fn authenticate_service(&self, key: &str) -> Result<()> {
        if self.is_a_service_key(key) {
            return Ok(());
        }
        self.authenticate_bearer(key, Client::default()).await?;
        Err(Failure::Forbidden("This needs a service key"))
    }

    pub async fn refresh(&self, caller: &Caller, body: &Object) -> Result<Tokens> {
        let mut input = Input::new(body);
        let token = input.required("refreshToken", as_is);
        let (session, generation) =
            self.secrets().read_refresh_token(input.finish(token)?).ok_or(Failure::AuthInvalid)?;
        let live = self.live_session(session).await?;
        let grace = self.policy().lifetimes.refresh_grace;
        if self
            .store
            .rotate(Presented { session, generation, session_end: live.expires_at, at: self.now() }, grace)
            .await?
            == Rotation::Granted
        {
            return self.tokens(&live.profile, session, live.expires_at, generation + 1);
        }
        match self
            .run(caller, live.profile.id, |_| Ok(Action::RevokeSession { session, reason: RevokeReason::RefreshReuse }))
            .await
        {
            Ok(_) | Err(Failure::NotFound(_)) => Err(Failure::AuthInvalid),
            Err(other) => Err(other),
        }
    }

    pub async fn log_out(&self, me: &Principal) -> Result<()> {
        if me.caller.delegation.is_some() {
            return self.revoke_grant(&me.caller, me.id(), me.session, GrantEnd::Application).await;
        }
        match self.run(&me.caller, me.id(), |_| Ok(Action::LogOut { session: me.session })).await {
            Ok(_) | Err(Failure::AuthInvalid) => Ok(()),
            Err(other) => Err(other),
        }
    }

    pub async fn sessions(&self, me: &Principal, paging: Paging) -> Result<Page<sessions::Session>> {
        Ok(sessions::list(&self.store.db, me.id(), me.session, self.now(), paging).await?)
    }

    pub async fn end_session(&self, me: &Principal, session: Uuid) -> Result<()> {
        self.run(&me.caller, me.id(), |_| Ok(Action::RevokeSession { session, reason: RevokeReason::User }))
            .await
            .map(drop)
    }

    /// RFC 7662, for access tokens. The role is today's, not the token's.
    pub async fn introspect(&self, body: &Object) -> Result<Value> {
        let mut input = Input::new(body);
        let token = input.required("token", as_is);
        let token = input.finish(token)?;
        let checked = async {
            let claims = self.signer.verify(token).await?;
            let profile = self.live_session(claims.sid).await?.profile;
            let mut answer = json!(Claims { role: profile.role, email_verified: profile.email_verified, ..claims });
            (answer["active"], answer["token_type"]) = (true.into(), "Bearer".into());
            Ok(answer)
        };
        match checked.await {
            Err(Failure::AuthInvalid | Failure::AuthExpired) => Ok(json!({ "active": false })),
            other => other,
        }
    }
}
