//! Accounts that an admin opens for someone else.

use super::*;

fn ann() -> Value {
    json!({ "email": ANN })
}

fn politician() -> Value {
    json!({ "email": ANN, "name": "Ann Lee", "role": "politician" })
}

#[tokio::test]
async fn an_account_with_a_password_waits_for_its_proof_unless_the_admin_stands_for_the_email() {
    let desk = Desk::open().await;
    let created = desk.create(credentials(ANN)).await.is(201).has(json!({ "status": "PendingVerification" }));
    assert_eq!(desk.actor_of(&created.text_at("/id"), "Registered").await, desk.admin.id);
    desk.try_login(ANN, PASSWORD).await.is(403);
    desk.verify(ANN).await;
    desk.login(ANN).await;

    let ben = desk.create(but(&credentials("ben@example.com"), json!({ "emailVerified": true }))).await.is(201);
    let ben = ben.has(json!({ "status": "Active", "emailVerified": true, "lastLoginAt": null })).text_at("/id");
    assert!(desk.read(&format!("users/{ben}/sessions")).await.items().is_empty());
    desk.assert_no_message("ben@example.com").await;
    desk.login("ben@example.com").await;
}

#[tokio::test]
async fn bad_fields_create_nobody() {
    let desk = Desk::open().await;
    desk.create(json!({})).await.names(&["email"]);
    desk.create(json!({ "email": "ann", "role": "king" })).await.names(&["email", "role"]);
    desk.create(json!({ "email": ANN, "password": "short" })).await.names(&["password"]);
    desk.create(json!({ "email": ANN, "emailVerified": "maybe" })).await.names(&["emailVerified"]);
    assert_eq!(desk.count("profiles").await, 1);
}

#[tokio::test]
async fn an_invitation_proves_the_email_sets_the_password_and_logs_in_once() {
    let desk = Desk::open().await;
    let (id, token) = desk.invite(json!({ "email": ANN, "name": "Ann" })).await;
    desk.accept(&token, json!({ "password": "short" })).await.names(&["password"]);
    let more = json!({ "name": "Eve", "username": "ann", "role": "admin", "email": "eve@example.com" });
    let user =
        json!({ "id": id, "email": ANN, "emailVerified": true, "name": "Ann", "username": "ann", "role": "user" });
    let ann = Person::from(desk.accept(&token, more).await.has(json!({ "user": user })));
    desk.get("me").by(&ann).await.has(json!({ "status": "Active" }));
    desk.accept(&token, json!({ "password": NEW_PASSWORD })).await.is(400);
    desk.login(ANN).await;
    assert_eq!(desk.actor_of(&id, "Invited").await, desk.admin.id);
    assert_eq!(desk.actor_of(&id, "InvitationAccepted").await, id);
}

#[tokio::test]
async fn of_acceptances_at_once_one_counts() {
    let desk = Desk::open().await;
    let (id, token) = desk.invite(ann()).await;
    assert_eq!(statuses(&at_once(4, |_| desk.accept(&token, json!({}))).await), [200, 400, 400, 400]);
    assert_eq!(desk.times(&id, "InvitationAccepted").await, 1);
}

#[tokio::test]
async fn a_taken_username_is_refused_and_leaves_the_invitation_open() {
    let desk = Desk::open().await;
    desk.join(but(&credentials("ben@example.com"), json!({ "username": "taken" }))).await;
    let (_, token) = desk.invite(ann()).await;
    desk.accept(&token, json!({ "username": "Taken" })).await.is(409);
    desk.accept(&token, json!({})).await.is(200);
}

#[tokio::test]
async fn an_address_in_another_letter_case_is_a_duplicate_and_contests_nothing() {
    let desk = Desk::open().await;
    let id = desk.register(credentials(ANN)).await;
    desk.create(json!({ "email": "Ann@Example.com" })).await.fails(409, "ALREADY_REGISTERED");
    desk.create(credentials("ANN@example.com")).await.fails(409, "ALREADY_REGISTERED");
    desk.read(&format!("users/{id}/diagnosis")).await.has(json!({ "contested": false }));
}

