//! A [`Filter`] as SQL, for sqlx 0.9 with SQLite, PostgreSQL or MySQL.
//!
//! Describe the table once with [`Columns`]. Then [`Columns::push_filter`] writes the condition into a query of yours,
//! and [`Columns::fetch_all`] runs the query and also applies conditions that read `target`.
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

mod clause;
mod columns;

use alloc::string::String;
use alloc::vec::Vec;

pub use columns::{Columns, Scoped, Unscoped};
use sqlx::{Database, Executor, FromRow, IntoArguments, QueryBuilder};

use self::clause::{Bindable, ScopeColumn, Writer};
use crate::{Filter, Judges, NeedsTarget, Policy, PrimaryRole};

/// Why a filter did not become SQL, or its query failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SqlError {
    /// A condition reads `target`. [`Columns::fetch_all`] applies it to the rows.
    #[error("{0}; use `Columns::fetch_all`, which checks each row")]
    NeedsTarget(NeedsTarget),
    /// The policy says `superuser: flagged`, and [`Columns::superuser`] was not called.
    #[error(
        "the policy says `superuser: flagged`; name the flag's column with `Columns::superuser`"
    )]
    NoFlagColumn,
    /// The role field is not a string, and nothing says how its column stores a role.
    #[error(
        "say how the role column stores a role: `Columns::role_names`, `role_labels` or `role_integers`"
    )]
    NoRoleValues,
    /// The listed values leave out this role.
    #[error("the role `{0}` has no stored value; list every role")]
    RoleWithoutValue(&'static str),
    /// One of the listed values stands for this role and for another.
    #[error("a stored value of the role `{0}` is also listed for another role")]
    AmbiguousValue(&'static str),
    /// The database is not SQLite, PostgreSQL or MySQL.
    #[error("filters are written for SQLite, PostgreSQL and MySQL, not for {0}")]
    UnsupportedDatabase(&'static str),
    /// A value could not be bound, or the query failed.
    #[error(transparent)]
    Sqlx(#[from] sqlx::Error),
}

impl<U: PrimaryRole, S> Columns<U, S> {
    /// Appends a parenthesised condition that selects exactly the rows that the filter matches.
    ///
    /// # Errors
    /// If a `forbid` on the ability reads `target`, or the columns do not fit the policy. It then appends a condition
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
        U::Id: Bindable<DB>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        let written = match filter.parts() {
            Ok(parts) => Writer::write(query, self, &parts, P::__RULES.flagged),
            Err(needs_target) => Err(SqlError::NeedsTarget(needs_target)),
        };
        if written.is_err() {
            query.push("(1 = 0)");
        }
        written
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
        U::Id: Bindable<DB>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        Writer::write(&mut query, self, &filter.candidates(), P::__RULES.flagged)?;
        let mut rows = tail(query.push(" "))
            .build_query_as()
            .fetch_all(executor)
            .await?;
        rows.retain(|row| filter.matches(row));
        Ok(rows)
    }
}
