//! Where a table stores its users, as Diesel's typed columns.

use core::fmt;
use core::marker::PhantomData;

use diesel::Expression;
use diesel::sql_types::BoolOrNullableBool;

use super::conditions::Conditions;
use super::operands::{Absent, KeyOf, ScopeColumn};
use super::predicate::Predicate;
use crate::calls::judges::Judges;
use crate::filter::Filter;
use crate::sql::error::Error;
use crate::sql::role_column::role_methods;
use crate::sql::table::Table;
use crate::user::PrimaryRole;

/// The columns of a table whose rows are users of type `U`.
///
/// Each is a column of a `table!`, or any other expression. `NULL` in the role column is read as `U`'s `default` role.
/// With a scope, the type is `Columns<User, users::id, users::role, (users::org,)>`, and a flag's column comes last.
#[must_use]
pub struct Columns<U: PrimaryRole, Id = Absent, Role = Absent, Scope = Absent, Flag = Absent> {
    id: Id,
    role: Role,
    scope: Scope,
    flag: Flag,
    table: Table<()>,
    user: PhantomData<U::Role>,
}

impl<U: PrimaryRole> Columns<U> {
    /// A table with these columns for the id and the role.
    ///
    /// If `U`'s role field is a string, the column holds stored names. For any other field, say what it holds with
    /// [`role_names`](Self::role_names), [`role_labels`](Self::role_labels), [`role_integers`](Self::role_integers) or
    /// [`role_array`](Self::role_array).
    pub fn new<Id: Expression, Role: Expression>(id: Id, role: Role) -> Columns<U, Id, Role> {
        Columns {
            id,
            role,
            scope: Absent,
            flag: Absent,
            table: Table::of_users::<U>((), ()),
            user: PhantomData,
        }
    }
}

/// `C` is the scope's column, and `K` and `S` are the actor's id and scope, bound. Named by a projection instead, they
/// would turn a missing scope column into "no method `filter`".
pub(super) type Made<Id, Role, C, Flag, G, K, S> =
    Result<Predicate<(Id, Role, C, Flag, G), K, S>, Error>;

impl<U: PrimaryRole, Id, Role, Scope, Flag> Columns<U, Id, Role, Scope, Flag> {
    /// The column of the `#[gate(scope)]` field. A scoped user type does not compile without it.
    pub fn scope<C: Expression>(mut self, column: C) -> Columns<U, Id, Role, (C,), Flag> {
        self.table.scope = Some(());
        Columns {
            id: self.id,
            role: self.role,
            scope: (column,),
            flag: self.flag,
            table: self.table,
            user: PhantomData,
        }
    }

    /// The boolean column of the `#[gate(superuser)]` field. `NULL` is not flagged.
    pub fn superuser<C>(mut self, column: C) -> Columns<U, Id, Role, Scope, C>
    where
        C: Expression<SqlType: BoolOrNullableBool>,
    {
        self.table.flag = Some(());
        Columns {
            id: self.id,
            role: self.role,
            scope: self.scope,
            flag: column,
            table: self.table,
            user: PhantomData,
        }
    }

    role_methods!();
}

impl<U: PrimaryRole, Id: Clone, Role: Clone, Scope, Flag: Clone> Columns<U, Id, Role, Scope, Flag> {
    /// An expression that selects exactly the rows that the filter matches, for a query's `filter`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target`, or the columns do not fit the policy.
    pub fn filter<'a, P, A, C, K, S>(
        &self,
        filter: &Filter<'a, P, A>,
    ) -> Made<Id, Role, C, Flag, Absent, K, S>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        U::Id: 'a,
        U::Scope: 'a,
        &'a U::Id: KeyOf<Id, Bound = K>,
        Scope: ScopeColumn<&'a U::Scope, Column = C, Bound = S>,
    {
        self.filter_with(filter, Conditions::new())
    }

    /// [`filter`](Self::filter), with expressions for the named conditions that read `target`.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or they or the columns do not fit the policy.
    pub fn filter_with<'a, P, A, G, C, K, S>(
        &self,
        filter: &Filter<'a, P, A>,
        conditions: Conditions<P::__Base, G>,
    ) -> Made<Id, Role, C, Flag, G, K, S>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        U::Id: 'a,
        U::Scope: 'a,
        &'a U::Id: KeyOf<Id, Bound = K>,
        Scope: ScopeColumn<&'a U::Scope, Column = C, Bound = S>,
    {
        let planned = self
            .table
            .planner()
            .plan::<U, P, A>(filter, &conditions.given)?;
        let (id, role, flag) = (self.id.clone(), self.role.clone(), self.flag.clone());
        let columns = (&(id,), role, &self.scope, flag);
        Ok(Predicate::new(
            planned,
            &self.table,
            columns,
            conditions.sql,
        ))
    }
}

impl<U: PrimaryRole, Id: Clone, Role: Clone, Scope: Clone, Flag: Clone> Clone
    for Columns<U, Id, Role, Scope, Flag>
{
    fn clone(&self) -> Self {
        Self {
            id: self.id.clone(),
            role: self.role.clone(),
            scope: self.scope.clone(),
            flag: self.flag.clone(),
            table: self.table.clone(),
            user: PhantomData,
        }
    }
}

impl<U: PrimaryRole, Id, Role, Scope, Flag> fmt::Debug for Columns<U, Id, Role, Scope, Flag> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Columns").finish_non_exhaustive()
    }
}
