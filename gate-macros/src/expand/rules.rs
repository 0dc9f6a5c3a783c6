//! The clauses as data, for the cold path that finds the deciding rule.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::bytes;
use super::policy::Expansion;
use super::table::{plane_bytes, users_bytes};
use crate::model::{Clause, Policy, Step, Targets};
use crate::place::{file_of, line_of};
use crate::resolve::Resolved;
use crate::syntax::plain;

/// With more grants than this, they are packed into one literal.
const LISTED_GRANTS: usize = 32;

pub(super) fn literal(expansion: &Expansion<'_>, shared_cells: &[u8]) -> TokenStream {
    let Expansion {
        krate,
        policy,
        answers,
        ..
    } = *expansion;
    let clauses: &[Clause] = if expansion.unknown.is_some() {
        &[]
    } else {
        &answers.clauses
    };
    let (steps, grants) = clauses.split_at(answers.first_grant.min(clauses.len()));
    let (listed, packed): (&[Clause], &[Clause]) = if grants.len() > LISTED_GRANTS {
        (&[], grants)
    } else {
        (grants, &[])
    };

    let mut writer: Writer<'_> = Writer {
        policy,
        files: Vec::new(),
    };
    let steps_code: Vec<TokenStream> = steps.iter().map(|clause| writer.listed(clause)).collect();
    let listed: Vec<TokenStream> = listed.iter().map(|clause| writer.listed(clause)).collect();
    let mut records: Vec<u8> = Vec::new();
    packed
        .iter()
        .for_each(|clause| writer.pack(clause, &mut records));

    let start = steps
        .iter()
        .position(|clause| clause.conditional)
        .unwrap_or(0);
    let end = start + steps.iter().filter(|clause| clause.conditional).count();
    let [start, end] = [start, end].map(Literal::usize_unsuffixed);
    let (name, flagged, files) = (
        plain(&policy.syntax.name),
        policy.model.flagged,
        writer.files,
    );
    let superusers = set(&users_bytes(&policy.model, policy.model.superusers));
    let change_role_to = optional(answers.change_role_to.map(Literal::usize_unsuffixed));
    let (records, shared_cells) = (bytes(&records, false), bytes(shared_cells, false));
    quote! {{
        use ::core::option::Option::{None, Some};
        use #krate::__private::{Clause, Names, Ranks, Reason, Relation, Rules, Verdict};
        &Rules {
            name: #name,
            roles: Names::<Self>::ROLES,
            abilities: Names::<Self>::ABILITIES,
            permissions: Names::<Self>::PERMISSIONS,
            flagged: #flagged,
            superusers: #superusers,
            change_role_to: #change_role_to,
            files: &[#(#files),*],
            steps: &[#(#steps_code),*],
            conditional: (#start, #end),
            grants: &[#(#listed),*],
            packed_grants: #records,
            shared_cells: #shared_cells,
        }
    }}
}

fn set(bits: &[u8]) -> TokenStream {
    bytes(bits, bits.len() <= 2)
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(None), |value| quote!(Some(#value)))
}

fn ranks(targets: &Targets) -> u8 {
    u8::from(targets.below) + 2 * u8::from(targets.equal) + 4 * u8::from(targets.above)
}

fn write_actions(policy: &Policy, actions: &[usize], bytes: &mut Vec<u8>) {
    let start = bytes.len();
    bytes.extend_from_slice(&vec![0; policy.resource() / 8 + 1]);
    for action in actions {
        bytes[start + action / 8] |= 1 << (action % 8);
    }
}

struct Writer<'a> {
    policy: &'a Resolved<'a>,
    files: Vec<String>,
}

impl Writer<'_> {
    /// The number of the clause's file, and its line. A context's default stands where the superusers are named.
    fn place(&mut self, clause: &Clause) -> Option<(u32, u32)> {
        let written = clause.line.map(|line| self.policy.origins[line].spans.0);
        let span = written.or(self
            .policy
            .superuser
            .filter(|_| clause.step == Step::Superuser))?;
        let file = file_of(span);
        let number = self
            .files
            .iter()
            .position(|known| *known == file)
            .unwrap_or_else(|| {
                self.files.push(file);
                self.files.len() - 1
            });
        Some((
            u32::try_from(number).ok()?,
            u32::try_from(line_of(span)).ok()?,
        ))
    }

    fn listed(&mut self, clause: &Clause) -> TokenStream {
        let policy = &self.policy.model;
        let origin = clause.line.map(|line| &self.policy.origins[line]);
        let name = |variant: &dyn std::fmt::Debug| -> Ident {
            format_ident!("{}", format!("{variant:?}"))
        };
        let (reason, verdict, relation) = (
            name(&clause.step),
            name(&clause.verdict),
            name(&clause.relation),
        );
        let mut actions: Vec<u8> = Vec::new();
        write_actions(policy, &clause.actions, &mut actions);
        let [actors, actions, targets] = [
            users_bytes(policy, clause.actors),
            actions,
            users_bytes(policy, clause.targets.users),
        ]
        .map(|bits| set(&bits));
        let ranks = Literal::u8_unsuffixed(ranks(&clause.targets));
        let condition = optional(origin.and_then(|origin| origin.condition).map(|number| {
            let (reads_target, number) = (
                self.policy.conditions[number].target.is_some(),
                Literal::usize_unsuffixed(number),
            );
            quote!((#number, #reads_target))
        }));
        let message = optional(origin.and_then(|origin| origin.message));
        let at = optional(self.place(clause).map(|place| {
            let [file, line] = <[u32; 2]>::from(place).map(Literal::u32_unsuffixed);
            quote!((#file, #line))
        }));
        quote! {
            Clause {
                at: #at, reason: Reason::#reason, verdict: Verdict::#verdict,
                actors: #actors, actions: #actions, targets: #targets,
                ranks: Ranks(#ranks), relation: Relation::#relation,
                condition: #condition, message: #message,
            }
        }
    }

    fn pack(&mut self, grant: &Clause, records: &mut Vec<u8>) {
        let (file, line) = self.place(grant).unwrap_or_default();
        let policy = &self.policy.model;
        records.extend_from_slice(&file.to_le_bytes());
        records.extend_from_slice(&line.to_le_bytes());
        records.push(ranks(&grant.targets));
        grant
            .actors
            .write(records, plane_bytes(policy), policy.flagged);
        grant
            .targets
            .users
            .write(records, plane_bytes(policy), policy.flagged);
        write_actions(policy, &grant.actions, records);
    }
}
