//! What an application's access token is good for. Each use checks its application, its grant and its user as they are now.

use doorlog_domain::{
    ADMIN,
    application::{Client, Flow, scope},
    user::{self, GrantEnd},
};
use serde_json::{Value, json};

use super::{
    Credentials, Objected, Objection, Parameters,
    claims::{AccessToken, Holder, known},
    clients::spellings,
    keys,
};
use crate::app::{App, Caller, Failure, Principal, Result, caller::Delegation};

struct Live {
    token: AccessToken,
    client: Client,
    /// `None` for a machine.
    holder: Option<Holder>,
    /// Those of the token that the application still has.
    scopes: Vec<String>,
}

impl Live {
    fn has(&self, name: &str) -> bool {
        self.scopes.iter().any(|held| held == name)
    }
}

impl App {
    /// `asker` was read for this very request.
    async fn live_token(&self, token: &str, asker: Option<&Client>) -> Result<Live> {
        let token: AccessToken = self.read_signed(keys::ACCESS, token).await?.ok_or(Failure::AuthInvalid)?;
        if token.exp <= self.now().timestamp() {
            return Err(Failure::AuthExpired);
        }
        let client = match asker.filter(|asker| asker.id == token.client_id) {
            Some(asker) => asker.clone(),
            None => self.client(&token.client_id).await?.ok_or(Failure::AuthInvalid)?,
        };
        let holder = async { if token.is_a_machines() { Ok(None) } else { self.holder(&client, token.gid).await } };
        let (holder, is_revoked) = tokio::join!(holder, self.store.is_noted(token.jti, self.now()));
        let (holder, is_revoked) = (holder?, is_revoked?);
        let holds = match &holder {
            Some(holder) => self.why_barred(&client, holder).is_none(),
            None => token.gid == client.life && client.rules.grants.contains(&Flow::ClientCredentials),
        };
        let scopes = token.scope.split(' ').filter(|name| client.rules.has_scope(name)).map(String::from).collect();
        if holds && !is_revoked { Ok(Live { token, client, holder, scopes }) } else { Err(Failure::AuthInvalid) }
    }

    pub(crate) async fn userinfo(&self, token: &str) -> Objected<Value> {
        let live = self.live_token(token, None).await?;
        match live.holder.as_ref().filter(|_| live.scopes.iter().any(|name| scope::OF_A_LOGIN.contains(&name.as_str())))
        {
            Some(holder) => Ok(holder.person(&live.client, &live.scopes).into()),
            None => Err(Objection::new("insufficient_scope", "This needs a user's token with the scope openid")),
        }
    }

    /// For Doorlog's own API. Without one of its scopes the token is not meant for it, and so is no token at all.
    pub(in crate::app) async fn delegated_principal(&self, token: &str, client: user::Client) -> Result<Principal> {
        let live = self.live_token(token, None).await?;
        if !scope::OF_THE_API.iter().any(|name| live.has(name)) {
            return Err(Failure::AuthInvalid);
        }
        let delegation = Some(Delegation { account: live.has(scope::ACCOUNT), admin: live.has(scope::ADMIN) });
        let Holder { grant, profile, .. } = live.holder.ok_or(Failure::Forbidden("This needs a user's token"))?;
        let caller =
            Caller { client, actor: Some(profile.id), session: Some(grant.id), delegation, ..Caller::default() };
        Ok(Principal { profile, session: grant.id, caller })
    }

    pub(crate) async fn may_read_events(&self, token: &str) -> Result<bool> {
        match self.live_token(token, None).await {
            Ok(live) => Ok(live.has(scope::EVENTS) && live.holder.is_none_or(|holder| holder.profile.role == ADMIN)),
            Err(Failure::AuthInvalid) => Ok(false),
            Err(other) => Err(other),
        }
    }

    /// RFC 7662. A service may ask about any token; an application, about its own and those that are meant for it.
    pub(crate) async fn introspect_for_oauth(&self, shown: &Credentials, form: &Parameters) -> Objected<Value> {
        let mut keys = shown.basic.iter().flat_map(|(_, key)| spellings(key)).chain(shown.bearer.clone());
        let asker = match keys.any(|key| self.is_a_service_key(&key)) {
            true => None,
            false => Some(self.authenticate_client(shown, form).await?),
        };
        if asker.as_ref().is_some_and(|client| client.secret.is_none()) {
            return Err(Objection::client("Introspection needs an application's secret, or a service key"));
        }
        let (token, inactive) = (form.need("token")?, json!({ "active": false }));
        if let Some((grant, generation)) = self.read_refresh_token(token) {
            let Some(client) = &asker else { return Ok(inactive) };
            let holder = self.holder(client, grant).await?.filter(|holder| self.why_barred(client, holder).is_none());
            let is_current = self.store.refresh_generation(grant).await? == generation;
            return Ok(holder.filter(|_| is_current).map_or(inactive, |Holder { grant, profile, .. }| {
                json!({
                    "active": true, "iss": self.settings.public_url(), "sub": profile.id, "client_id": client.id,
                    "scope": grant.terms.scopes.join(" "), "exp": grant.expires_at.timestamp(), "sid": grant.session,
                })
            }));
        }
        let live = match self.live_token(token, asker.as_ref()).await {
            Err(Failure::AuthInvalid | Failure::AuthExpired) => return Ok(inactive),
            live => live?,
        };
        let is_its_audience = |client: &Client| live.token.audiences().any(|it| client.rules.resource(it).is_some());
        let concerns =
            |client: &Client| client.id == live.client.id || !client.is_self_registered() && is_its_audience(client);
        if !asker.as_ref().is_none_or(concerns) {
            return Ok(inactive);
        }
        let mut answer = known(json!(live.token));
        answer.extend(live.holder.iter().flat_map(|holder| holder.login(&live.scopes)));
        answer.extend(known(json!({ "active": true, "token_type": "Bearer", "scope": live.scopes.join(" ") })));
        Ok(answer.into())
    }

    /// RFC 7009. A refresh token takes its whole grant along. What is unknown or another application's is passed over.
    pub(crate) async fn revoke_token(&self, caller: &Caller, shown: &Credentials, form: &Parameters) -> Objected<()> {
        let client = self.authenticate_client(shown, form).await?;
        let token = form.need("token")?;
        if let Some((grant, _)) = self.read_refresh_token(token)
            && let Some(holder) = self.holder(&client, grant).await?
        {
            self.revoke_grant(caller, holder.profile.id, grant, GrantEnd::Application).await?;
        }
        let access = self.read_signed::<AccessToken>(keys::ACCESS, token).await?.filter(|it| it.client_id == client.id);
        if let Some((id, end)) = access.and_then(|it| Some((it.jti, doorlog_domain::Time::from_timestamp(it.exp, 0)?)))
        {
            self.note_once(id, end).await?;
        }
        Ok(())
    }
}
