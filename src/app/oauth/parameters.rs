//! The parameters of an OAuth request, from a query or a form.

use super::{Objected, Objection};

#[derive(Clone, Debug, Default)]
pub struct Parameters(Vec<(String, String)>);

impl Parameters {
    /// One without a value counts as not sent (RFC 6749, 3.1).
    pub fn parse(encoded: &[u8]) -> Self {
        Self(url::form_urlencoded::parse(encoded).into_owned().filter(|(_, value)| !value.is_empty()).collect())
    }

    pub fn encode(&self) -> String {
        url::form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.0).finish()
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(sent, _)| sent == name).map(|(_, value)| value.as_str())
    }

    pub fn get(&self, name: &str) -> Objected<Option<&str>> {
        let mut values = self.all(name);
        match (values.next(), values.next()) {
            (Some(_), Some(_)) => Err(Objection::request(format!("{name} is sent more than once"))),
            (value, _) => Ok(value),
        }
    }

    pub fn need(&self, name: &str) -> Objected<&str> {
        self.get(name)?.ok_or_else(|| Objection::request(format!("{name} is required")))
    }

    pub fn at_most(&self, name: &str, bytes: usize) -> Objected<Option<String>> {
        match self.get(name)? {
            Some(long) if long.len() > bytes => {
                Err(Objection::request(format!("{name} must be at most {bytes} bytes")))
            }
            value => Ok(value.map(String::from)),
        }
    }

    pub fn words(&self, name: &str) -> Objected<Vec<&str>> {
        Ok(self.get(name)?.unwrap_or_default().split_ascii_whitespace().collect())
    }
}
