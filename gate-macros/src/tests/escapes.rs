//! `escape` against brute force on random policies.

use std::collections::BTreeSet;

use super::examine;
use super::gains::{Outcomes, has, outcomes};
use super::guarantee::mended;
use super::oracle::{Ask, Counted, EVERYTHING, NOTHING, Outcome, Person, Truths, ways};
use super::random::limited_specs;
use super::spec::{
    BY_ACTION, BY_ACTOR, BY_TARGET, FROM, IMPERSONATE, INVITE, Rule, Short, Spec, TO, VIEW,
    is_permission,
};
use crate::checks::{Fault, Place};
use crate::model::RuleId;

struct Search<'a> {
    spec: &'a Spec,
    outcomes: Outcomes,
}

#[derive(Default)]
struct Found {
    /// The limits that can be escaped.
    limits: BTreeSet<Place>,
    /// Whether the second user can have any power that the first lacks, by a limit or not.
    anything: bool,
}

impl Search<'_> {
    fn action_is_personal(&self) -> bool {
        self.spec.also_by_actor == Some(BY_ACTION)
    }

    fn is_limit(&self, rule: &Rule) -> bool {
        !rule.accepts && (rule.has(BY_ACTOR) || (self.action_is_personal() && rule.has(BY_ACTION)))
    }

    /// What the parts can say of another user.
    fn twins(&self, truths: Truths) -> Vec<Truths> {
        let mut twins = [false, true]
            .map(|value| truths.with(BY_ACTOR, value))
            .to_vec();
        if self.action_is_personal() {
            let each = |twin: Truths| {
                let sets = (NOTHING..=EVERYTHING).map(move |by_action_for| Truths {
                    by_action_for,
                    ..twin
                });
                sets.flat_map(|twin| [false, true].map(|value| twin.with(BY_ACTION, value)))
            };
            twins = twins.into_iter().flat_map(each).collect();
        }
        twins
    }

    /// The limits that deny the question to a user, of whom another differs by `theirs`.
    fn biting(
        &self,
        outcome: &Outcome,
        ours: Truths,
        theirs: Truths,
        counted: Counted<'_>,
    ) -> Vec<usize> {
        let (spec, mut limits) = (self.spec, Vec::new());
        if outcome.is_allowed_if(spec, ours, counted) || !outcome.possible {
            return limits;
        }
        let is_forbidden = outcome.is_forbidden(spec, ours, counted);
        for &index in &outcome.consulted {
            let rule = &spec.rules[index];
            let is_true = rule.value(ours) == Some(true);
            if rule.form == "forbid" {
                limits.extend((counted(rule) && is_true).then_some(index));
            } else if !is_forbidden && outcome.applies(spec, index, theirs, &|_| false) {
                limits.extend((self.is_limit(rule) && !is_true).then_some(index));
                if let (Some(Short::With(permission)), Some(inner)) =
                    (rule.short, outcome.permission_of(index))
                {
                    let [ours, theirs] =
                        [ours, theirs].map(|truths| truths.of_permission(permission));
                    limits.extend(self.biting(inner, ours, theirs, &|rule| {
                        counted(rule) && rule.short != Some(Short::Harmful)
                    }));
                }
            }
        }
        limits
    }

    /// Whether a rule that accepts no escape allows a question, at the moment of one on `power`.
    fn allows(&self, ask: Ask, truths: Truths, power: usize) -> bool {
        let (spec, outcome) = (self.spec, &self.outcomes[&ask]);
        let own = [false, true].map(|value| {
            if ask.1 == power {
                truths
            } else {
                truths.with(BY_ACTION, value)
            }
        });
        own.into_iter()
            .filter(|&truths| outcome.is_allowed(spec, truths))
            .any(|truths| {
                let rules = outcome.allowing(spec);
                let refuses = |&rule: &usize| {
                    !spec.rules[rule].accepts && outcome.applies(spec, rule, truths, &|_| true)
                };
                rules.is_empty() || rules.iter().any(refuses)
            })
    }

    /// Whether a step leads to `second`. For what they do to themself, it must be a takeover.
    fn can_gain(
        &self,
        first: Person,
        (second, own): (Person, bool),
        truths: Truths,
        power: usize,
    ) -> bool {
        [false, true].into_iter().any(|value| {
            let may = |action: usize, target: Person| {
                self.allows(
                    (first, action, target, false),
                    truths.with(BY_TARGET, value),
                    power,
                )
            };
            let mut members = self
                .spec
                .people()
                .into_iter()
                .filter(|member| member.1 == second.1);
            let mut changes = || {
                second.0.is_some()
                    && may(TO, (second.0, false))
                    && members.any(|member| may(FROM, member))
            };
            may(IMPERSONATE, second) || (!own && (may(INVITE, second) || changes()))
        })
    }

    /// Notes each way for the first user to get a question that they are denied when the parts are `truths`.
    fn try_out(&self, ask @ (first, action, target, _): Ask, truths: Truths, found: &mut Found) {
        let (spec, ours) = (self.spec, &self.outcomes[&ask]);
        let asked = |truths: Truths| {
            if is_permission(action) {
                truths.of_permission(action)
            } else {
                truths
            }
        };
        let counted = |rule: &Rule| self.is_limit(rule);
        if ours.is_allowed_if(spec, asked(truths), &counted) {
            return;
        }
        let handed = has(spec, &self.outcomes, first, truths);
        for twin in self.twins(truths) {
            let mut limits = self.biting(ours, asked(truths), asked(twin), &counted);
            limits.retain(|&limit| {
                !found.limits.contains(&Place::Rule(RuleId(limit)))
                    && ours.is_granted(spec, asked(twin))
            });
            let others = spec.people().into_iter().map(|second| (second, false));
            let mut seconds = others.chain(truths.parts[BY_TARGET].map(|_| (target, true)));
            let escapes = |(second, own): (Person, bool)| {
                let theirs = self.outcomes.get(&(second, action, target, own));
                theirs.is_some_and(|theirs| {
                    theirs.is_allowed_if(spec, asked(twin.holding(handed)), &counted)
                }) && self.can_gain(first, (second, own), truths, action)
            };
            if (!limits.is_empty() || !found.anything) && seconds.any(escapes) {
                found.anything = true;
                found
                    .limits
                    .extend(limits.into_iter().map(|limit| Place::Rule(RuleId(limit))));
            }
        }
    }

    fn run(spec: &Spec) -> Found {
        let (search, mut found) = (
            Search {
                spec,
                outcomes: outcomes(spec),
            },
            Found::default(),
        );
        for (&ask, outcome) in search
            .outcomes
            .iter()
            .filter(|(ask, _)| ask.1 != VIEW && !ask.3)
        {
            let is_conditional = |&rule: &usize| {
                spec.rules[rule].condition.is_some() || spec.rules[rule].short.is_some()
            };
            if outcome.possible && outcome.consulted.iter().any(is_conditional) {
                for on_user in ways(ask) {
                    let all = spec.sets().flat_map(|held| spec.all_truths(on_user, held));
                    all.for_each(|truths| search.try_out(ask, truths, &mut found));
                }
            }
        }
        found
    }
}

