//! One enum's variants: their stored names, kinds and ranks.

use std::collections::BTreeMap;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

use super::case;
use crate::errors::{Errors, advice};
use crate::model::{ActionKind, MAX_ACTIONS, MAX_ROLES, REMOVING, Special};
use crate::syntax::{EnumDecl, Noun, VariantDecl, plain};

/// Words that mean something else where a rule could name a role.
const RESERVED: [&str; 9] = [
    "above",
    "assert",
    "below",
    "equal",
    "flagged",
    "forbid",
    "others",
    "if",
    "superuser",
];

const PLAIN_ALONE: &str = "`plain` says that it has no other kind; keep one of the two marks";

pub(crate) struct Enum<'a> {
    pub(crate) syntax: &'a EnumDecl,
    /// Without repeated ones. Roles come highest rank first.
    pub(crate) variants: Vec<Variant<'a>>,
    /// Whether the variants and their kinds are certainly what the user meant.
    pub(crate) sound: bool,
    deprecates: bool,
}

pub(crate) struct Variant<'a> {
    pub(crate) syntax: &'a VariantDecl,
    pub(crate) ident: String,
    pub(crate) name: String,
    pub(crate) aliases: Vec<String>,
    pub(crate) kind: ActionKind,
    pub(crate) harmless: bool,
    /// By its mark or by its name.
    pub(crate) removes: bool,
    pub(crate) plain: bool,
}

impl Enum<'_> {
    /// Whether a variant is `#[deprecated]`, or may be where it is declared.
    pub(crate) fn may_be_deprecated(&self) -> bool {
        self.syntax.adopted.is_some() || self.deprecates
    }

    /// Whether it is past its limit, which is an error.
    pub(crate) fn is_oversized(&self) -> bool {
        self.variants.len()
            > if self.syntax.noun == Noun::Roles {
                MAX_ROLES
            } else {
                MAX_ACTIONS
            }
    }

    pub(crate) fn path(&self) -> TokenStream {
        self.syntax
            .adopted
            .clone()
            .unwrap_or_else(|| self.syntax.name.to_token_stream())
    }
}

/// The enum under `#[derive(Roles)]`, ranked by priority if it has any.
pub(crate) fn derived_roles<'a>(declaration: &'a EnumDecl, errors: &mut Errors) -> Enum<'a> {
    let mut roles = resolve(declaration, errors);
    if roles
        .variants
        .iter()
        .all(|variant| variant.syntax.attrs.span("priority").is_none())
    {
        return roles;
    }
    let priority = |variant: &Variant<'_>, errors: &mut Errors| -> Option<(i128, Span)> {
        let Some(span) = variant.syntax.attrs.span("priority") else {
            if !variant.syntax.attrs.faulty {
                errors.at(
                    variant.syntax.ident.span(),
                    "add `#[gate(priority = N)]`: once one role has a priority, all need one",
                );
            }
            return None;
        };
        let literal: syn::LitInt = variant
            .syntax
            .attrs
            .values("priority", "a whole number", errors)
            .pop()?;
        let value: i128 = literal
            .base10_parse()
            .map_err(|error| errors.push(error))
            .ok()?;
        Some((value, span))
    };
    // Each variant's priority and place, highest first.
    let mut ranked: Vec<(Option<i128>, usize)> = Vec::new();
    for (index, variant) in roles.variants.iter().enumerate() {
        let written = priority(variant, errors);
        let key = written.map(|(value, _)| value);
        let at = ranked.partition_point(|&(other, _)| other >= key);
        let tie = ranked[..at].last().filter(|(other, _)| *other == key);
        if let Some(((value, span), &(_, other))) = written.zip(tie) {
            let other = &roles.variants[other].ident;
            errors.at(
                span,
                format_args!("`{other}` has priority {value} too; ranks have no ties"),
            );
        }
        ranked.insert(at, (key, index));
    }
    let mut declared: Vec<Option<Variant<'a>>> = roles.variants.drain(..).map(Some).collect();
    for (_, index) in ranked {
        roles.variants.extend(declared[index].take());
    }
    roles
}

