//! The pages' cookies. Each is signed for its own purpose, HttpOnly and SameSite,
//! and under HTTPS also Secure and bound to this host.

use axum::http::{HeaderMap, HeaderValue, header};
use doorlog_domain::{span::Span, user::Ticket};
use doorlog_store::log::hex;
use serde::{Serialize, de::DeserializeOwned};

use crate::http::Shared;

#[derive(Clone, Copy)]
pub struct Cookie {
    name: &'static str,
    pub lifetime: Span,
}

/// Whether the session is live is checked at each use, so its cookie needs no end of its own.
pub const SESSION: Cookie = Cookie { name: "session", lifetime: Span::days(36_500) };
/// The sessions that this browser had before it logged in again. Applications hang on them, so a logout ends them too.
pub const EARLIER: Cookie = Cookie { name: "earlier", lifetime: Span::days(36_500) };
pub const CSRF: Cookie = Cookie { name: "csrf", lifetime: Span::days(36_500) };
pub const TOAST: Cookie = Cookie { name: "toast", lifetime: Span::minutes(1) };
/// Where to go after the login.
pub const ONWARD: Cookie = Cookie { name: "onward", lifetime: Span::hours(1) };
/// The same cookie on the way to an application, where a mail or an approval may come between.
pub const ONWARD_LATER: Cookie = Cookie { lifetime: Span::hours(24), ..ONWARD };
/// Whose link or code is on its way.
pub const AWAITED: Cookie = Cookie { name: "awaited", lifetime: Span::hours(24) };
/// The account that this browser signed up, and so may correct.
pub const SIGNED_UP: Cookie = Cookie { name: "signed_up", lifetime: Span::hours(24) };
/// A login that waits for its second factor.
pub const WAITING: Cookie = Cookie { name: "waiting", lifetime: Ticket::LIFETIME };
/// The token inside has its own end.
pub const DEVICE: Cookie = Cookie { name: "device", lifetime: Span::days(36_500) };
/// The language that `ui_locales` or a link has asked for.
pub const LANGUAGE: Cookie = Cookie { name: "language", lifetime: Span::days(30) };
pub const TRIP: Cookie = Cookie { name: "trip", lifetime: Span::minutes(15) };
pub const INTRODUCED: Cookie = Cookie { name: "introduced", lifetime: Span::minutes(30) };

pub struct Jar {
    app: Shared,
    sent: Vec<(String, String)>,
    pub outgoing: Vec<HeaderValue>,
}

impl Jar {
    pub fn new(app: &Shared, headers: &HeaderMap) -> Self {
        let lines = headers
            .get_all(header::COOKIE)
            .iter()
            .map(|line| String::from_utf8_lossy(line.as_bytes()))
            .collect::<Vec<_>>()
            .join(";");
        let sent = lines
            .split(';')
            .filter_map(|pair| pair.trim().split_once('='))
            .map(|(name, value)| (name.into(), value.into()))
            .collect();
        Self { app: app.clone(), sent, outgoing: Vec::new() }
    }

    pub fn get<T: DeserializeOwned>(&self, cookie: Cookie) -> Option<T> {
        self.read(&self.full_name(cookie)).or_else(|| self.read(&self.root_name(cookie)))
    }

    fn read<T: DeserializeOwned>(&self, name: &str) -> Option<T> {
        self.sent.iter().filter(|(sent, _)| sent == name).find_map(|(_, value)| self.app.unpack(name, value))
    }

    pub fn take<T: DeserializeOwned>(&mut self, cookie: Cookie) -> Option<T> {
        self.get(cookie).inspect(|_| self.remove(cookie))
    }

    /// The browser drops it when it closes.
    pub fn set(&mut self, cookie: Cookie, value: &impl Serialize) {
        self.keep(cookie, value, None);
    }

    pub fn keep(&mut self, cookie: Cookie, value: &impl Serialize, time: Option<Span>) {
        self.send(cookie, &self.app.pack(&self.full_name(cookie), value, cookie.lifetime), time);
    }

    pub fn remove(&mut self, cookie: Cookie) {
        self.send(cookie, "", Some(Span::seconds(0)));
    }

    /// Format 1 used the root's name under any path. Such a cookie goes if it is ours, which its signature shows.
    fn send(&mut self, cookie: Cookie, value: &str, time: Option<Span>) {
        self.write(self.full_name(cookie), value, time);
        let root = self.root_name(cookie);
        if root != self.full_name(cookie) && self.read::<serde_json::Value>(&root).is_some() {
            self.write(root, "", Some(Span::seconds(0)));
        }
    }

    fn write(&mut self, name: String, value: &str, time: Option<Span>) {
        let secure = if self.app.settings.is_https() { "; Secure" } else { "" };
        let age = time.map(|time| format!("; Max-Age={}", time.whole_seconds())).unwrap_or_default();
        self.outgoing
            .extend(HeaderValue::try_from(format!("{name}={value}; Path=/; HttpOnly; SameSite=Lax{secure}{age}")));
        self.sent.retain(|(sent, _)| *sent != name);
        self.sent.push((name, value.into()));
    }

    /// Installations on one host differ by name and not by `Path`, which `__Host-` forbids.
    fn full_name(&self, cookie: Cookie) -> String {
        match self.app.settings.base_path() {
            "" => self.root_name(cookie),
            path => format!("{}_{}", self.root_name(cookie), hex(path.as_bytes())),
        }
    }

    fn root_name(&self, cookie: Cookie) -> String {
        format!("{}doorlog_{}", if self.app.settings.is_https() { "__Host-" } else { "" }, cookie.name)
    }
}
