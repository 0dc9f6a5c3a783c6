//! The examples that come with a fault.

use crate::model::{ActionId, Cause, PartId, Question, RuleId, Special, UserKind};

/// A question, and what allows it.
#[derive(Clone, Copy)]
pub(crate) struct Asked {
    pub(crate) question: Question,
    pub(crate) cause: Cause,
}

/// The truth values under which an example holds.
#[derive(Clone, Default)]
pub(crate) struct Given {
    pub(crate) values: Vec<Value>,
    /// All that the actor holds, where that matters.
    pub(crate) held: Option<Vec<ActionId>>,
    /// Whether it takes a question on a role, where the parts that read `target` are unknown.
    pub(crate) on_role: bool,
}

/// What a part says.
#[derive(Clone, Copy)]
pub(crate) struct Value {
    pub(crate) part: PartId,
    pub(crate) value: bool,
    /// The permission in whose own question it says so, if it reads `action`.
    pub(crate) permission: Option<ActionId>,
    /// Whether it says so in the second of two questions, where it may differ.
    pub(crate) twin: bool,
    /// Whether it says so in a step, and may differ in the question that is weighed beside it.
    pub(crate) aside: bool,
}

pub(crate) struct Step {
    pub(crate) kind: StepKind,
    /// One, or the two halves of a role change.
    pub(crate) questions: Vec<Asked>,
    pub(crate) given: Given,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum StepKind {
    /// Confers a role on a new user, or takes over an existing one.
    Gain,
    /// Changes the role of a helper, or their own.
    Recruit,
    /// Changes the target's role.
    Retarget,
    /// Takes over the target.
    Seize,
    /// Makes the new user who is the target.
    Make,
    /// Does what the assertion rules out.
    Last,
}

/// What the second kind may do and the first may not, and under which truth values.
pub(crate) struct Power {
    pub(crate) question: Question,
    pub(crate) cause: Cause,
    /// The permission that the second must hold for it.
    pub(crate) held: Option<ActionId>,
    pub(crate) given: Given,
}

pub(crate) struct Gain {
    /// One question, or the two halves of a role change.
    pub(crate) step: Vec<Asked>,
    pub(crate) leads_to: UserKind,
    /// `None` if it is the flag that is gained.
    pub(crate) power: Option<Power>,
}

/// The rule that denies the first user a power which the second has.
pub(crate) struct Limited {
    pub(crate) rule: RuleId,
    /// The first user's values for the parts of its condition.
    pub(crate) values: Vec<Value>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Likeness {
    Misspells(Special),
    Takeover,
    Conferring,
    /// It is one half of a role change, and this one is missing.
    Lacks(Special),
}
