//! The source of gate-macros as an ordinary library: a proc-macro crate cannot be linked into a program.

extern crate proc_macro;

#[path = "../../../gate-macros/src/checks/mod.rs"]
mod checks;
#[path = "../../../gate-macros/src/errors.rs"]
mod errors;
#[allow(
    dead_code,
    unused_imports,
    reason = "`assumed_rows` takes no input to fuzz"
)]
#[path = "../../../gate-macros/src/expand/mod.rs"]
mod expand;
#[path = "../../../gate-macros/src/model/mod.rs"]
mod model;
#[path = "../../../gate-macros/src/pipeline.rs"]
mod pipeline;
#[path = "../../../gate-macros/src/place.rs"]
mod place;
#[path = "../../../gate-macros/src/report/mod.rs"]
mod report;
#[path = "../../../gate-macros/src/resolve/mod.rs"]
mod resolve;
#[path = "../../../gate-macros/src/spelling.rs"]
mod spelling;
#[path = "../../../gate-macros/src/syntax/mod.rs"]
mod syntax;
#[path = "../../../gate-macros/src/tests/well_formed.rs"]
mod well_formed;

use proc_macro2::TokenStream;

pub fn policy(source: &str) {
    if let Ok(tokens) = source.parse::<TokenStream>() {
        let expansion = pipeline::policy(tokens.clone());
        assert!(!expansion.to_string().contains(pipeline::UNREAD));
        well_formed::policy(&tokens, &expansion);
    }
}

pub fn derive(source: &str) {
    if let Ok(tokens) = source.parse::<TokenStream>() {
        well_formed::derive(&tokens, &pipeline::derive_primary_role(tokens.clone()));
        well_formed::derive(&tokens, &pipeline::derive_roles(tokens.clone()));
        pipeline::derive_quiet(tokens);
    }
}
