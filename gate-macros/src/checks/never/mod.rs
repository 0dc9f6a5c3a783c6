//! `assert never`: nothing that the rule covers can be done, directly or by a chain.
//!
//! # What it computes
//!
//! For each assertion, either that no chain ends in a question that it covers, or one such chain with the rule that allows
//! each move.
//!
//! # Words
//!
//! - A *kind* of user is a role, or none, with or without the superuser flag.
//! - A *helper* is an account that the actor controls: one that they or another helper gave a role, or took over.
//! - A *move* gains a helper, changes a role, takes over the target, or at last uses the forbidden ability. A *chain* is
//!   a series of moves, and a *path* is a chain before its rules are looked up.
//! - The *lens* is the policy as one assertion sees it. It turns conditions into plain sets of allowed targets, so nothing
//!   after it knows of conditions.
//! - The *powers* are the moves that each kind can make, seen through the lens.
//! - A *goal* is the assertion's abilities with one sort of target: another account, a role, the actor, or a new user.
//! - A *suspect* is a kind of actor, with the targets that the assertion denies them.
//! - *Progress* is all that an actor has achieved: their helpers, the kinds in which the target can be *met*, and those
//!   in which it can be *seized*, that is, be under their control. The *hands* are those who can act on the target.
//! - A *departure* is a change of the actor's own role.
//! - The *journal* notes which move brought about each *fact* of the progress, and which facts that move needed.
//!
//! # The stages
//!
//! 1. `directly` looks for a single allowed question.
//! 2. `verdict::narrow` clears the suspects who fail even if they keep every role that they ever held.
//! 3. `verdict::find` searches the departures of the rest, and `progress` goes as far as it can after each. A route that
//!    succeeds is taken again with a journal, which retells only the moves that the end rests on.
//! 4. Only then does `shortest` look for a better path to print. It cannot change the verdict.
//! 5. `chain` finds the rule behind each move.
//!
//! # An example
//!
//! ```text
//! roles Role { Admin, Clerk, Manager, User }
//! Admin { Remove: User, Invite: Clerk }
//! Clerk { ChangeRoleFrom: Manager, ChangeRoleTo: User }
//! assert never Admin { Remove: Manager };
//! ```
//!
//! No Admin may remove a Manager directly. The one suspect is Admin, with the target Manager, and progress grows:
//!
//! | By | Helpers | Target met as |
//! |---|---|---|
//! | The start | | Manager |
//! | Admin invites a Clerk | Clerk | Manager |
//! | Clerk makes some other Manager a User | Clerk, User | Manager |
//! | Clerk makes the target a User | Clerk, User | Manager, User |
//!
//! Now nothing more can be added, and one hand, Admin, may remove a User. The journal walks back from that fact to the
//! target's change and the invitation. The helper who is a User was not needed, so the chain has three moves.
//!
//! # Why the answer is exact
//!
//! The proof assumes that there is always another user of every kind, and the rules see only kinds. So two helpers of one
//! kind are as good as one, a helper who changes their own role can be replaced, and a set of kinds says all there is to
//! say of the helpers. Gaining one takes nothing away, so all are gained. The target has one role at a time, but what
//! happens to it gains no helper whom a stranger could not supply. So the hands do not depend on it, and every kind in
//! `met` is reached by some series of moves that they can really make. Both sets only grow, so this ends.
//!
//! The actor alone cannot be replaced: after a departure, their old role is gone. That is the only choice in a chain, and
//! the search tries every one. It skips a state only if another with the same role has achieved at least as much, and a
//! departure only if a helper already has that role. If it runs out of its budget, the assertion fails.
//!
//! Under `strict = 2`, a condition that reads `target` is about the assertion's target alone. A step on anyone else then
//! has its own values for those parts, so each kind has two *reaches*: on the target, and on another. The second includes
//! the first, since its values may happen to be the same, and so a stranger can still supply whatever the target could.
//!
//! `tests::simulation` compares the verdict, and the length of the chain, with a simulation of real accounts.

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
