//! Makes a user of a row. These people have accounts already, so what a sign-up would require may be absent.

use doorlog_domain::{
    Object, Time,
    forms::Details,
    input::{Input, label},
    policy::{Field, FieldKind, Known, Names, Policy},
    span::Span,
    user::{Account, Origin, Past, Status},
    values::{Email, PasswordHash, Phone, Username, text, typed::number},
};
use doorlog_store::keys::Mac;
use serde_json::Value;
use uuid::Uuid;

use super::{
    DateOrder, Options,
    columns::{Cells, Columns},
    values,
};
use crate::app::hashing::check_supported;

pub struct Person {
    pub id: Uuid,
    pub account: Account,
    pub past: Past,
}

impl Person {
    /// `None` for a row that its own system counts as no user.
    pub fn read(
        cells: &Cells,
        columns: &Columns,
        policy: &Policy,
        options: &Options,
        known: &Known,
        ids: &Mac,
    ) -> Result<Option<Self>, String> {
        let row = with_metadata(cells);
        let mut input = Input::new(&row);
        let deleted = input.optional("deleted_at", |typed| {
            // Which of day and month comes first does not matter here.
            let since = |order| values::since(typed, known.now, Some(order));
            since(DateOrder::Dmy).or_else(|_| since(DateOrder::Mdy))
        });
        if deleted.flatten().is_some() || input.optional("is_anonymous", values::flag) == Some(true) {
            return Ok(None);
        }
        let email = input.optional("email", Email::parse_existing);
        let phone = input.optional("phone", |typed| phone(typed, policy, options, columns.are_supabase()));
        if input.given("email").is_none() && (input.given("phone").is_none() || policy.phones.free_text) {
            input.problems.add("email", "the row has no email, and no phone to log in with");
        }
        let (phone, phone_note) = if policy.phones.free_text { (None, phone) } else { (phone, None) };

        let mut name =
            |key: &str| input.optional(key, |typed| text::line(&label(key), typed, 1, Names::MOST_CHARACTERS));
        let mut details = Details {
            name: name("name"),
            first_name: name("first_name"),
            last_name: name("last_name"),
            ..Details::default()
        };
        details.name = details.name.clone().or_else(|| details.joined_name());
        details.image = input.optional("image", text::image);
        // Some systems fill the username with the email.
        details.username =
            (row.get("username") != row.get("email")).then(|| input.optional("username", Username::parse)).flatten();
        // Django marks an account without a password by a leading `!`.
        let hash = |typed: &str| {
            if typed.starts_with('!') {
                Ok(None)
            } else {
                check_supported(typed).map(|()| Some(PasswordHash::new(typed.into())))
            }
        };
        let password_hash = input.optional("password_hash", |typed| hash(typed).map_err(String::from)).flatten();

        // Supabase's role is that of the database connection.
        let role = input.optional("role", |typed| {
            policy
                .parse_role(typed)
                .map(Some)
                .or_else(|refusal| (typed == "authenticated").then_some(None).ok_or(refusal))
        });
        let role =
            role.flatten().or_else(|| policy.open_roles().next().map(|role| role.name.clone())).unwrap_or_default();
        let fields = policy.existing_fields(
            &role,
            &role_values(policy.fields_of(&role), "field.", cells),
            known,
            &mut input.problems,
        );
        let past = past(&mut input, columns, (email.is_some(), phone.is_some()), options, known);

        let account = Account {
            origin: Origin::Import,
            role,
            details,
            email,
            phone,
            phone_note,
            password_hash,
            fields,
            ..Account::default()
        };
        let person = Self { id: id(cells, &account, ids), account, past };
        input.finish(Some(Some(person))).map_err(|problems| problems.to_string())
    }
}

/// Supabase keeps the name and picture in a column of JSON.
fn with_metadata(cells: &Cells) -> Object {
    let mut row: Object = cells.iter().map(|(field, cell)| (field.clone(), cell.as_str().into())).collect();
    let metadata: Value = cells.get("raw_user_meta_data").and_then(|text| text.parse().ok()).unwrap_or_default();
    for (field, key) in [
        ("name", "full_name"),
        ("name", "name"),
        ("first_name", "first_name"),
        ("last_name", "last_name"),
        ("image", "avatar_url"),
    ] {
        if let Some(value) = metadata[key]
            .as_str()
            .filter(|value| !value.trim().is_empty() && (field != "image" || text::image(value).is_ok()))
        {
            row.entry(field).or_insert(value.into());
        }
    }
    row
}

