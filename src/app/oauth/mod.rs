//! Doorlog as an OpenID Connect and OAuth provider.
//!
//! A request is read in `request`, judged for a session in `authorization`, and becomes a grant in the user's events.
//! Codes and refresh tokens are keyed hashes that name that grant; `tokens` exchanges them, and `bearer` checks the result.

mod authorization;
mod bearer;
mod claims;
mod clients;
mod device;
pub(in crate::app) mod keys;
mod logout;
mod metadata;
mod objection;
mod parameters;
mod registration;
mod request;
mod tokens;

pub use authorization::{Answer, Step};
pub use clients::{Credentials, spellings};
pub use logout::LogoutWish;
pub use objection::{Objected, Objection};
pub use parameters::Parameters;
pub use request::{Request, Sendback};
