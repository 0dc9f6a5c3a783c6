//! The questions that a policy answers.

use core::borrow::Borrow;

use crate::__private::{ChangesRoles, Question, Rules, Sealed};
use crate::context::{Call, permission_action};
use crate::{
    Authority, Decision, Denied, Filter, InScope, Judges, Named, Narrowed, PrimaryRole, Resource,
    RoleSet, Roles, explain, resource,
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

    /// Whether `actor` may use `ability` on `target`: a `&user`, or a role.
    ///
    /// Passing a role asks about someone else who holds it, in the actor's scope and without the superuser flag.
    #[inline]
    #[must_use]
    fn allows<A, T>(self, actor: &A, ability: Self::Ability, target: T) -> bool
    where
        Self: Judges<A, T>,
    {
        let call = Call::on(self, actor, &target);
        call.allows(call.ask(ability.__index()))
    }

    /// [`allows`](Self::allows), with the reason and the deciding rule.
    fn decide<A, T>(self, actor: &A, ability: Self::Ability, target: T) -> Decision
    where
        Self: Judges<A, T>,
    {
        let call = Call::on(self, actor, &target);
        call.decide(call.ask(ability.__index()))
    }

    /// [`allows`](Self::allows), for `?`.
    ///
    /// # Errors
    /// If the policy denies it.
    #[inline]
    fn authorize<A, T>(self, actor: &A, ability: Self::Ability, target: T) -> Result<(), Denied>
    where
        Self: Judges<A, T>,
    {
        let call = Call::on(self, actor, &target);
        let allowed = explain::UNAUDITED && call.allows(call.ask(ability.__index()));
        if allowed {
            Ok(())
        } else {
            explain::conclude::<Self>(self.decide(actor, ability, target), None)
        }
    }

    /// The roles on which `actor` may use `ability`.
    #[inline]
    fn target_roles<A>(self, actor: &A, ability: Self::Ability) -> RoleSet<Self::Role>
    where
        Self: Judges<A>,
    {
        Call::alone(self, actor).target_roles(ability.__index())
    }

    /// Whether [`target_roles`](Self::target_roles) has any: whether to show the button at all.
    #[inline]
    #[must_use]
    fn allows_any<A>(self, actor: &A, ability: Self::Ability) -> bool
    where
        Self: Judges<A>,
    {
        !self.target_roles(actor, ability).is_empty()
    }

    /// The users on whom `actor` may use `ability`, as data for a list or a query.
    fn filter<A>(self, actor: &A, ability: Self::Ability) -> Filter<'_, Self, A>
    where
        Self: Judges<A>,
    {
        Filter::new(self, actor, ability)
    }

    /// Whether `actor` may give `user` the role `to`. It takes both halves, `ChangeRoleFrom` and `ChangeRoleTo`.
    #[inline]
    #[must_use]
    fn allows_role_change<'u, A, U>(self, actor: &A, user: &'u U, to: Self::Role) -> bool
    where
        Self: ChangesRoles + Judges<A, &'u U>,
    {
        let call = Call::on(self, actor, &user);
        call.allows(call.ask(Self::FROM)) && call.allows(call.ask_role(Self::TO, to))
    }

    /// [`allows_role_change`](Self::allows_role_change), with the reason and the rule of the half that decided.
    fn decide_role_change<'u, A, U>(self, actor: &A, user: &'u U, to: Self::Role) -> Decision
    where
        Self: ChangesRoles + Judges<A, &'u U>,
    {
        let call = Call::on(self, actor, &user);
        explain::role_change(
            call.decide(call.ask(Self::FROM)),
            call.decide(call.ask_role(Self::TO, to)),
        )
    }

    /// [`allows_role_change`](Self::allows_role_change), for `?`.
    ///
    /// # Errors
    /// If the policy denies either half.
    #[inline]
    fn authorize_role_change<'u, A, U>(
        self,
        actor: &A,
        user: &'u U,
        to: Self::Role,
    ) -> Result<(), Denied>
    where
        Self: ChangesRoles + Judges<A, &'u U>,
    {
        let allowed = explain::UNAUDITED && self.allows_role_change(actor, user, to);
        if allowed {
            Ok(())
        } else {
            explain::conclude::<Self>(self.decide_role_change(actor, user, to), None)
        }
    }

    /// The roles that `actor` may give `user`: what a drop-down offers.
    #[inline]
    fn assignable_roles<'u, A, U>(self, actor: &A, user: &'u U) -> RoleSet<Self::Role>
    where
        Self: ChangesRoles + Judges<A, &'u U>,
    {
        let call = Call::on(self, actor, &user);
        if call.allows(call.ask(Self::FROM)) {
            call.target_roles(Self::TO)
        } else {
            RoleSet::default()
        }
    }

    /// Whether `actor` has `permission`.
    #[inline]
    #[must_use]
    fn permits<A>(self, actor: &A, permission: Self::Permission) -> bool
    where
        Self: Judges<A>,
    {
        let call = Call::alone(self, actor);
        call.allows(call.ask(permission_action::<Self>(permission)))
    }

    /// [`permits`](Self::permits), with the reason and the deciding rule.
    fn decide_permission<A>(self, actor: &A, permission: Self::Permission) -> Decision
    where
        Self: Judges<A>,
    {
        let call = Call::alone(self, actor);
        call.decide(call.ask(permission_action::<Self>(permission)))
    }

    /// [`permits`](Self::permits), for `?`.
    ///
    /// # Errors
    /// If the policy denies it.
    #[inline]
    fn authorize_permission<A>(self, actor: &A, permission: Self::Permission) -> Result<(), Denied>
    where
        Self: Judges<A>,
    {
        let allowed = explain::UNAUDITED && self.permits(actor, permission);
        if allowed {
            Ok(())
        } else {
            explain::conclude::<Self>(self.decide_permission(actor, permission), None)
        }
    }

    /// Whether `actor` may use `ability` on a [`Resource`].
    #[must_use]
    fn allows_resource<A, R>(self, actor: &A, ability: R::Ability, resource: &R) -> bool
    where
        Self: Judges<A>,
        A: PrimaryRole + Borrow<R::Actor>,
        R: Resource + InScope<A::Scope>,
    {
        self.decide_resource(actor, ability, resource).is_allowed()
    }

    /// [`allows_resource`](Self::allows_resource), with the reason and the deciding rule.
    fn decide_resource<A, R>(self, actor: &A, ability: R::Ability, resource: &R) -> Decision
    where
        Self: Judges<A>,
        A: PrimaryRole + Borrow<R::Actor>,
        R: Resource + InScope<A::Scope>,
    {
        resource::decide(self, actor, ability, resource)
    }

    /// [`allows_resource`](Self::allows_resource), for `?`.
    ///
    /// # Errors
    /// If the policy or the resource's own rule denies it.
    fn authorize_resource<A, R>(
        self,
        actor: &A,
        ability: R::Ability,
        resource: &R,
    ) -> Result<(), Denied>
    where
        Self: Judges<A>,
        A: PrimaryRole + Borrow<R::Actor>,
        R: Resource + InScope<A::Scope>,
    {
        explain::conclude::<Self>(
            self.decide_resource(actor, ability, resource),
            Some(&ability),
        )
    }

    /// This policy with only the grants that `authority` keeps. Every call on the result honours it.
    fn with<A>(self, authority: &A) -> Narrowed<'_, Self, A>
    where
        A: Authority<Self::Role, Self::Ability, Self::Permission> + ?Sized,
    {
        Narrowed {
            policy: self,
            authority,
        }
    }

    /// Every answer by role, to print or to snapshot.
    #[cfg(feature = "alloc")]
    fn matrix(self) -> crate::Matrix {
        crate::Matrix::of(self)
    }
}
