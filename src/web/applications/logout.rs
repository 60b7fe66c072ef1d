//! A logout that an application begins. Any site can link here, so without a token of this browser's own session the user is asked.

use axum::{
    extract::RawQuery,
    response::Response,
    routing::{get, post},
};

use super::again_by_get;
use crate::{
    app::{Result, oauth::Parameters},
    http::extract::Raw,
    web::{
        Pages,
        forms::{Form, text},
        visit::Visit,
    },
};

pub fn pages() -> Pages {
    Pages::new()
        .route("/oauth/logout", get(begin).post(async |visit, Raw(form)| again_by_get(visit, "/oauth/logout", &form)))
        .route("/oauth/logout/confirm", post(confirm))
}

async fn begin(mut visit: Visit, RawQuery(query): RawQuery) -> Result<Response> {
    let params = Parameters::parse(query.unwrap_or_default().as_bytes());
    let wish = visit.app.read_logout(&params).await?;
    if visit.me.is_some() && !wish.session.is_some_and(|session| visit.sessions().contains(&session)) {
        return visit.with("request", params.encode()).show("pages/logout");
    }
    visit.give_up_entering();
    visit.log_out(wish.session).await?;
    match wish.onward {
        Some(url) => visit.leave_for(&url),
        None => visit.toast("You are logged out").go("/login"),
    }
}

async fn confirm(mut visit: Visit, Form(fields): Form) -> Result<Response> {
    let wish =
        visit.app.read_logout(&Parameters::parse(text(&fields, "request").unwrap_or_default().as_bytes())).await?;
    visit.give_up_entering();
    visit.log_out(wish.session).await?;
    match wish.onward {
        Some(url) => visit.leave_by_page(&url),
        None => visit.toast("You are logged out").go("/login"),
    }
}
