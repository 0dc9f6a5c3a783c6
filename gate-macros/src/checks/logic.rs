//! A policy's conditions and answers as decision diagrams over its parts, each of which is true or false by itself.
//!
//! # Words
//!
//! - A *part* is a piece of Rust in a condition. It is one variable, about which nothing is assumed.
//! - A *case* is a set of targets that the same conditional grants and forbids decide, for one actor and action.
//! - A *view* is how a question sees the parts: on a user, or on a role, where those that read `target` are unknown.
//! - A *twin* is a second variable for a part that may differ between two questions which are weighed together.
//!
//! `variables` numbers them, and `held` adds what `optional` and `with` test.
//!
//! # Three values from two
//!
//! A condition is true, false or unknown, so it has two functions: when it is true, and when it is false. `!` swaps them.
//! `&&` is true when all its operands are, and false when any is; `||` is the reverse. An unknown part has `FALSE` for both.
//!
//! Take `open && same_team`, where only `same_team` reads `target`:
//!
//! | View | True when | False when |
//! |---|---|---|
//! | On a user | `open and same_team` | `not open or not same_team` |
//! | On a role | `open and FALSE`, so never | `not open or FALSE`, so `not open` |
//!
//! On a role with `open` true it is neither, and so unknown.
//!
//! These are the rules by which a condition is decided at run time, so the functions are exact for independent parts.
//! Parts that depend on each other only rule out some truth values: a proof still holds, but its counterexample may be
//! one that cannot happen.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::diagram::{Diagrams, Node, Operation};
use super::evidence::Given;
use super::finding::Tried;
use super::variables::Variables;
use super::view::{Forbids, View};
use crate::model::{
    ActionId, ActionKind, Answers, Case, Cell, Form, Formula, NameId, PartId, RuleId, Shorthand,
    Targets, UserKind,
};

/// A list of rules, by number, so that its function is worked out once.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct ListId(usize);

pub(super) struct Weighed {
    pub(super) case: Case,
    pub(super) actor: UserKind,
    /// One of the actions that share the case. A tested permission shares it with none.
    pub(super) action: ActionId,
    grants: ListId,
    forbids: ListId,
}

/// A list that tests a permission is another for each actor and action.
type ListKey = (Vec<RuleId>, Option<(UserKind, ActionId)>);

pub(super) struct Logic<'a> {
    pub(super) answers: &'a Answers<'a>,
    pub(super) variables: Variables<'a>,
    diagrams: Diagrams,
    names: BTreeMap<(NameId, bool, View), Tried<Node>>,
    rules: BTreeMap<(RuleId, bool, View), Tried<Node>>,
    cases: BTreeMap<(Cell, Option<ActionId>), Rc<[Weighed]>>,
    lists: BTreeMap<ListKey, ListId>,
    unions: BTreeMap<(ListId, View), Tried<Node>>,
}

impl<'a> Logic<'a> {
    pub(super) fn new(answers: &'a Answers<'a>) -> Self {
        Self::over(answers, Variables::new(answers.policy))
    }

    pub(super) fn over(answers: &'a Answers<'a>, variables: Variables<'a>) -> Self {
        Self {
            answers,
            variables,
            diagrams: Diagrams::new(),
            names: BTreeMap::new(),
            rules: BTreeMap::new(),
            cases: BTreeMap::new(),
            lists: BTreeMap::new(),
            unions: BTreeMap::new(),
        }
    }

    pub(super) fn and(&mut self, a: Node, b: Node) -> Tried<Node> {
        self.diagrams.apply(Operation::And, a, b)
    }

    pub(super) fn or(&mut self, a: Node, b: Node) -> Tried<Node> {
        self.diagrams.apply(Operation::Or, a, b)
    }

    pub(super) fn and_not(&mut self, a: Node, b: Node) -> Tried<Node> {
        self.diagrams.apply(Operation::AndNot, a, b)
    }

    /// When the rule's written condition has `value`. Where it has neither, it is unknown. A rule without one has `true`.
    pub(super) fn condition(&mut self, rule: RuleId, value: bool, view: View) -> Tried<Node> {
        let policy = self.answers.policy;
        let Some(condition) = policy[rule].condition else {
            return Ok(Node::of(value));
        };
        let view = view.of_parts();
        if let Some(&known) = self.rules.get(&(rule, value, view)) {
            return known;
        }
        let node = self.formula(&policy[condition], value, view);
        *self.rules.entry((rule, value, view)).or_insert(node)
    }

