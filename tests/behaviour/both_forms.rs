//! A table that is folded from a `match` has the same bits as the literal that a large policy gets.

#![allow(
    clippy::manual_is_multiple_of,
    clippy::nonminimal_bool,
    reason = "the conditions are drawn at random"
)]

use gate_core::__private::Rules;
use gate_core::prelude::*;

#[derive(PrimaryRole)]
pub struct User<R> {
    id: u32,
    role: Option<R>,
    #[gate(superuser)]
    root: bool,
    #[gate(scope)]
    org: u8,
}

/// By kind of actor: the cells of the first `actions`, of resources and of a new role.
fn cells(rules: &Rules, actions: usize) -> Vec<Vec<&'static [u8]>> {
    let kinds = (rules.roles.len() + 1) * if rules.flagged { 2 } else { 1 };
    let columns = rules.abilities.len() + rules.permissions.len() + 2;
    let row = |row: &'static [u8]| {
        let mut cells: Vec<_> = row.chunks(row.len() / columns).collect();
        cells.drain(actions..columns - 2);
        cells
    };
    rules
        .table
        .chunks(rules.table.len() / kinds)
        .map(row)
        .collect()
}

macro_rules! both {
    ($name:ident, { $($small:tt)* }, { $($padded:tt)* }) => {
        #[allow(dead_code)]
        mod $name {
            use gate_core::__private::{Compiled, Folded};

            mod small {
                use super::super::*;
                policy! { $($small)* }
            }

            mod padded {
                use super::super::*;
                policy! { $($padded)* }
            }

            // Had the padded policy a `match` too, this impl would clash with the macro's.
            impl Folded for padded::Staff {
                const TABLE: &'static [u8] = &[];
            }

            #[test]
            fn has_one_table() {
                let (folded, literal) = (small::Staff::__RULES, padded::Staff::__RULES);
                let actions = folded.abilities.len() + folded.permissions.len();
                assert_eq!(folded.table, <small::Staff as Folded>::TABLE);
                assert_eq!(super::cells(folded, actions), super::cells(literal, actions));
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/both_forms.rs"));
