//! Which variable of the decision diagrams stands for what.
//!
//! # Words
//!
//! - A permission is *tested* if an `optional` line or a `with` block names it.
//! - A *subject* is something that is true or false: a part, a part that reads `action` in the question on one tested
//!   permission, or that the actor holds a tested permission.
//! - A subject's *place* is its number in the order. It has one variable there for each of its [`COPIES`].
//!
//! # The order
//!
//! The order changes no answer, but it decides how large a diagram is. Take blocks `with P1 { Ban: * } if a1`,
//! `with P2 { Ban: * } if a2` and so on. If all of `a1`, `a2`, .. came before what is held, a diagram would have to
//! remember which of them are true, and would double with each block. With `holds P1`, `a1`, `holds P2`, `a2`, .., it
//! grows by two nodes.
//!
//! So each tested permission has a run of places, and a part stands in the first run whose permission's rules or `with`
//! blocks use it. All other parts come before the runs, as they are written.

use super::evidence::{Given, Value};
use super::view::View;
use crate::model::{ActionId, Part, PartId, Policy, Shorthand};

/// A subject itself, its twin, and both again for a step that stands aside.
const COPIES: usize = 4;
const TWIN: usize = 1;
const ASIDE: usize = 2;

#[derive(Clone, Copy)]
enum Subject {
    Part(PartId, Option<ActionId>),
    Held(ActionId),
}

pub(super) struct Variables<'a> {
    policy: &'a Policy,
    /// By place.
    subjects: Vec<Subject>,
    /// By part: its place, and how far into each run it stands if it reads `action`.
    parts: Vec<(usize, usize)>,
    /// By part: the one whose variables it has, and whether it is that one's opposite.
    same_as: Vec<(PartId, bool)>,
    /// By action: where its run starts, with [`Subject::Held`].
    runs: Vec<Option<usize>>,
}

impl<'a> Variables<'a> {
    pub(super) fn new(policy: &'a Policy) -> Self {
        let (parts, tested) = (&policy.conditions.parts, tested(policy));
        let homes = homes(policy, &tested);
        let mut variables = Self {
            policy,
            subjects: Vec::new(),
            parts: vec![(0, 0); parts.len()],
            same_as: (0..parts.len()).map(|part| (PartId(part), false)).collect(),
            runs: vec![None; tested.len()],
        };
        variables.place_parts(&homes, None);
        for permission in policy.declared_actions().filter(|action| tested[action.0]) {
            let start = variables.subjects.len();
            variables.runs[permission.0] = Some(start);
            variables.subjects.push(Subject::Held(permission));
            for part in (0..parts.len()).filter(|&part| parts[part].reads.action) {
                variables.parts[part].1 = variables.subjects.len() - start;
                let subject = Subject::Part(PartId(part), Some(permission));
                variables.subjects.push(subject);
            }
            variables.place_parts(&homes, Some(permission));
        }
        variables
    }

    /// The same, but parts that are written alike are one.
    pub(super) fn by_text(policy: &'a Policy) -> Self {
        let (mut variables, parts) = (Self::new(policy), &policy.conditions.parts);
        // A `keep` is silent in some steps, so its count must not be taken for a fact that the policy tests.
        let keeps = policy
            .rules
            .iter()
            .filter(|rule| rule.shorthand == Some(Shorthand::Keep));
        let counts: Vec<PartId> = keeps
            .filter_map(|rule| policy.conditions.parts_of(&policy[rule.condition?]).pop())
            .collect();
        let mut distinct: Vec<(&str, bool, PartId)> = Vec::new();
        for (id, part) in (0..)
            .map(PartId)
            .zip(parts)
            .filter(|(id, _)| !counts.contains(id))
        {
            let (text, negated) = stem(part);
            let is_alike = |(other, _, first): &&(&str, bool, PartId)| {
                *other == text && parts[first.0].reads == part.reads
            };
            match distinct.iter().find(is_alike) {
                Some(&(_, also_negated, first)) => {
                    variables.same_as[id.0] = (first, negated != also_negated)
                }
                None => distinct.push((text, negated, id)),
            }
        }
        variables
    }

