//! Builds a table from names, refusing whatever the policy does not compile.

use alloc::string::String;
use alloc::vec::Vec;

use super::{Grants, GrantsError};
use crate::calls::policy::Policy;
use crate::engine::question::ActionId;
use crate::names::Named;

pub(super) struct Loader<P: Policy> {
    compiled: Grants<P>,
    pub(super) table: Grants<P>,
}

impl<P: Policy> Loader<P> {
    pub(super) fn new() -> Self {
        Self {
            compiled: Grants::compiled(),
            table: Grants::none(),
        }
    }

    pub(super) fn actor(name: &str) -> Result<P::Role, GrantsError> {
        if is_blank(name) {
            return Err(GrantsError::new("the role is blank"));
        }
        P::Role::from_typed(name).map_err(GrantsError::new)
    }

    pub(super) fn action(actor: P::Role, name: &str) -> Result<ActionId, GrantsError> {
        let problem: String = match (
            P::Ability::from_typed(name),
            P::Permission::from_typed(name),
        ) {
            (Ok(ability), Err(_)) => return Ok(ActionId::ability(ability)),
            (Err(_), Ok(permission)) => return Ok(ActionId::permission::<P::Ability>(permission)),
            _ if is_blank(name) => "the ability or permission is blank".into(),
            (Ok(_), Ok(_)) => alloc::format!("{name:?} names both an ability and a permission"),
            (Err(unknown), Err(_)) if P::Permission::ALL.is_empty() => alloc::format!("{unknown}"),
            (Err(ability), Err(permission)) => {
                let choices: Vec<&str> = ability.choices().chain(permission.choices()).collect();
                let given = ability.given();
                alloc::format!(
                    "unknown ability or permission {given:?}; expected one of: {}",
                    choices.join(", ")
                )
            }
        };
        Err(GrantsError::new(format_args!(
            "{}: {problem}",
            actor.stored_name()
        )))
    }

    /// An error at `actor.action`.
    pub(super) fn fault(
        actor: P::Role,
        action: ActionId,
        problem: impl core::fmt::Display,
    ) -> GrantsError {
        GrantsError::new(format_args!(
            "{}.{}: {problem}",
            actor.stored_name(),
            Grants::<P>::action_name(action)
        ))
    }

    /// Adds an ability on `target`, or a permission if there is none.
    pub(super) fn add(
        &mut self,
        actor: P::Role,
        action: ActionId,
        target: Option<&str>,
    ) -> Result<(), GrantsError> {
        let fault = |problem: &dyn core::fmt::Display| Self::fault(actor, action, problem);
        let limit = self.compiled.get(actor, action);
        let target: P::Role = match (Grants::<P>::is_permission(action), target) {
            (true, None) => actor,
            (true, Some(name)) if is_blank(name) => {
                return Err(fault(
                    &"the target is blank text; a permission's must be `None` (`NULL` in SQL)",
                ));
            }
            (false, Some(name)) if is_blank(name) => {
                return Err(fault(
                    &"the target is blank; an ability needs a target role",
                ));
            }
            (true, Some(_)) => return Err(fault(&"a permission has no target role")),
            (false, None) => return Err(fault(&"an ability needs a target role")),
            (false, Some(name)) => P::Role::from_typed(name).map_err(|unknown| fault(&unknown))?,
        };
        let policy = P::__RULES.name;
        if limit.is_empty() {
            return Err(fault(&format_args!(
                "policy `{policy}` has no such grant, and a table cannot add one"
            )));
        }
        if !limit.contains(target) {
            let most: Vec<&str> = limit.iter().map(Named::stored_name).collect();
            let (target, most) = (target.stored_name(), most.join(", "));
            return Err(fault(&format_args!(
                "policy `{policy}` does not grant this on {target}, only on: {most}"
            )));
        }
        self.table.set(actor, action, target, true);
        Ok(())
    }
}

fn is_blank(name: &str) -> bool {
    name.trim().is_empty()
}

impl<P: Policy> Grants<P> {
    /// Reads rows of role, ability and target role, or of role, permission and `None`, as a database returns them.
    ///
    /// Names are read as [`Named::from_typed`] reads them. Rows are a set: a repeated one changes nothing. No rows
    /// at all are valid, and withdraw every grant.
    ///
    /// # Errors
    /// If a row has an unknown name, or a grant that the policy does not compile. The message counts rows from 1.
    pub fn from_rows<S: AsRef<str>>(
        rows: impl IntoIterator<Item = (S, S, Option<S>)>,
    ) -> Result<Self, GrantsError> {
        let mut loader = Loader::new();
        for (index, (actor, action, target)) in rows.into_iter().enumerate() {
            let mut add = || -> Result<(), GrantsError> {
                let actor = Loader::<P>::actor(actor.as_ref())?;
                loader.add(
                    actor,
                    Loader::<P>::action(actor, action.as_ref())?,
                    target.as_ref().map(S::as_ref),
                )
            };
            add().map_err(|error| GrantsError::new(format_args!("row {}: {error}", index + 1)))?;
        }
        Ok(loader.table)
    }
}
