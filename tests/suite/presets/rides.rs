use chrono::Datelike;

use super::{assert_lifetimes, conclude, stored_hash};
use crate::{limits::assert_limit, support::*};

fn passenger(n: usize) -> Value {
    json!({ "firstName": "Ann", "lastName": "Lee", "email": format!("user{n}@example.com"), "phone": format!("+1555010010{n}"), "password": PASSWORD })
}

fn vehicle() -> Value {
    json!({ "make": "Skoda", "model": "Octavia", "year": 2020, "color": "Blue", "plateNumber": "AB 123" })
}

fn driver() -> Value {
    but(&passenger(1), json!({ "role": "driver", "licenseNumber": "L".repeat(20), "vehicleInfo": vehicle() }))
}

#[tokio::test]
async fn a_passenger_is_logged_in_at_once_and_verifies_the_phone_later() {
    let app = TestApp::with("rides", "").await;
    let new = app
        .post(
            "auth/register",
            but(&passenger(1), json!({ "password": "secret", "isDriver": true, "licenseNumber": "dropped" })),
        )
        .await;
    let new = new.is(201).has(json!({ "status": "Active", "expiresIn": 3600, "user": { "name": "Ann Lee", "role": "passenger", "isDriver": false, "isVerified": false } }));
    assert!(!new.text.contains("dropped"));
    let ann = Person::from(new);
    assert!(stored_hash(&app, &ann.id).await.starts_with("$2b$10$"));
    app.try_login("+1 555 010 0101", "secret").await.is(200);
    app.post("auth/register", but(&passenger(1), json!({ "password": "secret" }))).await.is(409);

    app.call("POST", "me/phone/code").by(&ann).await.is(200);
    let late = app.code_by_sms("+15550100101").await;
    app.pass("10m");
    app.enter_code(&ann.id, &late).await.fails(400, "OTP_EXPIRED");
    app.call("POST", "me/phone/code").by(&ann).await.is(200);
    let code = app.code_by_sms("+15550100101").await;
    app.pass_almost("10m");
    app.enter_code(&ann.id, &code).await.is(200);
    app.patch("me", json!({ "lastName": "Roe" }))
        .by(&ann)
        .await
        .has(json!({ "name": "Ann Roe", "isVerified": true, "emailVerified": false }));
    conclude(&app).await;
}

#[tokio::test]
async fn a_driver_has_a_profile_that_only_admins_rate() {
    let app = TestApp::with("rides", "").await;
    let admin = app.admin().await;
    let ann = Person::from(app.post("auth/register", but(&driver(), json!({ "rating": 1, "totalRides": 999 }))).await);
    let shown = app.get("me").by(&ann).await.has(json!({
        "isDriver": true, "driverProfile": { "licenseNumber": "L".repeat(20), "vehicleInfo": vehicle(), "rating": 5.0, "totalRides": 0 },
    }));
    app.call("PUT", "me").json(shown.body).by(&ann).await.is(200);
    app.patch("me", json!({ "isDriver": false, "rating": 4, "driverProfile": { "totalRides": 9 } }))
        .by(&ann)
        .await
        .names(&["isDriver", "rating", "totalRides"]);
    let repainted = app.patch("me", json!({ "vehicleInfo": { "color": "Red" }, "rating": 5 })).by(&ann).await;
    repainted.has(json!({ "driverProfile": { "vehicleInfo": but(&vehicle(), json!({ "color": "Red" })) } }));
    app.patch("me", json!({ "licenseNumber": null })).by(&ann).await.names(&["licenseNumber"]);

    let edit = |change| app.patch(&format!("admin/users/{}", ann.id), change).by(&admin);
    edit(json!({ "rating": 4.7, "totalRides": 12 }))
        .await
        .has(json!({ "driverProfile": { "rating": 4.7, "totalRides": 12 } }));
    edit(json!({ "rating": 5.1, "totalRides": 1.5 })).await.names(&["rating", "totalRides"]);
    assert!(edit(json!({ "role": "passenger" })).await.has(json!({ "isDriver": false }))["driverProfile"].is_null());
    conclude(&app).await;
}

