//! The guarantee of `strict`, against accounts that take every step which the rules let them, on random policies.
//!
//! The parts come out anew for each step, and a draft or a stranger holds any set. Nothing here knows how `gain` reasons.

use std::collections::BTreeSet;

use super::examine;
use super::gains::{Outcomes, exceeds, has, outcomes};
use super::oracle::{Held, NOTHING, Person, Truths};
use super::random::held_specs;
use super::spec::{BY_ACTION, FROM, IMPERSONATE, INVITE, Spec, TO};
use crate::checks::{Fault, Place};

type Account = (Person, Held);

/// Takes away each step that `gain` refuses, until it refuses none.
pub(super) fn mended(mut spec: Spec) -> Option<Spec> {
    spec.rules
        .retain(|rule| !rule.accepts && !rule.form.starts_with("assert"));
    loop {
        let findings = examine(
            &spec.source("escalation, unreachable, escape"),
            |_, findings| findings,
        );
        match findings
            .first()
            .map(|finding| (finding.place, &finding.fault))
        {
            None => return Some(spec),
            Some((Place::Rule(rule), Fault::Gain(_))) => drop(spec.rules.remove(rule.0)),
            Some(_) => return None,
        }
    }
}

/// The accounts that one step gives, and whether by a takeover.
fn steps(
    spec: &Spec,
    outcomes: &Outcomes,
    (actor, held): Account,
    guarded: bool,
) -> BTreeSet<(Account, bool)> {
    let mut gained = BTreeSet::new();
    let possible = || {
        outcomes
            .iter()
            .filter(|(ask, outcome)| ask.0 == actor && outcome.possible)
    };
    for truths in spec.all_truths(true, held) {
        let had = has(spec, outcomes, actor, truths);
        let mut gain = |user: Person, takeover: bool| {
            let sets = spec.sets().filter(|set| !guarded || set & !had == NOTHING);
            gained.extend(sets.map(|set| ((user, set), takeover)));
        };
        for (&(_, action, target, own), _) in
            possible().filter(|(_, outcome)| outcome.is_allowed(spec, truths))
        {
            match action {
                INVITE | IMPERSONATE if !own => gain(target, action == IMPERSONATE),
                // A role change keeps the set, and a save writes another. Either may be of the actor themself.
                FROM => {
                    let second_half: [Truths; 2] =
                        [false, true].map(|value| truths.with(BY_ACTION, value));
                    for (to, outcome) in possible().filter(|(ask, _)| ask.1 == TO) {
                        if second_half
                            .iter()
                            .any(|&truths| outcome.is_allowed(spec, truths))
                        {
                            gain((to.2.0, target.1), false);
                        }
                    }
                }
                _ => {}
            }
        }
    }
    gained
}

/// Whether anyone can end with a power that they lacked, and how many accounts that hold something are reached.
fn run(spec: &Spec, guarded: bool) -> (bool, usize) {
    let outcomes = outcomes(spec);
    let accounts: Vec<Account> = spec
        .people()
        .into_iter()
        .flat_map(|user| spec.sets().map(move |held| (user, held)))
        .collect();
    let steps: Vec<_> = accounts
        .iter()
        .map(|&account| steps(spec, &outcomes, account, guarded))
        .collect();
    let mut holders = 0;
    for (&first, next) in accounts.iter().zip(&steps) {
        let (mut reached, mut pending) = (next.clone(), Vec::from_iter(next));
        while let Some(&(account, takeover)) = pending.pop() {
            if exceeds(spec, &outcomes, first, account, takeover) {
                return (true, holders);
            }
            holders += usize::from(account.1 != NOTHING);
            let further = &steps[accounts.iter().position(|&other| other == account).unwrap()];
            pending.extend(further.iter().filter(|&&step| reached.insert(step)));
        }
    }
    (false, holders)
}

#[test]
fn in_a_strict_policy_nobody_ends_with_a_power_that_the_first_actor_lacked() {
    let (mut with_holders, mut saved_by_the_guard) = (0, 0);
    for spec in held_specs().filter_map(mended) {
        let (gained, holders) = run(&spec, true);
        assert!(!gained, "{}", spec.source(""));
        with_holders += usize::from(holders > 0);
        // The simulation can tell: without the rule that gives `Exceeds`, it finds gains.
        if saved_by_the_guard < 30 {
            saved_by_the_guard += usize::from(run(&spec, false).0);
        }
    }
    assert!(
        with_holders > 60 && saved_by_the_guard == 30,
        "{with_holders} {saved_by_the_guard}"
    );
}
