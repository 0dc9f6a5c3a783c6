//! A set of roles that needs no allocation.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::Roles;
use super::bits::Bits;

/// A `Copy` set of roles that iterates highest rank first.
///
/// ```
/// # use gate_core::{prelude::*, RoleSet};
/// policy! { pub roles Role { Owner, Admin, Member } }
///
/// let set: RoleSet<Role> = [Role::Member, Role::Owner].into_iter().collect();
/// assert!(set.contains(Role::Member));
/// assert_eq!(set.iter().collect::<Vec<_>>(), [Role::Owner, Role::Member]);
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct RoleSet<R> {
    bits: Bits<[u64; 4]>,
    roles: PhantomData<fn() -> R>,
}

impl<R: Roles> RoleSet<R> {
    /// The roles whose bits are set in `bytes`. Bits past the last role are dropped.
    #[inline]
    pub(crate) fn from_bytes(bytes: &[u8]) -> Self {
        Self::from_words(bytes.chunks(8).map(|chunk| {
            let mut padded = [0; 8];
            if let Some(start) = padded.get_mut(..chunk.len()) {
                start.copy_from_slice(chunk);
            }
            u64::from_le_bytes(padded)
        }))
    }

    #[inline]
    pub(super) fn from_words(words: impl Iterator<Item = u64>) -> Self {
        Self {
            bits: Bits::from_words(words, R::ALL.len()),
            roles: PhantomData,
        }
    }

    #[inline]
    pub(super) fn words(&self) -> impl Iterator<Item = u64> {
        self.bits.words()
    }

    #[inline]
    pub(crate) fn set(&mut self, role: R, present: bool) {
        self.bits.set(role.__index(), present);
    }

    /// Whether `role` is in the set.
    #[inline]
    #[must_use]
    pub fn contains(&self, role: R) -> bool {
        self.bits.get(role.__index())
    }

    /// Whether the set has no role.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.bits == Bits::EMPTY
    }

    /// How many roles the set has.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.bits.count()
    }

    /// The roles, highest rank first.
    #[inline]
    pub fn iter(&self) -> RoleIter<R> {
        RoleIter(*self)
    }
}

impl<R> Default for RoleSet<R> {
    #[inline]
    fn default() -> Self {
        Self {
            bits: Bits::EMPTY,
            roles: PhantomData,
        }
    }
}

impl<R> PartialEq for RoleSet<R> {
    fn eq(&self, other: &Self) -> bool {
        self.bits == other.bits
    }
}

impl<R> Eq for RoleSet<R> {}

impl<R> Hash for RoleSet<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.bits.hash(state);
    }
}

impl<R: Roles> fmt::Debug for RoleSet<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set()
            .entries(self.iter().map(R::stored_name))
            .finish()
    }
}

impl<R: Roles> FromIterator<R> for RoleSet<R> {
    fn from_iter<I: IntoIterator<Item = R>>(roles: I) -> Self {
        let mut set = Self::default();
        roles.into_iter().for_each(|role| set.set(role, true));
        set
    }
}

impl<R: Roles> IntoIterator for RoleSet<R> {
    type Item = R;
    type IntoIter = RoleIter<R>;

    fn into_iter(self) -> RoleIter<R> {
        self.iter()
    }
}

impl<R: Roles> IntoIterator for &RoleSet<R> {
    type Item = R;
    type IntoIter = RoleIter<R>;

    fn into_iter(self) -> RoleIter<R> {
        self.iter()
    }
}

/// The roles of a [`RoleSet`], highest rank first.
#[derive(Clone, Debug)]
#[must_use]
pub struct RoleIter<R: Roles>(RoleSet<R>);

impl<R: Roles> Iterator for RoleIter<R> {
    type Item = R;

    #[inline]
    fn next(&mut self) -> Option<R> {
        R::ALL.get(self.0.bits.pop_first()?).copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<R: Roles> ExactSizeIterator for RoleIter<R> {}

impl<R: Roles> FusedIterator for RoleIter<R> {}
