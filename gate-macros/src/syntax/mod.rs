//! What the macros were given, as written. Names are not looked up here.

mod attrs;
mod condition;
mod cursor;
mod derive_roles;
mod derive_user;
mod entries;
mod enums;
mod items;
mod nesting;
mod rules;

use proc_macro2::{Ident, Literal, Span, TokenStream};

pub(crate) use attrs::{Attribute, Attrs};
pub(crate) use derive_roles::{RolesInput, parse_roles};
pub(crate) use derive_user::{FieldRef, Flag, RoleSource, Strategy, User, UserInput, parse_user};
pub(crate) use items::parse_policy;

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
    pub(crate) ident: Ident,
    pub(crate) discriminant: Option<TokenStream>,
}

pub(crate) struct PolicyDecl {
    pub(crate) attrs: Attrs,
    pub(crate) allowed: Allowed,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) facts: Written,
    pub(crate) user: Written,
    pub(crate) rules: Vec<Rule>,
    /// Whether every rule could be read at least as far as its kind.
    pub(crate) complete: bool,
}

/// A type in a policy's heading.
pub(crate) enum Written {
    No,
    Yes(TokenStream),
    Unreadable,
}

#[derive(Clone)]
pub(crate) enum Head {
    Grant,
    /// `sources -> word { .. }`
    Arrow(Word),
    /// `superuser: sources;`
    Superuser,
    Forbid,
    Never,
    Can,
}

pub(crate) struct Rule {
    pub(crate) head: Head,
    pub(crate) allowed: Allowed,
    /// The first and last token before the block.
    pub(crate) spans: (Span, Span),
    pub(crate) sources: Vec<Word>,
    pub(crate) entries: Option<Vec<Entry>>,
    pub(crate) condition: Option<Condition>,
    pub(crate) message: Option<Literal>,
    /// Whether every entry could be read.
    pub(crate) complete: bool,
}

/// `actions: values`, or a bare list of permissions.
pub(crate) struct Entry {
    pub(crate) allowed: Allowed,
    pub(crate) spans: (Span, Span),
    pub(crate) actions: Vec<Word>,
    pub(crate) values: Vec<Word>,
}

/// A Rust expression, and its own tokens for the names it reads: binding those keeps their hygiene.
#[derive(Default)]
pub(crate) struct Condition {
    pub(crate) tokens: TokenStream,
    pub(crate) actor: Option<Ident>,
    pub(crate) target: Option<Ident>,
    pub(crate) facts: Option<Ident>,
}

/// The name without `r#`.
pub(crate) fn plain(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(String::from).unwrap_or(text)
}
