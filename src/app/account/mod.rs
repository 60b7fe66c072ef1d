//! What users do with their own account.

pub(super) mod applications;
pub(super) mod profile;
