//! `roles Role { .. }` and `use roles path { .. }`, and the same for abilities and permissions.

use proc_macro2::{Delimiter, TokenStream};
use quote::ToTokens;

use super::condition::expression;
use super::cursor::Cursor;
use super::nesting::parse_as;
use super::{Attrs, EnumDecl, Noun, VariantDecl};
use crate::errors::Errors;
use crate::model::{Allowed, Check};

const ABILITY_MARKS: [&str; 6] = [
    "harmless", "confers", "takeover", "removes", "plain", "allow",
];
const PERMISSION_MARKS: [&str; 3] = ["harmless", "plain", "allow"];

/// What people put between two roles to give them one rank.
const TIES: [char; 4] = ['|', '&', '+', '/'];

pub(super) fn declared(
    cursor: &mut Cursor,
    noun: Noun,
    mut attrs: Attrs,
    visibility: TokenStream,
    errors: &mut Errors,
) -> Option<EnumDecl> {
    let Some(name) = cursor.name() else {
        cursor.expected(
            format_args!("the enum's name, as in `{} Name {{ .. }}`", noun.keyword()),
            errors,
        );
        return None;
    };
    let own: &[&str] = if noun == Noun::Roles {
        &["ord", "allow"]
    } else {
        &[]
    };
    attrs.keep_of_enum(&[&["rename_all", "crate"], own].concat(), errors);
    let allowed = attrs.allowed(&[Check::Order], errors);
    Some(body(
        cursor,
        EnumDecl {
            noun,
            attrs,
            allowed,
            visibility,
            name,
            adopted: None,
            variants: Vec::new(),
            complete: true,
        },
        errors,
    ))
}

pub(super) fn adopted(
    cursor: &mut Cursor,
    noun: Noun,
    mut attrs: Attrs,
    errors: &mut Errors,
) -> Option<EnumDecl> {
    let keyword = cursor.last_span();
    let trees = cursor
        .take_until(|cursor| cursor.has_group(0, Delimiter::Brace) || cursor.has_punct(0, ';'));
    let expected = format!(
        "the path of an enum, as in `use {} db::Name {{ .. }};`",
        noun.keyword()
    );
    let path: syn::Path = parse_as(&trees, keyword, &expected, errors)?;
    let name = path.segments.last()?.ident.clone();
    attrs.keep(&["crate"], errors);
    refuse_passed(&attrs, errors);
    let adopted = Some(path.into_token_stream());
    let visibility = TokenStream::new();
    Some(body(
        cursor,
        EnumDecl {
            noun,
            attrs,
            allowed: Allowed::default(),
            visibility,
            name,
            adopted,
            variants: Vec::new(),
            complete: true,
        },
        errors,
    ))
}

fn refuse_passed(attrs: &Attrs, errors: &mut Errors) {
    for attribute in attrs
        .passed
        .iter()
        .filter(|attribute| attribute.name != "doc")
    {
        errors.at(
            attribute.brackets.span(),
            "this attribute belongs where the enum is declared",
        );
    }
}

fn body(cursor: &mut Cursor, mut declaration: EnumDecl, errors: &mut Errors) -> EnumDecl {
    let mut group = cursor.group(Delimiter::Brace);
    if group.is_none() {
        cursor.expected(
            format_args!(
                "the {} in braces: `{} {{ A, B }}`",
                declaration.noun.keyword(),
                declaration.name
            ),
            errors,
        );
        let _ = cursor.eat(':') || cursor.eat('=');
        group = [Delimiter::Brace, Delimiter::Bracket, Delimiter::Parenthesis]
            .into_iter()
            .find_map(|kind| cursor.group(kind));
    }
    let Some(group) = group else {
        return EnumDecl {
            complete: false,
            ..declaration
        };
    };
    let mut cursor = Cursor::inside(&group);
    while !cursor.is_done() {
        variant(&mut cursor, &mut declaration, errors);
    }
    declaration
}

fn variant(cursor: &mut Cursor, declaration: &mut EnumDecl, errors: &mut Errors) {
    let noun = declaration.noun;
    let mut attrs = Attrs::parse(cursor, errors);
    if cursor.is_done() && !attrs.has_settings() {
        return;
    }
    let names: &[&str] = if declaration.adopted.is_some() {
        &[]
    } else {
        &["rename", "alias"]
    };
    attrs.keep(
        &[
            names,
            match noun {
                Noun::Abilities => &ABILITY_MARKS,
                Noun::Permissions => &PERMISSION_MARKS,
                Noun::Roles => &[],
            },
        ]
        .concat(),
        errors,
    );
    let Some(ident) = cursor
        .name()
        .or_else(|| super::list::unquoted(cursor, errors)?.ident)
    else {
        cursor.expected(format_args!("the name of {}", noun.with_article()), errors);
        declaration.complete = false;
        return cursor.skip_past_comma();
    };
    if let Some(fields) = cursor
        .group(Delimiter::Parenthesis)
        .or_else(|| cursor.group(Delimiter::Brace))
    {
        errors.at(
            fields.span(),
            format_args!("{} has no fields", noun.with_article()),
        );
    }
    let mut discriminant: Option<TokenStream> = None;
    if cursor.eat('=') {
        let equals = cursor.last_span();
        discriminant = Some(expression(cursor, |cursor| cursor.has_punct(0, ',')))
            .filter(|value| !value.is_empty());
        if declaration.adopted.is_some() {
            errors.at(equals, "a discriminant belongs where the enum is declared");
        } else if discriminant.is_none() {
            errors.at(equals, "expected a discriminant after `=`");
        }
    }
    if declaration.adopted.is_some() {
        refuse_passed(&attrs, errors);
    }
    if !cursor.eat(',') && !cursor.is_done() {
        let before = errors.count();
        let span = cursor.last_span();
        // `A > B > C` or `A; B; C` is one misunderstanding, not one for each separator.
        let ties = noun == Noun::Roles && TIES.iter().any(|&tie| cursor.has_punct(0, tie));
        if declaration.complete && ties {
            errors.at(
                cursor.span(),
                format_args!(
                    "ranks are a total order, so no role shares the rank of `{ident}`; separate the roles with `,`, highest first\n\
                     help: give a side role a low rank and a grant of its own; the roles above it do not inherit that grant\n\
                     help: where `below` should not reach it, write `below except Role`"
                ),
            );
        } else if declaration.complete {
            errors.at(span, format_args!("expected `,` after `{ident}`"));
        }
        if cursor.text(0).is_empty() && !cursor.has_punct(0, '#') {
            if !cursor.eat_pair('|', '|') && !cursor.eat_pair('&', '&') {
                cursor.bump();
            }
            declaration.complete &= errors.count() == before;
        }
    }
    declaration.variants.push(VariantDecl {
        allowed: attrs.allowed(&[Check::Kind], errors),
        attrs,
        ident,
        discriminant,
    });
}
