//! How a table reads its policy, its actor and its resource: the parts of its conditions, its owner and its scope.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::expansion::Expansion;
use super::tokens::{near, number, respan};
use super::{readers, resources, with};
use crate::resolve::Rust;
use crate::syntax::{Field, TableDecl};

struct Reader<'a> {
    expansion: &'a Expansion<'a>,
    private: TokenStream,
    resource: TokenStream,
}

/// For a scope that has the actor's type as `__Actor`.
pub(super) fn impls(expansion: &Expansion<'_>, table: &TableDecl) -> TokenStream {
    let (krate, syntax) = (expansion.krate, expansion.policy.syntax);
    let reader = Reader {
        expansion,
        private: quote!(#krate::__private),
        resource: resources::written(expansion, syntax.target.as_ref(), "__target"),
    };
    let Reader {
        private, resource, ..
    } = &reader;
    let (name, alias) = (&syntax.name, resources::policy_alias(expansion));
    // Its functions lead from the wrapped type to the policy, and from the call's actor to the table's.
    let wraps = quote!(#private::Wraps<#alias<'facts>, __Actor<'__actor>, __A>);
    let (plain_arms, with_arms, target_arms) =
        (reader.arms(false), with::arms(expansion), reader.arms(true));
    let (owner, scope) = (table.fields.owner.as_ref(), table.fields.scope.as_ref());
    let id = quote!(match __P::id(__actor) {
        ::core::option::Option::Some(__id) => #private::Field(__id).gate_present(),
        ::core::option::Option::None => ::core::option::Option::None,
    });
    let has_owner = reader
        .equals(owner, "OwnerId", &id)
        .unwrap_or(quote!(false));
    let has_scope = reader
        .equals(
            scope,
            "ResourceScope",
            &quote!(#private::Field(__P::scope(__actor)).gate_present()),
        )
        .unwrap_or(quote!(true));
    let [keeps_owner, keeps_scope] =
        [owner, scope].map(|field| reader.keeps(field).unwrap_or(quote!(true)));
    let (boolean, index) = (
        quote!(::core::primitive::bool),
        quote!(::core::primitive::usize),
    );
    quote! {
        use #private::NotOptional as _;

        #[automatically_derived]
        #[doc(hidden)]
        impl<'facts, '__actor, __P: #wraps, __A> #krate::resources::JudgesActor<__A> for #name<__P> {
            #[inline]
            fn __part(self, __part: #index, __actor: &__A, __action: Self::Ability) -> #boolean {
                match __part { #plain_arms #with_arms _ => false }
            }
        }

        #[automatically_derived]
        #[doc(hidden)]
        impl<'facts, '__actor, '__target, __P: #wraps, __A, __R: #private::IsResource<#resource>>
            #krate::resources::JudgesResource<__A, __R> for #name<__P>
        {
            #[inline]
            fn __target_part(self, __part: #index, __actor: &__A, __target: &__R, __action: Self::Ability) -> #boolean {
                match __part { #target_arms _ => false }
            }

            #[inline]
            fn __shares(__actor: &__A, __target: &__R) -> #private::Alike {
                #private::Alike { owner: #has_owner, scope: #has_scope }
            }

            #[inline]
            fn __keeps(__before: &__R, __after: &__R) -> #private::Alike {
                #private::Alike { owner: #keeps_owner, scope: #keeps_scope }
            }
        }
    }
}

impl Reader<'_> {
    fn bind_target(&self, name: &Ident, value: &TokenStream) -> TokenStream {
        let Self {
            private, resource, ..
        } = self;
        quote!(let #name: &#resource = #private::IsResource::get(#value);)
    }

    fn arms(&self, reading_target: bool) -> TokenStream {
        let parts = self.expansion.policy.parts.iter().enumerate();
        let parts = parts.filter_map(|(index, rust)| Some((index, rust.as_ref()?)));
        parts
            .filter(|(_, rust)| rust.target.is_some() == reading_target)
            .map(|(index, rust)| self.arm(index, rust))
            .collect()
    }

    fn arm(&self, index: usize, rust: &Rust) -> TokenStream {
        let (actor, facts, action) = (rust.actor.iter(), rust.facts.iter(), rust.action.iter());
        let target = (rust.target.as_ref()).map(|name| self.bind_target(name, &quote!(__target)));
        let (index, value) = (number(index), readers::value(rust));
        quote! {
            #index => {
                #(let #actor: &__Actor<'__actor> = __P::actor(__actor);)*
                #target
                #(let #facts = __P::written(self.0).0;)*
                #(let #action = __action;)*
                #value
            }
        }
    }

    /// Whether the resource's field equals the actor's, by the trait `compared`.
    fn equals(
        &self,
        field: Option<&Field>,
        compared: &str,
        ours: &TokenStream,
    ) -> Option<TokenStream> {
        let (expression, target) = field?.value.as_ref()?;
        let (span, target) = (
            near(expression.span()),
            self.bind_target(target, &quote!(__target)),
        );
        let (private, compared) = (
            respan(self.private.clone(), span),
            Ident::new(compared, span),
        );
        // A `match` keeps the expression's temporaries alive.
        Some(quote_spanned! {span=> {
            #target
            match (#ours, #private::Field(&(#expression)).gate_present()) {
                __both => #private::#compared::equals(__both),
            }
        }})
    }

    /// Whether the field is the same after a save as before.
    fn keeps(&self, field: Option<&Field>) -> Option<TokenStream> {
        let (expression, target) = field?.value.as_ref()?;
        let [before, after] =
            [quote!(__before), quote!(__after)].map(|value| self.bind_target(target, &value));
        Some(quote_spanned! {near(expression.span())=> {
            #before
            match &(#expression) {
                __before => { #after ::core::cmp::PartialEq::eq(__before, &(#expression)) }
            }
        }})
    }
}
