//! Links, codes and refresh tokens. None is stored: each is a keyed hash of what
//! the log holds, derived again to be sent or to be compared.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use doorlog_domain::{
    span::Span,
    user::{CodePurpose, Secret, User},
};
use doorlog_store::keys::Mac;
use secrecy::SecretString;
use serde::{Serialize, de::DeserializeOwned};
use subtle::ConstantTimeEq;
use uuid::Uuid;

use crate::app::{App, Failure, Result};

#[derive(Clone, Copy)]
pub enum LinkPurpose {
    Verification,
    Reset,
    Invitation,
}

/// A link's token as it was presented: whose it claims to be, and the claim's proof.
pub struct LinkToken {
    pub user_id: Uuid,
    tag: [u8; 32],
}

impl LinkToken {
    pub fn parse(text: &str) -> Option<Self> {
        let bytes = URL_SAFE_NO_PAD.decode(text.trim()).ok()?;
        let (id, tag) = bytes.split_first_chunk()?;
        Some(Self { user_id: Uuid::from_bytes(*id), tag: tag.try_into().ok()? })
    }
}

pub struct Secrets<'a>(&'a Mac);

impl App {
    pub(crate) fn secrets(&self) -> Secrets<'_> {
        Secrets(&self.store.keys.tokens)
    }

    /// The user whom a link was sent to, and its nonce, be it spent or expired. It changes nothing.
    pub(crate) async fn owner_of_link(&self, purpose: LinkPurpose, token: &str) -> Result<(User, Uuid)> {
        let token = LinkToken::parse(token).ok_or(Failure::LinkInvalid)?;
        let user = self.store.load::<User>(token.user_id).await?.state;
        let nonce = self.secrets().match_link(purpose, &user, &token).ok_or(Failure::LinkInvalid)?;
        Ok((user, nonce))
    }

    /// Lets a client carry a value, which it can read and cannot change, for `lifetime`.
    pub(crate) fn pack(&self, purpose: &str, value: &impl Serialize, lifetime: Span) -> String {
        self.secrets()
            .sign(purpose, &serde_json::to_vec(&((self.now() + lifetime).timestamp(), value)).unwrap_or_default())
    }

    pub(crate) fn unpack<T: DeserializeOwned>(&self, purpose: &str, packed: &str) -> Option<T> {
        let (expires_at, value): (i64, T) = serde_json::from_slice(&self.secrets().read(purpose, packed)?).ok()?;
        (self.now().timestamp() < expires_at).then_some(value)
    }
}

impl Secrets<'_> {
    pub fn link_token(&self, purpose: LinkPurpose, user_id: Uuid, secret: &Secret) -> SecretString {
        URL_SAFE_NO_PAD.encode([&user_id.as_bytes()[..], &self.link_tag(purpose, user_id, secret)].concat()).into()
    }

    /// The nonce of the user's link that `token` is, if it is one.
    pub fn match_link(&self, purpose: LinkPurpose, user: &User, token: &LinkToken) -> Option<Uuid> {
        let is_it = |secret: &&Secret| self.link_tag(purpose, user.id, secret).ct_eq(&token.tag).into();
        let matched = match purpose {
            LinkPurpose::Verification => user.links.iter().map(|link| &link.secret).find(is_it),
            LinkPurpose::Reset => user.reset.iter().find(is_it),
            LinkPurpose::Invitation => user.invitation.iter().map(|invitation| &invitation.secret).find(is_it),
        };
        matched.map(|secret| secret.nonce)
    }

    pub fn code(&self, purpose: CodePurpose, user_id: Uuid, secret: &Secret) -> String {
        let tag = self.0.of(&[b"code", <&str>::from(purpose).as_bytes(), user_id.as_bytes(), secret.nonce.as_bytes()]);
        format!("{:06}", tag.iter().fold(0_u32, |rest, byte| (rest * 256 + u32::from(*byte)) % 1_000_000))
    }

    pub fn match_code(&self, purpose: CodePurpose, user: &User, typed: &str) -> Option<Uuid> {
        let secret = &user.code(purpose)?.secret;
        bool::from(self.code(purpose, user.id, secret).as_bytes().ct_eq(typed.as_bytes())).then_some(secret.nonce)
    }

    pub fn refresh_token(&self, session: Uuid, generation: i64) -> String {
        self.sign("refresh", &[&session.as_bytes()[..], &generation.to_be_bytes()].concat())
    }

    /// The session and generation of a refresh token that this server made.
    pub fn read_refresh_token(&self, text: &str) -> Option<(Uuid, i64)> {
        let content = self.read("refresh", text)?;
        let (session, generation) = content.split_first_chunk()?;
        Some((Uuid::from_bytes(*session), i64::from_be_bytes(generation.try_into().ok()?)))
    }

    /// Gives `content`, readable, with a tag that holds for this `purpose` only.
    fn sign(&self, purpose: &str, content: &[u8]) -> String {
        URL_SAFE_NO_PAD.encode([content, &self.0.of(&[purpose.as_bytes(), content])].concat())
    }

    fn read(&self, purpose: &str, signed: &str) -> Option<Vec<u8>> {
        let bytes = URL_SAFE_NO_PAD.decode(signed.trim()).ok()?;
        let (content, tag) = bytes.split_last_chunk::<32>()?;
        bool::from(self.0.of(&[purpose.as_bytes(), content]).ct_eq(tag)).then(|| content.to_vec())
    }

    fn link_tag(&self, purpose: LinkPurpose, user_id: Uuid, secret: &Secret) -> [u8; 32] {
        let purpose: &[u8] = match purpose {
            LinkPurpose::Verification => b"verification link",
            LinkPurpose::Reset => b"reset link",
            LinkPurpose::Invitation => b"invitation link",
        };
        self.0.of(&[purpose, user_id.as_bytes(), secret.nonce.as_bytes()])
    }
}
