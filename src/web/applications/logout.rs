//! A logout that an application begins. Any site can link here, so without a token of this browser's own session the user is asked.

use axum::{
    extract::RawQuery,
    response::Response,
    routing::{get, post},
};

use super::again_by_get;
use crate::{
    app::{
        Result,
        oauth::{LogoutWish, Parameters},
    },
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

async fn begin(visit: Visit, RawQuery(query): RawQuery) -> Result<Response> {
    let params = Parameters::parse(query.unwrap_or_default().as_bytes());
    let wish = visit.app.read_logout(&params).await?;
    if visit.me.is_some() && !wish.session.is_some_and(|session| visit.sessions().contains(&session)) {
        return visit.with("request", params.encode()).show("pages/logout");
    }
    carry_out(visit, wish, Visit::leave_for).await
}

async fn confirm(visit: Visit, Form(fields): Form) -> Result<Response> {
    let wish =
        visit.app.read_logout(&Parameters::parse(text(&fields, "request").unwrap_or_default().as_bytes())).await?;
    carry_out(visit, wish, Visit::leave_by_page).await
}

async fn carry_out(mut visit: Visit, wish: LogoutWish, leave: fn(Visit, &str) -> Result<Response>) -> Result<Response> {
    visit.give_up_entering();
    visit.log_out(wish.session).await?;
    match wish.onward {
        Some(url) => leave(visit, &url),
        None => visit.toast("toast-logged-out").go("/login"),
    }
}
