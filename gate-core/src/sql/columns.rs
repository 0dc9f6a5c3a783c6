//! Where a table stores its users, by the names of its columns.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use super::definitions::Definitions;
use super::error::Error;
use super::plan::Plan;
use super::role_column::role_methods;
use super::table::Table;
use crate::calls::judges::Judges;
use crate::filter::Filter;
use crate::filter::named::NamedCondition;
use crate::user::PrimaryRole;

/// The columns of a table whose rows are users of type `U`.
///
/// A column is written into the query as given, so it can be qualified (`u.role`), quoted, or an expression. `NULL` in
/// the role column is read as `U`'s `default` role. The actor's id and scope are bound as the driver encodes them, so
/// their types must be those that the columns store.
#[must_use]
pub struct Columns<U: PrimaryRole, S = Unscoped> {
    pub(crate) table: Table<&'static str>,
    types: PhantomData<(U::Role, S)>,
}

/// Marks columns without one for the scope, which fit only a user type or a resource table without a scope.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unscoped;

/// Marks columns with one for the scope.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Scoped;

/// Columns with or without a scope, which fit a user type whose scope is `S`.
#[diagnostic::on_unimplemented(
    message = "the columns do not fit a user type whose scope is `{S}`",
    note = "call `.scope(..)` on the `Columns` if, and only if, the user type has a `#[gate(scope)]` field"
)]
#[allow(
    unreachable_pub,
    reason = "public bounds use it, but no user can name it"
)]
pub trait Fits<S: ?Sized> {
    /// A reference to the scope, or a type with no value if there is none to bind.
    type Scope<'a>
    where
        S: 'a;

    fn scope(scope: &S) -> Option<Self::Scope<'_>>;
}

#[diagnostic::do_not_recommend]
impl Fits<()> for Unscoped {
    type Scope<'a> = Infallible;

    fn scope((): &()) -> Option<Infallible> {
        None
    }
}

impl<S: ?Sized> Fits<S> for Scoped {
    type Scope<'a>
        = &'a S
    where
        S: 'a;

    fn scope(scope: &S) -> Option<&S> {
        Some(scope)
    }
}

impl<U: PrimaryRole> Columns<U> {
    /// A table with these columns for the id and the role.
    ///
    /// If `U`'s role field is a string, the column holds stored names. For any other field, say what it holds with
    /// [`role_names`](Self::role_names), [`role_labels`](Self::role_labels), [`role_integers`](Self::role_integers) or
    /// [`role_array`](Self::role_array).
    pub fn new(id: &'static str, role: &'static str) -> Self {
        Self {
            table: Table::of_users::<U>(id, role),
            types: PhantomData,
        }
    }

    /// The column of the `#[gate(scope)]` field. A scoped user type does not compile without it.
    pub fn scope(mut self, column: &'static str) -> Columns<U, Scoped> {
        self.table.scope = Some(column);
        Columns {
            table: self.table,
            types: PhantomData,
        }
    }
}

impl<U: PrimaryRole, S> Columns<U, S> {
    /// The boolean column of the `#[gate(superuser)]` field. `NULL` is not flagged.
    pub fn superuser(mut self, column: &'static str) -> Self {
        self.table.flag = Some(column);
        self
    }

    role_methods!();

    /// The filter as data, for a query language that has no back end here. `given` are the named conditions that you
    /// can translate, and [`Plan::Given`] counts them in that order.
    ///
    /// # Errors
    /// If a rule on the ability reads `target` outside those conditions, or the columns do not fit the policy.
    pub fn plan<P, A>(
        &self,
        filter: &Filter<'_, P, A>,
        given: impl IntoIterator<Item = NamedCondition<P::__Base>>,
    ) -> Result<Plan, Error>
    where
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role, Id = U::Id, Scope = U::Scope>,
        S: Fits<U::Scope>,
    {
        let given = Definitions::of_names(given);
        Ok(self.table.planner().plan::<U, P, A>(filter, &given)?.plan)
    }
}

impl<U: PrimaryRole, S: Copy> Clone for Columns<U, S> {
    fn clone(&self) -> Self {
        Self {
            table: self.table.clone(),
            types: PhantomData,
        }
    }
}

impl<U: PrimaryRole, S: fmt::Debug> fmt::Debug for Columns<U, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table.fmt(f)
    }
}
