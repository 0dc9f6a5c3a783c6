//! Context resolution: from the caller's users to the plain question that a policy's tables answer.

use crate::__private::{Accepts, Aim, Conditions, Question, Seal, Who};
use crate::{Named, Policy, PrimaryRole};

/// A user type that can ask policy `P`. Implemented for every [`PrimaryRole`](trait@PrimaryRole) type that fits it.
pub trait Actor<P: Policy>: PrimaryRole {
    #[doc(hidden)]
    fn __who(&self, _: Seal) -> Who;
    #[doc(hidden)]
    fn __holds(&self, policy: P, condition: usize) -> bool;
}

impl<P, A> Actor<P> for A
where
    A: PrimaryRole<Role = P::Role> + ?Sized,
    P: Policy + Accepts<A> + Conditions<A, A>,
{
    #[inline]
    fn __who(&self, _: Seal) -> Who {
        who::<P, A>(self)
    }

    #[inline]
    fn __holds(&self, policy: P, condition: usize) -> bool {
        policy.holds(condition, self, None)
    }
}

/// What an actor of type `A` can use an ability on: a reference to a user, or a role.
///
/// The user's type may differ from the actor's if both have the same role, id and scope types. A role stands for
/// another, unflagged user of the actor's scope.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a target of this policy",
    label = "expected `&user`, or one of the policy's roles",
    note = "for a target that is not a user, implement `Resource` and call `allows_resource`"
)]
pub trait Target<P: Policy, A: ?Sized>: Copy {
    #[doc(hidden)]
    fn __aim(self, actor: &A, _: Seal) -> Aim;
    #[doc(hidden)]
    fn __holds(self, policy: P, condition: usize, actor: &A) -> bool;
}

impl<P, A, T> Target<P, A> for &T
where
    A: PrimaryRole + ?Sized,
    T: PrimaryRole<Role = P::Role, Id = A::Id, Scope = A::Scope> + ?Sized,
    P: Policy + Accepts<T> + Conditions<A, T>,
{
    #[inline]
    fn __aim(self, actor: &A, _: Seal) -> Aim {
        let same_scope: bool = actor.gate_scope() == T::gate_scope(self);
        let same_id: bool = matches!((actor.gate_id(), T::gate_id(self)), (Some(ours), Some(theirs)) if ours == theirs);
        Aim { who: who::<P, T>(self), own: same_scope & same_id, same_scope, is_user: true }
    }

    #[inline]
    fn __holds(self, policy: P, condition: usize, actor: &A) -> bool {
        policy.holds(condition, actor, Some(self))
    }
}

#[inline]
fn who<P: Policy + Accepts<U>, U: PrimaryRole<Role = P::Role> + ?Sized>(user: &U) -> Who {
    Who { role: user.primary_role().map_or(P::Role::ALL.len(), Named::__index), flagged: P::flagged(user) }
}

/// The question of using `action` on whatever `aim` describes.
#[inline]
pub(crate) fn ask<P: Policy, A: Actor<P> + ?Sized>(actor: &A, action: usize, aim: Aim) -> Question {
    Question { actor: actor.__who(Seal(())), action, aim }
}

#[inline]
pub(crate) fn ask_about<P, A, T>(actor: &A, action: usize, target: T) -> Question
where
    P: Policy,
    A: Actor<P> + ?Sized,
    T: Target<P, A>,
{
    ask(actor, action, target.__aim(actor, Seal(())))
}

/// A permission is asked as an action on nobody.
#[inline]
pub(crate) fn ask_permission<P: Policy, A: Actor<P> + ?Sized>(actor: &A, permission: P::Permission) -> Question {
    ask(actor, P::Ability::ALL.len() + permission.__index(), Aim::role(P::Role::ALL.len()))
}
