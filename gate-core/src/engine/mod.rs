//! Answers a question from a policy's compiled data.
//!
//! The macro lowers a policy to clauses in order of precedence. They reach the engine as a `table` of answers, and as
//! a `sieve` that finds the clauses which cover a question. `answer` weighs the conditional clauses against the rest.

#![allow(
    missing_docs,
    missing_debug_implementations,
    reason = "only `Reason` is public API"
)]

pub(crate) mod answer;
pub(crate) mod compiled;
pub(crate) mod glance;
pub(crate) mod grant_index;
pub(crate) mod keep;
pub(crate) mod layout;
pub(crate) mod question;
pub(crate) mod reason;
pub(crate) mod rules;
pub(crate) mod sieve;
pub(crate) mod table;
pub(crate) mod truth;
#[cfg(feature = "alloc")]
pub(crate) mod withdrawable;
