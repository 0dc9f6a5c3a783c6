//! A declared enum, and the library's traits for it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::tokens::{near, number, respan};
use super::{derives, quiet, stored};
use crate::model::ActionKind;
use crate::resolve::{Enum, Variant};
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
    let ordered: &[&str] = if attrs.span("ord").is_some() {
        &["PartialOrd", "Ord"]
    } else {
        &[]
    };
    let passed = derives::passed(attrs, &[&PROVIDED, ordered].concat());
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
    // The compiler's memory for the derived `Debug` grows with the square of the variants.
    let debug = (!declared.is_oversized()).then(|| quote!(::core::fmt::Debug,));
    let mut output = quote! {
        #(#[doc = #doc])*
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, #debug
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
        )]
        #passed
        #visibility enum #name { #(#variants,)* }
    };
    if declared.is_oversized() {
        output.extend(quote! {
            impl ::core::fmt::Debug for #name {
                fn fmt(&self, _: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    ::core::result::Result::Ok(())
                }
            }
        });
    }
    output.extend(declared_traits(declared, krate));
    output.extend(stored::impls(declared.syntax, krate));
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

pub(super) fn effect(variant: &Variant<'_>, krate: &TokenStream) -> TokenStream {
    match (variant.removes, variant.plain) {
        (true, _) => quote!(#krate::__private::Effect::Removes),
        (false, true) => quote!(#krate::__private::Effect::Plain),
        (false, false) => quote!(#krate::__private::Effect::Unsaid),
    }
}

pub(super) fn mark(variant: &Variant<'_>, krate: &TokenStream) -> TokenStream {
    match variant.kind {
        _ if variant.harmless => quote!(#krate::__private::Mark::Harmless),
        ActionKind::Plain | ActionKind::Permission => quote!(#krate::__private::Mark::Plain),
        ActionKind::Confers => quote!(#krate::__private::Mark::Confers),
        ActionKind::Takeover => quote!(#krate::__private::Mark::Takeover),
    }
}

/// The impls in `policy!`.
fn declared_traits(declared: &Enum<'_>, krate: &TokenStream) -> TokenStream {
    let copy = CopyCheck {
        this: quote!(Self),
        clause: TokenStream::new(),
        is_made: false,
    };
    quiet::items(
        declared,
        krate,
        traits(declared, krate, &copy, |ident| {
            quiet::variant(declared, ident)
        }),
    )
}

/// The impls of `#[derive(Roles)]`, whose own tokens never warn of a deprecated variant.
pub(crate) fn enum_traits(declared: &Enum<'_>, krate: &TokenStream) -> TokenStream {
    let name = &declared.syntax.name;
    let private = respan(quote!(#krate::__private), name.span());
    let check = quote_spanned!(near(name.span())=> #private::checked_copy::<#name>());
    let this = quote!(<[(); __CHECKED] as #private::Checked<#name>>::Role);
    let copy = CopyCheck {
        clause: quote!(where for<'__r> #name: #private::CheckedCopy),
        is_made: true,
        this: this.clone(),
    };
    let traits = traits(declared, krate, &copy, |ident| {
        let mut ident = ident.clone();
        ident.set_span(near(ident.span()));
        ident.into()
    });
    let stored = stored::impls(declared.syntax, krate);
    quote! {
        const _: () = {
            const __CHECKED: ::core::primitive::usize = #check;

            #[automatically_derived]
            #[doc(hidden)]
            impl #private::CheckedCopy for #name where #this: ::core::marker::Copy {}

            #traits
        };

        #stored
    }
}

/// What keeps the impls quiet for a derived enum that is not `Copy`. `gate_core`'s `names/copyable.rs` explains it.
struct CopyCheck {
    this: TokenStream,
    clause: TokenStream,
    is_made: bool,
}

impl CopyCheck {
    /// The value of a constant in the impls. After a failed check, evaluating it stops there, with no further error.
    fn before(&self, value: TokenStream) -> TokenStream {
        if self.is_made {
            quote!({ let _checked = __CHECKED; #value })
        } else {
            value
        }
    }
}

fn traits(
    declared: &Enum<'_>,
    krate: &TokenStream,
    copy: &CopyCheck,
    mention: impl Fn(&Ident) -> TokenTree,
) -> TokenStream {
    let (name, noun) = (&declared.syntax.name, declared.syntax.noun.singular());
    let clause = &copy.clause;
    // Past the limit there is an error anyway, and it should come quickly.
    let variants = if declared.is_oversized() {
        &[][..]
    } else {
        &declared.variants
    };
    let idents: Vec<TokenTree> = variants
        .iter()
        .map(|variant| mention(&variant.syntax.ident))
        .collect();
    let indices = (0..variants.len()).map(number);
    let words = number(variants.len().div_ceil(u64::BITS as usize).max(1));
    let rest = (!declared.syntax.complete || declared.is_oversized()).then(|| quote!(_ => 0,));
    let descriptions = variants.iter().map(|variant| {
        let (ident, name, aliases, mark) = (&variant.ident, &variant.name, &variant.aliases, mark(variant, krate));
        let effect = effect(variant, krate);
        quote!(#krate::__private::Variant { ident: #ident, name: #name, aliases: &[#(#aliases),*], mark: #mark, effect: #effect })
    });
    let all = copy.before(quote!(&[#(Self::#idents),*]));
    let descriptions = copy.before(quote!(&[#(#descriptions),*]));
    let checked = copy.is_made.then(|| {
        quote!(
            const __CHECKED: ::core::primitive::usize = __CHECKED;
        )
    });
    let order = declared
        .syntax
        .attrs
        .span("ord")
        .map(|_| order_by_rank(name, krate, clause));
    let specific = match declared.syntax.noun {
        Noun::Roles => role_traits(name, krate, copy),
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
        impl #krate::Named for #name #clause {
            type __Words = [::core::primitive::u64; #words];

            const ALL: &'static [Self] = #all;
            const __NOUN: &'static ::core::primitive::str = #noun;
            const __VARIANTS: &'static [#krate::__private::Variant] = #descriptions;
            #checked

            #[inline]
            fn __index(self) -> ::core::primitive::usize {
                match self { #(Self::#idents => #indices,)* #rest }
            }
        }

        #specific
        #order
    }
}

fn order_by_rank(name: &Ident, krate: &TokenStream, clause: &TokenStream) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl ::core::cmp::Ord for #name #clause {
            #[inline]
            fn cmp(&self, __other: &Self) -> ::core::cmp::Ordering {
                ::core::cmp::Ord::cmp(&#krate::Named::__index(*__other), &#krate::Named::__index(*self))
            }
        }

        #[automatically_derived]
        impl ::core::cmp::PartialOrd for #name #clause {
            #[inline]
            fn partial_cmp(&self, __other: &Self) -> ::core::option::Option<::core::cmp::Ordering> {
                ::core::option::Option::Some(::core::cmp::Ord::cmp(self, __other))
            }
        }
    }
}

/// Blanket impls of the last two would overlap those for references.
fn role_traits(name: &Ident, krate: &TokenStream, copy: &CopyCheck) -> TokenStream {
    let CopyCheck { this, clause, .. } = copy;
    quote! {
        #[automatically_derived]
        impl #krate::Roles for #name #clause {}

        #[automatically_derived]
        #[doc(hidden)]
        impl #krate::__private::RoleField for #name #clause {
            type __Role = #this;

            #[inline]
            fn __role(&self) -> ::core::option::Option<Self> {
                ::core::option::Option::Some(*self)
            }
        }

        #[automatically_derived]
        #[doc(hidden)]
        impl<__P: #krate::Policy<Role = Self>, __A> #krate::__private::AsTarget<__P, __A> for #name #clause {
            #[inline]
            fn seen_from(&self, _: &__A) -> #krate::__private::Target {
                #krate::__private::Target::role(*self)
            }
        }
    }
}
