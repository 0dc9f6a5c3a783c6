//! Where and how a table stores its users.

use alloc::vec::Vec;
use core::fmt;

use super::SqlError;
use crate::__private::RoleStorage;
use crate::{Named, PrimaryRole};

/// The columns of a table whose rows are users of type `U`.
///
/// A column is written into the query as given, so it can be qualified (`u.role`), quoted, or an expression. `NULL` in
/// the role column is read as `U`'s `default` role. The actor's id and scope are bound with their own sqlx `Encode`, so
/// their types must be those that the columns store.
#[must_use]
pub struct Columns<U: PrimaryRole, S = Unscoped> {
    pub(super) id: &'static str,
    pub(super) role: &'static str,
    pub(super) flag: Option<&'static str>,
    pub(super) scope: S,
    pub(super) values: Vec<(Value, U::Role)>,
}

/// Marks [`Columns`] without a scope column, which fit only a user type without a scope.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Unscoped;

/// Marks [`Columns`] with a scope column.
#[derive(Clone, Copy, Debug)]
pub struct Scoped(pub(super) &'static str);

/// One way in which a role is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Text(&'static str),
    Integer(i64),
}

impl<U: PrimaryRole> Columns<U> {
    /// A table with these columns for the id and the role.
    ///
    /// If `U`'s role field is a string, the column holds stored names. For any other field, say what it holds with
    /// [`role_names`](Self::role_names), [`role_labels`](Self::role_labels) or [`role_integers`](Self::role_integers).
    pub fn new(id: &'static str, role: &'static str) -> Self {
        let columns = Self {
            id,
            role,
            flag: None,
            scope: Unscoped,
            values: Vec::new(),
        };
        if U::__STORAGE == RoleStorage::Names {
            columns.role_names()
        } else {
            columns
        }
    }

    /// The column of the `#[gate(scope)]` field. A scoped user type does not compile without it.
    pub fn scope(self, column: &'static str) -> Columns<U, Scoped> {
        Columns {
            id: self.id,
            role: self.role,
            flag: self.flag,
            scope: Scoped(column),
            values: self.values,
        }
    }
}

impl<U: PrimaryRole, S> Columns<U, S> {
    /// The boolean column of the `#[gate(superuser)]` field. `NULL` is not flagged.
    pub fn superuser(self, column: &'static str) -> Self {
        Self {
            flag: Some(column),
            ..self
        }
    }

    /// The role column holds this library's stored names or aliases, as text or as a PostgreSQL or MySQL enum.
    pub fn role_names(self) -> Self {
        let variants = U::Role::__VARIANTS.iter().zip(U::Role::ALL);
        self.role_labels(
            variants.flat_map(|(variant, &role)| variant.spellings().map(move |name| (name, role))),
        )
    }

    /// The role column holds these integers. List every role; one may have several values.
    pub fn role_integers(self, values: impl IntoIterator<Item = (i64, U::Role)>) -> Self {
        Self {
            values: values
                .into_iter()
                .map(|(value, role)| (Value::Integer(value), role))
                .collect(),
            ..self
        }
    }

    /// The role column holds these labels instead of the stored names. List every role; one may have several labels.
    pub fn role_labels(self, labels: impl IntoIterator<Item = (&'static str, U::Role)>) -> Self {
        Self {
            values: labels
                .into_iter()
                .map(|(label, role)| (Value::Text(label), role))
                .collect(),
            ..self
        }
    }

    /// A role that the values leave out would be taken for "no role", which a superuser may act on.
    pub(super) fn check_values(&self) -> Result<(), SqlError> {
        if self.values.is_empty() {
            return Err(SqlError::NoRoleValues);
        }
        for &role in U::Role::ALL {
            let is_ours = |(_, other): &&(Value, U::Role)| other.__index() == role.__index();
            if !self.values.iter().any(|entry| is_ours(&entry)) {
                return Err(SqlError::RoleWithoutValue(role.stored_name()));
            }
            let shared = |(value, _): &(Value, U::Role)| {
                self.values
                    .iter()
                    .any(|entry| entry.0 == *value && !is_ours(&entry))
            };
            if self.values.iter().filter(is_ours).any(shared) {
                return Err(SqlError::AmbiguousValue(role.stored_name()));
            }
        }
        Ok(())
    }
}

impl<U: PrimaryRole, S: Copy> Clone for Columns<U, S> {
    fn clone(&self) -> Self {
        Self {
            values: self.values.clone(),
            ..*self
        }
    }
}

impl<U: PrimaryRole, S: fmt::Debug> fmt::Debug for Columns<U, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Columns")
            .field("id", &self.id)
            .field("role", &self.role)
            .field("superuser", &self.flag)
            .field("scope", &self.scope)
            .finish_non_exhaustive()
    }
}
