//! How many tokens each machine got, by day in UTC. They are too many to be events.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use doorlog_domain::Time;

use crate::{
    Result, Store, args,
    db::{Fence, Row, Together},
    sql,
};

/// Tokens that are asked for together are counted in one commit.
pub(crate) type Counter = Together<(String, NaiveDate), ()>;

pub(crate) fn counter(fence: &Fence) -> Counter {
    Together::on(fence, count)
}

async fn count(fence: Fence, tokens: Vec<(String, NaiveDate)>) -> Result<Vec<Result<()>>> {
    let mut counts = BTreeMap::<_, i64>::new();
    tokens.iter().for_each(|token| *counts.entry(token).or_default() += 1);
    let mut add = sql!("INSERT INTO token_counts (application, day, count) VALUES ");
    add.push_rows(counts.into_iter().map(|((id, day), count)| args![id.as_str(), day.to_string(), count]));
    add.push(" ON CONFLICT (application, day) DO UPDATE SET count = token_counts.count + excluded.count", args![]);
    fence.write(add).await.map(|_| vec![Ok(()); tokens.len()])
}

impl Store {
    pub async fn count_token(&self, application: &str, now: Time) -> Result<()> {
        self.token_counter.ask((application.into(), now.date_naive())).await
    }

    /// The last 30 days on which it got any, newest first.
    pub async fn token_counts(&self, application: &str) -> Result<Vec<(String, i64)>> {
        const DAYS: &str = "SELECT day, count FROM token_counts WHERE application = $1 ORDER BY day DESC LIMIT 30";
        let day = |row: &Row| Ok((row.get("day")?, row.get("count")?));
        self.db.read(sql!(DAYS, application)).await?.iter().map(day).collect()
    }
}
