//! User search, the approval queue, and what is done to several users at once.

use axum::{response::Response, routing::get};
use doorlog_domain::{
    Object,
    user::{Moderation, Status},
};
use strum::VariantNames;
use uuid::Uuid;

use super::{Pages, counted, filtered};
use crate::{
    app::{Admin, Failure, Result},
    http::{csv_export, extract::Params},
    web::{
        forms::{self, Form, text},
        visit::{Staff, Visit},
    },
};

/// The longest page of a list.
const MOST_AT_ONCE: usize = 200;

pub fn pages() -> Pages {
    Pages::new()
        .route("/admin/users", get(search).post(in_bulk))
        .route("/admin/approvals", get(approvals).post(in_bulk))
}

async fn search(Staff(visit, admin): Staff, Params(params): Params) -> Result<Response> {
    if csv_export::is_asked_for(&params)? {
        return csv_export::users(visit.app, admin, &params).await.map(csv_export::for_spreadsheets);
    }
    let groups = visit.app.groups(&admin).await?;
    list(visit.with("statuses", Status::VARIANTS).with("groups", groups), &admin, &params, "console/users").await
}

async fn approvals(Staff(visit, admin): Staff, Params(mut params): Params) -> Result<Response> {
    params.insert("status".into(), <&str>::from(Status::PendingApproval).into());
    let catalogs = forms::catalogs(&visit.app).await?;
    list(visit.with("catalogs", catalogs), &admin, &params, "console/approvals").await
}

async fn list(visit: Visit, admin: &Admin, params: &Object, template: &str) -> Result<Response> {
    let (app, visit) = (visit.app.clone(), filtered(visit, params));
    let (filter, paging) = match app.user_filter(params) {
        Ok(read) => read,
        Err(failure) => return visit.failed(&failure, params).with("page", Object::new()).show(template),
    };
    let page = app.users_matching(admin, &filter, paging).await?;
    counted(visit, app.count_users(admin, &filter).await?).with("page", page).show(template)
}

/// Each user is a command of their own, so one who is refused holds up no other.
async fn in_bulk(Staff(visit, admin): Staff, uri: axum::http::Uri, Form(fields): Form) -> Result<Response> {
    let (moderation, done) = match text(&fields, "action") {
        Some("approve") => (Moderation::Approve, "approved"),
        Some("suspend") => (Moderation::Suspend, "suspended"),
        _ => return Err(Failure::NotFound("Action")),
    };
    let back = uri.path_and_query().map_or("/admin/users", |whole| whole.as_str());
    let ticked: Vec<Uuid> = fields.keys().filter_map(|name| name.strip_prefix("user.")?.parse().ok()).collect();
    if !(1..=MOST_AT_ONCE).contains(&ticked.len()) {
        return visit.report(
            Err::<(), _>(Failure::field("user", format!("Tick 1 to {MOST_AT_ONCE} users first"))),
            "",
            back,
        );
    }
    let mut refused = Vec::new();
    for id in &ticked {
        refused.extend(visit.app.moderate(&admin, *id, moderation, &fields).await.err().map(|failure| (*id, failure)));
    }
    let tally = format!("{} of {} {done}", ticked.len() - refused.len(), ticked.len());
    let Some((id, failure)) = refused.first() else { return visit.toast(&tally).go(back) };
    let name = visit.app.names_of(&admin, [*id].into_iter()).await?.remove(id).unwrap_or_else(|| id.to_string());
    visit.report(Err::<(), _>(Failure::InvalidState(format!("{tally}. {name}: {failure}"))), "", back)
}
