//! The rules of a policy, with their names looked up.

use super::action::ActionId;
use super::allowed::Allowed;
use super::condition::ConditionId;
use super::kinds::{Kinds, Rank};
use super::targets::Selector;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct RuleId(pub(crate) usize);

/// One entry of a block, or a statement without a block.
pub(crate) struct Rule {
    pub(crate) form: Form,
    pub(crate) verdict: Verdict,
    pub(crate) actors: Kinds,
    /// Whether the actors are written `*`.
    pub(crate) any_role: bool,
    /// Ascending.
    pub(crate) actions: Vec<ActionId>,
    /// Whether the actions are written `_`.
    pub(crate) any_action: bool,
    pub(crate) targets: Selector,
    /// The roles among the targets that are written out.
    pub(crate) named_targets: Vec<Rank>,
    /// Whether it has the word `flagged`.
    pub(crate) says_flagged: bool,
    pub(crate) shorthand: Option<Shorthand>,
    pub(crate) condition: Option<ConditionId>,
    pub(crate) allowed: Allowed,
}

impl Rule {
    /// The permission after `with`, in a policy.
    pub(crate) fn with(&self) -> Option<ActionId> {
        match self.shorthand? {
            Shorthand::With(permission) => Some(permission),
            Shorthand::Optional | Shorthand::Harmful | Shorthand::Keep => None,
        }
    }

    /// Whether it is an `optional` line or a `with` block.
    pub(crate) fn tests_a_permission(&self) -> bool {
        self.shorthand == Some(Shorthand::Optional) || self.with().is_some()
    }
}

/// The line that a conditional grant or forbid stands for, if it is not written as one.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Shorthand {
    Optional,
    With(ActionId),
    /// `forbid harmful`. It is silent in the question that `with` asks.
    Harmful,
    /// `keep`. It is silent inside a role change, a save and a list of changes, which are netted instead.
    Keep,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Form {
    Forbid,
    Context(Context),
    SelfOverride,
    Grant,
    Never,
    Can,
}

impl Form {
    pub(crate) fn is_assertion(self) -> bool {
        match self {
            Self::Never | Self::Can => true,
            Self::Forbid | Self::Context(_) | Self::SelfOverride | Self::Grant => false,
        }
    }

    /// Whether its entries say `allow`, `deny` or `pass`, and not targets.
    pub(crate) fn has_verdicts(self) -> bool {
        match self {
            Self::Context(_) | Self::SelfOverride => true,
            Self::Forbid | Self::Grant | Self::Never | Self::Can => false,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Context {
    SuperuserToSelf,
    SuperuserToSuperuser,
    OthersToSuperuser,
    SuperuserToOthers,
}

impl Context {
    pub(crate) const ALL: [Self; 4] = [
        Self::SuperuserToSelf,
        Self::SuperuserToSuperuser,
        Self::OthersToSuperuser,
        Self::SuperuserToOthers,
    ];

    pub(crate) fn sides(self) -> (&'static str, &'static str) {
        match self {
            Self::SuperuserToSelf => ("superuser", "self"),
            Self::SuperuserToSuperuser => ("superuser", "superuser"),
            Self::OthersToSuperuser => ("others", "superuser"),
            Self::SuperuserToOthers => ("superuser", "others"),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Verdict {
    Allow,
    Deny,
    Pass,
}

impl Verdict {
    pub(crate) const ALL: [Self; 3] = [Self::Allow, Self::Deny, Self::Pass];

    pub(crate) fn word(self) -> &'static str {
        ["allow", "deny", "pass"][self as usize]
    }
}
