//! The macros of `gate-core`, which re-exports and documents them. Depend on that crate, not on this one.

#![warn(missing_docs, unreachable_pub)]

mod checks;
mod errors;
mod expand;
mod model;
mod pipeline;
mod place;
mod report;
mod resolve;
mod spelling;
mod syntax;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

/// Use it through `gate_core`.
#[proc_macro]
pub fn policy(input: TokenStream) -> TokenStream {
    pipeline::policy(input.into()).into()
}

/// Use it through `gate_core`.
#[proc_macro_derive(PrimaryRole, attributes(gate))]
pub fn derive_primary_role(input: TokenStream) -> TokenStream {
    pipeline::derive_primary_role(input.into()).into()
}

/// Use it through `gate_core`.
#[proc_macro_derive(Roles, attributes(gate))]
pub fn derive_roles(input: TokenStream) -> TokenStream {
    pipeline::derive_roles(input.into()).into()
}

/// For `gate-core` only.
#[doc(hidden)]
#[proc_macro]
pub fn assumed_rows(_: TokenStream) -> TokenStream {
    expand::assumed_rows().into()
}

/// For generated code only.
#[doc(hidden)]
#[proc_macro_derive(Quiet, attributes(gate))]
pub fn derive_quiet(input: TokenStream) -> TokenStream {
    pipeline::derive_quiet(input.into()).into()
}
