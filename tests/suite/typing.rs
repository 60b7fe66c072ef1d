//! What people really type and paste.

use crate::support::*;

fn with(email: &str, more: Value) -> Value {
    but(&credentials(email), more)
}

#[tokio::test]
async fn pasted_marks_lead_to_the_same_account_and_never_to_a_twin() {
    let app = TestApp::start().await;
    let pasted = json!({ "phone": "\u{202d}+1 (415) 555-2671\u{202c}", "username": "\u{feff}ann\u{2060}", "name": "\u{200e}Ann\u{200b}" });
    let new = app.post("auth/register", with("\u{200b}ann@example.com", pasted)).await;
    new.has(
        json!({ "user": { "email": "ann@example.com", "phone": "+14155552671", "username": "ann", "name": "Ann" } }),
    );
    app.verify("ann@example.com").await;
    for typed in
        ["a\u{ad}nn@example.com\u{202c}", "ａｎｎ＠example．com", "\u{2066}+۱ ۴۱۵ ۵۵۵ ۲۶۷۱\u{2069}", "an\u{200d}n"]
    {
        app.try_login(typed, PASSWORD).await.is(200);
    }
    for twin in [
        json!({ "email": "an\u{2060}n@example.com" }),
        json!({ "email": "ann\u{a0}@example.com" }),
        json!({ "username": "ann\u{3164}" }),
    ] {
        app.post("auth/register", with("bob@example.com", twin)).await.fails(409, "ALREADY_REGISTERED");
    }
}

#[tokio::test]
async fn the_import_cleans_as_the_api_does() {
    let app = TestApp::start().await;
    let rows = "email,phone,username\n\u{200b}ann@example.com,\u{202d}+1 415\u{2010}555\u{202f}2672\u{202c},an\u{200b}n\nold@example.c,,";
    std::fs::write(app.site.path("users"), rows).unwrap();
    app.site.run(&["users", "import", "users"]).await.succeeds();
    assert_eq!(
        app.count("profiles WHERE email = 'ann@example.com' AND phone = '+14155552672' AND username = 'ann'").await,
        1
    );
    app.reset(&app.reset_token("old@example.c").await, PASSWORD).await.is(200);
    app.login("old@example.c").await;
}

#[tokio::test]
async fn what_looks_blank_or_can_be_no_address_is_refused() {
    let app = TestApp::start().await;
    for (field, typed) in
        [("username", "\u{3164}\u{3164}\u{3164}"), ("name", "\u{200b}"), ("name", "\u{2800} \u{115f}")]
    {
        let refused = app.post("auth/register", with("ann@example.com", json!({ field: typed }))).await.names(&[field]);
        assert!(refused.text.contains("only invisible characters"));
    }
    for email in ["ann@example.c", "ann@10.0.0.12"] {
        app.post("auth/register", credentials(email)).await.names(&["email"]);
    }
}

#[tokio::test]
async fn a_code_is_right_in_the_digits_of_any_script() {
    let app = TestApp::with("civic", "").await;
    for (n, zero) in ['٠', '۰', '०', '０', '𝟘'].into_iter().enumerate() {
        let local = |text: &str| -> String {
            text.chars().map(|c| c.to_digit(10).map_or(c, |d| char::from_u32(zero as u32 + d).unwrap())).collect()
        };
        let phone = format!("+98912345678{n}");
        let id = app.register(json!({ "name": "Ann", "role": "citizen", "phone": local(&phone) })).await;
        app.enter_code(&id, &format!("\u{200f}{}", local(&app.code_by_sms(&phone).await))).await.is(200);
    }
}

#[tokio::test]
async fn a_username_is_one_in_the_letter_case_of_any_language() {
    let app = TestApp::start().await;
    let pairs = [("ipek.kaya", "İpek.kaya"), ("İsmail", "ismail"), ("kırmızı", "KIRMIZI"), ("straße", "STRASSE")];
    for (n, (first, second)) in pairs.into_iter().enumerate() {
        let person = app.join(with(&format!("{n}@example.com"), json!({ "username": first }))).await;
        assert_eq!(app.login(second).await.id, person.id);
        app.post("auth/register", with("twin@example.com", json!({ "username": second }))).await.is(409);
        app.patch("me", json!({ "username": second })).by(&person).await.is(200);
        app.patch("me", json!({ "username": format!("free{n}") })).by(&person).await.is(200);
        app.register(with(&format!("next{n}@example.com"), json!({ "username": first }))).await;
    }
}

