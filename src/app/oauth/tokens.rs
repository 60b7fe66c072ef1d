//! The token endpoint: a code, a refresh token, a device's code or a machine's secret for tokens.

use doorlog_domain::{
    Object, Time,
    application::{Algorithm, Client, Flow, Standing, scope},
    span::Span,
    user::{AccessAction, Action, GrantEnd, Terms},
};
use doorlog_store::tables::refresh::{Presented, Rotation};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use uuid::Uuid;

use super::{
    Credentials, Objected, Objection, Parameters,
    authorization::in_words,
    claims::{AccessToken, Holder, half_hash, known},
    clients::require_flow,
    keys,
    request::{read_resources, read_terms},
};
use crate::{
    app::{App, Caller, Failure, Result},
    providers::social::challenge_of,
};

const CODE_LIFETIME: Span = Span::seconds(60);
/// For so long a code that comes again is known for what it is, and revokes what it gave.
const CODE_MEMORY: Span = Span::hours(1);
pub(super) const DEVICE_GRANT: &str = "urn:ietf:params:oauth:grant-type:device_code";
const ENDED: &str = "This login has ended, or is another application's";

#[derive(Serialize, Deserialize)]
pub(super) struct Code {
    #[serde(rename = "g")]
    pub grant: Uuid,
    #[serde(rename = "t")]
    pub issued_at: i64,
    /// A digest of the address that it was sent to.
    #[serde(rename = "r")]
    pub redirect: String,
    #[serde(rename = "w")]
    pub was_named: bool,
    #[serde(rename = "c")]
    pub challenge: Option<String>,
    #[serde(rename = "n")]
    pub nonce: Option<String>,
}

impl Code {
    fn check(&self, form: &Parameters) -> Objected<()> {
        let is_sent_there = form.get("redirect_uri")?.map_or(!self.was_named, |uri| challenge_of(uri) == self.redirect);
        let problem = match (&self.challenge, form.get("code_verifier")?) {
            _ if !is_sent_there => "redirect_uri must be the one of the authorization request",
            (None, Some(_)) => "code_verifier was sent, but the authorization request had no code_challenge",
            (Some(_), None) => "code_verifier is required",
            (Some(challenge), Some(verifier)) if *challenge != challenge_of(verifier) => "code_verifier does not match",
            _ => return Ok(()),
        };
        Err(Objection::grant(problem))
    }
}

impl App {
    pub(super) fn pack_code(&self, code: Code) -> String {
        self.pack("authorization code", &code, CODE_MEMORY)
    }

    /// The grant and generation of a refresh token.
    pub(super) fn read_refresh_token(&self, token: &str) -> Option<(Uuid, i64)> {
        self.unpack("grant", token)
    }

    pub(crate) async fn token(&self, caller: &Caller, shown: &Credentials, form: &Parameters) -> Objected<Value> {
        let flow = match form.need("grant_type")? {
            "authorization_code" => Flow::AuthorizationCode,
            "refresh_token" => Flow::RefreshToken,
            "client_credentials" => Flow::ClientCredentials,
            DEVICE_GRANT => Flow::DeviceCode,
            _ => {
                let wanted = format!(
                    "grant_type must be authorization_code, refresh_token, client_credentials or {DEVICE_GRANT}"
                );
                return Err(Objection::new("unsupported_grant_type", wanted));
            }
        };
        let client = self.authenticate_client(shown, form).await?;
        require_flow(&client, flow)?;
        match flow {
            Flow::AuthorizationCode => self.exchange_code(caller, &client, form).await,
            Flow::RefreshToken => self.refresh_grant(caller, &client, form).await,
            Flow::ClientCredentials => self.machine_token(&client, form).await,
            Flow::DeviceCode => {
                read_resources(&client, form)?;
                let holder = self.admitted(caller, &client, self.poll(&client, form).await?).await?;
                self.user_tokens(&client, &holder, narrowed(&client, &holder, form, false)?, 0, None).await
            }
        }
    }

