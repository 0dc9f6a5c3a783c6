//! Where a table stores its users, as sea-query's expressions.

use core::fmt;
use core::marker::PhantomData;

use sea_query::Expr;

use crate::sql::columns::{Scoped, Unscoped};
use crate::sql::planner::Planner;
use crate::sql::role_column::{RoleColumn, role_methods};
use crate::sql::writer::piece::{Column, Key};
use crate::user::PrimaryRole;

/// The columns of a table whose rows are users of type `U`.
///
/// Each is an expression: `Expr::col("id")`, or in SeaORM `Column::Id.into_expr()`. `NULL` in the role column is read
/// as `U`'s `default` role.
#[must_use]
pub struct Columns<U: PrimaryRole, S = Unscoped> {
    id: Expr,
    role: Expr,
    flag: Option<Expr>,
    scope: Option<Expr>,
    pub(super) roles: RoleColumn,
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
            id,
            role,
            flag: None,
            scope: None,
            roles: RoleColumn::of::<U>(),
            types: PhantomData,
        }
    }

    /// The column of the `#[gate(scope)]` field. A scoped user type does not compile without it.
    pub fn scope(self, column: Expr) -> Columns<U, Scoped> {
        Columns {
            id: self.id,
            role: self.role,
            flag: self.flag,
            scope: Some(column),
            roles: self.roles,
            types: PhantomData,
        }
    }
}

impl<U: PrimaryRole, S> Columns<U, S> {
    /// The boolean column of the `#[gate(superuser)]` field. `NULL` is not flagged.
    pub fn superuser(self, column: Expr) -> Self {
        Self {
            flag: Some(column),
            ..self
        }
    }

    role_methods!();

    pub(super) fn planner(&self) -> Planner<'_> {
        Planner {
            roles: &self.roles,
            has_scope: self.scope.is_some(),
            has_flag: self.flag.is_some(),
        }
    }

    /// A plan names no column that the table lacks.
    pub(super) fn expression(&self, column: Column) -> Option<&Expr> {
        match column {
            Column::Key(Key::Id) => Some(&self.id),
            Column::Key(Key::Scope) => self.scope.as_ref(),
            Column::Role => Some(&self.role),
            Column::Flag => self.flag.as_ref(),
        }
    }
}

impl<U: PrimaryRole, S> Clone for Columns<U, S> {
    fn clone(&self) -> Self {
        Self {
            id: self.id.clone(),
            role: self.role.clone(),
            flag: self.flag.clone(),
            scope: self.scope.clone(),
            roles: self.roles.clone(),
            types: PhantomData,
        }
    }
}

impl<U: PrimaryRole, S> fmt::Debug for Columns<U, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Columns")
            .field("id", &self.id)
            .field("role", &self.role)
            .field("superuser", &self.flag)
            .field("scope", &self.scope)
            .finish_non_exhaustive()
    }
}
