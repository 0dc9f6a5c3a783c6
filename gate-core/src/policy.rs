//! The questions that a policy answers.

use core::borrow::Borrow;

use crate::__private::{Aim, ChangesRoles, Question, Rules, Sealed};
use crate::context::{ask, ask_about, ask_permission};
use crate::{
    Actor, Authority, Decision, Denied, Filter, InScope, Named, Narrowed, PrimaryRole, Resource, RoleSet, Roles,
    Target, check, explain, resource,
};

/// The questions that a policy answers. [`policy!`](crate::policy!) implements it for each policy.
///
/// | Question | `bool` | With its reason | For `?` |
/// |---|---|---|---|
/// | An ability on a user or a role | [`allows`](Self::allows) | [`decide`](Self::decide) | [`authorize`](Self::authorize) |
/// | A change of role | [`allows_role_change`](Self::allows_role_change) | [`decide_role_change`](Self::decide_role_change) | [`authorize_role_change`](Self::authorize_role_change) |
/// | A permission | [`permits`](Self::permits) | [`decide_permission`](Self::decide_permission) | [`authorize_permission`](Self::authorize_permission) |
/// | Anything else | [`allows_resource`](Self::allows_resource) | [`decide_resource`](Self::decide_resource) | [`authorize_resource`](Self::authorize_resource) |
///
/// Lists ([`filter`](Self::filter)) and drop-downs ([`target_roles`](Self::target_roles),
/// [`assignable_roles`](Self::assignable_roles)) come from the same decision as a single check.
///
/// ```
/// use gate_core::prelude::*;
///
/// policy! {
///     pub roles Role { Admin, Editor, Member }
///     pub abilities Ability { Ban, ChangeRoleFrom, ChangeRoleTo }
///     pub permissions Permission { OpenDashboard }
///     pub policy Staff { Admin { _: below, OpenDashboard } }
/// }
///
/// #[derive(PrimaryRole)]
/// struct User { id: u64, role: Role }
///
/// let admin = User { id: 1, role: Role::Admin };
/// let member = User { id: 2, role: Role::Member };
///
/// assert!(Staff.allows(&admin, Ability::Ban, &member));
/// assert!(Staff.allows(&admin, Ability::Ban, Role::Editor));
/// assert!(Staff.permits(&admin, Permission::OpenDashboard));
/// assert!(Staff.assignable_roles(&admin, &member).iter().eq([Role::Editor, Role::Member]));
///
/// let denied = Staff.authorize(&member, Ability::Ban, &admin).unwrap_err();
/// assert_eq!(denied.to_string(), "Member may not Ban Admin: no rule grants it");
/// ```
pub trait Policy: Copy + Sealed {
    /// The policy's roles.
    type Role: Roles;
    /// The things done to a user.
    type Ability: Named;
    /// The things with no target, or [`Nothing`](crate::Nothing).
    type Permission: Named;

    #[doc(hidden)]
    const __RULES: &'static Rules;
    #[doc(hidden)]
    const __NARROWED: bool = false;
    #[doc(hidden)]
    fn __row(actor: usize) -> &'static [u8];
    #[doc(hidden)]
    #[inline]
    fn __keeps(self, _: Question) -> bool {
        true
    }

    /// Whether `actor` may use `ability` on `target`: a `&user` or a role.
    #[inline]
    #[must_use]
    fn allows<A: Actor<Self>, T: Target<Self, A>>(self, actor: &A, ability: Self::Ability, target: T) -> bool {
        check::allows(self, ask_about(actor, ability.__index(), target), |n| target.__holds(self, n, actor))
    }

    /// [`allows`](Self::allows), with the reason and the deciding rule.
    fn decide<A: Actor<Self>, T: Target<Self, A>>(self, actor: &A, ability: Self::Ability, target: T) -> Decision {
        explain::decide(self, ask_about(actor, ability.__index(), target), &|n| target.__holds(self, n, actor))
    }

    /// [`allows`](Self::allows), for `?`.
    ///
    /// # Errors
    /// If the policy denies it.
    #[inline]
    fn authorize<A: Actor<Self>, T: Target<Self, A>>(
        self,
        actor: &A,
        ability: Self::Ability,
        target: T,
    ) -> Result<(), Denied> {
        explain::authorize::<Self>(
            move || self.allows(actor, ability, target),
            move || self.decide(actor, ability, target),
        )
    }

    /// The roles on which `actor` may use `ability`.
    #[inline]
    fn target_roles<A: Actor<Self>>(self, actor: &A, ability: Self::Ability) -> RoleSet<Self::Role> {
        let question: Question = ask(actor, ability.__index(), Aim::role(0));
        check::target_roles(self, question.actor, question.action, |n| actor.__holds(self, n))
    }

    /// Whether [`target_roles`](Self::target_roles) has any: whether to show the button at all.
    #[inline]
    #[must_use]
    fn allows_any<A: Actor<Self>>(self, actor: &A, ability: Self::Ability) -> bool {
        !self.target_roles(actor, ability).is_empty()
    }

