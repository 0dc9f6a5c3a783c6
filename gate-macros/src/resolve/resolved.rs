//! A policy's model, and where each thing in it is written.

use proc_macro2::{Ident, Span, TokenStream};

use crate::model::{self, Gaps};
use crate::syntax::{self, Entry, PolicyDecl};

pub(crate) struct Resolved<'a> {
    pub(crate) syntax: &'a PolicyDecl,
    pub(crate) model: model::Policy,
    /// One for each of the model's rules.
    pub(crate) origins: Vec<Origin<'a>>,
    /// One for each of the model's parts. `None` stands for a condition that could not be read.
    pub(crate) parts: Vec<Option<Rust>>,
    /// One for each of the model's keeps.
    pub(crate) counts: Vec<Rust>,
    /// One for each of the model's names.
    pub(crate) names: Vec<&'a Ident>,
    /// One for each of the model's abilities and permissions.
    pub(crate) actions: Vec<&'a Ident>,
    pub(crate) adopts_abilities: bool,
    /// The `superuser:` line, and the word `flagged` in it.
    pub(crate) superuser: Option<&'a syntax::Rule>,
    pub(crate) flagged: Option<Span>,
    /// The first word `optional`.
    pub(crate) optional: Option<Span>,
    /// In a table, its `with` blocks.
    pub(crate) withs: Vec<With<'a>>,
    /// Every known name in a rule, by `Noun`.
    pub(crate) mentions: [Vec<&'a Ident>; 3],
    pub(crate) gaps: Gaps,
    /// Whether the model holds everything that was written.
    pub(crate) whole: bool,
}

/// A `with` block of a table. Those that name the same permission share a part, which has no Rust of the user's.
pub(crate) struct With<'a> {
    pub(crate) statement: &'a syntax::Rule,
    pub(crate) permission: &'a Ident,
    pub(crate) part: model::PartId,
    pub(crate) is_first: bool,
}

pub(crate) struct Origin<'a> {
    pub(crate) statement: &'a syntax::Rule,
    pub(crate) entry: Option<&'a Entry>,
    /// One for each of the rule's named targets.
    pub(crate) named_targets: Vec<Span>,
}

impl Origin<'_> {
    pub(crate) fn spans(&self) -> (Span, Span) {
        self.entry.map_or(self.statement.spans, |entry| entry.spans)
    }

    /// Where `word` first stands among the actors or the targets.
    pub(crate) fn word(&self, word: &str) -> Option<Span> {
        let targets = self.entry.into_iter().flat_map(|entry| entry.values.all());
        self.statement
            .sources
            .all()
            .chain(targets)
            .find(|found| found.text == word)
            .map(|found| found.span)
    }
}

/// A part of a condition, and its own tokens for the variables it reads: binding those keeps their hygiene.
#[derive(Default)]
pub(crate) struct Rust {
    pub(crate) tokens: TokenStream,
    /// With a `let`, it can stand only as the condition of an `if`.
    pub(crate) has_pattern: bool,
    pub(crate) actor: Option<Ident>,
    pub(crate) target: Option<Ident>,
    pub(crate) facts: Option<Ident>,
    pub(crate) action: Option<Ident>,
    /// The `keep` whose count it reads, as `__count`.
    pub(crate) count: Option<usize>,
}
