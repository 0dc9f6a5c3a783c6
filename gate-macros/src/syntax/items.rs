//! The top level of `policy!`: declarations and the headings of policies.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::attrs::crate_path;
use super::cursor::{Cursor, is_punct};
use super::nesting::{limit_depth, parse_as};
use super::{Attrs, Body, Input, Noun, PolicyDecl, Written, enums, keep, rules, table};
use crate::errors::{Errors, nearest};
use crate::model::Check;

const KEYWORDS: [&str; 5] = ["roles", "abilities", "permissions", "policy", "resource"];
/// Those that can follow `use`.
const ENUM_KEYWORDS: [&str; 3] = ["roles", "abilities", "permissions"];

/// What differs between the heading of a policy and that of a table.
struct Heading {
    is_table: bool,
    settings: &'static [&'static str],
    checks: &'static [Check],
    /// What is expected for the name, in parentheses, and after `for`.
    name: &'static str,
    inside: &'static str,
    user: &'static str,
    /// What stands after `->`, and a heading that has it.
    second: &'static str,
    pair: &'static str,
}

const POLICY: Heading = Heading {
    is_table: false,
    settings: &["allow", "strict", "warrants", "changes", "crate"],
    checks: &Check::ALL,
    name: "the policy's name, as in `policy Staff { .. }`",
    inside: "one type for the facts, as in `policy Staff(Org)`",
    user: "the user type, as in `policy Staff for User`",
    second: "target",
    pair: "policy Staff for Session -> User",
};

const TABLE: Heading = Heading {
    is_table: true,
    settings: &["allow", "warrants", "crate"],
    checks: &[Check::Unreachable, Check::Scope],
    name: "the table's name, as in `resource Documents(Team) for User -> Document { .. }`",
    inside: "the policy that the table wraps, as in `resource Documents(Team)`",
    user: "the types of the actor and the resource, as in `for User -> Document`",
    second: "resource",
    pair: "resource Documents(Team) for User -> Document",
};

pub(crate) fn parse_policy(tokens: TokenStream, errors: &mut Errors) -> Input {
    let mut cursor = Cursor::new(limit_depth(tokens, errors), Span::call_site());
    let intact = errors.count() == 0;
    let mut input = Input {
        krate: TokenStream::new(),
        enums: Vec::new(),
        policies: Vec::new(),
        complete: intact,
    };
    let (mut krate, mut lost): (Option<TokenStream>, bool) = (None, false);
    while !cursor.is_done() {
        let attrs = Attrs::parse(&mut cursor, errors);
        if cursor.is_done() && !attrs.has_settings() {
            break;
        }
        krate = attrs.path("crate", errors).or(krate);
        // What follows an unreadable item is often the rest of it, so a run of them is one error.
        let mut muted = Errors::default();
        let unknown = !starts_item(&cursor);
        lost = item(
            &mut cursor,
            attrs,
            &mut input,
            if lost && unknown { &mut muted } else { errors },
        )
        .is_none();
        if lost {
            input.complete = false;
            while !cursor.is_done()
                && !starts_item(&cursor)
                && !cursor.has_group(0, Delimiter::Brace)
                && !cursor.eat(';')
            {
                cursor.bump();
            }
            cursor.group(Delimiter::Brace);
        }
        while cursor.eat(';') || cursor.eat(',') {}
    }
    input
        .enums
        .iter_mut()
        .for_each(|declaration| declaration.complete &= intact);
    input
        .policies
        .iter_mut()
        .for_each(|declaration| declaration.complete &= intact);
    input.krate = crate_path(krate);
    input
}

fn starts_item(cursor: &Cursor) -> bool {
    matches!(cursor.text(0), "pub" | "use")
        || (KEYWORDS.contains(&cursor.text(0)) && !cursor.text(1).is_empty())
}

fn item(cursor: &mut Cursor, attrs: Attrs, input: &mut Input, errors: &mut Errors) -> Option<()> {
    let start = cursor.span();
    let visibility = visibility(cursor, errors);
    let adopts = cursor.eat_keyword("use");
    let keyword = keyword(cursor, input, adopts, errors)?;
    match Noun::ALL.into_iter().find(|noun| noun.keyword() == keyword) {
        Some(noun) if adopts => {
            if !visibility.is_empty() {
                errors.at(
                    start,
                    format_args!("`use {keyword}` declares nothing, so it takes no `pub`"),
                );
            }
            input
                .enums
                .push(enums::adopted(cursor, noun, attrs, errors)?);
        }
        Some(noun) => input
            .enums
            .push(enums::declared(cursor, noun, attrs, visibility, errors)?),
        None => {
            let heading = if keyword == "resource" {
                &TABLE
            } else {
                &POLICY
            };
            let declaration = policy(cursor, heading, attrs, visibility, errors)?;
            input.policies.push(declaration);
        }
    }
    Some(())
}

