//! The writes of one transaction, gathered before it begins. Gathering keeps
//! projectors pure, and lets many rows share a statement.

use super::{Arg, Sql, stakes::Stakes};
use crate::Error;

pub(super) const ROWS_PER_STATEMENT: usize = 64;

/// An `INSERT` without its rows.
#[derive(Clone, Copy, PartialEq)]
pub struct Insert {
    /// `table (column, ...)`
    pub into: &'static str,
    pub on_conflict: &'static str,
}

impl Insert {
    pub const fn into(into: &'static str) -> Self {
        Self { into, on_conflict: "" }
    }

    fn write(self, sql: &mut Sql, rows: impl Iterator<Item = Vec<Arg>>) -> &mut Sql {
        sql.push(&format!("INSERT INTO {} VALUES ", self.into), Vec::new())
            .push_rows(rows)
            .push(&format!(" {}", self.on_conflict), Vec::new())
    }

    /// Each statement with its number of rows. They have few shapes, so that all stay prepared.
    pub(super) fn statements(self, rows: Vec<Vec<Arg>>) -> impl Iterator<Item = (Sql, usize)> {
        let mut rows = rows.into_iter();
        std::iter::from_fn(move || {
            let count = match rows.len() {
                0 => return None,
                few @ ..=8 => few,
                many => (1 << many.ilog2()).min(ROWS_PER_STATEMENT),
            };
            let mut sql = Sql::new("", Vec::new());
            self.write(&mut sql, rows.by_ref().take(count));
            Some((sql, count))
        })
    }
}

#[derive(Clone)]
pub(super) struct Step {
    pub sql: Sql,
    /// How many rows it must change, and the error if it changes fewer.
    pub guard: Option<(u64, Error)>,
}

impl From<Sql> for Step {
    fn from(sql: Sql) -> Self {
        Self { sql, guard: None }
    }
}

/// The stakes are taken first. Then statements run in the order they were added, then the deletions, then the inserts.
#[derive(Clone, Default)]
pub struct Batch {
    pub(crate) stakes: Stakes,
    steps: Vec<Step>,
    deletions: Vec<(&'static str, Vec<Arg>)>,
    inserts: Vec<(Insert, Vec<Vec<Arg>>)>,
}

fn file_under<K: PartialEq, V>(groups: &mut Vec<(K, Vec<V>)>, key: K, value: V) {
    match groups.iter_mut().find(|(known, _)| *known == key) {
        Some((_, values)) => values.push(value),
        None => groups.push((key, vec![value])),
    }
}

impl Batch {
    pub fn push(&mut self, sql: Sql) {
        self.steps.push(sql.into());
    }

    /// Adds a statement that must change a row; if it does not, the batch fails with `otherwise`.
    pub fn require(&mut self, sql: Sql, otherwise: Error) {
        self.steps.push(Step { sql, guard: Some((1, otherwise)) });
    }

    /// Deletes by one value; `from` is `table WHERE column`.
    pub fn delete(&mut self, from: &'static str, value: impl Into<Arg>) {
        file_under(&mut self.deletions, from, value.into());
    }

    pub fn insert(&mut self, insert: Insert, row: Vec<Arg>) {
        file_under(&mut self.inserts, insert, row);
    }

    /// One batch that does the work of all. They must be about different streams, or one of their guards fails.
    pub(super) fn merged<'a>(batches: impl Iterator<Item = &'a Batch>) -> Self {
        let mut merged = Self::default();
        for batch in batches {
            merged.stakes.extend(&batch.stakes);
            merged.steps.extend(batch.steps.iter().cloned());
            batch
                .deletions
                .iter()
                .for_each(|(from, values)| values.iter().for_each(|value| merged.delete(from, value.clone())));
            batch
                .inserts
                .iter()
                .for_each(|(insert, rows)| rows.iter().for_each(|row| merged.insert(*insert, row.clone())));
        }
        merged
    }

    /// With `chains`, a command's few inserts become one statement, which spares PostgreSQL round trips.
    pub(super) fn into_steps(self, chains: bool) -> Vec<Step> {
        let mut steps = self.stakes.into_steps();
        steps.extend(self.steps);
        for (from, values) in self.deletions {
            for some in values.chunks(ROWS_PER_STATEMENT) {
                let mut sql = Sql::new(format!("DELETE FROM {from}"), Vec::new());
                sql.push_in(some.to_vec());
                steps.push(sql.into());
            }
        }
        if chains && self.inserts.len() > 1 && self.inserts.iter().all(|(_, rows)| rows.len() <= 4) {
            let mut sql = Sql::new("WITH ", Vec::new());
            for (index, (insert, rows)) in self.inserts.into_iter().enumerate() {
                sql.push(&format!("{}i{index} AS (", if index == 0 { "" } else { ", " }), Vec::new());
                insert.write(&mut sql, rows.into_iter()).push(")", Vec::new());
            }
            sql.push(" SELECT", Vec::new());
            steps.push(sql.into());
            return steps;
        }
        for (insert, rows) in self.inserts {
            steps.extend(insert.statements(rows).map(|(sql, _)| sql.into()));
        }
        steps
    }
}
