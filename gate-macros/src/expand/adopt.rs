//! The constant that compares a `use roles` list with the real enum.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::tokens::near;
use super::{enums, quiet};
use crate::resolve::Enum;
use crate::syntax::{Noun, plain};

/// `Name::`, or `<path>::`. In brackets, an unknown path is the same error as in a type, which the compiler then reports once.
pub(super) fn variant_prefix(adopted: &Enum<'_>) -> TokenStream {
    let path = adopted.path();
    match adopted.syntax.adopted {
        Some(_) => quote_spanned!(adopted.syntax.name.span()=> <#path>::),
        None => quote!(#path::),
    }
}

pub(super) fn comparison(
    adopted: &Enum<'_>,
    krate: &TokenStream,
    in_a_policy: bool,
) -> TokenStream {
    if !adopted.sound || adopted.is_oversized() {
        return TokenStream::new();
    }
    let (path, name) = (adopted.path(), plain(&adopted.syntax.name));
    let bound = match adopted.syntax.noun {
        Noun::Roles => quote!(#krate::Roles),
        Noun::Abilities => quote!(#krate::__private::Abilities),
        Noun::Permissions => quote!(#krate::__private::Permissions),
    };
    let prefix = variant_prefix(adopted);
    let idents = adopted
        .variants
        .iter()
        .map(|variant| quiet::variant(adopted, &variant.syntax.ident));
    let listed = adopted.variants.iter().map(|variant| {
        let (ident, mark) = (&variant.ident, enums::mark(variant, krate));
        quote!((#ident, #mark))
    });
    let span = near(adopted.syntax.name.span());
    let refuse = quote_spanned!(span=> ::core::panic!("{}", __complaint.text()));
    // A policy asks its roles for their trait anyway. Asking again here would repeat the error.
    let actual = if in_a_policy && adopted.syntax.noun == Noun::Roles {
        quote! {
            use #krate::__private::NotRoles as _;
            let __actual = #krate::__private::Adopted::<#path>::VARIANTS;
        }
    } else {
        quote! {
            const fn __variants<__T: #bound>() -> &'static [#krate::__private::Variant] {
                <__T as #krate::Named>::__VARIANTS
            }
            let __actual = ::core::option::Option::Some(__variants::<#path>());
        }
    };
    // A listed name that the enum lacks fails to resolve, which also keeps the comparison from adding a second error.
    let comparison = quote! {
        const _: () = {
            #actual
            let _: &[#path] = &[#(#prefix #idents),*];
            if let ::core::option::Option::Some(__complaint) = #krate::__private::compare_adopted(#name, __actual, &[#(#listed),*]) {
                #refuse;
            }
        };
    };
    quiet::items(adopted, krate, comparison)
}
