//! Pages, mail and text messages in the reader's language.

use crate::{
    desk::{ANN, Desk, PHONE, assert_holds, assert_lacks},
    support::{browser::Browser, *},
};

fn language(page: &Reply) -> &str {
    page.text.split("<html lang=\"").nth(1).unwrap_or_else(|| panic!("{page:?}")).split('"').next().unwrap()
}

async fn german_browser(app: &TestApp) -> Browser {
    let browser = Browser::open(app).await;
    assert_eq!(language(&browser.visit("/login?ui_locales=de").await), "de");
    browser
}

/// A site whose setting `key` names a folder with these files.
async fn site_with(key: &str, files: &[(&str, &str)], preset: &str, toml: &str) -> Site {
    let mut site = Site::new(preset, toml).await;
    for (name, text) in files {
        let path = site.path("own").join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    site.set(key, site.path("own").display());
    site
}

/// A page's paragraphs, among them its alerts and the notes beside its inputs.
fn complaints(page: &str) -> Vec<&str> {
    let paragraphs = page.split("<p").skip(1).filter_map(|rest| rest.split("</p>").next()?.split_once('>'));
    paragraphs.map(|(_, words)| words).filter(|words| !words.is_empty()).collect()
}

/// Posts each form, written as a query string, and gives what came back in English.
async fn english_answers(browser: &Browser, forms: &[(&str, String)]) -> Vec<String> {
    const ENGLISH: &str = "is must the not please be required invalid expected only your this cannot found and or of";
    let mut found = Vec::new();
    for (path, form) in forms {
        let fields: Vec<_> = form.split('&').filter_map(|pair| pair.split_once('=')).collect();
        let mut page = browser.submit(path, &fields).await;
        if page.status == 303 {
            page = browser.visit(page.header("location")).await;
        }
        assert_eq!(language(&page), "de", "{path} {form}");
        let is_english = |words: &&str| {
            words.to_lowercase().split([' ', '.', ',']).any(|word| ENGLISH.split(' ').any(|known| known == word))
        };
        found.extend(complaints(&page.text).into_iter().filter(is_english).map(|words| format!("{path}: {words}")));
    }
    found
}

#[tokio::test]
async fn the_users_setting_comes_before_ui_locales_and_that_before_the_browser() {
    let app = TestApp::start().await;
    let (ann, browser) = (app.user(ANN).await, Browser::logged_in(&app, ANN).await);
    let shown = async |path| language(&browser.request("GET", path).header("accept-language", "fr").await).to_owned();
    assert_eq!(shown("/account").await, "fr");
    browser.visit("/account?ui_locales=ja%20de-AT%20es").await;
    assert_eq!(shown("/account").await, "de");
    app.patch("me", json!({ "locale": "pt-br" })).by(&ann).await.has(json!({ "locale": "pt-BR" }));
    assert_eq!(shown("/account?ui_locales=de").await, "pt");
    app.patch("me", json!({ "locale": "ja" })).by(&ann).await.is(200);
    assert_eq!(shown("/account").await, "de");
    app.patch("me", json!({ "locale": "../de" })).by(&ann).await.names(&["locale"]);
}

#[tokio::test]
async fn a_language_that_is_not_there_gives_the_default() {
    let desk = Desk::with("default", "locale.default = 'es'").await;
    for (header, expected) in [
        ("ja", "es"),
        ("*", "es"),
        (";;,q=", "es"),
        ("de;q=0", "es"),
        ("ja, fr;q=0.5, DE-ch; q=0.8", "de"),
        ("en-GB,de", "en"),
    ] {
        assert_eq!(
            language(&desk.get("/login?ui_locales=xx").header("accept-language", header).await),
            expected,
            "{header}"
        );
    }
    desk.create(json!({ "email": ANN, "locale": "ja" })).await.is(201);
    assert_holds(&desk.mail(ANN).await.html, "lang=\"es\"");
    assert_eq!(language(&desk.console.visit("/admin?ui_locales=de").await), "en");
    assert_holds(&desk.get("/login?ui_locales=ar").await.text, "dir=\"rtl\"");
}

#[tokio::test]
async fn a_sign_up_keeps_its_browsers_language_and_an_admins_mail_follows_it() {
    let desk = Desk::open().await;
    let browser = Browser::open(&desk).await;
    let form = [("csrf", browser.csrf.as_str()), ("email", ANN), ("password", PASSWORD)];
    browser.request("POST", "/register").header("accept-language", "de-DE,en;q=0.5").form(&form).await.is(303);
    let id = desk.read("users?q=ann@").await.has(json!({ "items": [{ "locale": "de" }] })).text_at("/items/0/id");
    desk.edit(&desk.admin.id, json!({ "locale": "fr" })).await.is(200);
    desk.mail(ANN).await;
    desk.call("POST", &format!("admin/users/{id}/send-reset"))
        .header("accept-language", "fr")
        .by(&desk.admin)
        .await
        .is(200);
    let mail = desk.mail(ANN).await;
    assert_holds(&mail.subject, "Setzen Sie Ihr Passwort");
    assert_holds(&mail.text, "1 Stunde");
}

#[tokio::test]
async fn a_mailed_link_opens_in_its_owners_language_in_any_browser() {
    let desk = Desk::open().await;
    german_browser(&desk).await.submit("/register", &[("email", ANN), ("password", PASSWORD)]).await.is(303);
    let verify = desk.mail(ANN).await.token();
    let (_, invitation) = desk.invite(json!({ "email": "ben@example.com", "locale": "de" })).await;
    for (page, token) in
        [("verify-email", verify), ("reset-password", desk.reset_token(ANN).await), ("invitation", invitation)]
    {
        let opened = desk.get(&format!("/{page}?token={token}")).header("accept-language", "en").await;
        assert_eq!(language(&opened), "de", "{page}");
    }
}

#[tokio::test]
async fn an_applications_ui_locales_holds_for_the_login_page() {
    let desk = Desk::open().await;
    let back = format!("{}/back", desk.url);
    desk.post("admin/applications", json!({ "id": "shop", "redirectUris": [back] })).by(&desk.admin).await.is(201);
    let browser = Browser::open(&desk).await;
    let ask =
        format!("/oauth/authorize?client_id=shop&response_type=code&scope=openid&redirect_uri={back}&ui_locales=de");
    let mut page = browser.visit(&ask).await;
    while page.status == 303 {
        page = browser.visit(page.header("location")).await;
    }
    assert_eq!(language(&page.is(200)), "de");
}

#[tokio::test]
async fn an_admin_hears_of_an_applicant_in_the_admins_language() {
    let desk = Desk::with("default", crate::desk::MEMBERS).await;
    desk.edit(&desk.admin.id, json!({ "locale": "fr" })).await.is(200);
    desk.register(but(&credentials(ANN), json!({ "role": "member", "locale": "de" }))).await;
    desk.verify(ANN).await;
    assert_holds(&desk.mail("root@example.com").await.html, "lang=\"fr\"");
}

#[tokio::test]
async fn an_expired_link_says_so_in_its_owners_language() {
    let desk = Desk::open().await;
    let (_, invitation) = desk.invite(json!({ "email": ANN, "locale": "de" })).await;
    let reset = desk.reset_token(ANN).await;
    desk.pass("7d");
    for (page, token) in [("invitation", invitation), ("reset-password", reset)] {
        assert_eq!(language(&desk.get(&format!("/{page}?token={token}")).await), "de", "{page}");
    }
}

#[tokio::test]
async fn a_folder_changes_a_phrase_adds_a_language_and_names_roles_and_fields() {
    let files = [
        ("de.ftl", "log-in = Einloggen\nrole-doctor = Arzt\nfield-licence = Approbationsnummer\n"),
        ("it.ftl", "language-name = Italiano\nlog-in = Accedi\n"),
    ];
    let toml = "locale.default = 'de'\nroles = [{ name = 'user' }, { name = 'doctor', fields = [{ name = 'licence', required = true }] }]";
    let app = site_with("LOCALE__DIR", &files, "default", toml).await.start().await;
    for (page, words) in [
        ("/login", ["Einloggen", "Passwort", "Italiano"]),
        ("/login?ui_locales=it", ["Accedi", "Passwort", "lang=\"it\""]),
        ("/register", ["Arzt", "Approbationsnummer", "Benutzer"]),
        ("/register?ui_locales=en", ["Doctor", "Licence", "Password"]),
    ] {
        let text = app.get(page).await.text;
        words.iter().for_each(|words| assert_holds(&text, words));
    }
    let refused = Browser::open(&app)
        .await
        .submit("/register", &[("email", ANN), ("password", PASSWORD), ("role", "doctor")])
        .await;
    assert!(complaints(&refused.text).iter().any(|words| words.contains("Approbationsnummer")), "{}", refused.text);
}

#[tokio::test]
async fn a_broken_file_stops_start_up_and_is_named() {
    let site = site_with("LOCALE__DIR", &[("de.ftl", "log-in = Einloggen\nnot a phrase\n")], "default", "").await;
    site.run(&["config", "check"]).await.fails_with("de.ftl").fails_with("line 2");
    let sources = doorlog::config::Sources { environment: site.environment.clone(), ..Default::default() };
    let start =
        async { doorlog::server::Server::start(doorlog::config::Settings::load(&sources)?, site.clock.clone()).await };
    assert_holds(&format!("{:#}", start.await.err().expect("start-up fails")), "de.ftl");
}

#[tokio::test]
async fn a_phrase_with_markup_stays_text() {
    let phrases = "log-in = <u>Los</u>\nmail-invitation = <u>Komm</u>\nproblem-credentials = <u>Nein</u>\nrole-user = <u>Gast</u>\n\
        language-name = <u>Deutsch</u>\ninvitation-lead = <u>Du</u> { $account }\n";
    let desk = Desk::at(site_with("LOCALE__DIR", &[("de.ftl", phrases)], "default", "").await.start().await).await;
    desk.create(json!({ "email": ANN, "locale": "de", "name": "<u>Ann</u>" })).await.is(201);
    let (mail, browser) = (desk.mail(ANN).await, german_browser(&desk).await);
    assert_holds(&mail.text, "<u>Komm</u>");
    let refused = browser.submit("/login", &[("identifier", "ben"), ("password", "wrong")]).await.text;
    for html in [browser.visit(&format!("/invitation?token={}", mail.token())).await.text, refused, mail.html] {
        assert_holds(&html, "&lt;u&gt;");
        assert_lacks(&html, "<u>");
    }
}

#[tokio::test]
async fn subjects_links_and_text_messages_hold_no_isolation_marks() {
    let desk = Desk::civic().await;
    for (n, locale) in ["ar", "de", "hi"].into_iter().enumerate() {
        let (email, phone) = (format!("user{n}@example.com"), format!("+1555010010{n}"));
        let person = json!({ "name": "Ann Lee", "role": "citizen", "locale": locale });
        desk.create(but(&person, json!({ "email": email }))).await.is(201);
        desk.create(but(&person, json!({ "phone": phone }))).await.is(201);
        desk.register(but(&person, json!({ "phone": format!("+1555010020{n}"), "acceptTerms": true }))).await;
        let (mail, text) = (desk.mail(&email).await, desk.text_to(&phone).await);
        let href = mail.html.split("href=\"").nth(1).unwrap().split('"').next().unwrap();
        assert_eq!(href, mail.link());
        let code = desk.text_to(&format!("+1555010020{n}")).await;
        for words in [&mail.subject, &mail.link(), &text, &code] {
            assert!(!words.contains(['\u{2066}', '\u{2067}', '\u{2068}', '\u{2069}']), "{words:?}");
        }
        desk.get(&format!("/invitation?token={}", smtp::token_in(&text))).await.is(200);
    }
}

#[tokio::test]
async fn an_own_page_or_mail_without_phrases_is_rendered_in_the_default_language() {
    let files = [
        ("pages/forgot.html", "{% extends \"pages/layout.html\" %}{% block content %}Lost it?{% endblock %}"),
        ("mail/invitation.txt", "Join us\n\nYou have {{ lifetime }}: {{ link }}"),
    ];
    let desk = Desk::at(site_with("SERVER__TEMPLATES_DIR", &files, "default", "").await.start().await).await;
    assert_eq!(language(&desk.get("/forgot-password?ui_locales=de").await), "en");
    assert_eq!(language(&desk.get("/login?ui_locales=de").await), "de");
    desk.create(json!({ "email": ANN, "locale": "de" })).await.is(201);
    assert_holds(&desk.mail(ANN).await.text, "You have 7 days");
}

#[tokio::test]
async fn an_own_text_message_without_phrases_is_rendered_in_the_default_language() {
    let files = [("sms/code.txt", "Your code {{ code }} works for {{ lifetime }}")];
    let app = site_with("SERVER__TEMPLATES_DIR", &files, "civic", "").await.start().await;
    app.register(json!({ "name": "Ann Lee", "role": "citizen", "phone": PHONE, "acceptTerms": true, "locale": "de" }))
        .await;
    assert_holds(&app.text_to(PHONE).await, "works for 5 minutes");
}

#[tokio::test]
async fn an_own_layout_without_phrases_is_not_mixed_with_another_language() {
    let files =
        [("pages/layout.html", "<html lang=\"en\"><body>Our shop {% block content %}{% endblock %}</body></html>")];
    let app = site_with("SERVER__TEMPLATES_DIR", &files, "default", "").await.start().await;
    let page = app.get("/login").header("accept-language", "de").await.is(200).text;
    assert_holds(&page, "Our shop");
    assert_lacks(&page, "Anmelden");
}

#[tokio::test]
async fn the_apis_messages_stay_english_and_carry_reasons() {
    let app = TestApp::with("default", "locale.default = 'de'").await;
    let body = json!({ "email": "ann", "username": "a", "phone": "call me", "name": 7, "locale": "de" });
    app.post("auth/register?ui_locales=de", body).header("accept-language", "de").await.has(json!({
        "details": { "email": "Please enter a valid email address", "password": "Password is required" },
        "reasons": { "email": "EMAIL_INVALID", "password": "REQUIRED", "username": "USERNAME_LENGTH", "phone": "PHONE_INVALID", "name": "NOT_TEXT" },
    }));
    let ann = app.join(but(&credentials(ANN), json!({ "locale": "de" }))).await;
    app.patch("me", json!({ "locale": "!" })).by(&ann).await.has(json!({ "reasons": { "locale": "LOCALE_INVALID" } }));
    let taken = app.post("auth/register", crate::repeats::rival(ANN)).await.is(409);
    taken.has(
        json!({ "details": { "email": "Email address already registered" }, "reasons": { "email": "EMAIL_TAKEN" } }),
    );
}

#[tokio::test]
async fn a_refused_sign_up_shows_no_english_in_any_preset() {
    let mut found = Vec::new();
    for (preset, role) in [
        ("default", "user"),
        ("civic", "politician"),
        ("rides", "driver"),
        ("marketplace", "seller"),
        ("commerce", ""),
        ("community", ""),
    ] {
        let app = TestApp::with(preset, "").await;
        app.admin().await;
        let all = |value: &str| {
            let names = "name firstName lastName username email phone image password politician.constituency driver.licenseNumber driver.vehicleInfo.year driver.vehicleInfo.make seller.seller_profile.store_name";
            names.split(' ').map(|name| format!("{name}={value}&")).collect::<String>() + "role=" + role
        };
        let good = format!(
            "name=Ann Lee&firstName=Ann&lastName=Lee&username=annie&phone={PHONE}&acceptTerms=on&password={PASSWORD}"
        );
        let values = [
            "",
            " ",
            "x",
            "1",
            "1.5",
            "12345",
            "a\u{7}b",
            "a\0b",
            "\u{200b}",
            "<b>?",
            "password1",
            "aaaaaaaaaaaa",
            &"long".repeat(80),
        ];
        let others = [
            "role=king".into(),
            format!("{good}&email={ANN}&confirmPassword=other&role={role}"),
            format!("{good}&email=root@example.com&role={}", if preset == "civic" { "citizen" } else { "" }),
        ];
        let forms: Vec<_> = values.map(all).into_iter().chain(others).map(|form| ("/register", form)).collect();
        found.extend(english_answers(&german_browser(&app).await, &forms).await);
    }
    assert_eq!(found, [""; 0]);
}

#[tokio::test]
async fn other_refused_forms_show_no_english() {
    let desk = Desk::open().await;
    desk.join(but(&credentials(ANN), json!({ "locale": "de" }))).await;
    desk.join(but(&credentials("ben@example.com"), json!({ "username": "benny" }))).await;
    desk.register(credentials("cy@example.com")).await;
    let (reset, (_, invitation)) =
        (desk.reset_token(ANN).await, desk.invite(json!({ "email": "di@example.com" })).await);
    let wrong = ("/login", "identifier=ben@example.com&password=wrong".to_owned());
    let mut outside = vec![wrong; 6];
    for path in [
        "/login",
        "/login/code",
        "/forgot-password",
        "/resend",
        "/code",
        "/verify-email",
        "/reset-password",
        "/invitation",
        "/second-factor",
        "/setup",
    ] {
        outside.extend([(path, String::new()), (path, "token=x&identifier=\u{7}&code=1&otp=1".into())]);
    }
    outside.extend([
        ("/login", format!("identifier=cy@example.com&password={PASSWORD}")),
        ("/login", format!("identifier=ben@example.com&password={PASSWORD}")),
        ("/reset-password", format!("token={reset}&newPassword=x&password=x&confirmPassword=y")),
        ("/reset-password", format!("token={reset}")),
        ("/invitation", format!("token={invitation}&password=password&confirmPassword=y&username=1234")),
        ("/invitation", format!("token={invitation}&password={PASSWORD}&username=benny")),
    ]);
    let mut found = english_answers(&german_browser(&desk).await, &outside).await;

    let (nobody, proof) = (uuid::Uuid::new_v4(), format!("currentPassword={PASSWORD}"));
    let unknown = [
        "sessions/ID/end",
        "social/google/remove",
        "applications/none/remove",
        "factors/devices/ID/remove",
        "factors/passkeys/ID",
        "sessions/x/end",
    ];
    let unknown = unknown.map(|path| format!("/account/{}", path.replace("ID", &nobody.to_string())));
    let mut inside = vec![
        ("/account", "username=benny".into()),
        ("/account", "username=a b&locale=!&name=\u{7}".into()),
        ("/account/contacts", format!("email=&{proof}")),
        ("/account/contacts", format!("email=ben@example.com&{proof}")),
        ("/account/contacts", "email=new@example.com&currentPassword=wrong".into()),
        ("/account/contacts", "email=new@example.com".into()),
        ("/account/security", String::new()),
        ("/account/security", format!("newPassword=x&confirmPassword=y&{proof}")),
        ("/account/privacy", String::new()),
        ("/account/phone/code", String::new()),
        ("/account/factors/totp/confirm", "code=1".into()),
        ("/account/factors/passkeys", format!("credential={{}}&{proof}")),
        ("/account/factors/passkeys", format!("credential=x&{proof}")),
        ("/account/confirm", String::new()),
        ("/device", "user_code=x&code=x".into()),
    ];
    let bare = ["/account/factors/totp/remove", "/account/factors/recovery-codes", "/account/factors/password/remove"];
    inside.extend(
        unknown.iter().map(String::as_str).chain(bare).map(|path| (path, format!("confirm=&name=Key&{proof}"))),
    );
    found.extend(english_answers(&Browser::logged_in(&desk, ANN).await, &inside).await);
    assert_eq!(found, [""; 0]);
}

#[tokio::test]
async fn a_role_field_or_group_named_locale_keeps_its_place() {
    for (field, input, kept) in [
        ("name = 'locale'", "locale", json!("North Side")),
        ("name = 'area', group = 'locale'", "area", json!({ "area": "North Side" })),
    ] {
        let desk = Desk::with("default", &format!("roles = [{{ name = 'user', fields = [{{ {field} }}] }}]")).await;
        let form = [("email", ANN), ("password", PASSWORD), ("role", "user"), (&format!("user.{input}"), "North Side")];
        german_browser(&desk).await.submit("/register", &form).await.is(303);
        desk.verify(ANN).await;
        let (ann, browser) = (desk.login(ANN).await, Browser::logged_in(&desk, ANN).await);
        browser.submit("/account", &[("name", "Ann"), (&format!("field.{input}"), "North Side")]).await.is(303);
        desk.get("me").by(&ann).await.has(json!({ "name": "Ann", "locale": kept }));
        desk.patch("me", json!({ input: "fr" })).by(&ann).await.is(200);
        assert_eq!(language(&browser.visit("/account").await), "en");
    }
}
