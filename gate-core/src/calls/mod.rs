//! The `Policy` trait: users in, question, answer out.

pub(crate) mod action;
pub(crate) mod authority;
pub(crate) mod call;
#[cfg(feature = "alloc")]
pub(crate) mod change;
#[cfg(feature = "alloc")]
pub(crate) mod changes;
pub(crate) mod controls;
pub(crate) mod effects;
#[doc(hidden)]
pub(crate) mod fold;
pub(crate) mod judges;
pub(crate) mod policy;
#[doc(hidden)]
pub(crate) mod readers;
pub(crate) mod resource;
mod role_change;
pub(crate) mod saves;
#[doc(hidden)]
pub(crate) mod warrants;
