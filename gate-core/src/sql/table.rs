//! The one description of a table, behind every back end's `Columns`.

use core::fmt;

use super::role_column::RoleColumn;
use crate::user::PrimaryRole;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    Key(Key),
    Role,
    Flag,
}

/// A column that is compared with a value of the actor's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Id,
    Scope,
}

/// The columns that a table has. `C` is how a back end names one: by a string, by an expression, or by `()` where each
/// has a type of its own and is kept beside this.
#[derive(Clone)]
pub(crate) struct Table<C> {
    /// Has the actor's id in the rows that are the actor's own.
    pub(crate) id: Option<C>,
    pub(crate) scope: Option<C>,
    pub(crate) flag: Option<C>,
    role: Option<C>,
    pub(crate) roles: RoleColumn,
}

impl<C> Table<C> {
    /// A table with no columns yet.
    pub(crate) fn new() -> Self {
        Self {
            id: None,
            scope: None,
            flag: None,
            role: None,
            roles: RoleColumn::NONE,
        }
    }

    pub(crate) fn of_users<U: PrimaryRole>(id: C, role: C) -> Self {
        Self {
            id: Some(id),
            role: Some(role),
            roles: RoleColumn::of::<U>(),
            ..Self::new()
        }
    }

    /// A plan names no column that its table lacks.
    pub(crate) fn column(&self, column: Column) -> Option<&C> {
        match column {
            Column::Key(Key::Id) => self.id.as_ref(),
            Column::Key(Key::Scope) => self.scope.as_ref(),
            Column::Role => self.role.as_ref(),
            Column::Flag => self.flag.as_ref(),
        }
    }
}

impl<C: fmt::Debug> Table<C> {
    pub(crate) fn fmt_as_resources(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResourceColumns")
            .field("owner", &self.id)
            .field("scope", &self.scope)
            .finish()
    }
}

impl<C: fmt::Debug> fmt::Debug for Table<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Columns");
        for (name, column) in [("id", &self.id), ("role", &self.role)] {
            if let Some(column) = column {
                fields.field(name, column);
            }
        }
        fields
            .field("superuser", &self.flag)
            .field("scope", &self.scope)
            .finish_non_exhaustive()
    }
}
