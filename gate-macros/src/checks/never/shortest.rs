//! The shortest chain, by breadth-first search over who is under the actor's control and what the target has become.

use std::collections::BTreeSet;

use super::goal::{Goal, Move, Path, Suspect, TargetIs};
use super::powers::Powers;
use crate::model::{Kinds, UserKind};

/// The sets of helpers grow exponentially, so the search stops after this many states.
const BUDGET: usize = 50_000;

#[cfg(test)]
thread_local!(static SKIPPED: std::cell::Cell<bool> = const { std::cell::Cell::new(false) });

/// Runs `checks` as if every search were over its budget.
#[cfg(test)]
pub(crate) fn without_shortest<T>(checks: impl FnOnce() -> T) -> T {
    SKIPPED.set(true);
    let outcome = checks();
    SKIPPED.set(false);
    outcome
}

/// Every account loses its role by changing it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    /// `None` if the actor is the target.
    actor: Option<UserKind>,
    /// `None` until a new user is made.
    target: Option<UserKind>,
    /// Whether the target does what the actor wants.
    seized: bool,
    helpers: Kinds,
    /// What a new user must become.
    wanted: Kinds,
}

impl State {
    fn starts(goal: &Goal, Suspect { actor, targets }: Suspect) -> Vec<Self> {
        let start = Self {
            actor: Some(actor),
            target: None,
            seized: false,
            helpers: Kinds::NONE,
            wanted: Kinds::NONE,
        };
        match goal.target_is {
            TargetIs::Other | TargetIs::Role => targets
                .map(|target| Self {
                    target: Some(target),
                    ..start
                })
                .collect(),
            TargetIs::Actor => vec![Self {
                actor: None,
                target: Some(actor),
                seized: true,
                ..start
            }],
            TargetIs::NewUser => vec![Self {
                wanted: targets,
                ..start
            }],
        }
    }

    fn hands(self) -> impl Iterator<Item = UserKind> {
        self.actor.into_iter().chain(self.helpers)
    }

    /// The last move, if it can be made now.
    fn finish(self, powers: &Powers, goal: &Goal) -> Option<Move> {
        let target = self.target?;
        if goal.target_is == TargetIs::NewUser {
            let is_wanted =
                |(_, next): &(Move, Self)| next.target.is_some_and(|new| self.wanted.has(new));
            return self
                .changes(powers, target)
                .into_iter()
                .find(is_wanted)
                .map(|(step, _)| step);
        }
        let by = self.hands().find(|&hand| goal.on_others(hand).has(target));
        let own = by.is_none() && self.seized && goal.on_self.has(target);
        by.or(own.then_some(target))
            .map(|by| Move::Use { by, target, own })
    }

    /// Each way to gain an account, or for one to change its own role.
    fn gains(self, powers: &Powers) -> Vec<(Move, Self)> {
        let (mut next, mut known) = (Vec::new(), self.helpers);
        let with = |helpers: Kinds, new: UserKind| Self {
            helpers: helpers.or(Kinds::one(new)),
            ..self
        };
        for by in self.hands().chain(self.target.filter(|_| self.seized)) {
            next.extend(
                powers[by]
                    .gains
                    .minus(known)
                    .map(|new| (Move::Gain { by, new }, with(self.helpers, new))),
            );
            known = known.or(powers[by].gains);
        }
        for by in self.helpers {
            let others = self.helpers.minus(Kinds::one(by));
            next.extend(
                powers[by]
                    .on_another
                    .becomes
                    .minus(known)
                    .map(|new| (Move::Become { by, new }, with(others, new))),
            );
        }
        if let Some(by) = self.actor {
            next.extend(powers[by].on_another.becomes.map(|new| {
                (
                    Move::Become { by, new },
                    Self {
                        actor: Some(new),
                        ..self
                    },
                )
            }));
        }
        next
    }

    fn changes(self, powers: &Powers, old: UserKind) -> Vec<(Move, Self)> {
        let (mut next, mut known) = (Vec::new(), Kinds::one(old));
        let by_others = self
            .hands()
            .map(|by| (by, powers[by].on_target.outcomes(Kinds::one(old)), false));
        for (by, outcomes, own) in by_others.chain(
            self.seized
                .then(|| (old, powers[old].on_target.becomes, true)),
        ) {
            let change = |new: UserKind| {
                (
                    Move::Retarget { by, old, new, own },
                    Self {
                        target: Some(new),
                        ..self
                    },
                )
            };
            next.extend(outcomes.minus(known).map(change));
            known = known.or(outcomes);
        }
        next
    }

    /// Each thing that can be done to the target.
    fn approaches(self, powers: &Powers, goal: &Goal) -> Vec<(Move, Self)> {
        let seize = |target: UserKind| Self {
            target: Some(target),
            seized: true,
            ..self
        };
        let Some(target) = self.target else {
            let make = |by: UserKind| {
                goal.on_others(by).map(move |target| {
                    (
                        Move::Use {
                            by,
                            target,
                            own: false,
                        },
                        seize(target),
                    )
                })
            };
            return self.hands().flat_map(make).collect();
        };
        if goal.target_is == TargetIs::Role {
            return Vec::new();
        }
        let mut next = self.changes(powers, target);
        let taker = self
            .hands()
            .find(|&by| powers[by].on_target.takes.has(target));
        next.extend(taker.map(|by| (Move::Seize { by, target }, seize(target))));
        next
    }
}

/// `None` if there is none, or if the search would take too long.
pub(super) fn find(powers: &Powers, goal: &Goal, suspects: &[Suspect]) -> Option<Path> {
    #[cfg(test)]
    if SKIPPED.get() {
        return None;
    }
    // Each state, with the state and the move that led to it.
    let starts = suspects
        .iter()
        .flat_map(|&suspect| State::starts(goal, suspect));
    let mut states: Vec<(State, Option<(usize, Move)>)> =
        starts.take(BUDGET).map(|state| (state, None)).collect();
    let mut seen: BTreeSet<State> = states.iter().map(|&(state, _)| state).collect();
    let (mut tested, mut expanded) = (0, 0);
    while let Some(&(state, _)) = states.get(expanded) {
        if let Some((end, last)) =
            (tested..states.len()).find_map(|at| Some((at, states[at].0.finish(powers, goal)?)))
        {
            let (mut moves, mut at) = (vec![last], end);
            while let Some((parent, step)) = states[at].1 {
                moves.push(step);
                at = parent;
            }
            moves.reverse();
            let (start, made) = (
                states[at].0,
                if let Move::Retarget { new, .. } = last {
                    Some(new)
                } else {
                    None
                },
            );
            return Some(Path {
                actor: start.actor.or(start.target)?,
                target: start.target.or(made)?,
                moves,
            });
        }
        tested = Some(states.len()).filter(|&count| count < BUDGET)?;
        let successors = state
            .approaches(powers, goal)
            .into_iter()
            .chain(state.gains(powers));
        states.extend(
            successors
                .filter(|&(_, next)| seen.insert(next))
                .map(|(step, next)| (next, Some((expanded, step)))),
        );
        expanded += 1;
    }
    None
}