fn visibility(cursor: &mut Cursor, errors: &mut Errors) -> TokenStream {
    if cursor.text(0) != "pub" {
        return TokenStream::new();
    }
    let mut trees: Vec<TokenTree> = cursor.bump().into_iter().collect();
    trees.extend(cursor.group(Delimiter::Parenthesis).map(TokenTree::Group));
    let expected = "a visibility, such as `pub` or `pub(crate)`";
    parse_as::<syn::Visibility>(&trees, cursor.span(), expected, errors).into_token_stream()
}

/// The item's keyword. A wrong one is reported, and replaced by the one that was most likely meant.
fn keyword(
    cursor: &mut Cursor,
    input: &Input,
    adopts: bool,
    errors: &mut Errors,
) -> Option<&'static str> {
    let choices: &[&'static str] = if adopts { &ENUM_KEYWORDS } else { &KEYWORDS };
    if let Some(keyword) = choices.iter().find(|keyword| cursor.eat_keyword(keyword)) {
        return Some(keyword);
    }
    let (found, name) = (cursor.text(0), cursor.text(1).to_lowercase());
    let meant: Option<&'static str> = match found {
        _ if name.is_empty() => None,
        "enum" => {
            let by_name = ["role", "abilit", "perm"]
                .into_iter()
                .zip(Noun::ALL)
                .find(|(stem, _)| name.contains(stem));
            let undeclared = Noun::ALL
                .into_iter()
                .find(|&noun| input.enums.iter().all(|other| other.noun != noun));
            by_name
                .map(|(_, noun)| noun)
                .or(undeclared)
                .map(Noun::keyword)
        }
        "struct" if !adopts => Some("policy"),
        "ability" | "actions" => Some("abilities"),
        _ => nearest(found, choices.iter().copied()),
    };
    match meant {
        Some(meant) => errors.at(
            cursor.span(),
            format_args!("write `{meant}` instead of `{found}`"),
        ),
        None if adopts => cursor.expected(
            "`roles`, `abilities` or `permissions`, as in `use roles db::Role { Admin, Member };`",
            errors,
        ),
        None => cursor.expected(
            "`roles`, `abilities`, `permissions` or `policy`; rules go inside `policy Name { .. }`",
            errors,
        ),
    }
    if !cursor.has_group(0, Delimiter::Brace) {
        cursor.bump();
    }
    meant
}

fn policy(
    cursor: &mut Cursor,
    heading: &Heading,
    mut attrs: Attrs,
    visibility: TokenStream,
    errors: &mut Errors,
) -> Option<PolicyDecl> {
    let Some(name) = cursor.name() else {
        cursor.expected(heading.name, errors);
        return None;
    };
    let at_start = errors.count();
    attrs.keep(heading.settings, errors);
    let expected = "the name of a module, as in `warrants = can`";
    let mut warrants = attrs.values("warrants", expected, errors).pop();
    // A name in quotes has its error, and is read as meant.
    if warrants.is_none() {
        let quoted: Option<syn::LitStr> =
            attrs.values("warrants", "", &mut Errors::default()).pop();
        warrants = quoted.and_then(|name| syn::parse_str(&name.value()).ok());
    }
    let before = errors.count();
    let facts: Written = cursor
        .group(Delimiter::Parenthesis)
        .map_or(Written::No, |group| {
            let mut trees: Vec<TokenTree> = group.stream().into_iter().collect();
            trees.pop_if(|last| is_punct(last, ','));
            written(&trees, group.span(), heading.inside, errors)
        });
    let at_body = |cursor: &Cursor| {
        cursor.has_group(0, Delimiter::Brace) || cursor.has_punct(0, ';') || starts_item(cursor)
    };
    let (mut user, mut target) = (Written::No, None);
    if cursor.eat_keyword("for") {
        let keyword = cursor.last_span();
        (user, target) = user_types(&cursor.take_until(at_body), keyword, heading, errors);
    }
    if !cursor.has_group(0, Delimiter::Brace) {
        if errors.count() == before && heading.is_table {
            cursor.expected(
                format_args!("the rules in braces: `{} {{ .. }}`", heading.pair),
                errors,
            );
        } else if errors.count() == before {
            cursor.expected(
                format_args!("the rules in braces: `policy {name} {{ .. }}` or `policy {name} for User {{ .. }}`"),
                errors,
            );
        }
        if !cursor.take_until(at_body).is_empty() {
            user = Written::Unreadable;
        }
    }
    let allowed = attrs.allowed(heading.checks, errors);
    let is_sound = errors.count() == at_start && !attrs.faulty;
    let body = cursor
        .group(Delimiter::Brace)
        .map(|body| rules::parse(&body, heading.is_table, errors));
    let Body {
        rules,
        lets,
        fields,
        complete,
    } = body.unwrap_or_default();
    let mut declaration = PolicyDecl {
        allowed,
        changes: keep::changes(&attrs, errors),
        level_2: is_level_2(&attrs, errors),
        warrants,
        attrs,
        visibility,
        name,
        facts,
        user,
        target,
        table: None,
        rules,
        lets,
        complete,
    };
    if heading.is_table {
        table::declare(&mut declaration, fields, is_sound, errors);
    }
    Some(declaration)
}

