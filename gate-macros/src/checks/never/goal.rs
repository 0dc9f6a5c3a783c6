//! What a chain must bring about, and the moves that it is made of.

use super::lens::{Lens, When};
use crate::checks::finding::Tried;
use crate::model::{ActionId, Kinds, UserKind};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum TargetIs {
    /// Another account, which can be changed or taken over first.
    Other,
    /// A role or nobody, to which nothing can be done first.
    Role,
    /// The actor's own account.
    Actor,
    /// A user who is made with one role, and whose role is then changed to the one in question.
    NewUser,
}

/// What must never be done.
#[derive(Clone)]
pub(super) struct Goal {
    pub(super) target_is: TargetIs,
    pub(super) actions: Vec<ActionId>,
    on_others: Vec<Kinds>,
    /// The users who may use one of the actions on themself.
    pub(super) on_self: Kinds,
}

impl Goal {
    /// `known` has the goals that were made through the same lens, since one on every ability is slow to make.
    pub(super) fn new(
        lens: &mut Lens<'_, '_>,
        known: &mut Vec<Self>,
        target_is: TargetIs,
        actions: Vec<ActionId>,
    ) -> Tried<Self> {
        let mut goal = Self {
            target_is,
            actions,
            on_others: vec![Kinds::NONE; UserKind::COUNT],
            on_self: Kinds::NONE,
        };
        if let Some(same) = known
            .iter()
            .find(|other| (&other.actions, other.when()) == (&goal.actions, goal.when()))
        {
            return Ok(Self {
                target_is,
                ..same.clone()
            });
        }
        for actor in lens.policy().everyone() {
            let allowed = lens.any(actor, &goal.actions, goal.when())?;
            goal.on_others[actor.index()] = allowed.others;
            goal.on_self = goal.on_self.or(allowed.own.and(Kinds::one(actor)));
        }
        known.push(goal.clone());
        Ok(goal)
    }

    /// Where in a chain its actions are used.
    pub(super) fn when(&self) -> When {
        if self.target_is == TargetIs::NewUser {
            When::Earlier
        } else {
            When::Last
        }
    }

    /// The others on whom `actor` may use one of the actions.
    pub(super) fn on_others(&self, actor: UserKind) -> Kinds {
        self.on_others[actor.index()]
    }
}

/// An actor, and the targets in question.
#[derive(Clone, Copy)]
pub(super) struct Suspect {
    pub(super) actor: UserKind,
    pub(super) targets: Kinds,
}

#[derive(Clone, Copy)]
pub(super) enum Move {
    /// `by` brings a new account under control.
    Gain {
        by: UserKind,
        new: UserKind,
    },
    /// `by` changes their own role.
    Become {
        by: UserKind,
        new: UserKind,
    },
    /// `by` changes the target's role. If `own`, they are the target.
    Retarget {
        by: UserKind,
        old: UserKind,
        new: UserKind,
        own: bool,
    },
    Seize {
        by: UserKind,
        target: UserKind,
    },
    /// `by` uses one of the goal's actions.
    Use {
        by: UserKind,
        target: UserKind,
        own: bool,
    },
}

pub(super) struct Path {
    pub(super) actor: UserKind,
    /// As the assertion names it: the target at the start, or a new user at the end.
    pub(super) target: UserKind,
    pub(super) moves: Vec<Move>,
}
