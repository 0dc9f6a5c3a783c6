//! How a generated policy reads its users, and what the compiler says when a call passes others.

use core::borrow::Borrow;

use crate::engine::question::ActionId;
use crate::names::bits::Held;
use crate::user::held::HoldsPermissions;

/// A policy that takes actors of type `A`.
pub trait ReadsActor<A: ?Sized> {
    /// Always false in a policy that does not say `flagged`.
    fn flagged(actor: &A) -> bool;

    /// What the user holds. In a policy without `optional`, nothing.
    #[inline(always)]
    fn read_held<R>(_: &A, read: impl FnOnce(Held<'_>) -> R) -> R {
        read(Held::default())
    }

    /// A part of a condition that does not read `target`, by its number.
    fn part(self, part: usize, actor: &A, action: ActionId) -> bool;
}

/// A policy that takes target users of type `T`.
pub trait ReadsTarget<A: ?Sized, T: ?Sized> {
    /// Always false in a policy that does not say `flagged`.
    fn flagged(target: &T) -> bool;

    /// What the user holds. In a policy without `optional`, nothing.
    #[inline(always)]
    fn read_held<R>(_: &T, read: impl FnOnce(Held<'_>) -> R) -> R {
        read(Held::default())
    }

    /// A part of a condition that reads `target`, by its number.
    fn part(self, part: usize, actor: &A, target: &T, action: ActionId) -> bool;
}

/// A user type that holds permissions of the enum `P`.
#[diagnostic::on_unimplemented(
    message = "the policy has an `optional` line, but `{Self}` holds no permissions",
    label = "this needs users who hold a `SetOf<{P}>`",
    note = "put `#[gate(permissions)]` on a `SetOf<{P}>` field of `{Self}`, or `#[gate(permissions_with = path)]` on the struct"
)]
pub trait ReadsHeld<P> {
    fn read_held<R>(&self, read: impl FnOnce(Held<'_>) -> R) -> R;
}

impl<U: HoldsPermissions<Permission: SamePermissions<P>> + ?Sized, P> ReadsHeld<P> for U {
    #[inline(always)]
    fn read_held<R>(&self, read: impl FnOnce(Held<'_>) -> R) -> R {
        read(self.gate_permissions().as_held())
    }
}

#[diagnostic::on_unimplemented(
    message = "the user type holds a set of `{Self}`, but the policy's permissions are `{P}`",
    label = "this needs users who hold a `SetOf<{P}>`",
    note = "change the type of the `#[gate(permissions)]` field, or adopt that enum here with `use permissions`"
)]
pub trait SamePermissions<P> {}

#[diagnostic::do_not_recommend]
impl<P> SamePermissions<P> for P {}

macro_rules! is {
    ($($(#[$attribute:meta])* $is:ident)*) => {$(
        $(#[$attribute])*
        pub trait $is<U> {
            fn get(&self) -> &U;
        }

        #[diagnostic::do_not_recommend]
        impl<U, T: Borrow<U> + ?Sized> $is<U> for T {
            #[inline]
            fn get(&self) -> &U {
                self.borrow()
            }
        }
    )*};
}

is! {
    #[diagnostic::on_unimplemented(
        message = "this policy is written `for {U}`, not for `{Self}`",
        label = "expected a `{U}`",
        note = "only a policy without `for` takes any user type"
    )]
    IsUser

    #[diagnostic::on_unimplemented(
        message = "the actor of this policy is a `{U}`, not a `{Self}`",
        label = "expected a `{U}` as the actor",
        note = "in `for A -> B`, the actor's type comes first"
    )]
    IsActor

    #[diagnostic::on_unimplemented(
        message = "the target of this policy is a `{U}`, not a `{Self}`",
        label = "the target of this call must be a `&{U}`, or a role",
        note = "in `for A -> B`, the target's type comes second"
    )]
    IsTarget
}

macro_rules! same {
    ($($(#[$attribute:meta])* $same:ident)*) => {$(
        $(#[$attribute])*
        pub trait $same<T: ?Sized> {
            fn cast(other: &T) -> &Self;
        }

        #[diagnostic::do_not_recommend]
        impl<T: ?Sized> $same<T> for T {
            #[inline]
            fn cast(other: &T) -> &T {
                other
            }
        }
    )*};
}

same! {
    #[diagnostic::on_unimplemented(
        message = "the actor's id is `{Self}`, but the target's is `{T}`",
        label = "both users need the same type of id",
        note = "ids of different types could never tell whether the target is the actor"
    )]
    SameId

    #[diagnostic::on_unimplemented(
        message = "the actor's scope is `{Self}`, but the target's is `{T}`",
        label = "both users need the same type of scope",
        note = "a user type without a `#[gate(scope)]` field has the scope `()`"
    )]
    SameScope
}
