use doorlog_store::sql;

use super::{assert_lifetimes, conclude, stored_hash};
use crate::{limits::assert_limit, support::*};

fn seller(n: usize) -> Value {
    json!({
        "username": format!("shop{n}"), "email": format!("user{n}@example.com"), "password": PASSWORD,
        "full_name": "Ann Lee", "phone": "ask at the desk", "role": "seller",
    })
}

fn route(name: &str) -> String {
    format!("/api/ecommerce/auth/{name}")
}

#[track_caller]
fn says(reply: Reply, status: u16, message: &str) -> Reply {
    if status < 400 {
        return reply.is(status).has(json!({ "success": true, "message": message }));
    }
    assert_eq!(reply.body, json!({ "success": false, "error": message }));
    reply.is(status)
}

#[tokio::test]
async fn a_seller_goes_through_the_adapter_and_leaves_an_activity_log() {
    let app = TestApp::with("commerce", "").await;
    let admin = app.admin().await;
    let post = |name, body| app.post(&route(name), body);
    let new = says(
        post("register", seller(1)).await,
        201,
        "Registration successful. Please check your email to verify your account.",
    );
    let (id, token) = (new.text_at("/data/user/user_id"), new.text_at("/data/token"));
    let user = json!({
        "user_id": id, "username": "shop1", "email": "user1@example.com", "full_name": "Ann Lee", "phone": "ask at the desk",
        "email_verified": false, "roles": ["seller"], "created_at": app.site.clock.now(),
    });
    assert_eq!((&new["data"]["user"], &app.get(&route("me")).by(&token).await["data"]["user"]), (&user, &user));
    assert!(stored_hash(&app, &id).await.starts_with("$2b$10$"));
    post("register", seller(2)).await.is(201);

    let link = route(&format!("verify-email?token={}", app.site.mail.next("user1@example.com").await.token()));
    app.call("HEAD", &link).await.is(200);
    says(app.get(&link).await, 200, "Email verified successfully! You can now create your store.");
    says(app.get(&link).await, 200, "Email already verified");

    let store = json!({ "seller_profile": { "seller_id": 7, "store_name": "Ann's", "rating_average": 4.5 } });
    app.patch("me", store.clone()).by(&token).await.names(&["seller_profile"]);
    app.patch(&format!("admin/users/{id}"), store.clone()).by(&admin).await.is(200);
    says(post("login", credentials("user1@example.com")).await, 200, "Login successful")
        .has(json!({ "data": { "user": store } }));
    says(post("logout", json!({})).by(&token).await, 200, "Logout successful");
    app.get(&route("me")).by(&token).await.is(401).has(json!({ "success": false }));

    for email in ["nobody@example.com", "user1@example.com"] {
        says(
            post("forgot-password", json!({ "email": email })).await,
            200,
            "If the email exists, a password reset link has been sent.",
        );
    }
    let reset = json!({ "token": app.site.mail.next("user1@example.com").await.token(), "newPassword": "12345678" });
    says(
        post("reset-password", but(&reset, json!({ "newPassword": "1234567" }))).await,
        400,
        "Password must be at least 8 characters long",
    );
    says(
        post("reset-password", reset.clone()).await,
        200,
        "Password reset successful. You can now login with your new password.",
    );
    says(post("reset-password", reset).await, 400, "Invalid or expired reset token");

    const ACTIVITY: &str = "SELECT DISTINCT action FROM activity_logs WHERE user_id = $1 AND log_id IS NOT NULL AND description <> '' \
        AND ip_address = '127.0.0.1' AND created_at IS NOT NULL ORDER BY action";
    let rows = app.store().db.read(sql!(ACTIVITY, id.parse::<uuid::Uuid>().unwrap())).await.unwrap();
    assert_eq!(
        rows.iter().map(|row| row.first::<String>().unwrap()).collect::<Vec<_>>(),
        [
            "EMAIL_VERIFIED",
            "PASSWORD_RESET_COMPLETED",
            "PASSWORD_RESET_REQUESTED",
            "USER_LOGIN",
            "USER_LOGOUT",
            "USER_REGISTERED"
        ]
    );
    conclude(&app).await;
}

