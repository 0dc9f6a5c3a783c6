//! The abilities by which a policy judges the effects of a write.

use super::authority::Narrowed;
use crate::engine::question::ActionId;
use crate::names::Sealed;

/// `changes(add = .., edit = .., remove = ..)`.
#[doc(hidden)]
#[allow(missing_debug_implementations, reason = "no user can name it")]
pub struct Effects {
    pub add: Option<ActionId>,
    pub edit: Option<ActionId>,
    pub remove: Option<ActionId>,
}

/// A policy with `#[gate(changes(..))]`. Only code that is generic over policies names it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not say which abilities judge a change",
    label = "a list of changes needs them",
    note = "put `#[gate(changes(add = Invite, edit = Edit, remove = Remove))]` on the policy"
)]
pub trait JudgesChanges: Sealed {
    #[doc(hidden)]
    const __EFFECTS: Effects;
}

#[diagnostic::do_not_recommend]
impl<P: JudgesChanges, A: ?Sized> JudgesChanges for Narrowed<'_, P, A> {
    const __EFFECTS: Effects = P::__EFFECTS;
}

/// Generated items that need the feature `alloc`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_with_alloc {
    ($($items:tt)*) => { $($items)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __gate_with_alloc {
    ($($items:tt)*) => {};
}
