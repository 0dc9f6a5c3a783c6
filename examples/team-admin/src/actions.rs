//! The routes that write. Each reads its facts, asks the policy and writes in one transaction.

use axum::Form;
use axum::extract::{Path, State};
use axum::response::Redirect;
use gate_core::Policy;
use sqlx::{Sqlite, SqlitePool, Transaction};

use crate::database;
use crate::error::Error;
use crate::policy::{Ability, Member, Org, Role, Team};
use crate::session::Session;

#[derive(serde::Deserialize)]
pub struct Fields {
    #[serde(default)]
    name: String,
    #[serde(default)]
    role: String,
}

impl Fields {
    fn name(&self) -> Result<&str, Error> {
        Some(self.name.trim())
            .filter(|name| (1..=60).contains(&name.chars().count()))
            .ok_or(Error::BadName)
    }
}

struct Change {
    db: Transaction<'static, Sqlite>,
    actor: Member,
    org: Org,
}

impl Change {
    /// `IMMEDIATE` takes the write lock before anything is read, so the count of owners holds until the commit.
    async fn begin(pool: &SqlitePool, session: Session) -> Result<Self, Error> {
        let mut db = pool.begin_with("BEGIN IMMEDIATE").await?;
        let (actor, org) = database::actor(&mut db, session.id).await?;
        Ok(Self { db, actor, org })
    }

    /// A member whom the actor may not see is answered like one who does not exist.
    async fn target(&mut self, id: i64) -> Result<Member, Error> {
        let target = database::member(&mut self.db, id).await?;
        target
            .filter(|target| Team(&self.org).allows(&self.actor, Ability::View, target))
            .ok_or(Error::NotFound)
    }

    async fn commit(self) -> Result<Redirect, Error> {
        self.db.commit().await?;
        Ok(Redirect::to("/"))
    }
}

pub async fn invite(
    State(pool): State<SqlitePool>,
    session: Session,
    Form(fields): Form<Fields>,
) -> Result<Redirect, Error> {
    let mut change = Change::begin(&pool, session).await?;
    let role: Role = fields.role.parse()?;
    Team(&change.org).authorize(&change.actor, Ability::Invite, role)?;
    let insert = sqlx::query("INSERT INTO members (org, name, role) VALUES (?, ?, ?)");
    insert
        .bind(&change.actor.org)
        .bind(fields.name()?)
        .bind(role.to_string())
        .execute(&mut *change.db)
        .await?;
    change.commit().await
}

pub async fn rename(
    State(pool): State<SqlitePool>,
    session: Session,
    Path(id): Path<i64>,
    Form(fields): Form<Fields>,
) -> Result<Redirect, Error> {
    let mut change = Change::begin(&pool, session).await?;
    let target = change.target(id).await?;
    Team(&change.org).authorize(&change.actor, Ability::Rename, &target)?;
    sqlx::query("UPDATE members SET name = ? WHERE id = ?")
        .bind(fields.name()?)
        .bind(id)
        .execute(&mut *change.db)
        .await?;
    change.commit().await
}

pub async fn change_role(
    State(pool): State<SqlitePool>,
    session: Session,
    Path(id): Path<i64>,
    Form(fields): Form<Fields>,
) -> Result<Redirect, Error> {
    let mut change = Change::begin(&pool, session).await?;
    let (target, role): (Member, Role) = (change.target(id).await?, fields.role.parse()?);
    Team(&change.org).authorize_role_change(&change.actor, &target, role)?;
    sqlx::query("UPDATE members SET role = ? WHERE id = ?")
        .bind(role.to_string())
        .bind(id)
        .execute(&mut *change.db)
        .await?;
    change.commit().await
}

pub async fn remove(
    State(pool): State<SqlitePool>,
    session: Session,
    Path(id): Path<i64>,
) -> Result<Redirect, Error> {
    let mut change = Change::begin(&pool, session).await?;
    let target = change.target(id).await?;
    Team(&change.org).authorize(&change.actor, Ability::Remove, &target)?;
    sqlx::query("DELETE FROM members WHERE id = ?")
        .bind(id)
        .execute(&mut *change.db)
        .await?;
    change.commit().await
}
