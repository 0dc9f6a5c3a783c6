//! The expressions for named conditions.

use core::fmt;

use sea_query::{Expr, IntoCondition};

use crate::filter::named::NamedCondition;
use crate::sql::definitions::Definitions;

/// The expressions for named conditions of the policy or resource table `P`, for
/// [`Columns::filter_with`](super::Columns::filter_with).
#[must_use]
pub struct Conditions<P> {
    pub(super) given: Definitions<P, Expr>,
}

impl<P> Conditions<P> {
    /// None yet.
    pub fn new() -> Self {
        Self {
            given: Definitions::new(),
        }
    }

    /// Says that `sql` is true of the rows for which `condition` is, as in `Column::Since.gt(actor.since)`.
    pub fn define(mut self, condition: NamedCondition<P>, sql: impl IntoCondition) -> Self {
        self.given.push(condition, sql.into_condition().into());
        self
    }
}

impl<P> Default for Conditions<P> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P> fmt::Debug for Conditions<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.given.fmt(f)
    }
}
