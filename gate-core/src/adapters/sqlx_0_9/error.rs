//! The error of a list.

use crate::filter::parts::NeedsTarget;
use crate::sql::error::Error;

/// Why a filter did not become SQL, or its query failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum SqlError {
    /// A condition reads `target`, and has no SQL. [`fetch_all`](super::Columns::fetch_all) applies it to the rows.
    #[error("{0}; use `Columns::fetch_all`, which checks each row")]
    NeedsTarget(NeedsTarget),
    /// The policy says `superuser: flagged`, and [`superuser`](super::Columns::superuser) was not called.
    #[error(
        "the policy says `superuser: flagged`; name the flag's column with `Columns::superuser`"
    )]
    NoFlagColumn,
    /// The role field is not a string, and nothing says how its column stores a role.
    #[error(
        "say how the role column stores a role: `Columns::role_names`, `role_labels` or `role_integers`"
    )]
    NoRoleValues,
    /// The listed values leave out this role.
    #[error("the role `{0}` has no stored value; list every role")]
    RoleWithoutValue(&'static str),
    /// One of the listed values stands for this role and for another.
    #[error("a stored value of the role `{0}` is also listed for another role")]
    AmbiguousValue(&'static str),
    /// The database is not SQLite, PostgreSQL or MySQL.
    #[error("filters are written for SQLite, PostgreSQL and MySQL, not for {0}")]
    UnsupportedDatabase(&'static str),
    /// A value could not be bound, or the query failed.
    #[error(transparent)]
    Sqlx(#[from] sqlx::Error),
    /// The columns or the conditions do not fit the policy in some other way, or do not fit a resource table.
    #[error(transparent)]
    Plan(Error),
}

impl From<Error> for SqlError {
    fn from(error: Error) -> Self {
        match error {
            Error::NeedsTarget(needs_target) => Self::NeedsTarget(needs_target),
            Error::NoFlagColumn => Self::NoFlagColumn,
            Error::NoRoleValues => Self::NoRoleValues,
            Error::RoleWithoutValue(role) => Self::RoleWithoutValue(role),
            Error::AmbiguousValue(role) => Self::AmbiguousValue(role),
            other => Self::Plan(other),
        }
    }
}
