//! Django: `dumpdata`, with the models of allauth and django-otp, or a dump of `auth_user`.

use super::{Kind, PLAIN, Source};
use crate::{
    app::hashing::from_hex,
    import::{
        bearing,
        draft::Draft,
        row::{Cell, Row, items, text_of},
        totp,
    },
};

pub const SOURCE: Source = Source {
    name: "django",
    title: "Django",
    marks: |row| row.has_all(&["model", "fields"]) || row.has_all(&["is_superuser", "password", "last_login"]),
    kind,
    read,
    ..PLAIN
};

const PARTS: [&str; 4] =
    ["account.emailaddress", "socialaccount.socialaccount", "mfa.authenticator", "otp_totp.totpdevice"];

/// A reference is a primary key, or with `--natural-foreign` a list of one name.
fn kind(row: &Row) -> Kind {
    let (fields, pk) = (row.json("fields"), row.get("pk").map(String::from));
    match row.get("model").filter(|_| row.has("fields")) {
        None => Kind::User(Vec::new()),
        Some("auth.group") => Kind::Name { id: pk.unwrap_or_default(), name: text_of(&fields["name"]) },
        Some(model) if PARTS.contains(&model) => Kind::Part(vec![text_of(&fields["user"])]),
        Some(model)
            if model == "auth.user" || ["password", "last_login"].iter().all(|name| fields.get(name).is_some()) =>
        {
            let natural = fields.get("username").unwrap_or(&fields["email"]).clone();
            Kind::User(pk.into_iter().chain([text_of(&vec![natural].into())]).collect())
        }
        // A profile may hold a ban, and a device is a second factor.
        Some(model)
            if !fields["user"].is_null() && (model.ends_with("device") || !bearing::within(&whole(row)).is_empty()) =>
        {
            Kind::Part(vec![text_of(&fields["user"])])
        }
        Some(_) => Kind::Other,
    }
}

/// A row's fields as one column, which is named after its model.
fn whole(row: &Row) -> Cell {
    Cell::member(row.get("model").unwrap_or_default(), row.get("fields").unwrap_or_default().into())
}

fn read(draft: &mut Draft<'_>, parts: &[Row]) {
    if draft.row.has("fields") && draft.remove("model").is_some() {
        let fields = draft.take_json("fields");
        draft.row.0.extend(Row::of(&fields).0);
        draft.rename(&[("pk", "id")]);
        draft.says.groups = draft.row.has("groups");
        for group in items(&draft.take_json("groups")) {
            match group[0].as_str().or(draft.run.names.get(&text_of(group)).map(String::as_str)) {
                Some(name) => draft.join(name),
                None => {
                    draft.notices.push("is left out of a group that the file does not name; dump auth.group too".into())
                }
            }
        }
    }
    for part in parts {
        let (fields, email) = (part.json("fields"), draft.row.get("email").unwrap_or_default());
        let text = |name: &str| text_of(&fields[name]);
        match part.get("model").unwrap_or_default() {
            "account.emailaddress" if text("email").eq_ignore_ascii_case(email) => {
                draft.set("email_verified", text("verified"))
            }
            "socialaccount.socialaccount" => draft.link(&text("provider"), &text("uid")),
            "mfa.authenticator" if fields["type"] == "totp" => {
                draft.set("totp_secret", text_of(&fields["data"]["secret"]))
            }
            "mfa.authenticator" if fields["type"] == "webauthn" => draft.lost.push(totp::PASSKEY),
            "otp_totp.totpdevice" if fields["confirmed"] == true => {
                let key = totp::base32(&from_hex(&text("key")).unwrap_or_default());
                draft.set("totp_secret", totp::address(&key, ["SHA1", &text("digits"), &text("step")]));
            }
            "otp_static.staticdevice" => {}
            model if model.ends_with("device") => {
                draft.lost.extend((fields["confirmed"] != false).then_some(totp::NO_MATCH))
            }
            model if PARTS.contains(&model) => {}
            _ => draft.row.0.extend(whole(part).members().unwrap_or_default()),
        }
    }
}
