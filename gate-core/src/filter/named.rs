//! A `let` line, as a value.

use core::fmt;
use core::marker::PhantomData;

/// A named condition of policy `P` that reads `target`, for which a query can be given SQL.
///
/// A policy that has any lists them as the fields of its `CONDITIONS`, so a misspelled one does not compile.
///
/// ```
/// # use gate_core::prelude::*;
/// policy! {
///     pub roles Role { Moderator }
///     pub abilities Ability { Ban }
///     pub policy Staff for User {
///         let senior = actor.since < target.since;
///         Moderator { Ban: equal } if senior;
///     }
/// }
/// # #[derive(PrimaryRole)] pub struct User { id: u64, role: Role, since: u32 }
///
/// assert_eq!(Staff::CONDITIONS.senior.name(), "senior");
/// ```
pub struct NamedCondition<P> {
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    index: usize,
    name: &'static str,
    policy: PhantomData<fn() -> P>,
}

impl<P> NamedCondition<P> {
    #[doc(hidden)]
    #[must_use]
    pub const fn __new(index: usize, name: &'static str) -> Self {
        Self {
            index,
            name,
            policy: PhantomData,
        }
    }

    /// The name after `let`.
    #[must_use]
    pub fn name(&self) -> &'static str {
        self.name
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn index(&self) -> usize {
        self.index
    }
}

impl<P> Clone for NamedCondition<P> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P> Copy for NamedCondition<P> {}

impl<P> fmt::Debug for NamedCondition<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "NamedCondition({})", self.name)
    }
}
