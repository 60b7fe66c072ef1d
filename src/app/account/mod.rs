//! What users do with their own account.

mod profile;
