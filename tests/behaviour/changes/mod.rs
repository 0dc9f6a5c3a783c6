//! Lists of changes.

mod between;
mod simulation;
