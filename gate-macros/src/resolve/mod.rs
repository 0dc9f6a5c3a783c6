//! From syntax to model: names are looked up, and each rule keeps its origin so that findings can point back to it.

mod actions;
mod case;
mod changes;
mod conditions;
mod entries;
mod enums;
mod harmful;
mod held;
mod keep;
mod lets;
mod lookup;
mod resolved;
mod resolver;
mod rules;
mod table;
mod users;
mod variants;

pub(crate) use enums::{Enums, enums};
pub(crate) use resolved::{Resolved, Rust, With};
pub(crate) use rules::policy;
pub(crate) use variants::{Enum, Variant, derived_roles};
