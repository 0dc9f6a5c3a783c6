//! A filter as plain data.

use core::fmt;

use crate::names::Roles;
use crate::names::role_set::RoleSet;
use crate::user::PrimaryRole;

/// The roles that a [`Filter`](crate::Filter) accepts in one group of users.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Selection<R: Roles> {
    /// The roles accepted.
    pub roles: RoleSet<R>,
    /// Whether a user with no role, or an unrecognised one, is accepted.
    pub no_role: bool,
}

impl<R: Roles> Selection<R> {
    pub(super) fn is_empty(&self) -> bool {
        self.roles.is_empty() && !self.no_role
    }
}

impl<R: Roles> PartialEq for Selection<R> {
    fn eq(&self, other: &Self) -> bool {
        (self.roles, self.no_role) == (other.roles, other.no_role)
    }
}

impl<R: Roles> Eq for Selection<R> {}

impl<R: Roles> fmt::Debug for Selection<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Selection")
            .field("roles", &self.roles)
            .field("no_role", &self.no_role)
            .finish()
    }
}

/// A [`Filter`](crate::Filter) laid open, to translate into a query language.
///
/// A user is accepted if their scope is `scope` (or `any_scope` holds) and their role is in the selection for their
/// group. They are the actor themself if both `id` and `scope` are theirs.
#[non_exhaustive]
pub struct Parts<'a, A: PrimaryRole> {
    /// The actor's id.
    pub id: Option<&'a A::Id>,
    /// The actor's scope.
    pub scope: &'a A::Scope,
    /// Whether users of other scopes are accepted too.
    pub any_scope: bool,
    /// Other users, without the superuser flag.
    pub others: Selection<A::Role>,
    /// Other users, with the flag. The same as `others` in a policy that does not say `flagged`.
    pub flagged_others: Selection<A::Role>,
    /// The actor's own record, without the flag.
    pub own: Selection<A::Role>,
    /// The actor's own record, with the flag.
    pub flagged_own: Selection<A::Role>,
}

/// Leaves out the id and the scope, which need not be `Debug`.
impl<A: PrimaryRole> fmt::Debug for Parts<'_, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parts")
            .field("any_scope", &self.any_scope)
            .field("others", &self.others)
            .field("flagged_others", &self.flagged_others)
            .field("own", &self.own)
            .field("flagged_own", &self.flagged_own)
            .finish_non_exhaustive()
    }
}

/// A grant or a `forbid` on the filter's ability reads `target`, so only
/// [`Filter::matches`](crate::Filter::matches) can tell who is accepted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{rule} on `{ability}` reads `target`, which a query cannot evaluate")]
pub struct NeedsTarget {
    /// What reads it, such as "a grant".
    pub(super) rule: &'static str,
    pub(super) ability: &'static str,
}

impl NeedsTarget {
    pub(super) const HELD: &str = "the test of held permissions";

    /// What to do about it, in a back end that cannot check each row itself.
    #[cfg(feature = "alloc")]
    pub(crate) fn advice(&self) -> &'static str {
        if self.rule == Self::HELD {
            "check each row with `Filter::matches`"
        } else {
            "name the condition with `let`, and give its SQL in `Conditions`"
        }
    }
}