    async fn exchange_code(&self, caller: &Caller, client: &Client, form: &Parameters) -> Objected<Value> {
        let code: Option<Code> = self.unpack("authorization code", form.need("code")?);
        let code = code.ok_or_else(|| Objection::grant("The code is not valid, or has expired"))?;
        let holder = self.admitted(caller, client, code.grant).await?;
        code.check(form)?;
        let terms = narrowed(client, &holder, form, false)?;
        if !self.note_once(code.grant, self.now() + CODE_MEMORY).await? {
            self.revoke_grant(caller, holder.profile.id, code.grant, GrantEnd::Reuse).await?;
            return Err(Objection::grant("The code was used before, so what it gave is revoked"));
        }
        if self.now().timestamp() - code.issued_at >= CODE_LIFETIME.whole_seconds() as i64 {
            return Err(Objection::grant("The code has expired"));
        }
        self.user_tokens(client, &holder, terms, 0, code.nonce).await
    }

    /// False if `id` is noted already, on any node.
    pub(super) async fn note_once(&self, id: Uuid, until: Time) -> Result<bool> {
        Ok(self.store.note_once(id, Uuid::nil(), self.now(), until + Span::SKEW).await?)
    }

    async fn refresh_grant(&self, caller: &Caller, client: &Client, form: &Parameters) -> Objected<Value> {
        let token = self.read_refresh_token(form.need("refresh_token")?);
        let (grant, generation) =
            token.ok_or_else(|| Objection::grant("The refresh token is not valid, or has expired"))?;
        let holder = self.admitted(caller, client, grant).await?;
        let terms = narrowed(client, &holder, form, true)?;
        let presented = Presented { session: grant, generation, session_end: holder.grant.expires_at, at: self.now() };
        if self.store.rotate(presented, self.policy().lifetimes.refresh_grace).await? == Rotation::Reused {
            self.revoke_grant(caller, holder.profile.id, grant, GrantEnd::Reuse).await?;
            return Err(Objection::grant("The refresh token was used before, so this login has ended"));
        }
        self.user_tokens(client, &holder, terms, generation + 1, None).await
    }

    pub(super) async fn holder(&self, client: &Client, grant: Uuid) -> Result<Option<Holder>> {
        let found = self.grants.ask(grant).await?.map(|(grant, profile, groups)| Holder { grant, profile, groups });
        Ok(found.filter(|Holder { grant, .. }| grant.terms.life == client.life && self.now() < grant.expires_at))
    }

