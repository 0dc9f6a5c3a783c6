//! How a policy reads its users: which types it accepts, their flag, and the conditions of its `forbid` lines.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::policy::{Expansion, name_lifetimes};
use super::{near, respan};
use crate::syntax::{Condition, Written};

impl Expansion<'_> {
    pub(super) fn user_impls(&self) -> TokenStream {
        let (krate, this) = (self.krate, self.this());
        let user: Option<TokenStream> = match &self.policy.syntax.user {
            Written::Yes(user) => Some(name_lifetimes(user.clone(), "__user")),
            Written::No | Written::Unreadable => None,
        };
        let is_user = user
            .as_ref()
            .map(|user| quote!(+ #krate::__private::Is<#user>));
        // A bound policy's type is checked for its flag once, at the word `flagged`, and not at every call.
        let (bound, flag): (Option<TokenStream>, TokenStream) = match (self.policy.flagged, &user) {
            (None, _) => (is_user.clone(), quote!(false)),
            (Some(_), None) => (
                Some(quote!(+ #krate::SuperuserFlag)),
                quote!(#krate::SuperuserFlag::gate_flag(__user)),
            ),
            (Some(word), Some(user)) => {
                let (span, krate) = (near(word), respan(krate.clone(), word));
                let read = quote_spanned!(span=> #krate::SuperuserFlag::gate_flag(__user));
                (
                    is_user.clone(),
                    quote!(let __user: &#user = #krate::__private::Is::get(__user); #read),
                )
            }
        };
        let arms = self
            .policy
            .conditions
            .iter()
            .enumerate()
            .map(|(number, condition)| self.arm(number, condition, user.as_ref()));
        let lifetime = user.as_ref().map(|_| quote!('__user,));
        quote! {
            #[automatically_derived]
            #[doc(hidden)]
            impl<#lifetime __U: ?::core::marker::Sized #bound> #krate::__private::Accepts<__U> for #this {
                #[inline]
                fn flagged(__user: &__U) -> ::core::primitive::bool {
                    #flag
                }
            }

            #[automatically_derived]
            #[doc(hidden)]
            impl<#lifetime __A: ?::core::marker::Sized #is_user, __T: ?::core::marker::Sized #is_user>
                #krate::__private::Conditions<__A, __T> for #this
            {
                #[inline]
                fn holds(
                    self,
                    __condition: ::core::primitive::usize,
                    __actor: &__A,
                    __target: ::core::option::Option<&__T>,
                ) -> ::core::primitive::bool {
                    match __condition { #(#arms)* _ => true }
                }
            }
        }
    }

    fn arm(&self, number: usize, condition: &Condition, user: Option<&TokenStream>) -> TokenStream {
        let (krate, number, expression) = (
            self.krate,
            Literal::usize_unsuffixed(number),
            &condition.tokens,
        );
        let bind = |name: &Ident, value: TokenStream| quote!(let #name: &#user = #krate::__private::Is::get(#value););
        let actor = condition
            .actor
            .as_ref()
            .map(|name| bind(name, quote!(__actor)));
        let target = condition.target.as_ref().map(|name| {
            let binding = bind(name, quote!(__target));
            quote!(let ::core::option::Option::Some(__target) = __target else { return false }; #binding)
        });
        let facts = condition.facts.iter();
        // As the condition of an `if`, it may also be `let` patterns.
        quote!(#number => { #actor #target #(let #facts = self.0;)* if #expression { return true; } false })
    }
}
