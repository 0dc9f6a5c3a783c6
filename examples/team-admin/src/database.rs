//! The SQLite database and its queries.

use std::path::Path;

use gate_core::Policy;
use gate_core::sqlx_0_9::Columns;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode};
use sqlx::{QueryBuilder, SqliteConnection, SqlitePool};

use crate::error::Error;
use crate::policy::{Ability, Member, Org, Role, Team};

// AUTOINCREMENT keeps a removed member's id, and so their cookie, from passing to the next one invited.
const SEED: &str = "
    CREATE TABLE members (id INTEGER PRIMARY KEY AUTOINCREMENT, org TEXT NOT NULL, name TEXT NOT NULL, role TEXT NOT NULL);
    INSERT INTO members (org, name, role) VALUES
        ('North', 'north-1', 'owner'), ('North', 'north-2', 'owner'), ('North', 'north-3', 'admin'),
        ('North', 'north-4', 'member'), ('North', 'north-5', 'guest'),
        ('South', 'south-1', 'owner'), ('South', 'south-2', 'admin'), ('South', 'south-3', 'member');";

/// Creates a database with two organisations in `folder`.
pub async fn seeded_database(folder: &Path) -> Result<SqlitePool, sqlx::Error> {
    let options = SqliteConnectOptions::new()
        .filename(folder.join("team.db"))
        .create_if_missing(true)
        .journal_mode(SqliteJournalMode::Wal);
    let pool = SqlitePool::connect_with(options).await?;
    sqlx::raw_sql(SEED).execute(&pool).await?;
    Ok(pool)
}

/// The acting member and the facts about their organisation, as of now.
pub async fn actor(db: &mut SqliteConnection, id: i64) -> Result<(Member, Org), Error> {
    let actor = member(db, id).await?.ok_or(Error::LoggedOut)?;
    let count = sqlx::query_scalar("SELECT COUNT(*) FROM members WHERE org = ? AND role = ?");
    let owners = count
        .bind(&actor.org)
        .bind(Role::Owner.to_string())
        .fetch_one(db)
        .await?;
    Ok((actor, Org { owners }))
}

pub async fn member(db: &mut SqliteConnection, id: i64) -> Result<Option<Member>, Error> {
    Ok(sqlx::query_as("SELECT * FROM members WHERE id = ?")
        .bind(id)
        .fetch_optional(db)
        .await?)
}

pub async fn visible_to(
    db: &mut SqliteConnection,
    actor: &Member,
    org: &Org,
) -> Result<Vec<Member>, Error> {
    let query = QueryBuilder::new("SELECT * FROM members WHERE ");
    let columns = Columns::<Member>::new("id", "role").scope("org");
    Ok(columns
        .fetch_all(
            query,
            &Team(org).filter(actor, Ability::View),
            |query| query.push("ORDER BY id"),
            db,
        )
        .await?)
}

/// For the demo login alone.
pub async fn everyone(pool: &SqlitePool) -> Result<Vec<Member>, Error> {
    Ok(sqlx::query_as("SELECT * FROM members ORDER BY org, id")
        .fetch_all(pool)
        .await?)
}
