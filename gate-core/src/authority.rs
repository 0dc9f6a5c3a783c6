//! Grants chosen at run time, within the compiled ones.

use core::fmt;

use crate::__private::{Accepts, ChangesRoles, Conditions, Question, Rules, Sealed};
use crate::{Named, Nothing, Policy};

/// Chooses at run time which of a policy's grants are in force. Attach one with [`Policy::with`].
///
/// It is asked only when a compiled grant would decide, so it can take away but never add: forbids, superuser
/// contexts, self overrides and everything proved by `assert never` stay as compiled. `Grants` is a ready one.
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

    const __RULES: &'static Rules = P::__RULES;
    const __NARROWED: bool = true;

    #[inline]
    fn __row(actor: usize) -> &'static [u8] {
        P::__row(actor)
    }

    #[inline]
    fn __keeps(self, question: Question) -> bool {
        let Some(&actor) = P::Role::ALL.get(question.actor.role) else {
            return false;
        };
        let kept = match P::Ability::ALL.get(question.action) {
            Some(&ability) => P::Role::ALL
                .get(question.aim.who.role)
                .map(|&target| self.authority.grants(actor, ability, target)),
            None => P::Permission::ALL
                .get(question.action - P::Ability::ALL.len())
                .map(|&permission| self.authority.permits(actor, permission)),
        };
        kept == Some(true) && self.policy.__keeps(question)
    }
}

impl<P: Accepts<U>, A: ?Sized, U: ?Sized> Accepts<U> for Narrowed<'_, P, A> {
    #[inline]
    fn flagged(user: &U) -> bool {
        P::flagged(user)
    }
}

impl<P: Conditions<U, T>, A: ?Sized, U: ?Sized, T: ?Sized> Conditions<U, T> for Narrowed<'_, P, A> {
    #[inline]
    fn holds(self, condition: usize, actor: &U, target: Option<&T>) -> bool {
        self.policy.holds(condition, actor, target)
    }
}

#[diagnostic::do_not_recommend]
impl<P: ChangesRoles, A: ?Sized> ChangesRoles for Narrowed<'_, P, A> {
    const FROM: usize = P::FROM;
    const TO: usize = P::TO;
}
