//! What admins do with accounts, catalogs and the installation.

mod catalogs;
pub(super) mod operations;
mod users;
