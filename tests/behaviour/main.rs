//! The library as a user meets it, with default features.

mod adoption;
mod allocation;
mod authority;
mod conditions;
mod decisions;
mod filters;
mod macro_traps;
mod matrix;
mod names;
mod php_faults;
mod products;
mod proofs;
mod resources;
mod shipped_faults;
mod sizes;
mod users;
