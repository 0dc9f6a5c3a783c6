//! The model, `escalation`, `unreachable` and `assert can` against brute force on random policies: no miss, and no
//! false alarm.

use std::collections::BTreeSet;

use super::examine;
use super::oracle::{Ask, NOTHING, Person, ways};
use super::random::{all_specs, fault_of, limited_specs, specs};
use super::spec::{DASHBOARD, INVITE, Rule, Spec, TO, VIEW, is_permission};
use crate::checks::Fault;
use crate::model::{ActionId, Cause, Clause, RuleId, Verdict, without_passes};

#[test]
fn the_model_gives_the_oracles_answers() {
    for spec in specs() {
        let source = spec.source("escalation, gain");
        examine(&source, |answers, _| {
            let sieve = without_passes(&answers.clauses);
            for (actor, action, target, own) in spec.questions() {
                let (kind, id) = (spec.kind(actor), ActionId(action));
                let cases = answers.cases(kind, id);
                // For the actor themself, also each stale copy.
                for target in if own { spec.people() } else { vec![target] } {
                    let (ask, target) = ((actor, action, target, own), spec.kind(target));
                    let outcome = spec.decide(ask);
                    assert_eq!(
                        answers.possible(kind, id).has(target, own),
                        outcome.possible,
                        "{ask:?}\n{source}"
                    );
                    let mut holding = cases.iter().filter(|case| case.targets.has(target, own));
                    let (case, second) = (holding.next(), holding.next());
                    assert!(second.is_none(), "{ask:?}\n{source}");
                    let covers = |clause: &&Clause| {
                        clause.actors.has(kind)
                            && clause.actions.contains(&id)
                            && clause.covers(answers.policy, kind).has(target, own)
                    };
                    let covering: Vec<_> = sieve.iter().filter(covers).collect();
                    let is_conditional = outcome
                        .consulted
                        .iter()
                        .any(|&rule| spec.rules[rule].condition.is_some());
                    for truths in
                        spec.all_truths(true, NOTHING)
                            .take(if is_conditional { 16 } else { 1 })
                    {
                        let holds = |rule: &RuleId| spec.rules[rule.0].value(truths) == Some(true);
                        let by_case = case.is_some_and(|case| {
                            (case.certain || case.grants.iter().any(holds))
                                && !case.forbids.iter().any(holds)
                        });
                        let first = covering
                            .iter()
                            .find(|clause| clause.rule.as_ref().is_none_or(holds));
                        let by_sieve = first.is_some_and(|clause| clause.verdict == Verdict::Allow);
                        assert_eq!(
                            [by_case, by_sieve],
                            [outcome.is_allowed(&spec, truths); 2],
                            "{ask:?} {truths:?}\n{source}"
                        );
                    }
                }
            }
        });
    }
}

