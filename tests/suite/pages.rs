//! What protects the pages. The stories that people walk are in `tests/browser`.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};

use crate::support::{browser::Browser, *};

#[tokio::test]
async fn a_form_is_refused_without_its_token_or_from_another_site() {
    let app = TestApp::start().await;
    app.user("ann@example.com").await;
    let (browser, attacker) = (Browser::logged_in(&app, "ann@example.com").await, Browser::open(&app).await);
    for path in ["/account", "/account/privacy", "/account/security", "/logout", "/login", "/register"] {
        let send = |csrf: &str| browser.request("POST", path).form(&[("csrf", csrf), ("name", "Eve")]);
        send("").await.is(403);
        send(&attacker.csrf).await.is(403);
        send(&browser.csrf).header("sec-fetch-site", "same-site").await.is(403);
    }
    assert_eq!(app.count("profiles WHERE name = 'Eve'").await, 0);
    browser.submit("/account", &[("name", "Ann")]).await.is(303);
    browser.request("GET", "me").await.fails(401, "AUTH_REQUIRED");
}

#[tokio::test]
async fn only_admins_reach_the_console() {
    let app = TestApp::start().await;
    let (admin, ann) = (app.admin().await, app.user("ann@example.com").await);
    let (nobody, user) = (Browser::open(&app).await, Browser::logged_in(&app, "ann@example.com").await);
    let root = Browser::logged_in(&app, "root@example.com").await;
    for page in [
        "",
        "/approvals",
        "/users",
        &format!("/users/{}", admin.id),
        "/logins",
        "/logins?format=csv",
        "/audit",
        "/catalogs",
        "/deliveries",
    ] {
        let path = format!("/admin{page}");
        assert_eq!(nobody.visit(&path).await.is(303).header("location"), "/login");
        user.visit(&path).await.is(403);
        assert_eq!(root.visit(&path).await.is(200).header("cache-control"), "no-store");
    }
    for action in [
        "users/ID",
        "users/ID/act",
        "users/ID/erase",
        "users/ID/reset-factors",
        "catalogs/any",
        "deliveries/ID/retry",
        "deliveries/retry",
    ] {
        user.submit(&format!("/admin/{}", action.replace("ID", &ann.id)), &[("role", "admin")]).await.is(403);
    }
}

