//! The `action` of a named condition.

use crate::engine::question::ActionId;
use crate::names::{Named, Nothing};

/// What is being asked, as a `let` line in [`policy!`](crate::policy!) reads it from `action`.
///
/// ```
/// use gate_core::{Action, prelude::*};
///
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { View, Ban }
///     pub policy Staff for User {
///         let reads = matches!(action, Action::Ability(Ability::View));
///         Admin { _: below }
///         forbid if actor.read_only && !reads;
///     }
/// }
///
/// #[derive(PrimaryRole)]
/// pub struct User { id: u64, role: Role, read_only: bool }
///
/// let token = User { id: 1, role: Role::Admin, read_only: true };
/// assert!(Staff.allows(&token, Ability::View, Role::Member));
/// assert!(!Staff.allows(&token, Ability::Ban, Role::Member));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action<Ability, Permission = Nothing> {
    /// An ability, on a user or a role. Each half of a role change is its own.
    Ability(Ability),
    /// A permission.
    Permission(Permission),
    /// Anything done to a [`Resource`](crate::Resource).
    Resource,
}

#[doc(hidden)]
impl ActionId {
    #[inline(always)]
    pub(crate) fn permission<A: Named>(permission: impl Named) -> Self {
        Self::at(A::ALL.len() + permission.__index())
    }

    #[inline(always)]
    pub fn typed<A: Named, P: Named>(self) -> Action<A, P> {
        match A::ALL.get(self.index()) {
            Some(&ability) => Action::Ability(ability),
            None => {
                let permission = P::ALL.get(self.index() - A::ALL.len());
                permission.map_or(Action::Resource, |&permission| {
                    Action::Permission(permission)
                })
            }
        }
    }
}
