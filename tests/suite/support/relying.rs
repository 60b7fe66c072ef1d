//! An application's side of OpenID Connect, by hand, so that a test can get each step wrong.

use base64::{
    Engine,
    engine::general_purpose::{STANDARD, URL_SAFE_NO_PAD},
};
use jsonwebtoken::{DecodingKey, Validation, jwk::JwkSet};

use super::{Client, Reply, TestApp, Value, browser::Browser};

pub const SECRET: &str = "a+secret%2Fwith: odd signs, of 32 or more";
pub const BACK: &str = "https://wiki.example.com/callback";
/// The pair of RFC 7636, appendix B.
pub const VERIFIER: &str = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
pub const PKCE: Fields =
    &[("code_challenge", "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM"), ("code_challenge_method", "S256")];

pub type Fields<'a> = &'a [(&'a str, &'a str)];

/// The section of an application with the usual secret and address.
pub fn section(id: &str, more: &str) -> String {
    format!("[applications.{id}]\nsecret = '{SECRET}'\nredirect_uris = ['{BACK}']\n{more}\n")
}

/// `changes` replace the fields of the same name; an empty one counts as not sent.
fn changed<'a>(usual: Fields<'a>, changes: Fields<'a>) -> Vec<(&'a str, &'a str)> {
    usual.iter().filter(|(name, _)| changes.iter().all(|(other, _)| other != name)).chain(changes).copied().collect()
}

pub fn encode(fields: Fields) -> String {
    url::form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish()
}

pub fn authorize(changes: Fields) -> String {
    let usual = [
        ("client_id", "wiki"),
        ("response_type", "code"),
        ("redirect_uri", BACK),
        ("scope", "openid"),
        ("state", "s1"),
    ];
    format!("/oauth/authorize?{}", encode(&changed(&usual, changes)))
}

pub fn basic(id: &str, secret: &str) -> String {
    format!("Basic {}", STANDARD.encode(format!("{id}:{secret}")))
}

/// A JWT's claims, unchecked.
pub fn claims(token: &str) -> Value {
    serde_json::from_slice(&URL_SAFE_NO_PAD.decode(token.split('.').nth(1).unwrap()).unwrap()).unwrap()
}

impl Reply {
    /// Where a redirect or a page's `Refresh` leads.
    pub fn next(&self) -> &str {
        self.header("refresh").strip_prefix("0; url=").unwrap_or(self.header("location"))
    }

    /// The parameters with which it leads to an application.
    #[track_caller]
    pub fn sent_back(&self) -> Value {
        let url: url::Url =
            self.next().parse().unwrap_or_else(|_| panic!("{} {}: {}", self.status, self.next(), self.text));
        url.query_pairs().map(|(name, value)| (name.into_owned(), Value::from(value))).collect()
    }

    #[track_caller]
    pub fn code(&self) -> String {
        self.sent_back()["code"].as_str().unwrap_or_else(|| panic!("no code in {}", self.next())).into()
    }

    #[track_caller]
    pub fn objects(self, status: u16, error: &str) -> Self {
        assert_eq!((self.status, self["error"].as_str()), (status, Some(error)), "{}", self.text);
        assert!(self["error_description"].is_string());
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.text.replace("&#x2f;", "/").contains(words), "no {words:?} in {}", self.text);
        self
    }

    /// The first value of this attribute that begins with `start`.
    #[track_caller]
    pub fn attribute(&self, before: &str, start: &str) -> String {
        let text = self.text.replace("&#x2f;", "/");
        let rest = text.split(&format!("{before}=\"{start}")).nth(1).unwrap_or_else(|| panic!("no {before} in {text}"));
        format!("{start}{}", rest.split('"').next().unwrap())
    }
}

impl Browser {
    /// Goes on for as long as the way stays on the server.
    pub async fn follow(&self, mut reply: Reply) -> Reply {
        for _ in 0..10 {
            if !reply.next().starts_with('/') {
                return reply;
            }
            reply = self.visit(reply.next()).await;
        }
        panic!("a loop at {}", reply.next())
    }

    pub async fn go(&self, path: &str) -> Reply {
        self.follow(self.visit(path).await).await
    }

    pub async fn log_in_and_go_on(&self, identifier: &str) -> Reply {
        self.follow(self.submit("/login", &[("identifier", identifier), ("password", super::PASSWORD)]).await).await
    }

    /// Presses a button on a page of consent or refusal.
    pub async fn choose(&self, page: &Reply, answer: &str) -> Reply {
        let (action, user) = (page.attribute("action", "/oauth/continue/"), page.attribute(r#"name="user" value"#, ""));
        self.submit(action.trim_end_matches("/proof"), &[("answer", answer), ("user", &user)]).await
    }
}

impl Client {
    /// Posts to an endpoint as `wiki`, unless `changes` say otherwise.
    pub async fn oauth(&self, endpoint: &str, changes: Fields<'_>) -> Reply {
        let usual = [("client_id", "wiki"), ("client_secret", SECRET)];
        self.call("POST", &format!("/oauth/{endpoint}")).form(&changed(&usual, changes)).await
    }

    pub async fn redeem(&self, code: &str, changes: Fields<'_>) -> Reply {
        let usual = [("grant_type", "authorization_code"), ("code", code), ("redirect_uri", BACK)];
        self.oauth("token", &changed(&usual, changes)).await
    }

    pub async fn renew(&self, tokens: &Reply, changes: Fields<'_>) -> Reply {
        let token = tokens.text_at("/refresh_token");
        self.oauth("token", &changed(&[("grant_type", "refresh_token"), ("refresh_token", &token)], changes)).await
    }

    /// Tokens for a browser that is logged in.
    pub async fn enter(&self, browser: &Browser, changes: Fields<'_>) -> Reply {
        let client: Vec<_> = changes.iter().filter(|(name, _)| *name == "client_id").copied().collect();
        self.redeem(&browser.go(&authorize(changes)).await.code(), &client).await.is(200)
    }

    pub async fn userinfo(&self, tokens: &Reply) -> Reply {
        self.get("/oauth/userinfo").by(tokens.text_at("/access_token")).await
    }

    /// Asks as a service.
    pub async fn is_active(&self, tokens: &Reply) -> bool {
        let form = [("token", &*tokens.text_at("/access_token"))];
        self.call("POST", "/oauth/introspect").by(super::SERVICE_KEY).form(&form).await.is(200)["active"] == true
    }

    /// The header and claims of a token whose signature holds under the published keys.
    pub async fn verified(&self, token: &str) -> (jsonwebtoken::Header, Value) {
        let keys: JwkSet = serde_json::from_value(self.get("/oauth/jwks").await.body).unwrap();
        let header = jsonwebtoken::decode_header(token).unwrap();
        let key = DecodingKey::from_jwk(keys.find(header.kid.as_ref().unwrap()).unwrap()).unwrap();
        let mut validation = Validation::new(header.alg);
        (validation.validate_aud, validation.validate_exp) = (false, false);
        (header, jsonwebtoken::decode(token, &key, &validation).unwrap().claims)
    }
}

impl TestApp {
    /// A new user in a browser of their own.
    pub async fn visitor(&self, email: &str) -> (super::Person, Browser) {
        (self.user(email).await, Browser::logged_in(self, email).await)
    }
}