#[tokio::test]
async fn another_spelling_of_the_email_is_stored_and_keeps_its_proof_and_its_links() {
    let app = TestApp::start().await;
    let ann = app.user("ANN@example.com").await;
    let reset = app.reset_token("ANN@example.com").await;
    let lower = json!({ "email": "ann@example.com" });
    app.patch("me", lower.clone())
        .by(&ann)
        .await
        .has(lower)
        .has(json!({ "emailVerified": true, "pendingEmail": null }));
    app.assert_no_message("ANN@example.com").await;
    app.reset(&reset, NEW_PASSWORD).await.is(200);
    app.try_login("Ann@example.com", NEW_PASSWORD).await.has(json!({ "user": { "email": "ann@example.com" } }));
}

#[tokio::test]
async fn search_minds_neither_accents_nor_middle_names_nor_spaces_in_a_number() {
    let app = TestApp::start().await;
    let admin = app.admin().await;
    let names = ["Lucía Gómez", "İbrahim Işık", "Albert Jan de Bruin", "Søren O\u{2019}Neil", "Albert Smit-Lucas"];
    for (n, name) in names.into_iter().enumerate() {
        app.register(with(
            &format!("u{n}.2020-05@example.com"),
            json!({ "name": name, "phone": format!("+44740012345{n}") }),
        ))
        .await;
    }
    for (typed, n) in [
        ("lucia", 0),
        ("luc albert", 4),
        ("GÓMEZ Luci\u{301}a", 0),
        ("ibrahim isik", 1),
        ("Albert Bruin", 2),
        ("soren o'neil", 3),
        ("+44 7400 123454", 4),
        ("\u{202d}+44 (0)7400-123451\u{202c}", 1),
        ("7400 123452", 2),
        ("07400 123452", 2),
        ("Bruin, Albert", 2),
        ("oneil", 3),
        ("u3.2020-05", 3),
    ] {
        let query: String = url::form_urlencoded::byte_serialize(typed.as_bytes()).collect();
        assert_eq!(app.get(&format!("admin/users?q={query}")).by(&admin).await.column("name"), [names[n]], "{typed}");
    }
    assert_eq!(app.get("admin/users?q=luc").by(&admin).await.items().len(), 2);
    assert_eq!(app.get("admin/users?q=2020-05").by(&admin).await.items().len(), 5);
}

#[tokio::test]
async fn ones_own_address_is_no_password() {
    let app = TestApp::start().await;
    for email in ["kim.vanterpool@example.com", "a.very.long.and.unusual.mailbox.zq7@some-other-place.example.org"] {
        for password in [email.to_owned(), email.to_uppercase(), format!("{email}1!")] {
            app.post("auth/register", json!({ "email": email, "password": password })).await.names(&["password"]);
        }
        let kim = app.user(email).await;
        let change = json!({ "currentPassword": PASSWORD, "newPassword": email });
        app.post("me/password", change).by(&kim).await.names(&["newPassword"]);
        app.reset(&app.reset_token(email).await, email).await.names(&["newPassword"]);
        let rate = |body| app.post("auth/password-strength", body);
        rate(json!({ "password": email })).await.has(json!({ "strength": "Strong" }));
        rate(json!({ "password": email, "email": email })).await.has(json!({ "strength": "Weak" }));
    }
    assert!(app.server.app.create_admin("zq.root@example.com", "zq.root@example.com").await.is_err());

    let rated = TestApp::with("rides", "").await.post("auth/password-strength", json!({ "password": "123456" })).await;
    rated.has(json!({ "strength": "Medium", "message": null, "easilyGuessed": true }));
}
