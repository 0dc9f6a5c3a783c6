//! Lists of names. The common slips are reported and then read as they were meant.

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenTree};

use super::cursor::Cursor;
use super::{List, Word, plain};
use crate::errors::Errors;
use crate::place::line_of;

/// `A | B except C | D`. Where a name can stand, `except` is one, so a user may declare it.
pub(super) fn parse(
    cursor: &mut Cursor,
    expected: &str,
    in_head: bool,
    errors: &mut Errors,
) -> Option<List> {
    let is_name = |word: &str| !["", "except", "if", "else"].contains(&word);
    if cursor.text(0) == "except" && is_name(cursor.text(1)) {
        errors.at(cursor.span(), "`except` takes away from a list; put `*` for every role, or `_` for every ability, before it");
        return None;
    }
    let mut list = List::of(names(cursor, expected, in_head, errors)?);
    let mut repeated = None;
    while cursor.eat_keyword("except") {
        if list.keyword.is_some() {
            &mut repeated
        } else {
            &mut list.keyword
        }
        .get_or_insert(cursor.last_span());
        list.except
            .extend(names(cursor, "a name after `except`", in_head, errors)?);
    }
    if let Some(second) = repeated {
        errors.at(
            second,
            "a list has one `except`; join all that it takes away with `|`",
        );
    }
    Some(list)
}

/// `A | B | C`. Outside a block (`in_head`), a comma between names can only be meant as `|`.
fn names(
    cursor: &mut Cursor,
    expected: &str,
    in_head: bool,
    errors: &mut Errors,
) -> Option<Vec<Word>> {
    if let Some(brackets) = cursor
        .group(Delimiter::Bracket)
        .or_else(|| cursor.group(Delimiter::Parenthesis))
    {
        return bracketed(&brackets, expected, errors);
    }
    let (mut words, mut slips): (Vec<Word>, Errors) = (Vec::new(), Errors::default());
    let before = errors.count();
    loop {
        // The same slip throughout a list is one mistake.
        let first: &mut Errors = if errors.count() == before {
            &mut *errors
        } else {
            &mut slips
        };
        let Some(word) = name(cursor, first) else {
            cursor.expected(expected, errors);
            return None;
        };
        words.push(word);
        let start = cursor.span();
        if cursor.eat_pair('|', '|')
            || (in_head && continues_after_comma(cursor) && cursor.eat(','))
        {
            first.over((start, cursor.last_span()), "join names with one `|`");
        } else if !cursor.eat('|') {
            return Some(words);
        }
    }
}

/// Whether `, Name` goes on with this list, and does not start the next rule on a line of its own.
fn continues_after_comma(cursor: &Cursor) -> bool {
    let same_line = |next: &TokenTree| line_of(next.span()) == line_of(cursor.span());
    cursor.has_punct(0, ',') && !cursor.text(1).is_empty() && cursor.peek(1).is_some_and(same_line)
}

fn name(cursor: &mut Cursor, errors: &mut Errors) -> Option<Word> {
    let Some(mut word) = cursor.word() else {
        return unquoted(cursor, errors);
    };
    let start = word.span;
    while cursor.has_pair(':', ':') && !cursor.text(2).is_empty() && cursor.eat_pair(':', ':') {
        word = cursor.word()?;
        if !cursor.has_pair(':', ':') {
            errors.over(
                (start, word.span),
                format_args!("write just `{}`, without its enum", word.text),
            );
        }
    }
    Some(word)
}

fn bracketed(brackets: &Group, expected: &str, errors: &mut Errors) -> Option<Vec<Word>> {
    let mut cursor = Cursor::inside(brackets);
    let mut words: Vec<Word> = Vec::new();
    while let Some(word) = name(&mut cursor, &mut Errors::default()) {
        words.push(word);
        let _ = cursor.eat(',') || cursor.eat('|');
    }
    if words.is_empty() || !cursor.is_done() {
        errors.at(brackets.span(), format_args!("expected {expected}"));
        return None;
    }
    let joined: Vec<&str> = words.iter().map(|word| word.text.as_str()).collect();
    errors.at(
        brackets.span(),
        format_args!("a list has no brackets: write `{}`", joined.join(" | ")),
    );
    Some(words)
}

pub(super) fn string(literal: &Literal) -> Option<String> {
    syn::parse2::<syn::LitStr>(TokenTree::from(literal.clone()).into())
        .ok()
        .filter(|text| text.suffix().is_empty())
        .map(|text| text.value())
}

/// A name in quotes.
pub(super) fn unquoted(cursor: &mut Cursor, errors: &mut Errors) -> Option<Word> {
    let Some(TokenTree::Literal(literal)) = cursor.peek(0) else {
        return None;
    };
    let (span, text) = (literal.span(), string(literal)?);
    // Checked here because the compiler's lexer reports its own errors on text that is no identifier.
    let simple = text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let ident: Option<Ident> = simple
        .then(|| syn::parse2(TokenTree::from(Ident::new(&text, span)).into()).ok())
        .flatten();
    if !simple && text != "*" {
        return None;
    }
    cursor.bump();
    errors.at(span, format_args!("names have no quotes: write `{text}`"));
    Some(Word {
        text: ident.as_ref().map_or(text, plain),
        span,
        ident,
    })
}
