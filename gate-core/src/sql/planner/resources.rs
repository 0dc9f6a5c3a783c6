//! The plan for a table of resources.

use super::{Planned, Planner, of_residue};
use crate::resources::residues::BaseOf;
use crate::resources::{JudgesActor, ResourceFilter};
use crate::sql::definitions::Definitions;
use crate::sql::error::Error;
use crate::sql::plan::Plan;
use crate::user::PrimaryRole;

impl Planner<'_> {
    /// The rows that `filter` accepts, where the query can evaluate the `given` conditions.
    pub(crate) fn plan_resources<'a, T: JudgesActor<A>, A: PrimaryRole>(
        self,
        filter: &ResourceFilter<'a, T, A>,
        given: &Definitions<BaseOf<T>, impl Sized>,
    ) -> Result<Planned<'a, A::Id, A::Scope>, Error> {
        match [
            (T::__HAS_SCOPE, self.has_scope),
            (T::__HAS_OWNER, self.has_id),
        ] {
            [(true, false), _] => return Err(Error::NoScopeColumn),
            [_, (true, false)] => return Err(Error::NoOwnerColumn),
            [(false, true), _] => return Err(Error::UnusedColumn("scope")),
            [_, (false, true)] => return Err(Error::UnusedColumn("owner")),
            [(true, true) | (false, false), (true, true) | (false, false)] => {}
        }
        let residues = filter.residues(given.names()?)?.ok_or(Error::TooLong)?;
        let reach = filter.reach();
        let own = reach.id.map(|_| of_residue(&residues.own));
        let others = of_residue(&residues.others);
        Ok(Planned {
            plan: self.combine(Plan::choose_briefly, (own, others), reach.any_scope)?,
            id: reach.id,
            scope: reach.scope,
        })
    }
}
