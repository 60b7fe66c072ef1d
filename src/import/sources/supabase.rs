//! Supabase: dumps of `auth.users`, `auth.identities` and `auth.mfa_factors`. Most columns have their usual names.

use super::{Kind, PLAIN, Source};
use crate::import::{
    draft::Draft,
    row::{Row, items, text_of},
    totp,
};

pub const SOURCE: Source = Source {
    name: "supabase",
    title: "Supabase",
    caveat: "Social logins come from auth.identities, and second factors from auth.mfa_factors.",
    marks: |row| {
        row.has_any(&["instance_id", "raw_user_meta_data", "phone_confirmed_at"])
            || row.has_all(&["encrypted_password", "email_confirmed_at"])
            || row.has_all(&["aud", "app_metadata"])
            || is_part(row)
    },
    kind: |row| Kind::by_user_id(row, is_part(row)),
    read,
    ..PLAIN
};

fn is_part(row: &Row) -> bool {
    row.has("user_id") && row.has_any(&["identity_data", "factor_type"])
}

fn read(draft: &mut Draft<'_>, parts: &[Row]) {
    // The admin API lists these inside each user.
    let listed = [draft.take_json("identities"), draft.take_json("factors")];
    let listed: Vec<_> = listed.iter().flat_map(items).map(Row::of).collect();
    for part in parts.iter().chain(&listed) {
        match (part.get("provider"), part.get("factor_type")) {
            (Some("email" | "phone"), _) => {}
            (Some(provider), _) => {
                let id =
                    part.get("provider_id").map_or_else(|| text_of(&part.json("identity_data")["sub"]), String::from);
                draft.link(provider, &id);
            }
            _ if part.get("status") != Some("verified") => {}
            (_, Some("totp")) => match part.get("secret") {
                Some(secret) => draft.set("totp_secret", secret),
                None => draft.lost.push(totp::NO_KEY),
            },
            (_, Some("webauthn")) => draft.lost.push(totp::PASSKEY),
            _ => draft.lost.push(totp::SENT_CODES),
        }
    }
    draft.rename(&[("user_metadata", "raw_user_meta_data")]);
    draft.read_metadata("raw_app_meta_data");
    draft.read_metadata("app_metadata");
}
