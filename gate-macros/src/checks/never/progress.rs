//! All that an actor can achieve without changing their own role.
//!
//! Gaining a helper never hurts, and what happens to the target gains nobody whom a stranger could not supply. So no
//! choice has to be made: every helper is gained, and the target is followed as the set of all that it can be made.

use super::goal::{Goal, Move, TargetIs};
use super::journal::{Fact, Witness};
use super::powers::Powers;
use crate::model::{Kinds, UserKind};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Progress {
    pub(super) actor: UserKind,
    pub(super) helpers: Kinds,
    /// What the target can be, and what it can be while under the actor's control.
    met: Kinds,
    seized: Kinds,
}

impl Progress {
    pub(super) fn start(goal: &Goal, actor: UserKind, targets: Kinds) -> Self {
        let met = match goal.target_is {
            TargetIs::Other | TargetIs::Role => targets,
            TargetIs::Actor | TargetIs::NewUser => Kinds::NONE,
        };
        Self {
            actor,
            helpers: Kinds::NONE,
            met,
            seized: Kinds::NONE,
        }
    }

    /// As if the actor had all of `helpers` from the start, and could be any of them.
    pub(super) fn with_helpers(self, goal: &Goal, helpers: Kinds) -> Self {
        Self {
            helpers,
            seized: if goal.target_is == TargetIs::Actor {
                helpers
            } else {
                self.seized
            },
            ..self
        }
    }

    /// Whether it has achieved all that `other` has, the actor's role aside.
    pub(super) fn includes(&self, other: &Self) -> bool {
        [
            (other.helpers, self.helpers),
            (other.met, self.met),
            (other.seized, self.seized),
        ]
        .iter()
        .all(|(theirs, ours)| ours.includes(theirs))
    }

    /// Those who can act on the target as on another user, each with the fact that they rest on.
    fn hands(&self, goal: &Goal) -> Vec<(UserKind, Fact)> {
        let actor = (goal.target_is != TargetIs::Actor).then_some((self.actor, Fact::Actor));
        actor
            .into_iter()
            .chain(self.helpers.map(|helper| (helper, Fact::Helper(helper))))
            .collect()
    }

    /// Goes as far as it can, and says whether that brings the goal about. `wanted` is what a new user must become.
    pub(super) fn advance(
        &mut self,
        powers: &Powers,
        goal: &Goal,
        wanted: Kinds,
        witness: &mut impl Witness,
    ) -> bool {
        self.recruit(powers, witness);
        let mut hands = self.hands(goal);
        if goal.target_is == TargetIs::Actor {
            let own = [(self.actor, Fact::Actor)]
                .into_iter()
                .chain(self.seized.map(|kind| (kind, Fact::Actor)));
            return own
                .into_iter()
                .any(|target| finish(goal, &hands, target, true, witness));
        }
        let mut changing = goal.target_is != TargetIs::Role;
        while changing {
            let before = *self;
            for &hand in &hands {
                if self.approach(powers, goal, hand, wanted, witness) {
                    return true;
                }
            }
            for old in self.seized {
                let (hand, outcomes) = ((old, Fact::Seized(old)), powers[old].on_target.becomes);
                if self.change_seized(goal, hand, Kinds::one(old), outcomes, wanted, witness) {
                    return true;
                }
            }
            changing = *self != before;
            // A ladder of changes runs up or down the ranks; turning round settles either in a few passes.
            if changing {
                hands.reverse();
            }
        }
        let exposed = hands
            .iter()
            .fold(Kinds::NONE, |all, &(by, _)| all.or(goal.on_others(by)));
        let met = self
            .met
            .and(exposed)
            .map(|kind| ((kind, Fact::Met(kind)), false));
        let seized = self
            .seized
            .and(exposed.or(goal.on_self))
            .map(|kind| ((kind, Fact::Seized(kind)), true));
        goal.target_is != TargetIs::NewUser
            && met
                .chain(seized)
                .any(|(target, own)| finish(goal, &hands, target, own, witness))
    }

    fn recruit(&mut self, powers: &Powers, witness: &mut impl Witness) {
        let mut pending = vec![(self.actor, Fact::Actor)];
        while let Some((by, source)) = pending.pop() {
            let gained = powers[by].gains.minus(self.helpers);
            witness.note(gained, |new| {
                (Fact::Helper(new), Move::Gain { by, new }, [source; 2])
            });
            let becomes = if source == Fact::Actor {
                Kinds::NONE
            } else {
                powers[by].on_another.becomes
            };
            let changed = becomes.minus(self.helpers).minus(gained);
            witness.note(changed, |new| {
                (Fact::Helper(new), Move::Become { by, new }, [source; 2])
            });
            self.helpers = self.helpers.or(gained).or(changed);
            pending.extend(
                gained
                    .or(changed)
                    .map(|helper| (helper, Fact::Helper(helper))),
            );
        }
    }

