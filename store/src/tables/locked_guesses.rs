//! Guesses at a locked account past those that are events. They are kept as long as logins for unknown identifiers.

use std::net::IpAddr;

use doorlog_domain::{Time, user::LoginMethod};
use uuid::Uuid;

use crate::{Store, db::Batch, sql};

pub struct Guess {
    pub user_id: Uuid,
    pub locked_until: Time,
    pub at: Time,
    pub method: LoginMethod,
    pub ip: Option<IpAddr>,
}

impl Store {
    /// A row keeps the time of its first guess, so that it holds its place in a list.
    pub fn count_locked_guess(&self, batch: &mut Batch, Guess { user_id, locked_until, at, method, ip }: Guess) {
        const COUNT: &str = "INSERT INTO locked_guesses (id, user_id, at, method, ip, count) VALUES ($1, $2, $3, $4, $5, 1) \
            ON CONFLICT (id) DO UPDATE SET count = locked_guesses.count + 1";
        let (method, address) = (<&str>::from(method), ip.map(|ip| ip.to_string()).unwrap_or_default());
        let lock = locked_until.timestamp_micros().to_be_bytes();
        let tag =
            self.keys.claims.of(&[b"locked guess", user_id.as_bytes(), &lock, method.as_bytes(), address.as_bytes()]);
        batch.push(sql!(COUNT, Uuid::from_bytes(std::array::from_fn(|index| tag[index])), user_id, at, method, ip));
    }
}
