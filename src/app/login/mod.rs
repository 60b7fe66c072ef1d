//! The ways into an account, and the sessions that they start.

pub(super) mod credentials;
pub(super) mod handoff;
pub(super) mod recovery;
pub(super) mod sessions;
pub(super) mod social;
