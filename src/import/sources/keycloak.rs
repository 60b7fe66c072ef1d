//! Keycloak: a realm's export, or the files of users beside it.

use serde_json::Value;

use super::{PLAIN, Source};
use crate::import::{
    draft::Draft,
    row::{Row, items, text_of},
    totp, values,
};

pub const SOURCE: Source = Source {
    name: "keycloak",
    title: "Keycloak",
    marks: |row| {
        row.has_any(&["realmRoles", "requiredActions", "disableableCredentialTypes", "serviceAccountClientId"])
            || row.has("username") && (row.has("createdTimestamp") || row.json("credentials").is_array())
    },
    read,
    ..PLAIN
};

fn read(draft: &mut Draft<'_>, _: &[Row]) {
    if draft.take("serviceAccountClientId").is_some() {
        draft.set("is_anonymous", true);
    }
    draft.open("attributes");
    // Every attribute is a list, most often of one.
    for cell in draft.row.0.iter_mut().filter(|cell| cell.is_member) {
        if let [only] = items(&cell.text.parse().unwrap_or_default()) {
            cell.text = text_of(only);
        }
    }
    draft.rename(&[
        ("createdTimestamp", "created_at"),
        ("attributes.locale", "locale"),
        ("attributes.picture", "image"),
    ]);

    let mut has_app = false;
    for credential in items(&draft.take_json("credentials")) {
        // Before version 8 the members of these two stood in the credential itself.
        let inner = |name: &str| text_of(&credential[name]).parse().unwrap_or_else(|_| credential.clone());
        let (secret, data) = (inner("secretData"), inner("credentialData"));
        match credential["type"].as_str().unwrap_or_default() {
            "password" => password(draft, credential, &secret, &data),
            "otp" | "totp" if data["subType"] != "hotp" => {
                has_app = true;
                draft.set("totp_secret", app(&secret, &data));
            }
            "webauthn" | "webauthn-passwordless" => draft.lost.push(totp::PASSKEY),
            "password-history" | "recovery-authn-codes" => {}
            _ => draft.lost.push(totp::NO_MATCH),
        }
    }
    if let Some(flag) = draft.take("totp").filter(|_| !has_app) {
        draft.set("totp_enabled", flag);
    }
    // The export leaves an empty list out.
    draft.says.logins = draft.row.has_any(&["federatedIdentities", "realmRoles"]);
    for identity in items(&draft.take_json("federatedIdentities")) {
        draft.link(&text_of(&identity["identityProvider"]), &text_of(&identity["userId"]));
    }
    for action in values::list(&draft.take("requiredActions").unwrap_or_default()) {
        if action != "VERIFY_EMAIL" {
            draft.notices.push(format!("is not asked here for the required action {}", values::quoted(&action)));
        }
    }
    if draft.take("federationLink").is_some() {
        draft.notices.push("came from a directory such as LDAP, which keeps the password".into());
    }
    let roles = [draft.row.json("realmRoles"), draft.row.json("clientRoles")["realm-management"].take()];
    draft.note_admin(roles.iter().flat_map(items).any(|role| role == "admin" || role == "realm-admin"));
    draft.leave_out(&["disableableCredentialTypes", "clientRoles", "access", "userProfileMetadata"]);
}

fn password(draft: &mut Draft<'_>, credential: &Value, secret: &Value, data: &Value) {
    if credential["temporary"] == true {
        draft.notices.push("keeps a password that was meant to be temporary".into());
    }
    let unpadded = |value: &Value| text_of(value).trim_end_matches('=').to_owned();
    let (tag, salt) =
        (unpadded(secret.get("hashedSaltedValue").unwrap_or(&secret["value"])), unpadded(&secret["salt"]));
    let rounds = text_of(&data["hashIterations"]);
    let given = |name: &str| text_of(&data["additionalParameters"][name][0]);
    match data["algorithm"].as_str().unwrap_or("pbkdf2") {
        // A realm that was written by hand has its passwords in the clear.
        _ if salt.is_empty() && credential["value"].is_string() => draft.password = Some(text_of(&credential["value"])),
        "argon2" => {
            let (kind, memory, lanes) = (given("type"), given("memory"), given("parallelism"));
            let version = if given("version") == "1.0" { 16 } else { 19 };
            draft.set(
                "password_hash",
                format!("$argon2{kind}$v={version}$m={memory},t={rounds},p={lanes}${salt}${tag}"),
            );
        }
        "bcrypt" if !tag.is_empty() => draft.set("password_hash", tag),
        name if name.starts_with("pbkdf2") => draft.set("password_hash", format!("${name}${rounds}${salt}${tag}")),
        name => draft.refuse("credentials", format!("the algorithm {} is not known", values::quoted(name))),
    }
}

fn app(secret: &Value, data: &Value) -> String {
    let key = text_of(secret.get("hashedSaltedValue").unwrap_or(&secret["value"]));
    let key = if data["secretEncoding"] == "BASE32" { key } else { totp::base32(key.as_bytes()) };
    let [algorithm, digits, period] = ["algorithm", "digits", "period"].map(|name| text_of(&data[name]));
    totp::address(&key, [algorithm.trim_start_matches("Hmac"), &digits, &period])
}