fn phone(typed: &str, policy: &Policy, options: &Options, from_supabase: bool) -> Result<String, String> {
    // A number that went through a column of floats.
    let typed = typed.strip_suffix(".0").filter(|whole| !whole.contains('.')).unwrap_or(typed);
    if policy.phones.free_text || number(typed).contains('+') || number(typed).starts_with("00") {
        return policy.phones.parse(typed);
    }
    let prefix = options.phone_prefix.as_deref().or(from_supabase.then_some("+"));
    let prefix = prefix.ok_or(
        "it has no country code; give one with --phone-prefix +44, or --phone-prefix + if only the plus is missing",
    )?;
    let (prefixed, whole) = (format!("{prefix}{typed}"), format!("+{typed}"));
    let has_its_code = whole.starts_with(prefix) && Phone::is_assigned(&whole) && !Phone::is_assigned(&prefixed);
    policy.phones.parse(if has_its_code { &whole } else { &prefixed })
}

fn role_values(declared: &[Field], prefix: &str, cells: &Cells) -> Object {
    let value = |field: &Field| {
        let name = format!("{prefix}{}", field.name);
        match (cells.get(&name), field.kind) {
            (Some(cell), FieldKind::Boolean) => {
                Some(values::flag(cell).map_or_else(|_| cell.as_str().into(), Value::from))
            }
            (Some(cell), _) => Some(field.value_of_text(cell)),
            (None, _) => Some(role_values(&field.fields, &format!("{name}."), cells))
                .filter(|members| !members.is_empty())
                .map(Value::from),
        }
    };
    declared.iter().filter_map(|field| Some((field.name.clone(), value(field)?))).collect()
}

fn past(
    input: &mut Input<'_>,
    columns: &Columns,
    (has_email, has_phone): (bool, bool),
    options: &Options,
    known: &Known,
) -> Past {
    const OF_EMAIL: [&str; 2] = ["email_verified_at", "email_verified"];
    const OF_PHONE: [&str; 2] = ["phone_verified_at", "phone_verified"];
    let time = |typed: &str| values::time(typed, options.date_order);
    let past_time = |typed: &str| {
        let not_ahead = |time: &Time| *time < known.now + Span::days(1);
        Some(time(typed)?).filter(not_ahead).ok_or_else(|| "it lies in the future".to_owned())
    };
    let created_at = input.optional("created_at", past_time).unwrap_or(known.now);
    let mut since = |fields: &[&str]| {
        let read = |typed: &str| values::since(typed, created_at, options.date_order);
        fields.iter().find_map(|field| input.optional(field, read).flatten())
    };
    // A contact's own column overrules `is_verified`, which speaks for the contact that the user logs in with.
    let has_own_column = columns.has_any(if has_email { &OF_EMAIL } else { &OF_PHONE });
    let either = since(&["is_verified"]).filter(|_| !has_own_column);
    let email_verified_at = since(&OF_EMAIL).or(either).filter(|_| has_email);
    let phone_verified_at = since(&OF_PHONE).or(either.filter(|_| !has_email)).filter(|_| has_phone);

    let banned = input.optional("banned_until", |typed| {
        if typed == "infinity" { Ok(true) } else { time(typed).map(|until| until > known.now) }
    });
    let held = (banned == Some(true))
        .then_some(Status::Suspended)
        .or((input.optional("is_active", values::flag) == Some(false)).then_some(Status::Inactive));
    Past {
        created_at,
        email_verified_at,
        phone_verified_at,
        status: held.or(input.optional("status", values::status)),
        tracked_verification: has_own_column || columns.has_any(&["is_verified"]),
    }
}

/// A UUID is kept. Otherwise the id follows from the row, under a key, so that it tells nothing.
fn id(cells: &Cells, account: &Account, ids: &Mac) -> Uuid {
    let given = cells.get("id").map(String::as_str);
    given.and_then(|id| id.parse().ok()).filter(|id: &Uuid| !id.is_nil()).unwrap_or_else(|| {
        let distinct = given.or(account.password_hash.as_ref().map(PasswordHash::expose)).unwrap_or_default();
        let contact = account.claims().first().map(|claim| claim.value.clone()).unwrap_or_default();
        let tag = ids.of(&[b"imported", distinct.as_bytes(), contact.as_bytes()]);
        uuid::Builder::from_random_bytes(std::array::from_fn(|index| tag[index])).into_uuid()
    })
}
