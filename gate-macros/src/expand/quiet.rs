//! Keeps generated code from warning about a `#[deprecated]` variant.
//!
//! An `#[allow]` would meet the user's `#[forbid]`, and an adopted enum's attributes cannot be seen. But the compiler
//! never reports deprecation in the output of a derive, so such code is passed through one that returns it.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::tokens::near;
use crate::resolve::Enum;

/// A variant's name, to follow `::` in [`items`].
pub(super) fn variant(declared: &Enum<'_>, ident: &Ident) -> TokenTree {
    if declared.may_be_deprecated() {
        marked(ident)
    } else {
        ident.clone().into()
    }
}

/// The name of a variant that may be deprecated, to follow `::` in [`derived`].
pub(super) fn marked(ident: &Ident) -> TokenTree {
    Group::new(Delimiter::Brace, quote!(@ #ident)).into()
}

/// Items that name [`variant`]s of `declared`, and that no other item refers to.
pub(super) fn items(declared: &Enum<'_>, krate: &TokenStream, items: TokenStream) -> TokenStream {
    if !declared.may_be_deprecated() {
        return items;
    }
    derived(krate, &items)
}

/// The items, as the output of a derive.
pub(super) fn derived(krate: &TokenStream, items: &TokenStream) -> TokenStream {
    quote! {
        const _: () = {
            #[derive(#krate::__private::Quiet)]
            #[gate(#items)]
            struct __Quiet;
        };
    }
}

/// The derive's side: the contents of the first attribute, with each [`variant`] made the derive's own.
pub(crate) fn unwrap_quiet(input: TokenStream) -> TokenStream {
    let contents = |stream: TokenStream| {
        let groups = stream.into_iter().filter_map(|tree| {
            if let TokenTree::Group(group) = tree {
                Some(group)
            } else {
                None
            }
        });
        groups
            .map(|group| group.stream())
            .next()
            .unwrap_or_default()
    };
    adopt(contents(contents(input)))
}

fn adopt(stream: TokenStream) -> TokenStream {
    let mut trees: Vec<TokenTree> = Vec::new();
    for tree in stream {
        let TokenTree::Group(group) = &tree else {
            trees.push(tree);
            continue;
        };
        let mut inside = group.stream().into_iter();
        if let (Some(TokenTree::Punct(mark)), Some(ident)) = (inside.next(), inside.next())
            && mark.as_char() == '@'
        {
            trees.push(ident);
            // The compiler goes by the whole of `Name::Variant`.
            for tree in trees.iter_mut().rev().take(4) {
                tree.set_span(near(tree.span()));
            }
        } else {
            let mut same = Group::new(group.delimiter(), adopt(group.stream()));
            same.set_span(group.span());
            trees.push(same.into());
        }
    }
    trees.into_iter().collect()
}
