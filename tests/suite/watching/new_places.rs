//! The notice of a login from a new place, and its link.

use super::*;
use crate::support::browser::Browser;

const FIREFOX: &str = "Mozilla/5.0 (X11; Linux x86_64; rv:133.0) Gecko/20100101 Firefox/133.0";

async fn ann(settings: &str) -> TestApp {
    let app = TestApp::with("default", &format!("{BEHIND_PROXY}\n{settings}")).await;
    app.register(credentials(ANN)).await;
    app.verify(ANN).await;
    app
}

#[tokio::test]
async fn only_a_new_browser_or_network_is_told() {
    let app = ann("notices.new_device = true").await;
    let (updated, odd) = (CHROME.replace("131", "140"), "Visit evil.example/1");
    for (ip, agent, told) in [
        ("203.0.113.5", CHROME, None),
        ("203.0.113.99", &updated, None),
        ("203.0.113.5", FIREFOX, Some("203.0.113.5 · Firefox on Linux")),
        ("198.51.100.7", CHROME, Some("198.51.100.7 · Chrome on Windows")),
        ("198.51.100.7", FIREFOX, None),
        ("198.51.100.7", odd, Some("198.51.100.7\n")),
    ] {
        login_from(&app, ip, agent, ANN, PASSWORD).await.is(200);
        match told {
            Some(place) => assert!(app.site.mail.next(ANN).await.text.replace('\r', "").contains(place), "{place}"),
            None => app.assert_no_message(ANN).await,
        }
    }

    let silent = ann("").await;
    login_from(&silent, "203.0.113.5", CHROME, ANN, PASSWORD).await.is(200);
    login_from(&silent, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.is(200);
    silent.assert_no_message(ANN).await;
}

#[tokio::test]
async fn its_link_ends_the_sessions_and_starts_a_reset_once_even_after_a_new_password() {
    let app = ann("notices.new_device = true").await;
    let owner: Person = login_from(&app, "203.0.113.5", CHROME, ANN, PASSWORD).await.into();
    let thief: Person = login_from(&app, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.into();
    let token = app.site.mail.next(ANN).await.token();
    let browser = Browser::open(&app).await;
    assert!(browser.visit(&format!("/not-me?token={token}")).await.is(200).text.contains("End all sessions"));
    app.get("me").by(&owner).await.is(200);
    app.post("me/password", json!({ "currentPassword": PASSWORD, "newPassword": NEW_PASSWORD }))
        .by(&thief)
        .await
        .is(200);
    app.site.mail.next(ANN).await;

    assert!(browser.submit("/not-me", &[("token", &token)]).await.is(200).text.contains("on its way"));
    app.assert_logged_out(&thief).await;
    app.try_login(ANN, NEW_PASSWORD).await.is(401);
    app.reset(&app.site.mail.next(ANN).await.token(), PASSWORD).await.is(200);
    let back = app.login(ANN).await;
    for dead in [token.as_str(), "", "x"] {
        assert!(browser.submit("/not-me", &[("token", dead)]).await.text.contains("no longer works"));
    }
    app.get("me").by(&back).await.is(200);
    login_from(&app, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.is(200);
    while !app.site.mail.next(ANN).await.text.contains("198.51.100.7") {}
    crate::feed::assert_fields_are_documented(&app).await;
}

#[tokio::test]
async fn no_reset_link_goes_to_an_email_that_the_stranger_has_put_in() {
    let app = ann("notices.new_device = true").await;
    login_from(&app, "203.0.113.5", CHROME, ANN, PASSWORD).await.is(200);
    let thief: Person = login_from(&app, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.into();
    let token = app.site.mail.next(ANN).await.token();
    app.patch("me", json!({ "email": "thief@example.com", "currentPassword": PASSWORD })).by(&thief).await.is(200);
    app.verify("thief@example.com").await.is(200);
    assert!(
        !Browser::open(&app).await.submit("/not-me", &[("token", &token)]).await.is(200).text.contains("on its way")
    );
    app.assert_logged_out(&thief).await;
    app.assert_no_message("thief@example.com").await;
}

#[tokio::test]
async fn a_factor_goes_only_with_the_session_that_added_it() {
    for is_the_thiefs in [true, false] {
        let app = ann("notices.new_device = true").await;
        let owner: Person = login_from(&app, "203.0.113.5", CHROME, ANN, PASSWORD).await.into();
        let thief: Person = login_from(&app, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.into();
        let token = app.site.mail.next(ANN).await.token();
        app.enrol_app(if is_the_thiefs { &thief } else { &owner }).await;
        Browser::open(&app).await.submit("/not-me", &[("token", &token)]).await.is(200);
        let user = app.store().load::<doorlog_domain::user::User>(owner.id.parse().unwrap()).await.unwrap().state;
        assert_eq!((user.password_hash.is_some(), user.factors.any()), (false, !is_the_thiefs));
    }
}

#[tokio::test]
async fn a_factor_from_the_strangers_other_sessions_goes_too_whichever_link_is_used_first() {
    let app = ann("notices.new_device = true").await;
    let owner: Person = login_from(&app, "203.0.113.5", CHROME, ANN, PASSWORD).await.into();
    login_from(&app, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.is(200);
    let first = app.site.mail.next(ANN).await.token();
    let again: Person = login_from(&app, "198.51.100.7", FIREFOX, ANN, PASSWORD).await.into();
    login_from(&app, "192.0.2.7", FIREFOX, ANN, PASSWORD).await.is(200);
    let second = app.site.mail.next(ANN).await.token();
    app.enrol_app(&again).await;
    for (token, is_left) in [(second, true), (first, false)] {
        Browser::open(&app).await.submit("/not-me", &[("token", &token)]).await.is(200);
        let user = app.store().load::<doorlog_domain::user::User>(owner.id.parse().unwrap()).await.unwrap().state;
        assert_eq!(user.factors.any(), is_left);
    }
}
