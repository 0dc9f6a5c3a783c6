//! The checks against brute force on random policies: no miss, and no false alarm.

use std::collections::{BTreeSet, HashSet};

use super::oracle::{DASHBOARD, FROM, IMPERSONATE, INVITE, Person, Rule, Spec, TO, VIEW};
use super::{examine, rounds};
use crate::checks::{Fault, Finding};
use crate::model::{Answers, Question, User};

fn specs() -> impl Iterator<Item = Spec> {
    (0..rounds(1500)).map(Spec::random)
}

fn user(answers: &Answers<'_>, (role, flag): Person) -> User {
    User::new(role.unwrap_or(answers.policy.roles.len()), flag)
}

fn decide(spec: &Spec, answers: &Answers<'_>, question: Question) -> (bool, Vec<usize>) {
    let person = |user: User| {
        (
            (user.role() < answers.policy.roles.len()).then_some(user.role()),
            user.flagged(),
        )
    };
    spec.decide(
        person(question.actor),
        question.action,
        person(question.target),
        question.own,
    )
}

#[test]
fn the_model_gives_the_oracles_answers() {
    for spec in specs() {
        let source = spec.source("escalation");
        examine(&source, |answers, _| {
            for (actor, action, target, own) in spec.questions() {
                // For the actor themself, also each stale copy.
                for target in if own { spec.people() } else { vec![target] } {
                    let allowed = answers
                        .allowed(user(answers, actor), action)
                        .has(user(answers, target), own);
                    assert_eq!(
                        allowed,
                        spec.decide(actor, action, target, own).0,
                        "{actor:?} {action} {target:?} {own}\n{source}"
                    );
                }
            }
        });
    }
}

#[test]
fn escalation_is_reported_exactly_where_it_exists() {
    let mut seen = [0, 0];
    for spec in specs() {
        // Each deciding line that lets someone climb, and whether on a higher rank.
        let (mut on_rank, mut on_superuser) = (BTreeSet::new(), BTreeSet::new());
        for (actor, action, target, own) in spec.questions() {
            let (allowed, consulted) = spec.decide(actor, action, target, own);
            if allowed && !own && !spec.is_superuser(actor) && !matches!(action, VIEW | DASHBOARD) {
                let deciding = consulted
                    .iter()
                    .filter(|&&rule| spec.rules[rule].values[0] != "pass");
                on_rank.extend(deciding.filter(|_| target.0.is_some() && target.0 < actor.0));
                on_superuser.extend(consulted.iter().filter(|_| spec.is_superuser(target)));
            }
        }
        let source = spec.source("unreachable");
        let reported: BTreeSet<usize> = examine(&source, |answers, findings| {
            let escalation = |finding: Finding| match finding.fault {
                Fault::Escalation { example, .. } => {
                    let (allowed, consulted) = decide(&spec, answers, example);
                    assert!(allowed && consulted.contains(&finding.line), "{source}");
                    Some(finding.line)
                }
                _ => None,
            };
            findings.into_iter().filter_map(escalation).collect()
        });
        assert_eq!(
            reported.is_empty(),
            on_rank.is_empty() && on_superuser.is_empty(),
            "{source}"
        );
        assert!(
            reported.is_superset(&on_rank) && reported.is_subset(&(&on_rank | &on_superuser)),
            "{source}"
        );
        seen[usize::from(reported.is_empty())] += 1;
    }
    assert!(seen.iter().all(|&count| count > 100), "{seen:?}");
}

#[test]
fn unreachable_is_reported_exactly_where_a_line_or_its_role_is_never_consulted() {
    for spec in specs() {
        let mut reached: Vec<BTreeSet<Option<usize>>> = vec![BTreeSet::new(); spec.rules.len()];
        for (actor, action, target, own) in spec.questions() {
            let plain = |person: Person| person.0.is_some() && !person.1;
            let asserts = (0..spec.rules.len()).filter(|&rule| match spec.rules[rule].form {
                "assert can" if !plain(actor) || !(plain(target) || action == DASHBOARD) => false,
                form => {
                    form.starts_with("assert")
                        && spec.covers(&spec.rules[rule], actor, action, target, own)
                }
            });
            for rule in asserts.chain(spec.decide(actor, action, target, own).1) {
                reached[rule].insert(target.0);
            }
        }
        let is_dead = |&rule: &usize| {
            let mut roles = spec.rules[rule]
                .values
                .iter()
                .filter_map(|word| word.strip_prefix('R'));
            reached[rule].is_empty()
                || roles.any(|role| !reached[rule].contains(&role.parse().ok()))
        };
        let source = spec.source("escalation");
        examine(&source, |_, findings| {
            let reported = findings
                .iter()
                .filter(|finding| matches!(finding.fault, Fault::Unreachable { .. }));
            assert!(
                reported
                    .map(|finding| finding.line)
                    .eq((0..spec.rules.len()).filter(is_dead)),
                "{source}"
            );
        });
    }
}

/// Real accounts: the actor, the target, and up to three helpers.
#[derive(Clone, PartialEq, Eq, Hash)]
struct World {
    accounts: Vec<Person>,
    /// Whether the actor has taken the target over.
    seized: bool,
    /// What is to be done to the target.
    action: usize,
}

