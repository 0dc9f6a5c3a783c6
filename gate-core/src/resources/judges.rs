//! Which actors and resources a table takes. The macro implements both traits.

use super::readers::{Alike, KnowsId};
use super::table::ResourceTable;
use crate::calls::judges::Judges;

/// A table that can judge actors of type `A`. Only code that is generic over tables names it.
pub trait JudgesActor<A>: ResourceTable<__Wrapped: Judges<A> + KnowsId<A>> {
    /// A part of a condition that does not read `target`, by its number.
    #[doc(hidden)]
    fn __part(self, part: usize, actor: &A, ability: Self::Ability) -> bool;
}

/// A table that can judge actors of type `A` on resources of type `R`. Only code that is generic over tables names it.
///
/// ```
/// use gate_core::resources::JudgesResource;
///
/// fn may_do_all<T: JudgesResource<A, R>, A, R>(table: T, actor: &A, ability: T::Ability, all: &[R]) -> bool {
///     all.iter().all(|resource| table.allows(actor, ability, resource))
/// }
/// ```
pub trait JudgesResource<A, R>: JudgesActor<A> {
    /// A part of a condition that reads `target`, by its number.
    #[doc(hidden)]
    fn __target_part(self, part: usize, actor: &A, target: &R, ability: Self::Ability) -> bool;

    /// Whether the resource's owner is the actor's id, and whether its scope is theirs.
    #[doc(hidden)]
    fn __shares(actor: &A, target: &R) -> Alike;

    /// Whether a save keeps the owner, and the scope.
    #[doc(hidden)]
    fn __keeps(before: &R, after: &R) -> Alike;
}
