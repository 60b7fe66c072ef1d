//! Streams a history as CSV, a page at a time. A cell that a spreadsheet would run is made text.

use axum::{
    body::Body,
    http::header,
    response::{IntoResponse, Response},
};
use doorlog_domain::{Object, input::Input};
use doorlog_projections::{Page, Paging, audit_log, login_history};
use futures_util::{StreamExt, stream};
use serde::Serialize;
use serde_json::Value;

use super::Shared;
use crate::app::{Admin, Failure, Result, query};

const PAGE: usize = 1000;

pub fn is_asked_for(params: &Object) -> Result<bool> {
    let mut input = Input::new(params);
    let format = input.optional("format", query::word(&["json", "csv"]));
    Ok(input.finish(Some(format == Some("csv")))?)
}

pub async fn logins(app: Shared, admin: Admin, filter: login_history::Filter) -> Result<Response> {
    let fetch = move |paging| {
        let (app, admin, filter) = (app.clone(), admin.clone(), filter.clone());
        async move { app.logins(&admin, &filter, paging).await }
    };
    respond("logins", &["userId", "at", "outcome", "method", "ip", "userAgent"], fetch).await
}

pub async fn audit(app: Shared, admin: Admin, filter: audit_log::Filter) -> Result<Response> {
    let fetch = move |paging| {
        let (app, admin, filter) = (app.clone(), admin.clone(), filter.clone());
        async move { app.audit(&admin, &filter, paging).await }
    };
    respond("audit", &["userId", "at", "sequence", "type", "actor", "reason", "ip", "userAgent", "summary"], fetch)
        .await
}

/// Excel takes a file for UTF-8 only if it begins with a byte order mark. Programs that read the API's expect none.
pub(crate) fn for_spreadsheets(response: Response) -> Response {
    response.map(|body| Body::from_stream(stream::iter([Ok("\u{feff}".into())]).chain(body.into_data_stream())))
}

/// The first page is read before the answer begins, so that its failure is an ordinary error.
/// A later one breaks the connection, so that a short file cannot pass for a whole one.
async fn respond<T, F>(
    name: &str,
    columns: &'static [&str],
    fetch: impl Fn(Paging) -> F + Clone + Send + 'static,
) -> Result<Response>
where
    T: Serialize + Send + 'static,
    F: Future<Output = Result<Page<T>>> + Send,
{
    let first = fetch(Paging::first(PAGE)).await?;
    let opening = [format!("{}\r\n", columns.join(",")).into_bytes(), rows(columns, &first.items)?].concat();
    let rest = stream::try_unfold(first.next_cursor, move |before| {
        let fetch = fetch.clone();
        async move {
            let Some(before) = before else { return Ok::<_, Failure>(None) };
            let page = fetch(Paging { limit: PAGE, before: Some(before) }).await?;
            Ok(Some((rows(columns, &page.items)?, page.next_cursor)))
        }
    });
    let headers = [
        (header::CONTENT_TYPE, "text/csv; charset=utf-8".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}.csv\"")),
    ];
    Ok((headers, Body::from_stream(stream::iter([Ok(opening)]).chain(rest))).into_response())
}

fn rows<T: Serialize>(columns: &[&str], items: &[T]) -> Result<Vec<u8>> {
    // Every cell is quoted, so that a spreadsheet which splits at semicolons finds no formula inside one.
    let mut out = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .quote_style(csv::QuoteStyle::Always)
        .from_writer(Vec::new());
    for item in items {
        let item = serde_json::to_value(item).map_err(Failure::internal)?;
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
