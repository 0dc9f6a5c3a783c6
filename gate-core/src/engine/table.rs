//! The hot path: every answer as one bit, given that no condition is true and no grant is withdrawn.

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
    let layout = const { P::__RULES.layout() };
    let column = if !is_user && Some(action) == const { P::__RULES.change_role_to } {
        layout.column_of_new_role()
    } else {
        action.index()
    };
    let (table, cell) = (P::__RULES.table, layout.cell(actor, column));
    if const { P::__RULES.shared_cells.is_empty() } {
        return (table, layout.set_at(cell, own));
    }
    match table.as_chunks().0.get(cell) {
        Some(offset) => {
            let start = u32::from_le_bytes(*offset) as usize;
            (
                P::__RULES.shared_cells,
                start + select_unpredictable(own, layout.set_bytes(), 0),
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
    let (offset, bit) = const { P::__RULES.layout() }.bit_of(target.kind);
    let byte = bytes.get(start + offset).copied().unwrap_or(0);
    (u32::from(byte) >> bit & 1 == 1) & question.reaches_scope()
}

#[inline(always)]
pub(super) fn roles<P: Compiled, R: Roles>(actor: UserKind, action: ActionId) -> RoleSet<R> {
    let (bytes, start) = set::<P>(actor, action, false, false);
    let plane = bytes.get(start..start + const { P::__RULES.layout().plane_bytes() });
    plane.map_or_else(RoleSet::default, RoleSet::from_bytes)
}
