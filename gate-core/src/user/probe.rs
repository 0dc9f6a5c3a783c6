//! What generated code can find out about a user type that it names: an inherent item exists only where its bound
//! holds, and otherwise the trait's is taken.

use core::marker::PhantomData;

use super::SuperuserFlag;
use super::held::HoldsPermissions;

#[derive(Debug)]
pub struct Probe<U: ?Sized>(PhantomData<U>);

impl<U: SuperuserFlag + ?Sized> Probe<U> {
    pub const HAS_FLAG: bool = true;

    #[inline]
    pub fn flag(user: &U) -> bool {
        user.gate_flag()
    }
}

impl<U: HoldsPermissions + ?Sized> Probe<U> {
    pub const HOLDS: bool = true;

    #[inline]
    pub fn holds_any(user: &U) -> bool {
        !user.gate_permissions().is_empty()
    }

    #[inline]
    pub fn holds_same(user: &U, other: &U) -> bool {
        user.gate_permissions() == other.gate_permissions()
    }
}

impl<U: Unscoped<()> + ?Sized> Probe<U> {
    pub const REFUSE_UNSCOPED: () = U::REFUSE;
}

pub trait Lacking<U: ?Sized> {
    const HAS_FLAG: bool = false;
    const HOLDS: bool = false;
    const REFUSE_UNSCOPED: () = ();

    #[inline]
    fn flag(_: &U) -> bool {
        false
    }

    #[inline]
    fn holds_any(_: &U) -> bool {
        false
    }

    #[inline]
    fn holds_same(_: &U, _: &U) -> bool {
        true
    }
}

impl<U: ?Sized> Lacking<U> for Probe<U> {}

/// A user type with no scope, but a field that looks like one. Evaluating `REFUSE` fails compilation at that field;
/// the parameter keeps the compiler from doing so unless a strict policy asks.
pub trait Unscoped<Lazy> {
    const REFUSE: ();
}
