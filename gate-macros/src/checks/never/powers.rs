//! What each kind of user can do to gain a helper or to change a role.
//!
//! Whoever is given a role is assumed to help the one who gave it, and there is always another user of every kind.

use std::ops::Index;

use super::lens::{Lens, When};
use crate::checks::finding::Tried;
use crate::model::{ActionId, ActionKind, Kinds, UserKind};

#[derive(Clone, Default)]
pub(super) struct Power {
    /// The kinds of account that the user can bring under their control in one step.
    pub(super) gains: Kinds,
    /// What they can do to the target, and as the target.
    pub(super) on_target: Reach,
    /// What they can do to anyone else, and as anyone else. It includes the former.
    pub(super) on_another: Reach,
}

#[derive(Clone, Default)]
pub(super) struct Reach {
    /// The others that they can take over.
    pub(super) takes: Kinds,
    /// Others of the first kinds can be made any of the second.
    pub(super) changes: Vec<(Kinds, Kinds)>,
    /// What they can turn themself into.
    pub(super) becomes: Kinds,
}

impl Reach {
    fn new(
        lens: &mut Lens<'_, '_>,
        actor: UserKind,
        takeovers: &[ActionId],
        when: When,
    ) -> Tried<Self> {
        let mut reach = Self {
            takes: lens.any(actor, takeovers, when)?.others,
            ..Self::default()
        };
        for change in lens.changes(actor, when)? {
            // A role change leaves the flag as it is.
            let outcomes = |flagged: bool| {
                if flagged {
                    change.to.as_flagged()
                } else {
                    change.to
                }
            };
            let by_flag = [false, true]
                .map(|flagged| (change.from.others.with_flag(flagged), outcomes(flagged)));
            reach
                .changes
                .extend(by_flag.into_iter().filter(|(from, _)| !from.is_empty()));
            if change.from.own.has(actor) {
                reach.becomes = reach.becomes.or(outcomes(actor.flagged()));
            }
        }
        Ok(reach)
    }

    /// What another user of one of `kinds` can be made.
    pub(super) fn outcomes(&self, kinds: Kinds) -> Kinds {
        let changes = self.changes.iter().filter(|(from, _)| from.meets(kinds));
        changes.fold(Kinds::NONE, |all, &(_, to)| all.or(to))
    }
}

pub(super) struct Powers {
    by_kind: Vec<Power>,
    /// Whether anyone can take any step at all.
    pub(super) has_steps: bool,
    pub(super) everyone: Kinds,
    /// The abilities that hand out a role by themselves, and the takeovers.
    pub(super) conferring: Vec<ActionId>,
    pub(super) takeovers: Vec<ActionId>,
}

impl Index<UserKind> for Powers {
    type Output = Power;

    fn index(&self, kind: UserKind) -> &Power {
        &self.by_kind[kind.index()]
    }
}

impl Powers {
    pub(super) fn new(lens: &mut Lens<'_, '_>) -> Tried<Self> {
        let policy = lens.policy();
        let mut conferring = policy.actions_where(|action| action.kind == ActionKind::Confers);
        conferring.retain(|&action| policy.role_change().is_none_or(|(_, to)| action != to));
        let takeovers = policy.actions_where(|action| action.kind == ActionKind::Takeover);
        let (mut by_kind, mut has_steps) = (vec![Power::default(); UserKind::COUNT], false);
        let when = lens.on_another();
        for actor in policy.everyone() {
            let on_another = Reach::new(lens, actor, &takeovers, when)?;
            let on_target = if when == When::Earlier {
                on_another.clone()
            } else {
                Reach::new(lens, actor, &takeovers, When::Earlier)?
            };
            let conferred = lens.any(actor, &conferring, when)?.others;
            let gains = conferred
                .or(on_another.takes)
                .or(on_another.outcomes(policy.everyone()));
            has_steps |= !gains.or(on_another.becomes).is_empty();
            by_kind[actor.index()] = Power {
                gains,
                on_target,
                on_another,
            };
        }
        Ok(Self {
            by_kind,
            has_steps,
            everyone: policy.everyone(),
            conferring,
            takeovers,
        })
    }

    /// Every kind of account that `start` can ever act through, itself included.
    pub(super) fn closure(&self, start: UserKind) -> Kinds {
        let (mut all, mut pending) = (Kinds::one(start), Kinds::one(start));
        while let Some(kind) = pending.next() {
            let new = self[kind]
                .gains
                .or(self[kind].on_another.becomes)
                .minus(all);
            (all, pending) = (all.or(new), pending.or(new));
        }
        all
    }
}
