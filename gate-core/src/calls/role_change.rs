//! A role change: its two halves, and what must hold of it as a whole.

use super::call::Call;
use super::judges::Judges;
use crate::decision::Decision;
use crate::engine::keep::Kept;
use crate::engine::question::{ActionId, Rank};
use crate::engine::sieve::{Class, ClauseId};
use crate::names::role_set::RoleSet;

impl<P: Judges<A, T>, A, T> Call<'_, P, A, T> {
    #[inline(always)]
    pub(crate) fn allows_role_change(&self, halves: [ActionId; 2], role: P::Role) -> bool {
        let ([from, to], netted) = (self.ask_role_change(halves, role), self.netted());
        netted.allows(from)
            && netted.allows(to)
            && self.unkept(role).is_none()
            && self.lacking().is_none()
    }

    #[inline(always)]
    pub(crate) fn decide_role_change(&self, halves: [ActionId; 2], role: P::Role) -> Decision {
        self.decide_role_change_unkept(halves, role)
            .unless_forbidden(|| self.unkept(role))
    }

    /// With the `keep` lines silent.
    #[inline(always)]
    pub(crate) fn decide_role_change_unkept(
        &self,
        halves: [ActionId; 2],
        role: P::Role,
    ) -> Decision {
        self.netted()
            .decide_halves(self.ask_role_change(halves, role))
            .unless_lacking(|| self.lacking())
    }

    #[inline(always)]
    pub(crate) fn assignable_roles(&self, [from, to]: [ActionId; 2]) -> RoleSet<P::Role> {
        let netted = self.netted();
        if !netted.allows(self.ask(from)) || self.lacking().is_some() {
            return RoleSet::default();
        }
        let roles = netted.target_roles(to);
        if const { P::__RULES.keeps.is_empty() } {
            return roles;
        }
        roles
            .iter()
            .filter(|&role| self.unkept(role).is_none())
            .collect()
    }

    /// The same call for one question of a whole write, whose `keep` lines are judged on the net change.
    #[inline(always)]
    pub(crate) fn netted(&self) -> Self {
        self.sparing(
            const {
                if P::__RULES.keeps.is_empty() {
                    None
                } else {
                    Some(Class::Keep)
                }
            },
        )
    }

    /// 1 if the target is a holder, in their own role or else in `role`.
    #[inline(always)]
    pub(crate) fn holders(&self, kept: Kept, role: Option<P::Role>) -> i128 {
        // The `if` of a `keep` does not read the action.
        let action = P::__RULES.resource_action();
        let rank = role.map_or_else(
            || self.ask(action).target.kind.rank,
            |role| Rank::of(Some(role)),
        );
        kept.holders::<P>(rank, &mut self.parts(action))
    }

    /// The change in the holders if the target gets `role`. The `if` reads them as they are given.
    #[inline(always)]
    pub(crate) fn net_of_role_change(&self, kept: Kept, role: P::Role) -> i128 {
        self.holders(kept, Some(role)) - self.holders(kept, None)
    }

    #[inline(always)]
    fn unkept(&self, role: P::Role) -> Option<ClauseId> {
        Kept::all::<P>()
            .find_map(|kept| kept.refuses(self.policy, self.net_of_role_change(kept, role)))
    }
}
