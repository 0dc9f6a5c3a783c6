//! The hot path: every answer as one bit, given that no condition is true and no grant is withdrawn.
//!
//! The table has a row for each kind of actor and in it a cell for each action. A cell is two sets of users: the
//! others that the action may be used on, then the copies of the actor.

use core::hint::select_unpredictable;

use super::compiled::Compiled;
use super::question::{ActionId, Question, UserKind};
use crate::names::Roles;
use crate::names::role_set::RoleSet;

/// The answer for every target that is or is not the actor, as the bytes to read and the offset of the set in them.
#[inline(always)]
fn set<P: Compiled>(
    actor: UserKind,
    action: ActionId,
    is_user: bool,
    own: bool,
) -> (&'static [u8], usize) {
    // `ChangeRoleTo` has two cells: an empty one for users, and one past all other actions for roles.
    let last = const { P::__RULES.resource_action().index() + 1 };
    let column = if !is_user && Some(action) == const { P::__RULES.change_role_to } {
        last
    } else {
        action.index()
    };
    let (table, cell) = (
        P::__RULES.table,
        P::__RULES.row_of(actor) * (last + 1) + column,
    );
    let set_bytes = const { P::__RULES.set_bytes() };
    if const { P::__RULES.shared_cells.is_empty() } {
        return (table, (2 * cell + usize::from(own)) * set_bytes);
    }
    match table.as_chunks().0.get(cell) {
        Some(offset) => {
            let start = u32::from_le_bytes(*offset) as usize;
            (
                P::__RULES.shared_cells,
                start + select_unpredictable(own, set_bytes, 0),
            )
        }
        None => (&[], 0),
    }
}

#[inline(always)]
pub(crate) fn lists<P: Compiled>(question: Question) -> bool {
    let Question {
        actor,
        action,
        target,
    } = question;
    let (bytes, start) = set::<P>(actor, action, target.is_user, target.own);
    let rank = target.kind.rank.index();
    let offset = usize::from(target.kind.flagged) * const { P::__RULES.plane_bytes() } + rank / 8;
    let byte = bytes.get(start + offset).copied().unwrap_or(0);
    (u32::from(byte) >> (rank % 8) & 1 == 1) & question.reaches_scope()
}

#[inline(always)]
pub(super) fn roles<P: Compiled, R: Roles>(actor: UserKind, action: ActionId) -> RoleSet<R> {
    let (bytes, start) = set::<P>(actor, action, false, false);
    let plane = bytes.get(start..start + const { P::__RULES.plane_bytes() });
    plane.map_or_else(RoleSet::default, RoleSet::from_bytes)
}
