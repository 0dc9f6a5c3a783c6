//! The library as a user meets it, with default features.

mod adoption;
mod allocation;
mod authority;
mod condition_faults;
mod conditional_grants;
mod conditions;
mod decisions;
mod filters;
mod macro_traps;
mod many_conditions;
mod matrix;
mod names;
mod order;
mod parts;
mod php_faults;
mod products;
mod proofs;
mod refusals;
mod resources;
mod saves;
mod sets;
mod shipped_faults;
mod sizes;
mod users;
mod warrants;
mod write_faults;
