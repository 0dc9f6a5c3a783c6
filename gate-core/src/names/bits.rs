//! The words behind a set of variants. Bit `n` stands for the variant at index `n`, and bits past the last are zero.

use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

const WORD_BITS: usize = u64::BITS as usize;

/// An array of words. The auto traits are named so that generic code knows them of a set too.
#[allow(
    unreachable_pub,
    reason = "it bounds a public type, which Rust 1.88 does not see"
)]
pub trait Words:
    Copy + Eq + Hash + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe
{
    const ZERO: Self;
}

impl<const N: usize> Words for [u64; N] {
    const ZERO: Self = [0; N];
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Bits<W>(W);

impl<W: Words> Bits<W> {
    pub(super) const EMPTY: Self = Self(W::ZERO);

    /// As many of `words` as fit, cut to the first `variants` bits.
    #[inline]
    pub(super) fn from_words(words: impl Iterator<Item = u64>, variants: usize) -> Self {
        let mut bits = Self::EMPTY;
        for (index, (ours, word)) in bits.0.as_mut().iter_mut().zip(words).enumerate() {
            let here = variants.saturating_sub(index * WORD_BITS);
            *ours = if here < WORD_BITS {
                word & ((1 << here) - 1)
            } else {
                word
            };
        }
        bits
    }

    #[inline]
    pub(super) fn words(&self) -> impl Iterator<Item = u64> {
        self.0.as_ref().iter().copied()
    }

    #[inline(always)]
    pub(super) fn as_slice(&self) -> &[u64] {
        self.0.as_ref()
    }

    /// A word and a place in it. A single word needs no bounds check, whatever the optimiser knows of `index`.
    #[inline]
    fn locate(&self, index: usize) -> (usize, usize) {
        let single = self.0.as_ref().len() == 1;
        (
            if single { 0 } else { index / WORD_BITS },
            index % WORD_BITS,
        )
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> bool {
        let (word, place) = self.locate(index);
        let word = self.0.as_ref().get(word);
        word.is_some_and(|word| word >> place & 1 == 1)
    }

    #[inline]
    pub(super) fn set(&mut self, index: usize, present: bool) {
        let (word, place) = self.locate(index);
        if let Some(word) = self.0.as_mut().get_mut(word) {
            *word = *word & !(1 << place) | u64::from(present) << place;
        }
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.words().map(|word| word.count_ones() as usize).sum()
    }

    /// Clears the lowest bit that is set, and gives its index.
    #[inline]
    pub(super) fn pop_first(&mut self) -> Option<usize> {
        let mut words = self.0.as_mut().iter_mut().enumerate();
        let (index, word) = words.find(|(_, word)| **word != 0)?;
        let place = word.trailing_zeros() as usize;
        *word &= *word - 1;
        Some(index * WORD_BITS + place)
    }

    /// `join` must keep a bit zero that is zero on both sides.
    #[inline]
    pub(super) fn join(&mut self, other: &Self, join: impl Fn(u64, u64) -> u64) {
        for (ours, theirs) in self.0.as_mut().iter_mut().zip(other.words()) {
            *ours = join(*ours, theirs);
        }
    }
}

/// A set of permissions without its type, for code that knows them by number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Held<'a>(pub(super) &'a [u64]);

impl Held<'_> {
    #[inline(always)]
    pub(crate) fn contains(self, index: usize) -> bool {
        let word = self.0.get(index / WORD_BITS);
        word.is_some_and(|word| word >> (index % WORD_BITS) & 1 == 1)
    }

    #[inline(always)]
    pub(crate) fn is_subset(self, other: Self) -> bool {
        let mut beyond = 0;
        for (index, word) in self.0.iter().enumerate() {
            beyond |= word & !other.0.get(index).unwrap_or(&0);
        }
        beyond == 0
    }

    /// The first permission that passes `test`.
    #[inline(always)]
    pub(crate) fn find(self, mut test: impl FnMut(usize) -> bool) -> Option<usize> {
        self.0.iter().enumerate().find_map(|(index, &word)| {
            let mut rest = Bits([word]);
            core::iter::from_fn(|| Some(index * WORD_BITS + rest.pop_first()?))
                .find(|&permission| test(permission))
        })
    }
}
