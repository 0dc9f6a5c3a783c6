//! The questions that a policy answers.

use core::borrow::Borrow;
use core::fmt::Debug;
use core::marker::PhantomData;

use super::authority::{Authority, Narrowed};
use super::call::Call;
use super::judges::Judges;
use super::resource::{self, InScope, Resource};
use crate::decision::Decision;
use crate::decision::denied::Denied;
use crate::engine::compiled::Compiled;
use crate::engine::question::ActionId;
use crate::filter::Filter;
#[cfg(feature = "alloc")]
use crate::matrix::Matrix;
use crate::names::role_set::RoleSet;
use crate::names::variant::Variant;
use crate::names::{Named, Roles, Sealed};
use crate::user::PrimaryRole;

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
pub trait Policy: Copy + Compiled {
    /// The policy's roles.
    type Role: Roles;
    /// The things done to a user.
    type Ability: Named;
    /// The things with no target, or [`Nothing`](crate::Nothing).
    type Permission: Named;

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
        call.allows(call.ask(ActionId::ability(ability)))
    }

    /// [`allows`](Self::allows), with the reason and the deciding rule.
    #[inline]
    fn decide<A, T>(self, actor: &A, ability: Self::Ability, target: T) -> Decision
    where
        Self: Judges<A, T>,
    {
        let call = Call::on(self, actor, &target);
        call.decide(call.ask(ActionId::ability(ability)))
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
        conclude(self.decide(actor, ability, target), None)
    }

    /// The roles on which `actor` may use `ability`.
    #[inline]
    fn target_roles<A>(self, actor: &A, ability: Self::Ability) -> RoleSet<Self::Role>
    where
        Self: Judges<A>,
    {
        Call::alone(self, actor).target_roles(ActionId::ability(ability))
    }

    /// Whether [`target_roles`](Self::target_roles) has any. It misses grants on `self` and grants that read `target`,
    /// so to hide a button, ask [`Filter::is_empty`].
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
        Call::on(self, actor, &user).allows_role_change(Self::__HALVES, to)
    }

    /// [`allows_role_change`](Self::allows_role_change), with the reason and the rule of the half that decided.
    #[inline]
    fn decide_role_change<'u, A, U>(self, actor: &A, user: &'u U, to: Self::Role) -> Decision
    where
        Self: ChangesRoles + Judges<A, &'u U>,
    {
        let call = Call::on(self, actor, &user);
        call.decide_role_change(Self::__HALVES, to)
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
        conclude(self.decide_role_change(actor, user, to), None)
    }

    /// The roles that `actor` may give `user`: what a drop-down offers.
    #[inline]
    fn assignable_roles<'u, A, U>(self, actor: &A, user: &'u U) -> RoleSet<Self::Role>
    where
        Self: ChangesRoles + Judges<A, &'u U>,
    {
        Call::on(self, actor, &user).assignable_roles(Self::__HALVES)
    }

    /// Whether `actor` has `permission`.
    #[inline]
    #[must_use]
    fn permits<A>(self, actor: &A, permission: Self::Permission) -> bool
    where
        Self: Judges<A>,
    {
        Call::alone(self, actor).permits(ActionId::permission::<Self::Ability>(permission), None)
    }

    /// [`permits`](Self::permits), with the reason and the deciding rule.
    #[inline]
    fn decide_permission<A>(self, actor: &A, permission: Self::Permission) -> Decision
    where
        Self: Judges<A>,
    {
        let call = Call::alone(self, actor);
        call.decide(call.ask(ActionId::permission::<Self::Ability>(permission)))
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
        conclude(self.decide_permission(actor, permission), None)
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
    #[inline]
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
        conclude(
            self.decide_resource(actor, ability, resource),
            Some(&ability),
        )
    }

    /// This policy with only the grants that `authority` keeps. Every call on the result honours it.
    #[inline]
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
    fn matrix(self) -> Matrix {
        Matrix::of(self)
    }
}

/// A policy with both `ChangeRoleFrom` and `ChangeRoleTo`. Only code that is generic over policies names it.
///
/// ```
/// use gate_core::{ChangesRoles, Judges, Policy};
///
/// fn may_change<'u, P, U>(policy: P, actor: &U, user: &'u U) -> bool
/// where
///     P: ChangesRoles + Judges<U, &'u U>,
/// {
///     !policy.assignable_roles(actor, user).is_empty()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no rules for changing roles",
    label = "a role change asks two abilities",
    note = "declare both `ChangeRoleFrom` and `ChangeRoleTo` among the policy's abilities"
)]
pub trait ChangesRoles: Sealed {
    #[doc(hidden)]
    const __HALVES: [ActionId; 2];
}

/// The end of every `authorize` call.
#[inline(always)]
#[cfg_attr(not(feature = "tracing"), expect(unused_variables))]
pub(crate) fn conclude(
    decision: Decision,
    resource_ability: Option<&dyn Debug>,
) -> Result<(), Denied> {
    #[cfg(feature = "tracing")]
    decision.audit(resource_ability);
    // Written so, it takes no branch.
    let mut result = Err(Denied(decision));
    if decision.is_allowed() {
        result = Ok(());
    }
    result
}

/// The variants of a policy's enums. It asks only for `Policy`, so an enum that lacks its traits is reported where it
/// is named, and not again for the whole macro.
#[derive(Debug)]
#[doc(hidden)]
pub struct Names<P>(PhantomData<P>);

#[doc(hidden)]
impl<P: Policy> Names<P> {
    pub const ROLES: &'static [Variant] = P::Role::__VARIANTS;
    pub const ABILITIES: &'static [Variant] = P::Ability::__VARIANTS;
    pub const PERMISSIONS: &'static [Variant] = P::Permission::__VARIANTS;
}
