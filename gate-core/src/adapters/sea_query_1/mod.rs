//! A [`Filter`] as an expression of sea-query 1, and so of SeaORM 2, for SQLite, PostgreSQL or MySQL.
//! [`ResourceColumns`] takes the filter of a resource table.
//!
//! ```
//! use gate_core::{prelude::*, sea_query_1::Columns, sql::Dialect};
//! use sea_query::{Expr, Query};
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
//! let columns = Columns::<User>::new(Expr::col("id"), Expr::col("role")).scope(Expr::col("org"));
//! let actor = User { id: 1, role: "admin".into(), org: 7 };
//! let bannable = columns.filter(&Staff.filter(&actor, Ability::Ban), Dialect::Postgres)?;
//! let query = Query::select().column("id").from("users").and_where(bannable).take();
//! # Ok::<(), gate_core::sql::Error>(())
//! ```

mod columns;
mod conditions;
mod dialect;
mod expression;
mod resources;
mod stored;
mod values;

pub use columns::Columns;
pub use conditions::Conditions;
pub use resources::ResourceColumns;
use sea_query::Expr;

use self::expression::expression;
use self::values::{KeyValue, ScopeValue};
#[doc(inline)]
pub use crate::__gate_sea_orm_dialect as dialect;
use crate::calls::judges::Judges;
use crate::filter::Filter;
use crate::sql::dialect::Dialect;
use crate::sql::error::Error;
use crate::user::PrimaryRole;

impl<U: PrimaryRole, S> Columns<U, S> {
    /// An expression that selects exactly the rows that the filter matches, for `and_where` or SeaORM's `filter`.
    /// `dialect` must be that of the database that runs it; [`dialect!`] gets it from SeaORM.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the policy.
    pub fn filter<P, A>(&self, filter: &Filter<'_, P, A>, dialect: Dialect) -> Result<Expr, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        U::Id: KeyValue,
        S: ScopeValue<U::Scope>,
    {
        self.filter_with(filter, &Conditions::new(), dialect)
    }

    /// [`filter`](Self::filter), with expressions for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the policy.
    pub fn filter_with<P, A>(
        &self,
        filter: &Filter<'_, P, A>,
        conditions: &Conditions<P::__Base>,
        dialect: Dialect,
    ) -> Result<Expr, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        U::Id: KeyValue,
        S: ScopeValue<U::Scope>,
    {
        let planned = self
            .table
            .planner()
            .plan::<U, P, A>(filter, &conditions.given)?;
        expression::<S, _, _>(&self.table, &planned, &conditions.given.sql, dialect)
    }
}
