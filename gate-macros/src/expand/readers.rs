//! How a policy reads its users: which types it accepts, their flag, and the parts of its conditions.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::expansion::Expansion;
use super::strict::{self, UserChecks};
use super::tokens::{name_lifetimes, near, number, respan};
use crate::resolve::Rust;
use crate::syntax::{Noun, Written};

/// The actor's or the target's type in `for`, and the trait that leads from a call's user to it.
struct Side {
    ty: TokenStream,
    is: TokenStream,
}

impl Side {
    fn bind(&self, name: &Ident, value: &TokenStream) -> TokenStream {
        let Self { ty, is } = self;
        quote!(let #name: &#ty = #is::get(#value);)
    }
}

fn sides(expansion: &Expansion<'_>) -> Option<[Side; 2]> {
    let (krate, syntax) = (expansion.krate, expansion.policy.syntax);
    let Written::Yes(actor) = &syntax.user else {
        return None;
    };
    let side = |ty: &TokenStream, lifetime: &str, is: TokenStream| Side {
        ty: name_lifetimes(ty.clone(), lifetime),
        is: quote!(#krate::__private::#is),
    };
    Some(match &syntax.target {
        Some(target) => [
            side(actor, "__actor", quote!(IsActor)),
            side(target, "__target", quote!(IsTarget)),
        ],
        None => [
            side(actor, "__actor", quote!(IsUser)),
            side(actor, "__actor", quote!(IsUser)),
        ],
    })
}

pub(super) fn impls(expansion: &Expansion<'_>) -> TokenStream {
    let (krate, this, sides) = (expansion.krate, expansion.this(), sides(expansion));
    let side = |index: usize| sides.as_ref().map(|sides| &sides[index]);
    let [is_actor, is_target] =
        [0, 1].map(|index| side(index).map(|Side { ty, is }| quote!(+ #is<#ty>)));
    let [actor_flag, target_flag] = [0, 1].map(|index| flag(expansion, side(index)));
    // A bound policy's type is checked for its flag once, at the word `flagged`, and not at every call.
    let has_flag = (expansion.policy.flagged.is_some() && sides.is_none())
        .then(|| quote!(+ #krate::SuperuserFlag));
    let [actor_held, target_held] = [0, 1].map(|index| held(expansion, side(index)));
    let permission = expansion.enum_type(Noun::Permissions);
    let holds = (reads_held(expansion).is_some() && sides.is_none())
        .then(|| quote!(+ #krate::__private::ReadsHeld<#permission>));
    let arms = |reading_target: bool| -> TokenStream {
        let parts = expansion
            .policy
            .parts
            .iter()
            .enumerate()
            .filter_map(|(index, rust)| Some((index, rust.as_ref()?)));
        let ours = parts.filter(|(_, rust)| rust.target.is_some() == reading_target);
        ours.map(|(index, rust)| arm(expansion, index, rust, sides.as_ref()))
            .collect()
    };
    let (plain_arms, target_arms) = (arms(false), arms(true));
    let unfinished = unfinished(expansion);
    let UserChecks {
        items,
        bound,
        statements,
    } = strict::of_users(expansion);
    let (boolean, index) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::usize),
    );
    quote! {
        const _: () = {
            #[automatically_derived]
            #[doc(hidden)]
            impl<'__actor, __U: ?::core::marker::Sized #is_actor #has_flag #holds #bound> #krate::__private::ReadsActor<__U> for #this {
                #[inline]
                fn flagged(__user: &__U) -> #boolean {
                    #statements
                    #actor_flag
                }

                #actor_held

                #[inline]
                fn part(self, __part: #index, __actor: &__U, __action: #krate::__private::ActionId) -> #boolean {
                    match __part { #plain_arms _ => false }
                }
            }

            #[automatically_derived]
            #[doc(hidden)]
            impl<'__actor, '__target, __A: ?::core::marker::Sized #is_actor, __U: ?::core::marker::Sized #is_target #has_flag #holds #bound>
                #krate::__private::ReadsTarget<__A, __U> for #this
            {
                #[inline]
                fn flagged(__user: &__U) -> #boolean {
                    #statements
                    #target_flag
                }

                #target_held

                #[inline]
                fn part(self, __part: #index, __actor: &__A, __target: &__U, __action: #krate::__private::ActionId) -> #boolean {
                    match __part { #target_arms _ => false }
                }
            }

            #items
            #unfinished
        };
    }
}

/// What an expression that broke off after a dot calls.
pub(super) fn unfinished(expansion: &Expansion<'_>) -> Option<TokenStream> {
    expansion.unknown.map(|unknown| {
        quote! {
            trait __Unfinished { fn __unfinished(&self) -> #unknown {} }
            impl<__T: ?::core::marker::Sized> __Unfinished for __T {}
        }
    })
}

fn flag(expansion: &Expansion<'_>, side: Option<&Side>) -> TokenStream {
    let krate = expansion.krate;
    match (expansion.policy.flagged, side) {
        (None, _) => quote!(false),
        (Some(_), None) => quote!(#krate::SuperuserFlag::gate_flag(__user)),
        (Some(word), Some(Side { ty, is })) => {
            let krate = respan(krate.clone(), word);
            let read = quote_spanned!(near(word)=> #krate::SuperuserFlag::gate_flag(__user));
            quote!(let __user: &#ty = #is::get(__user); #read)
        }
    }
}

/// Where the policy first says `optional`. After an error that line may be the mistake, so it asks nothing of users.
fn reads_held(expansion: &Expansion<'_>) -> Option<Span> {
    expansion
        .policy
        .optional
        .filter(|_| expansion.unknown.is_none())
}

/// `read_held`. As with the flag, a bound policy's type is checked once, at the word `optional`.
fn held(expansion: &Expansion<'_>, side: Option<&Side>) -> Option<TokenStream> {
    let (krate, word) = (expansion.krate, reads_held(expansion)?);
    let user = side.map(|side| side.bind(&format_ident!("__user"), &quote!(__user)));
    let [at_word, permission] =
        [krate.clone(), expansion.enum_type(Noun::Permissions)].map(|tokens| respan(tokens, word));
    let read = quote_spanned!(near(word)=> #at_word::__private::ReadsHeld::<#permission>::read_held(__user, __read));
    Some(quote! {
        #[inline(always)]
        fn read_held<__T>(__user: &__U, __read: impl ::core::ops::FnOnce(#krate::__private::Held<'_>) -> __T) -> __T {
            #user
            #read
        }
    })
}

fn arm(
    expansion: &Expansion<'_>,
    index: usize,
    rust: &Rust,
    sides: Option<&[Side; 2]>,
) -> TokenStream {
    let (krate, index, value) = (expansion.krate, number(index), value(rust));
    let actor = rust
        .actor
        .as_ref()
        .zip(sides)
        .map(|(name, [actor, _])| actor.bind(name, &quote!(__actor)));
    let target = rust
        .target
        .as_ref()
        .zip(sides)
        .map(|(name, [_, target])| target.bind(name, &quote!(__target)));
    let facts = rust.facts.iter();
    let action = rust.action.as_ref().map(|name| {
        let [ability, permission] =
            [Noun::Abilities, Noun::Permissions].map(|noun| expansion.enum_type(noun));
        quote!(let #name: #krate::Action<#ability, #permission> = __action.typed();)
    });
    let count = rust
        .count
        .map(number)
        .map(|keep| quote!(let __count = #krate::__private::Compiled::__count(self, #keep);));
    quote!(#index => { #actor #target #(let #facts = self.0;)* #action #count #value })
}

/// The end of a part's arm, once its variables are bound.
pub(super) fn value(rust: &Rust) -> TokenStream {
    let expression = &rust.tokens;
    if rust.has_pattern {
        quote!(if #expression { return true; } false)
    } else {
        quote!(let __holds: ::core::primitive::bool = #expression; __holds)
    }
}
