//! `gain` against brute force on random policies.

use std::collections::{BTreeMap, BTreeSet};

use super::examine;
use super::oracle::{Ask, Held, NOTHING, Outcome, Person, Truths, of_permission, only, ways};
use super::random::all_specs;
use super::spec::{
    BY_ACTOR, DASHBOARD, FROM, IMPERSONATE, INVITE, Short, Spec, TO, VIEW, is_permission,
};
use crate::checks::{Asked, Fault, Gain, Place, Value};
use crate::model::{Cause, RuleId};

pub(super) type Outcomes = BTreeMap<Ask, Outcome>;

pub(super) fn outcomes(spec: &Spec) -> Outcomes {
    let questions = spec.questions().into_iter();
    questions.map(|ask| (ask, spec.decide(ask))).collect()
}

/// The permissions that a user has while the parts are `truths`.
pub(super) fn has(spec: &Spec, outcomes: &Outcomes, user: Person, truths: Truths) -> Held {
    let has = |&permission: &usize| {
        outcomes[&of_permission(user, permission)]
            .is_allowed(spec, truths.of_permission(permission))
    };
    (DASHBOARD..spec.actions().end).filter(has).map(only).sum()
}

fn ever_has(spec: &Spec, outcomes: &Outcomes, user: Person, held: Held) -> Held {
    let all = spec.all_truths(false, held);
    all.fold(NOTHING, |ever, truths| {
        ever | has(spec, outcomes, user, truths)
    })
}

/// The questions that are powers of a user, with or without what they may do to themself.
pub(super) fn powers(
    outcomes: &Outcomes,
    user: Person,
    on_self: bool,
) -> impl Iterator<Item = (&Ask, &Outcome)> {
    outcomes
        .iter()
        .filter(move |&(&(actor, action, _, own), outcome)| {
            actor == user && action != VIEW && (on_self || !own) && outcome.possible
        })
}

/// Whether the second user may do what the first may not. One who is taken over has their own `by_actor`.
pub(super) fn exceeds(
    spec: &Spec,
    outcomes: &Outcomes,
    (first, ours): (Person, Held),
    (second, theirs): (Person, Held),
    takeover: bool,
) -> bool {
    let is_lacking = |(&ask, power): (&Ask, &Outcome)| {
        let same = &outcomes[&(first, ask.1, ask.2, false)];
        ways(ask)
            .flat_map(|on_user| spec.all_truths(on_user, ours))
            .any(|truths| {
                let twins = [false, true].map(|value| {
                    if takeover {
                        truths.with(BY_ACTOR, value)
                    } else {
                        truths
                    }
                });
                !same.is_granted(spec, truths)
                    && twins
                        .iter()
                        .any(|twin| power.is_granted(spec, twin.holding(theirs)))
            })
    };
    (second.1 && !first.1) || powers(outcomes, second, takeover).any(is_lacking)
}

/// The places that allow the question to a user who holds `held`, and do not accept a gain.
fn places(spec: &Spec, outcome: &Outcome, held: Held) -> Vec<Place> {
    let rules = outcome.allowing(spec);
    let can_apply = |rule: usize| {
        !matches!(spec.rules[rule].short, Some(Short::With(_)))
            || spec
                .all_truths(true, held)
                .any(|truths| outcome.applies(spec, rule, truths, &|_| true))
    };
    let refusing = rules
        .iter()
        .filter(|&&rule| !spec.rules[rule].accepts && can_apply(rule))
        .map(|&rule| Place::Rule(RuleId(rule)));
    refusing
        .chain(rules.is_empty().then_some(Place::Superuser))
        .filter(|_| outcome.possible)
        .collect()
}

/// The places whose steps are gains for a user who holds `held`.
fn faulty(spec: &Spec, outcomes: &Outcomes, held: Held) -> BTreeSet<Place> {
    let mut faulty = BTreeSet::new();
    for (&(actor, action, target, own), outcome) in
        outcomes.iter().filter(|(_, outcome)| outcome.possible)
    {
        let changes = |flag: bool| {
            let mut halves = outcomes
                .iter()
                .filter(|(ask, _)| (ask.0, ask.1, ask.2.1) == (actor, FROM, flag));
            halves.any(|(_, from)| !places(spec, from, held).is_empty())
        };
        let gains = |second: Person| {
            let handed = ever_has(spec, outcomes, actor, held);
            exceeds(
                spec,
                outcomes,
                (actor, held),
                (second, handed),
                action == IMPERSONATE,
            )
        };
        let is_gain = || match action {
            INVITE | IMPERSONATE => !own && gains(target),
            TO => [false, true]
                .into_iter()
                .any(|flag| changes(flag) && gains((target.0, flag))),
            _ => false,
        };
        let places = places(spec, outcome, held);
        if places.iter().any(|place| !faulty.contains(place)) && is_gain() {
            faulty.extend(places);
        }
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
    let on_user = !given.on_role && !is_permission(ask.1);
    let held: Held = given
        .held
        .iter()
        .flatten()
        .map(|action| only(action.0))
        .sum();
    let handed = power.held.map_or(NOTHING, |action| only(action.0));
    let differs = |value: &Value| first.1 == IMPERSONATE && value.part.0 == BY_ACTOR;
    let ours = given.values.iter().filter(|value| !value.twin);
    let theirs = given
        .values
        .iter()
        .filter(|value| value.twin == differs(value));
    let lacks =
        |truths: Truths| !outcomes[&(first.0, ask.1, ask.2, false)].is_granted(spec, truths);
    let is_taken =
        |asked: &Asked| !places(spec, &outcomes[&spec.ask(asked.question)], held).is_empty();
    leads_there
        && step.iter().all(is_taken)
        && ask.0 == second
        && is_cause(ask, power.cause)
        && handed & !ever_has(spec, outcomes, first.0, held) == NOTHING
        && spec.completions(ours, on_user, held).into_iter().all(lacks)
        && spec
            .completions(theirs, on_user, handed)
            .into_iter()
            .all(|truths| outcomes[&ask].is_granted(spec, truths))
}

#[test]
fn gain_is_reported_exactly_where_it_exists() {
    let (mut seen, mut by_held) = ([[0; 2]; 2], 0);
    for spec in all_specs() {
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
        let outcomes = outcomes(&spec);
        assert_eq!(
            reported.keys().copied().collect::<BTreeSet<_>>(),
            spec.sets()
                .flat_map(|held| faulty(&spec, &outcomes, held))
                .collect(),
            "{source}"
        );
        assert!(
            reported
                .values()
                .all(|gain| is_true(&spec, &outcomes, gain)),
            "{source}"
        );
        seen[usize::from(spec.held)][usize::from(reported.is_empty())] += 1;
        by_held += reported
            .values()
            .filter_map(|gain| gain.power.as_ref()?.held)
            .count();
    }
    assert!(
        seen.as_flattened().iter().all(|&count| count > 30) && by_held > 5,
        "{seen:?} {by_held}"
    );
}