fn reported(source: &str) -> BTreeSet<Place> {
    let findings = examine(source, |_, findings| findings).into_iter();
    findings
        .inspect(|finding| assert!(matches!(finding.fault, Fault::Escape(..)), "{source}"))
        .map(|finding| finding.place)
        .collect()
}

fn small_specs() -> impl Iterator<Item = Spec> {
    limited_specs().filter(|spec| spec.people().len() <= 6 && spec.roles <= 3)
}

#[test]
fn escape_is_reported_exactly_where_it_exists() {
    let mut seen = [0, 0];
    for spec in small_specs() {
        let source = spec.source("escalation, unreachable, gain");
        let reported = reported(&source);
        assert_eq!(reported, Search::run(&spec).limits, "{source}");
        seen[usize::from(reported.is_empty())] += 1;
    }
    assert!(seen.iter().all(|&count| count > 30), "{seen:?}");
}

#[test]
fn where_nothing_is_a_gain_any_power_of_the_second_user_alone_is_an_escape() {
    let mut seen = [0, 0];
    for spec in small_specs().step_by(2).filter_map(mended) {
        let source = spec.source("escalation, unreachable");
        let reported = reported(&source);
        assert_eq!(
            !reported.is_empty(),
            Search::run(&spec).anything,
            "{source}"
        );
        seen[usize::from(reported.is_empty())] += 1;
    }
    assert!(seen.iter().all(|&count| count > 5), "{seen:?}");
}
