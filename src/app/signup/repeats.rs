//! Recognises a sign-up that comes again: by its idempotency key for a day, or by its very body for a minute.

use doorlog_domain::{
    Object, Time,
    input::Input,
    profile::Profile,
    span::Span,
    user::{Status, User},
    values::{Password, text},
};
use doorlog_store::{Error, db::Batch, log::Recorded, tables::repeats};
use serde_json::Value;
use uuid::Uuid;

use crate::app::{App, Caller, Failure, Registered, Result};

const KEY_HOLDS: Span = Span::hours(24);
const DOUBLE_SUBMIT: Span = Span::minutes(1);

pub(in crate::app) struct Fingerprint {
    key: Option<[u8; 32]>,
    body: [u8; 32],
}

impl Fingerprint {
    pub fn of(app: &App, header: Option<&str>, body: &Object) -> Result<Self> {
        let check = |key: &str| text::line("The idempotency key", key, 1, 255);
        let mut input = Input::new(body);
        let key = match header {
            Some(key) => Some(check(key).map_err(|message| Failure::field("Idempotency-Key", message))?),
            None => input.optional("request_id", check),
        };
        let mut essence = input.finish(Some(body.clone()))?;
        essence.retain(|key, _| key != "captchaToken" && key != "request_id");
        let mut essence = Value::Object(essence);
        essence.sort_all_objects();
        let hash = |kind: &[u8], text: &str| app.store.keys.claims.of(&[kind, text.as_bytes()]);
        Ok(Self { key: key.map(|key| hash(b"idempotency key", &key)), body: hash(b"sign-up", &essence.to_string()) })
    }

    /// For a sign-up of which only one may succeed.
    pub fn only_once(app: &App, name: &str) -> Self {
        let hash = app.store.keys.claims.of(&[b"only once", name.as_bytes()]);
        Self { key: Some(hash), body: hash }
    }

    /// The commit fails with `Conflict` if the key was recorded in the meantime.
    pub fn record(&self, batch: &mut Batch, user_id: Uuid, now: Time) {
        match &self.key {
            Some(key) => {
                batch.require(repeats::record(key, &self.body, user_id, now, now + KEY_HOLDS), Error::Conflict)
            }
            None => batch.push(repeats::record(&self.body, &self.body, user_id, now, now + DOUBLE_SUBMIT)),
        }
    }
}

impl App {
    /// The user whom the very same sign-up made a moment ago.
    pub(in crate::app) async fn twin(&self, fingerprint: &Fingerprint) -> Result<Option<Uuid>> {
        Ok(repeats::find(&self.store.db, &fingerprint.body, &fingerprint.body, self.now())
            .await?
            .map(|twin| twin.user_id))
    }

    /// The first answer is not kept. Where it had tokens, the repeat gets its own by logging in.
    pub(in crate::app) async fn repeat_by_key(
        &self,
        caller: &Caller,
        fingerprint: &Fingerprint,
        body: &Object,
    ) -> Result<Option<Registered>> {
        let Some(key) = &fingerprint.key else { return Ok(None) };
        let Some(repeat) = repeats::find(&self.store.db, key, &fingerprint.body, self.now()).await? else {
            return Ok(None);
        };
        if !repeat.same_body {
            return Err(Failure::InvalidState("This idempotency key was used with another request".into()));
        }
        // The profile as the sign-up's two events left it: the account may have changed hands since.
        let mut opened = User::default();
        let keep = |recorded: Recorded<User>, user: &User| {
            opened = user.clone();
            recorded.sequence < 2
        };
        self.store.replay(repeat.user_id, keep).await?;
        let user = self.store.load::<User>(repeat.user_id).await?.state;
        opened.locale.clone_from(&user.locale);
        let logs_in = opened.status() == Status::Active
            && user.status() == Status::Active
            && user.password_hash == opened.password_hash;
        let started = match Input::new(body).optional("password", Password::parse).filter(|_| logs_in) {
            Some(password) => self.log_in_as(caller, user.id, Some(&password), None, false).await.ok(),
            None => None,
        };
        Ok(Some(Registered { profile: Profile::of(&opened), started }))
    }
}