    /// The users on whom `actor` may use `ability`, as data for a list or a query.
    fn filter<A: Actor<Self>>(self, actor: &A, ability: Self::Ability) -> Filter<'_, Self, A> {
        Filter::new(self, actor, ability)
    }

    /// Whether `actor` may give `user` the role `to`: `ChangeRoleFrom` on the user and `ChangeRoleTo` on the role.
    #[inline]
    #[must_use]
    fn allows_role_change<'u, A: Actor<Self>, U>(self, actor: &A, user: &'u U, to: Self::Role) -> bool
    where
        Self: ChangesRoles,
        &'u U: Target<Self, A>,
    {
        let holds = |n: usize| user.__holds(self, n, actor);
        check::allows(self, ask_about(actor, Self::FROM, user), holds)
            && check::allows(self, ask(actor, Self::TO, Aim::role(to.__index())), holds)
    }

    /// [`allows_role_change`](Self::allows_role_change), with the reason and the rule of the half that decided.
    fn decide_role_change<'u, A: Actor<Self>, U>(self, actor: &A, user: &'u U, to: Self::Role) -> Decision
    where
        Self: ChangesRoles,
        &'u U: Target<Self, A>,
    {
        let holds = |n: usize| user.__holds(self, n, actor);
        explain::role_change(
            explain::decide(self, ask_about(actor, Self::FROM, user), &holds),
            explain::decide(self, ask(actor, Self::TO, Aim::role(to.__index())), &holds),
        )
    }

    /// [`allows_role_change`](Self::allows_role_change), for `?`.
    ///
    /// # Errors
    /// If the policy denies either half.
    #[inline]
    fn authorize_role_change<'u, A: Actor<Self>, U>(self, actor: &A, user: &'u U, to: Self::Role) -> Result<(), Denied>
    where
        Self: ChangesRoles,
        &'u U: Target<Self, A>,
    {
        explain::authorize::<Self>(
            move || self.allows_role_change(actor, user, to),
            move || self.decide_role_change(actor, user, to),
        )
    }

    /// The roles that `actor` may give `user`: what a drop-down offers.
    #[inline]
    fn assignable_roles<'u, A: Actor<Self>, U>(self, actor: &A, user: &'u U) -> RoleSet<Self::Role>
    where
        Self: ChangesRoles,
        &'u U: Target<Self, A>,
    {
        let holds = |n: usize| user.__holds(self, n, actor);
        let from: Question = ask_about(actor, Self::FROM, user);
        if !check::allows(self, from, holds) {
            return RoleSet::default();
        }
        check::target_roles(self, from.actor, Self::TO, holds)
    }

    /// Whether `actor` has `permission`.
    #[inline]
    #[must_use]
    fn permits<A: Actor<Self>>(self, actor: &A, permission: Self::Permission) -> bool {
        check::allows(self, ask_permission(actor, permission), |n| actor.__holds(self, n))
    }

    /// [`permits`](Self::permits), with the reason and the deciding rule.
    fn decide_permission<A: Actor<Self>>(self, actor: &A, permission: Self::Permission) -> Decision {
        explain::decide(self, ask_permission(actor, permission), &|n| actor.__holds(self, n))
    }

    /// [`permits`](Self::permits), for `?`.
    ///
    /// # Errors
    /// If the policy denies it.
    #[inline]
    fn authorize_permission<A: Actor<Self>>(self, actor: &A, permission: Self::Permission) -> Result<(), Denied> {
        explain::authorize::<Self>(
            move || self.permits(actor, permission),
            move || self.decide_permission(actor, permission),
        )
    }

    /// Whether `actor` may use `ability` on a [`Resource`].
    #[must_use]
    fn allows_resource<A, R>(self, actor: &A, ability: R::Ability, resource: &R) -> bool
    where
        A: Actor<Self> + Borrow<R::Actor>,
        R: Resource + InScope<<A as PrimaryRole>::Scope>,
    {
        self.decide_resource(actor, ability, resource).is_allowed()
    }

    /// [`allows_resource`](Self::allows_resource), with the reason and the deciding rule.
    fn decide_resource<A, R>(self, actor: &A, ability: R::Ability, resource: &R) -> Decision
    where
        A: Actor<Self> + Borrow<R::Actor>,
        R: Resource + InScope<<A as PrimaryRole>::Scope>,
    {
        resource::decide(self, actor, ability, resource)
    }

    /// [`allows_resource`](Self::allows_resource), for `?`.
    ///
    /// # Errors
    /// If the policy or the resource's own rule denies it.
    fn authorize_resource<A, R>(self, actor: &A, ability: R::Ability, resource: &R) -> Result<(), Denied>
    where
        A: Actor<Self> + Borrow<R::Actor>,
        R: Resource + InScope<<A as PrimaryRole>::Scope>,
    {
        explain::conclude::<Self>(self.decide_resource(actor, ability, resource), Some(&ability))
    }

    /// This policy with only the grants that `authority` keeps. Every call on the result honours it.
    fn with<A>(self, authority: &A) -> Narrowed<'_, Self, A>
    where
        A: Authority<Self::Role, Self::Ability, Self::Permission> + ?Sized,
    {
        Narrowed { policy: self, authority }
    }

    /// Every answer by role, to print or to snapshot.
    #[cfg(feature = "alloc")]
    fn matrix(self) -> crate::Matrix {
        crate::Matrix::of(self)
    }
}
