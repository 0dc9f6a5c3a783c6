//! The enums of a policy, and their names at run time.

use core::fmt;

use crate::__private::{RoleField, Sealed, Variant};

/// An enum of roles, abilities or permissions, with the names under which its variants are stored.
///
/// [`policy!`](crate::policy!) and [`#[derive(Roles)]`](derive@crate::Roles) implement it.
///
/// ```
/// # use gate_core::prelude::*;
/// policy! { pub roles Role { SiteAdmin, Member } }
///
/// assert_eq!(Role::ALL, [Role::SiteAdmin, Role::Member]);
/// assert_eq!(Role::SiteAdmin.stored_name(), "site_admin");
/// assert_eq!(Role::from_typed(" Site admin "), Ok(Role::SiteAdmin));
/// assert!(Role::from_stored("Site admin").is_err());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of roles, abilities or permissions",
    note = "declare it in `policy!`, or put `#[derive(Roles)]` on an enum of roles"
)]
pub trait Named: Copy + Sealed + 'static {
    /// Every variant. Roles come highest rank first.
    const ALL: &'static [Self];

    #[doc(hidden)]
    const __NOUN: &'static str;
    #[doc(hidden)]
    const __VARIANTS: &'static [Variant];
    #[doc(hidden)]
    fn __index(self) -> usize;

    /// The name to store: snake_case, unless the variant is renamed.
    fn stored_name(self) -> &'static str {
        Self::__VARIANTS
            .get(self.__index())
            .map_or("", |variant| variant.name)
    }

    /// Reads a stored name or an alias, exactly as spelled.
    ///
    /// # Errors
    /// If no variant has that name.
    fn from_stored(name: &str) -> Result<Self, UnknownName> {
        exact(name).ok_or_else(|| UnknownName::of::<Self>(name))
    }

    /// Reads a name that a person typed. It is trimmed, may be in any case, and may join its words with `-`, `_` or space.
    ///
    /// # Errors
    /// If no variant has that name.
    fn from_typed(text: &str) -> Result<Self, UnknownName> {
        let trimmed = text.trim();
        let ragged = trimmed.starts_with(is_separator) || trimmed.ends_with(is_separator);
        exact(trimmed)
            .or_else(|| similar(trimmed).filter(|_| !ragged))
            .ok_or_else(|| UnknownName::of::<Self>(text))
    }
}

/// An enum of ranked roles. [`Named::ALL`] lists them, highest first.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of roles",
    note = "declare it with `roles` in `policy!`, or put `#[derive(Roles)]` on it"
)]
pub trait Roles: Named + RoleField<__Role = Self> {
    /// Whether this role ranks strictly above `other`.
    fn outranks(self, other: Self) -> bool {
        self.__index() < other.__index()
    }
}

/// The abilities or permissions of a policy that declares none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nothing {}

impl Sealed for Nothing {}

impl Named for Nothing {
    const ALL: &'static [Self] = &[];
    const __NOUN: &'static str = "name";
    const __VARIANTS: &'static [Variant] = &[];

    fn __index(self) -> usize {
        match self {}
    }
}

#[inline]
fn find<N: Named>(matches: impl Fn(&str) -> bool) -> Option<N> {
    let index = N::__VARIANTS
        .iter()
        .position(|variant| variant.spellings().any(&matches))?;
    N::ALL.get(index).copied()
}

#[inline]
pub(crate) fn exact<N: Named>(text: &str) -> Option<N> {
    find(|name| name == text)
}

/// The variant whose name differs from `text` at most in case and separators.
pub(crate) fn similar<N: Named>(text: &str) -> Option<N> {
    find(|name| folded(name).eq(folded(text)))
}

/// Upper case is the common form because lower case has letters with two spellings (σ and ς).
fn folded(text: &str) -> impl Iterator<Item = char> {
    text.chars()
        .filter(|&c| !is_separator(c))
        .flat_map(char::to_uppercase)
}

fn is_separator(c: char) -> bool {
    c == '-' || c == '_' || c.is_whitespace()
}

/// A name, read at run time, that is no role, ability or permission.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("unknown {noun} {:?}{}; expected one of: {}", self.given(), if *.cut { "…" } else { "" }, Choices(.choices))]
pub struct UnknownName {
    noun: &'static str,
    choices: &'static [Variant],
    given: [u8; Self::KEPT],
    length: usize,
    cut: bool,
}

impl UnknownName {
    const KEPT: usize = 64;

    fn of<N: Named>(text: &str) -> Self {
        let length = (0..=Self::KEPT)
            .rev()
            .find(|&end| text.is_char_boundary(end))
            .unwrap_or(0);
        let mut given = [0; Self::KEPT];
        given
            .iter_mut()
            .zip(text.bytes())
            .for_each(|(kept, byte)| *kept = byte);
        Self {
            noun: N::__NOUN,
            choices: N::__VARIANTS,
            given,
            length,
            cut: length < text.len(),
        }
    }

    /// The text that was read, up to its first 64 bytes.
    pub fn given(&self) -> &str {
        self.given
            .get(..self.length)
            .and_then(|bytes| core::str::from_utf8(bytes).ok())
            .unwrap_or("")
    }

    /// The stored names that would have been accepted.
    pub fn choices(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.choices.iter().map(|variant| variant.name)
    }
}

impl fmt::Debug for UnknownName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "UnknownName({self})")
    }
}

struct Choices(&'static [Variant]);

impl fmt::Display for Choices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, variant) in self.0.iter().enumerate() {
            write!(f, "{}{}", if index == 0 { "" } else { ", " }, variant.name)?;
        }
        Ok(())
    }
}
