//! What earlier errors left out of the model. A check stays quiet where that could mislead it.

use std::collections::BTreeSet;

use super::action::ActionId;
use super::rule::Rule;

#[derive(Default, Clone)]
pub(crate) struct Gaps {
    /// A grant is missing.
    pub(crate) grants: bool,
    /// Another rule is missing, on these actions.
    pub(crate) actions: BTreeSet<ActionId>,
    /// A condition is not what its author meant, or one that may have used a name is missing.
    pub(crate) conditions: bool,
    /// Anything may be missing.
    pub(crate) everything: bool,
}

impl Gaps {
    pub(crate) fn touch(&self, rule: &Rule) -> bool {
        self.everything
            || self
                .actions
                .iter()
                .any(|action| rule.actions.binary_search(action).is_ok())
    }

    /// Whether a rule that denies may be missing.
    pub(crate) fn hide_a_denial(&self) -> bool {
        self.everything || !self.actions.is_empty()
    }
}
