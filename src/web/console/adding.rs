//! Inviting a pasted list of people, and creating one user with a password.

use axum::{
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{Object, policy::Writer};
use serde_json::json;

use super::Pages;
use crate::{
    app::{Admin, Failure, Result, describe_fields},
    http::extract::Params,
    web::{
        forms::{self, Form, text},
        visit::{Staff, Visit},
    },
};

const MOST_INVITED: usize = 100;

pub fn pages() -> Pages {
    let open = async |Staff(visit, admin), Params(params)| show(visit, &admin, &params).await;
    Pages::new().route("/admin/users/new", get(open).post(create)).route("/admin/users/new/invite", post(invite))
}

/// Both forms are drawn for one role, since the second has that role's fields.
async fn show(visit: Visit, admin: &Admin, fields: &Object) -> Result<Response> {
    admin.principal().clone().into_admin()?;
    let (app, policy) = (visit.app.clone(), visit.app.policy());
    let role = text(fields, "role").filter(|role| policy.knows_role(role));
    let role = role.or(policy.open_roles().next().map(|role| role.name.as_str())).unwrap_or_default().to_owned();
    visit
        .with("fields", describe_fields(app.policy().fields_of(&role), Writer::Admin, app.now()))
        .with("role", role)
        .with("catalogs", forms::catalogs(&app).await?)
        .with("languages", forms::languages(&app))
        .show("console/add_users")
}

async fn create(Staff(visit, admin): Staff, Form(fields): Form) -> Result<Response> {
    const NAMES: [&str; 9] =
        ["role", "name", "firstName", "lastName", "username", "image", "email", "phone", "password"];
    let mut body = forms::body(&fields, &NAMES);
    let declared = visit.app.policy().fields_of(text(&fields, "role").unwrap_or_default());
    body.extend(forms::role_values(declared, Writer::Admin, "role.", &fields));
    body.insert("emailVerified".into(), fields.contains_key("emailVerified").into());
    match visit.app.create_user(&admin, None, &body).await {
        Ok(user) => {
            let done = if text(&fields, "password").is_some() {
                "The account is created"
            } else {
                "The invitation is on its way"
            };
            visit.toast(done).go(&format!("/admin/users/{}", text(&user, "id").unwrap_or_default()))
        }
        Err(failure) => show(visit.failed(&failure, &fields).with("creating", true), &admin, &fields).await,
    }
}

/// The entries that fail come back in the form, each with its cause.
async fn invite(Staff(visit, admin): Staff, Form(mut fields): Form) -> Result<Response> {
    let pasted = text(&fields, "people").unwrap_or_default().to_owned();
    let entries = entries(&pasted);
    if !(1..=MOST_INVITED).contains(&entries.len()) {
        let failure = Failure::field("people", format!("List 1 to {MOST_INVITED} people"));
        return show(visit.failed(&failure, &fields), &admin, &fields).await;
    }
    let mut refused = Vec::new();
    for entry in &entries {
        let body = forms::body(&fields, &["role", "locale"]).into_iter().chain(person(entry)).collect();
        if let Err(failure) = visit.app.create_user(&admin, None, &body).await {
            let cause =
                failure.problems().and_then(|problems| problems.iter().next()).map(|(_, cause)| cause.to_owned());
            refused.push((*entry, cause.unwrap_or_else(|| failure.to_string())));
        }
    }
    let tally = format!("{} of {} invited", entries.len() - refused.len(), entries.len());
    if refused.is_empty() {
        return visit.toast(&tally).go("/admin/users?invited=true");
    }
    fields.insert("people".into(), refused.iter().map(|(entry, _)| *entry).collect::<Vec<_>>().join("\n").into());
    show(visit.with("typed", &fields).with("tally", tally).with("refused", refused), &admin, &fields).await
}

/// One to a line; or several, as a mail program lists them. A comma inside a name parts nothing.
fn entries(pasted: &str) -> Vec<&str> {
    let mut entries = Vec::new();
    for mut line in pasted.split(['\r', '\n']) {
        while let Some(end) = line
            .find('@')
            .and_then(|at| Some(at + line[at..].find([',', ';'])?))
            .filter(|end| line[*end..].contains('@'))
        {
            entries.push(&line[..end]);
            line = &line[end + 1..];
        }
        entries.push(line);
    }
    entries.into_iter().map(|entry| entry.trim_matches(is_filler)).filter(|entry| !entry.is_empty()).collect()
}

fn is_filler(letter: char) -> bool {
    letter.is_whitespace() || ",;\u{feff}".contains(letter)
}

/// The word with an `@` is the email, and the rest is a name. An entry without one is a phone, if it has digits.
fn person(entry: &str) -> Object {
    let words = || entry.split(|letter| is_filler(letter) || "<>".contains(letter));
    let pairs = match words()
        .rfind(|word| word.contains('@'))
        .filter(|_| words().filter(|word| word.contains('@')).count() == 1 || entry.ends_with('>'))
    {
        Some(email) => {
            let name = entry.replace(email, "").replace(['<', '>', '"'], "");
            let name = name.trim_matches(is_filler).split_whitespace().collect::<Vec<_>>().join(" ");
            vec![("email", json!(email.trim_matches('"'))), ("name", json!(name))]
        }
        None if entry.contains(char::is_numeric) && !entry.contains('@') => vec![("phone", json!(entry))],
        None => vec![("email", json!(entry))],
    };
    pairs.into_iter().map(|(key, value)| (key.into(), value)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_is_read_as_mail_programs_and_spreadsheets_give_it() {
        let pasted = "\u{feff}a@x.org\r\n\r\n\"Lee, Ann\" <b@x.org>; Bo <c@x.org>,\nDi Ng\td@x.org\ne@x.org,Eve\n+44 7400 123456\nf@x.org g@x.org";
        let expected = json!([
            { "email": "a@x.org", "name": "" }, { "email": "b@x.org", "name": "Lee, Ann" }, { "email": "c@x.org", "name": "Bo" },
            { "email": "d@x.org", "name": "Di Ng" }, { "email": "e@x.org", "name": "Eve" }, { "phone": "+44 7400 123456" },
            { "email": "f@x.org g@x.org" },
        ]);
        assert_eq!(json!(entries(pasted).into_iter().map(person).collect::<Vec<_>>()), expected);
    }
}