    /// All that one hand can do to the target. Says whether a new user has become what is wanted.
    fn approach(
        &mut self,
        powers: &Powers,
        goal: &Goal,
        hand: (UserKind, Fact),
        wanted: Kinds,
        witness: &mut impl Witness,
    ) -> bool {
        let (by, source) = hand;
        let seized = if goal.target_is == TargetIs::NewUser {
            goal.on_others(by)
        } else {
            powers[by].on_target.takes.and(self.met)
        };
        witness.note(seized.minus(self.seized), |target| match goal.target_is {
            TargetIs::NewUser => (
                Fact::Seized(target),
                Move::Use {
                    by,
                    target,
                    own: false,
                },
                [source; 2],
            ),
            TargetIs::Other | TargetIs::Role | TargetIs::Actor => (
                Fact::Seized(target),
                Move::Seize { by, target },
                [source, Fact::Met(target)],
            ),
        });
        self.seized = self.seized.or(seized);
        powers[by].on_target.changes.iter().any(|&(from, to)| {
            if let Some(old) = from.and(self.met).first() {
                let how = |new| {
                    (
                        Fact::Met(new),
                        Move::Retarget {
                            by,
                            old,
                            new,
                            own: false,
                        },
                        [source, Fact::Met(old)],
                    )
                };
                witness.note(to.minus(self.met), how);
                self.met = self.met.or(to);
            }
            self.change_seized(goal, hand, from, to, wanted, witness)
        })
    }

    fn change_seized(
        &mut self,
        goal: &Goal,
        (by, source): (UserKind, Fact),
        from: Kinds,
        to: Kinds,
        wanted: Kinds,
        witness: &mut impl Witness,
    ) -> bool {
        let own = matches!(source, Fact::Seized(_));
        let how = |fact: Fact, old: UserKind, new: UserKind| {
            (
                fact,
                Move::Retarget { by, old, new, own },
                [source, Fact::Seized(old)],
            )
        };
        // A change to the same role is none, so a second old role may reach what the first cannot.
        for old in from.and(self.seized).take(2) {
            let outcomes = to.minus(Kinds::one(old));
            if let Some(new) = outcomes
                .and(wanted)
                .first()
                .filter(|_| goal.target_is == TargetIs::NewUser)
            {
                witness.note(Kinds::one(new), |new| how(Fact::Done, old, new));
                return true;
            }
            witness.note(outcomes.minus(self.seized), |new| {
                how(Fact::Seized(new), old, new)
            });
            self.seized = self.seized.or(outcomes);
        }
        false
    }

    /// The roles that the actor can take next, and that are worth taking: a helper can do all that they could.
    pub(super) fn departures(&self, powers: &Powers, goal: &Goal) -> Vec<(Move, Fact, UserKind)> {
        let old = self.actor;
        if goal.target_is != TargetIs::Actor {
            let kinds = powers[old]
                .on_another
                .becomes
                .minus(self.helpers)
                .minus(Kinds::one(old));
            return kinds
                .map(|new| (Move::Become { by: old, new }, Fact::Actor, new))
                .collect();
        }
        let by_helpers = self.helpers.map(|by| {
            (
                by,
                Fact::Helper(by),
                powers[by].on_target.outcomes(Kinds::one(old)),
            )
        });
        let (mut known, mut departures) = (Kinds::one(old), Vec::new());
        for (by, source, outcomes) in [(old, Fact::Actor, powers[old].on_target.becomes)]
            .into_iter()
            .chain(by_helpers)
        {
            let own = source == Fact::Actor;
            departures.extend(
                outcomes
                    .minus(known)
                    .map(|new| (Move::Retarget { by, old, new, own }, source, new)),
            );
            known = known.or(outcomes);
        }
        departures
    }
}

/// Uses one of the goal's actions on `target`, if a hand may, or the target itself where it is `willing`.
fn finish(
    goal: &Goal,
    hands: &[(UserKind, Fact)],
    (target, fact): (UserKind, Fact),
    willing: bool,
    witness: &mut impl Witness,
) -> bool {
    let hand = hands
        .iter()
        .find(|&&(by, _)| goal.on_others(by).has(target))
        .map(|&(by, source)| (by, source, false));
    let Some((by, source, own)) =
        hand.or((willing && goal.on_self.has(target)).then_some((target, fact, true)))
    else {
        return false;
    };
    witness.note(Kinds::one(target), |target| {
        (Fact::Done, Move::Use { by, target, own }, [source, fact])
    });
    true
}
