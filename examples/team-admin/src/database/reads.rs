//! The queries that read.

use gate_core::sqlx_0_9::Columns;
use gate_core::{Named, Policy};
use sqlx::QueryBuilder;

use super::Transaction;
use crate::error::Error;
use crate::forms::Email;
use crate::login::Credential;
use crate::policy::{Ability, Member, Org, Role, Session, Team};

impl Transaction {
    pub(super) async fn session(&mut self, credential: &Credential) -> Result<Session, Error> {
        const BY_ID: &str = "SELECT *, FALSE AS read_only FROM members WHERE id = ?";
        const BY_TOKEN: &str = "
            SELECT members.*, TRUE AS read_only FROM members JOIN tokens ON member = id WHERE hash = ?";
        let (query, unknown) = match credential {
            Credential::Cookie { member } => (sqlx::query_as(BY_ID).bind(member), Error::LoggedOut),
            Credential::Token(token) => {
                (sqlx::query_as(BY_TOKEN).bind(token.hash()), Error::BadToken)
            }
        };
        query.fetch_optional(&mut *self.0).await?.ok_or(unknown)
    }

    /// The facts about the actor's organisation, with this transaction's writes so far.
    pub async fn org(&mut self, actor: &Session) -> Result<Org, Error> {
        let owners = sqlx::query_scalar("SELECT COUNT(*) FROM members WHERE org = ? AND role = ?")
            .bind(&actor.org)
            .bind(Role::Owner.stored_name())
            .fetch_one(&mut *self.0)
            .await?;
        Ok(Org { owners })
    }

    /// A member whom the actor may not see, such as another organisation's, is answered like one who does not exist.
    pub async fn member(
        &mut self,
        team: Team<'_>,
        actor: &Session,
        id: i64,
    ) -> Result<Member, Error> {
        sqlx::query_as("SELECT * FROM members WHERE id = ?")
            .bind(id)
            .fetch_optional(&mut *self.0)
            .await?
            .filter(|member: &Member| team.allows(actor, Ability::View, member))
            .ok_or(Error::NotFound)
    }

    /// The member of the actor's organisation who has this address.
    pub async fn member_at(
        &mut self,
        actor: &Session,
        email: &Email,
    ) -> Result<Option<Member>, Error> {
        let query = sqlx::query_as("SELECT * FROM members WHERE org = ? AND email = ?")
            .bind(&actor.org)
            .bind(email.as_str());
        Ok(query.fetch_optional(&mut *self.0).await?)
    }

    /// Everyone whom the actor may see.
    pub async fn members(&mut self, team: Team<'_>, actor: &Session) -> Result<Vec<Member>, Error> {
        let columns = Columns::<Member>::new("id", "role").scope("org");
        let query = QueryBuilder::new("SELECT * FROM members WHERE ");
        let filter = team.filter(actor, Ability::View);
        let rows = columns.fetch_all(query, &filter, |q| q.push("ORDER BY id"), &mut *self.0);
        Ok(rows.await?)
    }
}
