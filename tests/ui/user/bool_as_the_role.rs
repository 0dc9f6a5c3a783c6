use gate_core::prelude::*;

#[derive(PrimaryRole)]
pub struct User { id: u64, #[gate(role)] admin: bool }

fn main() {}
