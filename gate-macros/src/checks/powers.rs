//! What each kind of user can do to gain powers or to change another's role.
//!
//! Whoever is given a role is assumed to help the one who gave it, and there is always another user of every kind.

use crate::model::{Answers, Kind, User, Users};

/// All by [`User::index`].
pub(super) struct Powers {
    /// The kinds of account that the user can bring under their control in one step.
    pub(super) gains: Vec<Users>,
    /// The others that they can take over.
    pub(super) takes: Vec<Users>,
    /// The others whose role they can change.
    pub(super) changes: Vec<Users>,
    /// The roles that they can hand out, as unflagged users.
    to: Vec<Users>,
    /// What they can turn themself into.
    pub(super) becomes: Vec<Users>,
    /// `ChangeRoleFrom` and `ChangeRoleTo`, if both are declared.
    pub(super) halves: Option<(usize, usize)>,
    /// The abilities that hand out a role by themselves, and the takeovers.
    pub(super) conferring: Vec<usize>,
    pub(super) takeovers: Vec<usize>,
}

impl Powers {
    pub(super) fn new(answers: &Answers<'_>) -> Self {
        let policy = answers.policy;
        let halves = policy.ability("ChangeRoleFrom").zip(answers.change_role_to);
        let mut conferring = policy.actions_where(|kind| kind == Kind::Confers);
        conferring.retain(|&action| halves.is_none_or(|(_, to)| action != to));
        let none = || -> Vec<Users> { vec![Users::NONE; User::COUNT] };
        let mut powers = Self {
            gains: none(),
            takes: none(),
            changes: none(),
            to: none(),
            becomes: none(),
            halves,
            conferring,
            takeovers: policy.actions_where(|kind| kind == Kind::Takeover),
        };
        for actor in policy.everyone() {
            let at = actor.index();
            let any = |actions: &[usize]| {
                actions.iter().fold(Users::NONE, |all, &action| {
                    all.or(answers.allowed(actor, action).others)
                })
            };
            powers.takes[at] = any(&powers.takeovers);
            powers.gains[at] = any(&powers.conferring).or(powers.takes[at]);
            let Some((from, to)) = halves else { continue };
            (powers.changes[at], powers.to[at]) = (any(&[from]), any(&[to]));
            if answers.allowed(actor, from).own.has(actor) {
                powers.becomes[at] = powers.outcomes(actor, actor.flagged());
            }
            for flagged in [false, true] {
                if !powers.changes[at].with_flag(flagged).is_empty() {
                    powers.gains[at] = powers.gains[at].or(powers.outcomes(actor, flagged));
                }
            }
        }
        powers
    }

    /// What `actor` can turn a user into. A role change leaves the flag as it is.
    pub(super) fn outcomes(&self, actor: User, flagged: bool) -> Users {
        if flagged {
            self.to[actor.index()].as_flagged()
        } else {
            self.to[actor.index()]
        }
    }

    /// Every kind of account that `start` can ever act through, itself included.
    pub(super) fn closure(&self, start: User) -> Users {
        let (mut all, mut pending) = (Users::one(start), Users::one(start));
        while let Some(user) = pending.next() {
            let new = self.gains[user.index()]
                .or(self.becomes[user.index()])
                .minus(all);
            (all, pending) = (all.or(new), pending.or(new));
        }
        all
    }
}
