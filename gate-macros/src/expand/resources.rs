//! A table of resources: its struct, and how it reads its policy, its actor and its resource.
//!
//! Its own rules are expanded as a policy's are, for the struct around `Bare`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::expansion::Expansion;
use super::tokens::{name_lifetimes, near, number, respan};
use super::{adopt, readers, with};
use crate::model::Check;
use crate::resolve::Rust;
use crate::syntax::{Field, Noun, TableDecl, Written, plain};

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

struct Reader<'a> {
    expansion: &'a Expansion<'a>,
    table: &'a TableDecl,
    private: TokenStream,
    actor: TokenStream,
    resource: TokenStream,
    /// The bound on the wrapped type, whose functions lead to the policy and the actor.
    wraps: TokenStream,
}

pub(super) fn impls(expansion: &Expansion<'_>, table: &TableDecl) -> TokenStream {
    let (krate, syntax, alias) = (
        expansion.krate,
        expansion.policy.syntax,
        policy_alias(expansion),
    );
    let or_unknown = |ty: Option<&TokenStream>, lifetime: &str| match (ty, expansion.unknown) {
        (Some(ty), _) => name_lifetimes(ty.clone(), lifetime),
        (None, unknown) => quote!(#unknown),
    };
    let (private, actor) = (
        quote!(#krate::__private),
        or_unknown(syntax.user.tokens(), "__actor"),
    );
    let reader = Reader {
        expansion,
        table,
        resource: or_unknown(syntax.target.as_ref(), "__target"),
        wraps: quote!(#private::Wraps<#alias<'facts>, #actor, __A>),
        private,
        actor,
    };
    let (judges, checks) = (reader.judges(), reader.checks());
    let (name, this, ability) = (
        &syntax.name,
        expansion.this(),
        expansion.enum_type(Noun::Abilities),
    );
    let (has_owner, has_scope) = (table.fields.owner.is_some(), table.fields.scope.is_some());
    let (policy, unfinished) = (
        or_unknown(table.wraps.tokens(), "facts"),
        readers::unfinished(expansion),
    );
    quote! {
        const _: () = {
            use #krate::__private::NotOptional as _;

            #judges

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

            #checks
            #unfinished
        };

        type #alias<'facts> = #policy;
    }
}

impl Reader<'_> {
    fn judges(&self) -> TokenStream {
        let Self {
            expansion,
            private,
            resource,
            wraps,
            ..
        } = self;
        let (krate, name) = (expansion.krate, &expansion.policy.syntax.name);
        let (plain_arms, target_arms) = (self.arms(false), self.arms(true));
        let (with_arms, fields) = (with::arms(expansion), &self.table.fields);
        let owner = self.field(
            fields.owner.as_ref(),
            ["__has_owner", "__keeps_owner", "OwnerId"],
            &quote!(match <__P as #wraps>::id(__actor) {
                ::core::option::Option::Some(__id) => #private::Field(__id).gate_present(),
                ::core::option::Option::None => ::core::option::Option::None,
            }),
        );
        let scope = self.field(
            fields.scope.as_ref(),
            ["__has_scope", "__keeps_scope", "ResourceScope"],
            &quote!(#private::Field(<__P as #wraps>::scope(__actor)).gate_present()),
        );
        let (boolean, index) = (
            quote!(::core::primitive::bool),
            quote!(::core::primitive::usize),
        );
        quote! {
            #[automatically_derived]
            #[doc(hidden)]
            impl<'facts, '__actor, __P: #wraps, __A> #krate::resources::JudgesActor<__A> for #name<__P> {
                #[inline]
                fn __part(self, __part: #index, __actor: &__A, __action: Self::Ability) -> #boolean {
                    match __part { #plain_arms #with_arms _ => false }
                }

                #[inline]
                fn __has_id(__actor: &__A) -> #boolean {
                    <__P as #wraps>::id(__actor).is_some()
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

                #owner
                #scope
            }
        }
    }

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
        let Self {
            actor: ty, wraps, ..
        } = self;
        let (actor, facts, action) = (rust.actor.iter(), rust.facts.iter(), rust.action.iter());
        let target = (rust.target.as_ref()).map(|name| self.bind_target(name, &quote!(__target)));
        let (index, value) = (number(index), readers::value(rust));
        quote! {
            #index => {
                #(let #actor: &#ty = <__P as #wraps>::actor(__actor);)*
                #target
                #(let #facts = <__P as #wraps>::written(self.0).0;)*
                #(let #action = __action;)*
                #value
            }
        }
    }

    /// The function that compares a field with the actor's, and the one that compares it across a save.
    fn field(
        &self,
        field: Option<&Field>,
        names: [&str; 3],
        ours: &TokenStream,
    ) -> Option<TokenStream> {
        let (expression, target) = field?.value.as_ref()?;
        let span = near(expression.span());
        let [has, keeps, compared] = names.map(|name| Ident::new(name, span));
        let [on_target, before, after] = [quote!(__target), quote!(__before), quote!(__after)]
            .map(|value| self.bind_target(target, &value));
        let private = respan(self.private.clone(), span);
        let theirs = quote_spanned!(span=> &(#expression));
        let equals = quote_spanned!(span=> #private::#compared::equals(__ours, #private::Field(#theirs).gate_present()));
        let same = quote_spanned!(span=> ::core::cmp::PartialEq::eq(__before, #theirs));
        Some(quote! {
            #[inline]
            fn #has(__actor: &__A, __target: &__R) -> ::core::primitive::bool {
                #on_target
                let __ours = #ours;
                #equals
            }

            #[inline]
            fn #keeps(__before: &__R, __after: &__R) -> ::core::primitive::bool {
                #before
                let __before = #theirs;
                #after
                #same
            }
        })
    }

    /// That the policy is one for these roles and this user type, and that no `scope:` line is forgotten.
    fn checks(&self) -> Option<TokenStream> {
        let (expansion, syntax) = (self.expansion, self.expansion.policy.syntax);
        let (Written::Yes(policy), Written::Yes(actor)) = (&self.table.wraps, &syntax.user) else {
            return None;
        };
        let (alias, role) = (policy_alias(expansion), adopt::role_type(expansion));
        let (private, wrapped) = (
            &self.private,
            respan(quote!(#alias<'static>), policy.span()),
        );
        // A line that could not be read may be the one that names the scope.
        let needs_no_scope = self.table.fields.scope.is_none()
            && !syntax.allowed.has(Check::Scope)
            && syntax.complete;
        let unscoped = needs_no_scope.then(|| {
            let actor = respan(actor.clone(), syntax.name.span());
            quote!(#private::unscoped::<#actor>();)
        });
        let withs = with::checks(expansion);
        Some(quote! {
            #withs

            const _: () = {
                #private::wrappable::<#wrapped, #role, #actor>();
                #unscoped
            };
        })
    }
}
