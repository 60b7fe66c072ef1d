//! Auth0: the profiles of an export job, the hashes that its support hands out, and its format for bulk imports.

use base64::{Engine as _, engine::general_purpose::STANDARD};
use doorlog_store::log::hex;
use serde_json::Value;

use super::{Kind, Source};
use crate::{
    app::hashing::{from_base64, from_hex},
    import::{
        draft::Draft,
        row::{Row, items, text_of},
        totp,
    },
};

pub const SOURCE: Source = Source {
    name: "auth0",
    title: "Auth0",
    caveat: "Only its profiles have the bans, and only its file of hashes or a bulk file has the passwords.",
    marks,
    kind,
    parts_are_users: true,
    read,
};

/// The connections whose users Auth0 keeps itself.
const OWN: [&str; 3] = ["auth0", "email", "sms"];

fn marks(row: &Row) -> bool {
    let provider = row.get("user_id").or(row.get("id")).and_then(|id| id.split_once('|'));
    provider.is_some_and(|(provider, _)| ["auth0", "google-oauth2"].contains(&provider))
        || row.has_any(&["custom_password_hash", "mfa_factors", "app_metadata", "logins_count"])
        || is_hash_row(row)
}

fn is_hash_row(row: &Row) -> bool {
    let has_marks = row.has_any(&["tenant", "password_set_date"]) || row.has("connection") && row.has("passwordHash");
    row.0.iter().any(|cell| cell.name.eq_ignore_ascii_case("_id"))
        && has_marks
        && !row.has("blocked")
        && (row.has("connection") || row.has("passwordHash"))
}

/// A profile is found by its email only where it has no id: a social login's may have the same.
fn kind(row: &Row) -> Kind {
    let email = row.get("email").map(str::to_lowercase);
    if is_hash_row(row) {
        let ids = [row.get("_id"), row.get("alt_id")].into_iter().flatten().map(|id| format!("auth0|{id}"));
        return Kind::Part(ids.chain(email).collect());
    }
    let identities = row.json("identities");
    let linked =
        items(&identities).iter().map(|one| format!("{}|{}", text_of(&one["provider"]), text_of(&one["user_id"])));
    Kind::User(row.get("user_id").or(row.get("id")).map(String::from).or(email).into_iter().chain(linked).collect())
}

fn read(draft: &mut Draft<'_>, hashes: &[Row]) {
    if is_hash_row(&draft.row) {
        let id = [draft.take("alt_id"), draft.take("_id")].into_iter().flatten().next();
        id.into_iter().for_each(|id| draft.set("id", format!("auth0|{id}")));
    }
    for row in hashes {
        draft.set("password_hash", row.get("passwordHash").unwrap_or_default());
        if !draft.row.has("email_verified") {
            draft.set("email_verified", row.get("email_verified").unwrap_or_default());
        }
    }
    let custom = draft.take_json("custom_password_hash");
    if !custom.is_null() {
        let hash =
            custom_hash(&custom).unwrap_or_else(|| draft.refuse("custom_password_hash", "its recipe is not known"));
        draft.set("password_hash", hash);
    }

    let id = draft.row.get("user_id").or(draft.row.get("id")).and_then(|id| id.split_once('|'));
    let mut logins = Vec::from_iter(id.map(|(provider, id)| (provider.to_owned(), id.to_owned())));
    logins.extend(
        items(&draft.take_json("identities")).iter().map(|one| (text_of(&one["provider"]), text_of(&one["user_id"]))),
    );
    logins.dedup();
    logins
        .iter()
        .filter(|(provider, _)| !OWN.contains(&provider.as_str()))
        .for_each(|(provider, id)| draft.link(provider, id));

    for factor in items(&draft.take_json("mfa_factors")) {
        match factor["totp"]["secret"].as_str() {
            Some(secret) => draft.set("totp_secret", secret),
            None => draft.lost.push(totp::SENT_CODES),
        }
    }
    for column in ["multifactor", "multifactor[0]", "guardian_authenticators"] {
        if draft.take(column).is_some_and(|factors| factors != "[]") {
            draft.lost.push(totp::NO_KEY);
        }
    }
    draft.read_metadata("app_metadata");
    // These are addresses that guessed too often, and no ban.
    draft.leave_out(&["blocked_for"]);
    // Auth0 fills a missing name with the email.
    if draft.row.get("name").is_some() && draft.row.get("name") == draft.row.get("email") {
        draft.remove("name");
    }
}

/// Auth0 describes a hash where others write it down. This is the same in a written form.
fn custom_hash(custom: &Value) -> Option<String> {
    let bytes = |part: &Value| match (part["value"].as_str(), part["encoding"].as_str().unwrap_or("utf8")) {
        (None, _) => Some(Vec::new()),
        (Some(text), "base64") => from_base64(text),
        (Some(text), "hex") => from_hex(text),
        (Some(text), encoding) => (encoding == "utf8").then(|| text.into()),
    };
    if !matches!(custom["password"]["encoding"].as_str(), None | Some("utf8" | "ascii")) {
        return None;
    }
    let (tag, salt) = (bytes(&custom["hash"])?, STANDARD.encode(bytes(&custom["salt"])?));
    let is_suffix = custom["salt"]["position"] == "suffix";
    match custom["algorithm"].as_str()? {
        "bcrypt" | "argon2" | "pbkdf2" | "ldap" if salt.is_empty() => {
            String::from_utf8(tag).ok().filter(|tag| !tag.is_empty())
        }
        "bcrypt" if is_suffix => Some(format!("$peppered${salt}{}", str::from_utf8(&tag).ok()?)),
        "scrypt" => {
            let number = |name: &str, usual| custom.get(name).map_or(Some(usual), Value::as_u64);
            let ln = number("cost", 16_384).filter(|n| n.is_power_of_two())?.ilog2();
            let (r, p) = (number("blockSize", 8)?, number("parallelization", 1)?);
            Some(format!("$scrypt$ln={ln},r={r},p={p}${salt}${}", STANDARD.encode(tag)))
        }
        "hmac" if salt.is_empty() => {
            let (digest, key) = (custom["hash"]["digest"].as_str()?, bytes(&custom["hash"]["key"])?);
            Some(format!("$hmac-{digest}${}${}", STANDARD.encode(hex(&tag)), STANDARD.encode(key)))
        }
        digest @ ("md5" | "sha1" | "sha256" | "sha512") => {
            let pattern = STANDARD.encode(if is_suffix { "{PASSWORD}{SALT}" } else { "{SALT}{PASSWORD}" });
            Some(format!("${digest}$pf={pattern}${salt}${}", STANDARD.encode(tag)))
        }
        _ => None,
    }
}
