//! The policy as one assertion sees it: at its most permissive, or while the assertion's condition lasts.

use crate::checks::diagram::Node;
use crate::checks::evidence::{Asked, Given};
use crate::checks::finding::Tried;
use crate::checks::logic::{Logic, Weighed};
use crate::checks::view::{Aside, Twin, View};
use crate::model::{
    ActionId, ActionKind, Cause, Kinds, Policy, Question, RuleId, Targets, UserKind,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum When {
    /// By itself, on a user or a role, with the condition true.
    Asked,
    /// At the end of a chain, with the condition true.
    Last,
    /// Earlier in a chain, with the condition not false.
    Earlier,
    /// The same, on a user who is not the assertion's target, and of whom its condition therefore says nothing.
    Aside,
}

impl When {
    /// The view of the rules, where the assertion's condition has `view`.
    fn of_rules(self, view: View) -> View {
        match self {
            Self::Asked | Self::Last | Self::Earlier => view,
            Self::Aside => View {
                aside: Aside::Target,
                ..view
            },
        }
    }
}

/// Role changes: each user in `from` can be given each role in `to`.
#[derive(Clone, Copy)]
pub(super) struct Change {
    pub(super) from: Targets,
    pub(super) to: Kinds,
}

/// Both halves of a role change see the same user, and so the same parts, but each its own `action`.
const SECOND_HALF: View = View {
    twin: Twin::Action,
    ..View::USER
};

/// Whether its target is an account that exists, and not a role to hand out or nobody.
pub(super) fn is_on_account(kind: ActionKind) -> bool {
    match kind {
        ActionKind::Plain | ActionKind::Takeover => true,
        ActionKind::Confers | ActionKind::Permission => false,
    }
}

pub(super) struct Lens<'l, 'a> {
    logic: &'l mut Logic<'a>,
    /// The assertion, if it has a condition.
    assertion: Option<RuleId>,
}

impl<'l, 'a> Lens<'l, 'a> {
    pub(super) fn new(logic: &'l mut Logic<'a>, assertion: Option<RuleId>) -> Self {
        Self { logic, assertion }
    }

    pub(super) fn policy(&self) -> &'a Policy {
        self.logic.answers.policy
    }

    /// Where a step on another user than the target stands. Level 1 takes the condition to be about that user too.
    pub(super) fn on_another(&self) -> When {
        let policy = self.policy();
        let condition = self
            .assertion
            .and_then(|assertion| policy[assertion].condition);
        match condition {
            Some(condition)
                if policy.level_2 && policy.conditions.reads_target(&policy[condition]) =>
            {
                When::Aside
            }
            Some(_) | None => When::Earlier,
        }
    }

    /// A step on an account has a target user.
    fn views(&self, action: ActionId, when: When) -> Vec<(View, Targets)> {
        let on_account = is_on_account(self.policy()[action].kind);
        let mut views = self.logic.views(action);
        views.retain(|(view, _)| view.on_user || !on_account || when == When::Asked);
        views
    }

    /// When the case is allowed while the assertion's condition lasts.
    fn lasting(
        &mut self,
        assertion: RuleId,
        weighed: &Weighed,
        view: View,
        when: When,
    ) -> Tried<Node> {
        let allowed = self.logic.allowed(weighed, when.of_rules(view))?;
        match when {
            When::Asked | When::Last => {
                let is_true = self.logic.condition(assertion, true, view)?;
                self.logic.and(allowed, is_true)
            }
            When::Earlier | When::Aside => {
                let is_false = self.logic.condition(assertion, false, view)?;
                self.logic.and_not(allowed, is_false)
            }
        }
    }

    pub(super) fn allowed(
        &mut self,
        actor: UserKind,
        action: ActionId,
        when: When,
    ) -> Tried<Targets> {
        let possible = self.logic.answers.possible(actor, action);
        let Some(assertion) = self.assertion.filter(|_| !possible.is_empty()) else {
            return Ok(possible);
        };
        let mut allowed = Targets::NONE;
        for (view, askable) in self.views(action, when) {
            for weighed in self.logic.cases(actor, action).iter() {
                if self.lasting(assertion, weighed, view, when)? != Node::FALSE {
                    allowed = allowed.or(weighed.case.targets.and(askable));
                }
            }
        }
        Ok(allowed)
    }

    /// [`allowed`](Self::allowed), for any of `actions`.
    pub(super) fn any(
        &mut self,
        actor: UserKind,
        actions: &[ActionId],
        when: When,
    ) -> Tried<Targets> {
        let (mut all, mut previous) = (Targets::NONE, None);
        for &action in actions {
            let cell = self.logic.answers.cell(actor, action);
            if previous.replace(cell) != Some(cell) {
                all = all.or(self.allowed(actor, action, when)?);
            }
        }
        Ok(all)
    }

    pub(super) fn changes(&mut self, actor: UserKind, when: When) -> Tried<Vec<Change>> {
        let (answers, mut changes) = (self.logic.answers, Vec::new());
        match (self.policy().role_change(), self.assertion) {
            (None, _) => {}
            (Some((from, to)), None) => {
                changes.push(Change {
                    from: answers.possible(actor, from),
                    to: answers.possible(actor, to).others,
                });
            }
            (Some((from, to)), Some(assertion)) => {
                for first in self.logic.cases(actor, from).iter() {
                    let mut change = Change {
                        from: first.case.targets,
                        to: Kinds::NONE,
                    };
                    for second in self.logic.cases(actor, to).iter() {
                        if self.both(assertion, first, second, when)? != Node::FALSE {
                            change.to = change.to.or(second.case.targets.others);
                        }
                    }
                    changes.push(change);
                }
            }
        }
        changes.retain(|change| !change.from.is_empty() && !change.to.is_empty());
        Ok(changes)
    }

    fn both(&mut self, assertion: RuleId, from: &Weighed, to: &Weighed, when: When) -> Tried<Node> {
        let from = self.lasting(assertion, from, View::USER, when)?;
        let to = self.lasting(assertion, to, SECOND_HALF, when)?;
        self.logic.and(from, to)
    }

    /// When the question is allowed, while the assertion's condition lasts.
    fn node(&mut self, question: Question, view: View, when: When) -> Tried<Node> {
        let cases = self.logic.cases(question.actor, question.action);
        let case = cases
            .iter()
            .find(|weighed| weighed.case.targets.has(question.target, question.own));
        match (self.assertion, case) {
            (Some(assertion), Some(weighed)) => self.lasting(assertion, weighed, view, when),
            _ => Ok(Node::TRUE),
        }
    }

    /// What allows the question somewhere in `node`, which is narrowed to where it does.
    fn cause(&mut self, question: Question, view: View, node: &mut Node) -> Tried<Asked> {
        let cases = self.logic.cases(question.actor, question.action);
        let ours = cases
            .iter()
            .filter(|weighed| weighed.case.targets.has(question.target, question.own));
        for &grant in ours
            .flat_map(|weighed| &weighed.case.grants)
            .filter(|_| self.assertion.is_some())
        {
            let applies = self
                .logic
                .applies(grant, question.actor, question.action, view)?;
            let narrowed = self.logic.and(*node, applies)?;
            if narrowed != Node::FALSE {
                *node = narrowed;
                return Ok(Asked {
                    question,
                    cause: Cause::Rule(grant),
                });
            }
        }
        Ok(Asked {
            question,
            cause: self.logic.answers.cause(question),
        })
    }

    /// What allows a question that [`allowed`](Self::allowed) has, and under which truth values.
    pub(super) fn explain(&mut self, question: Question, when: When) -> Tried<(Vec<Asked>, Given)> {
        let (mut view, mut node) = (View::USER, Node::FALSE);
        for (other, askable) in self.views(question.action, when) {
            if node == Node::FALSE && askable.has(question.target, question.own) {
                (view, node) = (other, self.node(question, other, when)?);
            }
        }
        let asked = self.cause(question, when.of_rules(view), &mut node)?;
        Ok((
            vec![asked],
            self.logic
                .example(node, question.action, view)
                .unwrap_or_default(),
        ))
    }

    /// The same for the halves of one of the [`changes`](Self::changes).
    pub(super) fn explain_change(
        &mut self,
        from: Question,
        to: Question,
        when: When,
    ) -> Tried<(Vec<Asked>, Given)> {
        let (first, second) = (
            self.node(from, View::USER, when)?,
            self.node(to, SECOND_HALF, when)?,
        );
        let mut node = self.logic.and(first, second)?;
        let questions = vec![
            self.cause(from, when.of_rules(View::USER), &mut node)?,
            self.cause(to, when.of_rules(SECOND_HALF), &mut node)?,
        ];
        Ok((
            questions,
            self.logic
                .example(node, from.action, View::USER)
                .unwrap_or_default(),
        ))
    }
}
