//! From a filter and a table to a [`Plan`]. What is here holds for any kind of row.

mod resources;
mod users;

use super::error::Error;
use super::plan::Plan;
use super::role_column::RoleColumn;
use super::table::Table;
use crate::filter::residue::Residue;

/// A value is bound up to three times, and SQLite takes 32,766 in a statement; the others take more.
const MOST_VALUES: usize = 10_000;

/// What a plan must know of a table.
#[derive(Clone, Copy)]
pub(crate) struct Planner<'t> {
    roles: &'t RoleColumn,
    has_id: bool,
    has_scope: bool,
    has_flag: bool,
}

/// All that a back end is told of a filter: the plan, and the actor's values that it compares columns with.
pub(crate) struct Planned<'a, Id: ?Sized, Scope: ?Sized> {
    pub(crate) plan: Plan,
    /// A plan for an actor without one does not test the id.
    pub(crate) id: Option<&'a Id>,
    pub(crate) scope: &'a Scope,
}

impl<C> Table<C> {
    pub(crate) fn planner(&self) -> Planner<'_> {
        Planner {
            roles: &self.roles,
            has_id: self.id.is_some(),
            has_scope: self.scope.is_some(),
            has_flag: self.flag.is_some(),
        }
    }
}

impl Planner<'_> {
    #[inline]
    fn same_scope(self, needed: bool) -> Plan {
        if needed && self.has_scope {
            Plan::SameScope
        } else {
            Plan::Always(true)
        }
    }

    /// Takes the plans for the actor's `own` rows, if they have an id, and for the `others`, to `choose` between. Unless
    /// the actor reaches `any_scope`, both are kept to the actor's scope; a row of another scope is never their own.
    #[inline]
    fn combine(
        self,
        choose: fn(Plan, Plan, Plan) -> Plan,
        (own, others): (Option<Plan>, Plan),
        any_scope: bool,
    ) -> Result<Plan, Error> {
        let is_own = Plan::all([self.same_scope(any_scope), Plan::SameId]);
        let plan = match own {
            Some(own) => choose(is_own, own, others),
            None => others,
        };
        let plan = Plan::all([self.same_scope(!any_scope), plan]);

        // A test of a collection compares each entry with every value, and with the spellings of every name.
        let per_entry = self.roles.values.len() + self.roles.names().count();
        let per_role_test = usize::from(self.roles.is_for_collection()) * per_entry;
        if plan.size(per_role_test) > MOST_VALUES {
            return Err(Error::TooLong);
        }
        Ok(plan)
    }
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
