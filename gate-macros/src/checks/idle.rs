//! Under `strict = 2`, `unreachable` also refuses a line that is consulted, but whose condition can decide nothing:
//!
//! ```text
//! Admin { Ban: Member } if senior;        beside   Admin { Ban: below }
//! assert never * { Refund } if !local;    where    let local = target.local;
//! ```
//!
//! The first looks like a limit and is none. In the second, a permission has no target, so `local` is never false.

use super::finding::{Fault, Findings};
use crate::model::{ActionKind, Answers, Check, Form, Gaps, Question, Rule, RuleId};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let is_checked = |rule: &Rule| {
        rule.condition.is_some() && !rule.allowed.has(Check::Unreachable) && !gaps.touch(rule)
    };
    let (mut blamed_block, clauses) = (None, answers.clauses_by_rule());
    for (id, rule) in policy.numbered_rules().filter(|(_, rule)| is_checked(rule)) {
        if rule.form == Form::Grant {
            findings.note(id, Ok(covered(answers, id, clauses[id.0])));
        } else if rule.form.is_assertion()
            && !gaps.conditions
            && blamed_block != rule.condition
            && let Some(condition) = rule.condition
            && policy.conditions.reads_target(&policy[condition])
            && let Some(&permission) = rule
                .actions
                .iter()
                .find(|&&action| policy[action].kind == ActionKind::Permission)
        {
            // The entries of a block share its condition, and its mistake.
            blamed_block = rule.condition;
            findings.add(id, Fault::NoTargetToRead(id, permission));
        }
    }
}

/// The fault, if every question that gets to the grant's clauses is allowed whatever the conditions say.
fn covered(answers: &Answers<'_>, rule: RuleId, clauses: [Option<usize>; 2]) -> Option<Fault> {
    let mut example = None;
    for index in clauses.into_iter().flatten() {
        let clause = &answers.clauses[index];
        for actor in clause.actors {
            for &action in &clause.actions {
                let consulted = answers.consulted(index, actor, action);
                let adds = consulted.minus(answers.certain(answers.cell(actor, action)));
                if !adds.current(actor).is_empty() {
                    return None;
                }
                example = example.or_else(|| Question::on_first(actor, action, consulted));
            }
        }
    }
    example.map(|example| Fault::Covered {
        rule,
        example,
        cause: answers.cause(example),
    })
}