    pub(super) fn why_barred(
        &self,
        client: &Client,
        Holder { grant, profile, groups }: &Holder,
    ) -> Option<&'static str> {
        if grant.offline && !client.rules.has_scope(scope::OFFLINE) {
            return Some("The application no longer has the scope offline_access");
        }
        let (role, groups, second_factor) = (profile.role.clone(), groups.clone(), grant.has_second_factor());
        client
            .rules
            .barrier(&Standing { status: profile.status, role, groups, second_factor }, self.policy())
            .map(in_words)
    }

    /// A grant whose user may no longer enter ends here.
    async fn admitted(&self, caller: &Caller, client: &Client, grant: Uuid) -> Objected<Holder> {
        let holder = self.holder(client, grant).await?.ok_or_else(|| Objection::grant(ENDED))?;
        let Some(why) = self.why_barred(client, &holder) else { return Ok(holder) };
        self.revoke_grant(caller, holder.profile.id, grant, GrantEnd::AccessEnded).await?;
        Err(Objection::grant(why))
    }

    pub(in crate::app) async fn revoke_grant(
        &self,
        caller: &Caller,
        user: Uuid,
        grant: Uuid,
        reason: GrantEnd,
    ) -> Result<()> {
        match self.run(caller, user, |_| Ok(Action::Access(AccessAction::Revoke { grant, reason }))).await {
            Ok(_) | Err(Failure::NotFound(_)) => Ok(()),
            Err(other) => Err(other),
        }
    }

    async fn machine_token(&self, client: &Client, form: &Parameters) -> Objected<Value> {
        let mut terms = read_terms(client, form)?;
        if form.get("scope")?.is_none() && terms.scopes.is_empty() && client.rules.has_scope(scope::EVENTS) {
            terms.scopes.push(scope::EVENTS.into());
        }
        terms.scopes.retain(|name| {
            ![&scope::OF_A_LOGIN[..], &[scope::ACCOUNT, scope::ADMIN]].concat().contains(&name.as_str())
        });
        self.store.count_token(&client.id, self.now()).await?;
        Ok(self.access_token(terms, None).await?.into())
    }

    async fn user_tokens(
        &self,
        client: &Client,
        holder: &Holder,
        terms: Terms,
        generation: i64,
        nonce: Option<String>,
    ) -> Objected<Value> {
        let (grant, now) = (&holder.grant, self.now());
        let mut answer = self.access_token(terms.clone(), Some(holder)).await?;
        if terms.has(scope::OPENID) {
            let lifetime = self.policy().lifetimes.access_token;
            let mut claims = known(json!({
                "iss": self.settings.public_url(), "aud": client.id, "iat": now.timestamp(), "exp": (now + lifetime).timestamp(),
                "nonce": nonce, "at_hash": answer["access_token"].as_str().map(half_hash),
            }));
            claims.extend(holder.login(&terms.scopes).into_iter().chain(holder.person(client, &terms.scopes)));
            answer.insert(
                "id_token".into(),
                self.sign(keys::ID, client.rules.id_token_algorithm, &claims.into()).await?.into(),
            );
        }
        if client.rules.grants.contains(&Flow::RefreshToken) {
            let token = self.pack("grant", &(grant.id, generation), Span::between(now, grant.expires_at));
            answer.insert("refresh_token".into(), token.into());
        }
        Ok(answer.into())
    }

    /// A token for Doorlog's API has no other audience, so no resource server ever holds one.
    async fn access_token(&self, mut terms: Terms, holder: Option<&Holder>) -> Result<Object> {
        let opens_api = |name: &String| scope::OF_THE_API.contains(&name.as_str());
        terms.scopes.retain(|name| terms.resources.is_empty() || !opens_api(name));
        let aud = match &terms.resources[..] {
            [] if terms.scopes.iter().any(opens_api) => json!(self.settings.tokens.audience),
            [] => json!(terms.application),
            [one] => json!(one),
            several => json!(several),
        };
        let (now, end) = (self.now(), self.now() + self.policy().lifetimes.access_token);
        let claims = AccessToken {
            iss: self.settings.public_url(),
            sub: holder.map_or(terms.application.clone(), |holder| holder.profile.id.to_string()),
            aud,
            scope: terms.scopes.join(" "),
            jti: Uuid::new_v4(),
            iat: now.timestamp(),
            exp: holder.map_or(end, |holder| end.min(holder.grant.expires_at)).timestamp(),
            gid: holder.map_or(terms.life, |holder| holder.grant.id),
            login: holder.map(|holder| holder.login(&terms.scopes)).unwrap_or_default(),
            client_id: terms.application,
        };
        let token = self.sign(keys::ACCESS, Algorithm::ES256, &json!(claims)).await?;
        Ok(known(
            json!({ "access_token": token, "token_type": "Bearer", "expires_in": claims.exp - claims.iat, "scope": claims.scope }),
        ))
    }
}

/// The part of a grant that this request asks for and the application still has. Only a refresh names scopes.
fn narrowed(client: &Client, holder: &Holder, form: &Parameters, by_scope: bool) -> Objected<Terms> {
    let mut terms = holder.grant.terms.clone();
    let scopes = if by_scope { form.words("scope")? } else { Vec::new() };
    // Clients repeat what they first asked for, so a scope that was dropped then is dropped now.
    if !scopes.is_empty() && !scopes.iter().any(|name| terms.has(name)) {
        return Err(Objection::new("invalid_scope", "None of these scopes was granted"));
    }
    terms.scopes.retain(|name| client.rules.has_scope(name) && (scopes.is_empty() || scopes.contains(&name.as_str())));
    let asked = read_resources(client, form)?;
    let is_open = terms.resources.is_empty() && !client.asks_consent();
    if let Some(other) = asked.iter().find(|resource| !is_open && !terms.resources.contains(resource)) {
        return Err(Objection::new("invalid_target", format!("{other} was not in the authorization request")));
    }
    terms.resources.retain(|resource| client.rules.resource(resource).is_some());
    Ok(if asked.is_empty() { terms } else { Terms { resources: asked, ..terms } })
}
