//! Small pieces of generated code, and their spans.

use proc_macro2::{Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};

/// For a scope that imports `Some` and `None`.
pub(super) fn optional(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

pub(super) fn number(number: usize) -> Literal {
    Literal::usize_unsuffixed(number)
}

/// Four little-endian bytes. Nothing that a policy counts comes near their limit.
pub(super) fn four_bytes(number: usize) -> [u8; 4] {
    u32::try_from(number).unwrap_or(u32::MAX).to_le_bytes()
}

/// Points errors at the user's token, while lints still see generated code.
pub(super) fn near(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// `tokens`, each [`near`] `span`.
pub(super) fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_tree = |mut tree: TokenTree| {
        tree.set_span(tree.span().located_at(span));
        tree
    };
    tokens.into_iter().map(respan_tree).collect()
}

/// The type with each `'_` as `'name`.
pub(super) fn name_lifetimes(ty: TokenStream, name: &str) -> TokenStream {
    let mut after_tick = false;
    let replace = |tree: TokenTree| -> TokenTree {
        let ticked = std::mem::replace(
            &mut after_tick,
            matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\''),
        );
        match tree {
            TokenTree::Ident(ident) if ticked && ident == "_" => {
                Ident::new(name, Span::call_site()).into()
            }
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), name_lifetimes(group.stream(), name));
                inner.set_span(group.span());
                inner.into()
            }
            other => other,
        }
    };
    ty.into_iter().map(replace).collect()
}
