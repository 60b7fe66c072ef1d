//! One request for a page: who it comes from, and the ways to answer it.

use axum::{
    extract::FromRequestParts,
    http::{Method, StatusCode, header, request::Parts},
    response::{Html, IntoResponse, Redirect, Response},
};
use doorlog_domain::{Object, profile::Profile};
use serde::Serialize;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{
    assets,
    cookies::{CSRF, Jar, ONWARD, SESSION, TOAST, WAITING},
    language::{self, in_words},
    onward::Onward,
    protection::Leeway,
};
use crate::{
    app::{Admin, Caller, Failure, Principal, Result, describe},
    http::{
        Shared,
        error::classify,
        extract::{client, form_fields},
    },
};

pub struct Visit {
    pub app: Shared,
    pub caller: Caller,
    pub me: Option<Principal>,
    pub jar: Jar,
    /// The language that the visitor has asked for.
    pub wish: Option<String>,
    path: String,
    /// That of a page which can be loaded again.
    query: Option<String>,
    status: StatusCode,
    values: Object,
    leeway: Leeway,
    failure: Option<Failure>,
}

impl FromRequestParts<Shared> for Visit {
    type Rejection = Failure;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self> {
        let (mut jar, caller) = (Jar::new(app, &parts.headers), Caller::anonymous(client(parts, app)));
        let me = match jar.get(SESSION) {
            Some(session) => match app.principal(session, caller.client.clone()).await {
                Err(Failure::AuthInvalid) => None,
                found => Some(found?),
            },
            None => None,
        };
        let mut visit = Self {
            wish: language::choose(app, &parts.uri, &parts.headers, &mut jar, me.as_ref()),
            query: (parts.method == Method::GET).then(|| parts.uri.query().unwrap_or_default().into()),
            app: app.clone(),
            caller,
            me,
            jar,
            path: parts.uri.path().into(),
            status: StatusCode::OK,
            values: Object::new(),
            leeway: Leeway::default(),
            failure: None,
        };
        visit.resume(&form_fields(parts.uri.query().unwrap_or_default().as_bytes()));
        Ok(visit)
    }
}

impl Visit {
    /// Gives the template a value.
    pub fn with(mut self, name: &str, value: impl Serialize) -> Self {
        self.values.insert(name.into(), json!(value));
        self
    }

    pub fn forbidden(self) -> Self {
        Self { status: StatusCode::FORBIDDEN, ..self }
    }

    pub fn posting_to(mut self, url: &str) -> Self {
        self.leeway.posts_to = origin_of(url);
        self
    }

    /// Shows a form again as it was typed, but for its secrets, with what is wrong.
    pub fn failed(mut self, failure: &Failure, typed: &Object) -> Self {
        self.status = classify(failure).0;
        self.failure = Some(failure.clone());
        let kept: Object = typed
            .iter()
            .filter(|(name, _)| {
                !name.to_lowercase().ends_with("password") && !["code", "recoveryCode"].contains(&name.as_str())
            })
            .map(|(name, value)| (name.clone(), value.clone()))
            .collect();
        self.with("typed", kept)
    }

    pub fn show(mut self, template: &str) -> Result<Response> {
        if let Some(failure) = self.failure.take_if(|failure| is_beyond_a_form(failure)) {
            return self.divert(failure);
        }
        let (app, template) = (self.app.clone(), format!("{template}.html"));
        let language = app.templates.language_for(&template, self.wish.as_deref());
        let may_choose = self.me.as_ref().is_none_or(|me| me.profile.locale.is_none())
            && !self.path.starts_with("/admin")
            && app.templates.is_translated(&template);
        let csrf = self.jar.get(CSRF).unwrap_or_else(|| {
            let fresh = Uuid::new_v4();
            self.jar.set(CSRF, &fresh);
            fresh
        });
        let entering = self.entering();
        self.leeway.logo = entering.as_ref().and_then(|entering| origin_of(entering.logo.as_ref()?));
        let mut values = json!({
            "entering": entering, "lang": language.tag, "staff": self.me.as_ref().is_some_and(|me| self.is_staff(&me.profile)),
            "language_links": self.query.as_ref().filter(|_| may_choose).map(|query| language::links(&app, query)),
            "csrf": csrf, "tab": self.tab(), "path": self.path, "assets": *assets::VERSION, "toast": self.jar.take::<Value>(TOAST),
            "me": self.me.as_ref().map(|me| self.app.show(&me.profile)), "errors": {}, "typed": {},
            "social": self.app.settings.social_logins(), "policy": describe(&self.app),
            "captcha_script": self.app.settings.captcha.as_ref().map(|captcha| captcha.script_url()),
        });
        if let Some(failure) = &self.failure {
            values["error"] = json!({ "code": classify(failure).1, "message": in_words(language, failure) });
            for (field, message) in failure.problems().iter().flat_map(|problems| problems.iter()) {
                values["errors"][field] = language.problem(message).into();
            }
        }
        std::mem::take(&mut self.values).into_iter().for_each(|(name, value)| values[name] = value);
        let page = app.templates.render(&template, &values).map_err(|error| Failure::internal(format!("{error:#}")))?;
        let status = self.status;
        Ok(self.answer((status, Html(page))))
    }

