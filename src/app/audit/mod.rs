//! The log as people and services read it.

pub(super) mod access;
pub mod feed;
pub(super) mod history;
