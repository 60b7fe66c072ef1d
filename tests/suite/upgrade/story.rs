//! An installation with every event of format 1, live sessions and links, and an unsent mail. Any release can tell it.

use doorlog_domain::Time;
use serde::{Deserialize, Serialize};

use crate::support::{
    client::contains,
    process::{Node, run},
    provider::Provider,
    *,
};

const PHONE: &str = "+15550100100";

/// What an installation's users hold and were told.
#[derive(Serialize, Deserialize)]
pub struct Story {
    pub ended_at: Time,
    pub admin: String,
    /// A logged-in user's id and tokens.
    pub pat: (String, String, String),
    verification_link: String,
    reset_link: String,
    /// A path, the token that asked for it, and the answer.
    answers: Vec<(String, String, Value)>,
}

pub async fn site(provider: &Provider) -> Site {
    Site::new(
        "civic",
        &format!("server.public_url = 'http://localhost'\nlifetimes.access_token = '1h'\n{}", provider.settings()),
    )
    .await
}

pub fn pats_login() -> Value {
    json!({ "sub": "1001", "email": "pat@gmail.com", "email_verified": true })
}

struct Teller<'a> {
    site: &'a Site,
    node: &'a Node,
    admin: Person,
}

/// `program` is the binary that `node` runs.
pub async fn tell(site: &Site, program: &str, node: &Node, provider: &Provider) -> Story {
    let create = site.command_of(program, &["admin", "create", "--email", "root@example.com", "--password-stdin"]);
    run(create, PASSWORD).await.succeeds();
    std::fs::write(
        site.path("users"),
        format!("email,password_hash\nold@example.com,{}\n", bcrypt::hash(PASSWORD, 4).unwrap()),
    )
    .unwrap();
    run(site.command_of(program, &["users", "import", "users"]), "").await.succeeds();
    let teller = Teller { site, node, admin: node.post("auth/login", credentials("root@example.com")).await.into() };
    teller.log_in("old@example.com").await;

    let pat = teller.a_politicians_life(provider).await;
    teller.a_rejection_and_an_erasure().await;
    let reset_link = teller.a_lock_and_a_squatter().await;
    teller.sign_up("new@example.com", json!({})).await;
    let verification_link = teller.token("new@example.com", "verify").await;
    teller.until_unsent(0).await;
    site.mail.set_down(true);
    teller.sign_up("late@example.com", json!({})).await;
    teller.until_unsent(1).await;

    let (admin, timeline) = (teller.admin.token, format!("admin/users/{}/events", pat.id));
    let mut answers = Vec::new();
    for (token, paths) in [
        (
            admin.as_str(),
            &["admin/users", "admin/logins", "admin/audit?limit=200", "admin/catalogs/constituencies", &timeline][..],
        ),
        (&pat.token, &["me", "me/sessions", "me/logins"]),
        (SERVICE_KEY, &["events?limit=200", "/.well-known/jwks.json"]),
    ] {
        for path in paths {
            answers.push((path.to_string(), token.to_owned(), node.get(path).by(token).await.is(200).body));
        }
    }
    Story {
        ended_at: doorlog::clock::wall(),
        admin,
        pat: (pat.id, pat.token, pat.refresh),
        verification_link,
        reset_link,
        answers,
    }
}

