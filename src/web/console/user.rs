//! One user's page.

use axum::{response::Response, routing::get};
use doorlog_domain::{
    Object,
    policy::Writer,
    user::{Moderation, User},
};
use doorlog_projections::{Page, Paging};
use serde_json::json;
use strum::VariantArray;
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
    let open = async |Staff(visit, admin), Id(id), Params(params)| {
        // A link may choose the time to show, but must not fill in the forms.
        show(filtered(visit, &forms::body(&params, &["at"])), &admin, id, &params).await
    };
    Pages::new().route("/admin/users/{id}", get(open).post(edit))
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
        .with("diagnosis", app.diagnose(admin, id).await.ok())
        .with("sessions", app.sessions_of(admin, id, Paging::first(User::MOST_SESSIONS)).await?.items)
        .with("languages", forms::languages(&app))
        .with("user", user)
        .show("console/user")
}

async fn edit(Staff(visit, admin): Staff, Id(id): Id, Form(fields): Form) -> Result<Response> {
    const NAMES: [&str; 11] = [
        "name",
        "firstName",
        "lastName",
        "username",
        "image",
        "email",
        "phone",
        "locale",
        "role",
        "reason",
        "currentPassword",
    ];
    // The form shows the fields of the role that it was drawn for.
    let role = text(&fields, "role").filter(|role| text(&fields, "shownRole") == Some(role));
    let declared = role.map(|role| visit.app.policy().fields_of(role)).unwrap_or_default();
    let body = forms::changes(&fields, &NAMES, declared, Writer::Admin);
    match visit.app.edit_user(&admin, id, &body).await {
        Ok(_) => visit.toast("The profile is saved").go(&format!("/admin/users/{id}")),
        Err(failure) => show(visit.failed(&forms::about_password(failure), &fields), &admin, id, &Object::new()).await,
    }
}
