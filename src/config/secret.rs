//! Settings that must not be printed. They serialise and debug as a mask.

use std::fmt;

use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize, Serializer};
use url::Url;

const MASK: &str = "********";

#[derive(Clone, Debug, Deserialize)]
#[serde(transparent)]
pub struct Secret(pub SecretString);

impl Secret {
    pub fn expose(&self) -> &str {
        self.0.expose_secret()
    }
}

impl Serialize for Secret {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(MASK)
    }
}

/// A URL that may carry credentials. One for NATS may list further servers.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub struct SecretUrl(Url, Vec<Url>);

pub(super) const ENCODE: &str = "percent-encode any of / ? # @ % in its user name or password, as %2F %3F %23 %40 %25";

impl SecretUrl {
    pub fn expose(&self) -> &Url {
        &self.0
    }

    /// Whether what was read as its host, path or parameters may be part of a password.
    pub(super) fn may_be_misread(&self) -> bool {
        self.0[url::Position::AfterPort..].contains('@')
    }

    pub fn expose_all(&self) -> impl Iterator<Item = &Url> {
        std::iter::once(&self.0).chain(&self.1)
    }
}

impl TryFrom<String> for SecretUrl {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let mut urls = servers(text.trim()).iter().map(|url| parse(url)).collect::<Result<Vec<_>, _>>()?;
        Ok(Self(urls.remove(0), urls))
    }
}

/// One at least. A comma before a server's `@` is part of its password.
fn servers(text: &str) -> Vec<String> {
    let Some((scheme @ ("nats" | "tls"), _)) = text.split_once("://") else { return vec![text.into()] };
    let mut servers: Vec<String> = Vec::new();
    let pieces: Vec<_> = text.split(',').collect();
    for (index, piece) in pieces.iter().enumerate() {
        let mut before_next_scheme = pieces[index..].iter().take_while(|later| !later.contains("://"));
        let repeats_login =
            |last: &str| piece.trim().split_once('@').is_some_and(|(login, _)| last.contains(&format!("://{login}@")));
        match servers.last_mut() {
            Some(last) if !repeats_login(last) && before_next_scheme.any(|later| later.contains('@')) => {
                last.extend([",", piece])
            }
            _ if piece.contains("://") => servers.push(piece.trim().into()),
            _ if piece.trim().is_empty() => {}
            _ => servers.push(format!("{scheme}://{}", piece.trim())),
        }
    }
    servers
}

fn parse(text: &str) -> Result<Url, String> {
    let is_postgres = text.starts_with("postgres");
    let parsed = match text.parse::<Url>() {
        // libpq takes a user without a host, as before `?host=/run/postgresql`.
        Err(url::ParseError::EmptyHost) if is_postgres => with_a_host(text).parse(),
        other => other,
    };
    let hosts = text.rsplit('@').next().and_then(|rest| rest.trim_start_matches("postgres://").split('/').next());
    let hint = match text.contains('@') {
        _ if is_postgres && hosts.is_some_and(|hosts| hosts.contains(',')) => {
            "; it takes one host, such as a pooler's".into()
        }
        true => format!("; {ENCODE}"),
        false => String::new(),
    };
    let url = parsed.map_err(|cause| format!("is not a URL ({cause}){hint}"))?;
    // A password with a slash can make a URL that parses, with the wrong host. A database or a webhook may have an @ in its name.
    let in_path = url.path().split_once('@').is_some_and(|(_, after)| !is_postgres || after.contains('/'));
    let misread = in_path
        || url.fragment().is_some_and(|rest| rest.contains('@'))
        || url.query_pairs().any(|(name, _)| name.contains('@'));
    if misread && !url.scheme().starts_with("http") { Err(format!("has an @ after its host{hint}")) } else { Ok(url) }
}

fn with_a_host(text: &str) -> String {
    let start = text.find("://").map_or(0, |at| at + 3);
    let end = text[start..].find(['/', '?']).map_or(text.len(), |at| start + at);
    let host = text[start..end].rfind('@').map_or(start, |at| start + at + 1);
    format!("{}localhost{}", &text[..host], &text[host..])
}

impl fmt::Display for SecretUrl {
    /// A token may stand as the user name, in the query, or in a webhook's path.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let url = &self.0;
        write!(out, "{}://", url.scheme())?;
        if self.may_be_misread() {
            return out.write_str(MASK);
        }
        match (url.username(), url.password()) {
            ("", None) => {}
            (user, Some(_)) if !url.scheme().starts_with("http") => write!(out, "{user}:{MASK}@")?,
            _ => write!(out, "{MASK}@")?,
        }
        out.write_str(&url[url::Position::BeforeHost..url::Position::AfterPort])?;
        if url.scheme().starts_with("http") && url.path() != "/" {
            write!(out, "/{MASK}")
        } else {
            out.write_str(url.path())
        }?;
        url.query().map_or(Ok(()), |_| write!(out, "?{MASK}"))?;
        self.1.iter().try_for_each(|further| write!(out, ",{}", Self(further.clone(), Vec::new())))
    }
}

impl fmt::Debug for SecretUrl {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Serialize for SecretUrl {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
