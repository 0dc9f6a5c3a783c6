//! From a filter and a table to a [`Plan`].

use alloc::vec::Vec;

use super::error::Error;
use super::plan::Plan;
use super::role_column::RoleColumn;
use crate::calls::judges::Judges;
use crate::calls::policy::Policy;
use crate::filter::Filter;
use crate::filter::named::NamedCondition;
use crate::filter::parts::Parts;
use crate::filter::residue::{Group, Residue};
use crate::names::Named;
use crate::user::{PrimaryRole, RoleStorage};

/// A value is bound up to three times, and SQLite takes 32,766 in a statement; the others take more.
const MOST_VALUES: usize = 10_000;

/// What a plan must know of a table.
#[derive(Clone, Copy)]
pub(crate) struct Planner<'a> {
    pub(crate) roles: &'a RoleColumn,
    pub(crate) has_scope: bool,
    pub(crate) has_flag: bool,
}

/// What is left to test of the users with each role, by the role's index. The last is for those with none.
type ByRole = Vec<Residue>;

impl Planner<'_> {
    /// The rows of `U` that `filter` accepts, where the query can evaluate the `given` conditions.
    pub(crate) fn plan<U, P, A>(
        self,
        filter: &Filter<'_, P, A>,
        given: &[NamedCondition<P::__Base>],
    ) -> Result<Plan, Error>
    where
        U: PrimaryRole,
        P: Judges<A, Role = U::Role>,
        A: PrimaryRole<Role = U::Role>,
    {
        let mut earlier = Vec::new();
        for condition in given {
            if earlier.contains(&condition.index()) {
                return Err(Error::GivenTwice(condition.name()));
            }
            earlier.push(condition.index());
        }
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
    pub(crate) fn plan_parts<U, P, A>(self, parts: &Parts<'_, A>) -> Result<Plan, Error>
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
    fn assemble<U: PrimaryRole, P: Policy, A: PrimaryRole>(
        self,
        parts: &Parts<'_, A>,
        by_role: impl Fn(bool, bool) -> Result<ByRole, Error>,
    ) -> Result<Plan, Error> {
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
        let same_scope = |needed: bool| {
            if needed && self.has_scope {
                Plan::SameScope
            } else {
                Plan::Always(true)
            }
        };
        let mut plan = by_flag(false)?;
        if parts.id.is_some() {
            let own = Plan::all([same_scope(parts.any_scope), Plan::SameId]);
            plan = Plan::choose(own, by_flag(true)?, plan);
        }
        plan = Plan::all([same_scope(!parts.any_scope), plan]);

        // A test of an array compares each entry with every value, and with the spellings of every name.
        let per_entry = self.roles.values.len() + self.roles.names().count();
        let per_role_test = if self.roles.array { per_entry } else { 0 };
        if plan.size(per_role_test) > MOST_VALUES {
            return Err(Error::TooLong);
        }
        Ok(plan)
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

#[inline]
fn of_residue(residue: &Residue) -> Plan {
    match residue {
        Residue::Is(value) => Plan::Always(*value),
        Residue::Given(index) => Plan::Given(*index),
        Residue::Not(inner) => of_residue(inner).negated(),
        Residue::All(items) => Plan::all(items.iter().map(of_residue)),
        Residue::Any(items) => Plan::any(items.iter().map(of_residue)),
    }
}
