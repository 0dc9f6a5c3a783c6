//! When a limited user may take a step.

use crate::checks::diagram::Node;
use crate::checks::evidence::{Asked, Gain};
use crate::checks::finding::Tried;
use crate::checks::logic::{Logic, Weighed};
use crate::checks::powers::Excess;
use crate::checks::steps::Steps;
use crate::checks::view::{Aside, Forbids, Holds, Twin, View};
use crate::model::{ActionId, Cause, Question};

/// Those of some steps whose last question is in one case.
pub(super) struct Step<'s> {
    pub(super) steps: &'s Steps<'s>,
    pub(super) case: &'s Weighed,
}

impl Step<'_> {
    /// The views of the first half and of the last question, beside a question on `power`.
    fn views(&self, power: Option<ActionId>) -> [View; 2] {
        let view = |twin: Twin, aside: Aside| View {
            twin,
            aside,
            ..View::USER.assuming(Holds::AnySet, Forbids::All)
        };
        let (same, other) = (
            view(Twin::None, Aside::Target),
            view(Twin::Action, Aside::TargetAndAction),
        );
        match self.steps.from.first() {
            _ if power == Some(self.steps.action) => [other, same],
            Some(half) if power == Some(half.example.question.action) => [same, other],
            Some(_) | None => [view(Twin::None, Aside::TargetAndAction), other],
        }
    }

    /// Each way to the first half of a role change of another user, and when it is allowed.
    fn first_halves(&self, logic: &mut Logic<'_>, view: View) -> Tried<Vec<(Asked, Node)>> {
        let mut ways = Vec::new();
        for half in self.steps.from {
            let Asked { question, cause } = half.example;
            for case in logic.cases(question.actor, question.action).iter() {
                if let Some(target) = half.others.and(case.case.targets.others).last() {
                    let question = Question {
                        target,
                        own: false,
                        ..question
                    };
                    ways.push((
                        Asked { question, cause },
                        allowed_by(logic, cause, case, view)?,
                    ));
                }
            }
        }
        Ok(ways)
    }

    /// When it is allowed, beside a question on `power`. With `None`, it shares its `action` with no question.
    pub(super) fn allowed(&self, logic: &mut Logic<'_>, power: Option<ActionId>) -> Tried<Node> {
        let [first, last] = self.views(power);
        let mut begun = Node::of(self.steps.from.is_empty());
        for (_, allowed) in self.first_halves(logic, first)?.into_iter().rev() {
            begun = logic.or(allowed, begun)?;
        }
        let ended = allowed_by(logic, Cause::of(self.steps.clause), self.case, last)?;
        logic.and(begun, ended)
    }

    pub(super) fn example(&self, logic: &mut Logic<'_>, mut excess: Excess) -> Tried<Gain> {
        let leads_to = excess.question.actor;
        let (mut step, [view, _]) = (
            vec![self.steps.last(leads_to)],
            self.views(Some(excess.question.action)),
        );
        for (half, allowed) in self.first_halves(logic, view)? {
            let when = logic.and(excess.when, allowed)?;
            if when != Node::FALSE {
                excess.when = when;
                step.insert(0, half);
                break;
            }
        }
        Ok(Gain {
            step,
            leads_to,
            power: Some(excess.power(logic)?),
        })
    }
}

/// When a question in `case` is allowed by `cause`, which covers it.
fn allowed_by(logic: &mut Logic<'_>, cause: Cause, case: &Weighed, view: View) -> Tried<Node> {
    let applies = match cause {
        Cause::Rule(rule) => logic.applies(rule, case.actor, case.action, view)?,
        Cause::Default | Cause::NoGrant => Node::TRUE,
    };
    let forbidden = logic.forbidden(case, view)?;
    logic.and_not(applies, forbidden)
}
