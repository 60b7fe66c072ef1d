//! Second factors, passkeys and breached passwords.

mod breaches;
mod codes;
mod gate;
mod passkeys;
mod policy;

const ANN: &str = "ann@example.com";
const INVALID: &str = "SECOND_FACTOR_INVALID";
const REQUIRED: &str = "SECOND_FACTOR_REQUIRED";
