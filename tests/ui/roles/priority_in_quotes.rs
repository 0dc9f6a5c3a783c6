use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub enum Role { #[gate(priority = "high")] Admin }

fn main() {}
