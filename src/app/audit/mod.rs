//! The log as people and services read it.

pub mod feed;
pub(super) mod history;
