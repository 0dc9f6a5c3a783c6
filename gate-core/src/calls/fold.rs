//! Folds a policy's `match` into its table while compiling.
//!
//! A `match` that ran for each question would mispredict its branches. So a constant asks it every question once, and
//! a check reads one bit. A constant cannot call a function that it is given, so the loop is generated and [`Fold`] is
//! its state. The compiler interprets that loop, and a call costs it microseconds, so the steps make none.

#![allow(missing_debug_implementations, reason = "no user can name these types")]
#![expect(
    clippy::indexing_slicing,
    reason = "it runs only in constants, and `get` is not `const`"
)]

use core::marker::PhantomData;

use super::policy::Policy;
use crate::engine::layout::Layout;
use crate::engine::question::{ActionId, Rank, UserKind};
use crate::names::Named;
use crate::names::variant::Mark;

/// A policy whose table comes from a `match`.
pub trait Folded {
    const TABLE: &'static [u8];
}

/// The cell of a role, by the function of the `match` that answers for it.
pub enum Asking<P: Policy> {
    Ability(P::Role, P::Ability),
    Permission(P::Role, P::Permission),
}

pub struct Fold<P, const BYTES: usize> {
    pub table: [u8; BYTES],
    roles: usize,
    abilities: usize,
    actions: usize,
    change_role_to: Option<ActionId>,
    /// The bytes of a set, a cell and a row, and where the cell of a new role starts in a row.
    set: usize,
    cell: usize,
    row: usize,
    new_role: usize,
    /// The cells that have been taken. Of the last: its actor, and where it starts.
    taken: usize,
    actor: usize,
    start: usize,
    /// Whether its answers on others hold for the actor's own id too.
    confers: bool,
    policy: PhantomData<P>,
}

impl<P: Policy, const BYTES: usize> Fold<P, BYTES> {
    pub const ROLES: &'static [P::Role] = P::Role::ALL;

    /// `table` has the answers that no pair of roles can tell: where a user is flagged, has no role or is stale, and
    /// on resources.
    #[must_use]
    pub const fn new(table: &[u8; BYTES], flagged: bool, change_role_to: Option<ActionId>) -> Self {
        let (roles, abilities) = (P::Role::ALL.len(), P::Ability::ALL.len());
        let layout = Layout {
            roles,
            actions: abilities + P::Permission::ALL.len(),
            flagged,
        };
        let second = UserKind {
            rank: Rank::at(1),
            flagged: false,
        };
        Self {
            table: *table,
            // An adopted list of the wrong length has an error of its own.
            roles: if layout.table_bytes() == BYTES {
                roles
            } else {
                0
            },
            abilities,
            actions: layout.actions,
            change_role_to,
            set: layout.set_at(0, true),
            cell: layout.set_at(1, false),
            row: layout.set_at(layout.cell(second, 0), false),
            new_role: layout.set_at(layout.column_of_new_role(), false),
            taken: 0,
            actor: 0,
            start: 0,
            confers: false,
            policy: PhantomData,
        }
    }

    pub const fn next_cell(&mut self) -> Option<Asking<P>> {
        if self.taken == self.roles * self.actions {
            return None;
        }
        let (actor, action) = (self.taken / self.actions, self.taken % self.actions);
        (self.actor, self.confers) = (actor, false);
        self.start = actor * self.row + action * self.cell;
        self.taken += 1;
        if action >= self.abilities {
            let permission = P::Permission::ALL[action - self.abilities];
            return Some(Asking::Permission(P::Role::ALL[actor], permission));
        }
        match self.change_role_to {
            Some(ActionId(to)) if to as usize == action => {
                self.start = actor * self.row + self.new_role;
            }
            _ => self.confers = matches!(P::Ability::__VARIANTS[action].mark, Mark::Confers),
        }
        Some(Asking::Ability(
            P::Role::ALL[actor],
            P::Ability::ALL[action],
        ))
    }

    pub const fn allow_other(&mut self, rank: usize) {
        let (byte, bit) = (self.start + rank / 8, 1 << (rank % 8));
        self.table[byte] |= bit;
        if self.confers {
            self.table[byte + self.set] |= bit;
        }
    }

    pub const fn allow_self(&mut self) {
        self.table[self.start + self.set + self.actor / 8] |= 1 << (self.actor % 8);
    }

    /// A permission is asked on "no role", and so is a table's ability on a resource that is not the actor's own.
    pub const fn allow_permission(&mut self) {
        self.allow_other(self.roles);
    }
}
