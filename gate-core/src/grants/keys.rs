//! The keys of a table that is written as nested maps, each of which may stand once.

use alloc::vec::Vec;

use super::GrantsError;
use super::load::Loader;
use crate::calls::policy::Policy;
use crate::engine::question::ActionId;
use crate::names::Named;
use crate::names::role_set::RoleSet;

pub(super) struct Keys<P: Policy> {
    actors: RoleSet<P::Role>,
    /// Those of the latest actor.
    actions: Vec<ActionId>,
}

impl<P: Policy> Keys<P> {
    pub(super) fn new() -> Self {
        Self {
            actors: RoleSet::default(),
            actions: Vec::new(),
        }
    }

    pub(super) fn actor(&mut self, name: &str) -> Result<P::Role, GrantsError> {
        let actor = Loader::<P>::actor(name)?;
        if self.actors.contains(actor) {
            return Err(GrantsError::new(format_args!(
                "{}: this role is listed twice",
                actor.stored_name()
            )));
        }
        self.actors.set(actor, true);
        self.actions.clear();
        Ok(actor)
    }

    pub(super) fn action(&mut self, actor: P::Role, name: &str) -> Result<ActionId, GrantsError> {
        let action = Loader::<P>::action(actor, name)?;
        if self.actions.contains(&action) {
            return Err(Loader::<P>::fault(actor, action, "this is listed twice"));
        }
        self.actions.push(action);
        Ok(action)
    }

    /// A table with no role is far more often a failed export than a wish to withdraw everything.
    pub(super) fn finish(self) -> Result<(), GrantsError> {
        if self.actors.is_empty() {
            return Err(GrantsError::new(
                "the table is empty; to withdraw every grant, list a role with no abilities",
            ));
        }
        Ok(())
    }
}
