//! What the macro must know of the layout that `gate_core`'s `engine/layout.rs` owns, and the code that compares
//! the two while compiling.

use std::fmt::Debug;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::expansion::Expansion;
use super::tokens::number;
use crate::model::{Kinds, Policy, UserKind};

/// The flags of an entry of the grant index.
pub(super) const CONTINUES: u8 = 1;
pub(super) const SPARES_SELF: u8 = 2;

/// An enum of `gate_core`, by the same names, whose variants stand for rows of the sieve.
macro_rules! rows {
    ($($name:ident { $($variant:ident),* })*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub(super) enum $name { $($variant),* }

        impl $name {
            pub(super) const ALL: &[Self] = &[$(Self::$variant),*];
        }
    )*};
}

rows! {
    Class { Settling, ConditionalForbid, ConditionalGrant, Withdrawable, Explained, Stale, Optional, Harmful, Keep, ReadsTarget }
    Identity { Role, OtherUser, Actor, StaleActor, OutOfReach }
    ByRank { Unranked, Below, Equal, Above }
}

pub(super) fn plane_bytes(policy: &Policy) -> usize {
    (policy.roles.len() + 1).div_ceil(8)
}

pub(super) fn kinds_bytes(policy: &Policy, kinds: Kinds) -> Vec<u8> {
    let mut bytes = Vec::new();
    kinds.write(&mut bytes, plane_bytes(policy), policy.flagged);
    bytes
}

/// The place of a kind of user in whatever has a row for each.
pub(super) fn row_of(policy: &Policy, kind: UserKind) -> usize {
    usize::from(kind.flagged()) * (policy.roles.len() + 1) + kind.rank().0
}

/// A variant of ours as the name of its twin in `gate_core`.
pub(super) fn twin(variant: &dyn Debug) -> Ident {
    format_ident!("{}", format!("{variant:?}"))
}

/// The value that `gate_core` compares with its own enums, once, while it is compiled.
pub(crate) fn assumed_rows() -> TokenStream {
    let classes = Class::ALL.iter().map(|row| twin(row));
    let identities = Identity::ALL.iter().map(|row| twin(row));
    let ranks = ByRank::ALL.iter().map(|row| twin(row));
    quote! {
        Rows {
            classes: &[#(Class::#classes),*],
            identities: &[#(Identity::#identities),*],
            ranks: &[#(ByRank::#ranks),*],
            continues: #CONTINUES,
            spares_self: #SPARES_SELF,
        }
    }
}

/// `rules`, once their sizes have been compared. A stand-in has no data to compare.
pub(super) fn checked(expansion: &Expansion<'_>, words: usize, rules: TokenStream) -> TokenStream {
    if expansion.unknown.is_some() {
        return rules;
    }
    let (krate, policy) = (expansion.krate, &expansion.policy.model);
    let [roles, actions, words] = [policy.roles.len(), policy.resource().0, words].map(number);
    quote!(#krate::__private::Packing { roles: #roles, actions: #actions, words: #words }.checked(#rules))
}
