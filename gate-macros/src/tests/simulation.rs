//! `assert never` against a simulation of real accounts on random policies.

use std::collections::HashSet;

use super::oracle::{Ask, EVERYTHING, Outcome, Person, Truths, ways};
use super::random::{all_specs, fault_of};
use super::spec::{
    BY_ACTION, BY_TARGET, DASHBOARD, FROM, IMPERSONATE, INVITE, Rule, Spec, TO, is_permission,
};
use super::{examine, rounds};
use crate::checks::{Asked, Fault, Step, StepKind, Value, without_shortest};
use crate::model::Cause;

fn is_on_account(action: usize) -> bool {
    !matches!(action, INVITE | TO | DASHBOARD..)
}

/// What can be done while an assertion's condition lasts.
struct Deeds {
    /// With the condition true: by itself, and at the end of a chain.
    asked: HashSet<Ask>,
    last: HashSet<Ask>,
    on_target: Earlier,
    on_another: Earlier,
}

/// What can be done with the condition not false.
#[derive(Default)]
struct Earlier {
    deeds: HashSet<Ask>,
    /// The first half, and the new role.
    changes: HashSet<(Ask, Option<usize>)>,
}

impl Earlier {
    /// If `apart`, the condition is about another target than the deed is.
    fn of(spec: &Spec, rule: &Rule, outcomes: &[(Ask, Outcome)], apart: bool) -> Self {
        let scenes = |on_user: bool| -> Vec<(Truths, Truths)> {
            let of_rule = move |truths: Truths| {
                let others = [false, true].map(|value| truths.with(BY_TARGET, value));
                if apart && on_user {
                    others.to_vec()
                } else {
                    vec![truths]
                }
            };
            let all = spec.all_truths(on_user, EVERYTHING);
            all.flat_map(|truths| {
                of_rule(truths)
                    .into_iter()
                    .map(move |other| (truths, other))
            })
            .filter(|&(_, other)| rule.value(other) != Some(false))
            .collect()
        };
        let (scenes, mut earlier) = ([false, true].map(scenes), Self::default());
        for (ask, outcome) in outcomes {
            let mut ways = ways(*ask).filter(|&on_user| on_user || !is_on_account(ask.1));
            let is_allowed = |on_user: bool| {
                let mut scenes = scenes[usize::from(on_user)].iter();
                scenes.any(|&(truths, _)| outcome.is_allowed(spec, truths))
            };
            earlier
                .deeds
                .extend((rule.condition.is_none() || ways.any(is_allowed)).then_some(*ask));
        }
        for (from, first) in outcomes.iter().filter(|(ask, _)| ask.1 == FROM) {
            for (to, second) in outcomes
                .iter()
                .filter(|(ask, _)| ask.1 == TO && ask.0 == from.0)
            {
                let both = |&(truths, other): &(Truths, Truths)| {
                    first.is_allowed(spec, truths)
                        && [false, true].into_iter().any(|value| {
                            rule.value(other.with(BY_ACTION, value)) == Some(true)
                                && second.is_allowed(spec, truths.with(BY_ACTION, value))
                        })
                };
                let is_allowed = rule.condition.is_none() || scenes[1].iter().any(both);
                earlier
                    .changes
                    .extend(is_allowed.then_some((*from, to.2.0)));
            }
        }
        earlier
    }
}

