//! The generated code, one file for each piece of it.
//!
//! It names everything by absolute path, holds no `#[allow]` (a user's `#[forbid]` would refuse it) and no
//! `cfg(feature)`. Lints leave it alone because its tokens come from a macro of another crate.

mod adopt;
mod arms;
mod conditions;
mod derives;
mod enums;
mod expansion;
mod glance;
mod grant_index;
mod keeps;
mod layout;
mod matrix;
mod phrases;
mod policy;
mod quiet;
mod readers;
mod resource_readers;
mod resources;
mod rules;
mod sieve;
mod stored;
mod strict;
mod suspects;
mod table;
mod tokens;
mod user;
mod warrants;
mod with;

use proc_macro2::TokenStream;
use quote::format_ident;

pub(crate) use enums::enum_traits;
pub(crate) use layout::assumed_rows;
pub(crate) use quiet::unwrap_quiet;
pub(crate) use user::user;

use self::expansion::Expansion;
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
    let expansion = |(policy, answers)| Expansion {
        krate,
        enums,
        policy,
        answers,
        unknown: unknown.as_ref(),
    };
    let expansions: Vec<Expansion<'_>> = policies.iter().zip(answers).map(expansion).collect();

    let readers = |expansion: &Expansion<'_>| match &expansion.policy.syntax.table {
        Some(table) => resources::impls(expansion, table),
        None => readers::impls(expansion),
    };

    // An editor completes in a condition by expanding it half-typed and again with a word at the cursor, and expects
    // the two to agree up to there. So conditions come before all that an error changes.
    let mut output: TokenStream = expansions.iter().map(readers).collect();
    output.extend(
        enums
            .all
            .iter()
            .map(|declared| match declared.syntax.adopted {
                Some(_) => adopt::comparison(declared, krate, policies),
                None => enums::declaration(declared, krate),
            }),
    );
    output.extend(
        enums
            .all
            .iter()
            .filter_map(|declared| strict::order(declared, policies, krate)),
    );
    output.extend(expansions.iter().map(policy::items));
    output.extend(expansions.iter().filter_map(warrants::module));
    output.extend(match &unknown {
        Some(alias) => errors.into_tokens_with_type(alias),
        None => errors.into_tokens(),
    });
    output
}
