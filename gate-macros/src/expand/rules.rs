//! The policy as the data that `gate_core`'s engine reads.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::conditions::as_data;
use super::expansion::Expansion;
use super::grant_index::GrantIndex;
use super::layout::{kinds_bytes, twin};
use super::sieve::Sieve;
use super::table::Table;
use super::tokens::{four_bytes, near, number, optional, respan};
use super::{arms, keeps};
use crate::model::{ActionId, Clause, Conditions, Formula, Reason, RuleId};
use crate::place::{file_of, line_of};
use crate::resolve::Resolved;
use crate::syntax::plain;

/// The value of `Compiled::__RULES`, and the items that it names.
pub(super) fn literal(expansion: &Expansion<'_>, sieve: &Sieve) -> (TokenStream, TokenStream) {
    let Expansion {
        krate,
        policy,
        answers,
        ..
    } = *expansion;
    let index = if expansion.unknown.is_some() {
        GrantIndex::default()
    } else {
        GrantIndex::new(answers)
    };
    let mut places = Places::default();
    let span_of = |rule: RuleId| policy.origins[rule.0].spans().0;
    // A context's default stands where the superusers are named.
    let unwritten = |clause: &Clause| {
        policy
            .superuser
            .filter(|_| clause.reason == Reason::Superuser)
            .map(|line| line.spans.0)
    };
    sieve
        .clauses
        .iter()
        .for_each(|clause| places.push(clause.rule.map(span_of).or_else(|| unwritten(clause))));
    index
        .rules
        .iter()
        .for_each(|rule| places.push(rule.map(span_of)));

    let (name, flagged, names_conditions) = (
        plain(&policy.syntax.name),
        policy.model.flagged,
        policy.model.names_conditions(),
    );
    let (has_optional, keeps) = (policy.model.has_optional, keeps::as_data(expansion, sieve));
    let superusers = Literal::byte_string(&kinds_bytes(&policy.model, policy.model.superusers));
    let [change_role_from, change_role_to] =
        [policy.model.change_role_from, policy.model.change_role_to].map(action);
    let halves = policy
        .model
        .role_change()
        .map(|(from, to)| [number(from.0), number(to.0)]);
    let role_change = optional(halves.map(|halves| quote!([#(ActionId(#halves)),*])));
    let names = policy
        .model
        .conditions
        .names
        .iter()
        .map(|name| as_data(&policy.model.conditions, &name.formula));
    let reasons = sieve.clauses.iter().map(|clause| twin(&clause.reason));
    let (conditions, (refusals, codes)) = (conditions(policy, sieve), refusals(expansion, sieve));
    let (sieve, grants, files) = (sieve.literal(expansion), index.literal(), places.files);
    let (places, (table, shared_cells)) = (Literal::byte_string(&places.bytes), table(expansion));
    let resource = optional(policy.syntax.table.as_ref().map(|table| &table.noun));
    let rules = quote! {{
        use ::core::option::Option::{None, Some};
        use #krate::__private::{ActionId, ClauseId, Condition, Formula, GrantIndex, Keep, Names, Reason, Refusal, Rules, Sieve};
        &Rules {
            name: #name,
            resource: #resource,
            roles: Names::<Self>::ROLES,
            abilities: Names::<Self>::ABILITIES,
            permissions: Names::<Self>::PERMISSIONS,
            flagged: #flagged,
            superusers: #superusers,
            change_role_from: #change_role_from,
            change_role_to: #change_role_to,
            role_change: #role_change,
            table: #table,
            shared_cells: #shared_cells,
            sieve: #sieve,
            grants: #grants,
            reasons: &[#(Reason::#reasons,)* Reason::NoGrant, Reason::Granted],
            places: #places,
            files: &[#(#files),*],
            conditions: &[#(#conditions),*],
            names: &[#(#names),*],
            refusals: &[#(#refusals),*],
            names_conditions: #names_conditions,
            has_optional: #has_optional,
            keeps: &[#(#keeps),*],
        }
    }};
    (rules, codes)
}

fn action(action: Option<ActionId>) -> TokenStream {
    optional(
        action
            .map(|action| number(action.0))
            .map(|action| quote!(ActionId(#action))),
    )
}

/// The table, and its shared cells.
fn table(expansion: &Expansion<'_>) -> (TokenStream, Literal) {
    let krate = expansion.krate;
    if arms::are_used(expansion) {
        let folded = quote!(<Self as #krate::__private::Folded>::TABLE);
        return (folded, Literal::byte_string(&[]));
    }
    let table = match expansion.unknown {
        Some(_) => Table::default(),
        None => Table::new(expansion.answers),
    };
    let rows = Literal::byte_string(&table.rows);
    (quote!(#rows), Literal::byte_string(&table.shared_cells))
}

#[derive(Default)]
struct Places {
    bytes: Vec<u8>,
    files: Vec<String>,
}

impl Places {
    fn push(&mut self, span: Option<Span>) {
        let Some(span) = span else {
            return self.bytes.extend_from_slice(&[0; 8]);
        };
        let file = file_of(span);
        let known = self
            .files
            .iter()
            .position(|known| *known == file)
            .unwrap_or_else(|| {
                self.files.push(file);
                self.files.len() - 1
            });
        self.bytes
            .extend_from_slice(&four_bytes(line_of(span).max(1)));
        self.bytes.extend_from_slice(&four_bytes(known));
    }
}

fn conditions(resolved: &Resolved<'_>, sieve: &Sieve) -> Vec<TokenStream> {
    let policy = &resolved.model;
    let runs = sieve.runs(|clause| Some((clause.condition?, clause.reason == Reason::Forbidden)));
    runs.map(|(clauses, (condition, negated))| {
        let (text, loose) = policy.conditions.text(&policy[condition], negated);
        let (start, end) = (number(clauses.start), number(clauses.end));
        let formula = as_data(&policy.conditions, &policy[condition]);
        let limit = if negated { String::new() } else { limit(&policy.conditions, &policy[condition]) };
        quote!(Condition { clauses: #start..#end, text: #text, loose: #loose, limit: #limit, formula: #formula })
    })
    .collect()
}

/// What follows "a rule grants it" when a grant's condition is not met.
fn limit(conditions: &Conditions, formula: &Formula) -> String {
    match formula {
        Formula::Held => "only to those who hold it".into(),
        Formula::Has(_, name) => format!("only to those who have {name}"),
        Formula::All(items) if matches!(items[..], [Formula::Held | Formula::Has(..), _]) => {
            let [test, written] = [0, 1].map(|item| limit(conditions, &items[item]));
            format!("{test}, and {written}")
        }
        Formula::Part(_)
        | Formula::Name(_)
        | Formula::Not(_)
        | Formula::All(_)
        | Formula::Any(_) => {
            format!("only if `{}`", conditions.text(formula, false).0)
        }
    }
}

/// The refusals, and a function for each code. Those stand apart, where no name of ours can hide one of the user's.
fn refusals(expansion: &Expansion<'_>, sieve: &Sieve) -> (Vec<TokenStream>, TokenStream) {
    let statement = |rule: RuleId| expansion.policy.origins[rule.0].statement;
    let (mut refusals, mut codes) = (Vec::new(), TokenStream::new());
    for (clauses, _) in
        sieve.runs(|clause| clause.rule.map(|rule| std::ptr::from_ref(statement(rule))))
    {
        let Some(refusal) = sieve.clauses[clauses.start]
            .rule
            .and_then(|rule| statement(rule).refusal.as_ref())
        else {
            continue;
        };
        let function = format_ident!("__code{}", refusals.len());
        if let Some(code) = &refusal.code {
            let (span, krate) = (
                near(code.span()),
                respan(expansion.krate.clone(), code.span()),
            );
            let any = quote_spanned!(span=> &'static (dyn ::core::any::Any + ::core::marker::Sync));
            codes.extend(quote_spanned! {span=>
                fn #function() -> #any {
                    use #krate::__private::NotText as _;
                    static __CODE: #any = &(#code);
                    let _ = || #krate::__private::accept_code(#krate::__private::Candidate(&(#code)).gate_class());
                    __CODE
                }
            });
        }
        let (code, text) = (
            optional(refusal.code.as_ref().map(|_| function)),
            optional(refusal.text.as_ref()),
        );
        let (start, end) = (number(clauses.start), number(clauses.end));
        refusals.push(quote!(Refusal { clauses: #start..#end, code: #code, text: #text }));
    }
    (refusals, codes)
}