pub(super) fn resolve<'a>(syntax: &'a EnumDecl, errors: &mut Errors) -> Enum<'a> {
    let case = rename_all(syntax, errors);
    let mut resolved: Enum<'a> = Enum {
        syntax,
        variants: Vec::new(),
        sound: syntax.complete,
        deprecates: syntax
            .variants
            .iter()
            .any(|variant| variant.attrs.may_deprecate()),
    };
    let mut idents: BTreeMap<String, usize> = BTreeMap::new();
    let mut names: BTreeMap<String, usize> = BTreeMap::new();
    for (index, declaration) in syntax.variants.iter().enumerate() {
        let (ident, span) = (plain(&declaration.ident), declaration.ident.span());
        if idents.insert(ident.clone(), index).is_some() {
            errors.at(
                span,
                format_args!("the {} `{ident}` is declared twice", syntax.noun.singular()),
            );
            resolved.sound = false;
            continue;
        }
        if syntax.noun == Noun::Roles && RESERVED.contains(&ident.as_str()) {
            errors.at(
                span,
                format_args!(
                    "`{ident}` is a word of the policy language; call the role `{}`",
                    case::convert(&ident, "PascalCase")
                ),
            );
            resolved.sound = false;
        }
        let mut texts = |key: &str| -> Vec<(String, Span)> {
            let literals: Vec<syn::LitStr> =
                declaration.attrs.values(key, "a name in quotes", errors);
            literals
                .iter()
                .map(|literal| (literal.value(), literal.span()))
                .collect()
        };
        let name = texts("rename")
            .pop()
            .unwrap_or_else(|| (case::convert(&ident, &case), span));
        let aliases = texts("alias");
        for (text, span) in [&name]
            .into_iter()
            .chain(&aliases)
            .filter(|_| syntax.adopted.is_none())
        {
            let owner = *names.entry(case::folded(text)).or_insert(index);
            if text.is_empty() || text.trim() != text {
                errors.at(
                    *span,
                    "a stored name is not empty and has no space around it",
                );
            } else if owner != index {
                let owner = plain(&syntax.variants[owner].ident);
                errors.at(
                    *span,
                    format_args!(
                        "{text:?} reads the same as a name of `{owner}`; give one of them `#[gate(rename = \"..\")]`"
                    ),
                );
            }
        }
        let before = errors.count();
        let mark = mark(syntax.noun, &ident, declaration, errors);
        let kind = match (syntax.noun, mark) {
            (Noun::Permissions, _) => ActionKind::Permission,
            (Noun::Roles | Noun::Abilities, Some("confers")) => ActionKind::Confers,
            (Noun::Roles | Noun::Abilities, Some("takeover")) => ActionKind::Takeover,
            (Noun::Roles | Noun::Abilities, _) => ActionKind::Plain,
        };
        resolved.sound &= errors.count() == before
            && !(syntax.noun == Noun::Abilities && declaration.attrs.faulty);
        let aliases: Vec<String> = aliases.into_iter().map(|(alias, _)| alias).collect();
        resolved.variants.push(Variant {
            syntax: declaration,
            removes: syntax.noun == Noun::Abilities
                && (declaration.attrs.span("removes").is_some()
                    || REMOVING.contains(&ident.as_str())),
            plain: mark == Some("plain"),
            ident,
            name: name.0,
            aliases,
            kind,
            harmless: mark == Some("harmless"),
        });
    }
    if syntax.noun == Noun::Roles {
        if let Some(extra) = resolved.variants.get(MAX_ROLES) {
            errors.at(
                extra.syntax.ident.span(),
                format_args!("too many roles: the limit is {MAX_ROLES}"),
            );
        } else if syntax.variants.is_empty() && syntax.complete {
            errors.at(
                syntax.name.span(),
                format_args!("`{}` needs at least one role", syntax.name),
            );
            resolved.sound = false;
        }
    }
    resolved
}

fn rename_all(syntax: &EnumDecl, errors: &mut Errors) -> String {
    let literal: Option<syn::LitStr> = syntax
        .attrs
        .values(
            "rename_all",
            "a case in quotes, such as \"kebab-case\"",
            errors,
        )
        .pop();
    let Some(literal) = literal else {
        return String::new();
    };
    let case = literal.value();
    if !case::CASES.contains(&case.as_str()) {
        errors.at(
            literal.span(),
            format_args!("unknown case {case:?}; {}", advice(&case, &case::CASES)),
        );
    }
    case
}

/// The mark that a variant has, or that its name stands for.
fn mark(
    noun: Noun,
    ident: &str,
    declaration: &VariantDecl,
    errors: &mut Errors,
) -> Option<&'static str> {
    let special = Special::called(ident).filter(|_| noun == Noun::Abilities);
    let mut known = special.map(Special::mark);
    for mark in ["harmless", "confers", "takeover", "plain"] {
        match declaration
            .attrs
            .span(mark)
            .filter(|_| *known.get_or_insert(Some(mark)) != Some(mark))
        {
            Some(span) if special.is_some() => errors.at(
                span,
                format_args!(
                    "the name `{ident}` fixes its kind, which is not `{mark}`; use another name"
                ),
            ),
            Some(span) if mark == "plain" => errors.at(span, PLAIN_ALONE),
            Some(span) => errors.at(
                span,
                "an ability is only one of `harmless`, `confers` and `takeover`",
            ),
            None => {}
        }
    }
    let plain = declaration
        .attrs
        .span("plain")
        .filter(|_| known == Some(Some("plain")));
    if let Some(span) = plain.filter(|_| declaration.attrs.span("removes").is_some()) {
        errors.at(span, PLAIN_ALONE);
    }
    known.flatten()
}
