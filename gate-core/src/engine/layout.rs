//! Where each thing stands in a policy's packed data. This module owns the layout.
//!
//! A *plane* has a bit for each rank and one for "no role", from the lowest bit, in whole bytes. A *set* of users is a
//! plane for the unflagged and, if the policy says `flagged`, one for the flagged. The *table* has a row for each kind
//! of actor, and in it a *cell* for each action: the set of others that the action may be used on, then the set of
//! copies of the actor. Numbers are little-endian.
//!
//! The macro packs what is too large to work out in a constant. It states what it assumed as [`Rows`] and a
//! [`Packing`], which constants compare with this module.

use super::grant_index::{CONTINUES, SPARES_SELF};
use super::question::{ActionId, UserKind};
use super::rules::Rules;
use super::sieve::{ByRank, Class, Identity, Relation};

/// The bytes of an offset into the shared cells, of a cell of the grant index, and of a line or a file's number.
pub(super) const NUMBER_BYTES: usize = size_of::<u32>();
pub(super) const WORD_BYTES: usize = size_of::<u64>();

/// What the sizes follow from.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub(crate) roles: usize,
    /// The abilities and permissions.
    pub(crate) actions: usize,
    pub(crate) flagged: bool,
}

impl Layout {
    const fn planes(self) -> usize {
        if self.flagged { 2 } else { 1 }
    }

    /// The roles, and "no role".
    #[inline(always)]
    const fn ranks(self) -> usize {
        self.roles + 1
    }

    #[inline(always)]
    const fn kinds(self) -> usize {
        self.ranks() * self.planes()
    }

    #[inline(always)]
    pub(crate) const fn plane_bytes(self) -> usize {
        self.ranks().div_ceil(8)
    }

    #[inline(always)]
    pub(super) const fn set_bytes(self) -> usize {
        self.plane_bytes() * self.planes()
    }

    /// The place of a kind of user in whatever has a row for each.
    #[inline(always)]
    pub(crate) const fn row_of(self, kind: UserKind) -> usize {
        kind.flagged as usize * self.ranks() + kind.rank.index()
    }

    /// The byte of a set that has a kind of user, and their bit in it.
    #[inline(always)]
    pub(crate) const fn bit_of(self, kind: UserKind) -> (usize, usize) {
        let (plane, rank) = (kind.flagged as usize, kind.rank.index());
        (plane * self.plane_bytes() + rank / 8, rank % 8)
    }

    /// The action that stands for all resources.
    #[inline(always)]
    pub(crate) const fn resource(self) -> ActionId {
        ActionId::at(self.actions)
    }

    /// `ChangeRoleTo` has two cells: its own, which answers for users and is empty, and this one for roles.
    #[inline(always)]
    pub(crate) const fn column_of_new_role(self) -> usize {
        self.resource().index() + 1
    }

    /// The number of a cell of the table.
    #[inline(always)]
    pub(crate) const fn cell(self, actor: UserKind, column: usize) -> usize {
        self.row_of(actor) * (self.column_of_new_role() + 1) + column
    }

    const fn cells(self) -> usize {
        self.kinds() * (self.column_of_new_role() + 1)
    }

    /// Where one of a cell's two sets starts, in a table that shares no cells.
    #[inline(always)]
    pub(crate) const fn set_at(self, cell: usize, own: bool) -> usize {
        (2 * cell + own as usize) * self.set_bytes()
    }

    pub(crate) const fn table_bytes(self) -> usize {
        self.set_at(self.cells(), false)
    }

    /// The number of a cell of the grant index, which has a row for each role.
    #[inline(always)]
    pub(super) const fn grant_cell(self, rank: usize, action: ActionId) -> usize {
        rank * (self.resource().index() + 1) + action.index()
    }
}

/// What the macro assumes of every policy.
#[allow(dead_code, reason = "Rust 1.88 does not see its use in a `const _`")]
struct Rows {
    /// The order of the sieve's rows.
    classes: &'static [Class],
    identities: &'static [Identity],
    ranks: &'static [ByRank],
    /// The flags of the grant index.
    continues: u8,
    spares_self: u8,
}

/// Whether the list has `$count` variants, each at the place of its number.
macro_rules! in_order {
    ($list:expr, $count:expr) => {{
        let (mut list, mut place) = ($list, 0);
        while let [first, rest @ ..] = list
            && *first as usize == place
        {
            (list, place) = (rest, place + 1);
        }
        list.is_empty() && place == $count
    }};
}

const _: () = {
    let rows: Rows = gate_macros::assumed_rows!();
    assert!(
        in_order!(rows.classes, Class::COUNT)
            && in_order!(rows.identities, Identity::COUNT)
            && in_order!(rows.ranks, ByRank::COUNT)
            && rows.continues == CONTINUES
            && rows.spares_self == SPARES_SELF,
        "gate-macros orders its rows otherwise than gate-core reads them",
    );
};

/// What the macro assumed of one policy.
pub struct Packing {
    pub roles: usize,
    /// The abilities and permissions.
    pub actions: usize,
    /// The words of a row of the sieve.
    pub words: usize,
}

impl Packing {
    /// For a constant, which the compiler then works out only when it builds code that uses the policy.
    #[must_use]
    pub const fn checked(&self, rules: &'static Rules) -> &'static Rules {
        assert!(
            self.fits(rules),
            "gate-macros packed this policy otherwise than gate-core reads it; this is a bug, please report it",
        );
        rules
    }

    /// Whether every row that the engine reads is there. An adopted list of the wrong length passes: it has an error of
    /// its own.
    const fn fits(&self, rules: &Rules) -> bool {
        let layout = rules.layout();
        if layout.roles != self.roles || layout.actions != self.actions {
            return true;
        }
        let (sieve, grants, row) = (&rules.sieve, &rules.grants, self.words * WORD_BYTES);
        let table = match rules.shared_cells {
            [] => layout.table_bytes(),
            _ => layout.cells() * NUMBER_BYTES,
        };
        let (clauses, entries) = (sieve.no_grant.index(), grants.flags.len());
        clauses <= row * 8
            && rules.table.len() == table
            && rules
                .shared_cells
                .len()
                .is_multiple_of(layout.set_at(1, false))
            && rules.superusers.len() == layout.set_bytes()
            && rules.reasons.len() == sieve.last(true).index() + 1
            && rules.places.len() == (clauses + entries) * 2 * NUMBER_BYTES
            && sieve.actors.len() == layout.kinds() * row
            && sieve.actions.len() == (layout.resource().index() + 1) * row
            && sieve.targets.len() == layout.kinds() * 2 * row
            && sieve.relations.len() == Relation::COUNT * 2 * row
            && sieve.classes.len() == Class::COUNT * row
            && grants.cells.len() == layout.grant_cell(layout.roles, ActionId(0)) * NUMBER_BYTES
            && grants.targets.len() == entries * layout.plane_bytes()
    }
}
