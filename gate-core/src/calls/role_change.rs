//! A role change: its two halves, and what must hold of it as a whole.

use super::call::Call;
use super::judges::Judges;
use crate::decision::Decision;
use crate::engine::question::ActionId;
use crate::names::role_set::RoleSet;

impl<P: Judges<A, T>, A, T> Call<'_, P, A, T> {
    #[inline(always)]
    pub(crate) fn allows_role_change(&self, halves: [ActionId; 2], role: P::Role) -> bool {
        let [from, to] = self.ask_role_change(halves, role);
        self.allows(from) && self.allows(to) && self.lacking().is_none()
    }

    #[inline(always)]
    pub(crate) fn decide_role_change(&self, halves: [ActionId; 2], role: P::Role) -> Decision {
        self.decide_halves(self.ask_role_change(halves, role))
            .unless_lacking(|| self.lacking())
    }

    #[inline(always)]
    pub(crate) fn assignable_roles(&self, [from, to]: [ActionId; 2]) -> RoleSet<P::Role> {
        if self.allows(self.ask(from)) && self.lacking().is_none() {
            self.target_roles(to)
        } else {
            RoleSet::default()
        }
    }
}
