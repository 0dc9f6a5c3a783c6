//! Lists of changes.

mod between;
mod calls;
mod simulation;
