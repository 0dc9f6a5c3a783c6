//! A [`Filter`] as SQL, for sqlx 0.9 with SQLite, PostgreSQL or MySQL.
//!
//! Describe the table once with [`Columns`]. Then [`Columns::push_filter`] writes the condition into a query of yours,
//! and [`Columns::push_filter_with`] also takes the SQL for [`Conditions`] that read `target`. [`Columns::fetch_all`]
//! runs the query and checks each row, for those that have none. For the filter of a resource table, see
//! [`ResourceColumns::push_filter_with`].
//!
//! ```
//! use gate_core::{prelude::*, sqlx_0_9::{Columns, SqlError}};
//! use sqlx::{Database, Encode, QueryBuilder, Type};
//!
//! policy! {
//!     pub roles Role { Admin, Member }
//!     pub abilities Ability { Ban }
//!     pub policy Staff { Admin { Ban: below } }
//! }
//!
//! #[derive(PrimaryRole)]
//! #[gate(roles = Role)]
//! struct User { id: i64, role: String, #[gate(scope)] org: i64 }
//!
//! fn bannable<DB: Database>(actor: &User) -> Result<QueryBuilder<DB>, SqlError>
//! where
//!     i64: for<'q> Encode<'q, DB> + Type<DB>,
//!     String: for<'q> Encode<'q, DB> + Type<DB>,
//! {
//!     let mut query = QueryBuilder::new("SELECT * FROM users WHERE ");
//!     Columns::<User>::new("id", "role").scope("org").push_filter(&mut query, &Staff.filter(actor, Ability::Ban))?;
//!     query.push(" ORDER BY id");
//!     Ok(query)
//! }
//! ```

mod bind;
mod conditions;
mod error;
mod push;
mod resources;
mod stored;

use alloc::string::String;
use alloc::vec::Vec;

pub use conditions::Conditions;
pub use error::SqlError;
use sqlx::{Database, Executor, FromRow, IntoArguments, QueryBuilder};

use self::bind::{Bindable, Key, ScopeColumn};
use self::push::push;
use crate::calls::judges::Judges;
use crate::calls::policy::Policy;
use crate::filter::Filter;
pub use crate::sql::columns::{Columns, Scoped, Unscoped};
use crate::sql::error::Error;
pub use crate::sql::resource_columns::ResourceColumns;
use crate::user::PrimaryRole;

impl<U: PrimaryRole, S> Columns<U, S> {
    /// Appends a parenthesised condition that selects exactly the rows that the filter matches.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the policy. It then appends a condition
    /// that selects nothing, so an ignored error never lengthens a list.
    pub fn push_filter<DB, P, A>(
        &self,
        query: &mut QueryBuilder<DB>,
        filter: &Filter<'_, P, A>,
    ) -> Result<(), SqlError>
    where
        DB: Database,
        P: Policy<Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        S: ScopeColumn<DB, U::Scope>,
        U::Id: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        let parts = filter.parts().map_err(Error::NeedsTarget);
        let planned = parts.and_then(|parts| self.table.planner().plan_parts::<U, P, A>(&parts));
        push::<S, _, _, _>(query, &self.table, planned, &[])
    }

    /// [`push_filter`](Self::push_filter), with SQL for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the policy.
    /// It then appends a condition that selects nothing.
    pub fn push_filter_with<DB, P, A>(
        &self,
        query: &mut QueryBuilder<DB>,
        filter: &Filter<'_, P, A>,
        conditions: &Conditions<'_, P::__Base, DB>,
    ) -> Result<(), SqlError>
    where
        P: Judges<A, Role = U::Role>,
        DB: Database,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        S: ScopeColumn<DB, U::Scope>,
        U::Id: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        let planned = self
            .table
            .planner()
            .plan::<U, P, A>(filter, &conditions.given);
        push::<S, _, _, _>(query, &self.table, planned, &conditions.given.sql)
    }

    /// Appends the filter to `query`, runs it, and returns the rows that [`Filter::matches`] accepts.
    ///
    /// `query` ends where a condition goes, as in `SELECT * FROM users WHERE `. `tail` appends the rest, as in
    /// `|query| query.push("ORDER BY id LIMIT ").push_bind(20)`. Conditions that read `target` run after the query, so
    /// such a page may come back short.
    ///
    /// # Errors
    /// If the columns do not fit the policy, or the query fails.
    pub async fn fetch_all<'c, DB, P, A>(
        &self,
        mut query: QueryBuilder<DB>,
        filter: &Filter<'_, P, A>,
        tail: impl FnOnce(&mut QueryBuilder<DB>) -> &mut QueryBuilder<DB>,
        executor: impl Executor<'c, Database = DB>,
    ) -> Result<Vec<U>, SqlError>
    where
        DB: Database<Arguments: IntoArguments<DB>>,
        P: Policy<Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        S: ScopeColumn<DB, U::Scope>,
        U: for<'r> FromRow<'r, DB::Row> + Send + Unpin,
        for<'u> P: Judges<A, &'u U>,
        U::Id: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        {
            let planned = self
                .table
                .planner()
                .plan_parts::<U, P, A>(&filter.candidates());
            push::<S, _, _, _>(&mut query, &self.table, planned, &[])?;
        }
        let mut rows = tail(query.push(" "))
            .build_query_as()
            .fetch_all(executor)
            .await?;
        rows.retain(|row| filter.matches(row));
        Ok(rows)
    }
}