#[tokio::test]
async fn an_edit_form_changes_only_what_was_typed_into_it() {
    let app = TestApp::with("rides", "").await;
    let (admin, root) = (app.admin().await, Browser::logged_in(&app, "root@example.com").await);
    std::fs::write(app.site.path("users"), "email,role\nann@example.com,driver").unwrap();
    app.site.run(&["users", "import", "users"]).await.succeeds();
    let id = app.get("admin/users?q=ann@example.com").by(&admin).await.text_at("/items/0/id");
    let (path, route) = (format!("/admin/users/{id}"), format!("admin/users/{id}"));

    let page = root.visit(&format!("{path}?role=admin&email=eve@example.com&confirm")).await.is(200).text;
    assert!(page.contains(r#"value="driver" selected"#) && !page.contains("eve@") && !page.contains(" checked"));
    let drawn =
        page.split(r#"name="drawn" value=""#).nth(1).unwrap().split('"').next().unwrap().replace("&quot;", "\"");
    let form = |name| {
        [
            ("drawn", drawn.as_str()),
            ("shownRole", "driver"),
            ("role", "driver"),
            ("email", "ann@example.com"),
            ("firstName", name),
            ("field.vehicleInfo.make", ""),
        ]
    };
    root.submit(&path, &form("Ann")).await.is(303);
    app.call("PATCH", &route).json(json!({ "role": "passenger", "email": "new@example.com" })).by(&admin).await.is(200);
    root.submit(&path, &form("Anna")).await.is(303);
    app.get(&route)
        .by(&admin)
        .await
        .has(json!({ "firstName": "Anna", "role": "passenger", "email": "new@example.com" }));
}

#[tokio::test]
async fn pages_carry_their_headers_and_a_token_is_never_a_referrer() {
    let app = TestApp::start().await;
    for path in
        ["/", "/login", "/register", "/verify-email?token=x", "/reset-password?token=x", "/setup?token=x", "/nowhere"]
    {
        let page = app.get(path).header("accept", "text/html").await;
        let policy = page.header("content-security-policy");
        assert!(
            policy.starts_with("default-src 'none'")
                && policy.contains("frame-ancestors 'none'")
                && !policy.contains("unsafe"),
            "{path}"
        );
        assert_eq!((page.header("x-frame-options"), page.header("cache-control")), ("DENY", "no-store"));
        assert!(
            page.header("content-type").starts_with("text/html")
                && (page.header("referrer-policy") == "no-referrer") == path.contains("token"),
            "{path}"
        );
    }
}

#[tokio::test]
async fn the_session_cookie_persists_only_with_remember_me_and_is_secure_under_https() {
    for (toml, start, end) in [
        ("", "doorlog_session=", "SameSite=Lax"),
        ("server.public_url = 'https://id.example.com'", "__Host-doorlog_session=", "Secure"),
    ] {
        let app = TestApp::with("default", toml).await;
        app.user("ann@example.com").await;
        for (tick, ending) in [("other", end), ("rememberMe", "Max-Age=2592000")] {
            let login = Browser::open(&app)
                .await
                .submit("/login", &[("identifier", "ann@example.com"), ("password", PASSWORD), (tick, "on")])
                .await;
            let cookie = login.header("set-cookie");
            assert!(cookie.starts_with(start) && cookie.contains("HttpOnly") && cookie.ends_with(ending), "{cookie}");
            assert_eq!(login.header("strict-transport-security").is_empty(), toml.is_empty());
        }
    }
}

#[tokio::test]
async fn https_is_served_directly() {
    let issued = rcgen::generate_simple_self_signed(["127.0.0.1".into()]).unwrap();
    let mut site = Site::new("default", "").await;
    for (key, content) in [("CERT", issued.cert.pem()), ("KEY", issued.signing_key.serialize_pem())] {
        std::fs::write(site.path(key), content).unwrap();
        site.set(&format!("SERVER__TLS__{key}"), site.path(key).display());
    }
    let app = site.start().await;
    let secure = Client::trusting(
        format!("https://{}", app.server.address),
        vec![reqwest::Certificate::from_der(issued.cert.der()).unwrap()],
    );
    assert!(
        secure
            .post("auth/register", credentials("ann@example.com"))
            .await
            .is(201)
            .header("strict-transport-security")
            .starts_with("max-age=")
    );
    assert!(app.site.mail.next("ann@example.com").await.link().starts_with("https://127.0.0.1"));
    app.get("/health/live").await.is(0);
}

#[tokio::test]
async fn a_return_needs_a_listed_address_and_its_code_needs_the_verifier_within_a_minute() {
    const VERIFIER: &str = "a verifier that only the application knows, 43 characters or more";
    let app = TestApp::with("civic", "pages.return_to = ['https://app.example.com/back']").await;
    let id = app.register(json!({ "name": "Ann", "role": "citizen", "phone": "+15550100100" })).await;
    let browser = Browser::open(&app).await;
    browser.submit("/resend", &[("identifier", "+15550100100"), ("code", "")]).await.is(303);
    browser.submit("/code", &[("otp", &app.code_by_sms("+15550100100").await)]).await.is(303);

    let challenge = URL_SAFE_NO_PAD.encode(aws_lc_rs::digest::digest(&aws_lc_rs::digest::SHA256, VERIFIER.as_bytes()));
    for bad in [
        "https://app.example.com/back/../x",
        "https://app.example.com.evil.example/back",
        "https://app.example.com/back?x",
        "//evil.example",
    ] {
        browser.visit(&format!("/login?code_challenge={challenge}&return_to={bad}")).await.is(400);
    }
    browser.visit("/login?return_to=https://app.example.com/back").await.is(400);
    let fresh_code = async || {
        browser
            .visit(&format!("/login?code_challenge={challenge}&return_to=https://app.example.com/back"))
            .await
            .is(200);
        browser
            .submit("/continue", &[])
            .await
            .header("refresh")
            .strip_prefix("0; url=https://app.example.com/back?code=")
            .unwrap()
            .to_owned()
    };
    let exchange = |code: &str, verifier| app.post("auth/exchange", json!({ "code": code, "codeVerifier": verifier }));
    let late = fresh_code().await;
    app.pass("60s");
    exchange(&late, VERIFIER).await.fails(400, "TOKEN_INVALID");

    app.pass("9m");
    let code = fresh_code().await;
    app.pass_almost("60s");
    exchange(&code, "another verifier").await.fails(400, "TOKEN_INVALID");
    let mut replies = at_once(3, |_| exchange(&code, VERIFIER)).await;
    assert_eq!(statuses(&replies), [200, 400, 400]);
    let ann = Person::from(replies.remove(0).has(json!({ "user": { "id": id } })));
    // A handoff is no fresh login.
    app.call("DELETE", "me").by(&ann).await.names(&["currentPassword"]);
}

#[tokio::test]
async fn the_set_up_link_expires_and_makes_one_admin() {
    let app = TestApp::start().await;
    let token = async || smtp::token_in(&app.server.app.setup_link().await.unwrap().unwrap());
    let late = token().await;
    app.pass("1h");
    app.get(&format!("/setup?token={late}")).await.is(400);

    let (browser, token) = (Browser::open(&app).await, token().await);
    let emails = ["one@example.com", "two@example.com"];
    let replies = at_once(2, async |n| {
        browser.submit("/setup", &[("token", &token), ("email", emails[n]), ("newPassword", PASSWORD)]).await
    })
    .await;
    assert_eq!((replies[0].header("location"), app.count("profiles").await), ("/admin", 1));
    assert_eq!(app.server.app.setup_link().await.unwrap(), None);
}

#[tokio::test]
async fn a_folder_overrides_templates_and_a_broken_one_stops_start_up() {
    let mut site = Site::new("default", "brand.name = 'Acme'\nserver.public_url = 'http://localhost/id'").await;
    site.set("SERVER__TEMPLATES_DIR", site.folder.path().display().to_string());
    let write = |name: &str, text: &str| {
        std::fs::create_dir_all(site.path(name).parent().unwrap()).unwrap();
        std::fs::write(site.path(name), text).unwrap();
    };
    write("mail/verify_email.txt", "\u{feff}Hoi\r\n\r\nKlik:\r\n{{ link }}\r\n");
    write("pages/terms.html", "{% if %}");
    site.run(&["config", "check"]).await.fails_with("pages/terms.html");
    write("pages/terms.html", "The terms of {{ brand.name }}");

    let app = site.start().await;
    assert_eq!(app.get("/terms").await.text, "The terms of Acme");
    assert!(app.get("/").await.text.contains("href=\"/id/register\""));
    app.register(credentials("ann@example.com")).await;
    let mail = app.site.mail.next("ann@example.com").await;
    assert!(mail.subject == "Hoi" && mail.html.contains(">Klik</a>"), "{mail:?}");
}
