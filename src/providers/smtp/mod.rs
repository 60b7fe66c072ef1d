//! One conversation with the mail relay. It is led step by step, since the
//! step at which a refusal comes tells whether the sender or the recipient is at fault.

mod refusal;

use std::{net::IpAddr, sync::Once, time::Duration};

use anyhow::{Context, Result, bail};
use doorlog_domain::values::Email;
use lettre::{
    Address, Message,
    transport::smtp::{
        Error,
        authentication::{Credentials, DEFAULT_MECHANISMS},
        client::{AsyncSmtpConnection, Certificate, TlsParameters},
        commands::{Data, Mail, Rcpt},
        extension::{ClientId, Extension, MailBodyParameter, MailParameter},
    },
};
use percent_encoding::percent_decode_str;
use url::Url;

use self::refusal::{Step, judge};
use super::NotSent;
use crate::config::{Settings, is_loopback};

const VERIFIED: &str = "encrypted";
const UNVERIFIED: &str = "ENCRYPTED, BUT WITH A CERTIFICATE THAT DOES NOT VERIFY";
const CLEAR: &str = "NOT ENCRYPTED";

#[derive(Clone, Copy, PartialEq)]
enum Tls {
    FromTheStart,
    Required,
    /// Where it is offered, it must verify.
    Opportunistic,
    /// The best that the relay can do, down to none.
    Best,
}

pub struct Relay {
    host: String,
    port: u16,
    tls: Tls,
    verifying: TlsParameters,
    trusting: TlsParameters,
    hello: ClientId,
    login: Option<(String, String)>,
    deadline: Duration,
    /// `None` on loopback, where nobody can listen in.
    warning: Option<Once>,
}

impl Relay {
    pub fn new(url: &Url, settings: &Settings) -> Result<Self> {
        let host = url.host_str().context("mail.smtp_url: it names no host")?.trim_matches(['[', ']']).to_owned();
        let asked = url.query_pairs().find(|(name, _)| name == "tls").map(|(_, value)| value);
        let (tls, port) = match (url.scheme(), asked.as_deref()) {
            ("smtps", _) => (Tls::FromTheStart, 465),
            (_, Some("required")) => (Tls::Required, 587),
            (_, Some("opportunistic")) => (Tls::Opportunistic, 587),
            (_, None) => (Tls::Best, 25),
            _ => bail!("mail.smtp_url: tls is required or opportunistic"),
        };
        let mut verifying = TlsParameters::builder(host.clone());
        if let Some(file) = &settings.mail.ca {
            let authority = Certificate::from_pem(&std::fs::read(file).context("mail.ca")?).context("mail.ca")?;
            verifying = verifying.add_root_certificate(authority);
        }
        let plain = |part: &str| percent_decode_str(part).decode_utf8_lossy().into_owned();
        Ok(Self {
            port: url.port().unwrap_or(port),
            tls: if settings.mail.ca.is_some() && tls != Tls::FromTheStart { Tls::Required } else { tls },
            verifying: verifying.build().context("mail.ca")?,
            trusting: TlsParameters::builder(host.clone())
                .dangerous_accept_invalid_certs(true)
                .dangerous_accept_invalid_hostnames(true)
                .build()?,
            hello: hello(url, settings),
            login: url.password().map(|password| (plain(url.username()), plain(password))),
            deadline: settings.mail.timeout.duration(),
            warning: (!is_loopback(url)).then(Once::new),
            host,
        })
    }

    pub async fn send(&self, from: &Address, to: &Email, message: &Message) -> Result<(), NotSent> {
        let refused = |step| move |error| self.judge(step, &error, Some(to));
        let conversation = async {
            let (mut relay, _) = self.open().await.map_err(refused(Step::Opening))?;
            let content = message.formatted();
            let options = options(&relay, from, to, &content)?;
            relay.command(Mail::new(Some(from.clone()), options)).await.map_err(refused(Step::Opening))?;
            for recipient in message.envelope().to() {
                relay.command(Rcpt::new(recipient.clone(), Vec::new())).await.map_err(refused(Step::Recipient))?;
            }
            relay.command(Data).await.map_err(refused(Step::Content))?;
            relay.message(&content).await.map_err(refused(Step::Content))?;
            Ok(relay)
        };
        take_leave(self.in_time(conversation).await?).await;
        Ok(())
    }

