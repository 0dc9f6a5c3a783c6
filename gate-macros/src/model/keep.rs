//! What a policy says of writes as a whole: the roles that it keeps, and the abilities that judge a change.

use super::action::ActionId;
use super::condition::ConditionId;
use super::kinds::Kinds;
use super::rule::RuleId;

/// A `keep` line. On a single question it is one or two conditional forbids; this is for those that are netted.
pub(crate) struct Keep {
    pub(crate) roles: Kinds,
    /// Whether there is never a second holder.
    pub(crate) one: bool,
    /// Its `if`, which a holder must meet.
    pub(crate) holder: Option<ConditionId>,
    /// The first of its forbids, which has its line and its refusal.
    pub(crate) rule: RuleId,
}

/// `changes(add = .., edit = .., remove = ..)`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effects {
    pub(crate) add: Option<ActionId>,
    pub(crate) edit: Option<ActionId>,
    pub(crate) remove: Option<ActionId>,
}
