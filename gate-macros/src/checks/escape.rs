//! Under `strict = 2`: nobody gets out of a limit on themself by making, or becoming, a user who is free of it.
//!
//! # What it computes
//!
//! For each line that allows a step, whether a user can take that step while a limit denies them a power, to another
//! user who has it. `gain` defines *kind*, *step* and *power*.
//!
//! # Words
//!
//! - A *personal* part reads `actor` and not `target`. Each user has their own value for it.
//! - A *limit* is a conditional `forbid` or grant with a personal part. A limit on a permission also limits what a
//!   `with` block opens to it.
//! - A limit *bites* where the `forbid` fires for the first user, or where the grant's condition is true for the second
//!   user and not for the first.
//! - An *escape* is a set of values under which all of these are so:
//!   1. The step is allowed, with every conditional `forbid` counted.
//!   2. The first user may not use the power, and a limit on it bites. Of the conditional forbids, only limits count.
//!   3. The second user may, with their own personal parts, and holding what the first has.
//!   4. The first user's grants would allow it with those parts. Otherwise it is no matter of a limit, but a `gain`.
//!
//! The step and the power are two questions of one user at one moment. They share every part, except that each has its
//! own target, and its own `action` if their abilities differ.
//!
//! # An example
//!
//! ```text
//! let barred = actor.barred;
//! Admin { Invite: Admin, Refund }
//! forbid * { Refund } if barred;
//! ```
//!
//! Write `barred'` for the value of the one who is invited. The four are `TRUE`, `barred`, `not barred'` and `TRUE`.
//! Together they can be true, so a barred Admin escapes. With `forbid * { Invite: * } if barred;` the first is
//! `not barred`, and they cannot.
//!
//! # Why the answer is exact
//!
//! Where 4 is true and the first user may not, either a `forbid` fires, or a grant that applies with the second user's
//! parts fails with their own. So some limit bites, and it is enough to go through the limits. That makes the usual case
//! quick: where a step and a bite exclude each other, nothing that the limit covers is looked at. For the rest, `powers`
//! pairs every case of the two kinds, and the four are weighed under all truth values and all held sets.
//!
//! A part that is written out twice is taken to be one, and `!part` to be its opposite. If not, a limit could never be
//! repeated on the step without giving it a name. `tests::escapes` compares the result with brute force.
//!
//! `allow(escape)` accepts it on the step, on either half of a role change, or on the limit.

use super::diagram::Node;
use super::evidence::{Asked, Gain, Limited, Value};
use super::finding::{Fault, Findings, GaveUp, Tried};
use super::logic::{Logic, Weighed};
use super::powers::{self, Excess, Meeting};
use super::steps::{self, Steps};
use super::variables::Variables;
use super::view::{Aside, Forbids, Holds, Twin, View};
use crate::model::{
    ActionId, ActionKind, Answers, Cause, Check, Form, Gaps, Kinds, Question, RuleId, Shorthand,
};

#[derive(Clone, Copy)]
struct Limit {
    rule: RuleId,
    /// The rule whose actions it limits: itself, or a `with` block that tests a permission of its.
    on: RuleId,
}

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let limits = limits(answers);
    if limits.is_empty() {
        return;
    }
    let logic = &mut Logic::over(answers, Variables::by_text(answers.policy));
    steps::blame(answers, gaps, findings, Check::Escape, &mut |steps| {
        escape(logic, &limits, steps).map_err(|why| match why {
            GaveUp::TooManyParts => GaveUp::TooManyPartsInEscape,
            GaveUp::TooManyPartsInEscape | GaveUp::PolicyTooLarge | GaveUp::TooManyChains => why,
        })
    });
}

fn limits(answers: &Answers<'_>) -> Vec<Limit> {
    let (policy, mut limits) = (answers.policy, Vec::new());
    for (id, rule) in policy
        .numbered_rules()
        .filter(|&(id, _)| policy.is_limit(id))
    {
        limits.push(Limit { rule: id, on: id });
        let names_a_permission = rule
            .actions
            .last()
            .is_some_and(|&last| policy[last].kind == ActionKind::Permission);
        if names_a_permission && rule.shorthand != Some(Shorthand::Harmful) {
            let opened = policy.numbered_rules().filter(|(_, block)| {
                block
                    .with()
                    .is_some_and(|permission| rule.actions.binary_search(&permission).is_ok())
            });
            limits.extend(opened.map(|(on, _)| Limit { rule: id, on }));
        }
    }
    limits
}

fn escape(logic: &mut Logic<'_>, limits: &[Limit], steps: &Steps<'_>) -> Tried<Option<Fault>> {
    let (policy, first) = (logic.answers.policy, steps.actor);
    for case in logic.cases(first, steps.action).iter() {
        let seconds = steps.through(case.case.targets.others);
        if seconds.is_empty() {
            continue;
        }
        let step = Step { steps, case };
        let taken = step.allowed(logic, None)?;
        for &limit in limits {
            if !policy[limit.rule].actors.has(first) || !policy[limit.on].actors.has(first) {
                continue;
            }
            // The step shares no `action` with the limit here, so this can only be true too often.
            let bites = limit.bites(logic, View::USER)?;
            let on_role = limit.bites(logic, View::ROLE)?;
            if logic.and(taken, bites)? == Node::FALSE && logic.and(taken, on_role)? == Node::FALSE
            {
                continue;
            }
            if let Some(excess) = step.frees(logic, limit, seconds)? {
                let gain = step.example(logic, excess)?;
                let limited = limit.in_example(logic, &gain);
                return Ok(Some(Fault::Escape(gain, limited)));
            }
        }
    }
    Ok(None)
}

