//! Permissions that a user holds as data.

use crate::names::Named;
use crate::names::set_of::SetOf;

/// A user type that holds a set of permissions, which a policy with an `optional` line requires.
///
/// `#[gate(permissions)]` and `#[gate(permissions_with = path)]` implement it. Holding a permission gives nothing by
/// itself: the policy says which roles may use it. By hand:
///
/// ```
/// # use gate_core::prelude_v2::*;
/// # policy! { pub permissions Permission { Billing, Reports } }
/// struct Account { sees_billing: bool }
///
/// impl HoldsPermissions for Account {
///     type Permission = Permission;
///
///     fn gate_permissions(&self) -> SetOf<Permission> {
///         self.sees_billing.then_some(Permission::Billing).into_iter().collect()
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "the policy has an `optional` line, but `{Self}` holds no permissions",
    label = "`{Self}` has no set of permissions",
    note = "put `#[gate(permissions)]` on a `SetOf` field of `{Self}`, or `#[gate(permissions_with = path)]` on the struct",
    note = "without the derive, implement `gate_core::held::HoldsPermissions`"
)]
pub trait HoldsPermissions {
    /// The enum of permissions.
    type Permission: Named;

    /// Whether a derive that failed wrote this impl, whatever the type really has.
    #[doc(hidden)]
    const __STAND_IN: bool = false;

    /// The permissions that the user holds.
    fn gate_permissions(&self) -> SetOf<Self::Permission>;
}
