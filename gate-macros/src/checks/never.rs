//! `assert never`: nothing that the line covers can be done, directly or by a chain.
//!
//! A quick test on sets clears most lines. It lets the actor keep every role they ever held, so it can only err
//! towards alarm; what it does not clear goes to the exact search, which also finds the chain.

use std::collections::BTreeMap;

use super::chain::{self, Deed, Link};
use super::powers::Powers;
use super::search::{self, Goal, Suspect};
use super::{Fault, Findings};
use crate::model::{Answers, Cause, Clause, Form, Kind, Policy, Question, User, Users};

pub(super) fn check(answers: &Answers<'_>, findings: &mut Findings) {
    let powers = Powers::new(answers);
    let mut closures: BTreeMap<User, Users> = BTreeMap::new();
    for (index, line) in answers
        .policy
        .lines
        .iter()
        .enumerate()
        .filter(|(_, line)| line.form == Form::Never)
    {
        let clause = Clause::of(answers.policy, index, line);
        let Some((example, chain)) = directly(answers, &clause)
            .or_else(|| by_chain(answers, &powers, &mut closures, &clause))
        else {
            continue;
        };
        // A chain through a line that already has an error is that same mistake.
        let faulty = |&(_, cause): &(Question, Cause)| matches!(cause, Cause::Line(line) if findings.has(line));
        if !chain.iter().flat_map(|link| &link.questions).any(faulty) {
            findings.add(index, Fault::Never { example, chain });
        }
    }
}

fn directly(answers: &Answers<'_>, clause: &Clause) -> Option<(Question, Vec<Link>)> {
    for actor in clause.actors {
        let covered = clause.covers(answers.policy, actor);
        for &action in &clause.actions {
            let done = covered.and(answers.allowed(actor, action));
            if let Some(target) = done.current(actor).first() {
                let question = Question {
                    actor,
                    action,
                    target,
                    own: !done.others.has(target),
                };
                return Some((question, vec![Link::new(answers, Deed::Final, &[question])]));
            }
        }
    }
    None
}

fn by_chain(
    answers: &Answers<'_>,
    powers: &Powers,
    closures: &mut BTreeMap<User, Users>,
    clause: &Clause,
) -> Option<(Question, Vec<Link>)> {
    let policy = answers.policy;
    // The target of a permission or of a conferring ability is no account, so nothing can be done to it first.
    let is_account =
        |&action: &usize| !matches!(policy.kind(action), Kind::Confers | Kind::Permission);
    let (on_accounts, on_roles): (Vec<usize>, Vec<usize>) =
        clause.actions.iter().copied().partition(is_account);
    let mut chains: Vec<(Question, Vec<Link>)> = Vec::new();
    for (actions, account) in [(on_accounts, true), (on_roles, false)]
        .into_iter()
        .filter(|(actions, _)| !actions.is_empty())
    {
        let goal = Goal::new(answers, actions, account);
        let mut exposures: BTreeMap<Users, Users> = BTreeMap::new();
        let mut suspects: Vec<Suspect> = Vec::new();
        for actor in clause.actors {
            let helpers = *closures
                .entry(actor)
                .or_insert_with(|| powers.closure(actor));
            let exposed = *exposures
                .entry(helpers)
                .or_insert_with(|| exposed(policy, powers, &goal, helpers));
            let targets = clause.covers(policy, actor).others.and(exposed);
            suspects.extend((!targets.is_empty()).then_some(Suspect {
                actor,
                helpers,
                targets,
            }));
        }
        chains.extend(
            search::shortest(powers, &goal, &suspects)
                .and_then(|path| chain::describe(answers, powers, &goal, &path)),
        );
    }
    chains.into_iter().min_by_key(|(_, chain)| chain.len())
}

/// The targets on which `helpers` can bring the goal about.
fn exposed(policy: &Policy, powers: &Powers, goal: &Goal, helpers: Users) -> Users {
    let union =
        |sets: &[Users]| helpers.fold(Users::NONE, |all, helper| all.or(sets[helper.index()]));
    let direct = union(&goal.on_others);
    if !goal.account {
        return direct;
    }
    let changers: Vec<User> = helpers
        .filter(|helper| !powers.changes[helper.index()].is_empty())
        .collect();
    let takes = union(&powers.takes);
    let mut once_taken = direct.or(goal.on_self);
    while !takes.is_empty() {
        once_taken = before_changes(powers, changers.clone(), once_taken);
        let changes_self = |user: &User| !powers.becomes[user.index()].and(once_taken).is_empty();
        let more = policy
            .everyone()
            .minus(once_taken)
            .filter(changes_self)
            .fold(Users::NONE, |all, user| all.or(Users::one(user)));
        if more.is_empty() {
            break;
        }
        once_taken = once_taken.or(more);
    }
    before_changes(powers, changers, direct.or(once_taken.and(takes)))
}

/// `targets`, and everyone whom role changes by `changers` can turn into one of them.
fn before_changes(powers: &Powers, changers: Vec<User>, mut targets: Users) -> Users {
    let mut unused: Vec<(User, bool)> = changers
        .into_iter()
        .flat_map(|user| [(user, false), (user, true)])
        .collect();
    loop {
        let before = targets;
        unused.retain(|&(changer, flagged)| {
            let useful = !powers.outcomes(changer, flagged).and(targets).is_empty();
            if useful {
                targets = targets.or(powers.changes[changer.index()].with_flag(flagged));
            }
            !useful
        });
        if targets == before {
            return targets;
        }
        // A ladder of changes runs up or down the ranks; turning round settles either in a few passes.
        unused.reverse();
    }
}
