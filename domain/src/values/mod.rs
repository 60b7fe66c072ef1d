//! Checked values. Each type has one checker, used on every path, so that an
//! address typed at sign-up and the same one typed at login cannot disagree.

mod email;
mod identifier;
mod password;
mod phone;
pub mod text;
pub mod typed;
mod username;

pub use email::Email;
pub use identifier::{Channel, Claim, Identifier};
pub use password::{Password, PasswordHash};
pub use phone::Phone;
pub use username::Username;
