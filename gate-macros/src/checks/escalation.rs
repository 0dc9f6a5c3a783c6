//! An ordinary user reaches upwards, to a higher rank or a superuser, with anything but a harmless ability:
//!
//! ```text
//! Moderator { Ban: Admin }
//! others -> superuser { Delete: allow }
//! ```
//!
//! A grant reaches a superuser only through a `pass`, and an `allow(escalation)` on either rule accepts that. The
//! error is on the grant if it names a higher rank, and otherwise on the `pass`.

use super::finding::{Fault, Findings};
use crate::model::{
    ActionKind, Answers, Check, Gaps, Kinds, Question, Reason, RuleId, UserKind, Verdict,
};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let ordinary = policy.with_a_role().minus(policy.superusers);
    for (index, clause) in answers.clauses.iter().enumerate() {
        let Some(rule) = clause.rule.filter(|_| clause.verdict == Verdict::Allow) else {
            continue;
        };
        if policy[rule].allowed.has(Check::Escalation) || gaps.touch(&policy[rule]) {
            continue;
        }
        if let Some((rule, example, partner)) =
            examine(answers, index, rule, clause.actors.and(ordinary))
        {
            findings.add(
                rule,
                Fault::Escalation {
                    rule,
                    example,
                    partner,
                },
            );
        }
    }
}

/// The rule to blame, an example, and the other rule that it takes.
fn examine(
    answers: &Answers<'_>,
    index: usize,
    rule: RuleId,
    actors: Kinds,
) -> Option<(RuleId, Question, Option<RuleId>)> {
    let (policy, clause) = (answers.policy, &answers.clauses[index]);
    let accepts = |rule: RuleId| policy[rule].allowed.has(Check::Escalation);
    let mut on_pass = None;
    for action in answers.distinct(&clause.actions) {
        if policy[action].harmless || policy[action].kind == ActionKind::Permission {
            continue;
        }
        for actor in actors {
            let reached = answers.consulted(index, actor, action).others;
            let higher = reached.and(policy.above(actor.rank()));
            let ask = |target: UserKind| Question {
                actor,
                action,
                target,
                own: false,
            };
            if let Some(target) = higher.minus(policy.superusers).first() {
                return Some((rule, ask(target), None));
            }
            let Some(example) = higher
                .first()
                .or(reached.and(policy.superusers).first())
                .map(ask)
            else {
                continue;
            };
            if clause.reason != Reason::Granted {
                return Some((rule, example, None));
            }
            let passes = answers
                .trace(example)
                .into_iter()
                .filter(|met| met.verdict == Verdict::Pass);
            match passes
                .filter_map(|pass| pass.rule)
                .min_by_key(|&pass| !accepts(pass))
            {
                Some(pass) if accepts(pass) => {}
                Some(pass) if higher.is_empty() => {
                    on_pass.get_or_insert((pass, example, Some(rule)));
                }
                partner => return Some((rule, example, partner)),
            }
        }
    }
    on_pass
}
