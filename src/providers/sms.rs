//! Sends text messages through Twilio's Messages API or a webhook, or into the inbox folder.

use std::time::Duration;

use anyhow::Result;
use reqwest::{Client, Method, RequestBuilder, StatusCode, header};
use serde_json::{Value, json};

use super::{NotSent, cause_of, http_client, inbox::Inbox};
use crate::config::{Secret, Settings, Sms, SmsProvider};

const TWILIO: &str = "https://api.twilio.com";
/// Twilio's errors about the account, its key, its sending number or its limits, and not about the recipient.
const OUR_TROUBLE: [i64; 12] = [20003, 20005, 20404, 21212, 21603, 21606, 21659, 21660, 21701, 21703, 63038, 70051];

enum Way {
    Http(Client),
    Inbox(Option<Inbox>),
}

pub struct Texter {
    settings: Sms,
    way: Way,
}

impl Texter {
    pub fn new(settings: &Settings) -> Result<Self> {
        let way = match settings.sms.provider {
            SmsProvider::Inbox => Way::Inbox(Inbox::of(settings)),
            _ => Way::Http(http_client(settings.sms.timeout.duration())?),
        };
        Ok(Self { settings: settings.sms.clone(), way })
    }

    /// `id` is the same on every try.
    pub async fn send(&self, id: &str, to: &str, body: &str) -> Result<(), NotSent> {
        match &self.way {
            Way::Http(client) => judge(self.request(client, id, to, body)).await,
            Way::Inbox(Some(inbox)) => {
                inbox
                    .put(format!("{id}.sms"), format!("To: {to}\n\n{body}\n").into(), format!("SMS to {to}:\n  {body}"))
                    .await
            }
            Way::Inbox(None) => Err(NotSent::Never("sms.provider is not set".into())),
        }
    }

    /// Sends nothing. Twilio is asked for one past message; a webhook has no harmless request, so it is only connected to.
    pub async fn probe(&self) -> Result<(), NotSent> {
        let Way::Http(client) = &self.way else { return Ok(()) };
        let Some(url) = self
            .settings
            .url
            .as_ref()
            .map(|url| url.expose())
            .filter(|_| self.settings.provider == SmsProvider::Webhook)
        else {
            return judge(self.to_twilio(client, Method::GET).query(&[("PageSize", "1")])).await;
        };
        let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
        let connected = tokio::net::TcpStream::connect((host, url.port_or_known_default().unwrap_or_default())).await;
        connected.map(drop).map_err(|error| NotSent::later(format!("SMS: {error}")))
    }

    fn to_twilio(&self, client: &Client, method: Method) -> RequestBuilder {
        let Sms { url, account_sid, key_sid, auth_token, .. } = &self.settings;
        let url = url.as_ref().map_or(TWILIO, |url| url.expose().as_str()).trim_end_matches('/');
        let account = account_sid.as_deref().unwrap_or_default();
        client
            .request(method, format!("{url}/2010-04-01/Accounts/{account}/Messages.json"))
            .basic_auth(key_sid.as_deref().unwrap_or(account), auth_token.as_ref().map(Secret::expose))
    }

    fn request(&self, client: &Client, id: &str, to: &str, body: &str) -> RequestBuilder {
        let Sms { provider, url, auth_token, from, .. } = &self.settings;
        if let (SmsProvider::Webhook, Some(url)) = (provider, url) {
            let request = client
                .post(url.expose().clone())
                .header("Idempotency-Key", id)
                .json(&json!({ "to": to, "body": body }));
            return auth_token.iter().map(Secret::expose).fold(request, RequestBuilder::bearer_auth);
        }
        let from = from.as_deref().unwrap_or_default();
        let sender = if from.starts_with("MG") && from.len() == 34 { "MessagingServiceSid" } else { "From" };
        self.to_twilio(client, Method::POST).form(&[("To", to), (sender, from), ("Body", body)])
    }
}

async fn judge(request: RequestBuilder) -> Result<(), NotSent> {
    let response = request.send().await.map_err(|error| NotSent::later(format!("SMS: {}", cause_of(error))))?;
    let status = response.status();
    if status.is_success() {
        return Ok(());
    }
    let not_before = response
        .headers()
        .get(header::RETRY_AFTER)
        .and_then(|wait| wait.to_str().ok()?.parse().ok())
        .map(Duration::from_secs);
    // The reply's message quotes the number, so only its code is kept.
    let code = response.json::<Value>().await.ok().and_then(|reply| reply["code"].as_i64());
    let cause = format!(
        "SMS: the provider answered {status}{}",
        code.map(|code| format!(", error {code}")).unwrap_or_default()
    );
    let passing = [StatusCode::UNAUTHORIZED, StatusCode::REQUEST_TIMEOUT, StatusCode::TOO_MANY_REQUESTS]
        .contains(&status)
        || code.is_some_and(|code| OUR_TROUBLE.contains(&code));
    Err(if status.is_client_error() && !passing { NotSent::Never(cause) } else { NotSent::Later { cause, not_before } })
}
