//! `assert can`: every question that the line covers, among unflagged users with a role, is allowed.

use super::{Fault, Findings, Gaps};
use crate::model::{Answers, Clause, Form, Kind, Question, Reach, User, Users};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    for (index, line) in answers.policy.lines.iter().enumerate() {
        if line.form != Form::Can || gaps.grants || gaps.touch(line) {
            continue;
        }
        let clause = Clause::of(answers.policy, index, line);
        let denied = |(actor, action): (User, usize)| -> Option<Question> {
            let missing =
                promised(answers, &clause, actor, action).minus(answers.allowed(actor, action));
            let target = missing.others.first().or(missing.own.first())?;
            Some(Question {
                actor,
                action,
                target,
                own: missing.others.is_empty(),
            })
        };
        let mut questions = line
            .actors
            .flat_map(|actor| line.actions.iter().map(move |&action| (actor, action)));
        if let Some(example) = questions.find_map(denied) {
            findings.add(
                index,
                Fault::Can {
                    example,
                    cause: answers.cause(example),
                },
            );
        }
    }
}

pub(super) fn promised(
    answers: &Answers<'_>,
    clause: &Clause,
    actor: User,
    action: usize,
) -> Reach {
    let policy = answers.policy;
    let plain = policy.with_a_role().with_flag(false);
    if !plain.has(actor) {
        return Reach::NONE;
    }
    let others = if policy.kind(action) == Kind::Permission {
        policy.everyone()
    } else {
        plain
    };
    clause
        .covers(policy, actor)
        .and(answers.domain(action))
        .and(Reach {
            others,
            own: Users::one(actor),
        })
}
