//! Finds the clauses that cover a question, 64 at a time and without a branch.
//!
//! Each side of a question picks a row that has a bit for every clause, in order of precedence. The clauses that cover
//! the question are those in all of its rows, and the first of them is the lowest bit.
//!
//! Take three clauses: 0 is `forbid Guest`, 1 is `forbid * { Ban: self }`, and 2 is `Admin { Ban: below } if senior`.
//! An Admin asks to ban a Member:
//!
//! | Row | 0 | 1 | 2 |
//! |---|---|---|---|
//! | The actor is an Admin | | x | x |
//! | The action is `Ban` | x | x | x |
//! | The target is a Member, or another user who ranks below | x | | x |
//!
//! Only clause 2 is in all three. The answer is exact because a clause names its actors, its actions and its targets
//! independently; what ties the target to the actor, such as `below` or `self`, has the rows of a [`Relation`].

use core::hint::select_unpredictable;

use super::question::ActionId;
use super::rules::has_bit;

/// A clause by its number: those of the sieve, then "no grant", then one that stands for every plain grant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ClauseId(pub u32);

impl ClauseId {
    #[inline(always)]
    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// Every clause but the plain grants, which can be too many. A row is whole eight-byte words.
pub struct Sieve {
    /// One past the last clause.
    pub no_grant: ClauseId,
    /// Whether any clause has a rank word. Without one, ranks are not compared.
    pub by_rank: bool,
    /// Whether any clause excepts targets. Without one, the second row of a pair is not read.
    pub excepts: bool,
    /// A row for each kind of user.
    pub actors: &'static [u8],
    pub actions: &'static [u8],
    /// Two rows for each kind of user: the clauses that name it, and those that do not except it.
    pub targets: &'static [u8],
    /// The same two rows for each `Relation`.
    pub relations: &'static [u8],
    /// A row for each `Class`.
    pub classes: &'static [u8],
}

#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// Settles whatever it covers, without a condition or an authority.
    Settling,
    ConditionalForbid,
    ConditionalGrant,
    /// A conditional grant that an authority has a say over: any but one on `self`.
    Withdrawable,
    /// A conditional grant with an `else`.
    Explained,
    /// Refuses an actor who is out of date.
    Stale,
    /// An `optional` line.
    Optional,
    /// `forbid harmful`.
    Harmful,
    /// A `keep` line.
    Keep,
    /// Its condition reads `target`.
    ReadsTarget,
}

impl Class {
    pub(super) const COUNT: usize = Self::ReadsTarget as usize + 1;
}

/// How a target's rank stands to the actor's.
#[derive(Clone, Copy)]
pub(crate) enum ByRank {
    /// One of the two has no role.
    Unranked,
    Below,
    Equal,
    Above,
}

impl ByRank {
    pub(super) const COUNT: usize = Self::Above as usize + 1;
}

/// What a target is to the actor.
#[derive(Clone, Copy)]
pub(crate) enum Identity {
    Role,
    OtherUser,
    Actor,
    /// The actor's own record, where the actor is out of date.
    StaleActor,
    /// In a scope that the actor does not reach.
    OutOfReach,
}

impl Identity {
    pub(super) const COUNT: usize = Self::OutOfReach as usize + 1;
}

/// How a target stands to the actor.
#[derive(Clone, Copy)]
pub(super) struct Relation {
    pub(super) by_rank: ByRank,
    pub(super) identity: Identity,
}

impl Relation {
    pub(super) const COUNT: usize = Identity::COUNT * ByRank::COUNT;

    #[inline(always)]
    fn index(self) -> usize {
        self.identity as usize * ByRank::COUNT + self.by_rank as usize
    }
}

/// Room for one row: an array of words.
pub trait Words: Copy + AsRef<[u64]> + AsMut<[u64]> {
    const EMPTY: Self;
}

impl<const N: usize> Words for [u64; N] {
    const EMPTY: Self = [0; N];
}

/// A set of the sieve's clauses.
#[derive(Clone, Copy)]
pub struct Clauses<W>(W);

impl<W: Words> Clauses<W> {
    pub(super) const NONE: Self = Self(W::EMPTY);

    /// `Packing::checked` has seen that every row is there. Only the stand-in for a policy with an error has none.
    #[inline(always)]
    fn row(rows: &[u8], row: usize) -> Self {
        let (mut words, stored) = (W::EMPTY, rows.as_chunks().0);
        let length = words.as_ref().len();
        for (index, word) in words.as_mut().iter_mut().enumerate() {
            *word = stored
                .get(row * length + index)
                .map_or(0, |bytes| u64::from_le_bytes(*bytes));
        }
        Self(words)
    }

    #[inline(always)]
    fn merge(mut self, other: Self, merge: impl Fn(u64, u64) -> u64) -> Self {
        for (ours, theirs) in self.0.as_mut().iter_mut().zip(other.0.as_ref()) {
            *ours = merge(*ours, *theirs);
        }
        self
    }

