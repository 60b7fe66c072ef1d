//! The page on which a person types a device's code.

use axum::{response::Response, routing::get};

use crate::{
    app::Result,
    http::extract::{CODES, Limited, Params},
    web::{
        Pages,
        forms::{self, Form, text},
        visit::Member,
    },
};

pub fn pages() -> Pages {
    let form = async |Member(visit, _), Params(params)| {
        visit.with("typed", forms::body(&params, &["user_code"])).show("pages/device")
    };
    Pages::new().route("/device", get(form).post(submit))
}

async fn submit(Member(visit, me): Member, limited: Result<Limited<CODES>>, Form(fields): Form) -> Result<Response> {
    let code = text(&fields, "user_code").unwrap_or_default();
    match async { limited.map(|_| visit.app.find_device(&me, code))?.await }.await {
        Ok(id) => visit.go(&format!("/oauth/continue/{id}")),
        Err(failure) => visit.failed(&failure, &fields).show("pages/device"),
    }
}
