//! Who gets an account, and who may only look.

use super::*;
use crate::support::provider::Provider;

const EMPLOYEES: &str = "roles = [{ name = 'user' }, { name = 'employee', email_domains = ['Example.com'] }]";
const AUDITORS: &str = "roles = [{ name = 'auditor', console = 'read' }, { name = 'user' }, \
    { name = 'member', needs_approval = true, fields = [{ name = 'town', type = 'catalog', catalog = 'towns' }] }]";

fn employee(email: &str) -> Value {
    but(&credentials(email), json!({ "role": "employee" }))
}

#[tokio::test]
async fn closed_sign_up_holds_on_every_route_but_for_admins() {
    let desk = Desk::with("default", "signup.open = false\napi.extra_routes = ['short', 'commerce']").await;
    desk.get("auth/policy").await.has(json!({ "open": false }));
    desk.post("auth/register", credentials(ANN)).await.fails(403, "FORBIDDEN");
    for route in ["/api/register", "/api/ecommerce/auth/register"] {
        desk.post(route, but(&credentials(ANN), json!({ "name": "Ann" }))).await.is(403);
    }
    let browser = Browser::open(&desk).await;
    assert_lacks(&browser.visit("/register").await.is(403).text, "name=\"password\"");
    browser.submit("/register", &[("email", ANN), ("password", PASSWORD)]).await.is(403);
    for page in ["/", "/login"] {
        assert_lacks(&browser.visit(page).await.text, "href=\"/register");
    }
    assert_eq!(desk.count("profiles").await, 1);

    desk.post("auth/register", credentials("ben@example.com")).by(&desk.admin).await.is(201);
    let ann = Person::from(desk.accept(&desk.invite(json!({ "email": ANN })).await.1, json!({})).await);
    desk.post("auth/register", credentials("cy@example.com")).by(&ann).await.fails(403, "FORBIDDEN");
}

#[tokio::test]
async fn closed_sign_up_holds_for_a_social_login_but_lets_a_member_in() {
    let provider = Provider::start("google").await;
    let desk = Desk::with("default", &format!("signup.open = false\n{}", provider.settings())).await;
    let claims = json!({ "sub": "1", "email": "ann@gmail.com", "email_verified": true });
    let (browser, _) = provider.trip(&desk, claims.clone()).await;
    browser.submit("/register/social", &[("introduced", ""), ("role", "user")]).await.is(403);
    assert_eq!(desk.count("profiles").await, 1);
    desk.create(but(&credentials("ann@gmail.com"), json!({ "emailVerified": true }))).await.is(201);
    assert_eq!(provider.trip(&desk, claims).await.1.header("location"), "/account");
}

#[tokio::test]
async fn a_role_takes_exactly_its_email_domains() {
    let desk = Desk::with("default", EMPLOYEES).await;
    for email in [
        "a@sub.example.com",
        "a@notexample.com",
        "a@example.com.example.org",
        "a@exämple.com",
        "a@еxample.com",
        "example.com@example.org",
    ] {
        desk.post("auth/register", employee(email))
            .await
            .names(&["email"])
            .has(json!({ "reasons": { "email": "EMAIL_DOMAIN" } }));
        desk.create(json!({ "email": email, "role": "employee" })).await.names(&["email"]);
    }
    desk.join(employee("Ann@EXAMPLE.com")).await;
    let outsider = desk.user("ben@example.org").await;
    desk.edit(&outsider.id, json!({ "role": "employee" })).await.names(&["email"]);
}

#[tokio::test]
async fn the_role_waits_for_its_emails_proof_whatever_the_policy_says() {
    for mode in ["required", "optional", "off"] {
        let desk = Desk::with(
            "default",
            &format!("{EMPLOYEES}\nverification.email = '{mode}'\ncontacts.prove_before_change = false"),
        )
        .await;
        let new = desk.post("auth/register", employee(ANN)).await.has(json!({ "status": "PendingVerification" }));
        assert!(new["accessToken"].is_null(), "{mode}");
        desk.try_login(ANN, PASSWORD).await.is(403);
        desk.open_link(&desk.mail(ANN).await.token()).await.is(200);

        let ann = desk.login(ANN).await;
        let change =
            async |email: &str| desk.patch("me", json!({ "email": email, "currentPassword": PASSWORD })).by(&ann).await;
        change("ann@example.org").await.names(&["email"]);
        desk.edit(&ann.id, json!({ "email": "ann@example.org" })).await.names(&["email"]);
        change("boss@example.com").await.has(json!({ "email": ANN, "pendingEmail": "boss@example.com" }));
    }
}

#[tokio::test]
async fn a_users_new_email_waits_for_its_proof_even_while_the_old_one_has_none() {
    let desk = Desk::with("default", EMPLOYEES).await;
    let ann = desk.join(employee(ANN)).await;
    desk.edit(&ann.id, json!({ "email": "ann.lee@example.com" })).await.is(200);
    let changed = desk.patch("me", json!({ "email": "boss@example.com", "currentPassword": PASSWORD })).by(&ann).await;
    changed.has(json!({ "email": "ann.lee@example.com", "pendingEmail": "boss@example.com" }));
}

