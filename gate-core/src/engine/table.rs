//! The hot path: every answer as one bit, given that no condition is true and no grant is withdrawn.
//!
//! The table has a row for each kind of actor and in it a cell for each action. A cell is two sets of users: the
//! others that the action may be used on, then the copies of the actor.

use super::compiled::Compiled;
use super::question::{ActionId, Question, UserKind};
use crate::names::Roles;
use crate::names::role_set::RoleSet;

/// The answer for every target, as the bytes to read and the offset of the cell in them.
#[inline(always)]
fn cell<P: Compiled>(actor: UserKind, action: ActionId, is_user: bool) -> (&'static [u8], usize) {
    let row = P::__row(P::__RULES.row_of(actor));
    // `ChangeRoleTo` has two cells: an empty one for users, and one past all other actions for roles.
    let column = if !is_user && Some(action) == const { P::__RULES.change_role_to } {
        const { P::__RULES.resource_action().index() + 1 }
    } else {
        action.index()
    };
    if const { P::__RULES.shared_cells.is_empty() } {
        return (row, column * const { 2 * P::__RULES.set_bytes() });
    }
    match row.as_chunks::<4>().0.get(column) {
        Some(offset) => (
            P::__RULES.shared_cells,
            u32::from_le_bytes(*offset) as usize,
        ),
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
    let (bytes, start) = cell::<P>(actor, action, target.is_user);
    let rank = target.kind.rank.index();
    let offset = usize::from(target.own) * const { P::__RULES.set_bytes() }
        + usize::from(target.kind.flagged) * const { P::__RULES.plane_bytes() }
        + rank / 8;
    let byte = bytes.get(start + offset).copied().unwrap_or(0);
    (u32::from(byte) >> (rank % 8) & 1 == 1) & question.reaches_scope()
}

#[inline(always)]
pub(super) fn roles<P: Compiled, R: Roles>(actor: UserKind, action: ActionId) -> RoleSet<R> {
    let (bytes, start) = cell::<P>(actor, action, false);
    let plane = bytes.get(start..start + const { P::__RULES.plane_bytes() });
    plane.map_or_else(RoleSet::default, RoleSet::from_bytes)
}
