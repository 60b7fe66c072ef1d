//! What commits compete for: the end of a stream, a new stream's id, and claims.
//! All nodes take them first and in one order, so that two never wait for each other.

use uuid::Uuid;

use super::{
    Arg, Insert, Sql,
    batch::{ROWS_PER_STATEMENT, Step},
};
use crate::{Error, args, sql};

const STREAMS: Insert =
    Insert { into: "streams (id, kind, sequence, wrapped_key)", on_conflict: "ON CONFLICT DO NOTHING" };
const CLAIMS: Insert = Insert { into: "claims (hash, user_id, kind)", on_conflict: "ON CONFLICT DO NOTHING" };

/// Where a stream stands. After a failover has lost its last commits, only the stamp shows that another has come in their place.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tip {
    pub sequence: i64,
    pub stamp: i64,
}

#[derive(Clone, Default)]
pub(crate) struct Stakes {
    /// Each stream with the tip that it must be at, or the batch fails with `Conflict`, and its new one.
    pub advances: Vec<(Uuid, Tip, Tip)>,
    /// The id, kind, sequence and wrapped key of each new stream. One that exists is a `Conflict`.
    pub begun: Vec<(Uuid, &'static str, i64, Vec<u8>)>,
    /// Each user with a kind of claim that they give up.
    pub released: Vec<(Uuid, String)>,
    /// The kind, hash and owner of each new claim. One that is held is `Taken`.
    pub claimed: Vec<(String, Vec<u8>, Uuid)>,
}

impl Stakes {
    pub(super) fn extend(&mut self, other: &Self) {
        self.advances.extend_from_slice(&other.advances);
        self.begun.extend_from_slice(&other.begun);
        self.released.extend_from_slice(&other.released);
        self.claimed.extend_from_slice(&other.claimed);
    }

    pub(super) fn into_steps(mut self) -> Vec<Step> {
        self.advances.sort();
        self.begun.sort();
        self.claimed.sort();
        let mut steps: Vec<_> = self.advances.chunks(ROWS_PER_STATEMENT).map(advance).collect();
        let begun = self.begun.into_iter().map(|(id, kind, sequence, key)| args![id, kind, sequence, key]);
        steps.extend(all_or(STREAMS, begun.collect(), Error::Conflict));
        let release = |(id, kind)| sql!("DELETE FROM claims WHERE user_id = $1 AND kind = $2", id, kind).into();
        steps.extend(self.released.into_iter().map(release));
        for of_a_kind in self.claimed.chunk_by(|one, next| one.0 == next.0) {
            let rows = of_a_kind.iter().map(|(kind, hash, id)| args![hash.as_slice(), *id, kind.as_str()]);
            steps.extend(all_or(CLAIMS, rows.collect(), Error::Taken(of_a_kind[0].0.clone())));
        }
        steps
    }
}

fn all_or(insert: Insert, rows: Vec<Vec<Arg>>, error: Error) -> impl Iterator<Item = Step> {
    insert.statements(rows).map(move |(sql, count)| Step { sql, guard: Some((count as u64, error.clone())) })
}

fn advance(streams: &[(Uuid, Tip, Tip)]) -> Step {
    // The last row is repeated up to a power of two. A stream is changed once however often it is listed.
    let padded = streams.iter().chain(streams.last().into_iter().cycle()).take(streams.len().next_power_of_two());
    let mut sql =
        Sql::new("UPDATE streams SET sequence = v.column4, commit_stamp = v.column5 FROM (VALUES ", Vec::new());
    sql.push_rows(padded.map(|(id, from, to)| args![*id, from.sequence, from.stamp, to.sequence, to.stamp]));
    sql.push(
        ") AS v WHERE streams.id = v.column1 AND streams.sequence = v.column2 AND streams.commit_stamp = v.column3",
        Vec::new(),
    );
    Step { sql, guard: Some((streams.len() as u64, Error::Conflict)) }
}
