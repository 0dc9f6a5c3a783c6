//! The roles in a field of a user type.

use super::Roles;

/// Finds the enum of roles in a field's type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a role",
    label = "expected a role, or an `Option` of one",
    note = "an enum of your own needs `#[derive(Roles)]`, and a collection `#[gate(role, highest)]` or `#[gate(role, only)]`",
    note = "for strings, integers or a wider enum, name the roles on the struct: `#[gate(roles = Role)]`"
)]
pub trait RoleField {
    type __Role: Roles;
    fn __role(&self) -> Option<Self::__Role>;
}

impl<T: RoleField> RoleField for Option<T> {
    type __Role = T::__Role;

    #[inline]
    fn __role(&self) -> Option<T::__Role> {
        self.as_ref()?.__role()
    }
}

macro_rules! forward {
    ($($(#[$attribute:meta])* $pointer:ty),* $(,)?) => {$(
        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<T: RoleField> RoleField for $pointer {
            type __Role = T::__Role;

            #[inline]
            fn __role(&self) -> Option<T::__Role> {
                T::__role(self)
            }
        }
    )*};
}

forward! {
    &T,
    #[cfg(feature = "alloc")] alloc::boxed::Box<T>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] alloc::sync::Arc<T>,
}

/// The length of the array that [`RolesIn`] is asked of. If `T` holds no roles, that array is a type with an error in
/// it, and the compiler says nothing more about anything made from one.
#[must_use]
pub const fn checked<T: RoleField + ?Sized>() -> usize {
    0
}

pub trait RolesIn<T: ?Sized> {
    type Role: Roles;
}

impl<T: RoleField + ?Sized> RolesIn<T> for [(); 0] {
    type Role = T::__Role;
}

/// Reads the field by a bound that names the roles, and so is not reported again if those are in error.
pub trait Holds<R> {
    fn role(&self) -> Option<R>;
}

#[diagnostic::do_not_recommend]
impl<T: RoleField + ?Sized> Holds<T::__Role> for T {
    #[inline]
    fn role(&self) -> Option<T::__Role> {
        self.__role()
    }
}
