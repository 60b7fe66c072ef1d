//! Sends mail through SMTP, or into the inbox folder.

use anyhow::{Context, Result};
use doorlog_domain::values::Email;
use lettre::{
    Address, Message,
    address::Envelope,
    message::{
        Mailbox, MultiPart,
        header::{HeaderName, HeaderValue},
    },
};

use super::{NotSent, inbox::Inbox, smtp::Relay};
use crate::config::Settings;

pub struct Letter {
    /// The same on every try, so that a receiver can drop a second copy.
    pub id: String,
    pub to: Email,
    pub subject: String,
    pub text: String,
    pub html: String,
    /// The link or code, for the console.
    pub gist: Option<String>,
}

enum Way {
    Smtp(Box<Relay>),
    Inbox(Option<Inbox>),
}

pub struct Mailer {
    from: Mailbox,
    way: Way,
}

impl Mailer {
    pub fn new(settings: &Settings) -> Result<Self> {
        let mail = &settings.mail;
        let way = match &mail.smtp_url {
            Some(url) => Way::Smtp(Box::new(Relay::new(url.expose(), settings)?)),
            None => Way::Inbox(Inbox::of(settings)),
        };
        Ok(Self { from: mail.sender().context("mail.from")?, way })
    }

    /// Goes as far as naming the sender, and sends nothing. Gives how the connection was protected.
    pub async fn probe(&self) -> Result<Option<&'static str>, NotSent> {
        let Way::Smtp(relay) = &self.way else { return Ok(None) };
        relay.probe(&self.from.email).await.map(Some)
    }

    pub async fn send(&self, letter: Letter) -> Result<(), NotSent> {
        let message =
            self.message(&letter).map_err(|_| NotSent::Never("The address cannot be written in a mail".into()))?;
        match &self.way {
            Way::Smtp(relay) => relay.send(&self.from.email, &letter.to, &message).await,
            Way::Inbox(Some(inbox)) => {
                let gist = letter.gist.map(|gist| format!("\n  {gist}")).unwrap_or_default();
                let headline = format!("Mail to {}: {}{gist}", letter.to.as_str(), letter.subject);
                inbox.put(format!("{}.eml", letter.id), message.formatted(), headline).await
            }
            Way::Inbox(None) => Err(NotSent::Never("mail.smtp_url is not set".into())),
        }
    }

    /// The recipient has no display name, so nothing that a user typed can add another.
    fn message(&self, letter: &Letter) -> Result<Message> {
        let (local, domain) = letter.to.parts();
        let to = Address::new(local, domain)?;
        Ok(Message::builder()
            .envelope(Envelope::new(Some(self.from.email.clone()), vec![to.clone()])?)
            .from(self.from.clone())
            .raw_header(HeaderValue::dangerous_new_pre_encoded(
                HeaderName::new_from_ascii_str("To"),
                to.to_string(),
                to.to_string(),
            ))
            .subject(&letter.subject)
            .message_id(Some(format!("<{}@{}>", letter.id, self.from.email.domain())))
            .raw_header(HeaderValue::new(HeaderName::new_from_ascii_str("Auto-Submitted"), "auto-generated".into()))
            .multipart(MultiPart::alternative_plain_html(letter.text.clone(), letter.html.clone()))?)
    }
}
