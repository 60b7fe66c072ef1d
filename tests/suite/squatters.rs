//! Whoever opened an account with another's address loses it when the owner proves that address.

use crate::{repeats::rival, support::*};

const PHONE: &str = "+15550100100";

fn passenger() -> Value {
    json!({ "firstName": "Ann", "lastName": "Lee", "email": "ann@example.com", "phone": PHONE, "password": PASSWORD })
}

#[tokio::test]
async fn a_reset_takes_the_account_from_a_squatter() {
    let app = TestApp::with("default", "verification.email = 'optional'").await;
    let squat = but(&credentials("ann@example.com"), json!({ "phone": PHONE }));
    let squatter = Person::from(app.post("auth/register", squat).await);
    app.call("POST", "me/phone/code").by(&squatter).await.is(200);
    let code = app.code_by_sms(PHONE).await;

    app.reset(&app.reset_token("ann@example.com").await, NEW_PASSWORD).await.is(200);
    app.assert_logged_out(&squatter).await;
    app.try_login("ann@example.com", PASSWORD).await.is(401);
    app.enter_code(&squatter.id, &code).await.is(400);
    app.try_login("ann@example.com", NEW_PASSWORD)
        .await
        .has(json!({ "user": { "emailVerified": true, "phone": PHONE, "phoneVerified": false } }));
}

#[tokio::test]
async fn after_a_collision_the_link_proves_the_address_and_neither_password() {
    let app = TestApp::start().await;
    app.register(but(&credentials("ann@example.com"), json!({ "phone": PHONE }))).await;
    assert!(app.post("auth/register", rival("ann@example.com")).await.is(409)["userId"].is_null());
    app.verify("ann@example.com").await.has(json!({ "verified": true }));
    for password in [PASSWORD, NEW_PASSWORD] {
        app.try_login("ann@example.com", password).await.is(401);
    }
    app.reset(&app.site.mail.next("ann@example.com").await.token(), NEW_PASSWORD).await.is(200);
    app.try_login("ann@example.com", NEW_PASSWORD).await.has(json!({ "user": { "status": "Active", "phone": null } }));
}

#[tokio::test]
async fn a_login_code_takes_a_passwordless_account_from_a_squatter() {
    let app = TestApp::with("civic", "").await;
    let id =
        app.register(json!({ "name": "Eve", "role": "citizen", "email": "ann@example.com", "phone": PHONE })).await;
    let squatters_code = app.code_by_sms(PHONE).await;
    app.post("auth/login/code", json!({ "identifier": "ann@example.com" })).await.is(200);
    let login = json!({ "identifier": "ann@example.com", "otp": app.site.mail.next("ann@example.com").await.code() });
    app.post("auth/login", login)
        .await
        .has(json!({ "user": { "emailVerified": true, "phone": PHONE, "phoneVerified": false } }));
    app.enter_code(&id, &squatters_code).await.is(400);
}

#[tokio::test]
async fn a_passwordless_squatters_other_contact_goes_when_the_owner_signs_up() {
    let app = TestApp::with("civic", "").await;
    let owner = json!({ "name": "Ann", "role": "citizen", "phone": PHONE });
    app.register(but(&owner, json!({ "email": "eve@example.com" }))).await;
    app.post("auth/register", owner).await.has(json!({ "canResend": true }));
    let proof = json!({ "identifier": PHONE, "otp": app.code_by_sms(PHONE).await });
    app.post("auth/verify-otp", proof).await.has(json!({ "user": { "phoneVerified": true, "email": null } }));
}

#[tokio::test]
async fn having_once_proven_another_address_does_not_protect_a_squatter() {
    let app = TestApp::with("default", "contacts.prove_before_change = false").await;
    let squatter = app.join(but(&credentials("eve@example.com"), json!({ "phone": PHONE }))).await;
    app.patch("me", json!({ "email": "ann@example.com", "currentPassword": PASSWORD })).by(&squatter).await.is(200);
    app.post("auth/register", rival("ann@example.com")).await.is(409);
    app.verify("ann@example.com").await;
    app.assert_logged_out(&squatter).await;
    app.try_login("ann@example.com", PASSWORD).await.is(401);
}