    fn formula(&mut self, formula: &Formula, value: bool, view: View) -> Tried<Node> {
        let conditions = &self.answers.policy.conditions;
        let (items, needs_all) = match formula {
            Formula::Part(part) => return Ok(self.part(*part, value, view)),
            // These are not written, and `applies` adds them.
            Formula::Held | Formula::Has(..) => return Ok(Node::of(value)),
            Formula::Not(inner) => return self.formula(inner, !value, view),
            Formula::Name(name) => {
                if let Some(&known) = self.names.get(&(*name, value, view)) {
                    return known;
                }
                let node = self.formula(&conditions.names[name.0].formula, value, view);
                return *self.names.entry((*name, value, view)).or_insert(node);
            }
            Formula::All(items) => (items, value),
            Formula::Any(items) => (items, !value),
        };
        let (operation, start) = if needs_all {
            (Operation::And, Node::TRUE)
        } else {
            (Operation::Or, Node::FALSE)
        };
        items.iter().rev().try_fold(start, |all, item| {
            let item = self.formula(item, value, view)?;
            self.diagrams.apply(operation, item, all)
        })
    }

    fn part(&mut self, part: PartId, value: bool, view: View) -> Node {
        if self.answers.policy.conditions.parts[part.0].reads.target && !view.on_user {
            return Node::FALSE;
        }
        let (variable, value) = self.variables.part(part, value, view);
        self.diagrams.literal(variable, value)
    }

    /// That the actor holds a permission.
    pub(super) fn held(&mut self, permission: ActionId) -> Node {
        let variable = self.variables.held(permission);
        variable.map_or(Node::FALSE, |variable| {
            self.diagrams.literal(variable, true)
        })
    }

    pub(super) fn cases(&mut self, actor: UserKind, action: ActionId) -> Rc<[Weighed]> {
        let policy = self.answers.policy;
        let mut number = |rules: &Vec<RuleId>| {
            let next = ListId(self.lists.len());
            let tests = rules.iter().any(|&rule| policy[rule].tests_a_permission());
            let key = (rules.clone(), tests.then_some((actor, action)));
            *self.lists.entry(key).or_insert(next)
        };
        let weigh = |case: Case| Weighed {
            grants: number(&case.grants),
            forbids: number(&case.forbids),
            actor,
            action,
            case,
        };
        let key = (
            self.answers.cell(actor, action),
            self.variables.tested(action),
        );
        Rc::clone(self.cases.entry(key).or_insert_with(|| {
            self.answers
                .cases(actor, action)
                .into_iter()
                .map(weigh)
                .collect()
        }))
    }

    /// When one of `rules`, which are the case's grants or its forbids, applies.
    fn any(
        &mut self,
        weighed: &Weighed,
        list: ListId,
        rules: &[RuleId],
        view: View,
    ) -> Tried<Node> {
        if let Some(&known) = self.unions.get(&(list, view)) {
            return known;
        }
        let node = rules.iter().rev().try_fold(Node::FALSE, |any, &rule| {
            if !self.counts(rule, view) {
                return Ok(any);
            }
            let applies = self.applies(rule, weighed.actor, weighed.action, view)?;
            self.or(applies, any)
        });
        *self.unions.entry((list, view)).or_insert(node)
    }

    /// Whether the view has the rule. It has every grant.
    fn counts(&self, id: RuleId, view: View) -> bool {
        let rule = &self.answers.policy[id];
        match view.forbids {
            _ if rule.form == Form::Grant => true,
            _ if view.in_with && rule.shorthand == Some(Shorthand::Harmful) => false,
            Forbids::All => true,
            Forbids::Limits => self.answers.policy.is_limit(id),
            Forbids::None => false,
        }
    }

    /// When steps 4 to 6 allow the case.
    pub(super) fn granted(&mut self, weighed: &Weighed, view: View) -> Tried<Node> {
        if weighed.case.certain {
            Ok(Node::TRUE)
        } else {
            self.any(weighed, weighed.grants, &weighed.case.grants, view)
        }
    }

    /// When a conditional `forbid` denies the case.
    pub(super) fn forbidden(&mut self, weighed: &Weighed, view: View) -> Tried<Node> {
        self.any(weighed, weighed.forbids, &weighed.case.forbids, view)
    }

    pub(super) fn allowed(&mut self, weighed: &Weighed, view: View) -> Tried<Node> {
        let (granted, forbidden) = (self.granted(weighed, view)?, self.forbidden(weighed, view)?);
        self.and_not(granted, forbidden)
    }

    /// The ways in which `action` can be asked, each with the targets that it can be asked about.
    pub(super) fn views(&self, action: ActionId) -> Vec<(View, Targets)> {
        let (policy, domain) = (self.answers.policy, self.answers.domain(action));
        match policy[action].kind {
            _ if policy.is_table() => vec![(View::USER, domain)],
            ActionKind::Permission => vec![(View::ROLE, domain)],
            ActionKind::Plain | ActionKind::Confers | ActionKind::Takeover => vec![
                (View::USER, domain),
                (View::ROLE, Targets::others(policy.plain_roles())),
            ],
        }
    }

    /// Truth values that make `node` true, if there are any.
    pub(super) fn example(&self, node: Node, action: ActionId, view: View) -> Option<Given> {
        let values = self.diagrams.example(node)?;
        let on_role = !view.on_user && self.answers.policy[action].kind != ActionKind::Permission;
        Some(Given {
            on_role,
            ..self.variables.read(&values)
        })
    }
}
