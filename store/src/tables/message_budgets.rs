//! How many messages each address has been sent, whichever accounts caused them.

use doorlog_domain::{
    Time,
    span::Span,
    user::{Address, Message},
};

use crate::{Error, Result, Store, db::Batch, sql};

impl Store {
    /// Counts `message` in the commit. That fails with `Conflict` if the budget is spent,
    /// or if another commit has taken the same number in the meantime.
    pub fn spend_budget(&self, batch: &mut Batch, message: &Message, now: Time) {
        const SPEND: &str = "INSERT INTO message_budgets (bucket, number, expires_at) \
            SELECT $1, coalesce(max(number), 0) + 1, $2 FROM message_budgets WHERE bucket = $1 \
            HAVING count(*) FILTER (WHERE expires_at > $3 AND expires_at <= $5) < $4 ON CONFLICT DO NOTHING";
        batch.require(
            sql!(SPEND, self.bucket(message), now + Message::WINDOW, now, message.budget() as i64, latest_end(now)),
            Error::Conflict,
        );
    }

    /// If the budget of `message` is spent: when there is room again.
    pub async fn budget_spent_until(&self, message: &Message, now: Time) -> Result<Option<Time>> {
        const OLDEST_THAT_COUNTS: &str = "SELECT expires_at FROM message_budgets WHERE bucket = $1 AND expires_at > $2 AND expires_at <= $4 ORDER BY expires_at DESC LIMIT 1 OFFSET $3";
        self.db
            .value(sql!(OLDEST_THAT_COUNTS, self.bucket(message), now, message.budget() as i64 - 1, latest_end(now)))
            .await
    }

    fn bucket(&self, message: &Message) -> Vec<u8> {
        let address = match &message.to {
            Address::Email(email) => email.canonical(),
            Address::Phone(number) => number.clone(),
        };
        self.keys.claims.of(&[b"budget", <&str>::from(message.cause).as_bytes(), address.as_bytes()]).into()
    }
}

/// A row that ends later was written by a clock that has since been put back.
fn latest_end(now: Time) -> Time {
    now + Message::WINDOW + Span::SKEW
}
