//! `assert never`: nothing that the rule covers can be done, directly or by a chain.
//!
//! `verdict` decides whether there is a chain. Only then does `shortest` look for the best one to print.

mod chain;
mod goal;
mod journal;
mod lens;
mod powers;
mod progress;
mod shortest;
mod verdict;

#[cfg(test)]
pub(crate) use shortest::without_shortest;

use self::goal::{Goal, Suspect, TargetIs};
use self::lens::{Lens, When, is_on_account};
use self::powers::Powers;
use super::evidence::{Asked, Step, StepKind};
use super::finding::{Fault, Findings, Tried};
use super::logic::Logic;
use crate::model::{
    ActionId, ActionKind, Cause, Clause, Form, Gaps, Kinds, Policy, Question, RuleId, UserKind,
};

type Counterexample = (Question, Vec<Step>);

pub(super) fn check(logic: &mut Logic<'_>, gaps: &Gaps, findings: &mut Findings) {
    // The assertions without an `if` all see the same policy.
    let mut most_permissive = Known::default();
    for (id, rule) in logic
        .answers
        .policy
        .numbered_rules()
        .filter(|(_, rule)| rule.form == Form::Never)
    {
        let found = match rule.condition {
            None => refute(&mut Lens::new(logic, None), id, &mut most_permissive),
            Some(_) if gaps.conditions => continue,
            Some(_) => refute(&mut Lens::new(logic, Some(id)), id, &mut Known::default()),
        };
        // A chain through a rule that already has an error is that same mistake.
        let is_faulty =
            |asked: &Asked| matches!(asked.cause, Cause::Rule(rule) if findings.has(rule));
        let is_news = |(_, chain): &Counterexample| {
            !chain.iter().flat_map(|step| &step.questions).any(is_faulty)
        };
        let fault = found.map(|found| {
            found
                .filter(is_news)
                .map(|(example, chain)| Fault::Never { example, chain })
        });
        findings.note(id, fault);
    }
}

/// What has been worked out through one lens.
#[derive(Default)]
struct Known {
    powers: Option<Powers>,
    goals: Vec<Goal>,
}

fn refute(
    lens: &mut Lens<'_, '_>,
    rule: RuleId,
    Known {
        powers,
        goals: made,
    }: &mut Known,
) -> Tried<Option<Counterexample>> {
    let policy = lens.policy();
    let clause = Clause::of(policy, rule);
    if let Some(found) = directly(lens, &clause)? {
        return Ok(Some(found));
    }
    let powers = match powers {
        Some(powers) => powers,
        None => powers.insert(Powers::new(lens)?),
    };
    let mut found = Vec::new();
    for (target_is, actions) in goals(policy, &clause.actions)
        .into_iter()
        .filter(|_| powers.has_steps)
    {
        let goal = Goal::new(lens, made, target_is, actions)?;
        let suspects = clause.actors.map(|actor| Suspect {
            actor,
            targets: targets(policy, rule, actor, target_is),
        });
        let suspects = verdict::narrow(powers, &goal, suspects.collect());
        if let Some(path) = verdict::find(powers, &goal, &suspects)? {
            let path = shortest::find(powers, &goal, &suspects).unwrap_or(path);
            found.push(chain::describe(lens, powers, &goal, &path)?);
        }
    }
    Ok(found.into_iter().min_by_key(|(_, chain)| chain.len()))
}

fn directly(lens: &mut Lens<'_, '_>, clause: &Clause) -> Tried<Option<Counterexample>> {
    for actor in clause.actors {
        let covered = clause.covers(lens.policy(), actor);
        for &action in &clause.actions {
            let done = covered.and(lens.allowed(actor, action, When::Asked)?);
            if let Some(question) = Question::on_first(actor, action, done) {
                let (questions, given) = lens.explain(question, When::Asked)?;
                return Ok(Some((
                    question,
                    vec![Step {
                        kind: StepKind::Last,
                        questions,
                        given,
                    }],
                )));
            }
        }
    }
    Ok(None)
}

/// The kinds of chain that can end in one of `actions`.
fn goals(policy: &Policy, actions: &[ActionId]) -> Vec<(TargetIs, Vec<ActionId>)> {
    let fits = |target_is: TargetIs, action: ActionId| match (target_is, policy[action].kind) {
        (TargetIs::Other, kind) => is_on_account(kind),
        (TargetIs::Actor, kind) => policy.strict && is_on_account(kind),
        (TargetIs::Role, kind) => !is_on_account(kind),
        (TargetIs::NewUser, kind) => {
            policy.strict && kind == ActionKind::Confers && Some(action) != policy.change_role_to
        }
    };
    let goal = |target_is: TargetIs| -> (TargetIs, Vec<ActionId>) {
        (
            target_is,
            actions
                .iter()
                .copied()
                .filter(|&action| fits(target_is, action))
                .collect(),
        )
    };
    let goals = [
        TargetIs::Other,
        TargetIs::Role,
        TargetIs::Actor,
        TargetIs::NewUser,
    ]
    .map(goal);
    goals
        .into_iter()
        .filter(|(_, actions)| !actions.is_empty())
        .collect()
}

/// The word `self` is checked directly only, so it starts no chain.
fn targets(policy: &Policy, rule: RuleId, actor: UserKind, target_is: TargetIs) -> Kinds {
    let covered = policy.selected(&policy[rule].targets.by_kind(), actor);
    if target_is == TargetIs::Actor {
        covered.own.and(Kinds::one(actor))
    } else {
        covered.others
    }
}
