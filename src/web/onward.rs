//! Where a login leads. A cookie carries that from step to step, and each page keeps a copy in its
//! forms and links, so that the tab which the user acts in decides, not the tab that was opened last.

use axum::{
    http::header,
    response::{IntoResponse, Response},
};
use doorlog_domain::{Object, profile::Profile, span::Span};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use url::Url;
use uuid::Uuid;

use super::{
    cookies::{AWAITED, Cookie, DEVICE, EARLIER, ONWARD, ONWARD_LATER, SESSION, SIGNED_UP, WAITING},
    visit::Visit,
};
use crate::app::{Failure, Result, Return, Started};

/// The name of a page's copy, in a form or a query.
const TAB: &str = "tab";

#[derive(Serialize, Deserialize)]
pub enum Onward {
    Page(String),
    Application(Return),
    Authorization(Entering),
}

/// A kept authorization request, and what the pages show of it.
#[derive(Serialize, Deserialize)]
pub struct Entering {
    pub id: Uuid,
    pub label: String,
    pub logo: Option<String>,
    pub hint: Option<String>,
    /// Whether the user is logged in, and only lacks something.
    pub held_up: bool,
}

const MOST_EARLIER_SESSIONS: usize = 50;

impl Onward {
    fn cookie(&self) -> Cookie {
        if matches!(self, Self::Authorization(_)) { ONWARD_LATER } else { ONWARD }
    }
}

impl Visit {
    /// The copy for the page that is being drawn; empty if it leads nowhere in particular.
    pub(super) fn tab(&self) -> String {
        self.jar
            .get::<Onward>(ONWARD)
            .map(|onward| self.app.pack(TAB, &onward, onward.cookie().lifetime))
            .unwrap_or_default()
    }

    pub fn head_for(&mut self, onward: &Onward) {
        // While a mail is on its way, the browser may be closed.
        let waits = matches!(onward, Onward::Authorization(_)) && self.jar.get::<Value>(AWAITED).is_some();
        self.jar.keep(onward.cookie(), onward, waits.then_some(onward.cookie().lifetime));
    }

    pub fn entering(&self) -> Option<Entering> {
        if let Some(Onward::Authorization(entering)) = self.jar.get(ONWARD) { Some(entering) } else { None }
    }

    pub fn give_up_entering(&mut self) {
        if self.entering().is_some() {
            self.jar.remove(ONWARD);
        }
    }

    /// All sessions of this browser, oldest first.
    pub fn sessions(&self) -> Vec<Uuid> {
        let earlier = self.jar.get::<Vec<Uuid>>(EARLIER).unwrap_or_default();
        earlier.into_iter().chain(self.me.as_ref().map(|me| me.session)).collect()
    }

    /// `also` is a session whose cookie the browser has lost, as when it was closed. It must not be another user's.
    pub async fn log_out(&mut self, also: Option<Uuid>) -> Result<()> {
        let own = self.sessions();
        for session in own.iter().copied().chain(also) {
            match self.app.principal(session, self.caller.client.clone()).await {
                Err(Failure::AuthInvalid) => {}
                Ok(other) if !own.contains(&session) && self.me.as_ref().is_some_and(|me| me.id() != other.id()) => {}
                found => self.app.log_out(&found?).await?,
            }
        }
        self.me = None;
        self.jar.remove(SESSION);
        self.jar.take::<Value>(EARLIER);
        self.jar.take::<Uuid>(SIGNED_UP);
        Ok(())
    }

    /// Leads to a page that may be loaded again later, when the cookie is another tab's.
    pub fn go_in_tab(self, page: &str) -> Result<Response> {
        let tab = self.tab();
        self.go(&if tab.is_empty() { page.into() } else { format!("{page}?{TAB}={tab}") })
    }

    /// Takes up the copy that a form or link came with.
    pub fn resume(&mut self, fields: &Object) {
        let Some(copy) = fields.get(TAB).and_then(Value::as_str) else { return };
        match self.app.unpack::<Onward>(TAB, copy) {
            Some(onward) => self.head_for(&onward),
            None => drop(self.jar.take::<Onward>(ONWARD)),
        }
    }

    /// Sets the session's cookie, and goes on to wherever the user was heading.
    pub fn enter(mut self, started: &Started) -> Result<Response> {
        self.keep_session(started);
        self.wish = started.profile.locale.clone().or(self.wish.take());
        self.go_onward(started.session.id, &started.profile)
    }

    pub fn keep_session(&mut self, started: &Started) {
        let session = &started.session;
        let kept_for = session.remembered.then(|| Span::between(self.app.now(), session.expires_at));
        let earlier = self.sessions();
        if !earlier.is_empty() {
            self.jar.keep(EARLIER, &&earlier[earlier.len().saturating_sub(MOST_EARLIER_SESSIONS)..], kept_for);
        }
        self.jar.keep(SESSION, &session.id, kept_for);
        self.jar.take::<Value>(AWAITED);
        self.jar.take::<Value>(WAITING);
        if let Some(token) = self.app.device_token(started) {
            self.jar.keep(DEVICE, &token, Some(self.app.policy().second_factor.trust_device));
        }
    }

    pub fn go_onward(mut self, session: Uuid, profile: &Profile) -> Result<Response> {
        let app = self.app.clone();
        match (self.jar.take(ONWARD), &app.settings.pages.home_url) {
            (Some(Onward::Application(wish)), _) => self.hand_over(&app.return_url(wish, session)),
            (Some(Onward::Authorization(Entering { id, .. })), _) => {
                self.pass_through(&format!("/oauth/continue/{id}"))
            }
            (Some(Onward::Page(path)), _) => self.go(&path),
            (None, _) if self.is_staff(profile) => self.go("/admin"),
            (None, Some(home)) => self.hand_over(home),
            (None, None) => self.go("/account"),
        }
    }

    /// Goes on through a page of ours. A browser would hold a redirect, and each that follows it, to the form's `form-action`.
    fn hand_over(self, url: &Url) -> Result<Response> {
        self.with("kind", "onward").refresh_to(url.as_str(), "pages/notice")
    }

    /// As `hand_over`, with no word of a login.
    pub fn leave_by_page(self, url: &str) -> Result<Response> {
        self.refresh_to(url, "pages/leaving")
    }

    fn refresh_to(self, url: &str, template: &str) -> Result<Response> {
        let page = self.with("onward", url).show(template)?;
        Ok(([(header::REFRESH, format!("0; url={url}"))], page).into_response())
    }

    /// For a path of ours that may redirect to an application.
    pub fn pass_through(self, path: &str) -> Result<Response> {
        let url = format!("{}{path}", self.app.settings.base_path());
        self.leave_by_page(&url)
    }

    /// Keeps an application's `return_to`, if the query has one, for the end of the login.
    pub fn note_return(&mut self, params: &Object) -> Result<Option<Return>> {
        Ok(self.app.read_return(params)?.inspect(|wish| self.jar.set(ONWARD, &Onward::Application(wish.clone()))))
    }
}
