//! The queries that read. A row that the actor may not see, such as another organisation's, is answered like one that
//! does not exist.

use gate_core::prelude_v2::*;
use gate_core::sqlx_0_9::{Columns, Conditions, ResourceColumns};
use sqlx::QueryBuilder;

use super::Transaction;
use crate::error::Error;
use crate::login::Credential;
use crate::policy::{Ability, DocAbility, Document, Documents, Member, Org, Role, Session};
use crate::roles::NamedRole;

impl Transaction {
    pub(super) async fn session(&mut self, credential: &Credential) -> Result<Session, Error> {
        const BY_ID: &str = "SELECT * FROM members WHERE id = ?";
        const BY_TOKEN: &str = "
            SELECT members.*, TRUE AS read_only FROM members JOIN tokens ON member = id WHERE hash = ?";
        let (query, unknown) = match credential {
            Credential::Cookie { member } => (sqlx::query_as(BY_ID).bind(member), Error::LoggedOut),
            Credential::Token(token) => {
                (sqlx::query_as(BY_TOKEN).bind(token.hash()), Error::BadToken)
            }
        };
        let me: Member = query.fetch_optional(&mut *self.0).await?.ok_or(unknown)?;
        let owners = sqlx::query_scalar("SELECT COUNT(*) FROM members WHERE org = ? AND role = ?")
            .bind(&me.org)
            .bind(Role::Owner)
            .fetch_one(&mut *self.0)
            .await?;
        let org = Org { owners };
        Ok(Session { me, org })
    }

    pub async fn member(&mut self, session: &Session, id: i64) -> Result<Member, Error> {
        sqlx::query_as("SELECT * FROM members WHERE id = ?")
            .bind(id)
            .fetch_optional(&mut *self.0)
            .await?
            .filter(|member: &Member| session.team().allows(&session.me, Ability::View, member))
            .ok_or(Error::NotFound("member"))
    }

    pub async fn members(&mut self, session: &Session) -> Result<Vec<Member>, Error> {
        let columns = Columns::<Member>::new("id", "role")
            .role_names()
            .scope("org");
        let query = QueryBuilder::new("SELECT * FROM members WHERE ");
        let filter = session.team().filter(&session.me, Ability::View);
        let rows = columns.fetch_all(query, &filter, |q| q.push("ORDER BY id"), &mut *self.0);
        Ok(rows.await?)
    }

    pub async fn document(&mut self, session: &Session, id: i64) -> Result<Document, Error> {
        let filter = session.documents().filter(&session.me, DocAbility::View);
        sqlx::query_as("SELECT * FROM documents WHERE id = ?")
            .bind(id)
            .fetch_optional(&mut *self.0)
            .await?
            .filter(|document: &Document| filter.matches(document))
            .ok_or(Error::NotFound("document"))
    }

    /// The rules become the `WHERE` clause, so a document that the actor may not see is never read.
    pub async fn documents(&mut self, session: &Session) -> Result<Vec<Document>, Error> {
        let columns = ResourceColumns::<Documents>::new()
            .owner("author")
            .scope("org");
        let conditions =
            Conditions::new().define(Documents::CONDITIONS.shared, |q| q.push("shared"));
        let mut query = QueryBuilder::new("SELECT * FROM documents WHERE ");
        let filter = session.documents().filter(&session.me, DocAbility::View);
        columns.push_filter_with(&mut query, &filter, &conditions)?;
        let query = query.push(" ORDER BY id").build_query_as();
        Ok(query.fetch_all(&mut *self.0).await?)
    }

    pub async fn custom_roles(&mut self, session: &Session) -> Result<Vec<NamedRole>, Error> {
        let query = sqlx::query_as("SELECT * FROM custom_roles WHERE org = ? ORDER BY name");
        Ok(query.bind(&session.me.org).fetch_all(&mut *self.0).await?)
    }

    pub async fn custom_role(&mut self, session: &Session, id: i64) -> Result<NamedRole, Error> {
        let mut roles = self.custom_roles(session).await?.into_iter();
        let role = roles.find(|role| role.id == Some(id));
        role.ok_or(Error::NotFound("role"))
    }

    /// The built-in roles by rank, and then the custom ones.
    pub async fn roles(&mut self, session: &Session) -> Result<Vec<NamedRole>, Error> {
        let custom = self.custom_roles(session).await?;
        let built_in = Role::ALL.iter().copied().map(NamedRole::built_in);
        Ok(built_in.chain(custom).collect())
    }

    pub async fn role_named(&mut self, session: &Session, name: &str) -> Result<NamedRole, Error> {
        let mut roles = self.roles(session).await?.into_iter();
        let role = roles.find(|role| role.name == name);
        role.ok_or(Error::NotFound("role"))
    }

    /// All who hold a custom role. It is not filtered, since an edit of the role must be judged on each of them.
    pub async fn holders(
        &mut self,
        session: &Session,
        role: &NamedRole,
    ) -> Result<Vec<Member>, Error> {
        let query = sqlx::query_as("SELECT * FROM members WHERE org = ? AND custom_role = ?")
            .bind(&session.me.org)
            .bind(&role.name);
        Ok(query.fetch_all(&mut *self.0).await?)
    }
}
