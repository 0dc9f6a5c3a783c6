//! What every piece of one policy's code is written from.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::model::Answers;
use crate::resolve::{Enum, Enums, Resolved};
use crate::syntax::{Noun, Written};

pub(super) struct Expansion<'a> {
    pub(super) krate: &'a TokenStream,
    pub(super) enums: &'a Enums<'a>,
    pub(super) policy: &'a Resolved<'a>,
    pub(super) answers: &'a Answers<'a>,
    /// After an error: the type that stands for whatever is unknown. The policy is then a stand-in that allows nothing.
    pub(super) unknown: Option<&'a Ident>,
}

impl Expansion<'_> {
    pub(super) fn is_table(&self) -> bool {
        self.policy.syntax.table.is_some()
    }

    /// The policy's type, in an impl. Of a table, the type that stands for its own rules.
    pub(super) fn this(&self) -> TokenStream {
        let (krate, name) = (self.krate, &self.policy.syntax.name);
        if self.is_table() {
            quote!(#name<#krate::__private::Bare>)
        } else if matches!(self.policy.syntax.facts, Written::No) {
            quote!(#name)
        } else {
            quote!(#name<'_>)
        }
    }

    /// The policy's type, whatever the lifetime of its facts.
    pub(super) fn base(&self) -> TokenStream {
        let name = &self.policy.syntax.name;
        if matches!(self.policy.syntax.facts, Written::No) {
            quote!(#name)
        } else {
            quote!(#name<'static>)
        }
    }

    pub(super) fn only_enum(&self, noun: Noun) -> Option<&Enum<'_>> {
        let mut candidates = self
            .enums
            .all
            .iter()
            .filter(|_| noun != Noun::Permissions || !self.is_table())
            .filter(|declared| declared.syntax.noun == noun);
        candidates.next().filter(|_| candidates.next().is_none())
    }

    pub(super) fn enum_type(&self, noun: Noun) -> TokenStream {
        let (krate, certain) = (self.krate, self.enums.complete && self.enums.usable);
        match (self.only_enum(noun), self.unknown) {
            (Some(only), _) => only.path(),
            (None, Some(unknown)) if !certain => quote!(#unknown),
            _ => quote!(#krate::Nothing),
        }
    }
}
