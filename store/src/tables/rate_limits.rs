//! Request counters in fixed windows. They live here so that they hold across nodes and restarts.

use doorlog_domain::{Time, span::Span};

use crate::{Error, Result, Store, sql};

pub struct Window {
    pub count: i64,
    pub ends_at: Time,
}

impl Store {
    /// Counts one request of `client` against the limit `name`. The address is stored as a keyed hash.
    pub async fn count_request(&self, name: &str, client: &str, per: Span, now: Time) -> Result<Window> {
        // A window that ends later than a new one would was opened by a clock that has since been put back.
        const COUNT: &str = "INSERT INTO rate_limits (bucket, count, expires_at) VALUES ($1, 1, $2) ON CONFLICT (bucket) DO UPDATE SET \
            count = CASE WHEN rate_limits.expires_at <= $3 OR rate_limits.expires_at > $4 THEN 1 ELSE rate_limits.count + 1 END, \
            expires_at = CASE WHEN rate_limits.expires_at <= $3 OR rate_limits.expires_at > $4 THEN $2 ELSE rate_limits.expires_at END \
            RETURNING count, expires_at";
        let bucket = self.keys.claims.of(&[b"limit", name.as_bytes(), client.as_bytes()]);
        let row = self
            .write(sql!(COUNT, &bucket[..], now + per, now, now + per + Span::SKEW))
            .await?
            .pop()
            .ok_or(Error::Conflict)?;
        Ok(Window { count: row.get("count")?, ends_at: row.get("expires_at")? })
    }
}
