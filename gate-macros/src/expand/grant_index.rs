//! The plain grants by role and action. `gate_core`'s `engine/grant_index.rs` has the layout.

use std::collections::BTreeMap;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::layout::{CONTINUES, SPARES_SELF, plane_bytes};
use super::tokens::four_bytes;
use crate::model::{ActionId, Answers, Cell, RuleId, UserKind};

#[derive(Default)]
pub(super) struct GrantIndex {
    cells: Vec<u8>,
    flags: Vec<u8>,
    targets: Vec<u8>,
    /// The rule of each entry.
    pub(super) rules: Vec<Option<RuleId>>,
}

impl GrantIndex {
    pub(super) fn new(answers: &Answers<'_>) -> Self {
        let policy = answers.policy;
        let mut index = Self {
            flags: vec![0],
            targets: vec![0; plane_bytes(policy)],
            rules: vec![None],
            ..Self::default()
        };
        for actor in policy.plain_roles() {
            let (mut starts, mut previous) = (BTreeMap::new(), (usize::MAX, 0));
            for action in 0..=policy.resource().0 {
                let cell = answers.cell(actor, ActionId(action));
                if cell.run != previous.0 {
                    previous = (
                        cell.run,
                        *starts
                            .entry(cell.run)
                            .or_insert_with(|| index.push_run(answers, actor, cell)),
                    );
                }
                index.cells.extend_from_slice(&four_bytes(previous.1));
            }
        }
        index
    }

    /// The number of the run's first entry.
    fn push_run(&mut self, answers: &Answers<'_>, actor: UserKind, cell: Cell) -> usize {
        let (policy, start) = (answers.policy, self.flags.len());
        for grant in answers
            .grants(cell)
            .into_iter()
            .filter(|grant| grant.is_plain_grant())
        {
            let spares_self = grant
                .rule
                .is_some_and(|rule| policy[rule].targets.spares_self());
            self.flags
                .push(CONTINUES + if spares_self { SPARES_SELF } else { 0 });
            grant
                .covers(policy, actor)
                .others
                .write(&mut self.targets, plane_bytes(policy), false);
            self.rules.push(grant.rule);
        }
        let Some(last) = self.flags[start..].last_mut() else {
            return 0;
        };
        *last -= CONTINUES;
        start
    }

    pub(super) fn literal(&self) -> TokenStream {
        let [cells, flags, targets] =
            [&self.cells, &self.flags, &self.targets].map(|data| Literal::byte_string(data));
        quote!(GrantIndex { cells: #cells, flags: #flags, targets: #targets })
    }
}
