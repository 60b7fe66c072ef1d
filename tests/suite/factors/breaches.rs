//! The stand-in answers as the Pwned Passwords range API is documented to.

use aws_lc_rs::digest::{SHA1_FOR_LEGACY_USE_ONLY, digest};
use axum::response::IntoResponse;

use super::ANN;
use crate::support::{
    mock::{Mock, answer},
    *,
};

fn sha1(password: &str) -> String {
    doorlog_store::log::hex(digest(&SHA1_FOR_LEGACY_USE_ONLY, password.as_bytes()).as_ref()).to_uppercase()
}

async fn site_asking(service: &Mock) -> Site {
    Site::new("default", &format!("password = {{ breach_check = true, breach_url = '{}/range/' }}", service.url)).await
}

#[tokio::test]
async fn a_breached_password_is_refused_wherever_one_is_set_and_padding_does_not_count() {
    let service = Mock::start().await;
    service.respond(|_| format!("{}:0\r\n{}:3\r\n", &sha1(PASSWORD)[5..], &sha1(NEW_PASSWORD)[5..]).into_response());
    let app = site_asking(&service).await.start().await;
    app.post("auth/register", json!({ "email": ANN, "password": NEW_PASSWORD })).await.names(&["password"]);
    let asked = service.next(|_| true).await;
    assert_eq!(asked.uri.to_string(), format!("/range/{}", &sha1(NEW_PASSWORD)[..5]));
    assert_eq!(asked.headers["add-padding"], "true");

    let ann = app.user(ANN).await;
    app.post("me/password", json!({ "currentPassword": PASSWORD, "newPassword": NEW_PASSWORD }))
        .by(&ann)
        .await
        .names(&["newPassword"]);
    assert!(app.reset(&app.reset_token(ANN).await, NEW_PASSWORD).await.names(&["newPassword"]).text.contains("breach"));
    assert!(app.server.app.create_admin("root@example.com", NEW_PASSWORD).await.is_err());
}

#[tokio::test]
async fn while_the_service_is_away_the_password_passes_and_the_log_says_so() {
    let service = Mock::start().await;
    let site = site_asking(&service).await;
    let node = site.spawn().await;
    for (n, status) in [503, 200].into_iter().enumerate() {
        service.respond(move |_| answer(status, json!("a proxy's page")));
        node.post("auth/register", credentials(&format!("user{n}@example.com"))).await.is(201);
        assert_eq!(node.log().matches("without its breach check").count(), n + 1);
    }
    assert!(!node.log().contains(&format!("/{}", &sha1(PASSWORD)[..5])));
}
