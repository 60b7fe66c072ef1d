//! The device flow (RFC 8628). A device shows a short code, and a person types it where they are logged in.

use doorlog_domain::{
    application::{Client, Flow},
    span::Span,
    values::typed,
};
use doorlog_store::{keys::random, tables::authorizations::Poll};
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Credentials, Objected, Objection, Parameters, Request, clients::require_flow, request::read_terms};
use crate::app::{Allowance, App, Failure, Principal, Result};

const LIFETIME: Span = Span::minutes(10);
const INTERVAL: u64 = 5;
/// With no vowel they spell no word. Eight of them are 34 bits.
const LETTERS: &[u8; 20] = b"BCDFGHJKLMNPQRSTVWXZ";
/// Codes that one user may try in a code's lifetime.
const MOST_TRIES: u32 = 10;

impl App {
    /// A request's id follows from its code, and cannot be worked out without the server's key.
    fn id_of_user_code(&self, code: &str) -> Uuid {
        let letters = typed::visible(code).to_uppercase().replace(|c: char| !c.is_alphanumeric(), "");
        Uuid::from_slice(&self.store.keys.tokens.of(&[b"user code", letters.as_bytes()])[..16]).unwrap_or_default()
    }

    pub(crate) async fn begin_device(&self, shown: &Credentials, form: &Parameters) -> Objected<Value> {
        let client = self.authenticate_client(shown, form).await?;
        require_flow(&client, Flow::DeviceCode)?;
        let letter = |_| char::from(LETTERS[u32::from_ne_bytes(random()) as usize % LETTERS.len()]);
        let code = [(); 2].map(|()| (0..4).map(letter).collect::<String>()).join("-");
        let (id, page) = (self.id_of_user_code(&code), format!("{}/device", self.settings.public_url()));
        let request =
            Request { user_code: Some(code.clone()), ..Request::plain(read_terms(&client, form)?, self.now()) };
        self.keep_request_as(id, &request, LIFETIME).await?;
        Ok(json!({
            "device_code": self.pack("device code", &(id, client.life, (self.now() + LIFETIME).timestamp()), Span::days(1)),
            "user_code": code,
            "verification_uri_complete": format!("{page}?user_code={code}"),
            "verification_uri": page,
            "expires_in": LIFETIME.whole_seconds(),
            "interval": INTERVAL,
        }))
    }

    /// The request that a typed code stands for.
    pub(crate) async fn find_device(&self, me: &Principal, code: &str) -> Result<Uuid> {
        let tries = self.store.count_request("user codes", &me.id().to_string(), LIFETIME, self.now()).await?;
        Allowance { limit: MOST_TRIES, used: tries.count, resets_at: tries.ends_at }.check(self.now())?;
        let id = self.id_of_user_code(code);
        let open = self.store.open_authorization(id, self.now()).await?;
        open.map(|_| id).ok_or_else(|| Failure::field("user_code", "This code is wrong, used or expired"))
    }

    /// The device's grant, once its user has agreed.
    pub(super) async fn poll(&self, client: &Client, form: &Parameters) -> Objected<Uuid> {
        let code = self.unpack::<(Uuid, Uuid, i64)>("device code", form.need("device_code")?);
        let (id, _, end) = code
            .filter(|(_, life, _)| *life == client.life)
            .ok_or_else(|| Objection::grant("The device code is not valid"))?;
        if end <= self.now().timestamp() {
            return Err(Objection::new("expired_token", "The device code has expired"));
        }
        // A second's leeway, for a request that was slower on its way than the next.
        Err(match self.store.poll_authorization(id, Span::seconds(INTERVAL - 1), self.now()).await? {
            Poll::Answered(Some(grant)) => return Ok(grant),
            Poll::Answered(None) => Objection::new("access_denied", "The user did not agree, or may not enter"),
            Poll::Waiting => Objection::new("authorization_pending", "The user has not answered yet"),
            Poll::TooSoon => Objection::new("slow_down", "Wait five seconds longer between requests"),
            Poll::Gone => Objection::grant("The device code was used before"),
        })
    }
}
