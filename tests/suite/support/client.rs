//! An HTTP client whose answers assert on themselves.

use std::ops::Index;

use futures_util::future::BoxFuture;
use reqwest::{Method, RequestBuilder, header::HeaderMap};
use serde_json::Value;

#[derive(Clone)]
pub struct Client {
    pub url: String,
    http: reqwest::Client,
}

pub struct Request(RequestBuilder);

#[derive(Debug)]
pub struct Reply {
    /// 0 where no answer came.
    pub status: u16,
    pub headers: HeaderMap,
    pub text: String,
    pub body: Value,
}

impl Client {
    pub fn new(url: String) -> Self {
        Self::trusting(url, Vec::new())
    }

    pub fn trusting(url: String, authorities: Vec<reqwest::Certificate>) -> Self {
        let builder = reqwest::Client::builder()
            .no_proxy()
            .redirect(reqwest::redirect::Policy::none())
            .tls_certs_only(authorities);
        Self { url, http: builder.timeout(std::time::Duration::from_secs(60)).build().unwrap() }
    }

    pub fn address(&self) -> &str {
        self.url.trim_start_matches("http://")
    }

    /// A path without a leading slash is under `/api/v1`.
    pub fn call(&self, method: &str, path: &str) -> Request {
        let url = match path {
            _ if path.starts_with("http") => path.to_owned(),
            _ if path.starts_with('/') => format!("{}{path}", self.url),
            _ => format!("{}/api/v1/{path}", self.url),
        };
        Request(self.http.request(Method::from_bytes(method.as_bytes()).unwrap(), url))
    }

    pub fn get(&self, path: &str) -> Request {
        self.call("GET", path)
    }

    pub fn post(&self, path: &str, body: Value) -> Request {
        self.call("POST", path).json(body)
    }

    pub fn patch(&self, path: &str, body: Value) -> Request {
        self.call("PATCH", path).json(body)
    }
}

impl Request {
    pub fn json(self, body: Value) -> Self {
        Self(self.0.json(&body))
    }

    pub fn form(self, fields: &[(&str, &str)]) -> Self {
        Self(self.0.form(fields))
    }

    pub fn raw(self, body: impl Into<reqwest::Body>) -> Self {
        Self(self.0.body(body))
    }

    pub fn header(self, name: &str, value: &str) -> Self {
        Self(self.0.header(name, value.as_bytes()))
    }

    pub fn by(self, token: impl AsRef<str>) -> Self {
        Self(self.0.bearer_auth(token.as_ref()))
    }
}

impl IntoFuture for Request {
    type Output = Reply;
    type IntoFuture = BoxFuture<'static, Reply>;

    fn into_future(self) -> Self::IntoFuture {
        Box::pin(async move {
            let answer = async {
                let response = self.0.send().await?;
                Ok::<_, reqwest::Error>((
                    response.status().as_u16(),
                    response.headers().clone(),
                    response.text().await?,
                ))
            };
            let (status, headers, text) =
                answer.await.unwrap_or_else(|error| (0, HeaderMap::new(), format!("{error:?}")));
            Reply { status, headers, body: serde_json::from_str(&text).unwrap_or_default(), text }
        })
    }
}

impl Reply {
    #[track_caller]
    pub fn is(self, status: u16) -> Self {
        assert_eq!(self.status, status, "{}", self.text);
        self
    }

    #[track_caller]
    pub fn fails(self, status: u16, code: &str) -> Self {
        assert_eq!((self.status, self.body["code"].as_str()), (status, Some(code)), "{}", self.text);
        assert!(
            self["error"].is_string() && self["message"].is_string() && self["details"].is_object(),
            "{}",
            self.text
        );
        self
    }

    /// A 400 that names exactly these fields.
    #[track_caller]
    pub fn names(self, fields: &[&str]) -> Self {
        let reply = self.fails(400, "VALIDATION_FAILED");
        let mut wanted = fields.to_vec();
        wanted.sort_unstable();
        assert_eq!(reply["details"].as_object().unwrap().keys().collect::<Vec<_>>(), wanted, "{}", reply.text);
        reply
    }

    /// Asserts that the body has all that `part` has, at any depth.
    #[track_caller]
    pub fn has(self, part: Value) -> Self {
        assert!(contains(&self.body, &part), "expected {part}\nin {}", self.text);
        self
    }

    #[track_caller]
    pub fn text_at(&self, pointer: &str) -> String {
        self.body
            .pointer(pointer)
            .and_then(Value::as_str)
            .unwrap_or_else(|| panic!("no text at {pointer} in {}", self.text))
            .to_owned()
    }

    #[track_caller]
    pub fn items(&self) -> &Vec<Value> {
        self.body["items"].as_array().unwrap_or_else(|| panic!("no items in {}", self.text))
    }

    #[track_caller]
    pub fn column(&self, key: &str) -> Vec<Value> {
        self.items().iter().map(|item| item[key].clone()).collect()
    }

    pub fn header(&self, name: &str) -> &str {
        self.headers.get(name).map_or("", |value| value.to_str().unwrap())
    }
}

pub fn contains(whole: &Value, part: &Value) -> bool {
    match (whole, part) {
        (_, Value::Object(members)) => {
            members.iter().all(|(key, member)| whole.get(key).is_some_and(|held| contains(held, member)))
        }
        (Value::Array(held), Value::Array(items)) => {
            held.len() == items.len() && held.iter().zip(items).all(|(held, item)| contains(held, item))
        }
        _ => whole == part,
    }
}

impl Index<&str> for Reply {
    type Output = Value;

    fn index(&self, key: &str) -> &Value {
        &self.body[key]
    }
}
