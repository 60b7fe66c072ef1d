//! Most of an event's JSON is the same each time, so it is compressed against a sample before it is sealed.

use std::borrow::Cow;

use lz4_flex::block::{compress_with_dict, decompress_with_dict};
use uuid::Uuid;

/// No JSON begins with it, and format 1 sealed plain JSON.
const PACKED: u8 = 1;
/// Stored data is read with these very bytes. Another sample needs another mark.
const SAMPLE: &str = concat!(
    r#"{"Registered":{"id":"","account":{"origin":"self_service","role":"user","details":{"name":null,"first_name":null,"#,
    r#""last_name":null,"username":null,"image":null},"email":"","phone":null,"phone_note":null,"password_hash":"#,
    r#""$argon2id$v=19$m=19456,t=2,p=1$","fields":{},"terms_version":null,"identity":null},"stage":"PendingVerification"}}}"#,
    r#"{"SessionRevoked":{"session":"","reason":"too_many_sessions"}}}{"LoginFailed":{"reason":"wrong_password","#,
    r#"{"ip":"","user_agent":"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/1"#,
    r#"Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/"#,
    r#"Mozilla/5.0 (iPhone; CPU iPhone OS  like Mac OS X) Mobile/15E148 Safari/604.1"}"#,
    r#"Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/1.0.0.0 Mobile Safari/537.36"}"#,
    r#"Mozilla/5.0 (X11; Linux x86_64; rv:.0) Gecko/20100101 Firefox/.0.0.0 Safari/537.36"}"#,
    r#"{"at":"20Z","actor":"","client":{"ip":null,"user_agent":null},"note":null,"fact":{"LoggedIn":{"session":""#,
    r#"","method":"password","expires_at":"20Z","remembered":false,"proven_at":"20Z","amr":["pwd"]}}}"#,
);

/// Most events name their own stream.
fn sample(stream: Uuid) -> String {
    format!("\"actor\":\"{stream}\",\"client\"{SAMPLE}")
}

pub fn pack(stream: Uuid, json: &[u8]) -> Vec<u8> {
    [&[PACKED][..], &(json.len() as u32).to_le_bytes(), &compress_with_dict(json, sample(stream).as_bytes())].concat()
}

pub fn unpack(stream: Uuid, stored: &[u8]) -> Option<Cow<'_, [u8]>> {
    let [PACKED, rest @ ..] = stored else { return Some(stored.into()) };
    let (length, packed) = rest.split_first_chunk()?;
    decompress_with_dict(packed, u32::from_le_bytes(*length) as usize, sample(stream).as_bytes()).ok().map(Into::into)
}