    pub async fn probe(&self, from: &Address) -> Result<&'static str, NotSent> {
        let refused = |error| self.judge(Step::Opening, &error, None);
        let conversation = async {
            let (mut relay, protection) = self.open().await.map_err(refused)?;
            relay.command(Mail::new(Some(from.clone()), Vec::new())).await.map_err(refused)?;
            Ok((relay, protection))
        };
        let (relay, protection) = self.in_time(conversation).await?;
        take_leave(relay).await;
        Ok(protection)
    }

    async fn in_time<T>(&self, conversation: impl Future<Output = Result<T, NotSent>>) -> Result<T, NotSent> {
        let late = |_| NotSent::later("SMTP: the server did not finish in time");
        tokio::time::timeout(self.deadline, conversation).await.map_err(late)?
    }

    fn judge(&self, step: Step, error: &Error, to: Option<&Email>) -> NotSent {
        judge(step, error, to, self.login.as_ref().map(|(_, password)| password.as_str()))
    }

    async fn open(&self) -> Result<(AsyncSmtpConnection, &'static str), Error> {
        let (mut relay, protection) = self.protect().await?;
        if let Some(warning) = self.warning.as_ref().filter(|_| protection != VERIFIED) {
            warning.call_once(|| {
                tracing::warn!(
                    "mail.smtp_url: MAIL IS {protection}. Reset links and the relay's password can be read on their way. \
                     Add ?tls=required, with mail.ca for a private authority"
                );
            });
        }
        if let Some((user, password)) = self.login.clone() {
            relay.auth(DEFAULT_MECHANISMS, &Credentials::new(user, password)).await?;
        }
        Ok((relay, protection))
    }

    async fn protect(&self) -> Result<(AsyncSmtpConnection, &'static str), Error> {
        let connect = |tls| {
            AsyncSmtpConnection::connect_tokio1(
                (self.host.as_str(), self.port),
                Some(self.deadline),
                &self.hello,
                tls,
                None,
            )
        };
        if self.tls == Tls::FromTheStart {
            return Ok((connect(Some(self.verifying.clone())).await?, VERIFIED));
        }
        for (parameters, protection) in [(&self.verifying, VERIFIED), (&self.trusting, UNVERIFIED)] {
            let mut relay = connect(None).await?;
            if self.tls != Tls::Required && !relay.can_starttls() {
                return Ok((relay, CLEAR));
            }
            let upgrade = relay.starttls(parameters.clone(), &self.hello);
            if self.tls != Tls::Best {
                return upgrade.await.map(|()| (relay, protection));
            }
            // A handshake that stalls must leave time for the next way.
            if let Ok(Ok(())) = tokio::time::timeout(self.deadline / 4, upgrade).await {
                return Ok((relay, protection));
            }
        }
        Ok((connect(None).await?, CLEAR))
    }
}

/// Relays distrust a client that calls itself `[127.0.0.1]`. The URL's path may give another name.
fn hello(url: &Url, settings: &Settings) -> ClientId {
    let public = settings.server.public_url.as_ref().and_then(Url::host_str);
    let Some(name) = Some(url.path().trim_matches('/')).filter(|name| !name.is_empty()).or(public) else {
        return ClientId::default();
    };
    match name.trim_matches(['[', ']']).parse() {
        Ok(IpAddr::V4(ip)) => ClientId::Ipv4(ip),
        Ok(IpAddr::V6(ip)) => ClientId::Ipv6(ip),
        Err(_) => ClientId::Domain(name.into()),
    }
}

fn options(
    relay: &AsyncSmtpConnection,
    from: &Address,
    to: &Email,
    content: &[u8],
) -> Result<Vec<MailParameter>, NotSent> {
    let offers = |extension| relay.server_info().supports_feature(extension);
    let is_international = !to.parts().0.is_ascii() || !from.to_string().is_ascii();
    if is_international && !offers(Extension::SmtpUtfEight) {
        return Err(NotSent::Never("SMTP: the address needs SMTPUTF8, which the server does not offer".into()));
    }
    let body = (!content.is_ascii() && offers(Extension::EightBitMime))
        .then_some(MailParameter::Body(MailBodyParameter::EightBitMime));
    Ok(is_international.then_some(MailParameter::SmtpUtfEight).into_iter().chain(body).collect())
}

/// The mail is taken by now, so a relay that does not answer this must not cause a second copy.
async fn take_leave(mut relay: AsyncSmtpConnection) {
    tokio::time::timeout(Duration::from_secs(1), relay.abort()).await.ok();
}
