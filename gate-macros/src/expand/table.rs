//! The table that a check reads: a `match` from the actor to a row of bits. `gate_core`'s `check.rs` has the layout.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::bytes;
use crate::model::{Answers, Kind, Policy, Reach, User, Users};

/// Up to this size, rows are written as binary literals.
const READABLE_BYTES: usize = 256;
/// Past this size, rows hold offsets into the distinct cells: one more load, but megabytes less.
const DIRECT_BYTES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Table {
    pub(super) arms: TokenStream,
    pub(super) shared_cells: Vec<u8>,
}

pub(super) fn plane_bytes(policy: &Policy) -> usize {
    policy.roles.len() / 8 + 1
}

pub(super) fn users_bytes(policy: &Policy, users: Users) -> Vec<u8> {
    let mut bytes: Vec<u8> = Vec::new();
    users.write(&mut bytes, plane_bytes(policy), policy.flagged);
    bytes
}

pub(super) fn build(answers: &Answers<'_>) -> Table {
    let policy = answers.policy;
    let cell_bytes = 2 * users_bytes(policy, Users::NONE).len();
    let size = policy.everyone().count() * (policy.resource() + 2) * cell_bytes;
    let mut table = Table::default();
    let mut offsets: BTreeMap<Vec<u8>, u32> = BTreeMap::new();
    let mut rows: BTreeMap<Vec<u8>, Vec<usize>> = BTreeMap::new();
    for actor in policy.everyone() {
        let mut row = row(answers, actor);
        if size > DIRECT_BYTES {
            row = share(&row, cell_bytes, &mut offsets, &mut table.shared_cells);
        }
        rows.entry(row)
            .or_default()
            .push(usize::from(actor.flagged()) * plane_bytes(policy) * 8 + actor.role());
    }
    let mut rows: Vec<(Vec<u8>, Vec<usize>)> = rows.into_iter().collect();
    rows.sort_by(|a, b| a.1.cmp(&b.1));
    for (row, actors) in rows {
        let (actors, row) = (
            actors.into_iter().map(Literal::usize_unsuffixed),
            bytes(&row, size <= READABLE_BYTES),
        );
        table.arms.extend(quote!(#(#actors)|* => #row,));
    }
    table
}

/// A cell for each action, then the cell of `ChangeRoleTo` on roles: its own place answers for users, and stays empty.
fn row(answers: &Answers<'_>, actor: User) -> Vec<u8> {
    let policy = answers.policy;
    let (plane, flagged) = (plane_bytes(policy), policy.flagged);
    let (mut row, mut on_roles): (Vec<u8>, Users) = (Vec::new(), Users::NONE);
    for action in 0..policy.resource() + 2 {
        let mut cell = if action > policy.resource() {
            Reach::both(on_roles)
        } else {
            answers.allowed(actor, action)
        };
        if Some(action) == answers.change_role_to {
            on_roles = std::mem::take(&mut cell).others;
        } else if policy.kind(action) == Kind::Confers {
            cell.own = cell.others;
        }
        cell.others.write(&mut row, plane, flagged);
        cell.own.write(&mut row, plane, flagged);
    }
    row
}

fn share(
    row: &[u8],
    cell_bytes: usize,
    offsets: &mut BTreeMap<Vec<u8>, u32>,
    shared: &mut Vec<u8>,
) -> Vec<u8> {
    let mut indexed: Vec<u8> = Vec::new();
    let (mut previous, mut offset): (&[u8], u32) = (&[], 0);
    for cell in row.chunks(cell_bytes) {
        if cell != previous {
            offset = offsets.get(cell).copied().unwrap_or_else(|| {
                // At most 514 rows of 1,026 cells of 132 bytes, which a `u32` holds.
                let offset = shared.len() as u32;
                shared.extend_from_slice(cell);
                offsets.insert(cell.to_vec(), offset);
                offset
            });
        }
        previous = cell;
        indexed.extend_from_slice(&offset.to_le_bytes());
    }
    indexed
}
