//! One error for an enum of roles that is not `Copy`.
//!
//! The compiler would ask for `Copy` again at each impl, and wherever the enum is some trait's type of roles. So the
//! derive asks once, in a constant. If that fails, every type and bound that names the constant is in error, and the
//! compiler says nothing more about those.

#[diagnostic::on_unimplemented(
    message = "an enum of roles must be `Copy`",
    label = "`{Self}` is not `Copy`",
    note = "add `#[derive(Clone, Copy)]` to `{Self}`"
)]
pub trait Copyable {}

#[diagnostic::do_not_recommend]
impl<R: Copy> Copyable for R {}

#[must_use]
pub const fn checked_copy<R: Copyable>() -> usize {
    0
}

/// The derive implements this where the [`Checked`] type is `Copy`. In error, that bound holds, and inside the impl it
/// says that every type is `Copy` and `Sized`, which crashes the compiler on any code there. So this impl is empty, and
/// those with code are `where for<'r> Role: CheckedCopy`. The lifetime keeps that from being checked on the spot.
pub trait CheckedCopy: Copy {}

/// `R` itself, unless the array's length is in error.
pub trait Checked<R> {
    type Role;
}

impl<R> Checked<R> for [(); 0] {
    type Role = R;
}
