//! An application's addresses. They are compared as text, since a parser that reads two as alike is a way round the list.

use url::Url;

const LOOPBACK: [&str; 2] = ["http://127.0.0.1", "http://[::1]"];
/// A browser would run or open these in place of leaving for them.
const NO_PLACE: [&str; 8] = ["javascript", "vbscript", "data", "blob", "file", "filesystem", "about", "view-source"];

fn parse(text: &str) -> Option<Url> {
    let is_plain = text.len() <= 1024 && text.bytes().all(|b| b.is_ascii_graphic() && !b"#\\\"<>*".contains(&b));
    text.parse().ok().filter(|url: &Url| is_plain && url.username().is_empty() && url.password().is_none())
}

/// Whether it is an http or https address with nothing odd in it.
pub(super) fn is_web(text: &str) -> bool {
    (text.starts_with("https://") || text.starts_with("http://")) && parse(text).is_some()
}

/// A web address, or one with an app's own scheme.
pub(super) fn is_a_place(text: &str) -> bool {
    // `localhost:3000/cb` would parse too, as a scheme with no slash after it.
    let is_own = |url: Url| !url.is_special() && !url.cannot_be_a_base() && !NO_PLACE.contains(&url.scheme());
    is_web(text) || parse(text).is_some_and(is_own)
}

/// Whether anyone on the way could read what is sent to it.
pub(super) fn is_exposed(text: &str) -> bool {
    let is_local = |url: &Url| matches!(url.host_str(), Some("localhost" | "127.0.0.1" | "[::1]"));
    parse(text).is_some_and(|url| url.scheme() == "http" && !is_local(&url))
}

/// A native app listens on whatever port is free (RFC 8252), so that of a loopback address does not count.
pub(super) fn without_loopback_port(text: &str) -> String {
    let bare = |host: &&str| {
        let rest = text.strip_prefix(*host)?.strip_prefix(':')?;
        let (port, path) = rest.split_at(rest.find(['/', '?']).unwrap_or(rest.len()));
        (port.parse::<u16>().is_ok() && !port.starts_with('+')).then(|| format!("{host}{path}"))
    };
    LOOPBACK.iter().find_map(bare).unwrap_or_else(|| text.into())
}

/// The origin of an address, with no port on loopback. A hybrid app's is like `capacitor://localhost`.
pub fn origin_of(text: &str) -> Option<String> {
    let url = parse(text).filter(Url::has_host)?;
    Some(without_loopback_port(&url[..url::Position::AfterPort]))
}
