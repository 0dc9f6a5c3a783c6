//! Rust expressions inside `policy!`. They stay tokens for the compiler to parse; only their extent is found here.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::cursor::{Cursor, is_punct};
use super::{Condition, plain};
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

/// The expression after `if`.
pub(super) fn parse(cursor: &mut Cursor, errors: &mut Errors) -> Option<Condition> {
    let keyword = cursor.last_span();
    let tokens = expression(cursor, |cursor| {
        cursor.has_punct(0, ';') || cursor.has_pair('=', '>')
    });
    match tokens.clone().into_iter().last() {
        None => errors.at(keyword, "expected a condition after `if`"),
        Some(TokenTree::Punct(last)) if last.as_char() != '?' => {
            errors.at(last.span(), "the condition is not finished");
        }
        Some(_) => {
            let mut condition = Condition {
                tokens: tokens.clone(),
                ..Condition::default()
            };
            find_names(tokens, &mut condition);
            return Some(condition);
        }
    }
    None
}

/// Notes where `actor`, `target` and `facts` stand as variables. One that this misses is left unbound, so the
/// condition does not compile rather than being skipped.
fn find_names(stream: TokenStream, condition: &mut Condition) {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let punct_at = |index: Option<usize>, punct: char| {
        index
            .and_then(|index| trees.get(index))
            .is_some_and(|tree| is_punct(tree, punct))
    };
    for (index, tree) in trees.iter().enumerate() {
        let ident = match tree {
            TokenTree::Group(group) => {
                find_names(group.stream(), condition);
                continue;
            }
            TokenTree::Ident(ident) => ident,
            _ => continue,
        };
        let (before, earlier) = (index.checked_sub(1), index.checked_sub(2));
        let is_member = punct_at(before, '.') && !punct_at(earlier, '.');
        let in_path = punct_at(before, ':') && punct_at(earlier, ':');
        if is_member || in_path || punct_at(Some(index + 1), ':') {
            continue;
        }
        let slot = match plain(ident).as_str() {
            "actor" => &mut condition.actor,
            "target" => &mut condition.target,
            "facts" => &mut condition.facts,
            _ => continue,
        };
        slot.get_or_insert_with(|| ident.clone());
    }
}
