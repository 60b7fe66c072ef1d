//! The buttons on a user's page, and the page that asks before one that is hard to take back.

use axum::{
    response::Response,
    routing::{get, post},
};
use doorlog_domain::{
    Object,
    user::{Moderation, Support},
};
use uuid::Uuid;

use super::Pages;
use crate::{
    app::{Admin, App, Failure, Result},
    http::extract::{Id, Params, Segments},
    web::{
        forms::{self, Form, text},
        visit::{Staff, Visit},
    },
};

pub fn pages() -> Pages {
    let ask_first = async |Staff(visit, admin), Id(id), Params(params)| {
        ask(visit.with("typed", forms::body(&params, &["action", "queue"])), &admin, id, &params).await
    };
    Pages::new()
        .route("/admin/users/{id}/ask", get(ask_first))
        .route("/admin/users/{id}/act", post(act))
        .route("/admin/users/{id}/sessions/{session}/end", post(end_session))
        .route("/admin/users/{id}/reset-factors", post(reset_factors))
        .route("/admin/users/{id}/erase", post(erase))
}

async fn ask(visit: Visit, admin: &Admin, id: Uuid, fields: &Object) -> Result<Response> {
    admin.principal().clone().into_admin()?;
    if !matches!(text(fields, "action"), Some("reject" | "verify-email" | "withdraw")) {
        return Err(Failure::NotFound("Action"));
    }
    let (user, diagnosis) = (visit.app.user(id).await?, visit.app.diagnose(admin, id).await?);
    visit.with("user", user).with("diagnosis", diagnosis).show("console/ask")
}

async fn act(Staff(visit, admin): Staff, Id(id): Id, Form(fields): Form) -> Result<Response> {
    let action = text(&fields, "action").unwrap_or_default();
    let outcome = take(&visit.app, &admin, id, action, &fields).await;
    let next = match action {
        _ if fields.contains_key("queue") => "/admin/approvals".into(),
        "withdraw" if outcome.is_ok() => "/admin/users".into(),
        _ => format!("/admin/users/{id}"),
    };
    match outcome {
        Ok(done) => visit.toast(done).go(&next),
        // What was written to the applicant is kept.
        Err(bad @ Failure::Invalid(_)) if action == "reject" => {
            ask(visit.failed(&bad, &fields), &admin, id, &fields).await
        }
        refused => visit.report(refused, "", &next),
    }
}

/// Gives the words for what was done.
async fn take(app: &App, admin: &Admin, id: Uuid, action: &str, fields: &Object) -> Result<&'static str> {
    let (support, done) = match action {
        "reject" => return app.reject(admin, id, fields).await.map(|_| said(Moderation::Reject)),
        "send-reset" => (Support::SendReset, "A reset link is on its way"),
        "resend" => (Support::Resend, "A new message is on its way"),
        "reopen" => (Support::Reopen, "The account waits for approval again"),
        "verify-email" => {
            forms::confirmed(fields).map(|()| (Support::VerifyEmail, "The email is marked as verified"))?
        }
        "withdraw" => {
            forms::confirmed(fields).map(|()| (Support::WithdrawInvitation, "The invitation is withdrawn"))?
        }
        other => {
            let moderation = other.parse().map_err(|_| Failure::NotFound("Action"))?;
            return app.moderate(admin, id, moderation, fields).await.map(|_| said(moderation));
        }
    };
    app.support(admin, id, support, fields).await.map(|_| done)
}

fn said(moderation: Moderation) -> &'static str {
    match moderation {
        Moderation::Approve => "The account is approved",
        Moderation::Reject => "The account is rejected",
        Moderation::Suspend => "The account is suspended",
        Moderation::Deactivate => "The account is deactivated",
        Moderation::Reinstate => "The account is reinstated",
        Moderation::Unlock => "The account is unlocked",
        Moderation::Logout => "All its sessions have ended",
    }
}

async fn end_session(
    Staff(visit, admin): Staff,
    Segments((id, session)): Segments<(Uuid, Uuid)>,
    Form(fields): Form,
) -> Result<Response> {
    let ended = visit.app.end_session_of(&admin, id, session, &fields).await;
    visit.report(ended, "toast-session-ended", &format!("/admin/users/{id}"))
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
