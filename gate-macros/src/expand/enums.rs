//! A declared enum, and the library's traits for it.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::derives;
use crate::model::{Kind, MAX_ACTIONS};
use crate::resolve::Enum;
use crate::syntax::{EnumDecl, Noun};

const PROVIDED: [&str; 7] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash", "Roles"];

pub(super) fn declaration(declared: &Enum<'_>, krate: &TokenStream) -> TokenStream {
    let EnumDecl {
        attrs,
        visibility,
        name,
        noun,
        ..
    } = declared.syntax;
    let passed = derives::passed(attrs, &PROVIDED);
    let order = if *noun == Noun::Roles {
        ", highest rank first"
    } else {
        ""
    };
    let doc = (!attrs.has_docs()).then(|| format!(" The {}{order}.", noun.keyword()));
    let doc = doc.iter();
    let variants = declared.variants.iter().map(|variant| {
        let (attrs, ident): (TokenStream, &Ident) = (
            derives::passed(&variant.syntax.attrs, &[]),
            &variant.syntax.ident,
        );
        let doc =
            (!variant.syntax.attrs.has_docs()).then(|| format!(" Stored as `{}`.", variant.name));
        let (doc, discriminant) = (doc.iter(), variant.syntax.discriminant.iter());
        quote!(#(#[doc = #doc])* #attrs #ident #(= #discriminant)*)
    });
    let mut output = quote! {
        #(#[doc = #doc])*
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #passed
        #visibility enum #name { #(#variants,)* }
    };
    output.extend(enum_traits(declared, krate));
    // Another crate's derive for one of these two has its own attributes to read, so it stays and ours gives way.
    if !derives::has(attrs, &["Display"]) {
        output.extend(quote! {
            #[automatically_derived]
            impl ::core::fmt::Display for #name {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.pad(#krate::Named::stored_name(*self))
                }
            }
        });
    }
    if !derives::has(attrs, &["FromStr", "EnumString"]) {
        output.extend(quote! {
            #[automatically_derived]
            impl ::core::str::FromStr for #name {
                type Err = #krate::UnknownName;

                fn from_str(__text: &::core::primitive::str) -> ::core::result::Result<Self, #krate::UnknownName> {
                    #krate::Named::from_typed(__text)
                }
            }
        });
    }
    output
}

pub(super) fn kind(kind: Kind, krate: &TokenStream) -> TokenStream {
    match kind {
        Kind::Plain | Kind::Permission => quote!(#krate::__private::Kind::Plain),
        Kind::Harmless => quote!(#krate::__private::Kind::Harmless),
        Kind::Confers => quote!(#krate::__private::Kind::Confers),
        Kind::Takeover => quote!(#krate::__private::Kind::Takeover),
    }
}

pub(crate) fn enum_traits(declared: &Enum<'_>, krate: &TokenStream) -> TokenStream {
    let (name, noun): (&Ident, &str) = (&declared.syntax.name, declared.syntax.noun.singular());
    // Past the limit there is an error anyway, and it should come quickly.
    let variants = &declared.variants[..declared.variants.len().min(MAX_ACTIONS + 1)];
    let idents: Vec<&Ident> = variants
        .iter()
        .map(|variant| &variant.syntax.ident)
        .collect();
    let indices = (0..variants.len()).map(Literal::usize_unsuffixed);
    let rest = (!declared.syntax.complete || variants.len() < declared.variants.len())
        .then(|| quote!(_ => 0,));
    let descriptions = variants.iter().map(|variant| {
        let (ident, name, aliases, kind) = (&variant.ident, &variant.name, &variant.aliases, kind(variant.kind, krate));
        quote!(#krate::__private::Variant { ident: #ident, name: #name, aliases: &[#(#aliases),*], kind: #kind })
    });
    let specific = match declared.syntax.noun {
        Noun::Roles => role_traits(name, krate),
        Noun::Abilities => {
            quote!(#[automatically_derived] #[doc(hidden)] impl #krate::__private::Abilities for #name {})
        }
        Noun::Permissions => {
            quote!(#[automatically_derived] #[doc(hidden)] impl #krate::__private::Permissions for #name {})
        }
    };
    quote! {
        #[automatically_derived]
        #[doc(hidden)]
        impl #krate::__private::Sealed for #name {}

        #[automatically_derived]
        impl #krate::Named for #name {
            const ALL: &'static [Self] = &[#(Self::#idents),*];
            const __NOUN: &'static ::core::primitive::str = #noun;
            const __VARIANTS: &'static [#krate::__private::Variant] = &[#(#descriptions),*];

            #[inline]
            fn __index(self) -> ::core::primitive::usize {
                match self { #(Self::#idents => #indices,)* #rest }
            }
        }

        #specific
    }
}

/// Blanket impls of the last two would overlap those for references.
fn role_traits(name: &Ident, krate: &TokenStream) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl #krate::Roles for #name {}

        #[automatically_derived]
        #[doc(hidden)]
        impl #krate::__private::RoleField for #name {
            type __Role = Self;

            #[inline]
            fn __role(&self) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(*self)
            }
        }

        #[automatically_derived]
        #[doc(hidden)]
        impl<__P, __A> #krate::__private::Target<__P, __A> for #name
        where
            __P: #krate::Policy<Role = Self> + #krate::__private::Conditions<__A, __A>,
        {
            #[inline]
            fn aim(&self, _: &__A) -> #krate::__private::Aim {
                #krate::__private::Aim::role(#krate::Named::__index(*self))
            }

            #[inline]
            fn holds(
                __policy: __P,
                __condition: ::core::primitive::usize,
                __actor: &__A,
                _: ::core::option::Option<&Self>,
            ) -> ::core::primitive::bool {
                #krate::__private::Conditions::holds(__policy, __condition, __actor, ::core::option::Option::None)
            }
        }
    }
}