    fn place_parts(&mut self, homes: &[Option<ActionId>], home: Option<ActionId>) {
        for part in (0..homes.len()).filter(|&part| homes[part] == home) {
            self.parts[part].0 = self.subjects.len();
            self.subjects.push(Subject::Part(PartId(part), None));
        }
    }

    /// The action, if it is a tested permission.
    pub(super) fn tested(&self, action: ActionId) -> Option<ActionId> {
        self.runs[action.0].map(|_| action)
    }

    pub(super) fn held(&self, permission: ActionId) -> Option<usize> {
        self.runs[permission.0].map(|place| COPIES * place)
    }

    /// The part by which examples name this one.
    pub(super) fn first_alike(&self, part: PartId) -> PartId {
        self.same_as[part.0].0
    }

    /// The variable, and its value, that say that the part has `value`.
    pub(super) fn part(&self, part: PartId, value: bool, view: View) -> (usize, bool) {
        let (part, opposite) = self.same_as[part.0];
        let reads = self.policy.conditions.parts[part.0].reads;
        let (place, offset) = self.parts[part.0];
        let place = match view.permission.and_then(|action| self.runs[action.0]) {
            Some(run) if reads.action => run + offset,
            Some(_) | None => place,
        };
        let copy = TWIN * usize::from(view.twin.takes(reads))
            + ASIDE * usize::from(view.aside.takes(reads));
        (COPIES * place + copy, value != opposite)
    }

    /// What the values of some variables say.
    pub(super) fn read(&self, values: &[(usize, bool)]) -> Given {
        let mut given = Given::default();
        for &(variable, value) in values {
            match self.subjects[variable / COPIES] {
                Subject::Held(permission) => {
                    let held = given.held.get_or_insert_default();
                    held.extend(value.then_some(permission));
                }
                Subject::Part(part, permission) => given.values.push(Value {
                    part,
                    value,
                    permission,
                    twin: variable & TWIN != 0,
                    aside: variable & ASIDE != 0,
                }),
            }
        }
        given
    }
}

/// A part's Rust without a `!` and parentheses around it all, and whether it had the `!`.
fn stem(part: &Part) -> (&str, bool) {
    let negated = part.text.strip_prefix('!').filter(|_| part.is_operand);
    let text = negated.unwrap_or(&part.text).trim();
    let inner = text
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    (inner.unwrap_or(text).trim(), negated.is_some())
}

/// By action: whether it is a tested permission.
fn tested(policy: &Policy) -> Vec<bool> {
    let mut tested = vec![false; policy.resource().0 + 1];
    for rule in &policy.rules {
        match rule.shorthand {
            Some(Shorthand::Optional) => {
                for permission in &rule.actions {
                    tested[permission.0] = true;
                }
            }
            Some(Shorthand::With(permission)) => tested[permission.0] = true,
            Some(Shorthand::Harmful | Shorthand::Keep) | None => {}
        }
    }
    tested
}

/// By part: the permission in whose run it stands.
fn homes(policy: &Policy, tested: &[bool]) -> Vec<Option<ActionId>> {
    let mut homes = vec![None::<ActionId>; policy.conditions.parts.len()];
    for rule in policy.rules.iter().filter(|rule| !rule.form.is_assertion()) {
        let Some(condition) = rule.condition else {
            continue;
        };
        let named = || rule.actions.iter().copied().find(|action| tested[action.0]);
        if let Some(permission) = rule.with().or_else(named) {
            for part in policy.conditions.parts_of(&policy[condition]) {
                homes[part.0] = Some(homes[part.0].map_or(permission, |home| home.min(permission)));
            }
        }
    }
    homes
}
