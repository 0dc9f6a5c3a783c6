//! The constant that compares a `use roles` list with the real enum.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::expansion::Expansion;
use super::tokens::{near, respan};
use super::{enums, quiet};
use crate::resolve::{Enum, Resolved};
use crate::syntax::{Noun, plain};

/// `Name::`, or `<path>::`. In brackets, an unknown path is the same error as in a type, which the compiler then reports once.
pub(super) fn variant_prefix(adopted: &Enum<'_>) -> TokenStream {
    let path = adopted.path();
    match adopted.syntax.adopted {
        Some(_) => quote_spanned!(adopted.syntax.name.span()=> <#path>::),
        None => quote!(#path::),
    }
}

/// A policy's type of roles.
pub(super) fn role_type(expansion: &Expansion<'_>) -> TokenStream {
    let (krate, ty) = (expansion.krate, expansion.enum_type(Noun::Roles));
    let roles = expansion.only_enum(Noun::Roles);
    if roles.is_none_or(|roles| roles.syntax.adopted.is_none()) {
        return ty;
    }
    checked_roles(&ty, krate)
}

/// The enum of roles `ty`, which is declared elsewhere. If it is not `Copy` it has its error already, and this adds none.
pub(super) fn checked_roles(ty: &TokenStream, krate: &TokenStream) -> TokenStream {
    let private = quote!(#krate::__private);
    let length = quote!({ use #private::NotRoles as _; #private::Adopted::<#ty>::CHECKED });
    let (private, span) = (respan(private, ty.span()), near(ty.span()));
    quote_spanned!(span=> <[(); #length] as #private::Checked<#ty>>::Role)
}

pub(super) fn comparison(
    adopted: &Enum<'_>,
    krate: &TokenStream,
    policies: &[Resolved<'_>],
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
        let effect = enums::effect(variant, krate);
        match policies.iter().any(|policy| policy.syntax.reads_removal()) {
            true => quote!((#ident, #mark, ::core::option::Option::Some(#effect))),
            false => quote!((#ident, #mark, ::core::option::Option::None)),
        }
    });
    let span = near(adopted.syntax.name.span());
    let refuse = quote_spanned!(span=> ::core::panic!("{}", __complaint.text()));
    // A policy asks its roles for their trait anyway. Asking again here would repeat the error.
    let actual = if !policies.is_empty() && adopted.syntax.noun == Noun::Roles {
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
