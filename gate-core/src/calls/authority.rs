//! Grants chosen at run time, within the compiled ones.

use core::fmt;

use super::action::Action;
use super::policy::{ChangesRoles, Policy};
use super::readers::{ReadsActor, ReadsTarget};
use crate::engine::compiled::Compiled;
use crate::engine::glance::Glance;
use crate::engine::question::{ActionId, Question};
use crate::engine::rules::Rules;
use crate::engine::sieve::{ClauseId, Clauses};
use crate::engine::truth::{Evaluate, Truths};
use crate::names::bits::Held;
use crate::names::{Named, Nothing, Sealed};

/// Chooses at run time which of a policy's grants are in force. Attach one with [`Policy::with`].
///
/// It is asked only when a compiled grant would decide, so it can take away but never add: forbids, superuser
/// contexts, self overrides, grants on `self`, every condition and everything proved by `assert never` stay as
/// compiled. `Grants` is a ready one.
///
/// ```
/// use gate_core::{prelude::*, Authority};
///
/// policy! {
///     pub roles Role { Moderator, Member }
///     pub abilities Ability { View, Ban }
///     pub policy Staff { Moderator { _: below } }
/// }
/// # #[derive(PrimaryRole)] struct User { id: u64, role: Role }
///
/// struct Settings { bans: bool }
///
/// impl Authority<Role, Ability> for Settings {
///     fn grants(&self, _actor: Role, ability: Ability, _target: Role) -> bool {
///         ability != Ability::Ban || self.bans
///     }
/// }
///
/// let moderator = User { id: 1, role: Role::Moderator };
/// assert!(!Staff.with(&Settings { bans: false }).allows(&moderator, Ability::Ban, Role::Member));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an authority for this policy's roles and abilities",
    note = "for a `LiveGrants`, pass `&live.current()`"
)]
pub trait Authority<Role, Ability, Permission = Nothing> {
    /// Whether the grant of `ability` from `actor` on `target` is in force.
    fn grants(&self, actor: Role, ability: Ability, target: Role) -> bool;

    /// Whether the grant of `permission` to `actor` is in force. Unless implemented, none is.
    fn permits(&self, actor: Role, permission: Permission) -> bool {
        let _ = (actor, permission);
        false
    }

    /// A table overrides this to answer without a branch: nobody can tell that it was asked.
    #[doc(hidden)]
    #[inline(always)]
    fn __withdraws(&self, question: Question, at_stake: bool) -> bool
    where
        Role: Named,
        Ability: Named,
        Permission: Named,
    {
        let (actor, target) = (question.actor.rank.role(), question.target.kind.rank.role());
        at_stake
            && match (actor, question.action.typed(), target) {
                (Some(actor), Action::Ability(ability), Some(target)) => {
                    !self.grants(actor, ability, target)
                }
                (Some(actor), Action::Permission(permission), _) => {
                    !self.permits(actor, permission)
                }
                _ => true,
            }
    }
}

macro_rules! forward {
    ($($(#[$attribute:meta])* $pointer:ty),* $(,)?) => {$(
        $(#[$attribute])*
        impl<R, A, P, T: Authority<R, A, P> + ?Sized> Authority<R, A, P> for $pointer {
            fn grants(&self, actor: R, ability: A, target: R) -> bool {
                T::grants(self, actor, ability, target)
            }

            fn permits(&self, actor: R, permission: P) -> bool {
                T::permits(self, actor, permission)
            }

            #[inline(always)]
            fn __withdraws(&self, question: Question, at_stake: bool) -> bool where R: Named, A: Named, P: Named {
                T::__withdraws(self, question, at_stake)
            }
        }
    )*};
}

forward! {
    &T,
    #[cfg(feature = "alloc")] alloc::boxed::Box<T>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] alloc::sync::Arc<T>,
}

/// A policy with only the grants that an [`Authority`] keeps, made by [`Policy::with`].
#[must_use = "only calls on this value honour the authority"]
pub struct Narrowed<'a, P, A: ?Sized> {
    pub(crate) policy: P,
    pub(crate) authority: &'a A,
}

impl<P: Copy, A: ?Sized> Clone for Narrowed<'_, P, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P: Copy, A: ?Sized> Copy for Narrowed<'_, P, A> {}

impl<P: Policy, A: ?Sized> fmt::Debug for Narrowed<'_, P, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Narrowed({})", P::__RULES.name)
    }
}

impl<P, A: ?Sized> Sealed for Narrowed<'_, P, A> {}

impl<P: Policy, A: Authority<P::Role, P::Ability, P::Permission> + ?Sized> Policy
    for Narrowed<'_, P, A>
{
    type Role = P::Role;
    type Ability = P::Ability;
    type Permission = P::Permission;
}

impl<P: Policy, A: Authority<P::Role, P::Ability, P::Permission> + ?Sized> Compiled
    for Narrowed<'_, P, A>
{
    type __Base = P::__Base;
    type __Words = P::__Words;

    const __RULES: &'static Rules = P::__RULES;
    const __NARROWED: bool = true;

    #[inline(always)]
    fn __first_true<E: Evaluate>(
        clauses: Clauses<P::__Words>,
        truths: &mut Truths<'_, E>,
    ) -> Option<ClauseId> {
        P::__first_true(clauses, truths)
    }

    #[inline(always)]
    fn __glance<E: Evaluate>(truths: &mut Truths<'_, E>) -> Glance<P::__Words> {
        P::__glance(truths)
    }

    #[inline(always)]
    fn __count(self, keep: usize) -> i128 {
        self.policy.__count(keep)
    }

    #[inline(always)]
    fn __is_holder<E: Evaluate>(keep: usize, truths: &mut Truths<'_, E>) -> bool {
        P::__is_holder(keep, truths)
    }

    #[inline(always)]
    fn __withdraws(self, question: Question, at_stake: bool) -> bool {
        let withdrawn = self.authority.__withdraws(question, at_stake);
        withdrawn | self.policy.__withdraws(question, at_stake & !withdrawn)
    }
}

impl<P: ReadsActor<U>, A: ?Sized, U: ?Sized> ReadsActor<U> for Narrowed<'_, P, A> {
    #[inline]
    fn flagged(actor: &U) -> bool {
        P::flagged(actor)
    }

    #[inline(always)]
    fn read_held<R>(user: &U, read: impl FnOnce(Held<'_>) -> R) -> R {
        P::read_held(user, read)
    }

    #[inline(always)]
    fn part(self, part: usize, actor: &U, action: ActionId) -> bool {
        self.policy.part(part, actor, action)
    }
}

impl<P: ReadsTarget<U, T>, A: ?Sized, U: ?Sized, T: ?Sized> ReadsTarget<U, T>
    for Narrowed<'_, P, A>
{
    #[inline]
    fn flagged(target: &T) -> bool {
        P::flagged(target)
    }

    #[inline(always)]
    fn read_held<R>(user: &T, read: impl FnOnce(Held<'_>) -> R) -> R {
        P::read_held(user, read)
    }

    #[inline(always)]
    fn part(self, part: usize, actor: &U, target: &T, action: ActionId) -> bool {
        self.policy.part(part, actor, target, action)
    }
}

#[diagnostic::do_not_recommend]
impl<P: ChangesRoles, A: ?Sized> ChangesRoles for Narrowed<'_, P, A> {
    const __HALVES: [ActionId; 2] = P::__HALVES;
}
