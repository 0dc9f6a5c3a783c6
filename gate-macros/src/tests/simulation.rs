//! `assert never` against a simulation of real accounts on random policies.

use std::collections::HashSet;

use super::examine;
use super::oracle::{Ask, EVERYTHING, Person, Truths, ways};
use super::random::{all_specs, fault_of};
use super::spec::{BY_ACTION, DASHBOARD, FROM, IMPERSONATE, INVITE, Rule, Spec, TO, is_permission};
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
    /// With the condition not false.
    earlier: HashSet<Ask>,
    /// The first half, and the new role.
    changes: HashSet<(Ask, Option<usize>)>,
}

impl Deeds {
    fn of(spec: &Spec, rule: &Rule) -> Self {
        let [mut asked, mut last, mut earlier] = [(); 3].map(|()| HashSet::new());
        let outcomes: Vec<_> = spec
            .questions()
            .into_iter()
            .map(|ask| (ask, spec.decide(ask)))
            .filter(|(_, outcome)| outcome.possible)
            .collect();
        for (ask, outcome) in &outcomes {
            for on_user in ways(*ask) {
                for truths in spec
                    .all_truths(on_user, EVERYTHING)
                    .filter(|&truths| rule.condition.is_none() || outcome.is_allowed(spec, truths))
                {
                    let (value, in_chain) = (rule.value(truths), on_user || !is_on_account(ask.1));
                    asked.extend((value == Some(true)).then_some(*ask));
                    last.extend((value == Some(true) && in_chain).then_some(*ask));
                    earlier.extend((value != Some(false) && in_chain).then_some(*ask));
                }
            }
        }
        let mut changes = HashSet::new();
        for (from, first) in outcomes.iter().filter(|(ask, _)| ask.1 == FROM) {
            for (to, second) in outcomes
                .iter()
                .filter(|(ask, _)| ask.1 == TO && ask.0 == from.0)
            {
                let both = |truths: Truths| {
                    let lasts = |truths: Truths| rule.value(truths) == Some(true);
                    lasts(truths)
                        && first.is_allowed(spec, truths)
                        && [false, true].into_iter().any(|value| {
                            let twin = truths.with(BY_ACTION, value);
                            lasts(twin) && second.is_allowed(spec, twin)
                        })
                };
                changes.extend(
                    (rule.condition.is_none() || spec.all_truths(true, EVERYTHING).any(both))
                        .then_some((*from, to.2.0)),
                );
            }
        }
        Self {
            asked,
            last,
            earlier,
            changes,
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
            let may = |action: usize, target: Person| {
                deeds.earlier.contains(&(by, action, target, false))
            };
            let outcomes = |user: Person, own: bool| {
                let roles = (0..spec.roles)
                    .map(Some)
                    .filter(move |&role| deeds.changes.contains(&((by, FROM, user, own), role)));
                roles.map(move |role| (role, user.1))
            };
            for stranger in spec.people() {
                let gained =
                    (may(INVITE, stranger) || may(IMPERSONATE, stranger)).then_some(stranger);
                outcomes(stranger, false)
                    .chain(gained)
                    .for_each(|helper| with(&|world| world.hands.push(helper)));
                if self.target.is_none() && may(INVITE, stranger) {
                    with(&|world| (world.target, world.seized) = (Some(stranger), true));
                }
            }
            for (other, &account) in self.hands.iter().enumerate() {
                outcomes(account, hand == Some(other))
                    .for_each(|new| with(&|world| world.hands[other] = new));
            }
            let (Some(target), own) = (self.target, hand.is_none()) else {
                continue;
            };
            match self.wanted {
                Some(wanted)
                    if wanted != target && outcomes(target, own).any(|new| new == wanted) =>
                {
                    return None;
                }
                None if deeds.last.contains(&(by, self.action, target, own)) => return None,
                None if !is_on_account(self.action) => continue,
                _ => {}
            }
            outcomes(target, own).for_each(|new| with(&|world| world.target = Some(new)));
            if may(IMPERSONATE, target) {
                with(&|world| world.seized = true);
            }
        }
        Some(next)
    }
}

/// The fewest deeds by which something that `rule` names gets done, by trying everything that the accounts can do.
fn fewest_deeds(spec: &Spec, rule: &Rule) -> Option<usize> {
    let deeds = Deeds::of(spec, rule);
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
    step.questions.iter().enumerate().all(|(half, &Asked { question, cause })| {
        let (ask, given) = (spec.ask(question), &step.given);
        let outcome = spec.decide(ask);
        let differs = |value: &Value| half == 1 && value.part.0 == BY_ACTION && value.permission.is_none();
        let values = given.values.iter().filter(|value| value.twin == differs(value));
        let holds = |truths: Truths| {
            outcome.is_allowed(spec, truths)
                && (rule.value(truths) == Some(true) || (step.kind != StepKind::Last && rule.value(truths).is_none()))
                && !matches!(cause, Cause::Rule(grant) if !outcome.applies(spec, grant.0, truths, &|_| true))
        };
        let is_cause = match cause {
            Cause::Rule(cause) => outcome.allowing(spec).contains(&cause.0),
            other => other == Cause::Default && outcome.allowing(spec).is_empty(),
        };
        outcome.possible && is_cause && (rule.condition.is_none() || spec.completions(values, !given.on_role && !is_permission(ask.1), EVERYTHING).into_iter().all(holds))
    })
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
    let (mut by_length, mut by_kind) = ([[0; 4]; 2], [0; 2]);
    for spec in all_specs() {
        let source = spec.source("escalation, unreachable, gain");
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
                (fewest_deeds(&spec, rule), shortest.is_some()),
                "rule {index} of\n{source}"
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
