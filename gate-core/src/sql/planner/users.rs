//! The plan for a table of users.

use alloc::vec::Vec;

use super::{Planned, Planner, of_residue};
use crate::calls::judges::Judges;
use crate::calls::policy::Policy;
use crate::filter::Filter;
use crate::filter::parts::Parts;
use crate::filter::residue::{Group, Residue};
use crate::names::Named;
use crate::sql::definitions::Definitions;
use crate::sql::error::Error;
use crate::sql::plan::Plan;
use crate::user::{PrimaryRole, RoleStorage};

/// What is left to test of the users with each role, by the role's index. The last is for those with none.
type ByRole = Vec<Residue>;

impl Planner<'_> {
    /// The rows of `U` that `filter` accepts, where the query can evaluate the `given` conditions.
    pub(crate) fn plan<'a, U, P, A>(
        self,
        filter: &Filter<'a, P, A>,
        given: &Definitions<P::__Base, impl Sized>,
    ) -> Result<Planned<'a, A::Id, A::Scope>, Error>
    where
        U: PrimaryRole,
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role>,
    {
        let given = given.names()?;
        if let Ok(parts) = filter.parts() {
            return self.plan_parts::<U, P, A>(&parts);
        }
        let by_role = |own, flagged| {
            let groups = roles_and_none().map(|role| Group { own, flagged, role });
            filter.residues(groups, given)?.ok_or(Error::TooLong)
        };
        self.assemble::<U, P, A>(&filter.candidates(), by_role)
    }

    /// The rows of `U` that `parts` selects.
    pub(crate) fn plan_parts<'a, U, P, A>(
        self,
        parts: &Parts<'a, A>,
    ) -> Result<Planned<'a, A::Id, A::Scope>, Error>
    where
        U: PrimaryRole,
        P: Policy,
        A: PrimaryRole<Role = U::Role>,
    {
        self.assemble::<U, P, A>(parts, |own, flagged| {
            let selection = match (own, flagged) {
                (false, false) => &parts.others,
                (false, true) => &parts.flagged_others,
                (true, false) => &parts.own,
                (true, true) => &parts.flagged_own,
            };
            let accepts = |role: Option<U::Role>| {
                role.map_or(selection.no_role, |role| selection.roles.contains(role))
            };
            Ok(roles_and_none().map(accepts).map(Residue::Is).collect())
        })
    }

    /// `by_role` is asked about the actor's own row or the others, flagged or not.
    fn assemble<'a, U: PrimaryRole, P: Policy, A: PrimaryRole>(
        self,
        parts: &Parts<'a, A>,
        by_role: impl Fn(bool, bool) -> Result<ByRole, Error>,
    ) -> Result<Planned<'a, A::Id, A::Scope>, Error> {
        if P::__RULES.flagged && !self.has_flag {
            return Err(Error::NoFlagColumn);
        }
        self.roles.check::<U::Role>()?;

        let by_flag = |own| {
            let plain = self.by_role::<U>(&by_role(own, false)?);
            if !P::__RULES.flagged {
                return Ok::<_, Error>(plain);
            }
            let flagged = self.by_role::<U>(&by_role(own, true)?);
            Ok(Plan::choose(Plan::Flagged, flagged, plain))
        };
        let others = by_flag(false)?;
        let own = parts.id.map(|_| by_flag(true)).transpose()?;
        Ok(Planned {
            plan: self.combine(Plan::choose, (own, others), parts.any_scope)?,
            id: parts.id,
            scope: parts.scope,
        })
    }

    /// One test of the role for each distinct residue.
    fn by_role<U: PrimaryRole>(self, residues: &[Residue]) -> Plan {
        let mut distinct = Vec::new();
        for residue in residues {
            if *residue != Residue::Is(false) && !distinct.contains(&residue) {
                distinct.push(residue);
            }
        }
        Plan::any(distinct.into_iter().map(|residue| {
            let selects = |index: usize| residues.get(index) == Some(residue);
            Plan::all([self.role_test::<U>(selects), of_residue(residue)])
        }))
    }

    /// Where "no role" is accepted, so is any unrecognised value: the test then names the values that are not.
    /// But a field that is the enum itself can hold no such value, so there a label that was missed selects nothing.
    fn role_test<U: PrimaryRole>(self, selects: impl Fn(usize) -> bool) -> Plan {
        let no_role = U::Role::ALL.len();
        let negated = selects(no_role) && self.roles.field != RoleStorage::Enum;
        let null = selects(U::gate_default_role().map_or(no_role, Named::__index));
        let values = self.roles.values.iter();
        let listed: Vec<_> = values
            .filter(|&&(_, index)| selects(index) != negated)
            .map(|&(value, _)| value)
            .collect();
        let stored = match (negated, listed.is_empty()) {
            (true, true) if null => Plan::Always(true),
            (true, true) => Plan::RoleIsNull.negated(),
            (true, false) => Plan::RoleNotIn(listed),
            (false, true) => Plan::Always(false),
            (false, false) => Plan::RoleIn(listed),
        };
        Plan::any(null.then_some(Plan::RoleIsNull).into_iter().chain([stored]))
    }
}

fn roles_and_none<R: Named>() -> impl Iterator<Item = Option<R>> {
    R::ALL.iter().copied().map(Some).chain([None])
}
