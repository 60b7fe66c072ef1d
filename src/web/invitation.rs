//! The page that an invitation's link opens.

use axum::{response::Response, routing::get};
use doorlog_domain::{
    Object,
    forms::Lacking,
    policy::{Attribute, Writer},
    user::User,
};

use super::{
    Pages,
    forms::{self, Form, text},
    visit::Visit,
};
use crate::{
    app::{Failure, Result, describe_fields, runtime::secrets::LinkPurpose},
    http::extract::{CODES, Limited, Params},
};

/// The prefix of the inputs for role fields.
const OF_THE_ROLE: &str = "role.";

pub fn pages() -> Pages {
    Pages::new().route("/invitation", get(open).post(accept))
}

async fn open(mut visit: Visit, Params(params): Params) -> Result<Response> {
    visit.follow_link(LinkPurpose::Invitation, &params).await;
    show(visit.with("typed", forms::body(&params, &["token"])), &params).await
}

async fn show(visit: Visit, typed: &Object) -> Result<Response> {
    let app = visit.app.clone();
    let dead = |visit: Visit, failure| visit.failed(&failure, typed).with("dead", true).show("pages/invitation");
    let user = match app.invited_by(text(typed, "token").unwrap_or_default()).await {
        Ok(user) => user,
        Err(failure) => return dead(visit, failure),
    };
    if user.open_invitation().is_none() {
        let is_theirs = visit.me.as_ref().is_some_and(|me| me.id() == user.id);
        return visit.toast("toast-invitation-used").go(if is_theirs { "/account" } else { "/login" });
    }
    if let Err(failure) = app.check_invitation(&user) {
        return dead(visit, failure);
    }
    let (lacking, account) =
        (Lacking::of(&user, app.policy()), user.invitation.as_ref().map(|sent| sent.secret.to.as_str()));
    visit
        .with("account", account)
        .with("needs_review", lacking.calls_for_review(&user.role, app.policy()))
        .with("attributes", &lacking.attributes)
        .with("fields", describe_fields(&lacking.fields, Writer::Applicant, app.now()))
        .with("catalogs", forms::catalogs(&app).await?)
        .show("pages/invitation")
}

async fn accept(mut visit: Visit, limited: Result<Limited<CODES>>, Form(fields): Form) -> Result<Response> {
    let invited = visit.app.invited_by(text(&fields, "token").unwrap_or_default()).await;
    if fields.contains_key("switch") && invited.is_ok() {
        visit.log_out(None).await?;
        return show(visit.with("typed", forms::body(&fields, &["token"])), &fields).await;
    }
    match async { visit.app.accept_invitation(&limited?.0, &body(&visit, &invited?, &fields)).await }.await {
        Ok(started) => visit.toast("toast-account-ready").enter(&started),
        Err(Failure::PendingApproval) => visit.go("/pending"),
        Err(waiting @ Failure::SecondFactorRequired(_)) => visit.divert(waiting),
        Err(failure) => show(visit.failed(&failure, &fields), &fields).await,
    }
}

fn body(visit: &Visit, user: &User, fields: &Object) -> Object {
    let (policy, lacking) = (visit.app.policy(), Lacking::of(user, visit.app.policy()));
    let names = lacking.attributes.iter().copied().map(Attribute::key).chain(["token", "password", "confirmPassword"]);
    let mut body = forms::body(fields, &names.collect::<Vec<_>>());
    body.retain(|name, _| text(fields, "method") != Some("code") || !name.to_lowercase().ends_with("password"));
    body.extend(policy.terms.required.then(|| ("acceptTerms".into(), fields.contains_key("acceptTerms").into())));
    body.extend(forms::role_values(&lacking.fields, Writer::Applicant, OF_THE_ROLE, fields));
    visit.add_locale(&mut body);
    body
}
