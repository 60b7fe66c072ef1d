//! Which link or code a browser waits for.

use axum::response::Response;
use doorlog_domain::{Object, Time, profile::Profile, user::VerificationMethod};
use serde::{Deserialize, Serialize};
use serde_json::json;
use uuid::Uuid;

use super::{cookies::AWAITED, visit::Visit};
use crate::app::Result;

/// A message that is on its way, as the browser remembers it.
#[derive(Default, Serialize, Deserialize)]
pub struct Awaited {
    pub to: String,
    pub user_id: Option<Uuid>,
    /// For a login code: whether to remember the session.
    pub login: Option<bool>,
    pub sent_at: Time,
}

impl Awaited {
    pub fn at(visit: &Visit, to: String) -> Self {
        Self { to: to.trim().chars().take(254).collect(), sent_at: visit.app.now(), ..Self::default() }
    }

    pub fn go(self, mut visit: Visit, page: &str) -> Result<Response> {
        visit.jar.set(AWAITED, &self);
        visit.go_in_tab(page)
    }

    pub fn whom(&self) -> Object {
        [("identifier".into(), json!(self.to)), ("userId".into(), json!(self.user_id))].into_iter().collect()
    }
}

/// Leads to the page on which an unverified account waits for its link or code.
pub fn await_proof(visit: Visit, profile: Profile) -> Result<Response> {
    let by_link = profile.verification_method == Some(VerificationMethod::Password);
    let by_mail = by_link || profile.verification_method == Some(VerificationMethod::Email);
    let to = if by_mail { profile.email } else { profile.phone.or(profile.email) };
    Awaited { user_id: Some(profile.id), ..Awaited::at(&visit, to.unwrap_or_default()) }
        .go(visit, if by_link { "/check-mail" } else { "/code" })
}
