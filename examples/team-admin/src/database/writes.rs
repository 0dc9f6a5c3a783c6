//! The queries that write. Each takes a warrant, so a route that skips its check cannot call it.

use gate_core::prelude_v2::*;

use super::{Names, Transaction};
use crate::error::Error;
use crate::policy::{Document, Member, Session, can, can_doc};
use crate::roles::NamedRole;
use crate::token::Token;

type Query<'a> = sqlx::query::Query<'a, sqlx::Sqlite, sqlx::sqlite::SqliteArguments>;

impl Transaction {
    /// The only function that writes to the members' table.
    pub async fn apply(&mut self, changes: can::Apply<Member>) -> Result<(), Error> {
        // Never an upsert: the policy judged a newcomer, and not whoever has the address already.
        const ADD: &str = "
            INSERT INTO members (org, email, name, role, custom_role, permissions) VALUES (?, ?, ?, ?, ?, ?)";
        const SAVE: &str =
            "UPDATE members SET name = ?, role = ?, custom_role = ?, permissions = ? WHERE id = ?";
        for change in changes.into_inner() {
            let query = match change {
                Change::Add(new) => sqlx::query(ADD)
                    .bind(new.org)
                    .bind(new.email)
                    .bind(new.name)
                    .bind(new.role)
                    .bind(new.custom_role)
                    .bind(Names::from(new.permissions)),
                Change::Save(before, after) => sqlx::query(SAVE)
                    .bind(after.name)
                    .bind(after.role)
                    .bind(after.custom_role)
                    .bind(Names::from(after.permissions))
                    .bind(before.id),
                Change::Role(member, role) => {
                    sqlx::query("UPDATE members SET role = ? WHERE id = ?")
                        .bind(role)
                        .bind(member.id)
                }
                Change::Remove(member) => {
                    sqlx::query("DELETE FROM members WHERE id = ?").bind(member.id)
                }
            };
            self.run_unique(query, Error::AlreadyMember).await?;
        }
        Ok(())
    }

    /// A member has one token, so this revokes the one before.
    pub async fn set_token(
        &mut self,
        member: can::IssueToken<Member>,
        token: &Token,
    ) -> Result<(), Error> {
        let query = sqlx::query("REPLACE INTO tokens (member, hash) VALUES (?, ?)");
        self.run(query.bind(member.id).bind(token.hash())).await
    }

    pub async fn add_role(
        &mut self,
        _: can::DefineRoles,
        session: &Session,
        role: &NamedRole,
    ) -> Result<(), Error> {
        let query = sqlx::query(
            "INSERT INTO custom_roles (org, name, base, permissions) VALUES (?, ?, ?, ?)",
        )
        .bind(&session.me.org)
        .bind(&role.name)
        .bind(role.base)
        .bind(Names::from(role.permissions));
        self.run_unique(query, Error::NameTaken).await
    }

    /// It gives the role's holders nothing. Only [`apply`](Self::apply) can.
    pub async fn save_role(&mut self, _: can::DefineRoles, role: &NamedRole) -> Result<(), Error> {
        let query =
            sqlx::query("UPDATE custom_roles SET name = ?, base = ?, permissions = ? WHERE id = ?")
                .bind(&role.name)
                .bind(role.base)
                .bind(Names::from(role.permissions))
                .bind(role.id);
        self.run_unique(query, Error::NameTaken).await
    }

    pub async fn delete_role(
        &mut self,
        _: can::DefineRoles,
        role: &NamedRole,
    ) -> Result<(), Error> {
        let query = sqlx::query("DELETE FROM custom_roles WHERE id = ?");
        self.run(query.bind(role.id)).await
    }

    pub async fn add_document(&mut self, draft: can_doc::Create<Document>) -> Result<(), Error> {
        let query = sqlx::query(
            "INSERT INTO documents (org, author, title, body, shared) VALUES (?, ?, ?, ?, ?)",
        )
        .bind(&draft.org)
        .bind(draft.author)
        .bind(&draft.title)
        .bind(&draft.body)
        .bind(draft.shared);
        self.run(query).await
    }

    pub async fn save_document(
        &mut self,
        before: can_doc::Edit<Document>,
        after: can_doc::Edit<Document>,
    ) -> Result<(), Error> {
        let query =
            sqlx::query("UPDATE documents SET title = ?, body = ?, shared = ? WHERE id = ?")
                .bind(&after.title)
                .bind(&after.body)
                .bind(after.shared)
                .bind(before.id);
        self.run(query).await
    }

    pub async fn delete_document(
        &mut self,
        document: can_doc::Delete<Document>,
    ) -> Result<(), Error> {
        let query = sqlx::query("DELETE FROM documents WHERE id = ?");
        self.run(query.bind(document.id)).await
    }

    async fn run(&mut self, query: Query<'_>) -> Result<(), Error> {
        query.execute(&mut *self.0).await?;
        Ok(())
    }

    /// `taken` is the answer if another row has the same address or name.
    async fn run_unique(&mut self, query: Query<'_>, taken: Error) -> Result<(), Error> {
        match self.run(query).await {
            Err(Error::Database(sqlx::Error::Database(error))) if error.is_unique_violation() => {
                Err(taken)
            }
            other => other,
        }
    }
}
