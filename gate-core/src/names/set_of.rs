//! A set of roles, abilities or permissions that needs no allocation.

#[cfg(feature = "alloc")]
use alloc::{string::String, vec::Vec};
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;
use core::ops::{
    BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not, Sub, SubAssign,
};

use super::bits::{Bits, Held};
use super::role_set::RoleSet;
use super::unknown_name::UnknownName;
use super::{Named, Roles};

/// A `Copy` set of roles, abilities or permissions. It takes 8 bytes for every 64 variants of the enum.
///
/// It is stored as names and never as bits, so the enum can be reordered without changing what anyone holds.
///
/// ```
/// # use gate_core::prelude_v2::*;
/// policy! { pub permissions Permission { Billing, Reports, AuditLog } }
///
/// let held = SetOf::from([Permission::AuditLog, Permission::Billing]);
/// assert!(held.contains(Permission::Billing));
/// assert_eq!(!held, SetOf::from([Permission::Reports]));
///
/// assert!(held.stored_names().eq(["billing", "audit_log"]));
/// assert_eq!(SetOf::from_stored(["audit_log", "billing"]), Ok(held));
/// assert!(SetOf::<Permission>::from_stored(["payroll"]).is_err());
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct SetOf<T: Named>(Bits<T::__Words>);

impl<T: Named> SetOf<T> {
    /// The empty set.
    #[inline]
    pub const fn new() -> Self {
        Self(Bits::EMPTY)
    }

    /// Reads stored names or aliases, exactly as spelled. They may come in any order, and more than once.
    ///
    /// # Errors
    /// At the first name that no variant has.
    pub fn from_stored(
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, UnknownName> {
        names
            .into_iter()
            .map(|name| T::from_stored(name.as_ref()))
            .collect()
    }

    /// The names to store, in the order of [`iter`](Self::iter).
    pub fn stored_names(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<T> {
        self.iter().map(T::stored_name)
    }

    /// Whether `value` is in the set.
    #[inline]
    #[must_use]
    pub fn contains(&self, value: T) -> bool {
        self.0.get(value.__index())
    }

    /// Adds `value`, and says whether it is new.
    #[inline]
    pub fn insert(&mut self, value: T) -> bool {
        let is_new = !self.contains(value);
        self.0.set(value.__index(), true);
        is_new
    }

    /// Takes `value` out, and says whether it was there.
    #[inline]
    pub fn remove(&mut self, value: T) -> bool {
        let was_there = self.contains(value);
        self.0.set(value.__index(), false);
        was_there
    }

    /// How many values the set has.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.count()
    }

    /// Whether the set has no value.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.0 == Bits::EMPTY
    }

    /// Whether `other` has every value of this set.
    #[inline]
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        (*self - *other).is_empty()
    }

    /// Whether this set has every value of `other`.
    #[inline]
    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }

    /// The values in the order of [`Named::ALL`]: as declared, and roles highest rank first.
    #[inline]
    pub fn iter(&self) -> SetIter<T> {
        SetIter(*self)
    }
}

impl<T: Named> SetOf<T> {
    /// The variants that pass `test`, gathered without a branch.
    #[inline(always)]
    pub(crate) fn matching(mut test: impl FnMut(&T) -> bool) -> Self {
        let mut set = Self::new();
        for (index, value) in T::ALL.iter().enumerate() {
            set.0.set(index, test(value));
        }
        set
    }

    #[inline(always)]
    pub(crate) fn as_held(&self) -> Held<'_> {
        Held(self.0.as_slice())
    }
}

impl<T: Named> Default for SetOf<T> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Named> PartialEq for SetOf<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T: Named> Eq for SetOf<T> {}

impl<T: Named> Hash for SetOf<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T: Named> fmt::Debug for SetOf<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.stored_names()).finish()
    }
}

macro_rules! operators {
    ($($(#[$doc:meta])* $operator:ident::$method:ident, $assigning:ident::$assign:ident = $join:expr;)*) => {$(
        $(#[$doc])*
        impl<T: Named> $operator for SetOf<T> {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: Self) -> Self {
                self.$assign(other);
                self
            }
        }

        impl<T: Named> $assigning for SetOf<T> {
            #[inline]
            fn $assign(&mut self, other: Self) {
                self.0.join(&other.0, $join);
            }
        }
    )*};
}

operators! {
    /// The values in either set.
    BitOr::bitor, BitOrAssign::bitor_assign = |ours, theirs| ours | theirs;
    /// The values in both sets.
    BitAnd::bitand, BitAndAssign::bitand_assign = |ours, theirs| ours & theirs;
    /// The values in the first set and not in the second.
    Sub::sub, SubAssign::sub_assign = |ours, theirs| ours & !theirs;
    /// The values in exactly one of the sets.
    BitXor::bitxor, BitXorAssign::bitxor_assign = |ours, theirs| ours ^ theirs;
}

/// Every other variant of the enum.
impl<T: Named> Not for SetOf<T> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(Bits::from_words(self.0.words().map(u64::not), T::ALL.len()))
    }
}

impl<T: Named> Extend<T> for SetOf<T> {
    #[inline]
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        for value in values {
            self.insert(value);
        }
    }
}

impl<T: Named> FromIterator<T> for SetOf<T> {
    #[inline]
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut set = Self::new();
        set.extend(values);
        set
    }
}

impl<T: Named, const N: usize> From<[T; N]> for SetOf<T> {
    #[inline]
    fn from(values: [T; N]) -> Self {
        values.into_iter().collect()
    }
}

impl<R: Roles> From<RoleSet<R>> for SetOf<R> {
    #[inline]
    fn from(roles: RoleSet<R>) -> Self {
        Self(Bits::from_words(roles.words(), R::ALL.len()))
    }
}

impl<R: Roles> From<SetOf<R>> for RoleSet<R> {
    #[inline]
    fn from(roles: SetOf<R>) -> Self {
        Self::from_words(roles.0.words())
    }
}

/// [`SetOf::from_stored`], for sqlx's `try_from` and Diesel's `deserialize_as`.
#[cfg(feature = "alloc")]
impl<T: Named> TryFrom<Vec<String>> for SetOf<T> {
    type Error = UnknownName;

    fn try_from(names: Vec<String>) -> Result<Self, UnknownName> {
        Self::from_stored(names)
    }
}

/// [`SetOf::stored_names`], to bind as a text array.
#[cfg(feature = "alloc")]
impl<T: Named> From<SetOf<T>> for Vec<String> {
    fn from(set: SetOf<T>) -> Self {
        set.stored_names().map(String::from).collect()
    }
}

impl<T: Named> IntoIterator for SetOf<T> {
    type Item = T;
    type IntoIter = SetIter<T>;

    #[inline]
    fn into_iter(self) -> SetIter<T> {
        self.iter()
    }
}

impl<T: Named> IntoIterator for &SetOf<T> {
    type Item = T;
    type IntoIter = SetIter<T>;

    #[inline]
    fn into_iter(self) -> SetIter<T> {
        self.iter()
    }
}

/// The values of a [`SetOf`], in the order of [`Named::ALL`].
#[derive(Clone, Debug)]
#[must_use]
pub struct SetIter<T: Named>(SetOf<T>);

impl<T: Named> Iterator for SetIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        T::ALL.get(self.0.0.pop_first()?).copied()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<T: Named> ExactSizeIterator for SetIter<T> {}

impl<T: Named> FusedIterator for SetIter<T> {}
