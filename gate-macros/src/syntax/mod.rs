//! What the macros were given, as written. Names are not looked up here.

mod attrs;
mod condition;
mod cursor;
mod derive_roles;
mod derive_suspects;
mod derive_user;
mod entries;
mod enums;
mod held;
mod items;
mod keep;
mod list;
mod nesting;
mod operators;
mod rules;
mod scan;
mod settings;
mod table;
mod tail;

use proc_macro2::{Ident, Literal, Span, TokenStream};

pub(crate) use attrs::{Attribute, Attrs};
pub(crate) use condition::variables;
pub(crate) use cursor::ends;
pub(crate) use derive_roles::{RolesInput, parse_roles};
pub(crate) use derive_suspects::{Open, Suspects, Unclear};
pub(crate) use derive_user::{
    FieldRef, Flag, Held, RoleSource, Strategy, User, UserInput, parse_user,
};
pub(crate) use items::parse_policy;
pub(crate) use operators::{Piece, Shape};
pub(crate) use settings::STORES;
pub(crate) use table::{Field, TableDecl};

use crate::model::Allowed;

pub(crate) struct Input {
    pub(crate) krate: TokenStream,
    pub(crate) enums: Vec<EnumDecl>,
    pub(crate) policies: Vec<PolicyDecl>,
    /// Whether every item could be read, so that a missing one really is missing.
    pub(crate) complete: bool,
}

/// A name, or `*`.
#[derive(Clone)]
pub(crate) struct Word {
    /// Without `r#`.
    pub(crate) text: String,
    pub(crate) span: Span,
    pub(crate) ident: Option<Ident>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Noun {
    Roles,
    Abilities,
    Permissions,
}

impl Noun {
    pub(crate) const ALL: [Self; 3] = [Self::Roles, Self::Abilities, Self::Permissions];

    pub(crate) fn keyword(self) -> &'static str {
        ["roles", "abilities", "permissions"][self as usize]
    }

    pub(crate) fn singular(self) -> &'static str {
        ["role", "ability", "permission"][self as usize]
    }

    pub(crate) fn with_article(self) -> &'static str {
        ["a role", "an ability", "a permission"][self as usize]
    }
}

pub(crate) struct EnumDecl {
    pub(crate) noun: Noun,
    pub(crate) attrs: Attrs,
    pub(crate) allowed: Allowed,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    /// The path after `use roles`.
    pub(crate) adopted: Option<TokenStream>,
    pub(crate) variants: Vec<VariantDecl>,
    /// Whether every variant could be read.
    pub(crate) complete: bool,
}

pub(crate) struct VariantDecl {
    pub(crate) attrs: Attrs,
    pub(crate) allowed: Allowed,
    pub(crate) ident: Ident,
    pub(crate) discriminant: Option<TokenStream>,
}

/// A policy, or a table of resources.
pub(crate) struct PolicyDecl {
    pub(crate) attrs: Attrs,
    pub(crate) allowed: Allowed,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    /// Whether it says `strict = 2`.
    pub(crate) level_2: bool,
    /// The name of the module of warrants.
    pub(crate) warrants: Option<Ident>,
    /// The pairs in `changes(..)`.
    pub(crate) changes: Option<Vec<(Word, Word)>>,
    pub(crate) facts: Written,
    /// The type after `for`, and the one after its `->`.
    pub(crate) user: Written,
    pub(crate) target: Option<TokenStream>,
    pub(crate) table: Option<TableDecl>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) lets: Vec<Let>,
    /// Whether every rule could be read at least as far as its kind.
    pub(crate) complete: bool,
}

impl PolicyDecl {
    /// Whether it matters here which abilities remove.
    pub(crate) fn reads_removal(&self) -> bool {
        let is_keep = |rule: &Rule| matches!(rule.head, Head::Keep { .. });
        self.level_2 || self.changes.is_some() || self.rules.iter().any(is_keep)
    }
}

/// What a policy's braces hold.
#[derive(Default)]
struct Body {
    rules: Vec<Rule>,
    lets: Vec<Let>,
    fields: table::Fields,
    complete: bool,
}

pub(crate) struct Let {
    pub(crate) allowed: Allowed,
    pub(crate) name: Ident,
    /// `None` after an error.
    pub(crate) body: Option<Condition>,
}

/// `words except words`.
pub(crate) struct List {
    pub(crate) words: Vec<Word>,
    /// The word `except`.
    pub(crate) keyword: Option<Span>,
    pub(crate) except: Vec<Word>,
}

impl List {
    fn of(words: Vec<Word>) -> Self {
        Self {
            words,
            keyword: None,
            except: Vec::new(),
        }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Word> {
        self.words.iter().chain(&self.except)
    }
}

/// A type in a policy's heading.
pub(crate) enum Written {
    No,
    Yes(TokenStream),
    Unreadable,
}

impl Written {
    pub(crate) fn tokens(&self) -> Option<&TokenStream> {
        match self {
            Self::Yes(tokens) => Some(tokens),
            Self::No | Self::Unreadable => None,
        }
    }
}

#[derive(Clone)]
pub(crate) enum Head {
    Grant,
    /// `optional sources { permissions }`
    Optional,
    /// `sources -> word { .. }`
    Arrow(Word),
    /// `superuser: sources;`
    Superuser,
    /// `keep sources by count`, or with `one`.
    Keep {
        one: bool,
    },
    Forbid,
    Never,
    Can,
}

pub(crate) struct Rule {
    pub(crate) head: Head,
    pub(crate) allowed: Allowed,
    /// The first and last token before the block.
    pub(crate) spans: (Span, Span),
    pub(crate) sources: List,
    /// The permission after `with`.
    pub(crate) with: Option<Word>,
    pub(crate) entries: Option<Vec<Entry>>,
    /// The expression after `by`.
    pub(crate) count: Option<Condition>,
    pub(crate) condition: Option<Condition>,
    pub(crate) refusal: Option<Refusal>,
    /// Whether every entry could be read.
    pub(crate) complete: bool,
}

/// `actions: values`, or a bare list of permissions.
pub(crate) struct Entry {
    pub(crate) allowed: Allowed,
    pub(crate) spans: (Span, Span),
    pub(crate) actions: List,
    pub(crate) values: List,
}

/// A Rust expression.
pub(crate) struct Condition {
    /// The `if` or `=` before it.
    pub(crate) keyword: Span,
    pub(crate) tokens: TokenStream,
    /// If not, it broke off after a dot, and ends in a call of `__unfinished`.
    pub(crate) finished: bool,
}

/// What follows `=>` or `else`.
pub(crate) struct Refusal {
    pub(crate) code: Option<TokenStream>,
    pub(crate) text: Option<Literal>,
}

/// The name without `r#`.
pub(crate) fn plain(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(String::from).unwrap_or(text)
}
