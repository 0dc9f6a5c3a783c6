//! What generated code can find out about a user type that it names: an inherent item exists only where its bound
//! holds, and otherwise the trait's is taken.

use core::marker::PhantomData;

use super::SuperuserFlag;
use super::held::HoldsPermissions;

#[derive(Debug)]
pub struct Probe<U: ?Sized>(PhantomData<U>);

impl<U: SuperuserFlag + ?Sized> Probe<U> {
    pub const HAS_FLAG: bool = !U::__STAND_IN;

    #[inline]
    pub fn flag(user: &U) -> bool {
        user.gate_flag()
    }
}

impl<U: HoldsPermissions + ?Sized> Probe<U> {
    pub const HOLDS: bool = !U::__STAND_IN;

    #[inline]
    pub fn holds_any(user: &U) -> bool {
        !user.gate_permissions().is_empty()
    }

    #[inline]
    pub fn holds_same(user: &U, other: &U) -> bool {
        user.gate_permissions() == other.gate_permissions()
    }
}

pub trait Lacking<U: ?Sized> {
    const HAS_FLAG: bool = false;
    const HOLDS: bool = false;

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

/// A user type with a field that may be its tenant or its id. The parameters say whether a policy makes the checks
/// `scope` and `user`; evaluating `REFUSE` fails compilation at that field if the type fails one that is made.
pub trait Suspect<const SCOPE: bool, const USER: bool> {
    const REFUSE: ();
}

/// A probe for [`Suspect`].
#[derive(Debug)]
pub struct Suspicion<U: ?Sized, const SCOPE: bool, const USER: bool>(PhantomData<U>);

impl<U: Suspect<SCOPE, USER> + ?Sized, const SCOPE: bool, const USER: bool>
    Suspicion<U, SCOPE, USER>
{
    pub const REFUSE: () = U::REFUSE;
}

pub trait Clear {
    const REFUSE: () = ();
}

impl<U: ?Sized, const SCOPE: bool, const USER: bool> Clear for Suspicion<U, SCOPE, USER> {}
