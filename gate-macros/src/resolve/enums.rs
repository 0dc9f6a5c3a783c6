//! The declared enums: their variants, stored names, kinds and ranks.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;

use super::case;
use crate::errors::{Errors, advice};
use crate::model::{ActionKind, MAX_ACTIONS, MAX_ROLES, REMOVING, Special};
use crate::syntax::{EnumDecl, Input, Noun, VariantDecl, plain};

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

pub(crate) struct Enums<'a> {
    pub(crate) all: Vec<Enum<'a>>,
    /// Whether policies can be read against these enums at all.
    pub(crate) usable: bool,
    /// Whether a name that is not among them is certainly a mistake of its own.
    pub(crate) complete: bool,
}

impl<'a> Enums<'a> {
    pub(crate) fn of(&self, noun: Noun) -> Option<&Enum<'a>> {
        self.all
            .iter()
            .find(|declared| declared.syntax.noun == noun)
    }

    pub(crate) fn variants(&self, noun: Noun) -> &[Variant<'a>] {
        self.of(noun).map_or(&[], |declared| &declared.variants)
    }
}

pub(crate) fn enums<'a>(input: &'a Input, errors: &mut Errors) -> Enums<'a> {
    let all: Vec<Enum<'a>> = input
        .enums
        .iter()
        .map(|declaration| resolve(declaration, errors))
        .collect();
    let complete = input.complete && input.enums.iter().all(|declaration| declaration.complete);
    let mut enums = Enums {
        all,
        usable: true,
        complete,
    };
    let before = errors.count();
    for (index, later) in input
        .enums
        .iter()
        .enumerate()
        .filter(|_| !input.policies.is_empty())
    {
        if let Some(first) = input.enums[..index]
            .iter()
            .find(|first| first.noun == later.noun)
        {
            let (noun, first): (&str, String) = (later.noun.keyword(), plain(&first.name));
            errors.at(
                later.name.span(),
                format_args!(
                    "the {noun} here are already `{first}`; declare these in another `policy!`"
                ),
            );
        }
    }
    if let Some(policy) = input.policies.first().filter(|_| input.complete) {
        let missing: Option<&str> = match (
            enums.of(Noun::Roles),
            enums.of(Noun::Abilities).or(enums
                .of(Noun::Permissions)
                .filter(|_| policy.table.is_none())),
        ) {
            (None, _) => Some("roles"),
            (_, None) => Some("abilities"),
            _ => None,
        };
        if let Some(noun) = missing {
            let fix = format!(
                "add `{noun} Name {{ .. }}` to this `policy!`, or adopt an enum with `use {noun} path {{ .. }};`"
            );
            errors.at(
                policy.name.span(),
                format_args!("`{}` has no {noun}; {fix}", policy.name),
            );
        }
    }
    refuse_mixed(input, errors);
    let (abilities, permissions) = (
        enums.variants(Noun::Abilities),
        enums.variants(Noun::Permissions),
    );
    // Without a policy there may be several enums of a kind, and the limit holds for each.
    let alone = enums
        .all
        .iter()
        .filter(|declared| declared.syntax.noun != Noun::Roles)
        .find_map(|declared| declared.variants.get(MAX_ACTIONS));
    if let Some(extra) = abilities
        .iter()
        .chain(permissions)
        .nth(MAX_ACTIONS)
        .or(alone)
    {
        errors.at(
            extra.syntax.ident.span(),
            "too many abilities and permissions: the limit is 1,024 together",
        );
    }
    let usable =
        errors.count() == before && (1..=MAX_ROLES).contains(&enums.variants(Noun::Roles).len());
    let complete = complete && !share_a_name(abilities, permissions, errors);
    (enums.usable, enums.complete) = (usable, complete);
    enums
}

/// A table and a policy in one `policy!` would have the same abilities.
fn refuse_mixed(input: &Input, errors: &mut Errors) {
    let first = |is_table: bool| {
        let mut all = input.policies.iter();
        all.find(|declaration| declaration.table.is_some() == is_table)
    };
    if let (Some(table), Some(policy)) = (first(true), first(false)) {
        errors.at(
            table.name.span(),
            format_args!(
                "the abilities here are those of `{}`, for users; move `{}` to a `policy!` of its own, with its own abilities and a `use roles` line",
                policy.name, table.name
            ),
        );
    }
}

fn share_a_name(
    abilities: &[Variant<'_>],
    permissions: &[Variant<'_>],
    errors: &mut Errors,
) -> bool {
    let spellings = |variant: &Variant<'_>| -> Vec<String> {
        [&variant.name]
            .into_iter()
            .chain(&variant.aliases)
            .map(|name| case::folded(name))
            .chain([format!(" {}", variant.ident)])
            .collect()
    };
    let taken: BTreeMap<String, &str> = abilities
        .iter()
        .flat_map(|ability| {
            spellings(ability)
                .into_iter()
                .map(|name| (name, ability.ident.as_str()))
        })
        .collect();
    let before = errors.count();
    for permission in permissions {
        if let Some(ability) = spellings(permission)
            .iter()
            .find_map(|name| taken.get(name))
        {
            errors.at(
                permission.syntax.ident.span(),
                format_args!("the ability `{ability}` already has this name; rename one of them"),
            );
        }
    }
    errors.count() > before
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
    let mut ranked: BTreeMap<i128, String> = BTreeMap::new();
    let mut priority = |variant: &Variant<'_>| -> Option<i128> {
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
        if let Some(other) = ranked.insert(value, variant.ident.clone()) {
            errors.at(
                span,
                format_args!("`{other}` has priority {value} too; ranks have no ties"),
            );
        }
        Some(value)
    };
    let mut keyed: Vec<(Option<i128>, Variant<'a>)> = roles
        .variants
        .drain(..)
        .map(|variant| (priority(&variant), variant))
        .collect();
    keyed.sort_by_key(|&(priority, _)| std::cmp::Reverse(priority));
    roles.variants = keyed.into_iter().map(|(_, variant)| variant).collect();
    roles
}

fn resolve<'a>(syntax: &'a EnumDecl, errors: &mut Errors) -> Enum<'a> {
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
    let mut idents: BTreeSet<String> = BTreeSet::new();
    let mut names: BTreeMap<String, String> = BTreeMap::new();
    for declaration in &syntax.variants {
        let (ident, span) = (plain(&declaration.ident), declaration.ident.span());
        if !idents.insert(ident.clone()) {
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
            let owner = names
                .entry(case::folded(text))
                .or_insert_with(|| ident.clone());
            if text.is_empty() || text.trim() != text {
                errors.at(
                    *span,
                    "a stored name is not empty and has no space around it",
                );
            } else if *owner != ident {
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
