//! `/admin/users/{id}`: helping someone into their account, and answering an applicant.

use axum::{Json, extract::State};
use doorlog_domain::{Object, profile::Profile, user::Support};
use doorlog_projections::{Page, sessions::Session};
use utoipa_axum::routes;
use uuid::Uuid;

use super::{
    Routes,
    auth::{Message, say},
    shapes,
};
use crate::{
    app::{Admin, Diagnosis, Result, query},
    http::{
        Shared,
        extract::{Body, Id, Params, Segments},
    },
};

pub fn routes() -> Routes {
    Routes::new()
        .routes(routes!(diagnose))
        .routes(routes!(send_reset))
        .routes(routes!(resend_to_user))
        .routes(routes!(mark_email_verified))
        .routes(routes!(reject))
        .routes(routes!(reopen))
        .routes(routes!(withdraw_invitation))
        .routes(routes!(user_sessions))
        .routes(routes!(end_user_session))
}

/// Find out why a user cannot log in
#[utoipa::path(get, path = "/admin/users/{id}/diagnosis", tag = "admin", security(("user" = [])), params(("id" = Uuid, Path)),
    responses((status = 200, body = Diagnosis)))]
async fn diagnose(State(app): State<Shared>, admin: Admin, Id(id): Id) -> Result<Json<Diagnosis>> {
    app.diagnose(&admin, id).await.map(Json)
}

macro_rules! support {
    ($handler:ident, $path:literal, $support:ident, $summary:literal) => {
        #[utoipa::path(post, path = $path, summary = $summary, tag = "admin", security(("user" = [])), params(("id" = Uuid, Path)),
            request_body = Option<shapes::Reason>, responses((status = 200, body = Profile)))]
        async fn $handler(State(app): State<Shared>, admin: Admin, Id(id): Id, Body(body): Body) -> Result<Json<Object>> {
            app.support(&admin, id, Support::$support, &body).await.map(Json)
        }
    };
}

support!(send_reset, "/admin/users/{id}/send-reset", SendReset, "Send a user a reset link");
support!(resend_to_user, "/admin/users/{id}/resend", Resend, "Send the invitation, link or code that a user waits on");
support!(mark_email_verified, "/admin/users/{id}/verify-email", VerifyEmail, "Mark a user's email as verified");
support!(reopen, "/admin/users/{id}/reopen", Reopen, "Let a rejected user wait for approval again");

/// Reject a user who waits for approval
#[utoipa::path(post, path = "/admin/users/{id}/reject", tag = "admin", security(("user" = [])), params(("id" = Uuid, Path)),
    request_body = Option<shapes::Rejection>, responses((status = 200, body = Profile)))]
async fn reject(State(app): State<Shared>, admin: Admin, Id(id): Id, Body(body): Body) -> Result<Json<Object>> {
    app.reject(&admin, id, &body).await.map(Json)
}

/// Withdraw an invitation, and erase its unused account
#[utoipa::path(delete, path = "/admin/users/{id}/invitation", tag = "admin", security(("user" = [])), params(("id" = Uuid, Path)),
    responses((status = 200, body = Message)))]
async fn withdraw_invitation(State(app): State<Shared>, admin: Admin, Id(id): Id) -> Result<Json<Message>> {
    app.support(&admin, id, Support::WithdrawInvitation, &Object::new()).await?;
    Ok(say("The invitation is withdrawn"))
}

/// List a user's live sessions
#[utoipa::path(get, path = "/admin/users/{id}/sessions", tag = "admin", security(("user" = [])), params(("id" = Uuid, Path), shapes::Paged),
    responses((status = 200, body = Page<Session>)))]
async fn user_sessions(
    State(app): State<Shared>,
    admin: Admin,
    Id(id): Id,
    Params(params): Params,
) -> Result<Json<Page<Session>>> {
    app.sessions_of(&admin, id, query::paging(&params)?).await.map(Json)
}

/// End one of a user's sessions
#[utoipa::path(delete, path = "/admin/users/{id}/sessions/{sid}", tag = "admin", security(("user" = [])),
    params(("id" = Uuid, Path), ("sid" = Uuid, Path)), request_body = Option<shapes::Reason>, responses((status = 200, body = Message)))]
async fn end_user_session(
    State(app): State<Shared>,
    admin: Admin,
    Segments((id, session)): Segments<(Uuid, Uuid)>,
    Body(body): Body,
) -> Result<Json<Message>> {
    app.end_session_of(&admin, id, session, &body).await?;
    Ok(say("The session has ended"))
}
