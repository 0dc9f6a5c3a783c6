//! The error of turning a filter into SQL.

use crate::filter::parts::NeedsTarget;

/// Why a filter did not become SQL.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A part of a condition reads `target`, and is in no named condition that was given SQL. Or the answer
    /// depends on the permissions that each user holds.
    #[error("{0}; {advice}", advice = .0.advice())]
    NeedsTarget(#[from] NeedsTarget),
    /// The policy says `superuser: flagged`, and the columns have none for the flag.
    #[error(
        "the policy says `superuser: flagged`; name the flag's column with `Columns::superuser`"
    )]
    NoFlagColumn,
    /// The resource table has an `owner:` line, and the columns have none for it.
    #[error("the table has an `owner:` line; name its column with `ResourceColumns::owner`")]
    NoOwnerColumn,
    /// The resource table has a `scope:` line, and the columns have none for it.
    #[error("the table has a `scope:` line; name its column with `ResourceColumns::scope`")]
    NoScopeColumn,
    /// The columns have this one, `owner` or `scope`, and the resource table has no such line.
    #[error(
        "the table has no `{0}:` line, so that column would limit nothing; add the line, or leave out \
         `ResourceColumns::{0}`"
    )]
    UnusedColumn(&'static str),
    /// The role field is not a string, and nothing says how its column stores a role.
    #[error(
        "say how the role column stores a role: `Columns::role_names`, `role_labels` or `role_integers`"
    )]
    NoRoleValues,
    /// The role field is a collection, and nothing says how its column stores it.
    #[error(
        "the role field is a collection; if its column is a PostgreSQL or JSON array, write \
         `Columns::new(..).role_array()`"
    )]
    RoleIsCollection,
    /// `role_array` was called for a user type that does not say how to choose among several roles.
    #[error(
        "`Columns::role_array` needs a `#[gate(role, highest)]` or `#[gate(role, only)]` field"
    )]
    RoleIsNoCollection,
    /// The listed values leave out this role.
    #[error("the role `{0}` has no stored value; list every role")]
    RoleWithoutValue(&'static str),
    /// One of the listed values stands for this role and for another.
    #[error("a stored value of the role `{0}` is also listed for another role")]
    AmbiguousValue(&'static str),
    /// This named condition was given SQL twice.
    #[error("the condition `{0}` is given twice")]
    GivenTwice(&'static str),
    /// The SQL of this named condition has more or fewer `?` than values, or a number after one.
    #[error(
        "the SQL for `{0}` needs a bare `?` for each value; write `??` for a question mark that is no placeholder"
    )]
    Placeholders(&'static str),
    /// The condition would have more values than a database takes in one statement.
    #[error("the filter is too long for one SQL statement")]
    TooLong,
    /// The actor's id or scope is an unsigned integer that the database has no type for.
    #[error("the actor's id or scope is too large for a signed 64-bit column")]
    OutOfRange,
    /// The database is none of those that a [`Dialect`](super::Dialect) names.
    #[error("filters are written only for SQLite, PostgreSQL and MySQL")]
    UnsupportedDatabase,
}
