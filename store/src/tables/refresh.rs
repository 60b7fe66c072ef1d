//! Which generation of each session's refresh token is the current one. A session without a row is at 0.

use std::collections::{BTreeMap, HashSet};

use doorlog_domain::{Time, span::Span};
use uuid::Uuid;

use crate::{
    Result, Store, args,
    db::{Fence, Row, Together},
    sql,
};

#[derive(Debug, PartialEq)]
pub enum Rotation {
    /// The successor of the presented generation is the current one.
    Granted,
    /// The token was replaced some time ago, so two parties hold this session.
    Reused,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Presented {
    pub session: Uuid,
    pub generation: i64,
    pub session_end: Time,
    pub at: Time,
}

impl Store {
    pub async fn refresh_generation(&self, session: Uuid) -> Result<i64> {
        Ok(self
            .db
            .value(sql!("SELECT generation FROM refresh_generations WHERE session_id = $1", session))
            .await?
            .unwrap_or(0))
    }

    /// One compare-and-set. The generation before the current one is granted again within `grace`.
    pub async fn rotate(&self, token: Presented, grace: Span) -> Result<Rotation> {
        if self.rotations.ask(token).await? {
            return Ok(Rotation::Granted);
        }
        const ROTATED: &str =
            "SELECT rotated_at FROM refresh_generations WHERE session_id = $1 AND generation = $2 + 1";
        let rotated_at: Option<Time> = self.db.value(sql!(ROTATED, token.session, token.generation)).await?;
        Ok(if rotated_at.is_some_and(|at| grace.runs(at, token.at)) { Rotation::Granted } else { Rotation::Reused })
    }
}

pub(crate) fn group_rotations(fence: &Fence) -> Together<Presented, bool> {
    Together::on(fence, advance)
}

/// Says of each token whether it moved its session on. Of several for one session only the newest is tried.
async fn advance(fence: Fence, tokens: Vec<Presented>) -> Result<Vec<Result<bool>>> {
    // Ordered by session, which is the order in which rows get locked.
    let mut tried = BTreeMap::new();
    for (index, token) in tokens.iter().enumerate() {
        let newest = tried.entry(token.session).or_insert(index);
        *newest = if token.generation > tokens[*newest].generation { index } else { *newest };
    }
    let mut advance = sql!("INSERT INTO refresh_generations (session_id, generation, rotated_at, expires_at) VALUES ");
    advance.push_rows(
        tried
            .values()
            .map(|index| tokens[*index])
            .map(|token| args![token.session, token.generation + 1, token.at, token.session_end]),
    );
    advance.push(
        " ON CONFLICT (session_id) DO UPDATE SET generation = excluded.generation, rotated_at = excluded.rotated_at \
         WHERE refresh_generations.generation < excluded.generation RETURNING session_id",
        args![],
    );
    let moved: HashSet<Uuid> = fence.write(advance).await?.iter().map(Row::first).collect::<Result<_>>()?;
    Ok(tokens
        .iter()
        .enumerate()
        .map(|(index, token)| Ok(tried[&token.session] == index && moved.contains(&token.session)))
        .collect())
}
