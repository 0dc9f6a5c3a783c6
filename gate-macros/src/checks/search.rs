//! The shortest chain, by breadth-first search over who is under the actor's control and what the target has become.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use super::powers::Powers;
use crate::model::{Answers, Reach, User, Users};

/// The sets of helpers grow exponentially, so the exact search gives up after this many states.
const BUDGET: usize = 100_000;

/// What must never be done.
pub(super) struct Goal {
    pub(super) actions: Vec<usize>,
    /// Whether the target is an account, which can be changed or taken over first.
    pub(super) account: bool,
    /// By [`User::index`]: the others on whom one of the actions is allowed.
    pub(super) on_others: Vec<Users>,
    /// The users who may use one on themself.
    pub(super) on_self: Users,
}

impl Goal {
    pub(super) fn new(answers: &Answers<'_>, actions: Vec<usize>, account: bool) -> Self {
        let (mut on_others, mut on_self) = (vec![Users::NONE; User::COUNT], Users::NONE);
        for actor in answers.policy.everyone() {
            let reach = actions.iter().fold(Reach::NONE, |all, &action| {
                all.or(answers.allowed(actor, action))
            });
            on_others[actor.index()] = reach.others;
            on_self = on_self.or(reach.own.and(Users::one(actor)));
        }
        Self {
            actions,
            account,
            on_others,
            on_self,
        }
    }
}

/// An actor whom the quick test did not clear, everyone they might come to control, and the targets in question.
pub(super) struct Suspect {
    pub(super) actor: User,
    pub(super) helpers: Users,
    pub(super) targets: Users,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// `by` brings a new account under control.
    Gain {
        by: User,
        new: User,
    },
    /// `by` changes their own role.
    Become {
        by: User,
        new: User,
    },
    /// `by` changes the target's role. If `own`, they are the target, taken over.
    Retarget {
        by: User,
        old: User,
        new: User,
        own: bool,
    },
    Seize {
        by: User,
        target: User,
    },
    Finish {
        by: User,
        target: User,
        own: bool,
    },
}

pub(super) struct Path {
    pub(super) actor: User,
    pub(super) target: User,
    pub(super) moves: Vec<Move>,
}

/// The actor has one account, and loses a role by changing it. A helper can be gained twice, so a kind once held stays.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct State {
    actor: User,
    target: User,
    seized: bool,
    held: Users,
}

impl State {
    fn hands(self) -> impl Iterator<Item = User> {
        std::iter::once(self.actor).chain(self.held)
    }

    fn finish(self, goal: &Goal) -> Option<Move> {
        let by = self
            .hands()
            .find(|hand| goal.on_others[hand.index()].has(self.target));
        let own = by.is_none() && self.seized && goal.on_self.has(self.target);
        by.or(own.then_some(self.target)).map(|by| Move::Finish {
            by,
            target: self.target,
            own,
        })
    }

    /// Each way to gain an account, or for the actor to change their own.
    fn gains(self, powers: &Powers) -> Vec<(Move, Self)> {
        let mut next: Vec<(Move, Self)> = Vec::new();
        let mut known = self.held;
        let mut gain = |gained: Users, how: &dyn Fn(User) -> Move| {
            next.extend(gained.minus(known).map(|new| {
                (
                    how(new),
                    Self {
                        held: self.held.or(Users::one(new)),
                        ..self
                    },
                )
            }));
            known = known.or(gained);
        };
        for by in self.hands().chain(self.seized.then_some(self.target)) {
            gain(powers.gains[by.index()], &|new| Move::Gain { by, new });
        }
        for by in self.held {
            gain(powers.becomes[by.index()], &|new| Move::Become { by, new });
        }
        let by = self.actor;
        next.extend(
            powers.becomes[by.index()]
                .map(|new| (Move::Become { by, new }, Self { actor: new, ..self })),
        );
        next
    }

