//! From syntax to model: names are looked up, and each line keeps its origin so that findings can point back to it.

mod case;
mod enums;
mod lines;
mod lookup;
mod rules;

use proc_macro2::{Ident, Literal, Span};

pub(crate) use enums::{Enum, Enums, derived_roles, enums};
pub(crate) use rules::policy;

use crate::checks::Gaps;
use crate::model;
use crate::syntax::{Condition, PolicyDecl};

pub(crate) struct Resolved<'a> {
    pub(crate) syntax: &'a PolicyDecl,
    pub(crate) model: model::Policy,
    /// One for each of the model's lines.
    pub(crate) origins: Vec<Origin<'a>>,
    pub(crate) conditions: Vec<&'a Condition>,
    /// The `superuser:` line, and the word `flagged` in it.
    pub(crate) superuser: Option<Span>,
    pub(crate) flagged: Option<Span>,
    /// Every known name in a rule, by `Noun`.
    pub(crate) mentions: [Vec<&'a Ident>; 3],
    pub(crate) gaps: Gaps,
    /// Whether the model holds everything that was written.
    pub(crate) whole: bool,
}

pub(crate) struct Origin<'a> {
    pub(crate) spans: (Span, Span),
    /// One for each of the line's named targets.
    pub(crate) named_targets: Vec<Span>,
    /// An index into [`Resolved::conditions`].
    pub(crate) condition: Option<usize>,
    pub(crate) message: Option<&'a Literal>,
}
