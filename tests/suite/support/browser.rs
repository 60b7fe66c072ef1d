//! A client that keeps cookies and posts forms, as a browser without JavaScript does.

use std::{cell::RefCell, collections::BTreeMap};

use super::{Client, PASSWORD, Reply, client::Request};

pub struct Browser {
    client: Client,
    cookies: RefCell<BTreeMap<String, String>>,
    pub csrf: String,
}

impl Browser {
    pub async fn open(client: &Client) -> Self {
        let browser = Self { client: client.clone(), cookies: RefCell::default(), csrf: String::new() };
        let page = browser.visit("/login").await.text;
        Self { csrf: page.split("name=\"csrf\" value=\"").nth(1).unwrap().split('"').next().unwrap().into(), ..browser }
    }

    pub async fn logged_in(client: &Client, identifier: &str) -> Self {
        let browser = Self::open(client).await;
        browser.submit("/login", &[("identifier", identifier), ("password", PASSWORD)]).await.is(303);
        browser
    }

    pub fn cookies(&self) -> String {
        self.cookies.borrow().iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("; ")
    }

    pub fn request(&self, method: &str, path: &str) -> Request {
        self.client.call(method, path).header("cookie", &self.cookies())
    }

    pub async fn visit(&self, path: &str) -> Reply {
        self.keep_cookies(self.request("GET", path).await)
    }

    pub async fn submit(&self, path: &str, fields: &[(&str, &str)]) -> Reply {
        self.keep_cookies(self.request("POST", path).form(&[fields, &[("csrf", &self.csrf)]].concat()).await)
    }

    fn keep_cookies(&self, reply: Reply) -> Reply {
        for line in reply.headers.get_all("set-cookie") {
            let (name, value) = line.to_str().unwrap().split(';').next().unwrap().split_once('=').unwrap();
            self.cookies.borrow_mut().insert(name.into(), value.into());
        }
        reply
    }
}
