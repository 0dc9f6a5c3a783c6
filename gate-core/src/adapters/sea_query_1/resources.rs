//! The filter of a resource table, as one of sea-query's expressions.

use sea_query::Expr;

use super::conditions::Conditions;
use super::expression::expression;
use super::values::{KeyValue, ScopeValue};
use crate::resources::ResourceFilter;
use crate::sql::dialect::Dialect;
use crate::sql::error::Error;
use crate::sql::resource_columns::{Binds, IsTable, resource_columns};
use crate::user::PrimaryRole;

resource_columns! {
    /// The columns that store the resources of the [resource table](crate::resources) `D`.
    ///
    /// Name one for each of the table's lines `owner:` and `scope:`; one too few or too many is an error. Each is an
    /// expression: `Expr::col("author")`, or in SeaORM `Column::Author.into_expr()`.
    ///
    /// ```
    /// use gate_core::prelude_v2::*;
    /// use gate_core::sea_query_1::{Conditions, ResourceColumns};
    /// use gate_core::sql::Dialect;
    /// use sea_query::{Expr, Query};
    ///
    /// # policy! { pub roles Role { Member } pub abilities Ability { Ban } pub policy Team {} }
    /// policy! {
    ///     use roles Role { Member };
    ///     pub abilities DocAbility { View }
    ///
    ///     pub resource Documents(Team) for User -> Document {
    ///         owner: target.author;
    ///         scope: target.org;
    ///         let public = target.public;
    ///
    ///         Member { View: own }
    ///         Member { View: * } if public;
    ///     }
    /// }
    ///
    /// #[derive(PrimaryRole)]
    /// pub struct User { id: i64, role: Role, #[gate(scope)] org: i64 }
    /// pub struct Document { author: Option<i64>, org: i64, public: bool }
    ///
    /// let actor = User { id: 1, role: Role::Member, org: 7 };
    /// let columns = ResourceColumns::<Documents>::new().owner(Expr::col("author")).scope(Expr::col("org"));
    /// let conditions = Conditions::new().define(Documents::CONDITIONS.public, Expr::col("public"));
    /// let filter = Documents(Team).filter(&actor, DocAbility::View);
    /// let visible = columns.filter_with(&filter, &conditions, Dialect::Postgres)?;
    /// let query = Query::select().column("id").from("documents").and_where(visible).take();
    /// # Ok::<(), gate_core::sql::Error>(())
    /// ```
    Expr
}

impl<D, S> ResourceColumns<D, S> {
    /// An expression that selects exactly the rows that the filter matches, for `and_where` or SeaORM's `filter`.
    /// `dialect` must be that of the database that runs it; [`dialect!`](super::dialect!) gets it from SeaORM.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the table.
    pub fn filter<T: IsTable<D, A>, A: PrimaryRole>(
        &self,
        filter: &ResourceFilter<'_, T, A>,
        dialect: Dialect,
    ) -> Result<Expr, Error>
    where
        A::Id: KeyValue,
        S: Binds<A::Scope> + ScopeValue<<S as Binds<A::Scope>>::Value>,
    {
        self.filter_with(filter, &Conditions::new(), dialect)
    }

    /// [`filter`](Self::filter), with expressions for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the table.
    pub fn filter_with<T: IsTable<D, A>, A: PrimaryRole>(
        &self,
        filter: &ResourceFilter<'_, T, A>,
        conditions: &Conditions<D>,
        dialect: Dialect,
    ) -> Result<Expr, Error>
    where
        A::Id: KeyValue,
        S: Binds<A::Scope> + ScopeValue<<S as Binds<A::Scope>>::Value>,
    {
        let planner = self.table.planner();
        let planned = planner
            .plan_resources(filter, &conditions.given)?
            .bound_by::<S>();
        expression::<S, _, _>(&self.table, &planned, &conditions.given.sql, dialect)
    }
}
