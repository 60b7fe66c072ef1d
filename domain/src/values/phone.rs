//! A phone number in E.164. Any number of that shape is accepted, assigned or not.

use phonenumber::Mode;

use super::typed;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phone(String);

impl Phone {
    pub fn parse(text: &str) -> Result<Self, String> {
        e164(text)
            .map(Self)
            .ok_or_else(|| "Please enter phone number in international format (e.g., +1234567890)".into())
    }

    /// Whether some country's numbering plan has room for this number.
    pub fn is_assigned(text: &str) -> bool {
        e164(text).and_then(|number| phonenumber::parse(None, number).ok()).is_some_and(|number| number.is_valid())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl From<Phone> for String {
    fn from(phone: Phone) -> String {
        phone.0
    }
}

fn e164(text: &str) -> Option<String> {
    let text = typed::number(text);
    let text = text.strip_prefix("tel:").unwrap_or(&text);
    let text = if text.starts_with("(+") { &text[1..] } else { text };
    let rest = text.strip_prefix('+').or_else(|| text.strip_prefix("00"))?;
    let spelled = |c: char| c.is_ascii_digit() || " -./()".contains(c);
    if rest.len() > 48 || !rest.chars().all(spelled) {
        return None;
    }
    // Only a country's own rules know whether a zero after its code is dialled: in Italy it is.
    let by_country = shaped(rest, 17)
        .and_then(|number| phonenumber::parse(None, number).ok())
        .filter(phonenumber::is_valid)
        .map(|number| number.format().mode(Mode::E164).to_string());
    shaped(&by_country.unwrap_or_else(|| rest.replace("(0)", "")), 15)
}

fn shaped(text: &str, most_digits: usize) -> Option<String> {
    let digits: String = text.chars().filter(char::is_ascii_digit).collect();
    ((7..=most_digits).contains(&digits.len()) && !digits.starts_with('0')).then(|| format!("+{digits}"))
}
