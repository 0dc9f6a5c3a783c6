//! `#[gate(serde)]` and its like: other crates' traits for an enum, by its stored names.
//!
//! The impls are in macros of gate-core, which knows its features. Each is also given the error to expand to if its
//! feature is off.

use proc_macro2::TokenStream;
use quote::{format_ident, quote, quote_spanned};

use crate::syntax::{EnumDecl, STORES};

pub(super) fn impls(declaration: &EnumDecl, krate: &TokenStream) -> TokenStream {
    let name = &declaration.name;
    let call = |(setting, feature): (&str, &str)| {
        let span = declaration.attrs.span(setting)?;
        let (callee, sql_type) = (
            format_ident!("stored_by_{setting}"),
            declaration.attrs.tokens(setting),
        );
        let message = format!("`#[gate({setting})]` needs the `{feature}` feature of gate-core");
        let error = quote_spanned!(span=> ::core::compile_error! { #message });
        Some(quote!(#krate::__private::#callee! { #name [#sql_type] #error }))
    };
    STORES.into_iter().filter_map(call).collect()
}
