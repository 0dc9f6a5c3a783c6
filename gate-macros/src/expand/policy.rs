//! A policy's struct and its impls.

use proc_macro2::{Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{TokenStreamExt, quote};

use super::{adopt, derives, matrix, rules, table};
use crate::model::Answers;
use crate::resolve::{Enum, Enums, Resolved};
use crate::syntax::{Noun, PolicyDecl, Written, plain};

pub(super) struct Expansion<'a> {
    pub(super) krate: &'a TokenStream,
    pub(super) enums: &'a Enums<'a>,
    pub(super) policy: &'a Resolved<'a>,
    pub(super) answers: &'a Answers<'a>,
    /// After an error: the type that stands for whatever is unknown. The policy is then a stand-in that allows nothing.
    pub(super) unknown: Option<&'a Ident>,
}

impl Expansion<'_> {
    pub(super) fn tokens(&self) -> TokenStream {
        let (krate, this) = (self.krate, self.this());
        let [role, ability, permission] = Noun::ALL.map(|noun| self.enum_type(noun));
        let table = if self.unknown.is_some() {
            table::Table::default()
        } else {
            table::build(self.answers)
        };
        let rules = rules::literal(self, &table.shared_cells);
        let (declaration, arms, users, mentions) = (
            self.declaration(),
            table.arms,
            self.user_impls(),
            self.mentions(),
        );
        let role_changes = self.role_changes();
        quote! {
            #declaration

            const _: () = {
                #[automatically_derived]
                #[doc(hidden)]
                impl #krate::__private::Sealed for #this {}

                #[automatically_derived]
                impl #krate::Policy for #this {
                    type Role = #role;
                    type Ability = #ability;
                    type Permission = #permission;

                    const __RULES: &'static #krate::__private::Rules = #rules;

                    #[inline]
                    fn __row(__actor: ::core::primitive::usize) -> &'static [::core::primitive::u8] {
                        match __actor { #arms _ => &[] }
                    }
                }

                #role_changes
                #users
                #mentions
            };
        }
    }

    /// The policy's type, in an impl.
    pub(super) fn this(&self) -> TokenStream {
        let name = &self.policy.syntax.name;
        if matches!(self.policy.syntax.facts, Written::No) {
            quote!(#name)
        } else {
            quote!(#name<'_>)
        }
    }

    fn only_enum(&self, noun: Noun) -> Option<&Enum<'_>> {
        let mut candidates = self
            .enums
            .all
            .iter()
            .filter(|declared| declared.syntax.noun == noun);
        candidates.next().filter(|_| candidates.next().is_none())
    }

    fn enum_type(&self, noun: Noun) -> TokenStream {
        let (krate, certain) = (self.krate, self.enums.complete && self.enums.usable);
        match (self.only_enum(noun), self.unknown) {
            (Some(only), _) => only.path(),
            (None, Some(unknown)) if !certain => quote!(#unknown),
            _ => quote!(#krate::Nothing),
        }
    }

    fn variant_prefix(&self, noun: Noun) -> TokenStream {
        let path = self.enum_type(noun);
        let adopted = self
            .only_enum(noun)
            .filter(|only| only.syntax.adopted.is_some());
        adopted.map_or_else(|| quote!(#path::), adopt::variant_prefix)
    }

    fn declaration(&self) -> TokenStream {
        let PolicyDecl {
            attrs,
            visibility,
            name,
            facts,
            ..
        } = self.policy.syntax;
        let passed = derives::passed(attrs, &["Clone", "Copy", "Debug"]);
        let summary = (!attrs.has_docs())
            .then_some(" An authorization policy. Its methods are those of the `Policy` trait.");
        let answers: Option<String> = self
            .unknown
            .map_or_else(|| matrix::markdown(self.answers), |_| None);
        let answers = answers
            .iter()
            .flat_map(|table| ["", "# Answers", ""].into_iter().chain(table.lines()));
        let (summary, answers) = (
            summary.iter(),
            answers.map(|line| format!(" {line}").trim_end().to_owned()),
        );
        let facts: Option<TokenStream> = match facts {
            Written::No => None,
            Written::Yes(facts) => Some(name_lifetimes(facts.clone(), "facts")),
            Written::Unreadable => self.unknown.map(|unknown| quote!(#unknown)),
        };
        let fields =
            facts.map(|facts| quote!(<'facts>(#[doc = " The facts that conditions read."] #visibility &'facts #facts)));
        let (this, text) = (self.this(), plain(name));
        quote! {
            #(#[doc = #summary])*
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            #passed
            #(#[doc = #answers])*
            #visibility struct #name #fields;

            #[automatically_derived]
            impl ::core::fmt::Debug for #this {
                fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __f.write_str(#text)
                }
            }
        }
    }

    fn role_changes(&self) -> Option<TokenStream> {
        let halves = self
            .policy
            .model
            .ability("ChangeRoleFrom")
            .zip(self.answers.change_role_to);
        let (from, to) = halves.or(self.unknown.map(|_| (0, 0)))?;
        let (krate, this, from, to) = (
            self.krate,
            self.this(),
            Literal::usize_unsuffixed(from),
            Literal::usize_unsuffixed(to),
        );
        Some(quote! {
            #[automatically_derived]
            #[doc(hidden)]
            impl #krate::__private::ChangesRoles for #this {
                const FROM: ::core::primitive::usize = #from;
                const TO: ::core::primitive::usize = #to;
            }
        })
    }

    /// Each name in a rule as a path, so that an editor's go-to-definition and rename reach it.
    fn mentions(&self) -> TokenStream {
        let mut lists: Vec<Group> = Vec::new();
        for (noun, idents) in Noun::ALL
            .into_iter()
            .zip(&self.policy.mentions)
            .filter(|(_, idents)| !idents.is_empty())
        {
            let prefix: Vec<TokenTree> = self.variant_prefix(noun).into_iter().collect();
            let comma: TokenTree = Punct::new(',', Spacing::Alone).into();
            let mut list = TokenStream::new();
            for &ident in idents {
                for tree in &prefix {
                    list.append(tree.clone());
                }
                list.append(ident.clone());
                list.append(comma.clone());
            }
            lists.push(Group::new(proc_macro2::Delimiter::Bracket, list));
        }
        quote!(fn __names() { #(let _ = #lists;)* })
    }
}

/// The type with each `'_` as `'name`.
pub(super) fn name_lifetimes(ty: TokenStream, name: &str) -> TokenStream {
    let mut after_tick = false;
    let replace = |tree: TokenTree| -> TokenTree {
        let ticked = std::mem::replace(
            &mut after_tick,
            matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\''),
        );
        match tree {
            TokenTree::Ident(ident) if ticked && ident == "_" => {
                Ident::new(name, Span::call_site()).into()
            }
            TokenTree::Group(group) => {
                let mut inner = Group::new(group.delimiter(), name_lifetimes(group.stream(), name));
                inner.set_span(group.span());
                inner.into()
            }
            other => other,
        }
    };
    ty.into_iter().map(replace).collect()
}
