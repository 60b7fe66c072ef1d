//! Where a login leads. A cookie carries that from step to step, and each page keeps a copy in its
//! forms and links, so that the tab which the user acts in decides, not the tab that was opened last.

use axum::{
    http::header,
    response::{IntoResponse, Response},
};
use doorlog_domain::{Object, span::Span};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use url::Url;
use uuid::Uuid;

use super::{
    cookies::{AWAITED, DEVICE, ONWARD, SESSION, WAITING},
    visit::Visit,
};
use crate::app::{Result, Return, Started};

/// The name of a page's copy, in a form or a query.
const TAB: &str = "tab";

#[derive(Serialize, Deserialize)]
pub enum Onward {
    Page(String),
    Application(Return),
}

impl Visit {
    /// The copy for the page that is being drawn; empty if it leads nowhere in particular.
    pub(super) fn tab(&self) -> String {
        self.jar.get::<Onward>(ONWARD).map(|onward| self.app.pack(TAB, &onward, Span::hours(1))).unwrap_or_default()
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
            Some(onward) => self.jar.set(ONWARD, &onward),
            None => drop(self.jar.take::<Onward>(ONWARD)),
        }
    }

    /// Sets the session's cookie, and goes on to wherever the user was heading.
    pub fn enter(mut self, started: &Started) -> Result<Response> {
        self.keep_session(started);
        self.go_onward(started.session.id, started.profile.role == doorlog_domain::ADMIN)
    }

    pub fn keep_session(&mut self, started: &Started) {
        let session = &started.session;
        self.jar.keep(
            SESSION,
            &session.id,
            session.remembered.then(|| Span::between(self.app.now(), session.expires_at)),
        );
        self.jar.take::<Value>(AWAITED);
        self.jar.take::<Value>(WAITING);
        if let Some(token) = self.app.device_token(started) {
            self.jar.keep(DEVICE, &token, Some(self.app.policy().second_factor.trust_device));
        }
    }

    pub fn go_onward(mut self, session: Uuid, is_admin: bool) -> Result<Response> {
        let app = self.app.clone();
        match (self.jar.take(ONWARD), &app.settings.pages.home_url) {
            (Some(Onward::Application(wish)), _) => self.hand_over(&app.return_url(wish, session)),
            (Some(Onward::Page(path)), _) => self.go(&path),
            (None, _) if is_admin => self.go("/admin"),
            (None, Some(home)) => self.hand_over(home),
            (None, None) => self.go("/account"),
        }
    }

    /// Goes on through a page of ours. A browser would hold a redirect, and each that follows it, to the form's `form-action`.
    fn hand_over(self, url: &Url) -> Result<Response> {
        let page = self.with("onward", url).notice("onward")?;
        Ok(([(header::REFRESH, format!("0; url={url}"))], page).into_response())
    }

    /// Keeps an application's `return_to`, if the query has one, for the end of the login.
    pub fn note_return(&mut self, params: &Object) -> Result<Option<Return>> {
        Ok(self.app.read_return(params)?.inspect(|wish| self.jar.set(ONWARD, &Onward::Application(wish.clone()))))
    }
}
