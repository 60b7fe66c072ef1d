//! `profiles`: one row for each user that is not erased.

use std::collections::{BTreeMap, BTreeSet};

use doorlog_domain::{
    Time,
    profile::Profile,
    user::{Status, User},
    values::{PasswordHash, typed},
};
use doorlog_store::{
    Result, args,
    db::{Batch, Db, Insert, Row, Sql},
    sql,
};
use serde_json::Value;
use uuid::Uuid;

use crate::{Cursor, Page, Paging, Projector, Stretch, page, search_terms};

pub(crate) const PROJECTOR: Projector<User> = Projector::new("profiles", "id", project);

const PUT: Insert = Insert {
    into: "profiles (id, name, first_name, last_name, username, email, phone, image, role, status, email_verified_at, \
        phone_verified_at, verification_method, pending_email, pending_phone, locked_until, last_login_at, created_at, \
        updated_at, fields, search, locale, invited, former_id, hash_kind)",
    on_conflict: "ON CONFLICT (id) DO UPDATE SET name = excluded.name, first_name = excluded.first_name, \
        last_name = excluded.last_name, username = excluded.username, email = excluded.email, phone = excluded.phone, \
        image = excluded.image, role = excluded.role, status = excluded.status, \
        email_verified_at = excluded.email_verified_at, phone_verified_at = excluded.phone_verified_at, \
        verification_method = excluded.verification_method, pending_email = excluded.pending_email, \
        pending_phone = excluded.pending_phone, locked_until = excluded.locked_until, \
        last_login_at = excluded.last_login_at, updated_at = excluded.updated_at, fields = excluded.fields, \
        search = excluded.search, locale = excluded.locale, invited = excluded.invited, \
        created_at = excluded.created_at, former_id = excluded.former_id, hash_kind = excluded.hash_kind",
};

fn project(stretch: &Stretch<'_, User>, batch: &mut Batch) {
    if stretch.erases() {
        batch.push(sql!("DELETE FROM profiles WHERE id = $1", stretch.id));
    }
    if !stretch.state.exists() {
        return;
    }
    let p = Profile::of(stretch.state);
    let search = search_terms::search_text(&p);
    let (status, method) = (<&str>::from(p.status), p.verification_method.map(<&str>::from));
    batch.insert(
        if stretch.has_past() { PUT } else { Insert::into(PUT.into) },
        args![
            p.id,
            p.name,
            p.first_name,
            p.last_name,
            p.username,
            p.email,
            p.phone,
            p.image,
            p.role,
            status,
            p.email_verified_at,
            p.phone_verified_at,
            method,
            p.pending_email,
            p.pending_phone,
            p.locked_until,
            p.last_login_at,
            p.created_at,
            p.updated_at,
            &Value::Object(p.fields),
            search,
            p.locale,
            stretch.state.open_invitation().is_some(),
            p.former_id,
            stretch.state.password_hash.as_ref().map(PasswordHash::kind),
        ],
    );
}

/// What `read` needs of `profiles p`.
pub(crate) const COLUMNS: &str = "p.id, p.name, p.first_name, p.last_name, p.username, p.email, p.phone, p.image, p.role, p.status, \
    p.email_verified_at, p.phone_verified_at, p.verification_method, p.pending_email, p.pending_phone, p.locked_until, \
    p.last_login_at, p.created_at, p.updated_at, p.fields, p.locale, p.former_id";

pub(crate) fn read(row: &Row) -> Result<Profile> {
    let email_verified_at: Option<Time> = row.get("email_verified_at")?;
    let phone_verified_at: Option<Time> = row.get("phone_verified_at")?;
    Ok(Profile {
        id: row.get("id")?,
        name: row.get("name")?,
        first_name: row.get("first_name")?,
        last_name: row.get("last_name")?,
        username: row.get("username")?,
        email: row.get("email")?,
        phone: row.get("phone")?,
        image: row.get("image")?,
        role: row.get("role")?,
        status: row.word("status")?.unwrap_or_default(),
        email_verified: email_verified_at.is_some(),
        email_verified_at,
        phone_verified: phone_verified_at.is_some(),
        phone_verified_at,
        is_verified: email_verified_at.or(phone_verified_at).is_some(),
        verification_method: row.word("verification_method")?,
        pending_email: row.get("pending_email")?,
        pending_phone: row.get("pending_phone")?,
        locale: row.get("locale")?,
        former_id: row.get("former_id")?,
        locked_until: row.get("locked_until")?,
        last_login_at: row.get("last_login_at")?,
        created_at: row.get("created_at")?,
        updated_at: row.get("updated_at")?,
        fields: serde_json::from_value(row.get("fields")?)?,
    })
}

