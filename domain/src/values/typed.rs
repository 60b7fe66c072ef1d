//! Cleans what people type and paste. Every checker reads through it, so the API, the pages and the import agree.

use icu_properties::{
    CodePointSetData,
    props::{Dash, DefaultIgnorableCodePoint},
};
use unicode_general_category::{GeneralCategory, get_general_category};
use unicode_normalization::UnicodeNormalization;

const BRAILLE_BLANK: char = '\u{2800}';

/// Whether it leaves no ink: direction marks, joiners, fillers and the like. Spaces are not counted.
pub fn is_invisible(c: char) -> bool {
    !c.is_ascii()
        && (CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(c)
            || get_general_category(c) == GeneralCategory::Format
            || c == BRAILLE_BLANK)
}

/// Without invisible characters, and trimmed.
pub fn visible(text: &str) -> String {
    text.replace(is_invisible, "").trim().to_owned()
}

/// Without the spaces and invisible characters around it. Those within may be part of its spelling,
/// as may a joiner or a variation selector at its end.
pub fn trimmed(text: &str) -> &str {
    let is_blank = |c: char| c.is_whitespace() || is_invisible(c);
    let shapes = |c: char| matches!(c, '\u{200c}' | '\u{200d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0020}'..='\u{e01ef}');
    text.trim_start_matches(is_blank).trim_end_matches(|c| is_blank(c) && !shapes(c))
}

/// An address as it was meant: East Asian keyboards type wide letters, and word processors set their own hyphens and spaces.
pub fn address(text: &str) -> String {
    let narrow = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ if is_dash(c) => '-',
        _ => c,
    };
    let is_odd_space = |c: &char| c.is_whitespace() && !c.is_ascii() && !c.is_control();
    visible(text).chars().filter(|c| !is_odd_space(c)).map(narrow).collect()
}

/// A number in ASCII, whatever script its digits are in and whatever spaces and dashes part them.
pub fn number(text: &str) -> String {
    let ascii = |c: char| match c {
        // What the hyphen's key gives on a Japanese keyboard.
        '\u{30fc}' | '\u{ff70}' => '-',
        '\u{b7}' | '\u{2027}' | '\u{30fb}' => '.',
        _ => digit(c).unwrap_or(c),
    };
    address(text).chars().map(ascii).collect()
}

/// Equal for texts that differ only in letter case, by the rules of any language: `I`, `İ` and `ı` are all `i`.
pub fn caseless(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().to_ascii_lowercase();
    }
    let lower = visible(text).nfkc().collect::<String>().to_lowercase();
    lower.to_uppercase().to_lowercase().replace('ς', "σ").replace("i\u{307}", "i").nfc().collect()
}

/// As someone searches who cannot type its accents.
pub fn searchable(text: &str) -> String {
    let mut plain = String::new();
    for c in caseless(text).nfd() {
        match c {
            // Accents, and the vowel points of Hebrew and Arabic. The marks of other scripts are not optional.
            '\u{300}'..='\u{36f}' | '\u{5b0}'..='\u{5bd}' | '\u{64b}'..='\u{655}' => {}
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ħ' => plain.push('h'),
            'æ' => plain.push_str("ae"),
            'œ' => plain.push_str("oe"),
            'þ' => plain.push_str("th"),
            '\'' | '\u{2018}' | '\u{2019}' | '\u{2bc}' => {}
            ',' => plain.push(' '),
            _ if is_dash(c) => plain.push('-'),
            _ => plain.push(digit(c).unwrap_or(c)),
        }
    }
    plain.nfc().collect()
}

fn is_dash(c: char) -> bool {
    CodePointSetData::new::<Dash>().contains(c) || c == '\u{2043}'
}

/// Unicode promises that each script's digits stand in a row, from zero to nine.
fn digit(c: char) -> Option<char> {
    let is_digit = |c: &char| get_general_category(*c) == GeneralCategory::DecimalNumber;
    let place = ('\0'..=c).rev().take_while(is_digit).count().checked_sub(1)?;
    char::from_digit(place as u32 % 10, 10)
}
