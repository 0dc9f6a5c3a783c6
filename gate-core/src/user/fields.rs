//! How `#[derive(PrimaryRole)]` reads a field whose type it cannot see.
//!
//! A derive sees only tokens, and a type may be an alias. So generated code calls a method that several impls offer,
//! and method resolution picks the first that fits the real type.

#![allow(missing_debug_implementations, reason = "no user can name these types")]

use core::marker::PhantomData;
use core::ops::Deref;

use crate::names::{Roles, exact, similar};

/// A field that may be an `Option`.
pub struct Field<'a, T: ?Sized>(pub &'a T);

// It is one impl because a type that is in error fits every impl, and two would then be a second error.
impl<'a, T: Optional> Field<'a, T> {
    #[inline]
    pub fn gate_present(self) -> Option<&'a T::Value> {
        self.0.value()
    }
}

pub trait Optional {
    type Value;

    fn value(&self) -> Option<&Self::Value>;
}

impl<T> Optional for Option<T> {
    type Value = T;

    #[inline]
    fn value(&self) -> Option<&T> {
        self.as_ref()
    }
}

impl<T> Optional for &Option<T> {
    type Value = T;

    #[inline]
    fn value(&self) -> Option<&T> {
        self.as_ref()
    }
}

pub trait NotOptional<'a, T: ?Sized> {
    fn gate_present(self) -> Option<&'a T>;
}

impl<'a, T: ?Sized> NotOptional<'a, T> for Field<'a, T> {
    #[inline]
    fn gate_present(self) -> Option<&'a T> {
        Some(self.0)
    }
}

/// What one stored value says.
pub enum Reading<R> {
    Role(R),
    /// A role's name in another case or with other separators.
    Misspelled,
    Other,
}

impl<R: Roles> Reading<R> {
    #[inline]
    pub fn of(role: Option<R>) -> Self {
        role.map_or(Self::Other, Self::Role)
    }

    #[inline]
    fn of_text(text: &str) -> Self {
        match exact(text) {
            Some(role) => Self::Role(role),
            None if similar::<R>(text).is_some() => Self::Misspelled,
            None => Self::Other,
        }
    }

    #[inline]
    pub fn role(self) -> Option<R> {
        if let Self::Role(role) = self {
            Some(role)
        } else {
            None
        }
    }
}

/// A value to read a role from, with `(&&&Stored::new(value)).gate_read()`.
///
/// Strings come before `TryFrom`, so that a lenient `TryFrom<&str>` never reads them. `AsRef<str>` comes after it, so
/// that a wider enum that has both is converted.
pub struct Stored<'a, R, T: ?Sized>(&'a T, PhantomData<R>);

impl<'a, R, T: ?Sized> Stored<'a, R, T> {
    #[inline]
    pub fn new(value: &'a T) -> Self {
        Self(value, PhantomData)
    }
}

impl<R, T: ?Sized> Clone for Stored<'_, R, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R, T: ?Sized> Copy for Stored<'_, R, T> {}

pub trait Text<R> {
    fn gate_read(self) -> Reading<R>;
}

impl<R: Roles, T: Deref<Target = str>> Text<R> for &&&Stored<'_, R, T> {
    #[inline]
    fn gate_read(self) -> Reading<R> {
        Reading::of_text(self.0)
    }
}

impl<R: Roles> Text<R> for &&&Stored<'_, R, str> {
    #[inline]
    fn gate_read(self) -> Reading<R> {
        Reading::of_text(self.0)
    }
}

pub trait FromValue<R> {
    fn gate_read(self) -> Reading<R>;
}

impl<R: Roles + TryFrom<T>, T: Clone> FromValue<R> for &&Stored<'_, R, T> {
    #[inline]
    fn gate_read(self) -> Reading<R> {
        Reading::of(R::try_from(self.0.clone()).ok())
    }
}

pub trait FromRef<R> {
    fn gate_read(self) -> Reading<R>;
}

impl<'a, R: Roles + TryFrom<&'a T>, T> FromRef<R> for &Stored<'a, R, T> {
    #[inline]
    fn gate_read(self) -> Reading<R> {
        Reading::of(R::try_from(self.0).ok())
    }
}

pub trait AsText<R, T: ?Sized> {
    fn gate_read(self) -> Reading<R>
    where
        T: StoredRole<R>;
}

impl<R: Roles, T: ?Sized> AsText<R, T> for Stored<'_, R, T> {
    #[inline]
    fn gate_read(self) -> Reading<R>
    where
        T: StoredRole<R>,
    {
        Reading::of_text(self.0.text())
    }
}

#[diagnostic::on_unimplemented(
    message = "a `{R}` cannot be read from `{Self}`",
    label = "expected a string, or a type that `{R}` has `TryFrom` for",
    note = "implement `TryFrom<{Self}>` for `{R}`; a collection needs `#[gate(role, highest)]` or `#[gate(role, only)]`"
)]
pub trait StoredRole<R> {
    fn text(&self) -> &str;
}

#[diagnostic::do_not_recommend]
impl<R, T: AsRef<str> + ?Sized> StoredRole<R> for T {
    #[inline]
    fn text(&self) -> &str {
        self.as_ref()
    }
}

/// Merges the roles among `entries`. `default` is for an empty collection only: an unknown entry may be a role that
/// this build has never heard of.
#[inline]
fn merge<R: Roles>(
    entries: impl Iterator<Item = Reading<R>>,
    default: Option<R>,
    merge: impl Fn(R, R) -> Option<R>,
) -> Option<R> {
    let (mut found, mut empty): (Option<R>, bool) = (None, true);
    for entry in entries {
        empty = false;
        match (entry, found) {
            (Reading::Misspelled, _) => return None,
            (Reading::Other, _) => {}
            (Reading::Role(role), None) => found = Some(role),
            (Reading::Role(role), Some(earlier)) => found = Some(merge(earlier, role)?),
        }
    }
    if empty { default } else { found }
}

#[inline]
pub fn highest<R: Roles>(
    entries: impl Iterator<Item = Reading<R>>,
    default: Option<R>,
) -> Option<R> {
    merge(entries, default, |a, b| {
        Some(if a.outranks(b) { a } else { b })
    })
}

#[inline]
pub fn only<R: Roles>(entries: impl Iterator<Item = Reading<R>>, default: Option<R>) -> Option<R> {
    merge(entries, default, |_, _| None)
}
