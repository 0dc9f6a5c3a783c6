//! Every answer of a policy: as data, as a table to read, and as a listing to keep under review.
//!
//! ```
//! use gate_core::matrix::{Cell, Heading};
//! use gate_core::prelude::*;
//!
//! policy! {
//!     pub roles Role { Admin, Member }
//!     pub abilities Ability { Ban }
//!     pub policy Staff(Org) {
//!         Admin { Ban: below } if facts.open;
//!         forbid if facts.frozen;
//!     }
//! }
//! pub struct Org { open: bool, frozen: bool }
//!
//! let matrix = Staff(&Org { open: true, frozen: false }).matrix();
//! let (table, row) = (matrix.abilities(), &matrix.abilities().rows()[0]);
//! assert_eq!((row.action(), row.actor()), ("Ban", Some(Heading::Role("Admin"))));
//! assert_eq!(table.columns()[1], Heading::Role("Member"));
//! assert_eq!(row.cells()[1], Cell::AllowedIf("facts.open".into()));
//! assert_eq!(matrix.requirements()[0].condition(), "!facts.frozen");
//! ```

// Functions here are `#[inline]` so that only a program that asks for a matrix spends time on compiling them.

mod build;
mod listing;
mod of_policy;
mod of_table;
mod terms;
mod text;

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use self::listing::Line;

/// Every answer of a policy by role, made by [`Policy::matrix`](crate::Policy::matrix).
///
/// `Display` writes aligned text, [`markdown`](Self::markdown) the same as Markdown, and [`listing`](Self::listing) a
/// line for each thing that is allowed. None depends on the order or place of the rules, so a snapshot changes only
/// when the policy does. Two matrices are equal if their `Display` is; their listings can tell more.
///
/// ```
/// # use gate_core::prelude::*;
/// policy! {
///     pub roles Role { Admin, Member }
///     pub abilities Ability { Ban }
///     pub policy Staff { Admin { Ban: below } }
/// }
///
/// assert_eq!(Staff.matrix().to_string(), "\
/// Ability  Actor   Admin  Member  (self)  (no role)
/// Ban      Admin   -      yes     -       -
/// Ban      Member  -      -       -       -
/// ");
/// assert_eq!(Staff.matrix().listing(), "Admin may Ban Member\n");
/// ```
#[derive(Clone)]
#[must_use]
pub struct Matrix {
    abilities: Table,
    permissions: Table,
    requirements: Vec<Requirement>,
    lines: Vec<Line>,
}

impl Matrix {
    /// A row for each ability and actor, and a column for each target.
    #[inline]
    #[must_use]
    pub fn abilities(&self) -> &Table {
        &self.abilities
    }

    /// A row for each permission, and a column for each actor.
    #[inline]
    #[must_use]
    pub fn permissions(&self) -> &Table {
        &self.permissions
    }

    /// What binds everyone. No [`Cell`] repeats these, so show them beside the tables.
    #[inline]
    #[must_use]
    pub fn requirements(&self) -> &[Requirement] {
        &self.requirements
    }
}

impl PartialEq for Matrix {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Matrix {}

impl fmt::Debug for Matrix {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matrix")
            .field("abilities", &self.abilities)
            .field("permissions", &self.permissions)
            .field("requirements", &self.requirements)
            .finish_non_exhaustive()
    }
}

/// The answers for the abilities of a [`Matrix`], or for its permissions.
#[derive(Clone, Debug)]
pub struct Table {
    columns: Vec<Heading>,
    rows: Vec<Row>,
}

impl Table {
    /// Whom each cell of a row is about. Roles come first, from the highest rank.
    #[inline]
    #[must_use]
    pub fn columns(&self) -> &[Heading] {
        &self.columns
    }

    /// The rows, with actions as they are declared and actors by rank.
    #[inline]
    #[must_use]
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }
}

/// One row of a [`Table`].
#[derive(Clone, Debug)]
pub struct Row {
    action: &'static str,
    actor: Option<Heading>,
    cells: Vec<Cell>,
    /// The cells as the text has them, where each repeats the requirements.
    phrases: Vec<String>,
}

impl Row {
    /// The ability or permission, as the policy spells it.
    #[inline]
    #[must_use]
    pub fn action(&self) -> &'static str {
        self.action
    }

    /// Who acts. It is `None` for a permission, whose actors are the columns.
    #[inline]
    #[must_use]
    pub fn actor(&self) -> Option<Heading> {
        self.actor
    }

    /// One for each of the table's [`columns`](Table::columns).
    #[inline]
    #[must_use]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }
}

/// Whom a row or a column is about. Its `Display` is the heading in the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Heading {
    /// Unflagged users with this role, as the policy spells it. As a target, it is someone other than the actor.
    Role(&'static str),
    /// The same, for a role that makes its users superusers.
    Superuser(&'static str),
    /// Superusers by flag, with any role or none.
    Flagged,
    /// The actor, as their own target.
    Oneself,
    /// Unflagged users without a role.
    NoRole,
    /// In a table of resources, those that are the actor's own.
    OwnResource,
    /// Those that are not.
    OtherResource,
    /// Every resource, in a table without `owner:`.
    AnyResource,
}

impl fmt::Display for Heading {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Role(role) => f.pad(role),
            Self::Superuser(role) => f.pad(&alloc::format!("{role} (su)")),
            Self::Flagged => f.pad("(flagged)"),
            Self::Oneself => f.pad("(self)"),
            Self::NoRole => f.pad("(no role)"),
            Self::OwnResource => f.pad("(own)"),
            Self::OtherResource => f.pad("(not own)"),
            Self::AnyResource => f.pad("(any)"),
        }
    }
}

/// One answer, given that the matrix's [`requirements`](Matrix::requirements) hold.
///
/// Its `Display` is `yes`, `if` and the condition, `-`, `varies` or `n/a`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cell {
    /// It is allowed.
    Allowed,
    /// It is allowed if this holds, in the policy's own words: `senior && !facts.frozen`.
    AllowedIf(String),
    /// It is never allowed.
    Denied,
    /// It depends on a flagged user's role. The [`listing`](Matrix::listing) has each case.
    Varies,
    /// The ability has no such target.
    NotApplicable,
}

impl fmt::Display for Cell {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Allowed => f.pad("yes"),
            Self::AllowedIf(condition) => f.pad(&alloc::format!("if {condition}")),
            Self::Denied => f.pad("-"),
            Self::Varies => f.pad("varies"),
            Self::NotApplicable => f.pad("n/a"),
        }
    }
}

/// A condition that binds every actor on every target: the opposite of the one in `forbid if ..;`.
///
/// Its `Display` is its line in the listing: `Everything needs !actor.suspended`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Requirement {
    condition: &'static str,
    spares: Vec<&'static str>,
}

impl Requirement {
    /// What must hold, in the policy's own words.
    #[inline]
    #[must_use]
    pub fn condition(&self) -> &str {
        self.condition
    }

    /// The abilities and permissions that it does not bind, in order of name.
    #[inline]
    #[must_use]
    pub fn spares(&self) -> &[&'static str] {
        &self.spares
    }
}

impl fmt::Display for Requirement {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Everything")?;
        if !self.spares.is_empty() {
            write!(f, " but {}", self.spares.join(", "))?;
        }
        write!(f, " needs {}", self.condition)
    }
}
