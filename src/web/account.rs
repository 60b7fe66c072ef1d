//! A user's own pages: profile, security, applications and privacy.

use axum::{
    Json,
    http::header,
    response::{IntoResponse, Response},
    routing::{get, post},
};
use doorlog_domain::{Object, policy::Writer, user::User};
use doorlog_projections::Paging;

use super::{
    Pages,
    awaited::Awaited,
    cookies::SESSION,
    forms::{self, Form, about_password, text},
    visit::{Member, Visit},
};
use crate::{
    app::{Principal, Result, describe_fields, query},
    http::extract::{Id, Params, Segments},
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/account", get(async |Member(visit, me)| profile(visit, &me).await).post(save_profile))
        .route("/account/contacts", post(save_contacts))
        .route(
            "/account/security",
            get(async |Member(visit, me), Params(params)| security(visit, &me, &params).await).post(change_password),
        )
        .route("/account/sessions/{id}/end", post(end_session))
        .route("/account/social/{provider}/remove", post(disconnect))
        .route("/account/applications", get(applications))
        .route("/account/applications/{id}/remove", post(withdraw))
        .route("/account/privacy", get(async |Member(visit, me)| privacy(visit, &me).await).post(erase))
        .route("/account/export", get(export))
}

async fn profile(visit: Visit, me: &Principal) -> Result<Response> {
    let app = visit.app.clone();
    let (declared, writer) = (app.policy().fields_of(&me.profile.role), app.policy().owner_as_writer(&me.profile.role));
    let approved: Vec<_> =
        declared.iter().filter(|field| field.write == Writer::Applicant && !writer.may_write(field)).cloned().collect();
    visit
        .with("languages", forms::languages(&app))
        .with("approved", describe_fields(&approved, Writer::Applicant, app.now()))
        .with("saved", forms::profile_inputs(&app, &app.show(&me.profile)))
        .with("fields", describe_fields(declared, writer, app.now()))
        .with("catalogs", forms::catalogs(&app).await?)
        .with("ways_in", app.ways_in(me).await?)
        .with("can_text", app.settings.can_send_sms())
        .show("pages/account")
}

async fn save_profile(Member(mut visit, me): Member, Form(fields): Form) -> Result<Response> {
    let app = visit.app.clone();
    let (policy, role) = (app.policy(), &me.profile.role);
    let body = forms::changes(
        &fields,
        &["name", "firstName", "lastName", "username", "image", "locale"],
        policy.fields_of(role),
        policy.owner_as_writer(role),
    );
    match visit.app.edit_me(&me, &body).await {
        Ok(saved) => {
            visit.wish = text(&saved, "locale").filter(|_| policy.has_locale()).map(String::from).or(visit.wish);
            visit.toast("toast-profile-saved").go("/account")
        }
        Err(failure) => profile(visit.failed(&failure, &fields), &me).await,
    }
}

async fn save_contacts(Member(visit, me): Member, Form(fields): Form) -> Result<Response> {
    let names = ["email", "phone", "currentPassword", "pendingEmail", "pendingPhone"];
    let saved = match visit.app.edit_me(&me, &forms::changes(&fields, &names, &[], Writer::User)).await {
        Ok(saved) => saved,
        Err(failure) => return profile(visit.failed(&about_password(failure), &fields), &me).await,
    };
    match (text(&saved, "pendingPhone"), text(&saved, "pendingEmail")) {
        (Some(phone), _) if me.profile.pending_phone.as_deref() != Some(phone) => {
            Awaited { user_id: Some(me.id()), ..Awaited::at(&visit, phone.into()) }.go(visit, "/code")
        }
        (_, Some(email)) => {
            let words = visit.language().say_with("toast-open-link", &[("to", email)]);
            visit.toast(&words).go("/account")
        }
        _ => visit.toast("toast-contacts-saved").go("/account"),
    }
}

async fn security(visit: Visit, me: &Principal, params: &Object) -> Result<Response> {
    let app = visit.app.clone();
    visit
        .with("ways_in", app.ways_in(me).await?)
        .with("sessions", app.sessions(me, Paging::first(User::MOST_SESSIONS)).await?.items)
        .with("logins", app.my_logins(me, Paging { limit: 10, ..query::paging(params)? }).await?)
        .show("pages/security")
}

async fn change_password(Member(visit, me): Member, Form(fields): Form) -> Result<Response> {
    match visit.app.change_password(&me, &fields).await {
        Ok(()) => visit.toast("toast-password-changed").go("/account/security"),
        Err(failure) => security(visit.failed(&about_password(failure), &fields), &me, &Object::new()).await,
    }
}

async fn end_session(Member(visit, me): Member, Id(id): Id, _: Form) -> Result<Response> {
    let ended = visit.app.end_session(&me, id).await;
    visit.report(ended, "toast-session-ended", "/account/security")
}

async fn disconnect(Member(visit, me): Member, Segments(provider): Segments<String>, _: Form) -> Result<Response> {
    let removed = visit.app.unlink_identity(&me, &provider).await;
    visit.report(removed, "toast-login-disconnected", "/account/security")
}

async fn applications(Member(visit, me): Member) -> Result<Response> {
    let applications = visit.app.my_applications(&me).await?;
    visit.with("applications", applications).show("pages/applications")
}

async fn withdraw(Member(visit, me): Member, Segments(id): Segments<String>, _: Form) -> Result<Response> {
    let withdrawn = visit.app.withdraw_from(&me, &id).await;
    visit.report(withdrawn, "toast-application-withdrawn", "/account/applications")
}

async fn privacy(visit: Visit, me: &Principal) -> Result<Response> {
    let ways_in = visit.app.ways_in(me).await?;
    visit.with("ways_in", ways_in).show("pages/your_data")
}

async fn export(Member(visit, me): Member) -> Result<Response> {
    Ok(([(header::CONTENT_DISPOSITION, "attachment; filename=\"my-data.json\"")], Json(visit.app.export(&me).await?))
        .into_response())
}

async fn erase(Member(mut visit, me): Member, Form(fields): Form) -> Result<Response> {
    if let Err(failure) = async {
        forms::confirmed(&fields)?;
        visit.app.erase_me(&me, &fields).await
    }
    .await
    {
        return privacy(visit.failed(&about_password(failure), &fields), &me).await;
    }
    visit.jar.remove(SESSION);
    visit.toast("toast-account-deleted").go("/")
}
