//! What the engine needs to net a `keep` over a whole write, and to judge a list of changes.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::conditions;
use super::expansion::Expansion;
use super::layout::kinds_bytes;
use super::sieve::Sieve;
use super::tokens::{near, number, respan};
use crate::model::{ActionId, Effects};

/// The elements of `Rules::keeps`, for a scope that imports `Keep` and `ClauseId`. A stand-in has none.
pub(super) fn as_data(expansion: &Expansion<'_>, sieve: &Sieve) -> Vec<TokenStream> {
    let policy = &expansion.policy.model;
    let keeps = policy.keeps.iter().filter_map(|keep| {
        let clause = sieve
            .clauses
            .iter()
            .position(|clause| clause.rule == Some(keep.rule))?;
        let (roles, one, clause) = (
            Literal::byte_string(&kinds_bytes(policy, keep.roles)),
            keep.one,
            number(clause),
        );
        Some(quote!(Keep { roles: #roles, one: #one, clause: ClauseId(#clause) }))
    });
    keeps.collect()
}

/// `Compiled::__count` and `__is_holder`.
pub(super) fn methods(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let (krate, resolved, policy) = (expansion.krate, expansion.policy, &expansion.policy.model);
    let counts = resolved.counts.iter().enumerate().map(|(keep, count)| {
        let (keep, facts, tokens) = (number(keep), count.facts.iter(), &count.tokens);
        let (at_count, span) = (respan(krate.clone(), tokens.span()), near(tokens.span()));
        let value = quote_spanned!(span=> #at_count::__private::Count::widened(#tokens));
        quote!(#keep => { #(let #facts = self.0;)* #value })
    });
    let holders = policy.keeps.iter().enumerate().filter_map(|(index, keep)| {
        let (index, test) = (number(index), conditions::is_true(policy, keep.holder?));
        expansion
            .unknown
            .is_none()
            .then(|| quote!(#index => #test,))
    });
    let (primitive, private) = (quote!(::core::primitive), quote!(#krate::__private));
    (!policy.keeps.is_empty()).then(|| {
        quote! {
            #[inline]
            fn __count(self, __keep: #primitive::usize) -> #primitive::i128 {
                match __keep { #(#counts)* _ => 0 }
            }

            #[inline]
            fn __is_holder<__E: #private::Evaluate>(__keep: #primitive::usize, __truths: &mut #private::Truths<'_, __E>) -> #primitive::bool {
                match __keep { #(#holders)* _ => true }
            }
        }
    })
}

/// After an error, the setting may be what could not be read.
pub(super) fn effects(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let stand_in = expansion.unknown.map(|_| Effects::default());
    let Effects { add, edit, remove } = expansion.policy.model.changes.or(stand_in)?;
    let (krate, this) = (expansion.krate, expansion.this());
    let [add, edit, remove] = [add, edit, remove].map(|action: Option<ActionId>| {
        match action.map(|action| number(action.0)) {
            Some(action) => {
                quote!(::core::option::Option::Some(#krate::__private::ActionId(#action)))
            }
            None => quote!(::core::option::Option::None),
        }
    });
    Some(quote! {
        #[automatically_derived]
        impl #krate::__private::JudgesChanges for #this {
            const __EFFECTS: #krate::__private::Effects = #krate::__private::Effects { add: #add, edit: #edit, remove: #remove };
        }
    })
}
