//! Where a table stores its users, as sea-query's expressions.

use core::fmt;
use core::marker::PhantomData;

use sea_query::Expr;

use crate::sql::columns::{Scoped, Unscoped};
use crate::sql::role_column::role_methods;
use crate::sql::table::Table;
use crate::user::PrimaryRole;

/// The columns of a table whose rows are users of type `U`.
///
/// Each is an expression: `Expr::col("id")`, or in SeaORM `Column::Id.into_expr()`. `NULL` in the role column is read
/// as `U`'s `default` role.
#[must_use]
pub struct Columns<U: PrimaryRole, S = Unscoped> {
    pub(super) table: Table<Expr>,
    types: PhantomData<(U::Role, S)>,
}

impl<U: PrimaryRole> Columns<U> {
    /// A table with these columns for the id and the role.
    ///
    /// If `U`'s role field is a string, the column holds stored names. For any other field, say what it holds with
    /// [`role_names`](Self::role_names), [`role_labels`](Self::role_labels), [`role_integers`](Self::role_integers) or
    /// [`role_array`](Self::role_array).
    pub fn new(id: Expr, role: Expr) -> Self {
        Self {
            table: Table::of_users::<U>(id, role),
            types: PhantomData,
        }
    }

    /// The column of the `#[gate(scope)]` field. A scoped user type does not compile without it.
    pub fn scope(mut self, column: Expr) -> Columns<U, Scoped> {
        self.table.scope = Some(column);
        Columns {
            table: self.table,
            types: PhantomData,
        }
    }
}

impl<U: PrimaryRole, S> Columns<U, S> {
    /// The boolean column of the `#[gate(superuser)]` field. `NULL` is not flagged.
    pub fn superuser(mut self, column: Expr) -> Self {
        self.table.flag = Some(column);
        self
    }

    role_methods!();
}

impl<U: PrimaryRole, S> Clone for Columns<U, S> {
    fn clone(&self) -> Self {
        Self {
            table: self.table.clone(),
            types: PhantomData,
        }
    }
}

impl<U: PrimaryRole, S> fmt::Debug for Columns<U, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table.fmt(f)
    }
}