#[tokio::test]
async fn a_strangers_sign_up_does_not_replace_a_live_invitation() {
    let desk = Desk::open().await;
    let (id, token) = desk.invite(ann()).await;
    desk.pass("3d");
    desk.post("auth/register", json!({ "email": ANN, "password": NEW_PASSWORD })).await.is(409);
    desk.accept(&token, json!({})).await.has(json!({ "user": { "id": id } }));
}

#[tokio::test]
async fn an_invitation_holds_for_seven_days() {
    let mut desk = Desk::open().await;
    let ((_, early), (id, late)) = (desk.invite(ann()).await, desk.invite(json!({ "email": "ben@example.com" })).await);
    desk.pass_almost("7d");
    desk.accept(&early, json!({})).await.is(200);
    desk.wait("1s").await;
    desk.accept(&late, json!({})).await.fails(403, "TOKEN_EXPIRED");
    assert_holds(&desk.get(&format!("/invitation?token={late}")).await.text, "new invitation");
    desk.read(&format!("users/{id}/diagnosis")).await.has(json!({ "obstacles": ["invitation_expired"] }));
    desk.help(&id, "resend").await.is(200);
    desk.accept(&desk.mail("ben@example.com").await.token(), json!({})).await.is(200);
}

#[tokio::test]
async fn a_password_voids_an_invitation() {
    let desk = Desk::open().await;
    let (id, token) = desk.invite(ann()).await;
    desk.reset(&desk.reset_token(ANN).await, NEW_PASSWORD).await.is(200);
    desk.accept(&token, json!({})).await.is(400);
    desk.try_login(ANN, NEW_PASSWORD).await.is(200);
    desk.call("DELETE", &format!("admin/users/{id}/invitation")).by(&desk.admin).await.is(409);
}

#[tokio::test]
async fn a_session_voids_an_invitation() {
    let desk = Desk::civic().await;
    let (_, token) =
        desk.invite(json!({ "email": ANN, "name": "Ann", "role": "citizen", "emailVerified": true })).await;
    desk.post("auth/login/code", json!({ "identifier": ANN })).await.is(200);
    desk.post("auth/login", json!({ "identifier": ANN, "otp": desk.mail(ANN).await.code() })).await.is(200);
    assert_holds(&desk.accept(&token, json!({ "acceptTerms": true })).await.is(400).text, "has been used");
}

#[tokio::test]
async fn a_new_address_voids_an_invitation_and_gets_its_own() {
    for verified in [false, true] {
        let desk = Desk::open().await;
        let (id, token) = desk.invite(json!({ "email": ANN, "emailVerified": verified })).await;
        desk.edit(&id, json!({ "email": "new@example.com" })).await.is(200);
        desk.accept(&token, json!({})).await.is(400);
        let user = json!({ "email": "new@example.com", "emailVerified": true });
        desk.accept(&desk.mail("new@example.com").await.token(), json!({})).await.has(json!({ "user": user }));
    }
}

#[tokio::test]
async fn an_admins_resend_replaces_the_link_and_a_strangers_repeats_it() {
    let desk = Desk::open().await;
    let (id, first) = desk.invite(ann()).await;
    desk.help(&id, "resend").await.is(200);
    let second = desk.mail(ANN).await.token();
    desk.accept(&first, json!({})).await.is(400);
    desk.pass("2m");
    desk.post("auth/resend", json!({ "email": ANN })).await.is(200);
    assert_eq!(desk.mail(ANN).await.token(), second);
    desk.accept(&second, json!({})).await.is(200);
}

#[tokio::test]
async fn withdrawing_erases_the_unused_account() {
    let desk = Desk::open().await;
    let (id, token) = desk.invite(ann()).await;
    let act = format!("/admin/users/{id}/act");
    assert_holds(&desk.console.visit(&format!("/admin/users/{id}/ask?action=withdraw")).await.is(200).text, ANN);
    desk.console.submit(&act, &[("action", "withdraw")]).await;
    desk.read(&format!("users/{id}")).await.is(200);
    desk.console.submit(&act, &[("action", "withdraw"), ("confirm", "")]).await.is(303);
    desk.read(&format!("users/{id}")).await.is(404);
    desk.accept(&token, json!({})).await.is(400);
    assert_eq!(desk.actor_of(&id, "Erased").await, desk.admin.id);
    assert_eq!(tables::holding(desk.store(), ANN).await, [""; 0]);

    let (id, _) = desk.invite(ann()).await;
    desk.call("DELETE", &format!("admin/users/{id}/invitation")).by(&desk.admin).await.is(200);
    desk.user(ANN).await;
}

