//! The permissions in a field of a user type. As in `names/role_field.rs`, a wrong type is reported only once.

use crate::names::set_of::SetOf;
use crate::names::{Named, Permissions};

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a set of permissions",
    label = "expected a `SetOf` an enum that `policy!` declares with `permissions`",
    note = "roles and abilities cannot be held; to let a permission open an ability, write a `with` block",
    note = "to build the set from other data, put `#[gate(permissions_with = path)]` on the struct"
)]
pub trait HeldField {
    type Permission: Named;
    fn set(&self) -> SetOf<Self::Permission>;
}

#[diagnostic::do_not_recommend]
impl<P: Permissions> HeldField for SetOf<P> {
    type Permission = P;

    #[inline]
    fn set(&self) -> Self {
        *self
    }
}

/// The holders of a custom role may share its set. There is no impl for `Option`: a set that was not loaded would read
/// as empty, and its holder could then be taken over.
macro_rules! behind {
    ($($(#[$attribute:meta])* $pointer:ty,)*) => {$(
        $(#[$attribute])*
        #[diagnostic::do_not_recommend]
        impl<P: Permissions> HeldField for $pointer {
            type Permission = P;

            #[inline]
            fn set(&self) -> SetOf<P> {
                **self
            }
        }
    )*};
}

behind! {
    &SetOf<P>,
    #[cfg(feature = "alloc")] alloc::boxed::Box<SetOf<P>>,
    #[cfg(feature = "alloc")] alloc::rc::Rc<SetOf<P>>,
    #[cfg(all(feature = "alloc", target_has_atomic = "ptr"))] alloc::sync::Arc<SetOf<P>>,
}

/// The length of the array that [`PermissionsIn`] is asked of, which is in error if `T` is no set of permissions.
#[must_use]
pub const fn checked_held<T: HeldField + ?Sized>() -> usize {
    0
}

pub trait PermissionsIn<T: ?Sized> {
    type Permission: Named;
}

impl<T: HeldField + ?Sized> PermissionsIn<T> for [(); 0] {
    type Permission = T::Permission;
}

/// Reads the field by a bound that names the permissions, and so is not reported again if those are in error.
pub trait ReadHeld<P: Named> {
    fn read(&self) -> SetOf<P>;
}

#[diagnostic::do_not_recommend]
impl<T: HeldField + ?Sized> ReadHeld<T::Permission> for T {
    #[inline]
    fn read(&self) -> SetOf<T::Permission> {
        self.set()
    }
}
