//! Under `strict = 2`: nobody gets out of a limit on themself by making, or becoming, a user who is free of it.
//!
//! # What it computes
//!
//! For each limit, whether a user whom it denies a power can take a step to another user who has that power. `gain`
//! defines *kind*, *step* and *power*. The error is on the limit, since one more `forbid` closes every step.
//!
//! # Words
//!
//! - A *personal* part reads `actor` and not `target`. Each user has their own value for it.
//! - A *limit* is a conditional `forbid` or grant with a personal part. A limit on a permission also limits what a
//!   `with` block opens to it.
//! - A `forbid` *bites* where it fires for the first user. A grant bites where none fires, and it would apply with the
//!   second user's personal parts, but its condition is not true with the first's.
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

mod limit;
mod step;

use self::limit::Limit;
use self::step::Step;
use super::diagram::Node;
use super::evidence::Gain;
use super::finding::{Fault, Findings, GaveUp, Tried};
use super::gain;
use super::logic::Logic;
use super::powers::{self, Excess};
use super::steps::{self, Steps};
use super::variables::Variables;
use crate::model::{ActionKind, Answers, Check, Gaps, Kinds, Question};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    if !policy.numbered_rules().any(|(id, _)| policy.is_limit(id)) {
        return;
    }
    let logic = &mut Logic::over(answers, Variables::by_text(policy));
    let (mut limits, faulty) = (Limit::all(logic), findings.places());
    steps::each(answers, gaps, Check::Escape, &mut |steps| {
        while !faulty.contains(&steps.place()) {
            let (limit, gain) = match escape(logic, &limits, steps) {
                Ok(Some(found)) => found,
                Ok(None) => return,
                Err(GaveUp::TooManyParts) => {
                    return findings
                        .add(steps.place(), Fault::GaveUp(GaveUp::TooManyPartsInEscape));
                }
                Err(why) => return findings.add(steps.place(), Fault::GaveUp(why)),
            };
            // The entries of a block share its condition, and its cure.
            limits.retain(|other| policy[other.rule].condition != policy[limit.rule].condition);
            if gain::is_news(&gain, &faulty) {
                let limited = limit.in_example(logic, &gain);
                findings.add(limit.rule, Fault::Escape(gain, limited));
            }
        }
    });
}

/// The first of `limits` that one of the steps gets out of.
fn escape(
    logic: &mut Logic<'_>,
    limits: &[Limit],
    steps: &Steps<'_>,
) -> Tried<Option<(Limit, Gain)>> {
    let policy = logic.answers.policy;
    for case in logic.cases(steps.actor, steps.action).iter() {
        let seconds = steps.through(case.case.targets.others);
        if seconds.is_empty() {
            continue;
        }
        let step = Step { steps, case };
        let taken = step.allowed(logic, None)?;
        for &limit in limits
            .iter()
            .filter(|limit| limit.binds(policy, steps.actor))
        {
            if logic.and(taken, limit.may_bite?)? != Node::FALSE
                && let Some(excess) = frees(logic, &step, limit, seconds)?
            {
                return Ok(Some((limit, step.example(logic, excess)?)));
            }
        }
    }
    Ok(None)
}

/// A power that `limit` denies the first user, and that one of `seconds` has.
fn frees(
    logic: &mut Logic<'_>,
    step: &Step<'_>,
    limit: Limit,
    seconds: Kinds,
) -> Tried<Option<Excess>> {
    let (answers, policy) = (logic.answers, logic.answers.policy);
    let takeover = policy[step.steps.action].kind == ActionKind::Takeover;
    for &action in &policy[limit.on].actions {
        if policy[action].harmless || action == policy.resource() {
            continue;
        }
        let taken = step.allowed(logic, Some(action))?;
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
                let found =
                    powers::compare(logic, step.steps.actor, question, &mut |logic, meeting| {
                        limit.weigh(logic, &meeting, taken)
                    })?;
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
    }
    Ok(None)
}