pub async fn find(db: &Db, id: Uuid) -> Result<Option<Profile>> {
    db.read(sql!(format!("SELECT {COLUMNS} FROM profiles p WHERE id = $1"), id)).await?.first().map(read).transpose()
}

/// Those of these users who exist.
pub async fn find_all(db: &Db, ids: impl IntoIterator<Item = Uuid>) -> Result<Vec<Profile>> {
    let mut found = Vec::new();
    for some in ids.into_iter().collect::<BTreeSet<_>>().into_iter().collect::<Vec<_>>().chunks(512) {
        let mut query = sql!(format!("SELECT {COLUMNS} FROM profiles p WHERE id"));
        query.push_in(some.iter().copied());
        found.extend(db.read(query).await?.iter().map(read).collect::<Result<Vec<_>>>()?);
    }
    Ok(found)
}

#[derive(Clone, Debug, Default)]
pub struct Filter {
    pub id: Option<Uuid>,
    pub status: Option<Status>,
    pub role: Option<String>,
    /// Words that begin a word of the names, username, email or phone; failing that, any parts. Case and accents do not count.
    pub text: Option<String>,
    pub group: Option<String>,
    /// Whether the account is locked at this time.
    pub locked: Option<(bool, Time)>,
    pub invited: Option<bool>,
    /// For someone who has never logged in, the sign-up counts.
    pub last_login_before: Option<Time>,
}

async fn matching(db: &Db, filter: &Filter) -> Result<Sql> {
    let mut list = sql!(format!("SELECT {COLUMNS} FROM profiles p WHERE 1 = 1"));
    list.and("id = ?", filter.id)
        .and("status = ?", filter.status.map(<&str>::from))
        .and("role = ?", filter.role.as_deref())
        .and("id IN (SELECT user_id FROM group_members WHERE name = ?)", filter.group.as_deref())
        .and("invited = ?", filter.invited)
        .and("coalesce(last_login_at, created_at) < ?", filter.last_login_before);
    if let Some((locked, at)) = filter.locked {
        list.push(" AND (locked_until IS NOT NULL AND locked_until > ?) = ?", args![at, locked]);
    }
    if let Some(text) = &filter.text {
        let pattern = |word: &str| format!("%{}%", word.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        let (words, as_typed) = (search_terms::words(text), typed::searchable(text));
        // Digits with punctuation may also be part of an email or username, as they were typed.
        list.push(" AND (search LIKE ? ESCAPE '!' OR 1 = 1", args![pattern(&as_typed)]);
        for word in &words {
            list.push(" AND search LIKE ? ESCAPE '!'", args![pattern(word)]);
        }
        list.push(")", args![]);
        if let Some(candidates) = search_terms::candidates(db, &words, &as_typed).await? {
            list.push(" AND id", args![]).push_in(candidates.into_iter().chain([Uuid::nil()]));
        }
    }
    Ok(list)
}

pub async fn count(db: &Db, filter: &Filter) -> Result<i64> {
    page::count(db, vec![matching(db, filter).await?]).await
}

/// Newest first.
pub async fn list(db: &Db, filter: &Filter, paging: Paging) -> Result<Page<Profile>> {
    let mut list = matching(db, filter).await?;
    paging.close(&mut list, &["created_at", "id"]);
    let keyed =
        |row: &Row| read(row).map(|profile| (Cursor { at: profile.created_at, id: profile.id, sequence: 0 }, profile));
    Ok(paging.page(db.read(list).await?.iter().map(keyed).collect::<Result<_>>()?))
}

pub async fn count_by_status(db: &Db) -> Result<BTreeMap<String, i64>> {
    count_by(db, "status").await
}

pub async fn count_by_role(db: &Db) -> Result<BTreeMap<String, i64>> {
    count_by(db, "role").await
}

/// How many passwords are not stored under the `current` kind of hash.
pub async fn count_old_hashes(db: &Db, current: &str) -> Result<i64> {
    Ok(db.value(sql!("SELECT count(*) FROM profiles WHERE hash_kind <> $1", current)).await?.unwrap_or(0))
}

async fn count_by(db: &Db, column: &str) -> Result<BTreeMap<String, i64>> {
    let rows = db.read(sql!(format!("SELECT {column}, count(*) AS users FROM profiles GROUP BY {column}"))).await?;
    rows.iter().map(|row| Ok((row.get(column)?, row.get("users")?))).collect()
}
