//! The enums of a policy, and their names at run time.

#[doc(hidden)]
pub(crate) mod adopt;
#[doc(hidden)]
pub(crate) mod bits;
#[doc(hidden)]
pub(crate) mod copyable;
#[doc(hidden)]
pub(crate) mod role_field;
pub(crate) mod role_set;
pub(crate) mod set_of;
pub(crate) mod unknown_name;
#[doc(hidden)]
pub(crate) mod variant;

use self::bits::Words;
use self::role_field::RoleField;
use self::unknown_name::UnknownName;
use self::variant::Variant;

/// Implemented by generated code only.
#[doc(hidden)]
pub trait Sealed {}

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
    type __Words: Words;
    #[doc(hidden)]
    const __NOUN: &'static str;
    #[doc(hidden)]
    const __VARIANTS: &'static [Variant];
    /// Zero, or in error if a derived enum is not `Copy`.
    #[doc(hidden)]
    const __CHECKED: usize = 0;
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
        exact(name).ok_or_else(|| UnknownName::new(Self::__NOUN, Self::__VARIANTS, name))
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
            .ok_or_else(|| UnknownName::new(Self::__NOUN, Self::__VARIANTS, text))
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

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of abilities",
    note = "`use abilities` adopts an enum that another `policy!` declares with `abilities`"
)]
#[doc(hidden)]
pub trait Abilities: Named {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an enum of permissions",
    note = "`use permissions` adopts an enum that another `policy!` declares with `permissions`"
)]
#[doc(hidden)]
pub trait Permissions: Named {}

/// The abilities or permissions of a policy that declares none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Nothing {}

impl Sealed for Nothing {}

impl Named for Nothing {
    type __Words = [u64; 1];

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