impl Deeds {
    fn of(spec: &Spec, rule: &Rule, level_2: bool) -> Self {
        let [mut asked, mut last] = [(); 2].map(|()| HashSet::new());
        let outcomes: Vec<_> = spec
            .questions()
            .into_iter()
            .map(|ask| (ask, spec.decide(ask)))
            .filter(|(_, outcome)| outcome.possible)
            .collect();
        for (ask, outcome) in &outcomes {
            let breaks = |truths: Truths| {
                rule.condition.is_none()
                    || (rule.value(truths) == Some(true) && outcome.is_allowed(spec, truths))
            };
            for on_user in
                ways(*ask).filter(|&on_user| spec.all_truths(on_user, EVERYTHING).any(breaks))
            {
                asked.insert(*ask);
                last.extend((on_user || !is_on_account(ask.1)).then_some(*ask));
            }
        }
        Self {
            asked,
            last,
            on_target: Earlier::of(spec, rule, &outcomes, false),
            on_another: Earlier::of(spec, rule, &outcomes, level_2),
        }
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct World {
    /// The actor, unless they are the target, and the helpers.
    hands: Vec<Person>,
    /// `None` until a new user is made.
    target: Option<Person>,
    /// Whether the target does what the actor wants.
    seized: bool,
    action: usize,
    /// What the new user must be made.
    wanted: Option<Person>,
}

impl World {
    fn starts(spec: &Spec, rule: &Rule) -> Vec<Self> {
        let mut worlds = Vec::new();
        for (actor, action, target, own) in spec
            .questions()
            .into_iter()
            .filter(|&ask| spec.covers_by(rule, ask, false))
        {
            let world = Self {
                hands: vec![actor],
                target: Some(target),
                seized: false,
                action,
                wanted: None,
            };
            worlds.extend((spec.strict && own).then(|| Self {
                hands: Vec::new(),
                seized: true,
                ..world
            }));
            worlds.extend((spec.strict && action == INVITE).then(|| Self {
                target: None,
                wanted: Some(target),
                ..world.clone()
            }));
            worlds.extend((!own).then_some(world));
        }
        worlds
    }

    /// Every world after one more deed, or `None` if that deed can be the forbidden one.
    fn next(&self, spec: &Spec, deeds: &Deeds) -> Option<Vec<Self>> {
        let mut next = Vec::new();
        let mut with = |change: &dyn Fn(&mut Self)| {
            let mut changed = self.clone();
            change(&mut changed);
            changed.hands.sort_unstable();
            next.extend((changed.hands.len() <= 4).then_some(changed));
        };
        let hands = self
            .hands
            .iter()
            .copied()
            .enumerate()
            .map(|(hand, by)| (Some(hand), by));
        for (hand, by) in hands.chain(
            self.target
                .filter(|_| self.seized)
                .map(|target| (None, target)),
        ) {
            let (on_target, on_another) = (&deeds.on_target, &deeds.on_another);
            let may = |earlier: &Earlier, action: usize, user: Person| {
                earlier.deeds.contains(&(by, action, user, false))
            };
            let outcomes = |earlier: &Earlier, user: Person, own: bool| {
                let roles = (0..spec.roles).map(Some);
                let roles =
                    roles.filter(|&role| earlier.changes.contains(&((by, FROM, user, own), role)));
                roles
                    .map(|role| (role, user.1))
                    .collect::<Vec<Person>>()
                    .into_iter()
            };
            for stranger in spec.people() {
                let gained = (may(on_another, INVITE, stranger)
                    || may(on_another, IMPERSONATE, stranger))
                .then_some(stranger);
                outcomes(on_another, stranger, false)
                    .chain(gained)
                    .for_each(|helper| with(&|world| world.hands.push(helper)));
                if self.target.is_none() && may(on_target, INVITE, stranger) {
                    with(&|world| (world.target, world.seized) = (Some(stranger), true));
                }
            }
            for (other, &account) in self.hands.iter().enumerate() {
                outcomes(on_another, account, hand == Some(other))
                    .for_each(|new| with(&|world| world.hands[other] = new));
            }
            let (Some(target), own) = (self.target, hand.is_none()) else {
                continue;
            };
            match self.wanted {
                Some(wanted)
                    if wanted != target
                        && outcomes(on_target, target, own).any(|new| new == wanted) =>
                {
                    return None;
                }
                None if deeds.last.contains(&(by, self.action, target, own)) => return None,
                None if !is_on_account(self.action) => continue,
                _ => {}
            }
            outcomes(on_target, target, own)
                .for_each(|new| with(&|world| world.target = Some(new)));
            if may(on_target, IMPERSONATE, target) {
                with(&|world| world.seized = true);
            }
        }
        Some(next)
    }
}

/// The fewest deeds by which something that `rule` names gets done, by trying everything that the accounts can do.
fn fewest_deeds(spec: &Spec, rule: &Rule, level_2: bool) -> Option<usize> {
    let deeds = Deeds::of(spec, rule, level_2);
    if deeds.asked.iter().any(|&ask| spec.covers(rule, ask)) {
        return Some(1);
    }
    let mut worlds = World::starts(spec, rule);
    let mut seen: HashSet<World> = worlds.iter().cloned().collect();
    for count in 1.. {
        let Some(next) = worlds
            .iter()
            .map(|world| world.next(spec, &deeds))
            .collect::<Option<Vec<_>>>()
        else {
            return Some(count);
        };
        worlds = next
            .into_iter()
            .flatten()
            .filter(|world| seen.insert(world.clone()))
            .collect();
        worlds.first()?;
    }
    None
}

/// The step is allowed by the rules that it names, whatever the parts that it leaves open say.
fn is_allowed(spec: &Spec, rule: &Rule, step: &Step) -> bool {
    let is_aside = spec.level_2
        && rule.has(BY_TARGET)
        && matches!(step.kind, StepKind::Gain | StepKind::Recruit);
    let is_true = |(half, &Asked { question, cause }): (usize, &Asked)| {
        let (ask, given) = (spec.ask(question), &step.given);
        let outcome = spec.decide(ask);
        let completions = |aside: bool| {
            let is_ours = |value: &&Value| {
                value.twin == (half == 1 && value.part.0 == BY_ACTION && value.permission.is_none())
                    && value.aside == (aside && value.part.0 == BY_TARGET)
            };
            let on_user = !given.on_role && !is_permission(ask.1);
            spec.completions(given.values.iter().filter(is_ours), on_user, EVERYTHING)
                .into_iter()
        };
        let lasts = |truths: Truths| rule.value(truths).unwrap_or(step.kind != StepKind::Last);
        let allows = |truths: Truths| {
            outcome.is_allowed(spec, truths)
                && !matches!(cause, Cause::Rule(grant) if !outcome.applies(spec, grant.0, truths, &|_| true))
        };
        let is_cause = match cause {
            Cause::Rule(cause) => outcome.allowing(spec).contains(&cause.0),
            other => other == Cause::Default && outcome.allowing(spec).is_empty(),
        };
        outcome.possible
            && is_cause
            && (rule.condition.is_none()
                || (completions(false).all(lasts) && completions(is_aside).all(allows)))
    };
    step.questions.iter().enumerate().all(is_true)
}

/// Each step is taken by an account that the actor controls at that moment, and the last does what `claim` says.
fn can_be_taken(spec: &Spec, claim @ (actor, action, named, own): Ask, chain: &[Step]) -> bool {
    let makes = chain.iter().any(|step| step.kind == StepKind::Make);
    let (mut hands, mut target, mut seized) = (
        if own { vec![] } else { vec![actor] },
        (!makes).then_some(named),
        own,
    );
    let is_taken = |step: &Step| {
        let (by, _, on, on_self) = spec.ask(step.questions[0].question);
        let new = step
            .questions
            .get(1)
            .map_or(on, |to| (spec.ask(to.question).2.0, on.1));
        let (hand, by_target) = (
            hands.iter().position(|&hand| hand == by),
            seized && target == Some(by),
        );
        let on_target = target == Some(on) && if on_self { by_target } else { hand.is_some() };
        match step.kind {
            StepKind::Recruit if on_self => return hand.map(|hand| hands[hand] = new).is_some(),
            StepKind::Gain | StepKind::Recruit => hands.push(new),
            StepKind::Make => (target, seized) = (Some(on), true),
            StepKind::Retarget => target = Some(new),
            StepKind::Seize => seized = true,
            StepKind::Last => {}
        }
        if matches!(
            step.kind,
            StepKind::Gain | StepKind::Recruit | StepKind::Make
        ) {
            hand.is_some() || by_target
        } else {
            on_target
        }
    };
    let uses = |step: &Step| {
        matches!(step.kind, StepKind::Make | StepKind::Last)
            && step.questions[0].question.action.0 == action
    };
    chain.iter().all(is_taken) && chain.iter().any(uses) && (!makes || target == Some(claim.2))
}

#[test]
fn proofs_agree_with_a_simulation_of_accounts() {
    let (mut by_length, mut by_kind) = ([[0; 4]; 2], [0; 3]);
    // Only about one in forty of these has a chain that level 1 misses.
    let level_2 = (0..rounds(1500) / 2).map(Spec::with_target_parts);
    for spec in all_specs().chain(level_2) {
        let source = spec.source("escalation, unreachable, gain, escape");
        let [shortest, any] = [
            examine(&source, |_, findings| findings),
            without_shortest(|| examine(&source, |_, findings| findings)),
        ];
        for (index, rule) in spec
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.form == "assert never")
        {
            let [shortest, any] = [&shortest, &any].map(|findings| {
                let Fault::Never { example, chain } = fault_of(findings, index)? else {
                    panic!("rule {index} of\n{source}")
                };
                let claim = spec.ask(*example);
                assert!(
                    spec.covers(rule, claim) && can_be_taken(&spec, claim, chain),
                    "rule {index} of\n{source}"
                );
                assert!(
                    chain.iter().all(|step| is_allowed(&spec, rule, step)),
                    "rule {index} of\n{source}"
                );
                by_kind[0] += usize::from(example.own && chain.len() > 1);
                by_kind[1] += usize::from(chain.iter().any(|step| step.kind == StepKind::Make));
                Some(chain.len())
            });
            assert_eq!(
                (shortest, any.is_some()),
                (fewest_deeds(&spec, rule, spec.level_2), shortest.is_some()),
                "rule {index} of\n{source}"
            );
            by_kind[2] += usize::from(
                spec.level_2
                    && shortest.is_some_and(|steps| steps > 1)
                    && fewest_deeds(&spec, rule, false).is_none(),
            );
            by_length[usize::from(rule.condition.is_some())][shortest.unwrap_or(0).min(3)] += 1;
        }
    }
    println!(
        "proofs that hold, and counterexamples of 1, 2 and more steps, without and with `if`: {by_length:?}"
    );
    assert!(
        by_length
            .as_flattened()
            .iter()
            .chain(&by_kind)
            .all(|&count| count >= 10),
        "too few cases: {by_length:?} {by_kind:?}"
    );
}
