//! A wildcard quietly beats a self `deny`:
//!
//! ```text
//! superuser -> self { _: allow }      over   * -> self { Ban: deny }
//! * -> self { Update: allow }         over   Guest -> self { _: deny }
//! ```
//!
//! In both, the loser names something that the winner does not, so neither is plainly the exception to the other.

use super::finding::{Fault, Findings};
use crate::model::{Answers, Check, Clause, Gaps, Question, Reason, RuleId, Verdict};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let accepts = |rule: RuleId| policy[rule].allowed.has(Check::Unreachable);
    let overrides: Vec<&Clause> = answers
        .clauses
        .iter()
        .filter(|clause| clause.reason == Reason::SelfOverride)
        .collect();
    for deny in overrides
        .iter()
        .filter(|clause| clause.verdict == Verdict::Deny)
    {
        let Some(loser) = deny.rule else { continue };
        if accepts(loser) || gaps.touch(&policy[loser]) || findings.has(loser) {
            continue;
        }
        for actor in deny.actors {
            for &action in deny
                .actions
                .iter()
                .filter(|&&action| answers.possible(actor, action).own.has(actor))
            {
                let example = Question {
                    actor,
                    action,
                    target: actor,
                    own: true,
                };
                let names = |clause: &&&Clause| {
                    clause.actors.has(actor) && clause.actions.binary_search(&action).is_ok()
                };
                let Some(most_specific) = overrides.iter().find(names) else {
                    continue;
                };
                if let Some(winner) =
                    winner(answers, deny, most_specific, example).filter(|&winner| !accepts(winner))
                {
                    let blamed = if policy[winner].any_action {
                        winner
                    } else {
                        loser
                    };
                    findings.add(
                        blamed,
                        Fault::Shadowed {
                            winner,
                            loser,
                            example,
                        },
                    );
                }
            }
        }
    }
}

/// The rule that lets `example` through against `deny`, if it does so by a wildcard.
fn winner(
    answers: &Answers<'_>,
    deny: &Clause,
    most_specific: &Clause,
    example: Question,
) -> Option<RuleId> {
    let policy = answers.policy;
    let loser = &policy[deny.rule?];
    let context = answers
        .trace(example)
        .into_iter()
        .find(|met| met.reason == Reason::Superuser);
    match context.filter(|context| context.verdict == Verdict::Allow) {
        Some(context) => {
            let names_more = !loser.any_action || (!loser.any_role && !example.actor.flagged());
            context.rule.filter(|&rule| {
                policy[rule].any_action && names_more && most_specific.tier == deny.tier
            })
        }
        None => most_specific
            .rule
            .filter(|&rule| policy[rule].any_role && !loser.any_role),
    }
}
