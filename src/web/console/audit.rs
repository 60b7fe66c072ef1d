//! The login history and the audit log, with their filters and CSV.

use axum::{response::Response, routing::get};
use doorlog_domain::user::{Fact, LoginOutcome};
use strum::VariantNames;

use super::{Pages, counted, filtered};
use crate::{
    app::{Result, query},
    http::{csv_export, extract::Params},
    web::visit::Staff,
};

pub fn pages() -> Pages {
    Pages::new().route("/admin/logins", get(logins)).route("/admin/audit", get(audit))
}

async fn logins(Staff(visit, admin): Staff, Params(params): Params) -> Result<Response> {
    let app = visit.app.clone();
    if csv_export::is_asked_for(&params)? {
        return csv_export::logins(app, admin, &params).await.map(csv_export::for_spreadsheets);
    }
    let week_ago = app.now().date_naive() - chrono::Days::new(7);
    let visit = filtered(visit, &params)
        .with("outcomes", [&[query::FAILED], LoginOutcome::VARIANTS].concat())
        .with("week_ago", week_ago);
    let (filter, paging) = match app.login_filter(&admin, &params).await {
        Ok(read) => read,
        Err(failure) => return visit.failed(&failure, &params).show("console/logins"),
    };
    let page = app.logins(&admin, &filter, paging).await?;
    let names = app.names_of(&admin, page.items.iter().filter_map(|login| login.user_id)).await?;
    counted(visit, app.count_logins(&admin, &filter).await?)
        .with("page", page)
        .with("names", names)
        .show("console/logins")
}

async fn audit(Staff(visit, admin): Staff, Params(params): Params) -> Result<Response> {
    let app = visit.app.clone();
    if csv_export::is_asked_for(&params)? {
        return csv_export::audit(app, admin, &params).await.map(csv_export::for_spreadsheets);
    }
    let visit = filtered(visit, &params).with("types", Fact::VARIANTS);
    let (filter, paging) = match app.audit_filter(&admin, &params).await {
        Ok(read) => read,
        Err(failure) => return visit.failed(&failure, &params).show("console/audit"),
    };
    let page = app.audit(&admin, &filter, paging).await?;
    let names = app
        .names_of(&admin, page.items.iter().flat_map(|entry| entry.actor.into_iter().chain([entry.user_id])))
        .await?;
    counted(visit, app.count_audit(&admin, &filter).await?)
        .with("page", page)
        .with("names", names)
        .show("console/audit")
}