    /// Leads to the page that a failure calls for, if it calls for one.
    pub fn divert(mut self, failure: Failure) -> Result<Response> {
        match failure {
            Failure::SecondFactorRequired(waiting) => {
                self.jar.set(WAITING, &waiting);
                self.go_in_tab("/second-factor")
            }
            Failure::ConfirmationRequired => {
                self.jar.set(ONWARD, &Onward::Page(self.path.clone()));
                self.go("/account/confirm")
            }
            other => Err(other),
        }
    }

    pub fn notice(self, kind: &str) -> Result<Response> {
        self.with("kind", kind).show("pages/notice")
    }

    /// Takes a phrase's id, or the words themselves.
    pub fn toast(mut self, phrase: &str) -> Self {
        self.jar.set(TOAST, &json!({ "text": self.language().say(phrase) }));
        self
    }

    pub fn is_staff(&self, profile: &Profile) -> bool {
        self.app.policy().is_staff(&profile.role)
    }

    /// Tells in a toast how an action went, and goes back to `path`.
    pub fn report<T>(mut self, outcome: Result<T>, done: &str, path: &str) -> Result<Response> {
        match outcome {
            Ok(_) => self = self.toast(done),
            Err(failure @ Failure::ConfirmationRequired) => return self.divert(failure),
            Err(failure) => self.jar.set(TOAST, &json!({ "text": in_words(self.language(), &failure), "bad": true })),
        }
        self.go(path)
    }

    pub fn go(self, path: &str) -> Result<Response> {
        let url = format!("{}{path}", self.app.settings.base_path());
        self.leave_for(&url)
    }

    pub fn leave_for(self, url: &str) -> Result<Response> {
        Ok(self.answer(Redirect::to(url)))
    }

    fn answer(self, response: impl IntoResponse) -> Response {
        let mut response = response.into_response();
        response.extensions_mut().insert(self.leeway);
        for cookie in self.jar.outgoing {
            response.headers_mut().append(header::SET_COOKIE, cookie);
        }
        response
    }
}

/// The visitor has lost their session or role, or must show a second factor first.
fn is_beyond_a_form(failure: &Failure) -> bool {
    use Failure::{AuthInvalid, ConfirmationRequired, Forbidden, SecondFactorRequired};
    matches!(failure, AuthInvalid | Forbidden(_) | SecondFactorRequired(_) | ConfirmationRequired)
}

fn origin_of(url: &str) -> Option<String> {
    Some(url.parse::<url::Url>().ok()?.origin().ascii_serialization())
}

/// A visit by someone who is logged in. Anyone else is sent to the login, and back here after it.
pub struct Member(pub Visit, pub Principal);

impl FromRequestParts<Shared> for Member {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self, Response> {
        let mut visit = Visit::from_request_parts(parts, app).await.map_err(IntoResponse::into_response)?;
        if let Some(me) = visit.me.clone() {
            return Ok(Self(visit, me));
        }
        if parts.method == Method::GET {
            // A browser drops a cookie of more than 4 kB.
            let whole = parts.uri.path_and_query().map(|whole| whole.as_str()).filter(|whole| whole.len() < 2000);
            visit.jar.set(ONWARD, &Onward::Page(whole.unwrap_or(parts.uri.path()).into()));
        }
        Err(visit.go("/login").into_response())
    }
}

/// A visit by an admin, or by an auditor who only reads.
pub struct Staff(pub Visit, pub Admin);

impl FromRequestParts<Shared> for Staff {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, app: &Shared) -> Result<Self, Response> {
        let Member(visit, me) = Member::from_request_parts(parts, app).await?;
        let visit = visit.with("reads_only", !me.is_admin()).with("all_roles", app.policy().role_names());
        let admin = app.admit_staff(me, parts.method.is_safe());
        Ok(Self(visit, admin.map_err(IntoResponse::into_response)?))
    }
}