#[tokio::test]
async fn a_suspension_holds_an_invitation_back() {
    let desk = Desk::open().await;
    let (id, token) = desk.invite(ann()).await;
    desk.help(&id, "suspend").await.is(200);
    desk.accept(&token, json!({})).await.fails(403, "ACCOUNT_NOT_ACTIVE");
    desk.help(&id, "reinstate").await.is(200);
    desk.accept(&token, json!({})).await.is(200);
}

#[tokio::test]
async fn an_applicant_field_that_the_invited_person_fills_needs_approval() {
    for verified in [false, true] {
        let desk = Desk::civic().await;
        let (id, token) = desk.invite(but(&politician(), json!({ "emailVerified": verified }))).await;
        desk.accept(&token, json!({ "acceptTerms": true })).await.names(&["constituency"]);
        desk.accept(&token, json!({ "acceptTerms": false, "constituency": "n1" })).await.names(&["acceptTerms"]);
        desk.accept(&token, json!({ "acceptTerms": true, "constituency": "n1" })).await.fails(403, "PENDING_APPROVAL");
        desk.try_login(ANN, PASSWORD).await.fails(403, "PENDING_APPROVAL");
        desk.help(&id, "approve").await.has(json!({ "status": "Active", "constituency": "n1" }));
        desk.login(ANN).await;
    }
}

#[tokio::test]
async fn an_applicant_field_that_the_admin_fills_is_approved_and_stays() {
    let desk = Desk::civic().await;
    let (_, token) = desk.invite(but(&politician(), json!({ "constituency": "n1" }))).await;
    let accepted = desk.accept(&token, json!({ "acceptTerms": true, "constituency": "elsewhere" })).await;
    accepted.has(json!({ "user": { "status": "Active", "constituency": "n1" } }));
}

#[tokio::test]
async fn a_reset_link_is_no_way_round_the_approval_that_an_invitation_would_need() {
    let desk = Desk::civic().await;
    desk.invite(politician()).await;
    desk.reset(&desk.reset_token(ANN).await, PASSWORD).await.is(200);
    let login = desk.try_login(ANN, PASSWORD).await;
    assert_eq!(login.status, 403, "an unreviewed politician without a constituency is in: {}", login["user"]);
}

#[tokio::test]
async fn a_login_code_is_no_way_round_the_approval_that_an_invitation_would_need() {
    let desk = Desk::civic().await;
    let (id, _) = desk.invite(politician()).await;
    desk.post("auth/login/code", json!({ "identifier": ANN })).await.is(200);
    desk.settle().await;
    for mail in desk.site.mail.unread(ANN).iter().filter(|mail| !mail.text.contains("token=")) {
        desk.post("auth/login", json!({ "identifier": ANN, "otp": mail.code() })).await;
    }
    assert_ne!(desk.read(&format!("users/{id}")).await["status"], "Active");
}

#[tokio::test]
async fn an_invitation_is_no_way_round_a_second_factor() {
    let desk = Desk::with("default", "second_factor.required_for = ['user']").await;
    let accepted = desk.accept(&desk.invite(ann()).await.1, json!({})).await;
    assert_holds(&accepted.text, "SECOND_FACTOR");
    assert_lacks(&accepted.text, "accessToken");
}

#[tokio::test]
async fn a_last_name_given_on_accepting_completes_the_name() {
    let desk = Desk::with("rides", "").await;
    let (id, token) = desk.invite(json!({ "email": ANN, "firstName": "Ann" })).await;
    desk.accept(&token, json!({ "lastName": "Lee", "phone": PHONE })).await.is(200);
    assert_eq!(desk.read(&format!("users/{id}")).await["name"], "Ann Lee");
}

