//! What generated code needs. None of it is public API: the two crates are released together and pin each other.

#![allow(missing_debug_implementations)]

mod adopt;
mod fields;
mod rules;

use core::borrow::Borrow;
use core::marker::PhantomData;

pub use adopt::{Complaint, compare_adopted};
pub use fields::{
    AsText, Field, FromRef, FromValue, NotOptional, Reading, RoleField, Stored, StoredRole, Text,
    highest, only,
};
pub use rules::{Aim, Clause, Kind, Question, Ranks, Relation, Rules, Variant, Verdict, Who};

pub use crate::Reason;
use crate::{Named, Policy};

/// What a user type reads its role from, as far as the derive can tell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RoleStorage {
    /// A string that holds a stored name.
    Names,
    /// The enum itself, which some other crate decodes.
    Enum,
    Unknown,
}

/// Implemented by generated code only.
pub trait Sealed {}

/// An argument that only this crate can make, which keeps a trait's method its own.
pub struct Seal(pub(crate) ());

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of abilities",
    note = "`use abilities` adopts an enum that another `policy!` declares with `abilities`"
)]
pub trait Abilities: Named {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of permissions",
    note = "`use permissions` adopts an enum that another `policy!` declares with `permissions`"
)]
pub trait Permissions: Named {}

/// The variants of a policy's enums. It asks only for `Policy`, so an enum that lacks its traits is reported where it is
/// named, and not again for the whole macro.
pub struct Names<P>(PhantomData<P>);

impl<P: Policy> Names<P> {
    pub const ROLES: &'static [Variant] = P::Role::__VARIANTS;
    pub const ABILITIES: &'static [Variant] = P::Ability::__VARIANTS;
    pub const PERMISSIONS: &'static [Variant] = P::Permission::__VARIANTS;
}

/// A reference to a user, or a role.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a target of this policy",
    label = "the target of this call must be a `&user`, or one of the policy's roles",
    note = "pass a user by reference; for anything else, implement `Resource` and call `allows_resource`"
)]
pub trait Target<P, A> {
    fn aim(&self, actor: &A) -> Aim;
    fn holds(policy: P, condition: usize, actor: &A, target: Option<&Self>) -> bool;
}

#[diagnostic::on_unimplemented(
    message = "the actor's id is `{Self}`, but the target's is `{T}`",
    label = "both users need the same type of id",
    note = "ids of different types could never tell whether the target is the actor"
)]
pub trait SameId<T: ?Sized> {
    fn cast(other: &T) -> &Self;
}

#[diagnostic::on_unimplemented(
    message = "the actor's scope is `{Self}`, but the target's is `{T}`",
    label = "both users need the same type of scope",
    note = "a user type without a `#[gate(scope)]` field has the scope `()`"
)]
pub trait SameScope<T: ?Sized> {
    fn cast(other: &T) -> &Self;
}

macro_rules! same {
    ($($same:ident),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: ?Sized> $same<T> for T {
            #[inline]
            fn cast(other: &T) -> &T {
                other
            }
        }
    )*};
}

same!(SameId, SameScope);

/// A policy that can read users of type `U`.
pub trait Accepts<U: ?Sized> {
    /// Always false in a policy that does not say `flagged`.
    fn flagged(user: &U) -> bool;
}

/// The conditions of a policy's `forbid` lines, by number.
pub trait Conditions<A: ?Sized, T: ?Sized> {
    /// A condition that reads `target` does not hold without one.
    fn holds(self, condition: usize, actor: &A, target: Option<&T>) -> bool;
}

#[diagnostic::on_unimplemented(
    message = "this policy is written `for {U}`, not for `{Self}`",
    label = "expected a `{U}`",
    note = "only a policy without `for` takes any user type"
)]
pub trait Is<U> {
    fn get(&self) -> &U;
}

#[diagnostic::do_not_recommend]
impl<U, T: Borrow<U> + ?Sized> Is<U> for T {
    #[inline]
    fn get(&self) -> &U {
        self.borrow()
    }
}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no rules for changing roles",
    label = "a role change asks two abilities",
    note = "declare both `ChangeRoleFrom` and `ChangeRoleTo` among the policy's abilities"
)]
pub trait ChangesRoles {
    const FROM: usize;
    const TO: usize;
}
