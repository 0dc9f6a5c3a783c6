//! Conditions at run time.
//!
//! A part that reads `target` is unknown where the question has no target user, so a condition is true, false or
//! neither. Generated code therefore never asks for a condition's value, but whether it *has the wanted value*. That
//! stops as soon as it cannot have: `unknown && part` is not true, and `part` does not run.

use super::sieve::{ClauseId, Clauses, Words};

/// Runs the pieces of Rust in a policy's conditions, by number, for one question.
pub trait Evaluate {
    /// False if [`has`](Self::has) always is.
    const ASKS_WITH: bool = true;

    /// A part that does not read `target`.
    fn part(&mut self, part: usize) -> bool;
    /// A part that does. `None` is unknown.
    fn target_part(&mut self, part: usize) -> Option<bool>;
    /// Whether the actor holds the permission that is asked.
    fn held(&mut self) -> bool;
    /// Whether the actor has a permission, by its number among the actions: the question of `with`.
    fn has(&mut self, permission: usize) -> bool;
}

/// What some numbered tests said. It has room for every `let` line, and for the first 128 parts.
#[derive(Default)]
struct Memo {
    known: u128,
    values: u128,
}

impl Memo {
    #[inline(always)]
    fn bit(number: usize) -> u128 {
        let shift = u32::try_from(number).ok();
        shift
            .and_then(|shift| 1u128.checked_shl(shift))
            .unwrap_or(0)
    }

    #[inline(always)]
    fn get(&self, number: usize) -> Option<bool> {
        let bit = Self::bit(number);
        (self.known & bit != 0).then_some(self.values & bit != 0)
    }

    #[inline(always)]
    fn set(&mut self, number: usize, value: bool) {
        let bit = Self::bit(number);
        self.known |= bit;
        self.values |= bit * u128::from(value);
    }

    #[inline(always)]
    fn recall(&mut self, number: usize, run: impl FnOnce() -> Option<bool>) -> Option<bool> {
        self.get(number)
            .or_else(|| run().inspect(|&value| self.set(number, value)))
    }
}

/// The conditions of one question. A part stands in one rule or one name, so remembering the names runs it once.
pub struct Truths<'a, E> {
    parts: &'a mut E,
    /// By name, then by wanted value.
    names: Memo,
    kept: Memo,
    /// Whether the name that is being worked out has met something unknown.
    in_doubt: bool,
}

impl<'a, E: Evaluate> Truths<'a, E> {
    #[inline(always)]
    pub(super) fn new(parts: &'a mut E) -> Self {
        Self {
            parts,
            names: Memo::default(),
            kept: Memo::default(),
            in_doubt: false,
        }
    }

    #[inline]
    pub fn part(&mut self, part: usize, wanted: bool) -> bool {
        self.parts.part(part) == wanted
    }

    /// A part of a name that reads `target`. If that name is not true, it may be worked out again to see if it is false.
    #[inline]
    pub fn kept_part(&mut self, part: usize, wanted: bool) -> bool {
        self.kept.recall(part, || Some(self.parts.part(part))) == Some(wanted)
    }

    #[inline]
    pub fn target_part(&mut self, part: usize, wanted: bool) -> bool {
        let value = self.parts.target_part(part);
        self.in_doubt |= value.is_none();
        value == Some(wanted)
    }

    #[inline]
    pub fn held(&mut self) -> bool {
        self.parts.held()
    }

    #[inline]
    pub fn has(&mut self, permission: usize) -> bool {
        self.parts.has(permission)
    }

    /// The first of `clauses` whose permission the actor has, among `with` blocks without an `if`. There is a
    /// permission for each clause from `start` on. One copy of the question then serves all the blocks.
    #[inline(always)]
    pub fn first_opened<W: Words>(
        &mut self,
        clauses: Clauses<W>,
        start: u32,
        permissions: &[u16],
    ) -> Option<ClauseId> {
        if !E::ASKS_WITH {
            return None;
        }
        let mut left = clauses.and(Clauses::range(start, start + permissions.len() as u32));
        let mut found = None;
        while left.any() & found.is_none() {
            let clause = left.first_or(ClauseId(start));
            let permission = *permissions.get((clause.0 - start) as usize)?;
            found = self.parts.has(permission.into()).then_some(clause);
            left = left.without_first();
        }
        found
    }

    #[inline]
    pub fn named(
        &mut self,
        name: usize,
        wanted: bool,
        test: impl FnOnce(&mut Self) -> bool,
    ) -> bool {
        let [ours, opposite] = [wanted, !wanted].map(|value| 2 * name + usize::from(value));
        if let Some(has_it) = self.names.get(ours) {
            self.in_doubt |= !has_it && self.names.get(opposite) != Some(true);
            return has_it;
        }
        let outer = core::mem::take(&mut self.in_doubt);
        let has_it = test(self);
        self.names.set(ours, has_it);
        if has_it || !self.in_doubt {
            self.names.set(opposite, !has_it);
        }
        self.in_doubt |= outer;
        has_it
    }
}

/// For a call that asks many questions of one actor and action: keeps what the parts said.
pub(crate) struct Remembered<E> {
    parts: E,
    memo: Memo,
    permissions: Memo,
}

impl<E> Remembered<E> {
    #[inline]
    pub(crate) fn new(parts: E) -> Self {
        Self {
            parts,
            memo: Memo::default(),
            permissions: Memo::default(),
        }
    }
}

impl<E: Evaluate> Evaluate for Remembered<E> {
    fn part(&mut self, part: usize) -> bool {
        self.memo.recall(part, || Some(self.parts.part(part))) == Some(true)
    }

    fn target_part(&mut self, part: usize) -> Option<bool> {
        self.memo.recall(part, || self.parts.target_part(part))
    }

    fn held(&mut self) -> bool {
        self.parts.held()
    }

    fn has(&mut self, permission: usize) -> bool {
        let value = self
            .permissions
            .recall(permission, || Some(self.parts.has(permission)));
        value == Some(true)
    }
}
