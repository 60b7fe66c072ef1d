//! How many tokens each machine got, by day in UTC. They are too many to be events.

use doorlog_domain::Time;

use crate::{Result, Store, db::Row, sql};

impl Store {
    pub async fn count_token(&self, application: &str, now: Time) -> Result<()> {
        const COUNT: &str = "INSERT INTO token_counts (application, day, count) VALUES ($1, $2, 1) \
            ON CONFLICT (application, day) DO UPDATE SET count = token_counts.count + 1";
        self.write(sql!(COUNT, application, now.date_naive().to_string())).await.map(drop)
    }

    /// The last 30 days on which it got any, newest first.
    pub async fn token_counts(&self, application: &str) -> Result<Vec<(String, i64)>> {
        const DAYS: &str = "SELECT day, count FROM token_counts WHERE application = $1 ORDER BY day DESC LIMIT 30";
        let day = |row: &Row| Ok((row.get("day")?, row.get("count")?));
        self.db.read(sql!(DAYS, application)).await?.iter().map(day).collect()
    }
}
