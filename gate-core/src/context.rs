//! Context resolution: from the caller's users to the plain question that a policy's tables answer.

use crate::__private::{Accepts, Aim, Conditions, Question, SameId, SameScope, Seal, Target, Who};
use crate::{Named, Policy, PrimaryRole};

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
    fn __who(actor: &A, _: Seal) -> Who;
    #[doc(hidden)]
    fn __aim(actor: &A, target: &T) -> Aim;
    #[doc(hidden)]
    fn __holds(self, condition: usize, actor: &A, target: Option<&T>) -> bool;
}

impl<P, A, T> Judges<A, T> for P
where
    A: PrimaryRole<Role = P::Role>,
    P: Policy + Accepts<A>,
    T: Target<P, A>,
{
    #[inline]
    fn __who(actor: &A, _: Seal) -> Who {
        who::<P, A>(actor)
    }

    #[inline]
    fn __aim(actor: &A, target: &T) -> Aim {
        target.aim(actor)
    }

    #[inline]
    fn __holds(self, condition: usize, actor: &A, target: Option<&T>) -> bool {
        T::holds(self, condition, actor, target)
    }
}

impl<P, A, T> Target<P, A> for &T
where
    A: PrimaryRole<Id: SameId<T::Id>, Scope: SameScope<T::Scope>>,
    T: PrimaryRole<Role = P::Role> + ?Sized,
    P: Policy + Accepts<T> + Conditions<A, T>,
{
    #[inline]
    fn aim(&self, actor: &A) -> Aim {
        let same_scope =
            actor.gate_scope() == <A::Scope as SameScope<_>>::cast(T::gate_scope(self));
        let same_id = matches!((actor.gate_id(), T::gate_id(self)), (Some(ours), Some(theirs)) if ours == <A::Id as SameId<_>>::cast(theirs));
        Aim {
            who: who::<P, T>(self),
            own: same_scope & same_id,
            same_scope,
            is_user: true,
        }
    }

    #[inline]
    fn holds(policy: P, condition: usize, actor: &A, target: Option<&Self>) -> bool {
        policy.holds(condition, actor, target.copied())
    }
}

#[inline]
fn who<P: Policy + Accepts<U>, U: PrimaryRole<Role = P::Role> + ?Sized>(user: &U) -> Who {
    Who {
        role: user
            .primary_role()
            .map_or(P::Role::ALL.len(), Named::__index),
        flagged: P::flagged(user),
    }
}

/// One call's policy, actor and target, from which its questions are made.
pub(crate) struct Call<'a, P, A, T> {
    pub(crate) policy: P,
    pub(crate) actor: &'a A,
    pub(crate) target: Option<&'a T>,
}

impl<'a, P: Judges<A>, A> Call<'a, P, A, P::Role> {
    #[inline]
    pub(crate) fn alone(policy: P, actor: &'a A) -> Self {
        Self {
            policy,
            actor,
            target: None,
        }
    }
}

impl<'a, P: Judges<A, T>, A, T> Call<'a, P, A, T> {
    #[inline]
    pub(crate) fn on(policy: P, actor: &'a A, target: &'a T) -> Self {
        Self {
            policy,
            actor,
            target: Some(target),
        }
    }

    /// The action on the call's target. Without one, as for a permission, it is asked on nobody.
    #[inline]
    pub(crate) fn ask(&self, action: usize) -> Question {
        let aim = self.target.map_or(Aim::role(P::Role::ALL.len()), |target| {
            P::__aim(self.actor, target)
        });
        Question {
            actor: P::__who(self.actor, Seal(())),
            action,
            aim,
        }
    }

    /// The action on a role. Conditions still see the call's target.
    #[inline]
    pub(crate) fn ask_role(&self, action: usize, role: P::Role) -> Question {
        Question {
            actor: P::__who(self.actor, Seal(())),
            action,
            aim: Aim::role(role.__index()),
        }
    }

    #[inline]
    pub(crate) fn holds(&self, condition: usize) -> bool {
        self.policy.__holds(condition, self.actor, self.target)
    }

    #[inline(always)]
    pub(crate) fn allows(&self, question: Question) -> bool {
        crate::check::allows(self.policy, question, |condition| self.holds(condition))
    }

    pub(crate) fn decide(&self, question: Question) -> crate::Decision {
        crate::explain::decide(self.policy, question, &|condition| self.holds(condition))
    }

    #[inline(always)]
    pub(crate) fn target_roles(&self, action: usize) -> crate::RoleSet<P::Role> {
        crate::check::target_roles(
            self.policy,
            P::__who(self.actor, Seal(())),
            action,
            |condition| self.holds(condition),
        )
    }
}

/// Permissions are numbered after the abilities.
#[inline]
pub(crate) fn permission_action<P: Policy>(permission: P::Permission) -> usize {
    P::Ability::ALL.len() + permission.__index()
}
