//! The checks on a model. They know no tokens: each finding names its place by number.

mod can;
mod conflict;
mod diagram;
mod escalation;
mod evidence;
mod finding;
mod gain;
mod kind;
mod logic;
mod never;
mod powers;
mod shadowed;
mod table;
mod unreachable;

pub(crate) use evidence::{Asked, Gain, Given, Likeness, Power, Step, StepKind};
pub(crate) use finding::{Fault, Finding, GaveUp, Place};
#[cfg(test)]
pub(crate) use never::without_shortest;

use self::finding::Findings;
use self::logic::Logic;
use crate::model::{Answers, Gaps};

/// At most one finding for a place.
pub(crate) fn run(answers: &Answers<'_>, gaps: &Gaps) -> Vec<Finding> {
    let (mut findings, mut gaps, logic) =
        (Findings::default(), gaps.clone(), &mut Logic::new(answers));
    if answers.policy.is_table() {
        table::check(logic, &gaps, &mut findings);
        return findings.into_list();
    }
    for (rule, fault) in conflict::find(answers.policy) {
        gaps.actions.extend(&answers.policy[rule].actions);
        findings.add(rule, fault);
    }
    escalation::check(answers, &gaps, &mut findings);
    unreachable::check(answers, &gaps, &mut findings);
    shadowed::check(answers, &gaps, &mut findings);
    if (answers.policy.strict || answers.policy.asks_kinds()) && !gaps.everything {
        kind::check(answers.policy, &mut findings);
    }
    if answers.policy.strict && !gaps.everything {
        gain::check(logic, &gaps, &mut findings);
    }
    can::check(logic, &gaps, &mut findings);
    if !gaps.hide_a_denial() {
        never::check(logic, &gaps, &mut findings);
    }
    findings.into_list()
}