#[tokio::test]
async fn a_collision_counts_also_where_a_sign_up_logs_in_at_once() {
    let seller = json!({ "username": "shop", "email": "ann@example.com", "password": PASSWORD, "role": "seller" });
    for (preset, body) in [("commerce", seller), ("rides", passenger())] {
        let app = TestApp::with(preset, "").await;
        let squatter = Person::from(app.post("auth/register", body.clone()).await);
        let own = json!({ "username": "ann", "phone": "+15550100199", "password": NEW_PASSWORD });
        assert_eq!(app.post("auth/register", but(&body, own)).await["code"], "ALREADY_REGISTERED");

        app.verify("ann@example.com").await;
        app.assert_logged_out(&squatter).await;
        app.try_login("ann@example.com", PASSWORD).await.is(401);
        app.reset(&app.site.mail.next("ann@example.com").await.token(), NEW_PASSWORD).await.is(200);
        app.try_login("ann@example.com", NEW_PASSWORD).await.has(json!({ "user": { "phone": null } }));
        crate::feed::assert_fields_are_documented(&app).await;
        tables::assert_sound(app.store()).await;
    }
}

#[tokio::test]
async fn a_contact_that_stays_can_be_proven_only_from_a_session() {
    let app = TestApp::with("civic", "").await;
    let id =
        app.register(json!({ "name": "Ann", "role": "citizen", "email": "eve@example.com", "phone": PHONE })).await;
    app.text_to(PHONE).await;
    app.pass("1m");
    app.post("auth/login/code", json!({ "identifier": PHONE })).await.is(200);
    let ann =
        Person::from(app.post("auth/login", json!({ "phone": PHONE, "otp": app.code_by_sms(PHONE).await })).await);

    let stranger =
        app.join(json!({ "name": "Eve", "role": "citizen", "email": "x@example.com", "password": PASSWORD })).await;
    for whom in [json!({ "identifier": "eve@example.com" }), json!({ "userId": id })] {
        app.post("auth/resend", whom.clone()).await;
        app.post("auth/resend", whom).by(&stranger).await;
    }
    app.post("auth/login/code", json!({ "identifier": "eve@example.com" })).await.is(200);
    app.post("auth/forgot-password", json!({ "email": "eve@example.com" })).await.is(200);
    app.assert_no_message("eve@example.com").await;

    app.post("auth/resend", json!({ "userId": id })).by(&ann).await.is(200);
    app.verify("eve@example.com").await;
    app.get("me").by(&ann).await.has(json!({ "emailVerified": true, "phoneVerified": true }));
}

#[tokio::test]
async fn an_account_that_an_admin_made_has_no_squatter_until_its_user_names_another_address() {
    let app = TestApp::with("rides", "").await;
    let admin = app.admin().await;
    app.post("auth/register", passenger()).by(&admin).await.is(201);
    app.post("auth/register", but(&passenger(), json!({ "password": NEW_PASSWORD }))).await.is(409);
    app.verify("ann@example.com").await;
    let ann = app.login("ann@example.com").await;

    app.patch("me", json!({ "email": "bob@example.com" })).by(&ann).await.is(200);
    app.post("auth/register", but(&passenger(), rival("bob@example.com"))).await.is(409);
    app.verify("bob@example.com").await;
    app.assert_logged_out(&ann).await;
}

#[tokio::test]
async fn an_imported_user_keeps_the_other_contact_even_after_a_collision() {
    let app = TestApp::with("civic", "").await;
    std::fs::write(app.site.path("users"), format!("email,phone\nann@example.com,{PHONE}\n")).unwrap();
    app.site.run(&["users", "import", "users"]).await.succeeds();
    app.post("auth/register", json!({ "name": "Ann", "role": "citizen", "phone": PHONE })).await.is(400);
    app.post("auth/login/code", json!({ "identifier": PHONE })).await.is(200);
    let login = app.post("auth/login", json!({ "phone": PHONE, "otp": app.code_by_sms(PHONE).await })).await;
    login.has(json!({ "user": { "email": "ann@example.com", "emailVerified": false, "phoneVerified": true } }));
}
