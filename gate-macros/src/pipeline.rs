//! Tokens → syntax → model → checks → code.
//!
//! Every stage reports into one list of errors and carries on with what it could read. Expansion cannot fail: after
//! an error it writes stand-ins, always beside the `compile_error!` that keeps them out of a successful build.

use proc_macro2::TokenStream;

use crate::errors::Errors;
use crate::model::Answers;
use crate::resolve::Resolved;
use crate::syntax::{Input, RolesInput, UserInput};
use crate::{checks, expand, report, resolve, syntax};

pub(crate) const UNREAD: &str =
    "part of this policy could not be read; this is a bug in gate-macros, please report it";

pub(crate) fn policy(tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let input: Input = syntax::parse_policy(tokens, &mut errors);
    let enums = resolve::enums(&input, &mut errors);
    let policies: Vec<Resolved<'_>> = input
        .policies
        .iter()
        .map(|policy| resolve::policy(policy, &enums, &mut errors))
        .collect();
    let answers: Vec<Answers<'_>> = policies
        .iter()
        .map(|policy| Answers::new(&policy.model))
        .collect();
    for (policy, answers) in policies.iter().zip(&answers) {
        for finding in checks::run(answers, &policy.gaps) {
            report::finding(&finding, policy, &mut errors);
        }
        // Whatever drops a rule reports why. Should one path ever fail to, the policy still must not compile.
        if !policy.whole && errors.count() == 0 {
            errors.at(policy.syntax.name.span(), UNREAD);
        }
    }
    expand::invocation(&input, &enums, &policies, &answers, errors)
}

pub(crate) fn derive_primary_role(tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let input: Option<UserInput> = syntax::parse_user(tokens, &mut errors);
    match input {
        Some(input) => expand::user(&input, errors),
        None => errors.into_tokens(),
    }
}

pub(crate) fn derive_roles(tokens: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let input: Option<RolesInput> = syntax::parse_roles(tokens, &mut errors);
    let mut output = TokenStream::new();
    if let Some(RolesInput { krate, declaration }) = &input {
        output = expand::enum_traits(&resolve::derived_roles(declaration, &mut errors), krate);
    }
    output.extend(errors.into_tokens());
    output
}

pub(crate) fn derive_quiet(tokens: TokenStream) -> TokenStream {
    expand::unwrap_quiet(tokens)
}