    /// Each thing that can be done to the target.
    fn approaches(self, powers: &Powers) -> Vec<(Move, Self)> {
        let mut next: Vec<(Move, Self)> = Vec::new();
        let (old, mut known) = (self.target, Users::one(self.target));
        let changers = self
            .hands()
            .filter(|by| powers.changes[by.index()].has(old));
        let by_others = changers.map(|by| (by, powers.outcomes(by, old.flagged()), false));
        for (by, outcomes, own) in by_others.chain(
            self.seized
                .then(|| (old, powers.becomes[old.index()], true)),
        ) {
            next.extend(outcomes.minus(known).map(|new| {
                (
                    Move::Retarget { by, old, new, own },
                    Self {
                        target: new,
                        ..self
                    },
                )
            }));
            known = known.or(outcomes);
        }
        let taker = self.hands().find(|by| powers.takes[by.index()].has(old));
        next.extend(taker.map(|by| {
            (
                Move::Seize { by, target: old },
                Self {
                    seized: true,
                    ..self
                },
            )
        }));
        next
    }
}

struct OverBudget;

pub(super) fn shortest(powers: &Powers, goal: &Goal, suspects: &[Suspect]) -> Option<Path> {
    let start = |actor: User, target: User| State {
        actor,
        target,
        seized: false,
        held: Users::NONE,
    };
    let starts = suspects
        .iter()
        .flat_map(|suspect| suspect.targets.map(|target| start(suspect.actor, target)));
    let approaches = |state: State| {
        if goal.account {
            state.approaches(powers)
        } else {
            Vec::new()
        }
    };
    let exact = explore(goal, starts, BUDGET, |state| {
        [approaches(state), state.gains(powers)].concat()
    });
    exact.unwrap_or_else(|OverBudget| {
        // In doubt, report: take all helpers as given, and then show how those that were needed are gained.
        let suspect = suspects.first()?;
        let starts = suspect.targets.map(|target| State {
            held: suspect.helpers,
            ..start(suspect.actor, target)
        });
        let path = explore(goal, starts, usize::MAX, approaches).ok()??;
        Some(Path {
            moves: [recruit(powers, &path), path.moves].concat(),
            ..path
        })
    })
}

fn explore(
    goal: &Goal,
    starts: impl Iterator<Item = State>,
    budget: usize,
    successors: impl Fn(State) -> Vec<(Move, State)>,
) -> Result<Option<Path>, OverBudget> {
    // Each state, with the state and the move that led to it.
    let mut states: Vec<(State, Option<(usize, Move)>)> =
        starts.take(budget).map(|state| (state, None)).collect();
    let mut seen: BTreeSet<State> = states.iter().map(|&(state, _)| state).collect();
    let (mut tested, mut expanded) = (0, 0);
    while let Some(&(state, _)) = states.get(expanded) {
        if let Some((end, finish)) =
            (tested..states.len()).find_map(|at| Some((at, states[at].0.finish(goal)?)))
        {
            let (mut moves, mut at) = (vec![finish], end);
            while let Some((parent, step)) = states[at].1 {
                moves.push(step);
                at = parent;
            }
            moves.reverse();
            return Ok(Some(Path {
                actor: states[at].0.actor,
                target: states[at].0.target,
                moves,
            }));
        }
        tested = states.len();
        if tested >= budget {
            return Err(OverBudget);
        }
        let unseen = successors(state)
            .into_iter()
            .filter(|&(_, next)| seen.insert(next));
        states.extend(unseen.map(|(step, next)| (next, Some((expanded, step)))));
        expanded += 1;
    }
    Ok(None)
}

/// The moves that gain every helper that `path` uses, each by its own shortest way.
fn recruit(powers: &Powers, path: &Path) -> Vec<Move> {
    let mut ways: BTreeMap<User, (User, Move)> = BTreeMap::new();
    let (mut known, mut queue): (Users, VecDeque<User>) =
        (Users::one(path.actor), [path.actor].into());
    while let Some(by) = queue.pop_front() {
        let gains = powers.gains[by.index()];
        for new in gains.or(powers.becomes[by.index()]).minus(known) {
            ways.insert(
                new,
                (
                    by,
                    if gains.has(new) {
                        Move::Gain { by, new }
                    } else {
                        Move::Become { by, new }
                    },
                ),
            );
            known = known.or(Users::one(new));
            queue.push_back(new);
        }
    }
    let mut moves: Vec<Move> = Vec::new();
    for step in &path.moves {
        let (Move::Retarget { by, own: false, .. }
        | Move::Seize { by, .. }
        | Move::Finish { by, own: false, .. }) = *step
        else {
            continue;
        };
        let (start, mut helper) = (moves.len(), by);
        while let Some((earlier, way)) = ways.remove(&helper) {
            moves.insert(start, way);
            helper = earlier;
        }
    }
    moves
}
