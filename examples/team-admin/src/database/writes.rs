//! The queries that write. Each takes a warrant, and finds in it whom to change, so a route that skips its check, or
//! checks someone else, cannot call it.

use gate_core::Named;

use super::Transaction;
use crate::error::Error;
use crate::forms::Email;
use crate::policy::{Member, Role, Session, can};
use crate::save::Save;
use crate::token::Token;

impl Transaction {
    /// A warrant on a role holds no scope: it was given for the organisation of the actor who asked.
    pub async fn add(
        &mut self,
        role: can::Invite<Role>,
        inviter: &Session,
        email: &Email,
    ) -> Result<(), Error> {
        sqlx::query("INSERT INTO members (org, email, name, role) VALUES (?, ?, ?, ?)")
            .bind(&inviter.org)
            .bind(email.as_str())
            .bind(email.mailbox())
            .bind(role.stored_name())
            .execute(&mut *self.0)
            .await?;
        Ok(())
    }

    pub async fn change_role(&mut self, member: can::ChangeRole<Member>) -> Result<(), Error> {
        sqlx::query("UPDATE members SET role = ? WHERE id = ?")
            .bind(member.new_role().stored_name())
            .bind(member.id)
            .execute(&mut *self.0)
            .await?;
        Ok(())
    }

    pub async fn save(&mut self, save: Save) -> Result<(), Error> {
        let member = save.into_inner();
        sqlx::query("UPDATE members SET org = ?, name = ?, role = ? WHERE id = ?")
            .bind(member.org)
            .bind(member.name)
            .bind(member.role)
            .bind(member.id)
            .execute(&mut *self.0)
            .await?;
        Ok(())
    }

    pub async fn remove(&mut self, member: can::Remove<Member>) -> Result<(), Error> {
        sqlx::query("DELETE FROM members WHERE id = ?")
            .bind(member.id)
            .execute(&mut *self.0)
            .await?;
        Ok(())
    }

    /// A member has one token, so this revokes the one before.
    pub async fn set_token(
        &mut self,
        member: can::IssueToken<Member>,
        token: &Token,
    ) -> Result<(), Error> {
        sqlx::query("REPLACE INTO tokens (member, hash) VALUES (?, ?)")
            .bind(member.id)
            .bind(token.hash())
            .execute(&mut *self.0)
            .await?;
        Ok(())
    }
}
