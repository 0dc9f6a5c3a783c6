//! Whatever the input, an expansion parses, unless Rust that it passes on unread does not. `tests/fuzz` uses this too.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::errors::Errors;
use crate::syntax::{self, Attrs, Input};

/// syn recurses where the macro does not, so longer input could overflow the stack of the test itself.
const MOST_BYTES: usize = 4096;

/// Says whether there was anything to check.
pub(crate) fn policy(input: &TokenStream, expansion: &TokenStream) -> bool {
    let is_rust = input.to_string().len() <= MOST_BYTES
        && passed_on(&syntax::parse_policy(input.clone(), &mut Errors::default()))
            .into_iter()
            .all(|item| syn::parse2::<syn::Item>(item).is_ok());
    if is_rust {
        assert_parses(input, expansion);
    }
    is_rust
}

/// The compiler gives a derive only an item that parses.
pub(crate) fn derive(input: &TokenStream, expansion: &TokenStream) {
    if input.to_string().len() <= MOST_BYTES
        && syn::parse2::<syn::DeriveInput>(input.clone()).is_ok()
    {
        assert_parses(input, expansion);
    }
}

fn assert_parses(input: &TokenStream, expansion: &TokenStream) {
    if let Err(error) = syn::parse2::<syn::File>(expansion.clone()) {
        panic!("the expansion does not parse: {error}\n{input}");
    }
}

/// Each attribute, discriminant, condition, count, owner, scope and refusal code, in an item of its own.
fn passed_on(input: &Input) -> Vec<TokenStream> {
    let attributes = |attrs: &Attrs| {
        let brackets = attrs
            .passed
            .iter()
            .map(|attribute| attribute.brackets.to_token_stream());
        quote!(#(# #brackets)* struct S;)
    };
    let constant = |value: &TokenStream| quote!(const C: T = #value;);
    let mut items = Vec::new();
    for declared in &input.enums {
        items.push(attributes(&declared.attrs));
        for variant in &declared.variants {
            items.push(attributes(&variant.attrs));
            items.extend(variant.discriminant.iter().map(constant));
        }
    }
    for policy in &input.policies {
        items.push(attributes(&policy.attrs));
        let bodies = policy.lets.iter().flat_map(|line| &line.body);
        let conditions = policy
            .rules
            .iter()
            .flat_map(|rule| rule.condition.iter().chain(&rule.count));
        items.extend(
            bodies
                .chain(conditions)
                .map(|condition| constant(&condition.tokens)),
        );
        let tables = policy.table.iter().map(|table| &table.fields);
        let fields = tables.flat_map(|fields| fields.owner.iter().chain(&fields.scope));
        items.extend(
            fields
                .flat_map(|field| &field.value)
                .map(|value| constant(&value.0)),
        );
        let refusals = policy.rules.iter().flat_map(|rule| &rule.refusal);
        items.extend(refusals.flat_map(|refusal| &refusal.code).map(constant));
    }
    items
}