#[tokio::test]
async fn an_invited_driver_gives_what_the_role_still_lacks() {
    let desk = Desk::with("rides", "").await;
    let (_, token) = desk.invite(json!({ "email": ANN, "role": "driver", "firstName": "Ann" })).await;
    desk.accept(&token, json!({})).await.names(&["lastName", "phone", "licenseNumber", "vehicleInfo"]);
    let vehicle = json!({ "make": "Skoda", "model": "Octavia", "year": 2020, "color": "Blue", "plateNumber": "AB 1" });
    let rest = json!({ "lastName": "Lee", "phone": PHONE, "licenseNumber": "L1", "vehicleInfo": vehicle, "rating": 1 });
    desk.accept(&token, rest).await.has(json!({ "user": {
        "lastName": "Lee", "phone": PHONE, "phoneVerified": false, "isDriver": true,
        "driverProfile": { "licenseNumber": "L1", "rating": 5.0, "totalRides": 0 },
    } }));
}

#[tokio::test]
async fn an_invitation_to_a_phone_comes_by_text_and_proves_it() {
    let desk = Desk::civic().await;
    desk.create(json!({ "phone": PHONE, "role": "citizen" })).await.is(201);
    let token = smtp::token_in(&desk.texts_to(PHONE).await[0]);
    let accepted = desk.accept(&token, json!({ "name": "Ann Lee", "acceptTerms": true })).await;
    accepted.has(json!({ "user": { "status": "Active", "phoneVerified": true } }));
}

#[tokio::test]
async fn the_page_offers_to_switch_accounts_and_leads_on_when_opened_again() {
    let desk = Desk::open().await;
    let (_, token) = desk.invite(ann()).await;
    let (browser, link) = (&desk.console, format!("/invitation?token={token}"));
    let page = browser.visit(&link).await.is(200).text;
    [ANN, "root@example.com", "name=\"switch\""].iter().for_each(|words| assert_holds(&page, words));
    assert_holds(&browser.submit("/invitation", &[("token", &token), ("switch", "")]).await.text, "name=\"password\"");
    let form = [("token", token.as_str()), ("password", PASSWORD), ("confirmPassword", PASSWORD)];
    assert_eq!(browser.submit("/invitation", &form).await.header("location"), "/account");
    assert_eq!(browser.visit(&link).await.header("location"), "/account");
    assert_eq!(desk.get(&link).await.header("location"), "/login");
}

#[tokio::test]
async fn a_pasted_list_invites_the_good_lines_and_gives_back_the_others() {
    let desk = Desk::open().await;
    let people =
        "ann@example.com\r\n\r\nBen Okafor <ben@example.com>\r\n<b>nobody</b>\r\nROOT@example.com\r\nAnn@example.com";
    let page = desk.console.submit("/admin/users/new/invite", &[("people", people), ("role", "user")]).await.text;
    for words in ["2 of 5 invited", "valid email", "ROOT@example.com", "already registered", "&lt;b&gt;nobody"] {
        assert_holds(&page, words);
    }
    assert_lacks(&page, "ben@example.com");
    desk.read("users?q=ben@").await.has(json!({ "items": [{ "name": "Ben Okafor" }] }));
    let many: String = (0..101).map(|n| format!("user{n}@example.com\n")).collect();
    for people in [" \n", many.as_str()] {
        desk.console.submit("/admin/users/new/invite", &[("people", people), ("role", "user")]).await.is(400);
    }
    assert_eq!(desk.read("users?invited=true").await.items().len(), 2);
}

#[tokio::test]
async fn a_pasted_name_does_not_keep_anyone_from_being_invited_in_any_preset() {
    for (preset, role) in [
        ("rides", "passenger"),
        ("civic", "citizen"),
        ("commerce", "seller"),
        ("marketplace", "buyer"),
        ("community", ""),
    ] {
        let desk = Desk::with(preset, "").await;
        let form = [("people", "Ann Lee <ann@example.com>"), ("role", role)];
        assert_eq!(desk.console.submit("/admin/users/new/invite", &form).await.status, 303, "{preset}");
        assert_holds(&desk.mail(ANN).await.text, "/invitation?token=");
    }
}
