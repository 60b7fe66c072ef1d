//! Checkers for free text.

use unic_langid::LanguageIdentifier;
use unicode_general_category::{GeneralCategory, get_general_category};

use super::typed;

/// One trimmed line of `least..=most` characters, otherwise as typed.
pub fn line(label: &str, text: &str, least: usize, most: usize) -> Result<String, String> {
    if text.contains(typed::is_invisible) && typed::visible(text).is_empty() {
        return Err(format!("{label} holds only invisible characters"));
    }
    let text = typed::trimmed(text);
    if text.chars().any(|c| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}')) {
        return Err(format!("{label} must not contain control characters"));
    }
    match text.chars().count() {
        0 => Err(format!("{label} must not be blank")),
        _ if typed::visible(text).chars().count() < least => {
            Err(format!("{label} must be at least {least} characters long"))
        }
        count if count > most => Err(format!("{label} must be at most {most} characters long")),
        _ => Ok(text.to_owned()),
    }
}

/// An admin's reason for an action. It may run over several lines.
pub fn note(text: &str) -> Result<String, String> {
    lines("Reason", text)
}

/// As `line`, for up to 1,000 characters that may run over several lines.
pub fn lines(label: &str, text: &str) -> Result<String, String> {
    line(label, &text.replace(['\r', '\n', '\t'], " "), 1, 1000).map(|_| text.trim().to_owned())
}

/// A language tag in its usual spelling: `pt_br` is `pt-BR`.
pub fn locale(text: &str) -> Result<String, String> {
    let tag =
        Some(text.trim()).filter(|text| text.len() <= 35).and_then(|text| text.parse::<LanguageIdentifier>().ok());
    let tag = tag.filter(|tag| !tag.language.is_empty() && tag.language.as_str().len() <= 3);
    tag.map(|tag| tag.to_string()).ok_or_else(|| "Locale must be a language tag such as de or pt-BR".into())
}

/// The address of a picture. Only web schemes pass, since pages put it in `src`.
pub fn image(text: &str) -> Result<String, String> {
    let text = line("Image", text, 1, 2048)?;
    let rest = text.strip_prefix("https://").or_else(|| text.strip_prefix("http://"));
    if rest.is_some_and(|rest| !rest.is_empty() && !rest.contains(char::is_whitespace)) {
        Ok(text)
    } else {
        Err("Image must be an http or https address".into())
    }
}

/// A one-time code as people paste it: spaces and hyphens go, leading zeros stay.
pub fn code(text: &str) -> Result<String, String> {
    let digits: String = typed::number(text).chars().filter(|c| !c.is_whitespace() && *c != '-').collect();
    if digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_digit()) {
        Ok(digits)
    } else {
        Err("The code has six digits".into())
    }
}

/// A name that may stand in a URL's path as it is.
pub fn slug(label: &str, text: &str) -> Result<String, String> {
    let safe = text.bytes().all(|b| b.is_ascii_alphanumeric() || b"-._~".contains(&b));
    if safe && (1..=128).contains(&text.len()) {
        Ok(text.to_owned())
    } else {
        Err(format!("{label} must be 1 to 128 letters, digits or any of - . _ ~"))
    }
}

/// The same for a name that has pages of its own, which a browser could not reach under `.` or `..`.
pub fn name_in_path(label: &str, text: &str) -> Result<String, String> {
    if matches!(text, "." | "..") { Err(format!("{label} must not be only dots")) } else { slug(label, text) }
}

/// Accents and vowel signs, which many scripts write as characters of their own.
pub(crate) fn is_mark(c: char) -> bool {
    use GeneralCategory::{EnclosingMark, NonspacingMark, SpacingMark};
    matches!(get_general_category(c), NonspacingMark | SpacingMark | EnclosingMark)
}