#[tokio::test]
async fn the_exact_refusals() {
    let app = TestApp::with("commerce", "").await;
    let admin = app.admin().await;
    let post = |name, body| app.post(&route(name), body);
    let new = post("register", seller(1)).await;
    for role in [json!("buyer"), Value::Null] {
        says(
            post("register", but(&seller(2), json!({ "role": role }))).await,
            400,
            "Role must be either 'seller' or 'admin'",
        );
    }
    says(post("register", seller(1)).await, 400, "Email already registered");
    says(post("register", but(&seller(2), json!({ "username": "shop1" }))).await, 400, "Username already taken");
    let as_admin = || post("register", but(&seller(2), json!({ "role": "admin" })));
    says(as_admin().await, 401, "Admin registration requires authentication. Please provide a valid admin token.");
    says(as_admin().by(new.text_at("/data/token")).await, 403, "Only existing admins can create new admin accounts");
    as_admin().by(&admin).await.is(201).has(json!({ "data": { "user": { "roles": ["admin"] } } }));

    says(post("login", credentials("nobody@example.com")).await, 401, "Invalid email or password");
    app.act(&admin, &new.text_at("/data/user/user_id"), "suspend").await.is(200);
    says(post("login", credentials("user1@example.com")).await, 403, "Account is suspended or inactive");
    app.lock("user2@example.com").await;
    assert_eq!(
        post("login", credentials("user2@example.com"))
            .await
            .is(423)
            .has(json!({ "success": false }))
            .header("retry-after"),
        "900"
    );

    let late = app.site.mail.next("user1@example.com").await.token();
    app.pass("24h");
    for query in ["", "?token=x", &format!("?token={late}")] {
        says(app.get(&route(&format!("verify-email{query}"))).await, 400, "Invalid or expired verification token");
    }
    says(post("forgot-password", json!({})).await, 400, "Email is required");
    says(post("reset-password", json!({ "token": "x" })).await, 400, "Token and new password are required");
    app.call("POST", &route("login")).raw("{").await.is(400).has(json!({ "success": false }));
}

#[tokio::test]
async fn lifetimes_and_limits() {
    let app = TestApp::with("commerce", "[rate_limits]").await;
    assert_lifetimes(&app, seller, ["24h", "1h", "7d"]).await;
    assert_limit(&app, &[&route("login"), "auth/login"], 5, "15m").await;
    for name in [&route("register"), &route("forgot-password"), "auth/resend"] {
        assert_limit(&app, &[name], 3, "1h").await;
    }
}

#[tokio::test]
async fn the_envelope_covers_its_whole_path_and_no_more() {
    let app = TestApp::with("commerce", "").await;
    says(app.get(&route("nowhere")).await, 404, "Route not found");
    let wrong = says(app.get(&route("login")).await, 405, "This route does not take this method");
    assert_eq!(wrong.header("allow"), "POST");
    app.get("/api/ecommerce/authors").await.fails(404, "NOT_FOUND");
}

#[tokio::test]
async fn without_verification_no_mail_is_promised_and_an_admin_has_no_limit() {
    let app = TestApp::with("commerce", "verification.email = 'off'\n[rate_limits]").await;
    let admin = app.admin().await;
    let first = says(app.post(&route("register"), seller(0)).await, 201, "Registration successful.");
    for n in 1..6 {
        app.post(&route("register"), seller(n)).by(&admin).await.is(201);
    }
    for (n, status) in [(6, 201), (7, 201), (8, 429)] {
        app.post(&route("register"), seller(n)).by(first.text_at("/data/token")).await.is(status);
    }
    app.post("auth/register", seller(9)).by(&admin).await.is(201);
    assert_eq!(app.count("activity_logs WHERE action = 'USER_LOGIN'").await, 1);
}
