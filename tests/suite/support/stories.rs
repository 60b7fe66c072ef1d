//! The steps that many tests begin with.

use super::{PASSWORD, Reply, TestApp, Value, json};

/// A logged-in user. It stands for its access token.
#[derive(Clone)]
pub struct Person {
    pub id: String,
    pub token: String,
    pub refresh: String,
}

impl AsRef<str> for Person {
    fn as_ref(&self) -> &str {
        &self.token
    }
}

impl From<Reply> for Person {
    #[track_caller]
    fn from(reply: Reply) -> Self {
        Self {
            id: reply.text_at("/user/id"),
            token: reply.text_at("/accessToken"),
            refresh: reply.text_at("/refreshToken"),
        }
    }
}

pub fn credentials(email: &str) -> Value {
    json!({ "email": email, "password": PASSWORD })
}

impl TestApp {
    /// Gives the user's id.
    pub async fn register(&self, body: Value) -> String {
        self.post("auth/register", body).await.is(201).text_at("/userId")
    }

    pub async fn open_link(&self, token: &str) -> Reply {
        self.post("auth/verify-email", json!({ "token": token })).await
    }

    pub async fn verify(&self, email: &str) -> Reply {
        self.open_link(&self.site.mail.next(email).await.token()).await.is(200)
    }

    pub async fn enter_code(&self, id: &str, code: &str) -> Reply {
        self.post("auth/verify-otp", json!({ "userId": id, "otp": code })).await
    }

    pub async fn try_login(&self, identifier: &str, password: &str) -> Reply {
        self.post("auth/login", json!({ "identifier": identifier, "password": password })).await
    }

    pub async fn login(&self, identifier: &str) -> Person {
        self.try_login(identifier, PASSWORD).await.into()
    }

    pub async fn refresh(&self, token: &str) -> Reply {
        self.post("auth/refresh", json!({ "refreshToken": token })).await
    }

    /// Signs up, verifies and logs in.
    pub async fn join(&self, body: Value) -> Person {
        let email = body["email"].as_str().unwrap().to_owned();
        self.register(body).await;
        self.verify(&email).await;
        self.login(&email).await
    }

    pub async fn user(&self, email: &str) -> Person {
        self.join(credentials(email)).await
    }

    pub async fn admin(&self) -> Person {
        self.server.app.create_admin("root@example.com", PASSWORD).await.unwrap();
        self.login("root@example.com").await
    }

    pub async fn act(&self, admin: &Person, id: &str, action: &str) -> Reply {
        self.call("POST", &format!("admin/users/{id}/{action}")).by(admin).await
    }

    /// Asks for a reset link and gives its token.
    pub async fn reset_token(&self, email: &str) -> String {
        self.settle().await;
        self.site.mail.unread(email);
        self.post("auth/forgot-password", json!({ "email": email })).await.is(200);
        self.site.mail.next(email).await.token()
    }

    pub async fn reset(&self, token: &str, password: &str) -> Reply {
        self.post("auth/reset-password", json!({ "token": token, "newPassword": password })).await
    }

    pub async fn lock(&self, identifier: &str) {
        for _ in 0..5 {
            self.try_login(identifier, "not the password").await.fails(401, "INVALID_CREDENTIALS");
        }
    }

    /// Asserts that both of a person's tokens are refused.
    pub async fn assert_logged_out(&self, person: &Person) {
        self.get("me").by(person).await.fails(401, "AUTH_INVALID");
        self.refresh(&person.refresh).await.fails(401, "AUTH_INVALID");
    }

    /// Asserts that nothing more arrives for `address`, by mail or SMS.
    pub async fn assert_no_message(&self, address: &str) {
        self.settle().await;
        assert_eq!(
            self.site.mail.unread(address).iter().map(|mail| &mail.subject).collect::<Vec<_>>(),
            Vec::<&String>::new()
        );
        assert_eq!(self.site.sms.take(|call| call.json()["to"] == address).map(|call| call.body), None);
    }

    /// The next text message to `number`.
    pub async fn text_to(&self, number: &str) -> String {
        self.site.sms.next(|call| call.json()["to"] == number).await.json()["body"].as_str().unwrap().to_owned()
    }

    /// Takes all text messages to `number`, once nothing waits to be sent.
    pub async fn texts_to(&self, number: &str) -> Vec<String> {
        self.settle().await;
        let calls = std::iter::from_fn(|| self.site.sms.take(|call| call.json()["to"] == number));
        calls.map(|call| call.json()["body"].as_str().unwrap().to_owned()).collect()
    }

    pub async fn verify_phone(&self, person: &Person, number: &str) {
        self.call("POST", "me/phone/code").by(person).await.is(200);
        self.enter_code(&person.id, &self.code_by_sms(number).await).await.is(200);
    }

    pub async fn code_by_sms(&self, number: &str) -> String {
        super::smtp::code_in(&self.text_to(number).await)
    }
}
