//! What is left of a filter's conditions once the parts that do not read `target` have run: for each group of users,
//! a formula over the named conditions that a query can evaluate.
//!
//! It is exact in two-valued logic. In SQL's three values it is true only if it is true however each `NULL` is read.

use alloc::boxed::Box;
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::named::NamedCondition;
use super::parts::NeedsTarget;
use super::{Filter, reading_target};
use crate::calls::call::Call;
use crate::calls::judges::Judges;
use crate::engine::answer::Standing;
use crate::engine::compiled::{ClausesOf, Compiled};
use crate::engine::question::{ActionId, Question, Rank, Target, UserKind};
use crate::engine::rules::Formula;
use crate::engine::truth::{Evaluate, Remembered};

/// Names can nest, so a formula written out can be far longer than its policy.
const MOST_STEPS: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Residue {
    Is(bool),
    /// An index into the conditions that were given.
    Given(usize),
    Not(Box<Residue>),
    All(Vec<Residue>),
    Any(Vec<Residue>),
}

impl Residue {
    #[inline]
    fn negated(self) -> Self {
        match self {
            Self::Is(value) => Self::Is(!value),
            Self::Not(inner) => *inner,
            other => Self::Not(Box::new(other)),
        }
    }

    /// Stops at the first item that is `settles`, as `||` does at `true` and `&&` at `false`.
    fn joined(settles: bool, items: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        let mut open = Vec::new();
        for item in items {
            match item? {
                Self::Is(value) if value == settles => return Some(Self::Is(settles)),
                Self::Is(_) => {}
                other => open.push(other),
            }
        }
        Some(match (open.len(), settles) {
            (0 | 1, _) => open.pop().unwrap_or(Self::Is(!settles)),
            (_, true) => Self::Any(open),
            (_, false) => Self::All(open),
        })
    }
}

/// The users with one role (or none) and flag, who are or are not the actor.
#[derive(Clone, Copy)]
pub(crate) struct Group<R> {
    pub(crate) own: bool,
    pub(crate) flagged: bool,
    pub(crate) role: Option<R>,
}

pub(crate) struct Reducer<'a, P: Compiled, E> {
    given: &'a [NamedCondition<P::__Base>],
    parts: Remembered<E>,
    steps: usize,
}

impl<'a, P: Compiled, E: Evaluate> Reducer<'a, P, E> {
    pub(crate) fn new(given: &'a [NamedCondition<P::__Base>], parts: E) -> Self {
        Self {
            given,
            parts: Remembered::new(parts),
            steps: 0,
        }
    }

    /// When the question is allowed, or `None` if that is too long to write out.
    pub(crate) fn residue(
        &mut self,
        standing: &Standing<P>,
        withdraws: impl FnOnce(bool) -> bool,
    ) -> Option<Residue> {
        let in_force = standing.in_force(withdraws);
        self.steps = MOST_STEPS;
        let unforbidden = self.any_of(standing.forbids).map(Residue::negated);
        let granted = if in_force.granted {
            Some(Residue::Is(true))
        } else {
            self.any_of(in_force.grants)
        };
        Residue::joined(false, [granted, unforbidden])
    }

    /// `None` if it needs a part that reads `target`, or is too long.
    fn reduce(&mut self, formula: &Formula) -> Option<Residue> {
        self.steps = self.steps.checked_sub(1)?;
        match *formula {
            Formula::Part(part) => Some(Residue::Is(self.parts.part(part))),
            Formula::Held => Some(Residue::Is(self.parts.held())),
            Formula::Has(permission) => Some(Residue::Is(self.parts.has(permission))),
            Formula::TargetPart => None,
            Formula::Name(name) => {
                match self.given.iter().position(|given| given.index() == name) {
                    Some(given) => Some(Residue::Given(given)),
                    None => self.reduce(P::__RULES.names.get(name)?),
                }
            }
            Formula::Not(inner) => self.reduce(inner).map(Residue::negated),
            Formula::All(items) => {
                Residue::joined(false, items.iter().map(|item| self.reduce(item)))
            }
            Formula::Any(items) => {
                Residue::joined(true, items.iter().map(|item| self.reduce(item)))
            }
        }
    }

    fn any_of(&mut self, clauses: ClausesOf<P>) -> Option<Residue> {
        let conditions = P::__RULES
            .conditions
            .iter()
            .filter(|condition| condition.is_among(&clauses));
        Residue::joined(
            true,
            conditions.map(|condition| self.reduce(&condition.formula)),
        )
    }
}

/// Whether `formula` has a part that reads `target` outside the names in `given`. `seen` has the names looked into.
fn needs_target<P: Compiled>(
    formula: &Formula,
    given: &[NamedCondition<P::__Base>],
    seen: &mut BTreeSet<usize>,
) -> bool {
    match *formula {
        Formula::Part(_) | Formula::Held | Formula::Has(_) => false,
        Formula::TargetPart => true,
        Formula::Name(name) => {
            let is_new = seen.insert(name);
            let inner = P::__RULES
                .names
                .get(name)
                .filter(|_| is_new && given.iter().all(|given| given.index() != name));
            inner.is_some_and(|inner| needs_target::<P>(inner, given, seen))
        }
        Formula::Not(inner) => needs_target::<P>(inner, given, seen),
        Formula::All(items) | Formula::Any(items) => items
            .iter()
            .any(|item| needs_target::<P>(item, given, seen)),
    }
}

/// Refuses an ability with a rule that has a part that reads `target` outside the `given` names.
pub(crate) fn refuse_target<P: Compiled>(
    ability: ActionId,
    given: &[NamedCondition<P::__Base>],
) -> Result<(), NeedsTarget> {
    let (reading, mut seen) = (reading_target::<P>(ability), BTreeSet::new());
    let mut conditions = P::__RULES
        .conditions
        .iter()
        .filter(|condition| condition.is_among(&reading));
    if conditions.any(|condition| needs_target::<P>(&condition.formula, given, &mut seen)) {
        return Err(NeedsTarget::of::<P>(ability));
    }
    Ok(())
}

impl<P: Judges<A>, A> Filter<'_, P, A> {
    /// The residue of each of `groups`, in the actor's scope, or `None` if one is too long to write out.
    ///
    /// # Errors
    /// If a rule on the ability has a part that reads `target` outside the `given` names, whoever the actor is.
    pub(crate) fn residues(
        &self,
        groups: impl IntoIterator<Item = Group<P::Role>>,
        given: &[NamedCondition<P::__Base>],
    ) -> Result<Option<Vec<Residue>>, NeedsTarget> {
        let (call, action) = (
            Call::alone(self.policy, self.actor),
            ActionId::ability(self.ability),
        );
        self.refuse_held()?;
        refuse_target::<P>(action, given)?;
        let mut reducer = Reducer::<P, _>::new(given, call.parts(action));
        let residue = |group: Group<P::Role>| {
            if !self.might_match(group.own, group.flagged, group.role) {
                return Some(Residue::Is(false));
            }
            let kind = UserKind {
                rank: Rank::of(group.role),
                flagged: group.flagged && P::__RULES.flagged,
            };
            let standing = Standing::<P>::of(Question {
                target: Target::user(kind, group.own),
                ..call.ask(action)
            });
            reducer.residue(&standing, |at_stake| {
                at_stake && self.is_withdrawn(group.role)
            })
        };
        Ok(groups.into_iter().map(residue).collect())
    }
}
