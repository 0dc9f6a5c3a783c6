use gate_core::prelude::*;

#[derive(Clone, Copy, Roles)]
pub enum Role { #[gate(priority = 1)] Admin, #[gate(priority = 1)] Member }

fn main() {}
