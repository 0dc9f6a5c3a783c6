//! The hot path: one bit of the policy's table, less what conditions and an authority take away.
//!
//! The table has a row for each kind of actor and in it a cell for each action. A cell is two sets of users (see
//! [`Rules`](crate::__private::Rules)): the others that the action may be used on, then the copies of the actor.

use crate::__private::{Aim, Question, Who};
use crate::{Named, Policy, RoleSet};

/// The table's answer for every target, as the bytes to read and the offset of the cell in them.
#[inline(always)]
fn cell<P: Policy>(actor: Who, action: usize, is_user: bool) -> (&'static [u8], usize) {
    let row = P::__row(actor.index(const { P::__RULES.plane_bytes() }));
    // `ChangeRoleTo` has two cells: an empty one for users, and one past all other actions for roles.
    let for_role = !is_user && Some(action) == const { P::__RULES.change_role_to };
    let column = if for_role {
        const { P::__RULES.resource_action() + 1 }
    } else {
        action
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

/// Whether anything but the table has a say.
const fn is_dynamic<P: Policy>() -> bool {
    P::__NARROWED || !P::__RULES.conditional().is_empty()
}

/// `holds` evaluates the condition of a `forbid`, by its number.
#[inline(always)]
pub(crate) fn allows<P: Policy>(
    policy: P,
    question: Question,
    holds: impl Fn(usize) -> bool,
) -> bool {
    let Question { actor, action, aim } = question;
    let (bytes, start) = cell::<P>(actor, action, aim.is_user);
    let offset = usize::from(aim.own) * const { P::__RULES.set_bytes() }
        + usize::from(aim.who.flagged) * const { P::__RULES.plane_bytes() }
        + aim.who.role / 8;
    let byte = bytes.get(start + offset).copied().unwrap_or(0);
    let listed = (u32::from(byte) >> (aim.who.role % 8) & 1 == 1) & question.reaches_scope();
    if const { is_dynamic::<P>() } {
        return listed && !P::__RULES.vetoes(question, holds) && !is_withdrawn(policy, question);
    }
    listed
}

/// Whether an allowed question rests on a grant that the authority does not keep.
#[inline]
fn is_withdrawn<P: Policy>(policy: P, question: Question) -> bool {
    P::__NARROWED
        && P::__RULES.before_grants(question, &|_| false).is_none()
        && !policy.__keeps(question)
}

#[inline(always)]
pub(crate) fn target_roles<P: Policy>(
    policy: P,
    actor: Who,
    action: usize,
    holds: impl Fn(usize) -> bool,
) -> RoleSet<P::Role> {
    let (bytes, start) = cell::<P>(actor, action, false);
    let Some(plane) = bytes.get(start..start + const { P::__RULES.plane_bytes() }) else {
        return RoleSet::default();
    };
    let listed = RoleSet::from_bytes(plane);
    if const { is_dynamic::<P>() } {
        let question = |role: P::Role| Question {
            actor,
            action,
            aim: Aim::role(role.__index()),
        };
        return listed
            .iter()
            .filter(|&role| allows(policy, question(role), &holds))
            .collect();
    }
    listed
}
