//! How each thing in a chain came about, so that the chain can be retold.

use std::collections::BTreeMap;

use super::goal::Move;
use crate::model::{Kinds, UserKind};

/// Something achieved.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fact {
    /// The actor has their present role.
    Actor,
    Helper(UserKind),
    Met(UserKind),
    Seized(UserKind),
    Done,
}

/// Hears how each fact came about.
pub(super) trait Witness {
    /// Each of `kinds` gives a fact, by a move that needs two others.
    fn note(&mut self, _kinds: Kinds, _how: impl Fn(UserKind) -> (Fact, Move, [Fact; 2])) {}
}

impl Witness for () {}

/// A witness that can retell the moves which a fact rests on, in their order.
#[derive(Default)]
pub(super) struct Journal {
    /// The moves of each entry, and the entries that it needs.
    entries: Vec<(Vec<Move>, Vec<usize>)>,
    sources: BTreeMap<Fact, usize>,
}

impl Witness for Journal {
    fn note(&mut self, kinds: Kinds, how: impl Fn(UserKind) -> (Fact, Move, [Fact; 2])) {
        for (fact, step, needs) in kinds.map(how) {
            let needs: Vec<usize> = needs
                .iter()
                .filter_map(|need| self.sources.get(need).copied())
                .collect();
            let (mut moves, needs) = match (fact, step, needs.first()) {
                // A helper who changes their own role is lost in the old one, so a second such helper does it.
                (Fact::Helper(_), Move::Become { .. }, Some(&helper)) => {
                    self.entries[helper].clone()
                }
                _ => (Vec::new(), needs),
            };
            moves.push(step);
            self.sources.insert(fact, self.entries.len());
            self.entries.push((moves, needs));
        }
    }
}

impl Journal {
    pub(super) fn retell(&self, fact: Fact) -> Vec<Move> {
        let mut needed = vec![false; self.entries.len()];
        self.sources
            .get(&fact)
            .into_iter()
            .for_each(|&entry| needed[entry] = true);
        for (entry, (_, needs)) in self.entries.iter().enumerate().rev() {
            needs.iter().for_each(|&need| needed[need] |= needed[entry]);
        }
        self.entries
            .iter()
            .zip(needed)
            .filter(|(_, needed)| *needed)
            .flat_map(|((moves, _), _)| moves.clone())
            .collect()
    }
}
