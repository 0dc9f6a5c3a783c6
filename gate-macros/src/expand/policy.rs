//! A policy's struct and its impls.

use proc_macro2::{Delimiter, Group, Punct, Spacing, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};

use super::expansion::Expansion;
use super::sieve::Sieve;
use super::tokens::{name_lifetimes, number};
use super::{
    adopt, arms, conditions, derives, glance, keeps, layout, matrix, quiet, resources, rules,
};
use crate::model::ActionId;
use crate::syntax::{Noun, PolicyDecl, Written, plain};

pub(super) fn items(expansion: &Expansion<'_>) -> TokenStream {
    let (krate, this, base) = (expansion.krate, expansion.this(), expansion.base());
    let role = adopt::role_type(expansion);
    let [ability, permission] =
        [Noun::Abilities, Noun::Permissions].map(|noun| expansion.enum_type(noun));
    let folded = arms::folded(expansion);
    let sieve = Sieve::new(expansion);
    let (rules, codes) = rules::literal(expansion, &sieve);
    let (words, first_true) = (
        number(sieve.words()),
        conditions::first_true(expansion, &sieve),
    );
    let (declaration, role_changes) = (declaration(expansion), role_changes(expansion));
    let (named, rules) = (
        conditions::named(expansion),
        layout::checked(expansion, sieve.words(), rules),
    );
    let (keeps, effects) = (keeps::methods(expansion), keeps::effects(expansion));
    let (names, glance) = (
        conditions::names(expansion),
        glance::method(expansion, &sieve),
    );
    let mentions = Noun::ALL.map(|noun| mentions(expansion, noun));
    // A table is a policy only to the engine, and no other table can wrap it.
    let (hidden, written) = match expansion.is_table() {
        true => (quote!(#[doc(hidden)]), TokenStream::new()),
        false => (
            TokenStream::new(),
            quote!(#[automatically_derived] #[doc(hidden)] impl #krate::__private::Written for #this {}),
        ),
    };
    quote! {
        #declaration
        #folded

        const _: () = {
            #[automatically_derived]
            #[doc(hidden)]
            impl #krate::__private::Sealed for #this {}

            #written

            #[automatically_derived]
            #hidden
            impl #krate::Policy for #this {
                type Role = #role;
                type Ability = #ability;
                type Permission = #permission;
            }

            #[automatically_derived]
            #[doc(hidden)]
            impl #krate::__private::Compiled for #this {
                type __Base = #base;
                type __Words = [::core::primitive::u64; #words];

                const __RULES: &'static #krate::__private::Rules = #rules;

                #first_true
                #glance
                #keeps
            }

            #codes
            #named
            #names
            #role_changes
            #effects
            #(#mentions)*
        };
    }
}

fn declaration(expansion: &Expansion<'_>) -> TokenStream {
    let PolicyDecl {
        attrs,
        visibility,
        name,
        facts,
        ..
    } = expansion.policy.syntax;
    let passed = derives::passed(attrs, &["Clone", "Copy", "Debug"]);
    let summary = (!attrs.has_docs()).then_some(if expansion.is_table() {
        " A table of rules for resources. Its methods are those of the `ResourceTable` trait."
    } else {
        " An authorization policy. Its methods are those of the `Policy` trait."
    });
    let answers = expansion
        .unknown
        .map_or_else(|| matrix::markdown(expansion.answers), |_| None);
    let answers = answers
        .iter()
        .flat_map(|table| ["", "# Answers", ""].into_iter().chain(table.lines()));
    let (summary, answers) = (
        summary.iter(),
        answers.map(|line| format!(" {line}").trim_end().to_owned()),
    );
    let facts = match facts {
        Written::No => None,
        Written::Yes(facts) => Some(name_lifetimes(facts.clone(), "facts")),
        Written::Unreadable => expansion.unknown.map(|unknown| quote!(#unknown)),
    };
    let fields = facts.map(|facts| quote!(<'facts>(#[doc = " The facts that conditions read."] #visibility &'facts #facts)));
    let (this, text) = (expansion.this(), plain(name));
    let attributes = quote! {
        #(#[doc = #summary])*
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        #passed
        #(#[doc = #answers])*
    };
    if expansion.is_table() {
        let declaration = resources::declaration(expansion);
        return quote!(#attributes #declaration);
    }
    quote! {
        #attributes
        #visibility struct #name #fields;

        #[automatically_derived]
        impl ::core::fmt::Debug for #this {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __f.write_str(#text)
            }
        }
    }
}

fn role_changes(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let stand_in = expansion.unknown.map(|_| (ActionId(0), ActionId(0)));
    let (from, to) = expansion.policy.model.role_change().or(stand_in)?;
    let (krate, this, from, to) = (
        expansion.krate,
        expansion.this(),
        number(from.0),
        number(to.0),
    );
    let action = quote!(#krate::__private::ActionId);
    Some(quote! {
        #[automatically_derived]
        impl #krate::ChangesRoles for #this {
            const __HALVES: [#action; 2] = [#action(#from), #action(#to)];
        }
    })
}

/// Each name in a rule as a path, so that an editor's go-to-definition and rename reach it.
fn mentions(expansion: &Expansion<'_>, noun: Noun) -> Option<TokenStream> {
    let idents = &expansion.policy.mentions[noun as usize];
    let declared = expansion.only_enum(noun).filter(|_| !idents.is_empty())?;
    let prefix: Vec<TokenTree> = adopt::variant_prefix(declared).into_iter().collect();
    let (comma, mut list) = (
        TokenTree::from(Punct::new(',', Spacing::Alone)),
        TokenStream::new(),
    );
    for &ident in idents {
        for tree in &prefix {
            list.append(tree.clone());
        }
        list.append(quiet::variant(declared, ident));
        list.append(comma.clone());
    }
    let list = Group::new(Delimiter::Bracket, list);
    Some(quiet::items(
        declared,
        expansion.krate,
        quote!(const _: () = { fn __names() { let _ = #list; } };),
    ))
}
