//! Under `strict`: nobody gets a power by handing out a role that has it, or by taking over its holder.
//!
//! # What it computes
//!
//! For each line that allows a step, whether the step leads to a kind of user with a power that the one who takes it
//! lacks, or with the flag. This file lists the steps, `powers` compares two kinds, and `logic` weighs their conditions.
//!
//! # Words
//!
//! - A *kind* of user is a role, or none, with or without the superuser flag.
//! - A *step* is one use of an ability that confers a role or takes over an account, or both halves of a role change.
//! - It *leads to* the kind that the actor then has on their side: the new user, the member in their new role with their
//!   old flag, or the account that is taken over.
//! - A *power* is a permission, or an ability on another user of one kind, that is not harmless. After a takeover, what
//!   the account may do to itself is a power over that account.
//! - A *gain* is a power of the second kind that the first lacks, under some truth values of the conditions.
//!
//! # An example
//!
//! ```text
//! roles Role { Support, Billing, Member }
//! Support { Impersonate: below }
//! Support { Refund } if senior;
//! Billing { Refund }
//! ```
//!
//! The first grant gives Support steps that lead to Billing and to Member. Member has no power. Billing has `Refund`
//! always, and Support has it if `senior`. `TRUE and not senior` can be true, so that is a gain, and the error says "when
//! `senior` is false". If both grants said `if senior`, and `senior` read only `facts`, it would be `senior and not
//! senior`, and no gain. If `senior` read `actor`, the account that is taken over would have a value of its own, and a
//! junior could gain by impersonating a senior.
//!
//! # Why the answer is exact
//!
//! Apart from conditions, the rules see only the kinds of the two users and whether they are one account. There are
//! finitely many kinds, and every step between two is listed, with a conditional step taken to be allowed. `powers`
//! compares each pair under all truth values. Chains need no search: if no step adds a power, no series of steps does.
//!
//! Conditional forbids are left out on both sides, which `docs/proofs.md` tells users. `tests::gains` compares the result
//! with brute force.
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
