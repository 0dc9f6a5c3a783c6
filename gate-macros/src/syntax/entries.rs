//! The inside of a rule's block. The common slips are reported and then read as they were meant.

use proc_macro2::Group;

use super::cursor::Cursor;
use super::{Attrs, Entry, List, list};
use crate::errors::Errors;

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
    let actions = list::parse(cursor, "an ability or a permission", false, errors)?;
    let mut values = List::of(Vec::new());
    if colon(cursor, errors) {
        values = list::parse(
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
            "a condition follows the block, and binds all of it: `Role { .. } if condition;`",
        );
        return None;
    } else if starts_entry(cursor) {
        errors.at(cursor.last_span(), "expected `,` after this");
    } else {
        cursor.expected(
            if entry.values.words.is_empty() {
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
