//! The generated code, one file for each piece of it.
//!
//! It names everything by absolute path, holds no `#[allow]` (a user's `#[forbid]` would refuse it) and no
//! `cfg(feature)`. Lints leave it alone because its tokens come from a macro of another crate.

mod adopt;
mod conditions;
mod derives;
mod enums;
mod matrix;
mod policy;
mod rules;
mod table;
mod user;

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};

pub(crate) use enums::enum_traits;
pub(crate) use user::user;

use crate::errors::Errors;
use crate::model::Answers;
use crate::resolve::{Enums, Resolved};
use crate::syntax::{Input, plain};

pub(crate) fn invocation(
    input: &Input,
    enums: &Enums<'_>,
    policies: &[Resolved<'_>],
    answers: &[Answers<'_>],
    errors: Errors,
) -> TokenStream {
    let krate = &input.krate;
    let first = input
        .policies
        .first()
        .map(|policy| plain(&policy.name).replace('$', ""));
    let unknown = first
        .filter(|_| errors.count() > 0)
        .map(|name| format_ident!("__{name}Unknown"));
    let mut output = match &unknown {
        Some(alias) => errors.into_tokens_with_type(alias),
        None => errors.into_tokens(),
    };
    for declared in &enums.all {
        output.extend(match declared.syntax.adopted {
            Some(_) => adopt::comparison(declared, krate),
            None => enums::declaration(declared, krate),
        });
    }
    for (policy, answers) in policies.iter().zip(answers) {
        output.extend(
            policy::Expansion {
                krate,
                enums,
                policy,
                answers,
                unknown: unknown.as_ref(),
            }
            .tokens(),
        );
    }
    output
}

/// A `&[u8; N]`: binary literals where a reader can follow them, and otherwise one literal, which compiles faster.
fn bytes(bytes: &[u8], readable: bool) -> TokenStream {
    if !readable {
        return proc_macro2::TokenTree::from(Literal::byte_string(bytes)).into();
    }
    let literals: Vec<String> = bytes.iter().map(|byte| format!("{byte:#b}")).collect();
    let literals: TokenStream = literals.join(",").parse().unwrap_or_default();
    quote!(&[#literals])
}

/// Points errors at the user's token, while lints still see generated code.
fn near(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// `tokens`, each [`near`] `span`.
fn respan(tokens: TokenStream, span: Span) -> TokenStream {
    let respan_tree = |mut tree: proc_macro2::TokenTree| {
        tree.set_span(tree.span().located_at(span));
        tree
    };
    tokens.into_iter().map(respan_tree).collect()
}
