//! What the checks find.

use std::collections::{BTreeMap, BTreeSet};

use super::evidence::{Gain, Given, Likeness, Limited, Step};
use crate::model::{ActionId, ActionKind, Cause, NameId, Question, Rank, RuleId};

pub(crate) struct Finding {
    pub(crate) place: Place,
    pub(crate) fault: Fault,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) enum Place {
    /// Where the ability or permission is declared.
    Action(ActionId),
    Name(NameId),
    /// The `superuser:` line.
    Superuser,
    Rule(RuleId),
}

impl From<RuleId> for Place {
    fn from(rule: RuleId) -> Self {
        Self::Rule(rule)
    }
}

pub(crate) enum Fault {
    /// The rule gives another verdict than an earlier one of equal specificity.
    Conflict {
        rule: RuleId,
        other: RuleId,
        action: Option<ActionId>,
    },
    /// `partner` is the grant that a `pass` lets through, or the `pass` that lets this grant through.
    Escalation {
        rule: RuleId,
        example: Question,
        partner: Option<RuleId>,
        /// The other abilities with which the rule escalates.
        also: BTreeSet<ActionId>,
    },
    /// The rule, or its target `role`, is never consulted. No `example` means that it covers nothing.
    Unreachable {
        rule: RuleId,
        role: Option<Rank>,
        example: Option<(Question, Cause)>,
    },
    /// The rule says `flagged`, but the policy reads no flag.
    NobodyIsFlagged,
    /// The rule says `except self`, but its target is never self.
    NeverSelf,
    /// Nobody who gets to the `with` block can have its permission.
    NeverHas(RuleId, ActionId),
    /// Grants without a condition allow all that the rule does, as `cause` allows `example`.
    Covered {
        rule: RuleId,
        example: Question,
        cause: Cause,
    },
    /// The assertion's condition reads `target`, and it covers this permission.
    NoTargetToRead(RuleId, ActionId),
    Unused(NameId),
    /// `winner` quietly beats the self `deny` in `loser`. The finding's place is the one that says `_`.
    Shadowed {
        winner: RuleId,
        loser: RuleId,
        example: Question,
    },
    /// `cause` denies it, or is a conditional grant that does not apply.
    Can {
        example: Question,
        cause: Cause,
        given: Given,
    },
    Never {
        example: Question,
        chain: Vec<Step>,
    },
    /// `cause` allows what an `assert never` of a table rules out. `Cause::Default` is the policy, for a superuser.
    NeverInTable {
        example: Question,
        cause: Cause,
        given: Given,
    },
    Gain(Gain),
    Escape(Gain, Limited),
    Kind(ActionId, Likeness),
    /// Every ability that must say its kind and does not, with what its name suggests.
    NoKind(Vec<(ActionId, Option<Likeness>)>),
    /// The permission's name suggests this kind of ability.
    NoTarget(ActionId, ActionKind),
    GaveUp(GaveUp),
}

/// Why a check could not finish. It then fails.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum GaveUp {
    /// One operation on decision diagrams took too many steps.
    TooManyParts,
    /// One did in `escape`, where more parts count twice.
    TooManyPartsInEscape,
    /// All of the policy's together did.
    PolicyTooLarge,
    TooManyChains,
}

pub(super) type Tried<T> = Result<T, GaveUp>;

/// The first fault of each place.
#[derive(Default)]
pub(super) struct Findings(BTreeMap<Place, Fault>);

impl Findings {
    pub(super) fn add(&mut self, place: impl Into<Place>, fault: Fault) {
        self.0.entry(place.into()).or_insert(fault);
    }

    /// Adds the fault that a check found, or that it gave up.
    pub(super) fn note(&mut self, place: impl Into<Place>, outcome: Tried<Option<Fault>>) {
        if let Some(fault) = outcome.unwrap_or_else(|why| Some(Fault::GaveUp(why))) {
            self.add(place, fault);
        }
    }

    pub(super) fn has(&self, place: impl Into<Place>) -> bool {
        self.0.contains_key(&place.into())
    }

    /// The places that have a fault so far.
    pub(super) fn places(&self) -> Vec<Place> {
        self.0.keys().copied().collect()
    }

    pub(super) fn into_list(self) -> Vec<Finding> {
        self.0
            .into_iter()
            .map(|(place, fault)| Finding { place, fault })
            .collect()
    }
}
