//! Kinds of user, and sets of them.
//!
//! Macros are built without optimisation, so the set operations are written out rather than looped.

use std::ops::Range;

/// Room for 256 roles and "no role", in whole words.
const PLANE: usize = 384;

/// A role by its place from the top, or "no role", which comes after the lowest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct Rank(pub(crate) usize);

/// A rank and a flag: all that the rules, conditions aside, can tell about a user.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct UserKind(usize);

impl UserKind {
    /// One more than the largest [`index`](Self::index).
    pub(crate) const COUNT: usize = 2 * PLANE;

    pub(crate) fn new(rank: Rank, flagged: bool) -> Self {
        Self(if flagged { PLANE + rank.0 } else { rank.0 })
    }

    pub(crate) fn rank(self) -> Rank {
        Rank(self.0 % PLANE)
    }

    pub(crate) fn flagged(self) -> bool {
        self.0 >= PLANE
    }

    pub(crate) fn index(self) -> usize {
        self.0
    }
}

/// Iterates the unflagged first, each half highest rank first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Debug)]
pub(crate) struct Kinds([u128; 6]);

impl Kinds {
    pub(crate) const NONE: Self = Self([0; 6]);

    pub(crate) fn one(user: UserKind) -> Self {
        let mut users = Self::NONE;
        users.0[user.0 / 128] = 1 << (user.0 % 128);
        users
    }

    /// The unflagged users at these places from the top.
    pub(crate) fn range(roles: Range<usize>) -> Self {
        let word = |end: usize, start: usize| -> u128 {
            if end >= start + 128 {
                u128::MAX
            } else {
                (1 << end.saturating_sub(start)) - 1
            }
        };
        let up_to = |end: usize| Self([word(end, 0), word(end, 128), word(end, 256), 0, 0, 0]);
        up_to(roles.end).minus(up_to(roles.start))
    }

    pub(crate) fn or(self, Self(b): Self) -> Self {
        let a = self.0;
        Self([
            a[0] | b[0],
            a[1] | b[1],
            a[2] | b[2],
            a[3] | b[3],
            a[4] | b[4],
            a[5] | b[5],
        ])
    }

    pub(crate) fn and(self, Self(b): Self) -> Self {
        let a = self.0;
        Self([
            a[0] & b[0],
            a[1] & b[1],
            a[2] & b[2],
            a[3] & b[3],
            a[4] & b[4],
            a[5] & b[5],
        ])
    }

    pub(crate) fn minus(self, Self(b): Self) -> Self {
        let a = self.0;
        Self([
            a[0] & !b[0],
            a[1] & !b[1],
            a[2] & !b[2],
            a[3] & !b[3],
            a[4] & !b[4],
            a[5] & !b[5],
        ])
    }

    pub(crate) fn meets(&self, other: Self) -> bool {
        !self.and(other).is_empty()
    }

    pub(crate) fn includes(&self, Self(b): &Self) -> bool {
        let a = &self.0;
        (b[0] & !a[0])
            | (b[1] & !a[1])
            | (b[2] & !a[2])
            | (b[3] & !a[3])
            | (b[4] & !a[4])
            | (b[5] & !a[5])
            == 0
    }

    pub(crate) fn has(&self, user: UserKind) -> bool {
        self.0[user.0 / 128] >> (user.0 % 128) & 1 == 1
    }

    pub(crate) fn is_empty(&self) -> bool {
        matches!(self.0, [0, 0, 0, 0, 0, 0])
    }

    /// The users of this set with the given flag.
    pub(crate) fn with_flag(self, flagged: bool) -> Self {
        let [a, b, c, d, e, f] = self.0;
        Self(if flagged {
            [0, 0, 0, d, e, f]
        } else {
            [a, b, c, 0, 0, 0]
        })
    }

    /// The unflagged users of this set, flagged.
    pub(crate) fn as_flagged(self) -> Self {
        let [a, b, c, ..] = self.0;
        Self([0, 0, 0, a, b, c])
    }

    pub(crate) fn first(mut self) -> Option<UserKind> {
        self.next()
    }

    /// Appends the set as `gate_core` reads it: `plane_bytes` for the unflagged, then as many for the flagged.
    pub(crate) fn write(&self, bytes: &mut Vec<u8>, plane_bytes: usize, flagged: bool) {
        self.write_plane(bytes, 0, plane_bytes);
        if flagged {
            self.write_plane(bytes, 3, plane_bytes);
        }
    }

    fn write_plane(&self, bytes: &mut Vec<u8>, word: usize, length: usize) {
        let here = if length > 16 { 16 } else { length };
        bytes.extend_from_slice(self.0[word].to_le_bytes().split_at(here).0);
        if length > here {
            self.write_plane(bytes, word + 1, length - here);
        }
    }
}

impl Iterator for Kinds {
    type Item = UserKind;

    fn next(&mut self) -> Option<UserKind> {
        let mut word = 0;
        while word < 6 {
            let bits = self.0[word];
            if bits != 0 {
                self.0[word] = bits & (bits - 1);
                return Some(UserKind(word * 128 + bits.trailing_zeros() as usize));
            }
            word += 1;
        }
        None
    }
}
