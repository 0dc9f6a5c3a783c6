//! The conditions that a check reads without asking whether it needs them. `gate_core`'s `engine/glance.rs` says why.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::conditions::{INLINED_RULES, Test};
use super::expansion::Expansion;
use super::sieve::Sieve;
use super::tokens::number;
use crate::model::{Formula, PartId};
use crate::resolve::Resolved;

/// `Compiled::__glance`, in a policy that has such conditions.
pub(super) fn method(expansion: &Expansion<'_>, sieve: &Sieve) -> Option<TokenStream> {
    let (krate, policy) = (expansion.krate, expansion.policy);
    let mut steps = Vec::new();
    for (clauses, test) in sieve.runs(|clause| Test::of(&policy.model, clause)) {
        let is_cheap = match test {
            Test::Optional => true,
            Test::With => false,
            Test::Written(condition) => {
                is_cheap(policy, &policy.model[condition], &mut { MOST_PARTS })
            }
        };
        if is_cheap && steps.len() < INLINED_RULES {
            let (start, end, truth) = (
                number(clauses.start),
                number(clauses.end),
                test.code(&policy.model),
            );
            steps.push(quote!(.and(#start, #end, #truth)));
        }
    }
    (!steps.is_empty()).then(|| {
        quote! {
            #[inline(always)]
            fn __glance<__E: #krate::__private::Evaluate>(
                __truths: &mut #krate::__private::Truths<'_, __E>,
            ) -> #krate::__private::Glance<Self::__Words> {
                #krate::__private::Glance::NONE #(#steps)*
            }
        }
    })
}

/// Of the parts and names in one condition.
const MOST_PARTS: usize = 8;

fn is_cheap(policy: &Resolved<'_>, formula: &Formula, budget: &mut usize) -> bool {
    for leaf in formula.leaves() {
        let Some(left) = budget.checked_sub(1) else {
            return false;
        };
        *budget = left;
        let is_cheap = match *leaf {
            Formula::Held => true,
            Formula::Part(PartId(part)) => {
                matches!(&policy.parts[part], Some(rust) if reads_fields(rust.tokens.clone()))
            }
            Formula::Name(name) => is_cheap(
                policy,
                &policy.model.conditions.names[name.0].formula,
                budget,
            ),
            Formula::Has(..) | Formula::Not(_) | Formula::All(_) | Formula::Any(_) => false,
        };
        if !is_cheap {
            return false;
        }
    }
    true
}

/// Whether it is only fields of `actor` and `target`, joined by `!`, `&&` and `||`. Facts may be loaded lazily.
fn reads_fields(tokens: TokenStream) -> bool {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let (mut rest, mut after_operand) = (trees.as_slice(), false);
    loop {
        (rest, after_operand) = match (rest, after_operand) {
            ([], _) => return after_operand,
            ([TokenTree::Punct(not), rest @ ..], false) if not.as_char() == '!' => (rest, false),
            (
                [
                    TokenTree::Ident(user),
                    TokenTree::Punct(dot),
                    TokenTree::Ident(_),
                    rest @ ..,
                ],
                false,
            ) if (user == "actor" || user == "target") && dot.as_char() == '.' => (rest, true),
            ([TokenTree::Group(group), rest @ ..], false)
                if group.delimiter() == Delimiter::Parenthesis && reads_fields(group.stream()) =>
            {
                (rest, true)
            }
            ([TokenTree::Punct(first), TokenTree::Punct(second), rest @ ..], true)
                if matches!([first.as_char(), second.as_char()], ['&', '&'] | ['|', '|']) =>
            {
                (rest, false)
            }
            _ => return false,
        };
    }
}