/// The fewest deeds by which something that `rule` names gets done, by trying everything that the accounts can do.
fn fewest_deeds(spec: &Spec, rule: &Rule) -> Option<usize> {
    let questions = spec.questions();
    let allowed: HashSet<_> = questions
        .iter()
        .copied()
        .filter(|&(a, action, t, own)| spec.decide(a, action, t, own).0)
        .collect();
    let may = |actor: Person, action: usize, target: Person, own: bool| {
        allowed.contains(&(actor, action, target, own))
    };
    let named: Vec<_> = questions
        .into_iter()
        .filter(|&(a, action, t, own)| spec.covers(rule, a, action, t, own))
        .collect();
    if named.iter().any(|question| allowed.contains(question)) {
        return Some(1);
    }
    let start = |(actor, action, target, _)| World {
        accounts: vec![actor, target],
        seized: false,
        action,
    };
    let mut worlds: Vec<World> = named
        .into_iter()
        .filter(|question| !question.3)
        .map(start)
        .collect();
    let mut seen: HashSet<World> = worlds.iter().cloned().collect();
    for deeds in 1.. {
        let mut next = Vec::new();
        for world in &worlds {
            let (target, is_account) = (
                world.accounts[1],
                !matches!(world.action, INVITE | TO | DASHBOARD),
            );
            for (hand, &by) in world
                .accounts
                .iter()
                .enumerate()
                .filter(|&(hand, _)| hand != 1 || world.seized)
            {
                if may(by, world.action, target, hand == 1) {
                    return Some(deeds);
                }
                let mut with = |change: &dyn Fn(&mut World)| {
                    let mut changed = world.clone();
                    change(&mut changed);
                    changed.accounts[2..].sort_unstable();
                    next.extend(
                        (changed.accounts.len() <= 5 && seen.insert(changed.clone()))
                            .then_some(changed),
                    );
                };
                let roles: Vec<Option<usize>> = spec
                    .people()
                    .into_iter()
                    .filter(|&role| may(by, TO, role, false))
                    .map(|role| role.0)
                    .collect();
                for stranger in spec.people() {
                    if may(by, INVITE, stranger, false) || may(by, IMPERSONATE, stranger, false) {
                        with(&|world| world.accounts.push(stranger));
                    }
                    for &role in roles.iter().filter(|_| may(by, FROM, stranger, false)) {
                        with(&|world| world.accounts.push((role, stranger.1)));
                    }
                }
                for (other, &account) in world
                    .accounts
                    .iter()
                    .enumerate()
                    .filter(|&(other, _)| other != 1 || is_account)
                {
                    for &role in roles
                        .iter()
                        .filter(|_| may(by, FROM, account, other == hand))
                    {
                        with(&|world| world.accounts[other].0 = role);
                    }
                }
                if is_account && may(by, IMPERSONATE, target, false) {
                    with(&|world| world.seized = true);
                }
            }
        }
        worlds = Some(next).filter(|next| !next.is_empty())?;
    }
    None
}

#[test]
fn proofs_agree_with_a_simulation_of_accounts() {
    let mut by_length = [0; 4];
    for spec in specs() {
        let source = spec.source("escalation, unreachable");
        examine(&source, |answers, findings| {
            for (line, rule) in spec.rules.iter().enumerate() {
                let fault = findings
                    .iter()
                    .find(|finding| finding.line == line)
                    .map(|finding| &finding.fault);
                if rule.form == "assert can" {
                    let plain = |person: Person| person.0.is_some() && !person.1;
                    let broken = spec.questions().into_iter().any(|(a, action, t, own)| {
                        plain(a)
                            && (plain(t) || action == DASHBOARD)
                            && spec.covers(rule, a, action, t, own)
                            && !spec.decide(a, action, t, own).0
                    });
                    assert_eq!(fault.is_some(), broken, "line {line} of\n{source}");
                    assert!(
                        !matches!(fault, Some(&Fault::Can { example, .. }) if decide(&spec, answers, example).0),
                        "{source}"
                    );
                } else if rule.form == "assert never" {
                    let chain = if let Some(Fault::Never { chain, .. }) = fault {
                        Some(chain)
                    } else {
                        None
                    };
                    assert_eq!(
                        chain.map(Vec::len),
                        fewest_deeds(&spec, rule),
                        "line {line} of\n{source}"
                    );
                    for &(question, cause) in
                        chain.into_iter().flatten().flat_map(|link| &link.questions)
                    {
                        let (allowed, consulted) = decide(&spec, answers, question);
                        let deciding = consulted.into_iter().find(|&rule| {
                            spec.rules[rule]
                                .values
                                .first()
                                .is_none_or(|value| value != "pass")
                        });
                        assert!(
                            allowed
                                && cause
                                    == deciding.map_or(
                                        crate::model::Cause::Default,
                                        crate::model::Cause::Line
                                    ),
                            "{source}"
                        );
                    }
                    by_length[chain.map_or(0, Vec::len).min(3)] += 1;
                }
            }
        });
    }
    println!("proofs that hold, and counterexamples of 1, 2 and more steps: {by_length:?}");
    assert!(
        by_length.iter().all(|&count| count >= 20),
        "too few cases of some length: {by_length:?}"
    );
}
