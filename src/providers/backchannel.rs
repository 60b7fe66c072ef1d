//! Tells an application that a session has ended (OpenID Connect Back-Channel Logout).

use std::time::Duration;

use super::{NotSent, cause_of, http_client};

pub struct Backchannel(reqwest::Client);

impl Backchannel {
    pub fn new() -> reqwest::Result<Self> {
        http_client(Duration::from_secs(10)).map(Self)
    }

    /// An application that is being deployed gives any status, so only the 400 of the specification is final.
    pub async fn send(&self, uri: &str, token: &str) -> Result<(), NotSent> {
        let sent = self.0.post(uri).form(&[("logout_token", token)]).send().await;
        match sent.map_err(|error| NotSent::later(cause_of(error)))?.status() {
            status if status.is_success() => Ok(()),
            reqwest::StatusCode::BAD_REQUEST => {
                Err(NotSent::Never("The application refused the logout token with 400".into()))
            }
            status => Err(NotSent::later(format!("The application answered {status}"))),
        }
    }
}
