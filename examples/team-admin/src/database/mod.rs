//! The SQLite database. Its connections are private to this module, so a route can run no SQL of its own.

mod reads;
mod writes;

use std::path::Path;

use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode};
use sqlx::{Sqlite, SqlitePool};

use crate::error::Error;
use crate::login::Credential;
use crate::policy::{Member, Session};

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

    pub async fn read(&self, credential: &Credential) -> Result<(Transaction, Session), Error> {
        self.begin("BEGIN", credential).await
    }

    /// Takes the write lock before anything is read, so that what the policy is told holds until the commit.
    pub async fn write(&self, credential: &Credential) -> Result<(Transaction, Session), Error> {
        self.begin("BEGIN IMMEDIATE", credential).await
    }

    async fn begin(
        &self,
        statement: &'static str,
        credential: &Credential,
    ) -> Result<(Transaction, Session), Error> {
        let mut db = Transaction(self.0.begin_with(statement).await?);
        let session = db.session(credential).await?;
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
