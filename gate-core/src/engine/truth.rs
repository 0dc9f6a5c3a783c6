//! Conditions at run time, in three values.

/// A part that reads `target` is unknown where the question has no target user.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Truth {
    is_true: bool,
    is_false: bool,
}

impl Truth {
    #[inline(always)]
    pub(crate) fn of(value: Option<bool>) -> Self {
        Self {
            is_true: value == Some(true),
            is_false: value == Some(false),
        }
    }

    #[inline(always)]
    pub fn is_true(self) -> bool {
        self.is_true
    }

    #[inline(always)]
    #[must_use]
    pub fn negated(self) -> Self {
        Self {
            is_true: self.is_false,
            is_false: self.is_true,
        }
    }

    #[inline]
    #[must_use]
    pub fn and(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_false {
            return self;
        }
        let other = other();
        Self {
            is_true: self.is_true & other.is_true,
            is_false: other.is_false,
        }
    }

    #[inline]
    #[must_use]
    pub fn or(self, other: impl FnOnce() -> Self) -> Self {
        self.negated().and(|| other().negated()).negated()
    }
}

/// Runs the pieces of Rust in a policy's conditions, by number, for one question.
pub trait Evaluate {
    /// A part that does not read `target`.
    fn part(&mut self, part: usize) -> bool;
    /// A part that does. `None` is unknown.
    fn target_part(&mut self, part: usize) -> Option<bool>;
}

/// The conditions of one question. A part stands in one rule or one name, so remembering the names, of which there
/// are at most 64, is enough to run each part once at most.
pub struct Truths<'a, E> {
    parts: &'a mut E,
    known: u64,
    are_true: u64,
    are_false: u64,
}

impl<'a, E: Evaluate> Truths<'a, E> {
    #[inline(always)]
    pub(super) fn new(parts: &'a mut E) -> Self {
        Self {
            parts,
            known: 0,
            are_true: 0,
            are_false: 0,
        }
    }

    #[inline]
    pub fn part(&mut self, part: usize) -> Truth {
        Truth::of(Some(self.parts.part(part)))
    }

    #[inline]
    pub fn target_part(&mut self, part: usize) -> Truth {
        Truth::of(self.parts.target_part(part))
    }

    #[inline]
    pub fn named(&mut self, name: u32, evaluate: impl FnOnce(&mut Self) -> Truth) -> Truth {
        let bit = 1 << (name % 64);
        if self.known & bit != 0 {
            return Truth {
                is_true: self.are_true & bit != 0,
                is_false: self.are_false & bit != 0,
            };
        }
        let truth = evaluate(self);
        self.known |= bit;
        self.are_true += bit * u64::from(truth.is_true);
        self.are_false += bit * u64::from(truth.is_false);
        truth
    }
}

/// For a call that asks many questions of one actor and action: keeps what the first 128 parts said.
pub(crate) struct Remembered<E> {
    parts: E,
    known: u128,
    values: u128,
}

impl<E> Remembered<E> {
    #[inline]
    pub(crate) fn new(parts: E) -> Self {
        Self {
            parts,
            known: 0,
            values: 0,
        }
    }

    fn recall(&mut self, part: usize, run: impl FnOnce(&mut E) -> Option<bool>) -> Option<bool> {
        let bit = u32::try_from(part)
            .ok()
            .and_then(|part| 1u128.checked_shl(part))
            .unwrap_or(0);
        if self.known & bit != 0 {
            return Some(self.values & bit != 0);
        }
        let value = run(&mut self.parts)?;
        self.known |= bit;
        self.values += bit * u128::from(value);
        Some(value)
    }
}

impl<E: Evaluate> Evaluate for Remembered<E> {
    fn part(&mut self, part: usize) -> bool {
        self.recall(part, |parts| Some(parts.part(part))) == Some(true)
    }

    fn target_part(&mut self, part: usize) -> Option<bool> {
        self.recall(part, |parts| parts.target_part(part))
    }
}
