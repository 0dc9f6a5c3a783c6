//! A wildcard quietly beats a self `deny`:
//!
//! ```text
//! superuser -> self { _: allow }      over   * -> self { Ban: deny }
//! * -> self { Update: allow }         over   Guest -> self { _: deny }
//! ```
//!
//! In both, the loser names something that the winner does not, so neither is plainly the exception to the other.

use super::{Fault, Findings, Gaps};
use crate::model::{Answers, Clause, Line, Question, Step, Verdict};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let overrides: Vec<&Clause> = answers
        .clauses
        .iter()
        .filter(|clause| clause.step == Step::SelfOverride)
        .collect();
    for deny in overrides
        .iter()
        .filter(|clause| clause.verdict == Verdict::Deny)
    {
        let Some(loser) = deny.line else { continue };
        if policy.lines[loser].allowed.unreachable
            || gaps.touch(&policy.lines[loser])
            || findings.has(loser)
        {
            continue;
        }
        for actor in deny.actors {
            for &action in deny
                .actions
                .iter()
                .filter(|&&action| answers.allowed(actor, action).own.has(actor))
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
                let Some(winner) = winner(answers, deny, most_specific, example) else {
                    continue;
                };
                if !policy.lines[winner].allowed.unreachable {
                    let blamed = if policy.lines[winner].any_action {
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

/// The line that lets `example` through against `deny`, if it does so by a wildcard.
fn winner(
    answers: &Answers<'_>,
    deny: &Clause,
    most_specific: &Clause,
    example: Question,
) -> Option<usize> {
    let lines: &[Line] = &answers.policy.lines;
    let loser = &lines[deny.line?];
    let context = answers
        .trace(example)
        .into_iter()
        .find(|met| met.step == Step::Superuser);
    match context.filter(|context| context.verdict == Verdict::Allow) {
        Some(context) => {
            let names_more = !loser.any_action || (!loser.any_role && !example.actor.flagged());
            context.line.filter(|&line| {
                lines[line].any_action && names_more && most_specific.tier == deny.tier
            })
        }
        None => most_specific
            .line
            .filter(|&line| lines[line].any_role && !loser.any_role),
    }
}
