//! Where a table stores resources, as Diesel's typed columns.

use core::fmt;
use core::marker::PhantomData;

use diesel::Expression;

use super::columns::Made;
use super::conditions::Conditions;
use super::operands::{Absent, KeyColumn};
use super::predicate::Predicate;
use crate::resources::ResourceFilter;
use crate::sql::resource_columns::IsTable;
use crate::sql::table::Table;
use crate::user::PrimaryRole;

/// The columns that store the resources of the [resource table](crate::resources) `D`.
///
/// Name one for each of the table's lines `owner:` and `scope:`; one too few or too many is an error. Each is a column
/// of a `table!`, or any other expression. With both, the type is
/// `ResourceColumns<Documents, (documents::author,), (documents::org,)>`.
///
/// ```
/// use gate_core::prelude_v2::*;
/// use gate_core::diesel_2::{Conditions, ResourceColumns};
/// use diesel::prelude::*;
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
/// table! { documents { id -> BigInt, author -> Nullable<BigInt>, org -> BigInt, public -> Bool } }
///
/// # fn main() -> QueryResult<()> {
/// let actor = User { id: 1, role: Role::Member, org: 7 };
/// let columns = ResourceColumns::<Documents>::new().owner(documents::author).scope(documents::org);
/// let conditions = Conditions::new().define(Documents::CONDITIONS.public, documents::public);
/// let visible = columns.filter_with(&Documents(Team).filter(&actor, DocAbility::View), conditions)?;
/// let query = documents::table.filter(visible).order(documents::id);
/// # Ok(())
/// # }
/// ```
#[derive(Clone)]
#[must_use]
pub struct ResourceColumns<D, Owner = Absent, Scope = Absent> {
    owner: Owner,
    scope: Scope,
    table: Table<()>,
    resources: PhantomData<fn() -> D>,
}

impl<D> ResourceColumns<D> {
    /// No columns yet, which is right for a table with neither `owner:` nor `scope:`.
    pub fn new() -> Self {
        Self {
            owner: Absent,
            scope: Absent,
            table: Table::new(),
            resources: PhantomData,
        }
    }
}

impl<D, Owner, Scope> ResourceColumns<D, Owner, Scope> {
    /// The column of the table's `owner:` line. A row with `NULL` in it is nobody's own.
    pub fn owner<C: Expression>(mut self, column: C) -> ResourceColumns<D, (C,), Scope> {
        self.table.id = Some(());
        ResourceColumns {
            owner: (column,),
            scope: self.scope,
            table: self.table,
            resources: PhantomData,
        }
    }

    /// The column of the table's `scope:` line. `NULL` is the scope `None`.
    pub fn scope<C: Expression>(mut self, column: C) -> ResourceColumns<D, Owner, (C,)> {
        self.table.scope = Some(());
        ResourceColumns {
            owner: self.owner,
            scope: (column,),
            table: self.table,
            resources: PhantomData,
        }
    }

    /// An expression that selects exactly the rows that the filter matches, for a query's `filter`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the table.
    pub fn filter<'a, T: IsTable<D, A>, A: PrimaryRole, O, C, K, S>(
        &self,
        filter: &ResourceFilter<'a, T, A>,
    ) -> Made<O, Absent, C, Absent, Absent, K, S>
    where
        Owner: KeyColumn<&'a A::Id, Column = O, Bound = K>,
        Scope: KeyColumn<&'a A::Scope, Column = C, Bound = S>,
    {
        self.filter_with(filter, Conditions::new())
    }

    /// [`filter`](Self::filter), with expressions for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the table.
    pub fn filter_with<'a, T: IsTable<D, A>, A: PrimaryRole, G, O, C, K, S>(
        &self,
        filter: &ResourceFilter<'a, T, A>,
        conditions: Conditions<D, G>,
    ) -> Made<O, Absent, C, Absent, G, K, S>
    where
        Owner: KeyColumn<&'a A::Id, Column = O, Bound = K>,
        Scope: KeyColumn<&'a A::Scope, Column = C, Bound = S>,
    {
        let planned = self
            .table
            .planner()
            .plan_resources(filter, &conditions.given)?;
        let columns = (&self.owner, Absent, &self.scope, Absent);
        Ok(Predicate::new(
            planned,
            &self.table,
            columns,
            conditions.sql,
        ))
    }
}

impl<D> Default for ResourceColumns<D> {
    fn default() -> Self {
        Self::new()
    }
}

impl<D, Owner, Scope> fmt::Debug for ResourceColumns<D, Owner, Scope> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResourceColumns").finish_non_exhaustive()
    }
}
