//! Streams a list as CSV, a page at a time. A cell that a spreadsheet would run is made text.

use std::collections::HashMap;

use axum::{
    body::Body,
    http::header,
    response::{IntoResponse, Response},
};
use doorlog_domain::{Object, input::Input};
use doorlog_projections::{Page, Paging};
use futures_util::{StreamExt, stream};
use serde::Serialize;
use serde_json::{Value, json};
use uuid::Uuid;

use super::Shared;
use crate::app::{Admin, Failure, Result, query};

const PAGE: usize = 1000;

pub fn is_asked_for(params: &Object) -> Result<bool> {
    let mut input = Input::new(params);
    let format = input.optional("format", query::word(&["json", "csv"]));
    Ok(input.finish(Some(format == Some("csv")))?)
}

pub async fn users(app: Shared, admin: Admin, params: &Object) -> Result<Response> {
    const COLUMNS: [&str; 12] = [
        "id",
        "createdAt",
        "role",
        "status",
        "lastLoginAt",
        "lockedUntil",
        "emailVerified",
        "phoneVerified",
        "username",
        "phone",
        "email",
        "name",
    ];
    let (filter, _) = app.user_filter(params)?;
    let fetch = move |paging| {
        let (app, admin, filter) = (app.clone(), admin.clone(), filter.clone());
        async move { Ok(app.users_matching(&admin, &filter, paging).await?.map(Value::Object)) }
    };
    respond("users", COLUMNS.into(), fetch).await
}

pub async fn logins(app: Shared, admin: Admin, params: &Object) -> Result<Response> {
    let ((filter, _), named) = (app.login_filter(&admin, params).await?, asks_for_names(params)?);
    let fetch = move |paging| {
        let (app, admin, filter) = (app.clone(), admin.clone(), filter.clone());
        async move { as_rows(&app, &admin, app.logins(&admin, &filter, paging).await?, named).await }
    };
    respond("logins", [&["userId", "at", "outcome", "method", "ip", "userAgent"], named].concat(), fetch).await
}

pub async fn audit(app: Shared, admin: Admin, params: &Object) -> Result<Response> {
    const COLUMNS: &[&str] = &["userId", "at", "sequence", "type", "actor", "reason", "ip", "userAgent", "summary"];
    let ((filter, _), named) = (app.audit_filter(&admin, params).await?, asks_for_names(params)?);
    let fetch = move |paging| {
        let (app, admin, filter) = (app.clone(), admin.clone(), filter.clone());
        async move { as_rows(&app, &admin, app.audit(&admin, &filter, paging).await?, named).await }
    };
    respond("audit", [COLUMNS, named].concat(), fetch).await
}

/// The columns that `names=true` adds.
fn asks_for_names(params: &Object) -> Result<&'static [&'static str]> {
    let mut input = Input::new(params);
    let columns: &[&str] = if query::flag(&mut input, "names") == Some(true) { &["email", "name"] } else { &[] };
    Ok(input.finish(Some(columns))?)
}

/// Each row gains the `named` fields of its user's profile.
async fn as_rows(app: &Shared, admin: &Admin, page: Page<impl Serialize>, named: &[&str]) -> Result<Page<Value>> {
    let mut page = page.map(|item| json!(item));
    let user_of = |row: &Value| row["userId"].as_str()?.parse::<Uuid>().ok().filter(|_| !named.is_empty());
    let profiles = app.profiles_of(admin, page.items.iter().filter_map(user_of).collect()).await?;
    let profiles: HashMap<_, _> = profiles.iter().map(|profile| (profile.id, json!(profile))).collect();
    for row in &mut page.items {
        if let Some(profile) = user_of(row).and_then(|id| profiles.get(&id)) {
            named.iter().for_each(|column| row[column] = profile[column].clone());
        }
    }
    Ok(page)
}

/// Excel takes a file for UTF-8 only if it begins with a byte order mark. Programs that read the API's expect none.
pub(crate) fn for_spreadsheets(response: Response) -> Response {
    response.map(|body| Body::from_stream(stream::iter([Ok("\u{feff}".into())]).chain(body.into_data_stream())))
}

/// The first page is read before the answer begins, so that its failure is an ordinary error.
/// A later one breaks the connection, so that a short file cannot pass for a whole one.
async fn respond<F>(
    name: &str,
    columns: Vec<&'static str>,
    fetch: impl Fn(Paging) -> F + Clone + Send + 'static,
) -> Result<Response>
where
    F: Future<Output = Result<Page<Value>>> + Send,
{
    let first = fetch(Paging::first(PAGE)).await?;
    let opening = [format!("{}\r\n", columns.join(",")).into_bytes(), rows(&columns, &first.items)?].concat();
    let rest = stream::try_unfold(first.next_cursor, move |before| {
        let (fetch, columns) = (fetch.clone(), columns.clone());
        async move {
            let Some(before) = before else { return Ok::<_, Failure>(None) };
            let page = fetch(Paging { limit: PAGE, before: Some(before) }).await?;
            Ok(Some((rows(&columns, &page.items)?, page.next_cursor)))
        }
    });
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}.csv\"")),
    ];
    Ok((headers, Body::from_stream(stream::iter([Ok(opening)]).chain(rest))).into_response())
}

fn rows(columns: &[&str], items: &[Value]) -> Result<Vec<u8>> {
    // Every cell is quoted, so that a spreadsheet which splits at semicolons finds no formula inside one.
    let mut out = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(Vec::new());
    for item in items {
        out.write_record(columns.iter().map(|column| cell(&item[column]))).map_err(Failure::internal)?;
    }
    out.into_inner().map_err(Failure::internal)
}

fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) if text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) => {
            format!("'{text}")
        }
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}
