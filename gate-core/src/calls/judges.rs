//! Context resolution: from the caller's users to the plain question that a policy's tables answer.

use super::policy::Policy;
use super::readers::{ReadsActor, ReadsTarget, SameId, SameScope};
use crate::engine::question::{ActionId, Rank, Target, UserKind};
use crate::names::bits::Held;
use crate::user::PrimaryRole;

/// An argument that only this crate can make, which keeps a trait's method its own.
#[derive(Debug)]
pub struct Seal(pub(crate) ());

/// A policy that can judge actors of type `A` on targets of type `T`. Only code that is generic over policies names it.
///
/// `A` is a [`PrimaryRole`](trait@PrimaryRole) type with the policy's roles. `T` is a role, or a reference to a user
/// with the same role, id and scope types as `A`.
///
/// ```
/// use gate_core::{Judges, Policy};
///
/// fn may_do_all<P: Judges<A>, A>(policy: P, actor: &A, abilities: &[P::Ability]) -> bool {
///     abilities.iter().all(|&ability| policy.allows_any(actor, ability))
/// }
/// ```
// It is one bound, on the policy, so that a type without the derive gives one error and in the derive's words.
pub trait Judges<A, T = <Self as Policy>::Role>: Policy {
    #[doc(hidden)]
    fn __kind(actor: &A, _: Seal) -> UserKind;
    #[doc(hidden)]
    fn __target(actor: &A, target: &T) -> Target;
    #[doc(hidden)]
    fn __part(self, part: usize, actor: &A, action: ActionId) -> bool;
    #[doc(hidden)]
    fn __target_part(self, part: usize, actor: &A, target: &T, action: ActionId) -> Option<bool>;
    #[doc(hidden)]
    fn __actor_holds(actor: &A, permission: usize) -> bool;
    #[doc(hidden)]
    fn __target_held<R>(target: &T, read: impl FnOnce(Held<'_>) -> R) -> R;
}

impl<P, A, T> Judges<A, T> for P
where
    A: PrimaryRole<Role = P::Role>,
    P: Policy + ReadsActor<A>,
    T: AsTarget<P, A>,
{
    #[inline]
    fn __kind(actor: &A, _: Seal) -> UserKind {
        UserKind {
            rank: Rank::of(actor.primary_role()),
            flagged: P::flagged(actor),
        }
    }

    #[inline(always)]
    fn __target(actor: &A, target: &T) -> Target {
        let mut seen = target.seen_from(actor);
        if const { P::__RULES.has_optional } {
            let lacks = |ours: Held<'_>| target.read_held(|theirs| !ours.is_subset(theirs));
            seen.holds_less = seen.own && P::read_held(actor, lacks);
        }
        seen
    }

    #[inline(always)]
    fn __part(self, part: usize, actor: &A, action: ActionId) -> bool {
        self.part(part, actor, action)
    }

    #[inline(always)]
    fn __target_part(self, part: usize, actor: &A, target: &T, action: ActionId) -> Option<bool> {
        target.part(self, part, actor, action)
    }

    #[inline(always)]
    fn __actor_holds(actor: &A, permission: usize) -> bool {
        P::read_held(actor, |held| held.contains(permission))
    }

    #[inline(always)]
    fn __target_held<R>(target: &T, read: impl FnOnce(Held<'_>) -> R) -> R {
        target.read_held(read)
    }
}

/// A reference to a user, or a role.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a target of this policy",
    label = "the target of this call must be a `&user`, or one of the policy's roles",
    note = "pass a user by reference; for anything else, implement `Resource` and call `allows_resource`"
)]
#[doc(hidden)]
pub trait AsTarget<P, A> {
    fn seen_from(&self, actor: &A) -> Target;

    /// A part that reads `target`. On a role it is unknown.
    #[inline(always)]
    fn part(&self, _policy: P, _part: usize, _actor: &A, _action: ActionId) -> Option<bool> {
        None
    }

    /// A role alone holds nothing.
    #[inline(always)]
    fn read_held<R>(&self, read: impl FnOnce(Held<'_>) -> R) -> R {
        read(Held::default())
    }
}

impl<P, A, T> AsTarget<P, A> for &T
where
    A: PrimaryRole<Id: SameId<T::Id>, Scope: SameScope<T::Scope>>,
    T: PrimaryRole<Role = P::Role> + ?Sized,
    P: Policy + ReadsTarget<A, T>,
{
    #[inline]
    fn seen_from(&self, actor: &A) -> Target {
        let same_scope =
            actor.gate_scope() == <A::Scope as SameScope<_>>::cast(T::gate_scope(self));
        let ids = actor.gate_id().zip(T::gate_id(self));
        let same_id = ids.is_some_and(|(ours, theirs)| ours == <A::Id as SameId<_>>::cast(theirs));
        let kind = UserKind {
            rank: Rank::of(T::primary_role(self)),
            flagged: P::flagged(self),
        };
        Target {
            kind,
            own: same_scope & same_id,
            holds_less: false,
            same_scope,
            is_user: true,
        }
    }

    #[inline(always)]
    fn part(&self, policy: P, part: usize, actor: &A, action: ActionId) -> Option<bool> {
        Some(policy.part(part, actor, self, action))
    }

    #[inline(always)]
    fn read_held<R>(&self, read: impl FnOnce(Held<'_>) -> R) -> R {
        P::read_held(self, read)
    }
}
