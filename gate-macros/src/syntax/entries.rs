//! The inside of a rule's block, and lists of names. The common slips are reported and then read as they were meant.

use proc_macro2::{Delimiter, Group, Ident, Literal, TokenTree};

use super::cursor::Cursor;
use super::{Attrs, Entry, Word, plain};
use crate::errors::Errors;
use crate::place::line_of;

/// The entries, and whether none was lost.
pub(super) fn parse(block: &Group, errors: &mut Errors) -> (Vec<Entry>, bool) {
    let mut cursor = Cursor::without_docs(block);
    let (mut entries, mut complete): (Vec<Entry>, bool) = (Vec::new(), true);
    while !cursor.is_done() {
        match entry(&mut cursor, errors) {
            Some(entry) => entries.push(entry),
            None => {
                complete = false;
                cursor.skip_past_comma();
            }
        }
    }
    (entries, complete)
}

fn entry(cursor: &mut Cursor, errors: &mut Errors) -> Option<Entry> {
    let allowed = Attrs::of_rule(cursor, errors);
    let start = cursor.span();
    let actions = list(cursor, "an ability or a permission", false, errors)?;
    let mut values: Vec<Word> = Vec::new();
    if colon(cursor, errors) {
        values = list(
            cursor,
            "targets, such as `*` or `below`, or a verdict, such as `allow`",
            false,
            errors,
        )?;
    }
    let entry = Entry {
        allowed,
        spans: (start, cursor.last_span()),
        actions,
        values,
    };
    if cursor.eat(',') || cursor.is_done() {
        return Some(entry);
    }
    if cursor.eat(';') {
        errors.at(
            cursor.last_span(),
            "write `,` instead of `;` inside a block",
        );
    } else if cursor.text(0) == "if" {
        errors.at(
            cursor.span(),
            "a condition follows the block of a `forbid`: `forbid * { .. } if condition;`",
        );
        return None;
    } else if starts_entry(cursor) {
        errors.at(cursor.last_span(), "expected `,` after this");
    } else {
        cursor.expected(
            if entry.values.is_empty() {
                "`:`, `|` or `,`"
            } else {
                "`|` or `,`"
            },
            errors,
        );
        return None;
    }
    Some(entry)
}

/// Whether `A | B:` or an attribute is next.
fn starts_entry(cursor: &Cursor) -> bool {
    let mut ahead = 0;
    while !cursor.text(ahead).is_empty() && cursor.has_punct(ahead + 1, '|') {
        ahead += 2;
    }
    cursor.has_punct(0, '#') || (!cursor.text(ahead).is_empty() && cursor.has_punct(ahead + 1, ':'))
}

/// Eats `:`, or what people write for it.
pub(super) fn colon(cursor: &mut Cursor, errors: &mut Errors) -> bool {
    if cursor.eat(':') {
        return true;
    }
    let start = cursor.span();
    let found = match () {
        () if cursor.eat_pair('=', '>') => "=>",
        () if cursor.eat_pair('-', '>') => "->",
        () if cursor.eat('=') => "=",
        () => return false,
    };
    errors.over(
        (start, cursor.last_span()),
        format_args!("write `:` instead of `{found}`"),
    );
    true
}

/// `A | B | C`. Outside a block (`in_head`), a comma between names can only be meant as `|`.
pub(super) fn list(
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
