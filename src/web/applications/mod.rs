//! The pages of the OpenID Connect and OAuth provider: where applications send a browser.

mod authorize;
mod device;
mod logout;

use axum::response::Response;

use super::{Pages, visit::Visit};
use crate::app::{Result, oauth::Parameters};

pub fn pages() -> Pages {
    authorize::pages().merge(device::pages()).merge(logout::pages())
}

/// A browser sends no cookie with a POST from another site, and does with the GET that this leads to.
fn again_by_get(visit: Visit, path: &str, form: &[u8]) -> Result<Response> {
    const LONGEST_QUERY: usize = 16 * 1024;
    match Parameters::parse(form).encode() {
        long if long.len() > LONGEST_QUERY => {
            Err(crate::app::Failure::field("body", "The request must be at most 16 KiB"))
        }
        query => visit.go(&format!("{path}?{query}")),
    }
}
