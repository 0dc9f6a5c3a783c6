//! The checks behind generated warrants, and what the compiler says when one is asked for wrongly.
//!
//! Each warrant has one bound, so that one mistake gives one error.

use super::call::Call;
use super::judges::Judges;
use super::policy::{ChangesRoles, conclude};
use crate::decision::denied::Denied;
use crate::engine::question::ActionId;
use crate::names::Roles;
use crate::user::PrimaryRole;

#[derive(Debug)]
pub enum OnUser {}

#[derive(Debug)]
pub enum OnRole {}

#[derive(Debug)]
pub enum OnNobody {}

/// A policy that issues the warrants of `Base` to actors of type `A`, on a `T` of kind `K`.
pub trait Warrants<Base, A, T, K> {
    fn check(self, actor: &A, action: ActionId, target: &T) -> Result<(), Denied>;
}

impl<P, Base, A, T> Warrants<Base, A, T, OnUser> for P
where
    T: User,
    P: for<'u> Judges<A, &'u T, __Base: SamePolicy<Base>>,
{
    #[inline(always)]
    fn check(self, actor: &A, action: ActionId, user: &T) -> Result<(), Denied> {
        let call = Call::on(self, actor, &user);
        conclude(call.decide(call.ask(action)), None)
    }
}

impl<P: Judges<A, R, __Base: SamePolicy<Base>>, Base, A, R> Warrants<Base, A, R, OnRole> for P {
    #[inline(always)]
    fn check(self, actor: &A, action: ActionId, role: &R) -> Result<(), Denied> {
        let call = Call::on(self, actor, role);
        conclude(call.decide(call.ask(action)), None)
    }
}

impl<P: Judges<A, __Base: SamePolicy<Base>>, Base, A> Warrants<Base, A, (), OnNobody> for P {
    #[inline(always)]
    fn check(self, actor: &A, action: ActionId, (): &()) -> Result<(), Denied> {
        let call = Call::alone(self, actor);
        conclude(call.decide(call.ask(action)), None)
    }
}

/// The same for a change to a role of type `R`.
pub trait WarrantsChange<Base, A, T, R> {
    fn check(self, actor: &A, user: &T, to: R) -> Result<(), Denied>;
}

impl<P, Base, A, T, R> WarrantsChange<Base, A, T, R> for P
where
    T: User,
    P: for<'u> Judges<A, &'u T, __Base: SamePolicy<Base>, Role = R> + ChangesRoles,
{
    #[inline]
    fn check(self, actor: &A, user: &T, to: R) -> Result<(), Denied> {
        conclude(
            Call::on(self, actor, &user).decide_role_change(P::__HALVES, to),
            None,
        )
    }
}

#[diagnostic::on_unimplemented(
    message = "this warrant comes from `{Base}`, not from `{Self}`",
    label = "expected `{Base}`, or that policy `.with(..)` an authority",
    note = "a warrant proves that one policy was asked, so no other can make it"
)]
pub trait SamePolicy<Base> {}

#[diagnostic::do_not_recommend]
impl<P> SamePolicy<P> for P {}

#[diagnostic::on_unimplemented(
    message = "this warrant needs a user, and `{Self}` is none",
    label = "the target of this call must be the user who is acted on",
    note = "asking about a role would skip the rules on `self` and on `target`; only an ability that hands out a role takes one",
    note = "if `{Self}` is a user type, put `#[derive(PrimaryRole)]` on it"
)]
pub trait User {}

#[diagnostic::do_not_recommend]
impl<T: PrimaryRole> User for T {}

/// The target of an ability that confers. The compiler infers `K` from whichever `Self` is.
#[diagnostic::on_unimplemented(
    message = "this warrant needs a role or an unsaved user, and `{Self}` is neither",
    label = "expected a role, without `&`, or a user"
)]
pub trait RoleOrUser<K> {}

#[diagnostic::do_not_recommend]
impl<T: PrimaryRole> RoleOrUser<OnUser> for T {}

#[diagnostic::do_not_recommend]
impl<T: Roles> RoleOrUser<OnRole> for T {}