#[tokio::test]
async fn the_rules_for_a_sign_up() {
    let app = TestApp::with("rides", "").await;
    let refused = |change| app.post("auth/register", but(&driver(), change));
    app.post("auth/register", json!({ "role": "driver" })).await.names(&[
        "firstName",
        "lastName",
        "email",
        "phone",
        "password",
        "licenseNumber",
        "vehicleInfo",
    ]);
    refused(json!({ "licenseNumber": "L".repeat(21), "vehicleInfo": "car", "password": "12345" })).await.names(&[
        "licenseNumber",
        "vehicleInfo",
        "password",
    ]);
    refused(json!({ "vehicleInfo": { "make": "Skoda", "year": 2020 } })).await.names(&[
        "vehicleInfo.model",
        "vehicleInfo.color",
        "vehicleInfo.plateNumber",
    ]);
    let built_in = |year| json!({ "vehicleInfo": but(&vehicle(), json!({ "year": year })) });
    let next_year = app.site.clock.now().year() + 1;
    for year in [1899, next_year + 1] {
        refused(built_in(year)).await.names(&["vehicleInfo.year"]);
    }
    refused(json!({ "password": format!("{}é", "a".repeat(71)) })).await.names(&["password"]);

    let longest = "a".repeat(72);
    app.register(but(&but(&driver(), built_in(next_year)), json!({ "password": longest }))).await;
    app.try_login("user1@example.com", &format!("{longest}Y")).await.is(401);
    app.try_login("user1@example.com", &longest).await.is(200);
}

#[tokio::test]
async fn a_new_contact_takes_effect_at_once_and_any_session_stands_in_for_the_password() {
    let app = TestApp::with("rides", "").await;
    let admin = app.admin().await;
    app.patch("me", json!({ "email": "boss@example.com" })).by(&admin).await.names(&["currentPassword"]);
    app.register(passenger(2)).await;
    let ann = app.join(passenger(1)).await;
    app.call("POST", "me/phone/code").by(&ann).await.is(200);
    app.enter_code(&ann.id, &app.code_by_sms("+15550100101").await).await.is(200);

    app.pass_almost("1h");
    let renewed = app.refresh(&ann.refresh).await;
    let token = renewed.text_at("/accessToken");
    app.patch("me", json!({ "email": "user2@example.com" })).by(&token).await.fails(409, "ALREADY_REGISTERED");
    let change = json!({ "email": "new@example.com", "phone": "+15550100199" });
    app.patch("me", change.clone())
        .by(&token)
        .await
        .has(change)
        .has(json!({ "emailVerified": false, "phoneVerified": false, "isVerified": false }));
    assert!(
        app.site.mail.next("user1@example.com").await.subject.contains("was changed")
            && app.text_to("+15550100101").await.contains("was changed")
    );
    app.verify("new@example.com").await;
    app.pass("20h");
    let token = app.refresh(&renewed.text_at("/refreshToken")).await.text_at("/accessToken");
    app.patch("me", json!({ "email": "newer@example.com" })).by(&token).await.is(200);
    app.call("DELETE", "me").by(&token).await.names(&["currentPassword"]);
    conclude(&app).await;
}

#[tokio::test]
async fn a_reset_by_email_is_mailed_and_keeps_the_phone() {
    let app = TestApp::with("rides", "").await;
    for (n, phone_is_verified) in [(1, true), (2, false)] {
        let (email, phone) = (format!("user{n}@example.com"), format!("+1555010010{n}"));
        let person = Person::from(app.post("auth/register", passenger(n)).await);
        if phone_is_verified {
            app.verify_phone(&person, &phone).await;
        }
        app.reset(&app.reset_token(&email).await, NEW_PASSWORD).await.is(200);
        let kept = json!({ "phone": phone, "phoneVerified": phone_is_verified, "emailVerified": true });
        app.try_login(&phone, NEW_PASSWORD).await.has(json!({ "user": kept }));
    }
}

#[tokio::test]
async fn admins_and_the_stricter_keys_get_neither_ease() {
    let stricter = "contacts = { any_session_is_recent = false, reset_to_unverified_email = false }";
    for (toml, role) in [("", "admin"), (stricter, "passenger")] {
        let app = TestApp::with("rides", toml).await;
        let ann = Person::from(app.post("auth/register", passenger(1)).await);
        app.verify_phone(&ann, "+15550100101").await;
        app.patch(&format!("admin/users/{}", ann.id), json!({ "role": role })).by(app.admin().await).await.is(200);
        app.site.mail.next("user1@example.com").await;
        app.post("auth/forgot-password", json!({ "email": "user1@example.com" })).await.is(200);
        assert!(app.text_to("+15550100101").await.contains("token="));
        app.assert_no_message("user1@example.com").await;

        let ann = app.login("user1@example.com").await;
        app.pass("1h");
        let token = app.refresh(&ann.refresh).await.text_at("/accessToken");
        app.patch("me", json!({ "email": "new@example.com" })).by(&token).await.names(&["currentPassword"]);
    }
}

#[tokio::test]
async fn lifetimes_and_limits() {
    assert_lifetimes(&TestApp::with("rides", "").await, passenger, ["24h", "1h", "1h"]).await;
    let shared = ["auth/register", "auth/login", "auth/forgot-password", "auth/reset-password"];
    assert_limit(&TestApp::with("rides", "[rate_limits]").await, &shared, 5, "15m").await;
}
