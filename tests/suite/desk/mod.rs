//! What a support desk does, in the API and in the console.

mod actions;
mod invitations;
mod lists;
mod rules;

use crate::support::{browser::Browser, smtp::Mail, *};

pub const ANN: &str = "ann@example.com";
pub const PHONE: &str = "+15550100100";

/// A server, and an admin who is logged in to its API and its console.
pub struct Desk {
    pub app: TestApp,
    pub admin: Person,
    pub console: Browser,
}

impl std::ops::Deref for Desk {
    type Target = TestApp;

    fn deref(&self) -> &TestApp {
        &self.app
    }
}

impl Desk {
    pub async fn open() -> Self {
        Self::with("default", "").await
    }

    pub async fn with(preset: &str, toml: &str) -> Self {
        Self::at(TestApp::with(preset, toml).await).await
    }

    pub async fn at(app: TestApp) -> Self {
        Self { admin: app.admin().await, console: Browser::logged_in(&app, "root@example.com").await, app }
    }

    pub async fn civic() -> Self {
        let desk = Self::with("civic", "").await;
        let north = desk.call("PUT", "admin/catalogs/constituencies/n1").json(json!({ "name": "North" }));
        north.by(&desk.admin).await.is(200);
        desk
    }

    /// Lets time pass, and logs the admin in to the API again.
    pub async fn wait(&mut self, time: &str) {
        self.pass(time);
        self.admin = self.login("root@example.com").await;
    }

    pub async fn create(&self, body: Value) -> Reply {
        self.post("admin/users", body).by(&self.admin).await
    }

    /// Gives the user's id and the mailed token.
    pub async fn invite(&self, body: Value) -> (String, String) {
        let created = self.create(body).await.is(201);
        (created.text_at("/id"), self.mail(&created.text_at("/email")).await.token())
    }

    pub async fn accept(&self, token: &str, more: Value) -> Reply {
        self.post("auth/accept-invitation", but(&json!({ "token": token, "password": PASSWORD }), more)).await
    }

    /// Takes all mail to `to`, and gives the latest.
    pub async fn mail(&self, to: &str) -> Mail {
        self.settle().await;
        self.site.mail.unread(to).pop().unwrap_or_else(|| panic!("no mail to {to}"))
    }

    pub async fn read(&self, path: &str) -> Reply {
        self.get(&format!("admin/{path}")).by(&self.admin).await
    }

    pub async fn help(&self, id: &str, action: &str) -> Reply {
        self.act(&self.admin, id, action).await
    }

    pub async fn edit(&self, id: &str, body: Value) -> Reply {
        self.patch(&format!("admin/users/{id}"), body).by(&self.admin).await
    }

    pub async fn page_of(&self, id: &str) -> String {
        self.console.visit(&format!("/admin/users/{id}")).await.is(200).text
    }

    /// The actor of the user's latest event of this type.
    pub async fn actor_of(&self, id: &str, event: &str) -> String {
        self.read(&format!("audit?userId={id}&type={event}")).await.text_at("/items/0/actor")
    }

    /// Someone who waits for approval as a `member`.
    pub async fn applicant(&self, email: &str) -> String {
        let id = self.register(but(&credentials(email), json!({ "role": "member" }))).await;
        self.verify(email).await.has(json!({ "status": "PendingApproval" }));
        id
    }
}

pub const MEMBERS: &str = "roles = [{ name = 'user' }, { name = 'member', needs_approval = true }]";

#[track_caller]
pub fn assert_holds(text: &str, words: &str) {
    assert!(text.contains(words), "no {words:?} in {text}");
}

#[track_caller]
pub fn assert_lacks(text: &str, words: &str) {
    assert!(!text.contains(words), "{words:?} in {text}");
}
