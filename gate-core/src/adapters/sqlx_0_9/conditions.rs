//! The SQL for named conditions.

use alloc::boxed::Box;
use core::fmt;

use sqlx::{Database, QueryBuilder};

use crate::filter::named::NamedCondition;
use crate::sql::definitions::Definitions;

pub(super) type Push<'a, DB> =
    Box<dyn Fn(&mut QueryBuilder<DB>) -> &mut QueryBuilder<DB> + Send + Sync + 'a>;

/// The SQL for named conditions of the policy or resource table `P`, for
/// [`Columns::push_filter_with`](super::Columns::push_filter_with).
#[must_use]
pub struct Conditions<'a, P, DB: Database> {
    pub(super) given: Definitions<P, Push<'a, DB>>,
}

impl<'a, P, DB: Database> Conditions<'a, P, DB> {
    /// None yet.
    pub fn new() -> Self {
        Self {
            given: Definitions::new(),
        }
    }

    /// Says that what `push` appends is true of the rows for which `condition` is, as in
    /// `|query| query.push("since > ").push_bind(actor.since)`. It is called wherever the condition is needed.
    pub fn define(
        mut self,
        condition: NamedCondition<P>,
        push: impl Fn(&mut QueryBuilder<DB>) -> &mut QueryBuilder<DB> + Send + Sync + 'a,
    ) -> Self {
        self.given.push(condition, Box::new(push));
        self
    }
}

impl<P, DB: Database> Default for Conditions<'_, P, DB> {
    fn default() -> Self {
        Self::new()
    }
}

impl<P, DB: Database> fmt::Debug for Conditions<'_, P, DB> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.given.fmt(f)
    }
}
