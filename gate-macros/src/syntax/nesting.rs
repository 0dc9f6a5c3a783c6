//! Bounds on nesting, checked without recursion, so that nothing after them can run out of stack.

use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::errors::Errors;

const MAX_DEPTH: usize = 64;
const MAX_TYPE_TOKENS: usize = 256;

/// The input, with each top-level group that nests too deep reported and emptied.
pub(super) fn limit_depth(input: TokenStream, errors: &mut Errors) -> TokenStream {
    let limit = |tree: TokenTree| -> TokenTree {
        let TokenTree::Group(group) = &tree else {
            return tree;
        };
        let Some(span) = too_deep(group) else {
            return tree;
        };
        errors.at(
            span,
            format_args!("this is nested more than {MAX_DEPTH} levels deep; move it into a function or a type alias"),
        );
        let mut emptied = Group::new(group.delimiter(), TokenStream::new());
        emptied.set_span(group.span());
        emptied.into()
    };
    input.into_iter().map(limit).collect()
}

fn too_deep(group: &Group) -> Option<Span> {
    let mut stack = vec![group.stream().into_iter()];
    while let Some(trees) = stack.last_mut() {
        match trees.next() {
            Some(TokenTree::Group(inner)) if stack.len() >= MAX_DEPTH => {
                return Some(inner.span_open());
            }
            Some(TokenTree::Group(inner)) => stack.push(inner.stream().into_iter()),
            Some(_) => {}
            None => drop(stack.pop()),
        }
    }
    None
}

/// Whether syn may parse these tokens. It recurses at each `<`, `&` or `-`, which no group shows, so a type or an
/// expression is bounded by its length. Call [`limit_depth`] first.
pub(super) fn fits_syn(stream: TokenStream, errors: &mut Errors) -> bool {
    let overlong = overlong(stream, 0);
    if let Some(span) = overlong {
        errors.at(
            span,
            format_args!("this is more than {MAX_TYPE_TOKENS} tokens long; name it with a type alias or a constant"),
        );
    }
    overlong.is_none()
}

fn overlong(stream: TokenStream, outer: usize) -> Option<Span> {
    let (mut length, mut angles, mut in_value, mut previous) = (outer, 0, false, ' ');
    for tree in stream {
        let punct = if let TokenTree::Punct(punct) = &tree {
            punct.as_char()
        } else {
            ' '
        };
        match (&tree, punct) {
            (_, '#') => {}
            (TokenTree::Group(group), _)
                if previous == '#' && group.delimiter() == Delimiter::Bracket =>
            {
                // Of an attribute, syn parses only the value of `name = value`.
                let has_value = group
                    .stream()
                    .into_iter()
                    .any(|tree| super::cursor::is_punct(&tree, '='));
                if let Some(span) = has_value.then(|| overlong(group.stream(), 0)).flatten() {
                    return Some(span);
                }
            }
            // In a discriminant, `<` may be a shift that nothing closes.
            (_, ',') if angles == 0 || in_value => (length, angles, in_value) = (outer, 0, false),
            _ if length >= MAX_TYPE_TOKENS => return Some(tree.span()),
            (TokenTree::Group(group), _) => {
                length += 1;
                if let Some(span) = overlong(group.stream(), length) {
                    return Some(span);
                }
            }
            _ => {
                length += 1;
                in_value |= punct == '=' && angles == 0;
                angles = (angles + usize::from(punct == '<'))
                    .saturating_sub(usize::from(punct == '>' && previous != '-'));
            }
        }
        previous = punct;
    }
    None
}

/// Parses with syn, within the bounds, and reports `expected` over the tokens if they are something else.
pub(super) fn parse_as<T: syn::parse::Parse>(
    trees: &[TokenTree],
    at: Span,
    expected: &str,
    errors: &mut Errors,
) -> Option<T> {
    let stream: TokenStream = trees.iter().cloned().collect();
    if !fits_syn(stream.clone(), errors) {
        return None;
    }
    let parsed: Option<T> = syn::parse2(stream).ok();
    if parsed.is_none() {
        errors.over(
            super::cursor::ends(trees, at),
            format_args!("expected {expected}"),
        );
    }
    parsed
}

/// The item under a derive.
pub(super) fn derive_input(tokens: TokenStream, errors: &mut Errors) -> Option<syn::DeriveInput> {
    let tokens = limit_depth(tokens, errors);
    if errors.count() > 0 || !fits_syn(tokens.clone(), errors) {
        return None;
    }
    syn::parse2(tokens).map_err(|error| errors.push(error)).ok()
}
