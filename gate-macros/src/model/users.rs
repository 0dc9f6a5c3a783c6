//! Kinds of user, and sets of them.
//!
//! Macros are built without optimisation, so the set operations are written out rather than looped.

use std::ops::Range;

/// Room for 256 roles and "no role", in whole words.
const PLANE: usize = 384;

/// A role (one past the lowest is "no role") and a flag: all that a policy can tell about a user.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct User(usize);

impl User {
    /// One more than the largest [`index`](Self::index).
    pub(crate) const COUNT: usize = 2 * PLANE;

    pub(crate) fn new(role: usize, flagged: bool) -> Self {
        Self(if flagged { PLANE + role } else { role })
    }

    pub(crate) fn role(self) -> usize {
        self.0 % PLANE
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
pub(crate) struct Users([u128; 6]);

impl Users {
    pub(crate) const NONE: Self = Self([0; 6]);

    pub(crate) fn one(user: User) -> Self {
        let mut users = Self::NONE;
        users.0[user.0 / 128] = 1 << (user.0 % 128);
        users
    }

    /// The unflagged users with these roles.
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
        self.and(Self([!b[0], !b[1], !b[2], !b[3], !b[4], !b[5]]))
    }

    pub(crate) fn has(&self, user: User) -> bool {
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

    pub(crate) fn first(mut self) -> Option<User> {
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

impl Iterator for Users {
    type Item = User;

    fn next(&mut self) -> Option<User> {
        let mut word = 0;
        while word < 6 {
            let bits = self.0[word];
            if bits != 0 {
                self.0[word] = bits & (bits - 1);
                return Some(User(word * 128 + bits.trailing_zeros() as usize));
            }
            word += 1;
        }
        None
    }
}

/// Targets of one actor in their own scope.
#[derive(Clone, Copy, Default)]
pub(crate) struct Reach {
    pub(crate) others: Users,
    /// Records with the actor's own id. All but the actor's own kind are stale copies.
    pub(crate) own: Users,
}

impl Reach {
    pub(crate) const NONE: Self = Self {
        others: Users::NONE,
        own: Users::NONE,
    };

    pub(crate) fn both(users: Users) -> Self {
        Self {
            others: users,
            own: users,
        }
    }

    pub(crate) fn or(self, other: Self) -> Self {
        Self {
            others: self.others.or(other.others),
            own: self.own.or(other.own),
        }
    }

    pub(crate) fn and(self, other: Self) -> Self {
        Self {
            others: self.others.and(other.others),
            own: self.own.and(other.own),
        }
    }

    pub(crate) fn minus(self, other: Self) -> Self {
        Self {
            others: self.others.minus(other.others),
            own: self.own.minus(other.own),
        }
    }

    pub(crate) fn has(&self, target: User, own: bool) -> bool {
        if own {
            self.own.has(target)
        } else {
            self.others.has(target)
        }
    }

    /// The kinds of user reached, stale copies aside.
    pub(crate) fn current(self, actor: User) -> Users {
        self.others.or(self.own.and(Users::one(actor)))
    }
}
