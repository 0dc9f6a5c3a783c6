//! The SQLite database. Its connections are private to this module, so a route can run no SQL of its own.

mod reads;
mod writes;

use std::path::Path;

use gate_core::{SetOf, UnknownName};
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode};
use sqlx::{Sqlite, SqlitePool};

use crate::error::Error;
use crate::login::Credential;
use crate::policy::{Member, Permission, Session};

/// The id of a draft. Stored rows start at 1.
pub const UNSAVED: i64 = 0;

/// Creates a database with two organisations in `folder`.
pub async fn seeded_database(folder: &Path) -> Result<SqlitePool, sqlx::Error> {
    let options = SqliteConnectOptions::new()
        .filename(folder.join("team.db"))
        .create_if_missing(true)
        .journal_mode(SqliteJournalMode::Wal);
    let pool = SqlitePool::connect_with(options).await?;
    sqlx::raw_sql(include_str!("seed.sql"))
        .execute(&pool)
        .await?;
    Ok(pool)
}

#[derive(Clone)]
pub struct Database(SqlitePool);

impl Database {
    pub fn new(pool: SqlitePool) -> Self {
        Self(pool)
    }

    pub async fn begin(
        &self,
        statement: &'static str,
        credential: Option<Credential>,
    ) -> Result<(Transaction, Session), Error> {
        let credential = credential.ok_or(Error::LoggedOut)?;
        let mut db = Transaction(self.0.begin_with(statement).await?);
        let session = db.session(&credential).await?;
        Ok((db, session))
    }

    /// For the demo login alone.
    pub async fn everyone(&self) -> Result<Vec<Member>, Error> {
        let query = sqlx::query_as("SELECT * FROM members ORDER BY org, id");
        Ok(query.fetch_all(&self.0).await?)
    }
}

/// One request's reads and writes. Dropped without [`commit`](Self::commit), as by a `?`, it undoes them all.
pub struct Transaction(sqlx::Transaction<'static, Sqlite>);

impl Transaction {
    pub async fn commit(self) -> Result<(), Error> {
        Ok(self.0.commit().await?)
    }
}

/// Permissions in a column: their stored names, with spaces between.
#[derive(sqlx::Type)]
#[sqlx(transparent, no_pg_array)]
pub struct Names(String);

impl From<SetOf<Permission>> for Names {
    fn from(set: SetOf<Permission>) -> Self {
        Self(set.stored_names().collect::<Vec<_>>().join(" "))
    }
}

impl TryFrom<Names> for SetOf<Permission> {
    type Error = UnknownName;

    fn try_from(names: Names) -> Result<Self, UnknownName> {
        Self::from_stored(names.0.split_whitespace())
    }
}
