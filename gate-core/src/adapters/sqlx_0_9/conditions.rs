//! The SQL for named conditions.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use sqlx::{Database, QueryBuilder};

use crate::filter::named::NamedCondition;

pub(super) type Push<'a, DB> =
    Box<dyn Fn(&mut QueryBuilder<DB>) -> &mut QueryBuilder<DB> + Send + Sync + 'a>;

/// The SQL for named conditions of policy `P`, for [`Columns::push_filter_with`](super::Columns::push_filter_with).
#[must_use]
pub struct Conditions<'a, P, DB: Database> {
    pub(super) names: Vec<NamedCondition<P>>,
    pub(super) sql: Vec<Push<'a, DB>>,
}

impl<'a, P, DB: Database> Conditions<'a, P, DB> {
    /// None yet.
    pub fn new() -> Self {
        Self {
            names: Vec::new(),
            sql: Vec::new(),
        }
    }

    /// Says that what `push` appends is true of the rows for which `condition` is, as in
    /// `|query| query.push("since > ").push_bind(actor.since)`. It is called wherever the condition is needed.
    pub fn define(
        mut self,
        condition: NamedCondition<P>,
        push: impl Fn(&mut QueryBuilder<DB>) -> &mut QueryBuilder<DB> + Send + Sync + 'a,
    ) -> Self {
        self.names.push(condition);
        self.sql.push(Box::new(push));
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
        f.debug_tuple("Conditions").field(&self.names).finish()
    }
}
