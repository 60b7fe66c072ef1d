//! What admins do with accounts, applications, groups, catalogs and the installation.

pub(super) mod applications;
mod catalogs;
mod groups;
pub(super) mod operations;
pub(super) mod support;
mod users;
