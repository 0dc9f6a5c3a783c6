//! Conditions: as straight code, which the compiler treats as it would hand-written `if`s, and as data for queries.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::expansion::Expansion;
use super::sieve::Sieve;
use super::tokens::{near, number};
use crate::model::{Clause, ConditionId, Conditions, Formula, NameId, Policy};

/// What a run of conditional clauses tests. Neighbouring `optional` lines, or `with` blocks, that have no `if` share one.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Test {
    Optional,
    With,
    Written(ConditionId),
}

impl Test {
    pub(super) fn of(policy: &Policy, clause: &Clause) -> Option<Self> {
        let condition = clause.condition?;
        Some(match policy[condition] {
            Formula::Held => Self::Optional,
            Formula::Has(..) => Self::With,
            Formula::Part(_)
            | Formula::Name(_)
            | Formula::Not(_)
            | Formula::All(_)
            | Formula::Any(_) => Self::Written(condition),
        })
    }

    /// For a scope that has `__truths`. Each `with` block has a test of its own, so their run has none.
    pub(super) fn code(self, policy: &Policy) -> Option<TokenStream> {
        match self {
            Self::Optional => Some(quote!(__truths.held())),
            Self::With => None,
            Self::Written(condition) => Some(is_true(policy, condition)),
        }
    }
}