impl Limit {
    /// When it bites in a question that has `view`.
    fn bites(self, logic: &mut Logic<'_>, view: View) -> Tried<Node> {
        let policy = logic.answers.policy;
        let view = match policy[self.on].with().filter(|_| self.on != self.rule) {
            Some(permission) => View {
                permission: Some(permission),
                ..View::ROLE
            },
            None => view,
        };
        let ours = logic.condition(self.rule, true, view)?;
        if policy[self.rule].form == Form::Forbid {
            return Ok(ours);
        }
        let theirs = logic.condition(
            self.rule,
            true,
            View {
                twin: Twin::Personal,
                ..view
            },
        )?;
        logic.and_not(theirs, ours)
    }

    fn in_example(self, logic: &Logic<'_>, gain: &Gain) -> Limited {
        let policy = logic.answers.policy;
        let condition = policy[self.rule].condition;
        let parts = condition.map_or_else(Vec::new, |condition| {
            policy.conditions.parts_of(&policy[condition])
        });
        let is_ours = |value: &Value| {
            !value.twin
                && !value.aside
                && parts
                    .iter()
                    .any(|&part| logic.variables.first_alike(part) == value.part)
        };
        let values = gain.power.iter().flat_map(|power| &power.given.values);
        Limited {
            rule: self.rule,
            values: values.copied().filter(is_ours).collect(),
        }
    }

    /// When the meeting is an escape from this limit, for a step that is allowed when `taken`.
    fn weigh(
        self,
        logic: &mut Logic<'_>,
        meeting: &Meeting<'_>,
        taken: Node,
    ) -> Tried<Option<Excess>> {
        let Some(ours) = meeting.ours.filter(|ours| ours.case.rests_on(self.on)) else {
            return Ok(None);
        };
        let permission = logic.variables.tested(meeting.question.action);
        let view = View {
            permission,
            ..meeting.view.assuming(Holds::AnySet, Forbids::Limits)
        };
        let freed = View {
            twin: Twin::Personal,
            ..view
        };
        let theirs = freed.assuming(Holds::NowHadBy(ours.actor), Forbids::Limits);

        let mut when = taken;
        for so in [
            self.bites(logic, view)?,
            logic.granted(ours, freed.assuming(Holds::AnySet, Forbids::None))?,
        ] {
            when = logic.and(when, so)?;
        }
        for not_so in [
            logic.allowed(ours, view)?,
            logic.forbidden(meeting.theirs, theirs)?,
        ] {
            when = logic.and_not(when, not_so)?;
        }
        if when == Node::FALSE {
            return Ok(None);
        }
        meeting.excess(logic, theirs, &mut |logic, granted| {
            logic.and(when, granted)
        })
    }
}

/// Those of some steps whose last question is in one case.
struct Step<'s> {
    steps: &'s Steps<'s>,
    case: &'s Weighed,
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

    fn allowed(&self, logic: &mut Logic<'_>, power: Option<ActionId>) -> Tried<Node> {
        let [first, last] = self.views(power);
        let mut begun = Node::of(self.steps.from.is_empty());
        for (_, allowed) in self.first_halves(logic, first)?.into_iter().rev() {
            begun = logic.or(allowed, begun)?;
        }
        let ended = allowed_by(logic, Cause::of(self.steps.clause), self.case, last)?;
        logic.and(begun, ended)
    }

    /// A power that `limit` denies the first user, and that one of `seconds` has.
    fn frees(&self, logic: &mut Logic<'_>, limit: Limit, seconds: Kinds) -> Tried<Option<Excess>> {
        let (answers, policy) = (logic.answers, logic.answers.policy);
        let takeover = policy[self.steps.action].kind == ActionKind::Takeover;
        for &action in &policy[limit.on].actions {
            if policy[action].harmless || action == policy.resource() {
                continue;
            }
            let taken = self.allowed(logic, Some(action))?;
            for second in seconds {
                let possible = answers.possible(second, action);
                let ways = [
                    (false, !possible.others.is_empty()),
                    (true, takeover && possible.own.has(second)),
                ];
                for (own, _) in ways.into_iter().filter(|&(_, is_power)| is_power) {
                    let question = Question {
                        actor: second,
                        action,
                        target: second,
                        own,
                    };
                    let found = powers::compare(
                        logic,
                        self.steps.actor,
                        question,
                        &mut |logic, meeting| limit.weigh(logic, &meeting, taken),
                    )?;
                    if found.is_some() {
                        return Ok(found);
                    }
                }
            }
        }
        Ok(None)
    }

    fn example(&self, logic: &mut Logic<'_>, mut excess: Excess) -> Tried<Gain> {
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
