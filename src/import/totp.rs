//! An authenticator app's key: base32, or the `otpauth://` address that the app once scanned.

use std::collections::HashMap;

use data_encoding::{BASE32_NOPAD, Encoding};
use doorlog_domain::{
    Time,
    user::{Totp, TotpRecipe, TotpSecret},
};
use url::Url;

/// Flags that say whether a second factor is turned on.
pub const SWITCHES: &[&str] = &[
    "two_factor_enabled",
    "is_two_factor_enabled",
    "mfa_enabled",
    "totp_enabled",
    "otp_enabled",
    "otp_required_for_login",
];
pub const UNREADABLE: &str = "its key is encrypted, or in no known form";
pub const PASSKEY: &str = "a passkey works only where it was made";
pub const NO_MATCH: &str = "its kind has no match here";
pub const SENT_CODES: &str = "codes by phone or mail are no second factor here";
pub const NO_KEY: &str = "the export has no key for it";

pub fn base32(key: &[u8]) -> String {
    BASE32_NOPAD.encode(key)
}

pub fn address(secret: &str, [algorithm, digits, period]: [&str; 3]) -> String {
    format!("otpauth://totp/?secret={secret}&algorithm={algorithm}&digits={digits}&period={period}")
}

pub fn address_of(Totp { secret, recipe, .. }: &Totp) -> String {
    address(&secret.0, [recipe.algorithm.into(), "6", &recipe.period.to_string()])
}

/// Fails with why the factor is lost.
pub fn parse(text: &str, now: Time) -> Result<Totp, &'static str> {
    let url = Url::parse(text).ok().filter(|url| url.scheme() == "otpauth");
    let pairs: HashMap<_, _> = url.iter().flat_map(Url::query_pairs).filter(|(_, value)| !value.is_empty()).collect();
    let given = |name: &str, usual| pairs.get(name).map_or(usual, AsRef::as_ref);
    if given("digits", "6") != "6" || url.as_ref().is_some_and(|url| url.host_str() != Some("totp")) {
        return Err("only codes of six digits that follow the clock work here");
    }
    let algorithm = given("algorithm", "SHA1").parse().ok();
    let period = given("period", "30").parse().ok().filter(|period| (10..=300).contains(period));
    let (algorithm, period) = algorithm.zip(period).ok_or(UNREADABLE)?;
    let letters = given("secret", text).to_uppercase().replace([' ', '-', '='], "");
    let key = lenient().and_then(|base32| base32.decode(letters.as_bytes()).ok());
    let key = key.filter(|key| (10..=128).contains(&key.len())).ok_or(UNREADABLE)?;
    Ok(Totp {
        secret: TotpSecret(base32(&key)),
        added_at: now,
        used: Vec::new(),
        recipe: TotpRecipe { algorithm, period },
    })
}

/// Some systems draw random letters, whose last bits fill no byte.
fn lenient() -> Option<Encoding> {
    let mut specification = BASE32_NOPAD.specification();
    specification.check_trailing_bits = false;
    specification.encoding().ok()
}
