//! A found path as the questions that it asks, each with the rule that allows it.

use super::goal::{Goal, Move, Path, TargetIs};
use super::lens::{Lens, When};
use super::powers::Powers;
use crate::checks::evidence::{Step, StepKind};
use crate::checks::finding::Tried;
use crate::model::{ActionId, Question, UserKind};

/// The forbidden question that the path amounts to, and its steps.
pub(super) fn describe(
    lens: &mut Lens<'_, '_>,
    powers: &Powers,
    goal: &Goal,
    path: &Path,
) -> Tried<(Question, Vec<Step>)> {
    let (mut steps, on_another) = (Vec::new(), lens.on_another());
    for &step in &path.moves {
        // Every move was made from these answers, so each has its step; a path is reported even if one should not.
        steps.extend(match step {
            Move::Gain { by, new } => {
                let actions = [&powers.conferring[..], &powers.takeovers].concat();
                let changed = powers[by]
                    .on_another
                    .changes
                    .iter()
                    .find(|(_, to)| to.has(new))
                    .and_then(|(from, _)| from.last());
                match (
                    using(lens, StepKind::Gain, &actions, on_another, (by, new, false))?,
                    changed,
                ) {
                    (None, Some(old)) => {
                        changing(lens, StepKind::Recruit, on_another, (by, old, false), new)?
                    }
                    (step, _) => step,
                }
            }
            Move::Become { by, new } => {
                changing(lens, StepKind::Recruit, on_another, (by, by, true), new)?
            }
            Move::Retarget { by, old, new, own } => {
                changing(lens, StepKind::Retarget, When::Earlier, (by, old, own), new)?
            }
            Move::Seize { by, target } => using(
                lens,
                StepKind::Seize,
                &powers.takeovers,
                When::Earlier,
                (by, target, false),
            )?,
            Move::Use { by, target, own } => {
                let kind = if goal.target_is == TargetIs::NewUser {
                    StepKind::Make
                } else {
                    StepKind::Last
                };
                using(lens, kind, &goal.actions, goal.when(), (by, target, own))?
            }
        });
    }
    let used = steps
        .iter()
        .filter(|step| matches!(step.kind, StepKind::Make | StepKind::Last));
    let action = used
        .flat_map(|step| &step.questions)
        .next()
        .map_or(goal.actions[0], |asked| asked.question.action);
    let own = goal.target_is == TargetIs::Actor;
    Ok((
        Question {
            actor: path.actor,
            action,
            target: path.target,
            own,
        },
        steps,
    ))
}

/// An actor, a target, and whether they are one account.
type Pair = (UserKind, UserKind, bool);

fn using(
    lens: &mut Lens<'_, '_>,
    kind: StepKind,
    actions: &[ActionId],
    when: When,
    (actor, target, own): Pair,
) -> Tried<Option<Step>> {
    for &action in actions {
        if lens.allowed(actor, action, when)?.has(target, own) {
            let (questions, given) = lens.explain(
                Question {
                    actor,
                    action,
                    target,
                    own,
                },
                when,
            )?;
            return Ok(Some(Step {
                kind,
                questions,
                given,
            }));
        }
    }
    Ok(None)
}

fn changing(
    lens: &mut Lens<'_, '_>,
    kind: StepKind,
    when: When,
    (actor, target, own): Pair,
    new: UserKind,
) -> Tried<Option<Step>> {
    let Some((from, to)) = lens.policy().role_change() else {
        return Ok(None);
    };
    let role = Question {
        actor,
        action: to,
        target: UserKind::new(new.rank(), false),
        own: false,
    };
    let (questions, given) = lens.explain_change(
        Question {
            actor,
            action: from,
            target,
            own,
        },
        role,
        when,
    )?;
    Ok(Some(Step {
        kind,
        questions,
        given,
    }))
}
