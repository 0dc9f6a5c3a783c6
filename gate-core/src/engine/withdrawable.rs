//! The grants that an authority has a say over.

use super::compiled::{Compiled, class, covering, naming};
use super::question::{ActionId, Question, Target, UserKind};
use super::rules::has_bit;
use super::sieve::Class;
use crate::names::Roles;
use crate::names::role_set::RoleSet;

/// The ranks on which `actor` has a grant of `action` that an authority can withdraw, whatever comes before the
/// grants. That of a permission is on "no role".
pub(crate) fn withdrawable<P: Compiled, R: Roles>(
    actor: R,
    action: ActionId,
) -> (RoleSet<R>, bool) {
    let (rules, actor) = (P::__RULES, UserKind::unflagged(Some(actor)));
    let (mut roles, mut on_nobody) = (RoleSet::default(), false);
    let first = rules.first_entry(actor.rank, action);
    for entry in core::iter::successors(Some(first), |&entry| rules.grants.next(entry)) {
        let plane = rules.grants.targets(entry, rules.layout().plane_bytes());
        RoleSet::from_bytes(plane)
            .iter()
            .for_each(|role| roles.set(role, true));
        on_nobody |= has_bit(plane, R::ALL.len());
    }
    let conditional = naming::<P>(actor, action).and(class::<P>(Class::Withdrawable));
    if conditional.any() {
        let covers = |target: Target| {
            covering::<P>(Question {
                actor,
                action,
                target,
            })
            .and(conditional)
            .any()
        };
        let covered = R::ALL.iter().filter(|&&role| covers(Target::role(role)));
        covered.for_each(|&role| roles.set(role, true));
        on_nobody |= covers(Target::nobody::<R>());
    }
    (roles, on_nobody)
}
