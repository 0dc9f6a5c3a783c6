//! The table that a check reads, as a literal: what a `match` does not answer, or all of it in a large policy.

use std::collections::BTreeMap;

use super::layout::{kinds_bytes, plane_bytes};
use super::tokens::four_bytes;
use crate::model::{ActionId, ActionKind, Answers, Kinds, Policy, Targets, UserKind};

/// Past this size, rows hold offsets into the distinct cells: one more load, but megabytes less.
const DIRECT_BYTES: usize = 1 << 20;

type Left<'a> = &'a dyn Fn(UserKind, ActionId) -> Targets;

#[derive(Default)]
pub(super) struct Table {
    pub(super) rows: Vec<u8>,
    pub(super) shared_cells: Vec<u8>,
    /// Where each of the shared cells starts, if cells are shared.
    offsets: Option<BTreeMap<Vec<u8>, [u8; 4]>>,
}

impl Table {
    pub(super) fn new(answers: &Answers<'_>) -> Self {
        Self::written(answers, None)
    }

    /// The table, with the answers on some targets left for a `match` to fill in.
    pub(super) fn without(answers: &Answers<'_>, left: Left<'_>) -> Self {
        Self::written(answers, Some(left))
    }

    fn written(answers: &Answers<'_>, left: Option<Left<'_>>) -> Self {
        let policy = answers.policy;
        let size = policy.everyone().count()
            * (policy.resource().0 + 2)
            * 2
            * kinds_bytes(policy, Kinds::NONE).len();
        let mut table = Self {
            offsets: (size > DIRECT_BYTES && left.is_none()).then(BTreeMap::new),
            ..Self::default()
        };
        for actor in policy.everyone() {
            table.push_row(answers, actor, left);
        }
        table
    }

    /// A cell for each action, then that of `ChangeRoleTo` on roles: its own place answers for users, and is empty.
    fn push_row(&mut self, answers: &Answers<'_>, actor: UserKind, left: Option<Left<'_>>) {
        let policy = answers.policy;
        let mut on_roles = Targets::NONE;
        let (mut previous, mut written) = (None, Vec::new());
        for action in (0..=policy.resource().0).map(ActionId) {
            let cell = answers.cell(actor, action);
            if previous.replace(cell) != Some(cell) || left.is_some() {
                let mut allowed = answers.certain(cell);
                if let Some(left) = left {
                    allowed = allowed.minus(left(actor, action));
                }
                if Some(action) == policy.change_role_to {
                    on_roles = std::mem::take(&mut allowed);
                } else if policy[action].kind == ActionKind::Confers {
                    allowed.own = allowed.others;
                }
                self.write(policy, allowed, &mut written);
            }
            self.rows.extend_from_slice(&written);
        }
        self.write(policy, on_roles, &mut written);
        self.rows.extend_from_slice(&written);
    }

    /// Replaces `written` with what a row holds for the cell.
    fn write(&mut self, policy: &Policy, cell: Targets, written: &mut Vec<u8>) {
        written.clear();
        cell.others
            .write(written, plane_bytes(policy), policy.flagged);
        cell.own.write(written, plane_bytes(policy), policy.flagged);
        if let Some(offsets) = &mut self.offsets {
            let offset = *offsets
                .entry(std::mem::take(written))
                .or_insert_with_key(|cell| {
                    let offset = four_bytes(self.shared_cells.len());
                    self.shared_cells.extend_from_slice(cell);
                    offset
                });
            written.extend_from_slice(&offset);
        }
    }
}
