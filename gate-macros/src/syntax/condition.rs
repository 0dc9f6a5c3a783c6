//! Rust expressions inside `policy!`. They stay tokens for the compiler to parse; only their extent is found here.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use quote::quote;

use super::Condition;
use super::cursor::{Cursor, is_punct};
use super::operators::{ends_in_angles, ends_operand};
use crate::errors::Errors;

/// Words after which an operand follows.
const PREFIXES: [&str; 14] = [
    "as", "const", "dyn", "else", "if", "in", "let", "loop", "match", "move", "mut", "ref",
    "return", "unsafe",
];

/// The tokens up to `stop`, or up to where a second operand follows the first: there a separator is missing.
pub(super) fn expression(cursor: &mut Cursor, stop: impl Fn(&Cursor) -> bool) -> TokenStream {
    let (mut trees, mut after_operand): (Vec<TokenTree>, bool) = (Vec::new(), false);
    while let Some(tree) = cursor.peek(0).filter(|_| !stop(cursor)) {
        let text = cursor.text(0);
        let (starts, ends) = match tree {
            TokenTree::Ident(_) => (
                !matches!(text, "as" | "else" | "in"),
                !PREFIXES.contains(&text),
            ),
            TokenTree::Literal(_) => (true, true),
            TokenTree::Group(_) => (false, true),
            // `* { .. }` and `* -> self` start a rule; no one multiplies by a block.
            TokenTree::Punct(punct) if punct.as_char() == '*' => (
                cursor.has_group(1, Delimiter::Brace)
                    || (cursor.has_punct(1, '-') && cursor.has_punct(2, '>')),
                false,
            ),
            TokenTree::Punct(punct) => (punct.as_char() == '#', false),
        };
        if after_operand && starts {
            break;
        }
        let lifetime = trees.last().is_some_and(|last| is_punct(last, '\''));
        after_operand = ends && !lifetime;
        trees.extend(cursor.bump());
    }
    trees.into_iter().map(keep_precedence).collect()
}

/// An [`expression`] that also ends at a comma, unless that is in generic arguments.
pub(super) fn constant(cursor: &mut Cursor, stop: impl Fn(&Cursor) -> bool) -> TokenStream {
    let mut tokens = TokenStream::new();
    loop {
        tokens.extend(expression(cursor, |cursor| {
            stop(cursor) || cursor.has_punct(0, ',')
        }));
        if !cursor.has_punct(0, ',') || !ends_in_angles(&tokens) {
            return tokens;
        }
        tokens.extend(cursor.bump());
    }
}

/// The compiler ignores the invisible group around a `macro_rules` fragment once it has been through a procedural
/// macro, so `!$either` would become `!a || b`. Parentheses keep the meaning.
fn keep_precedence(tree: TokenTree) -> TokenTree {
    let TokenTree::Group(group) = &tree else {
        return tree;
    };
    let is_operator = |tree: TokenTree| match tree {
        TokenTree::Punct(punct) => !matches!(punct.as_char(), ':' | '.' | '\''),
        TokenTree::Ident(ident) => ident == "as",
        _ => false,
    };
    let inner: TokenStream = group.stream().into_iter().map(keep_precedence).collect();
    if group.delimiter() == Delimiter::None && group.stream().into_iter().any(is_operator) {
        return Group::new(Delimiter::Parenthesis, inner).into();
    }
    let mut same = Group::new(group.delimiter(), inner);
    same.set_span(group.span());
    same.into()
}

/// The expression after `if` or `=`.
pub(super) fn parse(cursor: &mut Cursor, after: &str, errors: &mut Errors) -> Option<Condition> {
    let keyword = cursor.last_span();
    let is_ours =
        |cursor: &Cursor| !cursor.has_group(1, Delimiter::Brace) && cursor.text(1) != "if";
    let mut tokens = expression(cursor, |cursor| {
        cursor.has_punct(0, ';')
            || cursor.has_pair('=', '>')
            || (cursor.text(0) == "else" && is_ours(cursor))
    });
    let mut finished = true;
    match tokens.clone().into_iter().last() {
        None => {
            errors.at(
                keyword,
                format_args!("expected a condition after `{after}`"),
            );
            return None;
        }
        Some(TokenTree::Punct(last))
            if !matches!(last.as_char(), '?' | '>') || !ends_operand(&tokens) =>
        {
            errors.at(last.span(), "the condition is not finished");
            if last.as_char() != '.' {
                return None;
            }
            // An editor completes after the dot only if the expansion still has the expression before it.
            tokens.extend(quote!(__unfinished()));
            finished = false;
        }
        Some(_) => {}
    }
    Some(Condition {
        keyword,
        tokens,
        finished,
    })
}

/// The identifiers that stand as variables: not as a field, a macro or a segment of a path. One that this misses is
/// left unbound, so the condition does not compile rather than being skipped.
pub(crate) fn variables(stream: TokenStream) -> Vec<Ident> {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let punct_at = |index: Option<usize>, punct: char| {
        index
            .and_then(|index| trees.get(index))
            .is_some_and(|tree| is_punct(tree, punct))
    };
    let mut found = Vec::new();
    for (index, tree) in trees.iter().enumerate() {
        let (before, earlier, after) =
            (index.checked_sub(1), index.checked_sub(2), Some(index + 1));
        let is_member = punct_at(before, '.') && !punct_at(earlier, '.');
        let in_path = punct_at(before, ':') && punct_at(earlier, ':');
        let is_macro =
            punct_at(after, '!') && matches!(trees.get(index + 2), Some(TokenTree::Group(_)));
        match tree {
            TokenTree::Group(group) => found.extend(variables(group.stream())),
            TokenTree::Ident(ident)
                if !(is_member || in_path || is_macro || punct_at(after, ':')) =>
            {
                found.push(ident.clone());
            }
            _ => {}
        }
    }
    found
}
