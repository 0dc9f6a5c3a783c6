//! An ordinary user reaches upwards, to a higher rank or a superuser, with anything but a harmless ability:
//!
//! ```text
//! Moderator { Ban: Admin }
//! others -> superuser { Delete: allow }
//! ```
//!
//! A grant reaches a superuser only through a `pass`, and an `allow(escalation)` on either line accepts that. The
//! error is on the grant if it names a higher rank, and otherwise on the `pass`.

use super::{Fault, Findings, Gaps};
use crate::model::{Answers, Kind, Question, Step, Users, Verdict};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let ordinary = policy.with_a_role().minus(policy.superusers);
    for (index, clause) in answers.clauses.iter().enumerate() {
        let Some(line) = clause.line.filter(|_| clause.verdict == Verdict::Allow) else {
            continue;
        };
        if policy.lines[line].allowed.escalation || gaps.touch(&policy.lines[line]) {
            continue;
        }
        if let Some((blamed, fault)) = examine(answers, index, line, clause.actors.and(ordinary)) {
            findings.add(blamed, fault);
        }
    }
}

fn examine(
    answers: &Answers<'_>,
    index: usize,
    line: usize,
    actors: Users,
) -> Option<(usize, Fault)> {
    let (policy, clause) = (answers.policy, &answers.clauses[index]);
    let mut on_pass: Option<(usize, Fault)> = None;
    for action in answers.distinct(&clause.actions) {
        if matches!(policy.kind(action), Kind::Harmless | Kind::Permission) {
            continue;
        }
        for actor in actors {
            let reached = answers.consulted(index, actor, action).others;
            let higher = reached.and(policy.users(0..actor.role()));
            let ask = |target| Question {
                actor,
                action,
                target,
                own: false,
            };
            if let Some(target) = higher.minus(policy.superusers).first() {
                return Some((
                    line,
                    Fault::Escalation {
                        example: ask(target),
                        partner: None,
                    },
                ));
            }
            let Some(example) = higher
                .first()
                .or(reached.and(policy.superusers).first())
                .map(ask)
            else {
                continue;
            };
            if clause.step != Step::Granted {
                return Some((
                    line,
                    Fault::Escalation {
                        example,
                        partner: None,
                    },
                ));
            }
            let passes = answers
                .trace(example)
                .into_iter()
                .filter(|met| met.verdict == Verdict::Pass);
            match passes
                .filter_map(|pass| pass.line)
                .min_by_key(|&pass| !policy.lines[pass].allowed.escalation)
            {
                Some(pass) if policy.lines[pass].allowed.escalation => {}
                Some(pass) if higher.is_empty() => {
                    on_pass.get_or_insert((
                        pass,
                        Fault::Escalation {
                            example,
                            partner: Some(line),
                        },
                    ));
                }
                partner => return Some((line, Fault::Escalation { example, partner })),
            }
        }
    }
    on_pass
}
