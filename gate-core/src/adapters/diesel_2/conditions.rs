//! The expressions for named conditions.

use core::fmt;

use diesel::Expression;
use diesel::sql_types::BoolOrNullableBool;

use super::operands::Absent;
use crate::filter::named::NamedCondition;
use crate::sql::definitions::Definitions;

/// The expressions for named conditions of the policy or resource table `P`, for
/// [`Columns::filter_with`](super::Columns::filter_with).
#[must_use]
pub struct Conditions<P, G = Absent> {
    pub(super) given: Definitions<P, ()>,
    pub(super) sql: G,
}

impl<P> Conditions<P> {
    /// None yet.
    pub fn new() -> Self {
        Self {
            given: Definitions::new(),
            sql: Absent,
        }
    }
}

impl<P, G> Conditions<P, G> {
    /// Says that `sql` is true of the rows for which `condition` is, as in `users::since.gt(actor.since)`.
    pub fn define<E>(mut self, condition: NamedCondition<P>, sql: E) -> Conditions<P, (G, E)>
    where
        E: Expression<SqlType: BoolOrNullableBool>,
    {
        self.given.push(condition, ());
        Conditions {
            given: self.given,
            sql: (self.sql, sql),
        }
    }
}

impl<P> Default for Conditions<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P, G: Clone> Clone for Conditions<P, G> {
    fn clone(&self) -> Self {
        Self {
            given: self.given.clone(),
            sql: self.sql.clone(),
        }
    }
}

impl<P, G> fmt::Debug for Conditions<P, G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.given.fmt(f)
    }
}