/// `Compiled::__first_true`, in a policy that has conditions.
pub(super) fn first_true(expansion: &Expansion<'_>, sieve: &Sieve) -> Option<TokenStream> {
    let (krate, policy) = (expansion.krate, &expansion.policy.model);
    let private = quote!(#krate::__private);
    let opened_by = |clause: &Clause| {
        let Formula::Has(permission, _) = &policy[clause.condition?] else {
            return None;
        };
        Some(number(permission.0))
    };
    let mut tests: Vec<TokenStream> = Vec::new();
    for (clauses, test) in sieve.runs(|clause| Test::of(policy, clause)) {
        let (start, end) = (number(clauses.start), number(clauses.end));
        let (first, then) = match test.code(policy) {
            Some(truth) => (
                quote!(__clauses.first_in(#start, #end)),
                quote!(if #truth { return __clause; }),
            ),
            None => {
                let permissions = sieve.clauses[clauses].iter().filter_map(opened_by);
                (
                    quote!(__truths.first_opened(__clauses, #start, &[#(#permissions),*])),
                    quote!(return __clause;),
                )
            }
        };
        tests.push(quote!(if let __clause @ ::core::option::Option::Some(_) = #first { #then }));
    }
    let inline = if tests.len() <= INLINED_RULES {
        quote!(#[inline(always)])
    } else {
        quote!(#[inline])
    };
    (!tests.is_empty()).then(|| {
        quote! {
            #inline
            fn __first_true<__E: #private::Evaluate>(
                __clauses: #private::Clauses<Self::__Words>,
                __truths: &mut #private::Truths<'_, __E>,
            ) -> ::core::option::Option<#private::ClauseId> {
                #(#tests)*
                ::core::option::Option::None
            }
        }
    })
}

/// A function for each name. A stand-in runs no condition.
pub(super) fn names(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let (krate, conditions) = (expansion.krate, &expansion.policy.model.conditions);
    let private = quote!(#krate::__private);
    let names = conditions.names.iter().enumerate().map(|(index, name)| {
        let (function, index) = (function(NameId(index)), number(index));
        let truth = Code { conditions, keeps_parts: name.reads_target }.test(&name.formula, &quote!(__wanted));
        quote! {
            #[inline]
            fn #function<__E: #private::Evaluate>(__truths: &mut #private::Truths<'_, __E>, __wanted: ::core::primitive::bool) -> ::core::primitive::bool {
                __truths.named(#index, __wanted, |__truths| #truth)
            }
        }
    });
    expansion.unknown.is_none().then(|| names.collect())
}

/// For a scope that has `__truths`.
pub(super) fn is_true(policy: &Policy, condition: ConditionId) -> TokenStream {
    let code = Code {
        conditions: &policy.conditions,
        keeps_parts: false,
    };
    code.test(&policy[condition], &quote!(true))
}

/// With more conditional rules than this, a copy in every call is more code than it is worth.
pub(super) const INLINED_RULES: usize = 16;

fn function(name: NameId) -> Ident {
    format_ident!("__name{}", name.0)
}

/// Writes the test of whether a formula has the wanted value. `gate_core`'s `engine/truth.rs` says why it is asked so.
struct Code<'a> {
    conditions: &'a Conditions,
    keeps_parts: bool,
}

impl Code<'_> {
    fn test(&self, formula: &Formula, wanted: &TokenStream) -> TokenStream {
        match formula {
            Formula::Part(part) => {
                let method = match self.conditions.parts[part.0].reads.target {
                    true => quote!(target_part),
                    false if self.keeps_parts => quote!(kept_part),
                    false => quote!(part),
                };
                let index = number(part.0);
                quote!(__truths.#method(#index, #wanted))
            }
            Formula::Name(name) => {
                let function = function(*name);
                quote!(#function(__truths, #wanted))
            }
            Formula::Held => quote!((__truths.held() == #wanted)),
            Formula::Has(permission, _) => {
                let permission = number(permission.0);
                quote!((__truths.has(#permission) == #wanted))
            }
            Formula::Not(inner) => self.test(inner, &quote!(!#wanted)),
            // `a && b` is true if every test for true passes, and false unless every test for false fails.
            Formula::All(items) => self.joined(items, wanted, &quote!(== #wanted)),
            Formula::Any(items) => self.joined(items, wanted, &quote!(!= #wanted)),
        }
    }

    /// By halves, so that a long list does not nest deeply.
    fn joined(
        &self,
        items: &[Formula],
        wanted: &TokenStream,
        goes_on: &TokenStream,
    ) -> TokenStream {
        if let [] | [_] = items {
            return items.iter().map(|only| self.test(only, wanted)).collect();
        }
        let [left, right] = <[&[Formula]; 2]>::from(items.split_at(items.len() / 2))
            .map(|half| self.joined(half, wanted, goes_on));
        quote!(((#left #goes_on && #right #goes_on) #goes_on))
    }
}

/// For a scope that imports `Formula`.
pub(super) fn as_data(conditions: &Conditions, formula: &Formula) -> TokenStream {
    let each = |items: &[Formula]| -> Vec<TokenStream> {
        items.iter().map(|item| as_data(conditions, item)).collect()
    };
    let (variant, content) = match formula {
        Formula::Part(part) if conditions.parts[part.0].reads.target => {
            return quote!(Formula::TargetPart);
        }
        Formula::Part(part) => (quote!(Part), number(part.0).into_token_stream()),
        Formula::Held => return quote!(Formula::Held),
        Formula::Has(permission, _) => (quote!(Has), number(permission.0).into_token_stream()),
        Formula::Name(name) => (quote!(Name), number(name.0).into_token_stream()),
        Formula::Not(inner) => {
            let inner = as_data(conditions, inner);
            (quote!(Not), quote!(&#inner))
        }
        Formula::All(items) | Formula::Any(items) => {
            let (variant, items) = (
                if matches!(formula, Formula::All(_)) {
                    quote!(All)
                } else {
                    quote!(Any)
                },
                each(items),
            );
            (variant, quote!(&[#(#items),*]))
        }
    };
    quote!(Formula::#variant(#content))
}

/// `CONDITIONS`, with a field for each name that reads `target`. After an error, any name may be one.
pub(super) fn named(expansion: &Expansion<'_>) -> Option<TokenStream> {
    let (krate, base, policy) = (expansion.krate, expansion.base(), expansion.policy);
    let names = policy
        .model
        .conditions
        .names
        .iter()
        .zip(&policy.names)
        .enumerate();
    let (fields, values): (Vec<Ident>, Vec<TokenStream>) = names
        .filter(|(_, (name, _))| name.reads_target || expansion.unknown.is_some())
        .map(|(index, (name, &ident))| {
            let (mut field, index, text) = (ident.clone(), number(index), &name.text);
            field.set_span(near(ident.span()));
            (field, quote!(#krate::NamedCondition::__new(#index, #text)))
        })
        .unzip();
    let doc = fields
        .iter()
        .map(|field| format!("`{field}`"))
        .collect::<Vec<String>>()
        .join(", ");
    let doc =
        format!(" The named conditions that read `target`, to give their SQL. Its fields: {doc}.");
    (!fields.is_empty()).then(|| {
        quote! {
            #[doc(hidden)]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
            pub struct __Conditions<__P> { #(pub #fields: __P,)* }

            impl #base {
                #[doc = #doc]
                pub const CONDITIONS: __Conditions<#krate::NamedCondition<Self>> = __Conditions { #(#fields: #values,)* };
            }
        }
    })
}
