//! A found path as the questions that it asks, each with the rule that allows it.

use super::powers::Powers;
use super::search::{Goal, Move, Path};
use crate::model::{Answers, Cause, Question, User};

pub(crate) struct Link {
    pub(crate) deed: Deed,
    /// One, or the two halves of a role change.
    pub(crate) questions: Vec<(Question, Cause)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Deed {
    /// Confers a role on a new user, or takes over an existing one.
    Gain,
    /// Changes the role of a helper, or their own.
    Recruit,
    /// Changes the target's role.
    Retarget,
    /// Takes over the target.
    Seize,
    Final,
}

impl Link {
    pub(super) fn new(answers: &Answers<'_>, deed: Deed, questions: &[Question]) -> Self {
        Self {
            deed,
            questions: questions
                .iter()
                .map(|&question| (question, answers.cause(question)))
                .collect(),
        }
    }
}

/// The forbidden question that the path amounts to, and its links.
pub(super) fn describe(
    answers: &Answers<'_>,
    powers: &Powers,
    goal: &Goal,
    path: &Path,
) -> Option<(Question, Vec<Link>)> {
    let using =
        |deed: Deed, actions: &[usize], actor: User, target: User, own: bool| -> Option<Link> {
            let action = actions
                .iter()
                .copied()
                .find(|&action| answers.allowed(actor, action).has(target, own))?;
            Some(Link::new(
                answers,
                deed,
                &[Question {
                    actor,
                    action,
                    target,
                    own,
                }],
            ))
        };
    let changing = |deed: Deed, actor: User, old: User, new: User, own: bool| -> Option<Link> {
        let (from, to) = powers.halves?;
        let role = Question {
            actor,
            action: to,
            target: User::new(new.role(), false),
            own: false,
        };
        Some(Link::new(
            answers,
            deed,
            &[
                Question {
                    actor,
                    action: from,
                    target: old,
                    own,
                },
                role,
            ],
        ))
    };
    let link = |step: &Move| match *step {
        Move::Gain { by, new } => using(Deed::Gain, &powers.conferring, by, new, false)
            .or_else(|| using(Deed::Gain, &powers.takeovers, by, new, false))
            .or_else(|| {
                changing(
                    Deed::Recruit,
                    by,
                    powers.changes[by.index()].with_flag(new.flagged()).last()?,
                    new,
                    false,
                )
            }),
        Move::Become { by, new } => changing(Deed::Recruit, by, by, new, true),
        Move::Retarget { by, old, new, own } => changing(Deed::Retarget, by, old, new, own),
        Move::Seize { by, target } => using(Deed::Seize, &powers.takeovers, by, target, false),
        Move::Finish { by, target, own } => using(Deed::Final, &goal.actions, by, target, own),
    };
    // Every move was made from these answers, so each has its link; a path is reported even if one should not.
    let links: Vec<Link> = path.moves.iter().filter_map(link).collect();
    let last = links
        .last()
        .and_then(|link| link.questions.first())
        .map(|(question, _)| question.action);
    let action = last.or(goal.actions.first().copied())?;
    Some((
        Question {
            actor: path.actor,
            action,
            target: path.target,
            own: false,
        },
        links,
    ))
}
