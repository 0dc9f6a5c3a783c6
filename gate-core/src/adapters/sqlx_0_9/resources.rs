//! The filter of a resource table, appended to a query.

use alloc::string::String;

use sqlx::{Database, QueryBuilder};

use super::bind::{Bindable, Key, ScopeColumn};
use super::conditions::Conditions;
use super::error::SqlError;
use super::push::push;
use crate::resources::ResourceFilter;
use crate::sql::planner::Planned;
use crate::sql::resource_columns::{Binds, IsTable, ResourceColumns};
use crate::user::PrimaryRole;

impl<D, S> ResourceColumns<D, S> {
    /// Appends a parenthesised condition that selects exactly the rows that the filter matches.
    ///
    /// # Errors
    /// [`SqlError::Plan`] if a rule on the ability reads `target`, or the columns do not fit the table. After any error
    /// it has appended a condition that selects nothing, so an ignored error never lengthens a list.
    pub fn push_filter<DB: Database, T: IsTable<D, A>, A: PrimaryRole>(
        &self,
        query: &mut QueryBuilder<DB>,
        filter: &ResourceFilter<'_, T, A>,
    ) -> Result<(), SqlError>
    where
        S: Binds<A::Scope> + ScopeColumn<DB, <S as Binds<A::Scope>>::Value>,
        A::Id: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        self.push_filter_with(query, filter, &Conditions::new())
    }

    /// [`push_filter`](Self::push_filter), with SQL for the named conditions that read `target`.
    ///
    /// ```
    /// use gate_core::prelude_v2::*;
    /// use gate_core::sqlx_0_9::{Conditions, ResourceColumns, SqlError};
    /// use sqlx::{Database, Encode, QueryBuilder, Type};
    ///
    /// # policy! { pub roles Role { Member } pub abilities Ability { Ban } pub policy Team {} }
    /// policy! {
    ///     use roles Role { Member };
    ///     pub abilities DocAbility { View, Edit }
    ///
    ///     pub resource Documents(Team) for User -> Document {
    ///         owner: target.author;
    ///         scope: target.org;
    ///         let shared = target.readers.contains(&actor.id);
    ///
    ///         Member { _: own }
    ///         Member { View: * } if shared;
    ///     }
    /// }
    ///
    /// #[derive(PrimaryRole)]
    /// pub struct User { id: i64, role: Role, #[gate(scope)] org: i64 }
    /// pub struct Document { author: i64, org: i64, readers: Vec<i64> }
    ///
    /// fn visible<DB: Database>(actor: &User) -> Result<QueryBuilder<DB>, SqlError>
    /// where
    ///     i64: for<'q> Encode<'q, DB> + Type<DB>,
    ///     String: for<'q> Encode<'q, DB> + Type<DB>,
    /// {
    ///     let columns = ResourceColumns::<Documents>::new().owner("d.author").scope("d.org");
    ///     let conditions = Conditions::new().define(Documents::CONDITIONS.shared, |query| {
    ///         query.push("EXISTS (SELECT 1 FROM shares s WHERE s.document = d.id AND s.reader = ");
    ///         query.push_bind(actor.id).push(")")
    ///     });
    ///     let mut query = QueryBuilder::new("SELECT * FROM documents d WHERE ");
    ///     columns.push_filter_with(&mut query, &Documents(Team).filter(actor, DocAbility::View), &conditions)?;
    ///     query.push(" ORDER BY id LIMIT 50");
    ///     Ok(query)
    /// }
    /// ```
    ///
    /// # Errors
    /// [`SqlError::Plan`] if a rule on the ability reads `target` outside those conditions, or they or the columns do
    /// not fit the table. After any error it has appended a condition that selects nothing.
    pub fn push_filter_with<DB: Database, T: IsTable<D, A>, A: PrimaryRole>(
        &self,
        query: &mut QueryBuilder<DB>,
        filter: &ResourceFilter<'_, T, A>,
        conditions: &Conditions<'_, D, DB>,
    ) -> Result<(), SqlError>
    where
        S: Binds<A::Scope> + ScopeColumn<DB, <S as Binds<A::Scope>>::Value>,
        A::Id: Key<DB, Query = QueryBuilder<DB>, Info = DB::TypeInfo>,
        String: Bindable<DB>,
        i64: Bindable<DB>,
    {
        let planned = self
            .table
            .planner()
            .plan_resources(filter, &conditions.given);
        // `SqlError::NeedsTarget` would advise `fetch_all`, which is for users.
        let planned = planned.map(Planned::bound_by::<S>).map_err(SqlError::Plan);
        push::<S, _, _, _>(query, &self.table, planned, &conditions.given.sql)
    }
}
