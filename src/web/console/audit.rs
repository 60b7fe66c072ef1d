//! The login history and the audit log, with their filters and CSV.

use axum::{response::Response, routing::get};
use doorlog_domain::user::{Fact, LoginOutcome};
use strum::VariantNames;

use super::{Pages, filtered};
use crate::{
    app::{Result, query},
    http::{csv_export, extract::Params},
    web::visit::Staff,
};

pub fn pages() -> Pages {
    Pages::new().route("/admin/logins", get(logins)).route("/admin/audit", get(audit))
}

async fn logins(Staff(visit, admin): Staff, Params(params): Params) -> Result<Response> {
    let visit = filtered(visit, &params).with("outcomes", LoginOutcome::VARIANTS);
    let (filter, paging) = match query::logins(&params) {
        Ok(read) => read,
        Err(problems) => return visit.failed(&problems.into(), &params).show("console/logins"),
    };
    if csv_export::is_asked_for(&params)? {
        return csv_export::logins(visit.app, admin, filter).await.map(csv_export::for_spreadsheets);
    }
    let page = visit.app.logins(&admin, &filter, paging).await?;
    let names = visit.app.names_of(&admin, page.items.iter().filter_map(|login| login.user_id)).await?;
    visit.with("page", page).with("names", names).show("console/logins")
}

async fn audit(Staff(visit, admin): Staff, Params(params): Params) -> Result<Response> {
    let visit = filtered(visit, &params).with("types", Fact::VARIANTS);
    let (filter, paging) = match query::audit(&params) {
        Ok(read) => read,
        Err(problems) => return visit.failed(&problems.into(), &params).show("console/audit"),
    };
    if csv_export::is_asked_for(&params)? {
        return csv_export::audit(visit.app, admin, filter).await.map(csv_export::for_spreadsheets);
    }
    let page = visit.app.audit(&admin, &filter, paging).await?;
    let names = visit
        .app
        .names_of(&admin, page.items.iter().flat_map(|entry| entry.actor.into_iter().chain([entry.user_id])))
        .await?;
    visit.with("page", page).with("names", names).show("console/audit")
}