    #[inline(always)]
    pub(crate) fn and(self, other: Self) -> Self {
        self.merge(other, |ours, theirs| ours & theirs)
    }

    #[inline(always)]
    pub(super) fn or(self, other: Self) -> Self {
        self.merge(other, |ours, theirs| ours | theirs)
    }

    #[inline(always)]
    pub(crate) fn minus(self, other: Self) -> Self {
        self.merge(other, |ours, theirs| ours & !theirs)
    }

    /// The same clauses if `keep`, or else none.
    #[inline(always)]
    pub(crate) fn only_if(self, keep: bool) -> Self {
        self.merge(self, |ours, _| select_unpredictable(keep, ours, 0))
    }

    #[inline(always)]
    pub(super) fn or_if(self, instead: bool, other: Self) -> Self {
        self.merge(other, |ours, theirs| {
            select_unpredictable(instead, theirs, ours)
        })
    }

    /// Those that come before all of `other`. It is arithmetic because the compiler makes a branch of `only_if` here.
    #[inline(always)]
    pub(super) fn before(mut self, other: Self) -> Self {
        let mut borrow = true;
        for (ours, &theirs) in self.0.as_mut().iter_mut().zip(other.0.as_ref()) {
            let below;
            (below, borrow) = theirs.overflowing_sub(borrow.into());
            *ours &= below & !theirs;
        }
        self
    }

    #[inline(always)]
    pub(super) fn without_first(mut self) -> Self {
        let mut borrow = true;
        for word in self.0.as_mut() {
            let less;
            (less, borrow) = word.overflowing_sub(borrow.into());
            *word &= less;
        }
        self
    }

    #[inline(always)]
    pub(crate) fn any(self) -> bool {
        self.0.as_ref().iter().fold(0, |all, word| all | word) != 0
    }

    #[inline(always)]
    pub(crate) fn first_or(self, otherwise: ClauseId) -> ClauseId {
        let words = self.0.as_ref().iter().enumerate().rev();
        words.fold(otherwise, |later, (index, &word)| {
            let first = ClauseId(index as u32 * u64::BITS + word.trailing_zeros());
            select_unpredictable(word != 0, first, later)
        })
    }

    /// The clauses `start..end`, such as those of one rule.
    #[inline(always)]
    pub(super) fn range(start: u32, end: u32) -> Self {
        let mut words = W::EMPTY;
        for (index, word) in words.as_mut().iter_mut().enumerate() {
            *word = mask(index as u32, start, end);
        }
        Self(words)
    }

    /// The first of these among the clauses of one rule.
    #[inline(always)]
    pub fn first_in(&self, start: u32, end: u32) -> Option<ClauseId> {
        let mut index = start / u64::BITS;
        while index < end.div_ceil(u64::BITS) {
            let word = self.0.as_ref().get(index as usize).unwrap_or(&0) & mask(index, start, end);
            if word != 0 {
                return Some(ClauseId(index * u64::BITS + word.trailing_zeros()));
            }
            index += 1;
        }
        None
    }
}

/// The bits of one word of a row that stand for the clauses `start..end`.
#[inline(always)]
fn mask(word: u32, start: u32, end: u32) -> u64 {
    let from = |clause: u32| {
        u64::MAX
            .checked_shl(clause.saturating_sub(word * u64::BITS))
            .unwrap_or(0)
    };
    from(start) & !from(end)
}

impl Sieve {
    /// The clause that answers if none of the sieve does.
    #[inline(always)]
    pub(super) const fn last(&self, granted: bool) -> ClauseId {
        ClauseId(self.no_grant.0 + granted as u32)
    }

    #[inline(always)]
    pub(crate) fn class<W: Words>(&self, class: Class) -> Clauses<W> {
        Clauses::row(self.classes, class as usize)
    }

    /// For code that does not know the policy's type.
    pub(crate) fn is_of(&self, class: Class, clause: ClauseId) -> bool {
        let row_bits = self.classes.len() / Class::COUNT * 8;
        clause < self.no_grant && has_bit(self.classes, class as usize * row_bits + clause.index())
    }

    #[inline(always)]
    pub(crate) fn on_action<W: Words>(&self, action: ActionId) -> Clauses<W> {
        Clauses::row(self.actions, action.index())
    }

    #[inline(always)]
    pub(super) fn by_actor<W: Words>(&self, actor_row: usize) -> Clauses<W> {
        Clauses::row(self.actors, actor_row)
    }

    /// A clause covers a target if a word before its `except` describes them, and none after it does.
    #[inline(always)]
    pub(super) fn on_target<W: Words>(&self, target_row: usize, relation: Relation) -> Clauses<W> {
        let (target, relation) = (2 * target_row, 2 * relation.index());
        let named = Clauses::row(self.targets, target).or(Clauses::row(self.relations, relation));
        if !self.excepts {
            return named;
        }
        named
            .and(Clauses::row(self.targets, target + 1))
            .and(Clauses::row(self.relations, relation + 1))
    }
}