/// `strict` alone is level 1.
fn is_level_2(attrs: &Attrs, errors: &mut Errors) -> bool {
    let expected = "a level, as in `strict = 2`";
    let level: Option<syn::LitInt> = attrs.values("strict", expected, errors).pop();
    level.is_some_and(|level| {
        if !matches!(level.base10_digits(), "1" | "2") {
            errors.at(level.span(), "the levels are 1 and 2; write `strict = 2`");
        }
        level.base10_digits() == "2"
    })
}

/// `User`, or `Actor -> Target`. The arrow of a function's type follows its parentheses.
fn user_types(
    trees: &[TokenTree],
    keyword: Span,
    heading: &Heading,
    errors: &mut Errors,
) -> (Written, Option<TokenStream>) {
    let is_arrow = |at: usize| {
        let ends_signature = matches!(&trees[..at], [.., TokenTree::Ident(_), TokenTree::Group(group)] if group.delimiter() == Delimiter::Parenthesis);
        is_punct(&trees[at], '-') && is_punct(&trees[at + 1], '>') && !ends_signature
    };
    let Some(arrow) = (0..trees.len().saturating_sub(1)).find(|&at| is_arrow(at)) else {
        return (written(trees, keyword, heading.user, errors), None);
    };
    let expected = |whose: &str| format!("the {whose}'s type, as in `{}`", heading.pair);
    let actor = written(&trees[..arrow], keyword, &expected("actor"), errors);
    match written(
        &trees[arrow + 2..],
        trees[arrow + 1].span(),
        &expected(heading.second),
        errors,
    ) {
        Written::Yes(target) => (actor, Some(target)),
        Written::No | Written::Unreadable => (Written::Unreadable, None),
    }
}

fn written(trees: &[TokenTree], at: Span, expected: &str, errors: &mut Errors) -> Written {
    match (
        parse_as::<syn::Type>(trees, at, expected, errors),
        trees.first(),
    ) {
        (Some(syn::Type::Reference(reference)), Some(ampersand)) => {
            errors.at(
                ampersand.span(),
                "write the type without `&`; the policy borrows it by itself",
            );
            Written::Yes(reference.elem.into_token_stream())
        }
        (Some(parsed), _) if is_sum(&parsed) => {
            let sum = Group::new(Delimiter::Parenthesis, trees.iter().cloned().collect());
            Written::Yes(sum.into_token_stream())
        }
        (Some(_), _) => Written::Yes(trees.iter().cloned().collect()),
        (None, _) => Written::Unreadable,
    }
}

/// Whether it is like `dyn Clock + Sync`, which needs parentheses to stand behind the `&` that generated code adds.
fn is_sum(parsed: &syn::Type) -> bool {
    match parsed {
        syn::Type::Group(fragment) => is_sum(&fragment.elem),
        syn::Type::TraitObject(object) => object.bounds.len() > 1 || object.bounds.trailing_punct(),
        _ => false,
    }
}
