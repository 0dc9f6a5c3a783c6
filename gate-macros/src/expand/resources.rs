//! A table of resources: its struct, its impl of `ResourceTable`, and the checks of its heading.
//!
//! Its own rules are expanded as a policy's are, for the struct around `Bare`.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;

use super::expansion::Expansion;
use super::tokens::{name_lifetimes, respan};
use super::{readers, resource_readers, with};
use crate::model::Check;
use crate::syntax::{Noun, TableDecl, plain};

/// The wrapped policy's type is named once, in this alias, so that a mistake in it is one error.
pub(super) fn policy_alias(expansion: &Expansion<'_>) -> Ident {
    format_ident!(
        "__{}Policy",
        plain(&expansion.policy.syntax.name).replace('$', "")
    )
}

/// The struct, less its attributes.
pub(super) fn declaration(expansion: &Expansion<'_>) -> TokenStream {
    let (syntax, alias) = (expansion.policy.syntax, policy_alias(expansion));
    let (visibility, name) = (&syntax.visibility, &syntax.name);
    let parameter = format_ident!("{}", if plain(name) == "P" { "Q" } else { "P" });
    quote! {
        #[derive(::core::fmt::Debug)]
        #visibility struct #name<#parameter = #alias<'static>>(
            #[doc = " The policy, with or without an authority."] #visibility #parameter
        );
    }
}

/// A type of the heading, with its lifetimes named. After an error, it may be the one that stands for anything.
pub(super) fn written(
    expansion: &Expansion<'_>,
    ty: Option<&TokenStream>,
    lifetime: &str,
) -> TokenStream {
    match ty {
        Some(ty) => name_lifetimes(ty.clone(), lifetime),
        None => expansion.unknown.into_token_stream(),
    }
}

pub(super) fn impls(expansion: &Expansion<'_>, table: &TableDecl) -> TokenStream {
    let (krate, name, alias) = (
        expansion.krate,
        &expansion.policy.syntax.name,
        policy_alias(expansion),
    );
    let (this, ability) = (expansion.this(), expansion.enum_type(Noun::Abilities));
    let (has_owner, has_scope) = (table.fields.owner.is_some(), table.fields.scope.is_some());
    let (readers, unfinished) = (
        resource_readers::impls(expansion, table),
        readers::unfinished(expansion),
    );
    let policy = written(expansion, table.wraps.tokens(), "facts");
    let actor = checked_actor(expansion, table);
    let (scope, withs) = (scope_check(expansion, table), with::checks(expansion));
    quote! {
        const _: () = {
            #readers

            #[automatically_derived]
            impl<__P: ::core::marker::Copy> #krate::resources::ResourceTable for #name<__P> {
                type Ability = #ability;
                type __Wrapped = __P;
                type __Declared = #alias<'static>;
                type __Own = #this;

                const __OWN: #this = #name(#krate::__private::Bare);
                const __HAS_OWNER: ::core::primitive::bool = #has_owner;
                const __HAS_SCOPE: ::core::primitive::bool = #has_scope;

                #[inline]
                fn __wrapped(self) -> __P {
                    self.0
                }
            }

            type __Actor<'__actor> = #actor;

            #scope
            #withs
            #unfinished
        };

        type #alias<'facts> = #policy;
    }
}

/// The actor's type, if the policy is one for it and for these roles. If not, it is in error, and so silent.
fn checked_actor(expansion: &Expansion<'_>, table: &TableDecl) -> TokenStream {
    let (krate, actor) = (expansion.krate, expansion.policy.syntax.user.tokens());
    let named = written(expansion, actor, "__actor");
    if actor.is_none() {
        return named;
    }
    let (alias, role) = (policy_alias(expansion), expansion.enum_type(Noun::Roles));
    let policy = respan(quote!(#alias<'static>), table.wraps.tokens().span());
    let check = quote!(#krate::__private::wrappable::<#policy, #role, #actor>());
    quote!(<[(); #check] as #krate::__private::Checked<#named>>::Role)
}

/// Refuses a user type with a scope, in a table that says nothing of scopes.
fn scope_check(expansion: &Expansion<'_>, table: &TableDecl) -> Option<TokenStream> {
    let (krate, syntax) = (expansion.krate, expansion.policy.syntax);
    let actor = respan(quote!(__Actor<'_>), syntax.name.span());
    let is_silent = table.fields.scope.is_none() && !syntax.allowed.has(Check::Scope);
    // A line that could not be read may be the one that names the scope.
    (is_silent && syntax.complete)
        .then(|| quote!(const _: () = #krate::__private::unscoped::<#actor>();))
}
