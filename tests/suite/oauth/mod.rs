//! The OpenID Connect and OAuth provider. Stock clients try it in `tests/browser/clients.test.js`.

mod access;
mod basic;
mod boundary;
mod devices;
mod keeping;
mod logout;
mod registration;
mod tokens;

use crate::support::{TestApp, relying::section};

const ANN: &str = "ann@example.com";

/// A server with the application `wiki`. `more` are further keys of it, and then further sections.
async fn with_wiki(more: &str) -> TestApp {
    TestApp::with("default", &section("wiki", more)).await
}
