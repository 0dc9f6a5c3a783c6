//! Folds a policy's `match` into its table while compiling.
//!
//! A `match` that ran for each question would mispredict its branches. So a constant asks it every question once, and
//! a check reads one bit. A constant cannot call a function that it is given, so the loop is generated and this is its
//! state: the loop takes each [`Cell`], asks the `match` about that cell's targets, and notes those that are allowed.

#![allow(missing_debug_implementations, reason = "no user can name these types")]
#![expect(
    clippy::indexing_slicing,
    reason = "it runs only in constants, and `get` is not `const`"
)]

use core::marker::PhantomData;

use super::action::Action;
use super::policy::Policy;
use crate::engine::layout::Layout;
use crate::engine::question::{ActionId, Rank, UserKind};
use crate::names::Named;
use crate::names::variant::Mark;

/// A policy whose table comes from a `match`.
pub trait Folded {
    const TABLE: &'static [u8];
}

/// A kind of user, as a `match` names them.
#[derive(Clone, Copy)]
pub enum Who<R> {
    Plain(Option<R>),
    Flagged(Option<R>),
}

/// A target, as a `match` names them. That of a permission or a resource is `Other(Plain(None))`.
#[derive(Clone, Copy)]
pub enum Whom<R> {
    Other(Who<R>),
    Myself,
    /// The actor's own record, with another role or flag.
    Stale(Who<R>),
}

/// An actor and an action, with the numbers of the targets that they can be asked about.
pub struct Cell<P: Policy> {
    pub actor: Who<P::Role>,
    pub action: Action<P::Ability, P::Permission>,
    pub first: usize,
    pub end: usize,
}

/// The targets are numbered: each kind of other user, then the actor, then each kind of stale record.
pub struct Fold<P, const BYTES: usize> {
    pub table: [u8; BYTES],
    layout: Layout,
    change_role_to: Option<ActionId>,
    /// How many cells have been taken.
    taken: usize,
    /// The actor of the last one, where its two sets start, and whether the second repeats the first.
    actor: UserKind,
    others: usize,
    own: usize,
    confers: bool,
    policy: PhantomData<P>,
}

const fn layout_of<P: Policy>(flagged: bool) -> Layout {
    Layout {
        roles: P::Role::ALL.len(),
        actions: P::Ability::ALL.len() + P::Permission::ALL.len(),
        flagged,
    }
}

#[must_use]
pub const fn table_bytes<P: Policy>(flagged: bool) -> usize {
    layout_of::<P>(flagged).table_bytes()
}

impl<P: Policy, const BYTES: usize> Fold<P, BYTES> {
    #[must_use]
    pub const fn new(flagged: bool, change_role_to: Option<ActionId>) -> Self {
        Self {
            table: [0; BYTES],
            layout: layout_of::<P>(flagged),
            change_role_to,
            taken: 0,
            actor: UserKind {
                rank: Rank::at(0),
                flagged: false,
            },
            others: 0,
            own: 0,
            confers: false,
            policy: PhantomData,
        }
    }

    /// Every target by its number, and then whatever fills the array.
    #[must_use]
    pub const fn targets<const COUNT: usize>(&self) -> [Whom<P::Role>; COUNT] {
        let (mut targets, kinds, mut row) = ([Whom::Myself; COUNT], self.layout.kinds(), 0);
        while row < kinds && kinds + 1 + row < COUNT {
            let who = Self::who(self.layout.kind_at(row));
            (targets[row], targets[kinds + 1 + row]) = (Whom::Other(who), Whom::Stale(who));
            row += 1;
        }
        targets
    }

    const fn who(kind: UserKind) -> Who<P::Role> {
        let role = match P::Role::ALL.split_at(kind.rank.index()).1 {
            [role, ..] => Some(*role),
            [] => None,
        };
        if kind.flagged {
            Who::Flagged(role)
        } else {
            Who::Plain(role)
        }
    }

    pub const fn next_cell(&mut self) -> Option<Cell<P>> {
        let (layout, abilities) = (self.layout, P::Ability::ALL.len());
        let (row, index) = (
            self.taken / (layout.actions + 1),
            self.taken % (layout.actions + 1),
        );
        let (kinds, nobody) = (layout.kinds(), layout.roles);
        if row == kinds {
            return None;
        }
        let (action, mark) = match index {
            _ if index < abilities => (
                Action::Ability(P::Ability::ALL[index]),
                Some(P::Ability::__VARIANTS[index].mark),
            ),
            _ if index == layout.actions => (Action::Resource, None),
            _ => (
                Action::Permission(P::Permission::ALL[index - abilities]),
                None,
            ),
        };
        let is_new_role = matches!(self.change_role_to, Some(to) if to.index() == index);
        // What is left out cannot be asked, or is never allowed.
        let (first, end, column) = match mark {
            _ if is_new_role => (0, layout.roles, layout.column_of_new_role()),
            None => (nobody, nobody + 1, index),
            Some(Mark::Confers) => (0, kinds, index),
            Some(Mark::Plain | Mark::Takeover) => (0, kinds + 1, index),
            Some(Mark::Harmless) => (0, 2 * kinds + 1, index),
        };
        (self.taken, self.actor) = (self.taken + 1, layout.kind_at(row));
        self.others = layout.set_at(layout.cell(self.actor, column), false);
        self.own = self.others + layout.set_bytes();
        self.confers = matches!(mark, Some(Mark::Confers)) && !is_new_role;
        Some(Cell {
            actor: Self::who(self.actor),
            action,
            first,
            end,
        })
    }

    /// Notes that the last cell allows this target.
    pub const fn allow(&mut self, target: usize) {
        let (layout, kinds) = (self.layout, self.layout.kinds());
        let kind = match target {
            _ if target < kinds => layout.kind_at(target),
            _ if target == kinds => self.actor,
            // The actor's own kind is not stale.
            _ if target - kinds - 1 == layout.row_of(self.actor) => return,
            _ => layout.kind_at(target - kinds - 1),
        };
        let (byte, bit) = layout.bit_of(kind);
        if target < kinds {
            self.table[self.others + byte] |= 1 << bit;
        }
        // The target of an ability that confers a role counts as another user, whatever their id.
        if target >= kinds || self.confers {
            self.table[self.own + byte] |= 1 << bit;
        }
    }
}
