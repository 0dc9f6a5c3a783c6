//! `gain` against brute force on random policies.

use std::collections::{BTreeMap, BTreeSet};

use super::examine;
use super::oracle::{Ask, Outcome, Person, Truths, all_truths, ways};
use super::random::{completions, specs};
use super::spec::{BY_ACTOR, DASHBOARD, FROM, IMPERSONATE, INVITE, Spec, TO, VIEW};
use crate::checks::{Fault, Gain, Place};
use crate::model::{Cause, RuleId};

type Outcomes = BTreeMap<Ask, Outcome>;

fn gains(spec: &Spec, outcomes: &Outcomes, first: Person, second: Person, takeover: bool) -> bool {
    let is_lacking = |(&ask, theirs): (&Ask, &Outcome)| {
        let ours = &outcomes[&(first, ask.1, ask.2, false)];
        ways(ask).flat_map(all_truths).any(|truths| {
            let mut twin = truths;
            !ours.is_granted(spec, truths)
                && [false, true].into_iter().any(|value| {
                    twin[BY_ACTOR] = if takeover {
                        Some(value)
                    } else {
                        truths[BY_ACTOR]
                    };
                    theirs.is_granted(spec, twin)
                })
        })
    };
    let mut powers = outcomes
        .iter()
        .filter(|&(&(actor, action, _, own), outcome)| {
            actor == second && action != VIEW && (takeover || !own) && outcome.possible
        });
    (second.1 && !first.1) || powers.any(is_lacking)
}

/// The places that allow the question and do not accept a gain.
fn places(spec: &Spec, outcome: &Outcome) -> Vec<Place> {
    let rules = outcome.allowing(spec);
    let refusing = rules
        .iter()
        .filter(|&&rule| !spec.rules[rule].accepts_gain)
        .map(|&rule| Place::Rule(RuleId(rule)));
    refusing
        .chain(rules.is_empty().then_some(Place::Superuser))
        .filter(|_| outcome.possible)
        .collect()
}

fn faulty(spec: &Spec, outcomes: &Outcomes) -> BTreeSet<Place> {
    let mut faulty = BTreeSet::new();
    for (&(actor, action, target, own), outcome) in
        outcomes.iter().filter(|(_, outcome)| outcome.possible)
    {
        let changes = |flag: bool| {
            let mut halves = outcomes
                .iter()
                .filter(|(ask, _)| (ask.0, ask.1, ask.2.1) == (actor, FROM, flag));
            halves.any(|(_, from)| !places(spec, from).is_empty())
        };
        let is_gain = match action {
            INVITE | IMPERSONATE => {
                !own && gains(spec, outcomes, actor, target, action == IMPERSONATE)
            }
            TO => [false, true]
                .into_iter()
                .any(|flag| changes(flag) && gains(spec, outcomes, actor, (target.0, flag), false)),
            _ => false,
        };
        faulty.extend(places(spec, outcome).into_iter().filter(|_| is_gain));
    }
    faulty
}

/// The step is allowed, and leads to the power under the truth values given.
fn is_true(
    spec: &Spec,
    outcomes: &Outcomes,
    Gain {
        step,
        leads_to,
        power,
    }: &Gain,
) -> bool {
    let is_cause = |ask: Ask, cause: Cause| match cause {
        Cause::Rule(rule) => {
            outcomes[&ask].possible && outcomes[&ask].allowing(spec).contains(&rule.0)
        }
        _ => outcomes[&ask].possible && outcomes[&ask].allowing(spec).is_empty(),
    };
    let (first, last, second) = (
        spec.ask(step[0].question),
        spec.ask(step[step.len() - 1].question),
        spec.person(*leads_to),
    );
    let leads_there = step
        .iter()
        .all(|asked| is_cause(spec.ask(asked.question), asked.cause))
        && second == (last.2.0, first.2.1);
    let Some(power) = power else {
        return leads_there && second.1 && !first.0.1;
    };
    let (ask, given) = (spec.ask(power.question), &power.given);
    let on_user = !given.on_role && ask.1 != DASHBOARD;
    let shared = given
        .values
        .iter()
        .filter(|(part, _)| first.1 != IMPERSONATE || part.0 != BY_ACTOR);
    let theirs: Vec<_> = shared.chain(&given.twins).copied().collect();
    let lacks =
        |truths: Truths| !outcomes[&(first.0, ask.1, ask.2, false)].is_granted(spec, truths);
    leads_there
        && ask.0 == second
        && is_cause(ask, power.cause)
        && completions(&given.values, on_user).into_iter().all(lacks)
        && completions(&theirs, on_user)
            .into_iter()
            .all(|truths| outcomes[&ask].is_granted(spec, truths))
}

#[test]
fn gain_is_reported_exactly_where_it_exists() {
    let mut seen = [0, 0];
    for spec in specs() {
        let source = spec.source("escalation, unreachable");
        let reported = examine(&source, |_, findings| findings)
            .into_iter()
            .filter_map(|finding| match finding.fault {
                Fault::Gain(gain) => Some((finding.place, gain)),
                _ => None,
            });
        let reported: BTreeMap<Place, Gain> = reported.collect();
        if !spec.strict {
            assert!(reported.is_empty(), "{source}");
            continue;
        }
        let outcomes: Outcomes = spec
            .questions()
            .into_iter()
            .map(|ask| (ask, spec.decide(ask)))
            .collect();
        assert_eq!(
            reported.keys().copied().collect::<BTreeSet<_>>(),
            faulty(&spec, &outcomes),
            "{source}"
        );
        assert!(
            reported
                .values()
                .all(|gain| is_true(&spec, &outcomes, gain)),
            "{source}"
        );
        seen[usize::from(reported.is_empty())] += 1;
    }
    assert!(seen.iter().all(|&count| count > 50), "{seen:?}");
}
