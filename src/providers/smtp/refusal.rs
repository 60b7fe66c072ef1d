//! Whose trouble a refusal is. The recipient's parks that one message; the sender's, such as a
//! daily limit or a wrong password, would park them all, so those wait until it is mended.

use base64::{Engine, engine::general_purpose::STANDARD};
use doorlog_domain::values::Email;
use lettre::transport::smtp::Error;

use crate::providers::NotSent;

#[derive(Clone, Copy, PartialEq)]
pub enum Step {
    /// All that comes before the recipient is named.
    Opening,
    Recipient,
    Content,
}

pub fn judge(step: Step, error: &Error, to: Option<&Email>, password: Option<&str>) -> NotSent {
    let reply = error.to_string();
    // Servers quote the address in their replies, and some the command that they refuse.
    let domain = to.map(|to| to.parts().1);
    let is_private = |word: &str| {
        let decoded = STANDARD.decode(word.trim_matches(['"', '\'', '.', ','])).unwrap_or_default();
        word.contains('@')
            || domain.as_ref().is_some_and(|domain| word.to_lowercase().contains(domain))
            || password
                .is_some_and(|password| !password.is_empty() && String::from_utf8_lossy(&decoded).contains(password))
    };
    let shown = password
        .filter(|password| !password.is_empty())
        .map_or(reply.clone(), |password| reply.replace(password, "[hidden]"));
    let words: Vec<_> =
        shown.split_whitespace().map(|word| if is_private(word) { "[hidden]" } else { word }).take(40).collect();
    let cause = format!("SMTP: {}", words.join(" ").replace(char::is_control, ""));
    let is_about_login = error.status().is_some_and(|code| matches!(u16::from(code), 530 | 534 | 535 | 538));
    match error.is_permanent() && !is_about_login && is_about_this_message(step, &cause.to_lowercase()) {
        true => NotSent::Never(cause),
        false => NotSent::later(cause),
    }
}

/// By RFC 3463's code where there is one. Postfix and others hold back a refusal of the sender until the recipient is named.
fn is_about_this_message(step: Step, reply: &str) -> bool {
    let blames_us = [
        "sender",
        "relay",
        "helo",
        "ehlo",
        "hourly",
        "not permitted",
        "authenticat",
        "daily",
        "sending",
        "rate limit",
        "blocked",
    ];
    let mut words = reply.split(|c: char| !c.is_ascii_digit() && c != '.');
    let enhanced = words.find_map(|word| {
        let (subject, detail) = word.strip_prefix("5.")?.split_once('.')?;
        Some((subject.parse::<u8>().ok()?, detail.parse::<u16>().ok()?))
    });
    match (step, enhanced) {
        (Step::Opening, _) => false,
        // No such mailbox, a full or closed one, or content that is refused.
        (_, Some((1, 1..=4 | 6 | 10) | (2, 1..=3) | (3, 4) | (6, _))) => true,
        // The sender's address, the route's limits, and policy.
        (_, Some((1, 7 | 8) | (4, 5) | (7, _))) => false,
        _ => step == Step::Recipient && !blames_us.iter().any(|phrase| reply.contains(phrase)),
    }
}
