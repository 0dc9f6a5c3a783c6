//! Conditions that cost less to read than to skip.
//!
//! A branch around a condition is often mispredicted. One that only tests the held set, or reads fields such as
//! `target.shared`, is a few instructions. So a yes-or-no check reads all of those at once, with no branch.

use super::sieve::{Clauses, Words};

#[derive(Clone, Copy)]
pub struct Glance<W> {
    /// The clauses whose conditions were read. It is a constant, so the code that would run them again is dropped.
    pub(super) read: Clauses<W>,
    /// Those of them whose conditions are true.
    pub(super) met: Clauses<W>,
}

impl<W: Words> Glance<W> {
    pub const NONE: Self = Self {
        read: Clauses::NONE,
        met: Clauses::NONE,
    };

    /// Adds the condition of the clauses `start..end`.
    #[inline(always)]
    #[must_use]
    pub fn and(self, start: u32, end: u32, is_true: bool) -> Self {
        let clauses = Clauses::range(start, end);
        Self {
            read: self.read.or(clauses),
            met: self.met.or(clauses.only_if(is_true)),
        }
    }
}