impl Teller<'_> {
    async fn a_politicians_life(&self, provider: &Provider) -> Person {
        let node = self.node;
        node.call("PUT", "admin/catalogs/constituencies/north")
            .json(json!({ "name": "North" }))
            .by(&self.admin)
            .await
            .is(200);
        let id = self.sign_up("pat@example.com", json!({ "role": "politician", "constituency": "north" })).await;
        self.verify("pat@example.com").await;
        self.mail("root@example.com", "approval").await;
        self.act(&id, "approve").await;

        let pat = self.log_in("pat@example.com").await;
        let edit = async |change| {
            node.patch("me", but(&change, json!({ "currentPassword": PASSWORD }))).by(&pat).await.is(200)
        };
        edit(json!({ "name": "Pat Müller", "phone": PHONE })).await;
        node.call("POST", "me/phone/code").by(&pat).await.is(200);
        let code = smtp::code_in(self.site.sms.next(|_| true).await.json()["body"].as_str().unwrap());
        for (otp, status) in [(if code == "000000" { "000001" } else { "000000" }, 400), (&code, 200)] {
            node.post("auth/verify-otp", json!({ "userId": id, "otp": otp })).await.is(status);
        }
        for change in [
            json!({ "email": "typo@example.com" }),
            json!({ "pendingEmail": null }),
            json!({ "email": "pat@gmail.com" }),
        ] {
            edit(change).await;
        }
        self.verify("pat@gmail.com").await;
        node.post("me/password", json!({ "currentPassword": PASSWORD, "newPassword": PASSWORD }))
            .by(&pat)
            .await
            .is(200);

        let (browser, _) = provider.trip(node, pats_login()).await;
        browser.submit("/account/social/google/remove", &[]).await.is(303);
        browser.submit("/logout", &[]).await.is(303);
        provider.trip(node, pats_login()).await;
        Person {
            refresh: node.post("auth/refresh", json!({ "refreshToken": pat.refresh })).await.text_at("/refreshToken"),
            ..pat
        }
    }

    async fn a_rejection_and_an_erasure(&self) {
        let id = self.sign_up("rex@example.com", json!({ "role": "moderator" })).await;
        self.verify("rex@example.com").await;
        for action in ["reject", "suspend", "deactivate", "reinstate"] {
            self.act(&id, action).await;
        }
        self.node.patch(&format!("admin/users/{id}"), json!({ "role": "citizen" })).by(&self.admin).await.is(200);
        let id = self.sign_up("gone@example.com", json!({})).await;
        self.node.call("DELETE", &format!("admin/users/{id}")).by(&self.admin).await.is(200);
    }

    /// Gives the reset link that the squatter's victim is sent.
    async fn a_lock_and_a_squatter(&self) -> String {
        self.sign_up("lou@example.com", json!({})).await;
        self.verify("lou@example.com").await;
        self.log_in("lou@example.com").await;
        for status in [401, 401, 401, 401, 401, 423] {
            self.node.post("auth/login", json!({ "email": "lou@example.com", "password": "wrong" })).await.is(status);
        }
        self.node.post("auth/forgot-password", json!({ "email": "lou@example.com" })).await.is(200);
        let reset = json!({ "token": self.token("lou@example.com", "reset").await, "newPassword": PASSWORD });
        self.node.post("auth/reset-password", reset).await.is(200);
        self.node.post("auth/login", credentials("nobody@example.com")).await.is(401);

        self.sign_up("ann@example.com", json!({ "phone": "+15550100101" })).await;
        let owner = json!({ "name": "Ann", "role": "citizen", "email": "ann@example.com", "password": NEW_PASSWORD });
        self.node.post("auth/register", owner).await.is(400);
        self.verify("ann@example.com").await;
        self.token("ann@example.com", "reset").await
    }

    async fn sign_up(&self, email: &str, more: Value) -> String {
        let citizen = but(&credentials(email), json!({ "name": "Someone", "role": "citizen", "acceptTerms": true }));
        self.node.post("auth/register", but(&citizen, more)).await.is(201).text_at("/userId")
    }

    async fn mail(&self, to: &str, about: &str) -> smtp::Mail {
        loop {
            let mail = self.site.mail.next(to).await;
            if mail.subject.to_lowercase().contains(about) {
                return mail;
            }
        }
    }

    async fn token(&self, to: &str, about: &str) -> String {
        self.mail(to, about).await.token()
    }

    async fn verify(&self, email: &str) {
        self.node.post("auth/verify-email", json!({ "token": self.token(email, "verify").await })).await.is(200);
    }

    async fn log_in(&self, email: &str) -> Person {
        self.node.post("auth/login", credentials(email)).await.into()
    }

    async fn act(&self, id: &str, action: &str) {
        self.node
            .post(&format!("admin/users/{id}/{action}"), json!({ "reason": "Checked" }))
            .by(&self.admin)
            .await
            .is(200);
    }

    async fn until_unsent(&self, count: i64) {
        eventually("every event is handled", async || {
            let status = self.node.get("admin/status").by(&self.admin).await;
            let caught_up = status["subscribers"].as_array().unwrap().iter().all(|subscriber| subscriber["lag"] == 0);
            (caught_up && status["deliveries"] == json!({ "waiting": count, "parked": 0 })).then_some(())
        })
        .await;
    }
}

impl Story {
    /// Asserts that `app` gives every answer as it was given, and honours what users hold. Answers may have gained members.
    pub async fn assert_goes_on(&self, app: &TestApp) {
        for (path, token, before) in &self.answers {
            let now = app.get(path).by(token).await.is(200).body;
            assert!(contains(&now, before), "{path}\nwas {before}\n is {now}");
        }
        for parked in app.get("admin/deliveries?status=parked").by(&self.admin).await.column("id") {
            app.call("POST", &format!("admin/deliveries/{}/retry", parked.as_str().unwrap()))
                .by(&self.admin)
                .await
                .is(200);
        }
        app.verify("late@example.com").await;
        for address in ["late@example.com", "new@example.com", "ann@example.com"] {
            app.assert_no_message(address).await;
        }

        app.refresh(&self.pat.2).await.is(200);
        app.open_link(&self.verification_link).await.is(200);
        app.reset(&self.reset_link, PASSWORD).await.is(200);
        app.try_login("ann@example.com", PASSWORD).await.has(json!({ "user": { "phone": null } }));
        for identifier in ["root@example.com", "old@example.com", "lou@example.com", "new@example.com", PHONE] {
            app.login(identifier).await;
        }
        tables::assert_sound(app.store()).await;
    }
}
