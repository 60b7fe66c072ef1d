//! Tells an application that a session has ended (OpenID Connect Back-Channel Logout).

use std::time::Duration;

use tokio::sync::OnceCell;

use super::{NotSent, cause_of, http_client};

/// Its client reads the system's certificates, so it is made when the first application is told.
#[derive(Default)]
pub struct Backchannel(OnceCell<reqwest::Client>);

impl Backchannel {
    /// An application that is being deployed gives any status, so only the 400 of the specification is final.
    pub async fn send(&self, uri: &str, token: &str) -> Result<(), NotSent> {
        let sent = async {
            let client = self.0.get_or_try_init(async || http_client(Duration::from_secs(10))).await?;
            client.post(uri).form(&[("logout_token", token)]).send().await
        };
        match sent.await.map_err(|error| NotSent::later(cause_of(error)))?.status() {
            status if status.is_success() => Ok(()),
            reqwest::StatusCode::BAD_REQUEST => {
                Err(NotSent::Never("The application refused the logout token with 400".into()))
            }
            status => Err(NotSent::later(format!("The application answered {status}"))),
        }
    }
}
