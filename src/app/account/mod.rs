//! What users do with their own account.

pub(super) mod profile;
