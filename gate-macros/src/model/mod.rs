//! A policy as plain data, without tokens. The checks and the generated tables both read it through [`Answers`].

mod action;
mod allowed;
mod answers;
mod cases;
mod condition;
mod gaps;
mod keep;
mod kinds;
mod policy;
mod precedence;
mod rule;
mod targets;

pub(crate) use action::{
    Action, ActionId, ActionKind, CHANGES_WARRANT, REMOVING, ROLE_CHANGE_WARRANT, Special,
};
pub(crate) use allowed::{Allowed, Check};
pub(crate) use answers::{Answers, Cause, Cell, Question};
pub(crate) use cases::Case;
pub(crate) use condition::{ConditionId, Conditions, Formula, Name, NameId, Part, PartId, Reads};
pub(crate) use gaps::Gaps;
pub(crate) use keep::{Effects, Keep};
pub(crate) use kinds::{Kinds, Rank, UserKind};
pub(crate) use policy::Policy;
pub(crate) use precedence::{Clause, Cover, Reason, without_passes};
pub(crate) use rule::{Context, Form, Rule, RuleId, Shorthand, Verdict};
pub(crate) use targets::{Selector, TargetWords, Targets};

pub(crate) const MAX_ROLES: usize = 256;
pub(crate) const MAX_ACTIONS: usize = 1024;
pub(crate) const MAX_NAMES: usize = 64;
