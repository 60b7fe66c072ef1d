//! The page of "this wasn't me". Like the other mailed links it changes nothing until its button is pressed.

use axum::{response::Response, routing::get};
use doorlog_domain::Object;

use super::{Pages, cookies::SESSION, forms::text, visit::Visit};
use crate::{
    app::{Failure, Result, Warning},
    http::extract::{Limited, Params, RESET, Raw, form_fields},
};

pub fn pages() -> Pages {
    Pages::new().route("/not-me", get(ask).post(disown))
}

/// Gives what the link is about, if it works.
async fn follow(visit: &mut Visit, fields: &Object) -> Result<Option<Warning>> {
    match visit.app.check_disowning_link(text(fields, "token").unwrap_or_default()).await {
        Ok(warning) => {
            visit.speak_to(warning.user.locale.clone(), fields);
            Ok(Some(warning))
        }
        Err(Failure::LinkInvalid) => Ok(None),
        Err(failure) => Err(failure),
    }
}

async fn ask(mut visit: Visit, Params(params): Params) -> Result<Response> {
    match follow(&mut visit, &params).await? {
        Some(_) => visit.with("step", "ask").with("link_token", text(&params, "token")).show("pages/not_me"),
        None => dead(visit),
    }
}

async fn disown(mut visit: Visit, Limited(caller): Limited<RESET>, Raw(form): Raw) -> Result<Response> {
    let Some(warning) = follow(&mut visit, &form_fields(&form)).await? else { return dead(visit) };
    let step = if visit.app.disown(&caller, warning).await? { "sent" } else { "ended" };
    visit.jar.remove(SESSION);
    visit.with("step", step).with("me", ()).show("pages/not_me")
}

fn dead(visit: Visit) -> Result<Response> {
    visit.failed(&Failure::LinkInvalid, &Object::new()).with("step", "dead").show("pages/not_me")
}
