//! No question ever gets as far as a line, or as far as one of the roles it lists as targets:
//!
//! ```text
//! superuser: Owner;
//! Admin { Ban: Owner }
//! ```
//!
//! Stale copies of the actor do not count: a line that only they reach is not what its author meant.

use super::{Fault, Findings, Gaps, can};
use crate::model::{Answers, Clause, Form, Question, Reach, User, Users};

pub(super) fn check(answers: &Answers<'_>, gaps: &Gaps, findings: &mut Findings) {
    let policy = answers.policy;
    let mut examine = |clause: &Clause, consulted: &dyn Fn(User, usize) -> Reach| {
        if let Some(line) = clause.line
            && !policy.lines[line].allowed.unreachable
            && !gaps.touch(&policy.lines[line])
            && let Some(fault) = unreached(
                answers,
                clause,
                &policy.lines[line].named_targets,
                consulted,
            )
        {
            findings.add(line, fault);
        }
    };
    for (index, clause) in answers.clauses.iter().enumerate() {
        examine(clause, &|actor, action| {
            answers.consulted(index, actor, action)
        });
    }
    for (index, line) in policy
        .lines
        .iter()
        .enumerate()
        .filter(|(_, line)| matches!(line.form, Form::Never | Form::Can))
    {
        let clause = Clause::of(policy, index, line);
        examine(&clause, &|actor, action| match line.form {
            Form::Can => can::promised(answers, &clause, actor, action),
            _ => clause.covers(policy, actor).and(answers.domain(action)),
        });
    }
}

fn unreached(
    answers: &Answers<'_>,
    clause: &Clause,
    named: &[usize],
    consulted: &dyn Fn(User, usize) -> Reach,
) -> Option<Fault> {
    let actions = answers.distinct(&clause.actions);
    let mut reached = Users::NONE;
    let missing = |reached: &Users| -> Option<usize> {
        named.iter().copied().find(|&role| {
            !reached.has(User::new(role, false)) && !reached.has(User::new(role, true))
        })
    };
    for actor in clause.actors {
        for &action in &actions {
            reached = reached.or(consulted(actor, action).current(actor));
            if !reached.is_empty() && missing(&reached).is_none() {
                return None;
            }
        }
    }
    let role = missing(&reached).filter(|_| !reached.is_empty());
    let wanted = role.map_or(answers.policy.everyone(), |role| {
        answers.policy.users(role..role + 1)
    });
    let example = |(actor, action): (User, usize)| -> Option<Question> {
        let covered = clause
            .covers(answers.policy, actor)
            .and(answers.domain(action));
        let target = covered.current(actor).and(wanted).first()?;
        Some(Question {
            actor,
            action,
            target,
            own: !covered.others.has(target),
        })
    };
    let is_rule = clause
        .line
        .is_some_and(|line| !matches!(answers.policy.lines[line].form, Form::Never | Form::Can));
    let mut questions = clause
        .actors
        .minus(Users::one(answers.policy.nobody()))
        .flat_map(|actor| actions.iter().map(move |&action| (actor, action)));
    let example = questions.find_map(example).filter(|_| is_rule);
    Some(Fault::Unreachable {
        role,
        example: example.map(|question| (question, answers.earlier(question, clause))),
    })
}