#[test]
fn escalation_is_reported_exactly_where_it_exists() {
    let mut seen = [0, 0];
    for spec in all_specs() {
        // Each deciding rule that lets someone climb, and whether on a higher rank.
        let (mut on_rank, mut on_superuser) = (BTreeSet::new(), BTreeSet::new());
        for ask @ (actor, action, target, own) in spec.questions() {
            let outcome = spec.decide(ask);
            if outcome.possible
                && !own
                && !spec.is_superuser(actor)
                && !matches!(action, VIEW | DASHBOARD..)
            {
                on_rank.extend(
                    outcome
                        .allowing(&spec)
                        .into_iter()
                        .filter(|_| target.0.is_some() && target.0 < actor.0),
                );
                on_superuser.extend(
                    outcome
                        .consulted
                        .into_iter()
                        .filter(|_| spec.is_superuser(target)),
                );
            }
        }
        let source = spec.source("unreachable, gain");
        let reported: BTreeSet<usize> = examine(&source, |_, findings| {
            let is_reported = |&rule: &usize| {
                let Some(&Fault::Escalation { example, .. }) = fault_of(&findings, rule) else {
                    return false;
                };
                let outcome = spec.decide(spec.ask(example));
                assert!(
                    outcome.possible && outcome.consulted.contains(&rule),
                    "{source}"
                );
                true
            };
            (0..spec.rules.len()).filter(is_reported).collect()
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

fn promises(spec: &Spec, rule: &Rule, ask @ (actor, action, target, _): Ask) -> bool {
    let plain = |person: Person| person.0.is_some() && !person.1;
    plain(actor) && (plain(target) || is_permission(action)) && spec.covers(rule, ask)
}

#[test]
fn unreachable_is_reported_exactly_where_a_rule_or_its_role_is_never_consulted() {
    for spec in all_specs() {
        let mut reached: Vec<BTreeSet<Option<usize>>> = vec![BTreeSet::new(); spec.rules.len()];
        let mut usable = vec![false; spec.rules.len()];
        for ask in spec.questions() {
            let outcome = spec.decide(ask);
            let asserts = (0..spec.rules.len()).filter(|&rule| match spec.rules[rule].form {
                "assert can" => promises(&spec, &spec.rules[rule], ask),
                form => form == "assert never" && spec.covers(&spec.rules[rule], ask),
            });
            for rule in asserts.chain(outcome.consulted.iter().copied()) {
                usable[rule] |= outcome.can_use(rule);
                reached[rule].insert(ask.2.0);
            }
        }
        let source = spec.source("escalation, gain");
        examine(&source, |_, findings| {
            for (index, (rule, reached)) in spec.rules.iter().zip(&reached).enumerate() {
                let mut roles = rule.values.iter().filter_map(|word| word.strip_prefix('R'));
                let is_dead =
                    reached.is_empty() || roles.any(|role| !reached.contains(&role.parse().ok()));
                let never_self = rule.spared.as_deref() == Some("self")
                    && matches!(rule.actions.0, Some(INVITE | TO));
                let fault = fault_of(&findings, index);
                let reported = (
                    matches!(fault, Some(Fault::NeverSelf)),
                    matches!(fault, Some(Fault::Unreachable { .. })),
                    matches!(fault, Some(Fault::NeverHas(..))),
                );
                assert_eq!(
                    reported,
                    (
                        never_self,
                        is_dead && !never_self,
                        !usable[index] && !is_dead && !never_self
                    ),
                    "rule {index} of\n{source}"
                );
            }
        });
    }
}

#[test]
fn at_level_2_a_conditional_grant_is_refused_exactly_where_it_adds_nothing() {
    let mut seen = [0, 0];
    for spec in limited_specs() {
        let is_conditional =
            |rule: usize| spec.rules[rule].condition.is_some() || spec.rules[rule].short.is_some();
        let mut adds = vec![None; spec.rules.len()];
        for ask in spec.questions() {
            let grants = spec.decide(ask).allowing(&spec);
            for &grant in grants.iter().filter(|&&grant| is_conditional(grant)) {
                *adds[grant].get_or_insert(false) |=
                    grants.iter().all(|&grant| is_conditional(grant));
            }
        }
        let source = spec.source("escalation, gain, escape");
        examine(&source, |_, findings| {
            for (index, adds) in adds.into_iter().enumerate() {
                let refused = match fault_of(&findings, index) {
                    Some(Fault::Covered { .. }) => true,
                    Some(_) => continue,
                    None => false,
                };
                assert_eq!(refused, adds == Some(false), "rule {index} of\n{source}");
                seen[usize::from(refused)] += usize::from(adds.is_some());
            }
        });
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn assert_can_fails_exactly_where_its_condition_leaves_a_question_denied() {
    let mut seen = [[0; 2]; 2];
    for spec in all_specs() {
        let source = spec.source("escalation, unreachable, gain");
        examine(&source, |_, findings| {
            for (index, rule) in spec
                .rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| rule.form == "assert can")
            {
                let is_broken = |ask: Ask| {
                    let outcome = spec.decide(ask);
                    ways(ask).any(|on_user| {
                        let whenever: Vec<_> = spec
                            .all_truths(on_user, NOTHING)
                            .filter(|&truths| rule.value(truths) == Some(true))
                            .collect();
                        whenever
                            .iter()
                            .any(|&truths| !outcome.is_granted(&spec, truths))
                            || (!whenever.is_empty()
                                && whenever
                                    .iter()
                                    .all(|&truths| !outcome.is_allowed(&spec, truths)))
                    })
                };
                let broken = spec
                    .questions()
                    .into_iter()
                    .filter(|&ask| promises(&spec, rule, ask))
                    .any(is_broken);
                let fault = fault_of(&findings, index);
                assert_eq!(fault.is_some(), broken, "rule {index} of\n{source}");
                if let Some(Fault::Can {
                    example,
                    cause,
                    given,
                }) = fault
                {
                    let (ask, outcome) = (spec.ask(*example), spec.decide(spec.ask(*example)));
                    let truths = spec.completions(
                        &given.values,
                        !given.on_role && !is_permission(ask.1),
                        NOTHING,
                    );
                    assert!(
                        promises(&spec, rule, ask)
                            && truths
                                .iter()
                                .all(|&truths| !outcome.is_allowed(&spec, truths)),
                        "{source}"
                    );
                    assert!(
                        !outcome.possible
                            || truths
                                .iter()
                                .all(|&truths| rule.value(truths) == Some(true)),
                        "{source}"
                    );
                    assert!(
                        !matches!(cause, Cause::Rule(cause) if !outcome.consulted.contains(&cause.0)),
                        "{source}"
                    );
                }
                seen[usize::from(rule.condition.is_some())][usize::from(broken)] += 1;
            }
        });
    }
    assert!(
        seen.as_flattened().iter().all(|&count| count > 50),
        "{seen:?}"
    );
}
