//! Where the pages lead and what they say, as far as that needs no browser.

use crate::support::{browser::Browser, *};

#[tokio::test]
async fn an_address_in_the_bar_always_gives_a_page() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let browser = Browser::open(&app).await;
    browser.visit("/admin/users?q=ann%20lee&status=Active").await.is(303);
    let login = browser.submit("/login", &[("identifier", "root@example.com"), ("password", PASSWORD)]).await;
    assert_eq!(login.header("location"), "/admin/users?q=ann%20lee&status=Active");

    let user = format!("/admin/users/{}", admin.id);
    for (posted_to, page) in [
        ("/account/contacts", "/account"),
        ("/account/social/google/remove", "/account/security"),
        ("/login/code", "/login"),
        ("/resend", "/login"),
        ("/admin/catalogs/any", "/admin/catalogs"),
        ("/admin/deliveries/retry", "/admin/deliveries"),
        (&format!("{user}/erase"), &user),
    ] {
        assert_eq!(browser.visit(posted_to).await.is(303).header("location"), page);
    }
    assert!(browser.submit("/terms", &[]).await.is(405).header("content-type").starts_with("text/html"));
}

#[tokio::test]
async fn two_installations_on_a_host_keep_their_logins_and_take_the_cookies_of_format_1() {
    let mut cookies = Vec::new();
    let mut apps = Vec::new();
    for path in ["staff", "shop"] {
        let app = TestApp::start().await;
        app.user("ann@example.com").await;
        let of_format_1 = Browser::logged_in(&app, "ann@example.com").await.cookies();
        let app = app.restart(|site| site.set("SERVER__PUBLIC_URL", format!("http://localhost/{path}"))).await;
        app.get("/account").header("cookie", &of_format_1).await.is(200);

        let csrf = app.get("/account").header("cookie", &of_format_1).await.text;
        let csrf = csrf.split(r#"name="csrf" value=""#).nth(1).unwrap().split('"').next().unwrap();
        let out = app.call("POST", "/logout").header("cookie", &of_format_1).form(&[("csrf", csrf)]).await.is(303);
        assert!(out.headers.get_all("set-cookie").iter().any(|line| line.as_bytes().starts_with(b"doorlog_session=;")));

        cookies.push(Browser::logged_in(&app, "ann@example.com").await.cookies());
        apps.push(app);
    }
    // As a browser keeps them: the later of two with one name.
    let both = cookies.join("; ");
    let jar: std::collections::BTreeMap<_, _> = both.split("; ").filter_map(|pair| pair.split_once('=')).collect();
    let sent = jar.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("; ");
    for app in &apps {
        app.get("/account").header("cookie", &sent).await.is(200);
    }
}

#[tokio::test]
async fn only_the_browser_that_signed_up_can_correct_it() {
    let app = TestApp::start().await;
    let form = |email| [("username", "kim"), ("phone", "+15550100100"), ("email", email), ("password", PASSWORD)];
    let (kim, stranger) = (Browser::open(&app).await, Browser::open(&app).await);
    kim.submit("/register", &form("kim@exmaple.com")).await.is(303);
    let astray = app.site.mail.next("kim@exmaple.com").await.token();
    stranger.submit("/resend", &[("identifier", "kim@exmaple.com")]).await.is(303);
    stranger.submit("/register", &form("kim@example.com")).await.is(409);
    kim.submit("/register", &form("kim@exmaple.com")).await.is(409);

    kim.submit("/register", &form("kim@example.com")).await.is(303);
    app.open_link(&astray).await.is(400);
    app.verify("kim@example.com").await;
    kim.submit("/register", &form("kim@example.org")).await.is(409);
    assert_eq!(app.get("me").by(app.login("kim").await).await["email"], "kim@example.com");
}

#[tokio::test]
async fn a_sign_up_that_logged_in_at_once_can_be_corrected_for_an_hour() {
    let app = TestApp::with("commerce", "").await;
    let form = |email| {
        [("role", "seller"), ("username", "kim"), ("email", email), ("password", PASSWORD), ("request_id", "one")]
    };
    let kim = Browser::open(&app).await;
    for email in ["kim@exmaple.com", "kim@example.com"] {
        kim.submit("/register", &form(email)).await.is(303);
    }
    assert_eq!((app.count("profiles").await, app.count("profiles WHERE email = 'kim@example.com'").await), (1, 1));
    app.pass("1h");
    kim.submit("/register", &form("kim@example.org")).await.is(400);
}

#[tokio::test]
async fn browsers_are_known_by_their_own_names() {
    const IPHONE: &str =
        "Mozilla/5.0 (iPhone; CPU iPhone OS 17_4 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko)";
    const ANDROID: &str = "Mozilla/5.0 (Linux; Android 14) AppleWebKit/537.36 (KHTML, like Gecko)";
    let app = TestApp::start().await;
    app.user("ann@example.com").await;
    let browser = Browser::logged_in(&app, "ann@example.com").await;
    for (system, own, name) in [
        (IPHONE, "CriOS/123.0 Mobile/15E148 Safari/604.1", "Chrome on iPhone"),
        (IPHONE, "FxiOS/124.0 Mobile/15E148 Safari/605.1.15", "Firefox on iPhone"),
        (IPHONE, "Version/17.0 EdgiOS/123.0 Mobile/15E148 Safari/604.1", "Edge on iPhone"),
        (ANDROID, "SamsungBrowser/24.0 Chrome/117.0 Mobile Safari/537.36", "Samsung Internet on Android"),
        (ANDROID, "Chrome/123.0 Mobile Safari/537.36 EdgA/123.0", "Edge on Android"),
        ("Mozilla/5.0 (X11; CrOS x86_64 14541.0.0)", "Chrome/123.0 Safari/537.36", "Chrome on ChromeOS"),
    ] {
        app.post("auth/login", credentials("ann@example.com"))
            .header("user-agent", &format!("{system} {own}"))
            .await
            .is(200);
        assert!(browser.visit("/account/security").await.text.contains(name), "{name}");
    }
}

#[tokio::test]
async fn only_the_consoles_csv_has_the_mark_that_excel_needs() {
    let app = TestApp::start().await;
    let (admin, root) = (app.admin().await, Browser::logged_in(&app, "root@example.com").await);
    for name in ["logins", "audit"] {
        let http = reqwest::Client::builder().no_proxy().build().unwrap();
        let page = http.get(format!("{}/admin/{name}?format=csv", app.url)).header("cookie", root.cookies());
        let route = http.get(format!("{}/api/v1/admin/{name}?format=csv", app.url)).bearer_auth(&admin.token);
        assert!(page.send().await.unwrap().bytes().await.unwrap().starts_with("\u{feff}userId,".as_bytes()));
        assert!(route.send().await.unwrap().bytes().await.unwrap().starts_with(b"userId,"));
    }
}
