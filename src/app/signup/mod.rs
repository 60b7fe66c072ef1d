//! Opening an account, and proving its contacts.

pub(super) mod description;
pub(super) mod first_admin;
pub(super) mod invitation;
pub(super) mod registration;
pub(super) mod repeats;
pub(super) mod verification;
