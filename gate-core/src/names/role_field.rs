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
