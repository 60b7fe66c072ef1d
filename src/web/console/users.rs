//! User search, the approval queue, and one user's page.

use axum::{
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{
    Object,
    policy::Writer,
    user::{Moderation, Status, User},
};
use doorlog_projections::Page;
use serde_json::json;
use strum::{VariantArray, VariantNames};
use uuid::Uuid;

use super::{Pages, filtered};
use crate::{
    app::{Admin, Failure, Result, describe_fields, query},
    http::extract::{Id, Params},
    web::{
        forms::{self, Form, text},
        visit::{Staff, Visit},
    },
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/admin/users", get(search))
        .route("/admin/approvals", get(approvals))
        .route(
            "/admin/users/{id}",
            get(async |Staff(visit, admin), Id(id), Params(params)| {
                // A link may choose the time to show, but must not fill in the forms.
                show(filtered(visit, &forms::body(&params, &["at"])), &admin, id, &params).await
            })
            .post(edit),
        )
        .route("/admin/users/{id}/act", post(act))
        .route("/admin/users/{id}/reset-factors", post(reset_factors))
        .route("/admin/users/{id}/erase", post(erase))
}

async fn search(Staff(visit, admin): Staff, Params(params): Params) -> Result<Response> {
    let page = visit.app.users(&admin, &params).await?;
    filtered(visit, &params).with("page", page).with("statuses", Status::VARIANTS).show("console/users")
}

async fn approvals(Staff(visit, admin): Staff, Params(mut params): Params) -> Result<Response> {
    params.insert("status".into(), <&str>::from(Status::PendingApproval).into());
    let (page, catalogs) = (visit.app.users(&admin, &params).await?, forms::catalogs(&visit.app).await?);
    filtered(visit, &params).with("page", page).with("catalogs", catalogs).show("console/approvals")
}

/// An erased user still has a page: a timeline of summaries.
async fn show(visit: Visit, admin: &Admin, id: Uuid, params: &Object) -> Result<Response> {
    let app = visit.app.clone();
    let (visit, timeline) = match app.timeline(admin, id, query::paging(params)?).await {
        Err(Failure::Internal) => {
            let alert = json!({ "message": "This account's events cannot all be read; `doorlog log verify` names the damage. It can still be suspended or erased." });
            (visit.with("error", alert), Page { items: Vec::new(), next_cursor: None })
        }
        timeline => (visit, timeline?),
    };
    let names = app.names_of(admin, timeline.items.iter().filter_map(|entry| entry.actor)).await?;
    let visit = visit.with("id", id).with("page", timeline).with("names", names);
    let user = match app.user_as_of(admin, id, params).await {
        Err(Failure::NotFound(_)) => return visit.show("console/user"),
        found => found?,
    };
    let status = text(&user, "status").and_then(|status| status.parse().ok()).unwrap_or_default();
    let actions = Moderation::VARIANTS.iter().filter(|action| User::allows(status, **action)).map(<&str>::from);
    visit
        .with("actions", actions.collect::<Vec<_>>())
        .with(
            "fields",
            describe_fields(app.policy().fields_of(text(&user, "role").unwrap_or_default()), Writer::Admin, app.now()),
        )
        .with("saved", forms::profile_inputs(&app, &user))
        .with("catalogs", forms::catalogs(&app).await?)
        .with("factors", app.factor_kinds(admin, id).await?)
        .with("groups", app.groups_of(admin, id).await?)
        .with("user", user)
        .show("console/user")
}

async fn edit(Staff(visit, admin): Staff, Id(id): Id, Form(fields): Form) -> Result<Response> {
    const NAMES: [&str; 10] =
        ["name", "firstName", "lastName", "username", "image", "email", "phone", "role", "reason", "currentPassword"];
    // The form shows the fields of the role that it was drawn for.
    let role = text(&fields, "role").filter(|role| text(&fields, "shownRole") == Some(role));
    let declared = role.map(|role| visit.app.policy().fields_of(role)).unwrap_or_default();
    let body = forms::changes(&fields, &NAMES, declared, Writer::Admin);
    match visit.app.edit_user(&admin, id, &body).await {
        Ok(_) => visit.toast("The profile is saved").go(&format!("/admin/users/{id}")),
        Err(failure) => show(visit.failed(&forms::about_password(failure), &fields), &admin, id, &Object::new()).await,
    }
}

async fn act(Staff(visit, admin): Staff, Id(id): Id, Form(fields): Form) -> Result<Response> {
    let action = text(&fields, "action").and_then(|action| action.parse().ok()).ok_or(Failure::NotFound("Action"))?;
    let done = match action {
        Moderation::Approve => "The account is approved",
        Moderation::Reject => "The account is rejected",
        Moderation::Suspend => "The account is suspended",
        Moderation::Deactivate => "The account is deactivated",
        Moderation::Reinstate => "The account is reinstated",
        Moderation::Unlock => "The account is unlocked",
        Moderation::Logout => "All its sessions have ended",
    };
    let outcome = visit.app.moderate(&admin, id, action, &fields).await;
    visit.report(
        outcome,
        done,
        &if fields.contains_key("queue") { "/admin/approvals".into() } else { format!("/admin/users/{id}") },
    )
}

async fn reset_factors(Staff(visit, admin): Staff, Id(id): Id, Form(fields): Form) -> Result<Response> {
    let reset = async {
        forms::confirmed(&fields)?;
        visit.app.reset_factors(&admin, id, &fields).await
    };
    let reset = reset.await;
    visit.report(reset, "Its second factors are removed", &format!("/admin/users/{id}"))
}

async fn erase(Staff(visit, admin): Staff, Id(id): Id, Form(fields): Form) -> Result<Response> {
    let erased = async {
        forms::confirmed(&fields)?;
        visit.app.erase_user_confirmed(&admin, id, &fields).await
    };
    let erased = erased.await;
    visit.report(erased, "The account is erased", &format!("/admin/users/{id}"))
}