#[tokio::test]
async fn a_change_of_role_does_not_rest_on_an_unproven_email() {
    let desk = Desk::with("default", &format!("{EMPLOYEES}\nverification.email = 'optional'")).await;
    let id = desk.register(credentials("boss@example.com")).await;
    desk.edit(&id, json!({ "role": "employee" })).await;
    let user = desk.read(&format!("users/{id}")).await;
    assert!(user["role"] != "employee" || user["status"] != "Active", "{}", user.text);
}

#[tokio::test]
async fn a_proven_phone_does_not_stand_in_for_the_roles_email() {
    let desk = Desk::with("civic", EMPLOYEES).await;
    let body = json!({ "name": "Ann Lee", "role": "employee", "phone": PHONE, "acceptTerms": true });
    desk.post("auth/register", body.clone()).await.names(&["email"]);
    let id = desk.register(but(&body, json!({ "email": ANN }))).await;
    for route in ["auth/resend", "auth/login/code", "auth/forgot-password"] {
        desk.pass("61s");
        desk.post(route, json!({ "identifier": PHONE })).await;
        for text in desk.texts_to(PHONE).await {
            if text.contains("token=") {
                desk.reset(&smtp::token_in(&text), PASSWORD).await;
            } else if text.contains("code") {
                desk.enter_code(&id, &smtp::code_in(&text)).await;
                desk.post("auth/login", json!({ "identifier": PHONE, "otp": smtp::code_in(&text) })).await;
            }
        }
        desk.read(&format!("users/{id}")).await.has(json!({ "status": "PendingVerification", "emailVerified": false }));
    }
}

#[tokio::test]
async fn only_an_admin_appoints_an_auditor() {
    let desk = Desk::with("default", AUDITORS).await;
    let ann = desk.user(ANN).await;
    desk.get("me").by(&ann).await.has(json!({ "role": "user" }));
    let eve = but(&credentials("eve@example.com"), json!({ "role": " Auditor " }));
    desk.post("auth/register", eve.clone()).await.is(401);
    desk.post("auth/register", eve.clone()).by(&ann).await.is(403);
    assert_ne!(desk.patch("me", json!({ "role": "auditor" })).by(&ann).await.status, 200);
    let browser = Browser::open(&desk).await;
    browser.submit("/register", &[("email", "eve@example.com"), ("password", PASSWORD), ("role", "auditor")]).await;
    assert_lacks(&browser.visit("/register").await.text, "auditor");
    assert_lacks(&desk.get("auth/policy").await.text, "auditor");
    assert_eq!(desk.count("profiles WHERE role = 'auditor'").await, 0);

    desk.edit(&ann.id, json!({ "role": "auditor" })).await.is(200);
    desk.get("admin/users").by(&ann).await.is(200);
    desk.post("auth/register", eve).by(&ann).await.is(403);
}

#[tokio::test]
async fn an_auditor_reads_every_console_page_and_can_post_to_none() {
    let desk = Desk::with("default", AUDITORS).await;
    desk.create(but(&credentials("eye@example.com"), json!({ "role": "auditor", "emailVerified": true })))
        .await
        .is(201);
    let (ann, waiting) = (desk.user(ANN).await.id, desk.applicant("ben@example.com").await);
    desk.site.mail.answer("cy@example.com", &["550 unknown"]);
    let invited = desk.create(json!({ "email": "cy@example.com" })).await.text_at("/id");
    for path in ["groups/editors", &format!("users/{ann}/groups/editors"), "catalogs/towns/t1"] {
        desk.call("PUT", &format!("admin/{path}")).json(json!({ "name": "North" })).by(&desk.admin).await.is(200);
    }
    desk.post("admin/applications", json!({ "id": "job", "grants": ["client_credentials"] }))
        .by(&desk.admin)
        .await
        .is(201);
    desk.settle().await;

    let (auditor, events) = (Browser::logged_in(&desk, "eye@example.com").await, desk.count("events").await);
    let lists = "/ /approvals /users /logins /audit /catalogs /deliveries /groups /groups/editors /applications /applications/job /applications/job/access";
    for page in lists.split(' ').map(String::from).chain([&ann, &waiting, &invited].map(|id| format!("/users/{id}"))) {
        let text = auditor.visit(format!("/admin{page}").trim_end_matches('/')).await.is(200).text;
        let forms = text.split("<form").skip(1).map(|rest| rest.split('>').next().unwrap());
        let posts: Vec<_> = forms.filter(|form| form.contains("\"post\"") && !form.contains("\"/logout\"")).collect();
        assert!(posts.is_empty() && !text.contains("/ask?") && !text.contains("/users/new"), "{page}: {posts:?}");
    }
    auditor.visit("/admin/logins?format=csv&names=true").await.is(200);
    let actions = "users approvals users/new users/new/invite users/ID users/ID/act users/ID/erase users/ID/reset-factors \
        users/ID/sessions/ID/end catalogs/towns deliveries/retry deliveries/ID/retry groups groups/editors groups/editors/remove \
        groups/editors/ID/remove applications applications/job applications/job/secret applications/job/remove";
    for action in actions.split(' ') {
        let reply = auditor
            .submit(&format!("/admin/{}", action.replace("ID", &ann)), &[("action", "suspend"), ("confirm", "")])
            .await;
        assert_eq!(reply.status, 403, "{action}");
    }
    assert_eq!(desk.count("events").await, events);
}
