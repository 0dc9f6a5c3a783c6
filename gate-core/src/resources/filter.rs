//! The resources that a check would accept.

use core::fmt;

use super::call::{Place, TableCall};
use super::judges::{JudgesActor, JudgesResource};
use super::readers::KnowsId;
use super::table::ResourceTable;
use crate::engine::truth::Remembered;
use crate::filter::suppose::for_some_target;
use crate::names::Named;

/// The resources on which one actor may use one ability, made by [`ResourceTable::filter`].
///
/// ```
/// # use gate_core::prelude_v2::*;
/// # policy! { pub roles Role { Member } pub abilities Ability { Ban } pub policy Team {} }
/// # #[derive(PrimaryRole)] pub struct User { id: u64, role: Role }
/// policy! {
///     use roles Role { Member };
///     pub abilities NoteAbility { Edit, Publish }
///     pub resource Notes(Team) for User -> Note {
///         owner: target.author;
///         Member { Edit: own }
///     }
/// }
/// pub struct Note { author: u64 }
///
/// let member = User { id: 1, role: Role::Member };
/// let editable = Notes(Team).filter(&member, NoteAbility::Edit);
/// assert!(editable.matches(&Note { author: 1 }) && !editable.matches(&Note { author: 2 }));
/// assert!(Notes(Team).filter(&member, NoteAbility::Publish).is_empty());
/// ```
#[must_use]
pub struct ResourceFilter<'a, T: ResourceTable, A> {
    pub(crate) call: TableCall<'a, T, A>,
    /// Whether some resource of the actor's own could match, and some other.
    pub(crate) own: bool,
    pub(crate) others: bool,
}

impl<'a, T: JudgesActor<A>, A> ResourceFilter<'a, T, A> {
    pub(crate) fn new(call: TableCall<'a, T, A>) -> Self {
        let parts = &mut Remembered::new(call.parts());
        // An actor who reaches into another scope gets the same answers there as on the others in their own.
        let mut could_match = |own: bool| {
            let standings = call.standings(Place::in_scope(own));
            call.reaches_table(&standings)
                && for_some_target(parts, |parts| standings.table.allows(|_| false, parts))
        };
        Self {
            call,
            own: T::__HAS_OWNER && T::__Wrapped::has_id(call.actor) && could_match(true),
            others: could_match(false),
        }
    }

    /// Whether [`ResourceTable::allows`] accepts `resource`.
    #[must_use]
    pub fn matches<R>(&self, resource: &R) -> bool
    where
        T: JudgesResource<A, R>,
    {
        !self.is_empty() && self.call.allows(resource)
    }
}

impl<T: ResourceTable, A> ResourceFilter<'_, T, A> {
    /// Whether no resource could match, whatever the conditions that read `target` say: the test for hiding a page.
    ///
    /// Where one answer rests on more than 12 such parts, something is taken to match.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        !self.own && !self.others
    }
}

impl<T: ResourceTable, A> Clone for ResourceFilter<'_, T, A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ResourceTable, A> Copy for ResourceFilter<'_, T, A> {}

impl<T: ResourceTable, A> fmt::Debug for ResourceFilter<'_, T, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResourceFilter")
            .field("ability", &self.call.ability.stored_name())
            .field("own", &self.own)
            .field("others", &self.others)
            .finish_non_exhaustive()
    }
}
