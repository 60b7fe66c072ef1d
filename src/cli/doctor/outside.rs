//! The doctor's checks of the providers and of the way in.

use std::time::Duration;

use doorlog_domain::values::Email;
use serde_json::Value;

use super::{Finding, Times, fault};
use crate::{
    config::{Settings, SmsProvider, is_loopback},
    providers::{
        NotSent, cause_of, http_client,
        mail::{Letter, Mailer},
        sms::Texter,
        social::{Fault, Provider},
    },
};

pub async fn mail(settings: &Settings, to: Option<Email>) -> Result<Finding, Finding> {
    let Some(url) = &settings.mail.smtp_url else {
        return match to {
            Some(_) => Err(fault("there is no relay to send it through", "Set mail.smtp_url")),
            None => Ok(Finding::Fine("no relay is set; on loopback it goes to the inbox folder".into())),
        };
    };
    let mailer = Mailer::new(settings).map_err(|error| fault(error, "Mend that setting"))?;
    let protection = mailer.probe().await.map_err(mail_fault)?.unwrap_or_default();
    let mut what = format!("{url} takes our login and sender; the connection is {}", protection.to_lowercase());
    if let Some(to) = to {
        let text = format!("This is a test from {}. Its mail works.", settings.public_url());
        let (id, html) = (uuid::Uuid::new_v4().to_string(), "<p>This is a test. The mail works.</p>".into());
        mailer
            .send(Letter { id, to, subject: "A test from doorlog doctor".into(), text, html, gist: None })
            .await
            .map_err(mail_fault)?;
        what += "; it took the test message";
    }
    Ok(match protection == "encrypted" || is_loopback(url.expose()) {
        true => Finding::Fine(what),
        false => {
            Finding::Doubt(what, "Add ?tls=required to mail.smtp_url, with mail.ca for a private authority".into())
        }
    })
}

fn mail_fault(why: NotSent) -> Finding {
    let says = |words: &[&str]| words.iter().any(|word| why.cause().to_lowercase().contains(word));
    let mend = match why {
        NotSent::Never(_) => "The relay refuses this recipient; try another with --mail-to",
        _ if says(&["certificate"]) => "Use the host name on the relay's certificate, or give its authority as mail.ca",
        _ if says(&["auth", "(535)", "(534)"]) => {
            "Check the user and password in mail.smtp_url; percent-encode any of / ? # @ %"
        }
        _ if says(&["permanent error", "transient error"]) => {
            "Check that the relay allows mail.from, and that its limits are not reached"
        }
        _ => "Check the host and port in mail.smtp_url: smtps:// is for port 465, smtp:// for 587 and 25",
    };
    fault(why.cause(), mend)
}

pub async fn sms(settings: &Settings) -> Result<Finding, Finding> {
    let (what, mend) = match settings.sms.provider {
        SmsProvider::Inbox => {
            return Ok(Finding::Fine("no provider is set; on loopback they go to the inbox folder".into()));
        }
        SmsProvider::Webhook => {
            ("the webhook's host takes connections; nothing was sent", "Check sms.url, and that its server runs")
        }
        SmsProvider::Twilio => {
            ("Twilio takes our login; nothing was sent", "Check sms.account_sid, sms.key_sid and sms.auth_token")
        }
    };
    let texter = Texter::new(settings).map_err(|error| fault(error, mend))?;
    texter.probe().await.map_err(|why| fault(why.cause(), mend))?;
    Ok(Finding::Fine(what.into()))
}

pub async fn social(settings: &Settings, provider: &Provider) -> Result<Finding, Finding> {
    let name = &provider.name;
    provider.probe().await.map_err(|why| match why {
        Fault::Unreachable(cause) => {
            fault(cause, format!("Check social.{name}.issuer, and that this machine can reach it"))
        }
        Fault::Refused(cause) => fault(cause, format!("Check issuer, client_id and client_secret in social.{name}")),
    })?;
    Ok(Finding::Fine(format!("it answers; it must list {}/social/{name}/callback", settings.public_url())))
}

pub async fn public_url(settings: &Settings, times: &mut Times) -> Result<Finding, Finding> {
    const MEND: &str = "Check server.public_url, its DNS and certificate, and that a proxy strips its path and forwards to server.listen";
    let url = settings.public_url();
    let client = http_client(Duration::from_secs(10)).map_err(|error| fault(error, MEND))?;
    let reply = match client.get(format!("{url}/health/live")).send().await {
        Ok(reply) => reply,
        Err(error) if tokio::net::TcpStream::connect(settings.server.listen).await.is_ok() => {
            return Err(fault(cause_of(error), MEND));
        }
        Err(error) => {
            let what = format!("{url} does not answer ({}), and no server runs here", cause_of(error));
            return Ok(Finding::Doubt(what, "Start the server, and run this again".into()));
        }
    };
    let date =
        reply.headers().get("date").and_then(|date| chrono::DateTime::parse_from_rfc2822(date.to_str().ok()?).ok());
    date.inspect(|date| times.note("the public URL's server", date.to_utc()));
    let status = reply.status();
    match reply.json::<Value>().await.is_ok_and(|body| body["status"] == "ok") {
        true if leads_elsewhere(&client, settings).await => {
            Err(fault(format!("{url} leads to another installation"), MEND))
        }
        true => Ok(Finding::Fine(format!("{url} answers"))),
        false => Err(fault(format!("{url} answers {status}, and not as Doorlog does"), MEND)),
    }
}

/// Known only while a server runs here: the nodes of one installation publish the same keys.
async fn leads_elsewhere(client: &reqwest::Client, settings: &Settings) -> bool {
    let keys = async |base: String| {
        client.get(format!("{base}/.well-known/jwks.json")).send().await.ok()?.json::<Value>().await.ok()
    };
    let (here, there) = (keys(format!("http://{}", settings.server.listen)).await, keys(settings.public_url()).await);
    here.is_some() && here != there
}
