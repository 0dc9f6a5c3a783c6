//! What generated code needs. None of it is public API: the two crates are released together and pin each other.

#![allow(missing_debug_implementations)]

mod adopt;
mod fields;
mod rules;

use core::borrow::Borrow;

pub use adopt::{Complaint, compare_adopted};
pub use fields::{
    AsText, Field, FromRef, FromValue, NotOptional, Reading, RoleField, Stored, StoredRole, Text, highest, only,
};
pub use rules::{Aim, Clause, Kind, Question, Ranks, Relation, Rules, Variant, Verdict, Who};

pub use crate::Reason;

/// Implemented by generated code only.
pub trait Sealed {}

/// An argument that only this crate can make, which keeps a trait's method its own.
pub struct Seal(pub(crate) ());

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of abilities",
    note = "`use abilities` adopts an enum that another `policy!` declares with `abilities`"
)]
pub trait Abilities: crate::Named {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of permissions",
    note = "`use permissions` adopts an enum that another `policy!` declares with `permissions`"
)]
pub trait Permissions: crate::Named {}

/// A reference to a user, or a role.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a target of this policy",
    label = "the target is a `&user`, or one of the policy's roles",
    note = "pass a user by reference; for anything else, implement `Resource` and call `allows_resource`"
)]
pub trait Target<P, A> {
    fn aim(&self, actor: &A) -> Aim;
    fn holds(policy: P, condition: usize, actor: &A, target: Option<&Self>) -> bool;
}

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
