//! The checks on a model. They know no tokens: each finding names its place by number.

mod can;
mod conflict;
mod diagram;
mod escalation;
mod escape;
mod evidence;
mod finding;
mod gain;
mod held;
mod idle;
mod kind;
mod logic;
mod never;
mod powers;
mod shadowed;
mod steps;
mod table;
mod unreachable;
mod variables;
mod view;

pub(crate) use evidence::{Asked, Gain, Given, Likeness, Limited, Power, Step, StepKind, Value};
pub(crate) use finding::{Fault, Finding, GaveUp, Place};
#[cfg(test)]
pub(crate) use never::without_shortest;

use self::finding::Findings;
use self::logic::Logic;
use crate::model::{Answers, Gaps};

/// At most one finding for a place.
pub(crate) fn run(answers: &Answers<'_>, gaps: &Gaps) -> Vec<Finding> {
    let (mut findings, mut gaps) = (Findings::default(), gaps.clone());
    // A line is unreachable as it is written. The proofs see only what can be allowed.
    let (written, narrowed) = (answers, answers.with_blocks_narrowed());
    let answers = narrowed.as_ref().unwrap_or(written);
    let logic = &mut Logic::new(answers);
    if answers.policy.is_table() {
        table::check(logic, &gaps, &mut findings);
        return findings.into_list();
    }
    for (rule, fault) in conflict::find(answers.policy) {
        gaps.actions.extend(&answers.policy[rule].actions);
        findings.add(rule, fault);
    }
    escalation::check(answers, &gaps, &mut findings);
    unreachable::check(written, &gaps, &mut findings);
    shadowed::check(answers, &gaps, &mut findings);
    if answers.policy.level_2 {
        idle::check(answers, &gaps, &mut findings);
    }
    if (answers.policy.strict || answers.policy.asks_kinds()) && !gaps.everything {
        kind::check(answers.policy, &mut findings);
    }
    if answers.policy.strict && !gaps.everything {
        gain::check(logic, &gaps, &mut findings);
    }
    if answers.policy.level_2 {
        escape::check(answers, &gaps, &mut findings);
    }
    can::check(logic, &gaps, &mut findings);
    if !gaps.hide_a_denial() {
        never::check(logic, &gaps, &mut findings);
    }
    findings.into_list()
}
