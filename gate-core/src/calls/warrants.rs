//! The checks behind generated warrants, and what the compiler says when one is asked for wrongly.
//!
//! A warrant first sorts its target into [`OnUser`] or [`OnRole`]. The check is a bound on that sort, so the compiler
//! says nothing about it while the sort is in error, and one mistake gives one error.

use super::call::Call;
use super::judges::Judges;
use super::policy::{ChangesRoles, Policy, conclude};
use crate::decision::denied::Denied;
use crate::engine::question::ActionId;
use crate::names::Roles;
use crate::user::PrimaryRole;

/// The policy `Base`, or that with an authority.
#[diagnostic::on_unimplemented(
    message = "this warrant comes from `{Base}`, not from `{Self}`",
    label = "expected `{Base}`, or that policy `.with(..)` an authority",
    note = "a warrant proves that one policy was asked, so no other can make it"
)]
pub trait Issues<Base> {}

#[diagnostic::do_not_recommend]
impl<P: Policy<__Base: Same<Base>>, Base> Issues<Base> for P {}

pub trait Same<T: ?Sized> {}

impl<T: ?Sized> Same<T> for T {}

/// Holds if a module of warrants found the policy that declared it. In a function it cannot: `super` skips functions.
#[diagnostic::on_unimplemented(
    message = "a policy with `warrants` cannot be declared inside a function",
    label = "these warrants would ask another policy of the same name",
    note = "move this `policy!` out of the function, into a module of its own"
)]
pub trait Declares<Found> {}

#[diagnostic::do_not_recommend]
impl<P> Declares<P> for P {}

pub const fn declares<P: Declares<Found>, Found>() {}

#[derive(Debug)]
pub enum OnUser {}

#[derive(Debug)]
pub enum OnRole {}

/// The compiler infers the sort `K` from whichever `Self` is.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the target of a warrant",
    label = "expected a user, or for an ability that hands out a role, that role without `&`",
    note = "if `{Self}` is a user type, put `#[derive(PrimaryRole)]` on it"
)]
pub trait RoleOrUser<K> {}

#[diagnostic::do_not_recommend]
impl<T: PrimaryRole> RoleOrUser<OnUser> for T {}

#[diagnostic::do_not_recommend]
impl<T: Roles> RoleOrUser<OnRole> for T {}

/// The sort of a target `T` that an ability which does not confer takes.
#[diagnostic::on_unimplemented(
    message = "this warrant needs a user, not a role",
    label = "pass the user who is acted on",
    note = "asking about a role would skip the rules on `self` and on `target`; only an ability that hands out a role takes one"
)]
pub trait NeedsUser<T> {}

#[diagnostic::do_not_recommend]
impl<T> NeedsUser<T> for OnUser {}

/// The sort of a target that an ability which confers takes at level 2, in a policy with `optional`.
#[diagnostic::on_unimplemented(
    message = "this warrant needs a draft user, not a role",
    label = "pass the unsaved user, with their role and the permissions that they will hold",
    note = "a role holds no permissions, so the new user could be stored with some that the actor lacks"
)]
pub trait NeedsHolder<T> {}

#[diagnostic::do_not_recommend]
impl<T> NeedsHolder<T> for OnUser {}

/// The same in a policy without `optional`, where a role will do if the actor's type `A` has no scope.
#[diagnostic::on_unimplemented(
    message = "this warrant needs a draft user, not a role",
    label = "pass the unsaved user, with their role and their scope",
    note = "`{A}` has a scope and a role has none, so the new user could be stored in another tenant"
)]
pub trait NeedsDraft<A> {
    /// Evaluating it fails compilation if a role stands for a user who holds permissions. No bound can say that.
    const REFUSE_HELD: () = ();
}

#[diagnostic::do_not_recommend]
impl<A> NeedsDraft<A> for OnUser {}

#[diagnostic::do_not_recommend]
impl<A: PrimaryRole<Scope: Same<()>>> NeedsDraft<A> for OnRole {
    const REFUSE_HELD: () = assert!(
        !A::__HOLDS,
        "this warrant needs a draft user, not a role, since a role holds no permissions\n\
         help: pass the unsaved user, with their role and the permissions that they will hold"
    );
}

/// Not exported, so that no other type can stand as a sort and skip the check.
pub trait Sort {}

impl Sort for OnUser {}

impl Sort for OnRole {}

pub trait Checks<P, A, T>: Sort {
    fn check(policy: P, actor: &A, action: ActionId, target: &T) -> Result<(), Denied>;
}

impl<P: for<'u> Judges<A, &'u T>, A, T> Checks<P, A, T> for OnUser {
    #[inline(always)]
    fn check(policy: P, actor: &A, action: ActionId, user: &T) -> Result<(), Denied> {
        check_on(policy, actor, action, &user)
    }
}

impl<P: Judges<A, R>, A, R> Checks<P, A, R> for OnRole {
    #[inline(always)]
    fn check(policy: P, actor: &A, action: ActionId, role: &R) -> Result<(), Denied> {
        check_on(policy, actor, action, role)
    }
}

#[inline(always)]
fn check_on<P: Judges<A, T>, A, T>(
    policy: P,
    actor: &A,
    action: ActionId,
    target: &T,
) -> Result<(), Denied> {
    let call = Call::on(policy, actor, target);
    conclude(call.decide(call.ask(action)), None)
}

#[inline(always)]
pub fn check_permission<P: Judges<A>, A>(
    policy: P,
    actor: &A,
    action: ActionId,
) -> Result<(), Denied> {
    let call = Call::alone(policy, actor);
    conclude(call.decide(call.ask(action)), None)
}

#[diagnostic::on_unimplemented(
    message = "a role change needs a user, not a role",
    label = "pass the user whose role changes, and then the new role"
)]
pub trait ChecksChange<P, A, T, R>: Sort {
    fn check(policy: P, actor: &A, user: &T, to: R) -> Result<(), Denied>;
}

impl<P, A, T, R> ChecksChange<P, A, T, R> for OnUser
where
    P: for<'u> Judges<A, &'u T, Role = R> + ChangesRoles,
{
    #[inline]
    fn check(policy: P, actor: &A, user: &T, to: R) -> Result<(), Denied> {
        policy.authorize_role_change(actor, user, to)
    }
}
