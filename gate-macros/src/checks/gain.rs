//! Under `strict`: a step leads to a kind of user with a power that the one who takes it lacks, or with the flag:
//!
//! ```text
//! Support { Impersonate: below }
//! Billing { Refund }
//! ```
//!
//! A role change is blamed on the rule that allows `ChangeRoleTo`, and `allow(gain)` on either half accepts it.

use std::cmp::Reverse;

use super::evidence::{Asked, Gain};
use super::finding::{Fault, Findings, Place, Tried};
use super::logic::Logic;
use super::powers::Comparison;
use crate::model::{
    ActionId, ActionKind, Answers, Cause, Check, Clause, Gaps, Kinds, Question, UserKind, Verdict,
};

/// The steps that one clause allows one actor with one ability.
struct Steps<'a> {
    clause: &'a Clause,
    actor: UserKind,
    action: ActionId,
    lead_to: Kinds,
    /// The first half, of a role change.
    from: Option<Asked>,
}

pub(super) fn check(logic: &mut Logic<'_>, gaps: &Gaps, findings: &mut Findings) {
    // Any missing rule could be the one that grants the power openly.
    if gaps.conditions || gaps.grants || gaps.hide_a_denial() {
        return;
    }
    let mut all = steps(logic.answers);
    // From the lowest rank up, so that each comparison can build on those below it.
    all.sort_by_key(|steps| (steps.actor.flagged(), Reverse(steps.actor.rank())));
    // A power from a rule that already has an error is that same mistake.
    let rules = logic.answers.policy.numbered_rules();
    let faulty: Vec<Cause> = rules
        .filter(|&(id, _)| findings.has(id))
        .map(|(id, _)| Cause::Rule(id))
        .collect();
    let is_news = |gain: &Gain| {
        gain.power
            .as_ref()
            .is_none_or(|power| !faulty.contains(&power.cause))
    };
    let mut comparison = Comparison::new(logic);
    for steps in all {
        let place = steps.clause.rule.map_or(Place::Superuser, Place::Rule);
        if !findings.has(place) {
            let found = gain(&mut comparison, steps);
            findings.note(
                place,
                found.map(|found| found.filter(is_news).map(Fault::Gain)),
            );
        }
    }
}

fn gain(comparison: &mut Comparison<'_, '_>, steps: Steps<'_>) -> Tried<Option<Gain>> {
    let Steps {
        clause,
        actor,
        action,
        lead_to,
        from,
    } = steps;
    let flag = lead_to.with_flag(true).first().filter(|_| !actor.flagged());
    let found = match flag {
        Some(kind) => Some((kind, None)),
        None => comparison
            .first_gain(actor, action, lead_to)?
            .map(|(kind, power)| (kind, Some(power))),
    };
    Ok(found.map(|(leads_to, power)| {
        let target = if from.is_some() {
            UserKind::new(leads_to.rank(), false)
        } else {
            leads_to
        };
        let last = Asked {
            question: Question {
                actor,
                action,
                target,
                own: false,
            },
            cause: Cause::of(clause),
        };
        Gain {
            step: from.into_iter().chain([last]).collect(),
            leads_to,
            power,
        }
    }))
}

/// The clauses that allow `action` and do not accept a gain, with their numbers.
fn allowing<'a>(answers: &'a Answers<'_>, action: ActionId) -> Vec<(usize, &'a Clause)> {
    let policy = answers.policy;
    let fits = |(_, clause): &(usize, &Clause)| {
        clause.verdict == Verdict::Allow
            && clause.actions.binary_search(&action).is_ok()
            && !clause
                .rule
                .map_or(policy.allowed_to_superusers, |rule| policy[rule].allowed)
                .has(Check::Gain)
    };
    answers.clauses.iter().enumerate().filter(fits).collect()
}

fn is_step(kind: ActionKind) -> bool {
    match kind {
        ActionKind::Confers | ActionKind::Takeover => true,
        ActionKind::Plain | ActionKind::Permission => false,
    }
}

fn steps<'a>(answers: &'a Answers<'_>) -> Vec<Steps<'a>> {
    let (policy, mut all) = (answers.policy, Vec::new());
    let first_halves = policy
        .change_role_from
        .map(|from| first_halves(answers, from));
    for action in policy.actions_where(|action| is_step(action.kind)) {
        for (index, clause) in allowing(answers, action) {
            for actor in clause.actors {
                let lead_to = answers.consulted(index, actor, action).others;
                let steps = |lead_to: Kinds, from: Option<Asked>| Steps {
                    clause,
                    actor,
                    action,
                    lead_to,
                    from,
                };
                if Some(action) != policy.change_role_to {
                    all.push(steps(lead_to, None));
                    continue;
                }
                // The user keeps their flag.
                for &from in first_halves
                    .iter()
                    .flat_map(|halves| &halves[actor.index()])
                    .flatten()
                {
                    all.push(steps(
                        if from.question.target.flagged() {
                            lead_to.as_flagged()
                        } else {
                            lead_to
                        },
                        Some(from),
                    ));
                }
            }
        }
    }
    all
}

/// By actor: an unflagged and a flagged user whose role they may change.
fn first_halves(answers: &Answers<'_>, action: ActionId) -> Vec<[Option<Asked>; 2]> {
    let mut halves = vec![[None; 2]; UserKind::COUNT];
    for (index, clause) in allowing(answers, action) {
        for actor in clause.actors {
            let targets = answers.consulted(index, actor, action);
            for (half, flagged) in halves[actor.index()].iter_mut().zip([false, true]) {
                let target = targets.current(actor).with_flag(flagged).last();
                let question = target.map(|target| Question {
                    actor,
                    action,
                    target,
                    own: !targets.others.has(target),
                });
                *half = half.or(question.map(|question| Asked {
                    question,
                    cause: Cause::of(clause),
                }));
            }
        }
    }
    halves
}
