//! The client's address. `X-Forwarded-For` is read from the right, and only as
//! far as trusted proxies wrote it: anything further left is the client's own word.

use std::net::{IpAddr, SocketAddr};

use axum::http::request::Parts;

use crate::config::Network;

/// The other end of the connection.
#[derive(Clone, Copy)]
pub struct Peer(pub IpAddr);

pub fn client_address(parts: &Parts, trusted: &[Network]) -> Option<IpAddr> {
    let mut address = parts.extensions.get::<Peer>()?.0.to_canonical();
    let lines = parts.headers.get_all("x-forwarded-for").iter().rev();
    let mut hops = lines.flat_map(|line| line.as_bytes().rsplit(|byte| *byte == b','));
    while trusted.iter().any(|network| network.0.contains(&address)) {
        // An odd entry ends the walk at the last proxy; it never fails the request.
        let Some(earlier) = hops.next().and_then(parse) else { break };
        address = earlier.to_canonical();
    }
    Some(address)
}

fn parse(hop: &[u8]) -> Option<IpAddr> {
    let text = str::from_utf8(hop).ok()?.trim();
    text.trim_matches(['[', ']'])
        .parse()
        .ok()
        .or_else(|| text.parse::<SocketAddr>().ok().map(|with_port| with_port.ip()))
}
